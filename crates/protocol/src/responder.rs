//! Answers requests.

use simplify::{Answer, Options, Simplifier, Trace, Warning, Watch};
use simplify_number::platform::Instant;

use crate::problem::Problem;
use crate::reply::{Frame, Reply};
use crate::request::{Advice, Request};

/// What a front end decides for all of its requests.
#[derive(Clone)]
pub struct Responder {
    /// What is watched, unless a request says otherwise.
    pub watch: Watch,
    /// The passes whose dumps are kept; all of them if there is none.
    pub dumped_passes: Vec<String>,
    /// The help for an option that was refused, by its name and value; none by default.
    pub advice: Advice,
}

impl Default for Responder {
    fn default() -> Self {
        Self { watch: Watch::default(), dumped_passes: Vec::new(), advice: |_, _| None }
    }
}

impl Responder {
    /// The reply to any text. A request's options start from `defaults`.
    pub fn answer(&self, request: &str, simplifier: &mut Simplifier, defaults: &Options) -> Reply {
        match Request::parse(request) {
            Ok(request) => self.reply(&request, simplifier, defaults, &[]),
            Err(problem) => Reply::to_unreadable(problem),
        }
    }

    pub(crate) fn reply(
        &self,
        request: &Request<'_>,
        simplifier: &mut Simplifier,
        defaults: &Options,
        rule_warnings: &[Warning],
    ) -> Reply {
        let frame =
            |start: Instant| Frame { id: request.id(), rule_warnings, time: start.elapsed() };
        if let Some(pair) = request.pair() {
            let job = pair.and_then(|pair| Ok((pair, request.options(defaults, self.advice)?)));
            let start = Instant::now();
            let comparison = job.and_then(|([first, second], options)| {
                Ok(simplifier.equal(&first, &second, &*request.with_lets(options)?)?)
            });
            return Reply::to_comparison(frame(start), &comparison);
        }
        let wants_text = request.wants_text();
        let has_text = matches!(wants_text, Ok(true));
        let job = wants_text.and(request.watch(self.watch)).and_then(|watch| {
            Ok((request.expression()?, request.options(defaults, self.advice)?, watch))
        });
        let start = Instant::now();
        let job =
            job.and_then(|(text, options, watch)| Ok((text, request.with_lets(options)?, watch)));
        let (answer, trace) = match job {
            Ok((text, options, watch)) => self.run(&text, simplifier, &options, watch),
            Err(problem) => (Err(problem), Trace::default()),
        };
        Reply::new(frame(start), &answer, has_text, trace)
    }

    /// Simplifies an expression, with no JSON around it.
    pub fn run(
        &self,
        text: &str,
        simplifier: &mut Simplifier,
        options: &Options,
        watch: Watch,
    ) -> (Result<Answer, Problem>, Trace) {
        let (answer, mut trace) = match watch == Watch::default() {
            true => (simplifier.run(text, options), Trace::default()),
            false => simplifier.run_watched(text, options, watch),
        };
        if !self.dumped_passes.is_empty() {
            trace.dumps.retain(|dump| self.dumped_passes.contains(&dump.pass));
        }
        (answer.map_err(Problem::from), trace)
    }
}
