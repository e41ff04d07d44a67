//! The library as the command uses it: with what the flags ask to see.

use std::ops::Range;

use simplify::{Answer, Comparison, Error, ErrorKind, Options, Simplifier, Trace, Watch};

use crate::arguments::WatchFlags;
use crate::lookout::Lookout;
use crate::transcript::Transcript;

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

    /// A line that was too long to keep, and so never reached the library.
    pub fn long_line(limit: usize) -> Self {
        let message =
            format!("the limit `line-bytes` is passed: more than {limit} bytes in a line");
        let help = Some("`--limit line-bytes=N` raises it".into());
        Self { help, ..Self::new(ErrorKind::Limit, message) }
    }

    /// The message and the help, for where there is no line to point into.
    pub fn into_sentence(self) -> String {
        match self.help {
            Some(help) => format!("{}\n  help: {help}", self.message),
            None => self.message,
        }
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

/// A clone has memory of its own, for another thread.
#[derive(Clone)]
pub struct Engine {
    pub simplifier: Simplifier,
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
        Ok(self.simplifier.equal(first, second, options)?)
    }

    /// Simplifies, and shows on standard error what the flags ask to see.
    pub fn simplify(
        &mut self,
        text: &str,
        options: &Options,
        transcript: &mut Transcript,
    ) -> Result<Answer, Problem> {
        let (answer, trace) = self.watched(text, options, self.lookout.watch);
        transcript.remark(self.lookout.show(&trace));
        transcript.keep(trace);
        answer
    }

    pub fn watched(
        &mut self,
        text: &str,
        options: &Options,
        watch: Watch,
    ) -> (Result<Answer, Problem>, Trace) {
        let (answer, trace) = match watch == Watch::default() {
            true => (self.simplifier.run(text, options), Trace::default()),
            false => self.simplifier.run_watched(text, options, watch),
        };
        (answer.map_err(Problem::from), trace)
    }
}
