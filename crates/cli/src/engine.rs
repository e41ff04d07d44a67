//! The library as the command uses it: with dumps, and with a panic confined to its line.

use std::ops::Range;
use std::panic::{self, AssertUnwindSafe};

use simplify::{Answer, Comparison, Error, ErrorKind, Options, Simplifier, Trace, Watch};

use crate::arguments::WatchFlags;
use crate::console::Console;
use crate::lookout::Lookout;

/// Why a line has no answer: an [`Error`] of the library, or one of the command's own.
#[derive(Debug)]
pub struct Problem {
    pub kind: ErrorKind,
    pub message: String,
    /// In bytes from the start of the statement, the chief one first.
    pub labels: Vec<(Range<usize>, String)>,
    pub help: Option<String>,
}

impl Problem {
    fn new(kind: ErrorKind, message: String) -> Self {
        Self { kind, message, labels: Vec::new(), help: None }
    }

    pub fn syntax(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Syntax, message.into())
    }

    pub fn is_internal(&self) -> bool {
        self.kind == ErrorKind::Internal
    }

    /// What stands in the place of the result.
    pub fn summary(&self) -> String {
        format!("error: {}", self.kind)
    }
}

impl From<Error> for Problem {
    fn from(error: Error) -> Self {
        let labels = error.labels.into_iter().map(|label| (label.span, label.text)).collect();
        Self { kind: error.kind, message: error.message, labels, help: error.help }
    }
}

pub struct Engine {
    simplifier: Simplifier,
    pub lookout: Lookout,
}

impl Engine {
    pub fn new(simplifier: Simplifier, flags: &WatchFlags) -> Result<Self, String> {
        let lookout = Lookout::new(flags, simplifier.passes())?;
        Ok(Self { simplifier, lookout })
    }

    /// The passes that run under these options, if they make a pipeline.
    pub fn passes(&self, options: &Options) -> Result<Vec<String>, Problem> {
        self.simplifier.passes_under(options).map_err(|error| Problem::syntax(error.to_string()))
    }

    pub fn equal(
        &mut self,
        [first, second]: [&str; 2],
        options: &Options,
    ) -> Result<Comparison, Problem> {
        guarded(|| self.simplifier.equal(first, second, options))
    }

    /// Simplifies, and shows on standard error what the flags ask to see.
    pub fn simplify(
        &mut self,
        text: &str,
        options: &Options,
        console: &mut Console,
    ) -> Result<Answer, Problem> {
        let (answer, trace) = self.watched(text, options, self.lookout.watch);
        self.lookout.show(&trace, console);
        self.lookout.keep(&trace, console);
        answer
    }

    pub fn watched(
        &mut self,
        text: &str,
        options: &Options,
        watch: Watch,
    ) -> (Result<Answer, Problem>, Trace) {
        // The simplifier keeps nothing of a request, so it is still good after a panic.
        let mut trace = Trace::default();
        let answer = guarded(|| {
            if watch == Watch::default() {
                return self.simplifier.run(text, options);
            }
            let answer;
            (answer, trace) = self.simplifier.run_watched(text, options, watch);
            answer
        });
        (answer, trace)
    }
}

/// Sets an option from a flag, an `@` line or a JSON key.
pub fn set_option(options: &mut Options, flag: &str, value: &str) -> Result<(), Problem> {
    options.set(flag, value).map_err(|error| Problem::syntax(error.to_string()))
}

/// Calls the library, and turns a panic into an internal error.
pub fn guarded<T>(work: impl FnOnce() -> Result<T, Error>) -> Result<T, Problem> {
    let payload = match panic::catch_unwind(AssertUnwindSafe(work)) {
        Ok(outcome) => return Ok(outcome?),
        Err(payload) => payload,
    };
    let formatted = payload.downcast_ref::<String>().map(String::as_str);
    let cause = formatted.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no message");
    let problem = Problem::new(ErrorKind::Internal, format!("the simplifier panicked: {cause}"));
    Err(Problem { help: Some("this is a bug; please report it with this line".into()), ..problem })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_internal_error_and_the_simplifier_goes_on() {
        let cost = |formula: simplify::Formula| {
            if formula.operator() == Some("+") { panic!("on purpose") } else { 1 }
        };
        let (mut simplifier, options) = (Simplifier::new().with_cost(cost), Options::default());
        let problem = guarded(|| simplifier.run("x^2 + x", &options)).unwrap_err();
        assert_eq!(problem.summary(), "error: internal");
        assert!(problem.message.contains("on purpose"), "{}", problem.message);
        assert_eq!(guarded(|| simplifier.run("x + x", &options)).unwrap().result(), "2*x");
    }
}
