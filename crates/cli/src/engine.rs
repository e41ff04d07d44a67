//! Answers an expression or a JSON request into a transcript, with what the flags ask to see.

use simplify::{Answer, Options, Simplifier};
use simplify_protocol::{Problem, Reply, Responder};

use crate::arguments::WatchFlags;
use crate::transcript::Transcript;
use crate::{printable, settings, trace_text};

/// A clone has memory of its own, for another thread.
#[derive(Clone)]
pub struct Engine {
    pub simplifier: Simplifier,
    responder: Responder,
}

impl Engine {
    pub fn new(simplifier: Simplifier, flags: &WatchFlags) -> Result<Self, String> {
        let dumped_passes = flags.dump.clone().unwrap_or_default();
        let passes: Vec<_> = simplifier.passes().collect();
        if let Some(name) = dumped_passes.iter().find(|name| !passes.contains(&name.as_str())) {
            return Err(format!("there is no pass `{name}`; the passes are {}", passes.join(", ")));
        }
        let responder = Responder { watch: flags.watch(), dumped_passes, advice: settings::advice };
        Ok(Self { simplifier, responder })
    }

    /// The passes that run under these options, if they make a pipeline.
    pub fn passes(&self, options: &Options) -> Result<Vec<String>, Problem> {
        self.simplifier.passes_under(options).map_err(|error| Problem::syntax(error.to_string()))
    }

    /// Whether the flags ask to see anything.
    pub fn is_watching(&self) -> bool {
        self.responder.watch != simplify::Watch::default()
    }

    /// Simplifies, and records the dumps and the steps for standard error.
    pub fn simplify(
        &mut self,
        text: &str,
        options: &Options,
        transcript: &mut Transcript,
    ) -> Result<Answer, Problem> {
        let (answer, trace) =
            self.responder.run(text, &mut self.simplifier, options, self.responder.watch);
        transcript.remark(trace_text::of(&trace));
        transcript.keep(trace);
        answer
    }

    /// Records the reply to a line of `--jsonl`, or to one that could not be read.
    pub fn reply(
        &mut self,
        line: Result<&str, Problem>,
        defaults: &Options,
        transcript: &mut Transcript,
    ) {
        let reply = match line {
            Ok(request) => self.responder.answer(request, &mut self.simplifier, defaults),
            Err(problem) => Reply::to_unreadable(problem),
        };
        if reply.is_error {
            transcript.fail();
        }
        transcript.result(printable::json(&reply.json));
        transcript.keep(reply.trace);
    }
}
