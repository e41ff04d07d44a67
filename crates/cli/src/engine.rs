//! The library as the command uses it: with dumps, and with a panic confined to its line.

use std::ops::Range;
use std::panic::{self, AssertUnwindSafe};

use simplify::{Answer, Comparison, Dump, Error, ErrorKind, Options, Simplifier};

use crate::console::Console;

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
    /// The passes after which the tree is shown.
    dumped: Vec<String>,
}

impl Engine {
    /// `dump` holds the names after `--dump`. No name at all means every pass.
    pub fn new(dump: Option<&[String]>) -> Result<Self, String> {
        let simplifier = Simplifier::new();
        let passes: Vec<String> = simplifier.passes().map(String::from).collect();
        if let Some(name) = dump.into_iter().flatten().find(|name| !passes.contains(name)) {
            return Err(format!("there is no pass `{name}`; the passes are {}", passes.join(", ")));
        }
        let dumped = match dump {
            Some([]) => passes,
            named => named.unwrap_or_default().to_vec(),
        };
        Ok(Self { simplifier, dumped })
    }

    pub fn passes(&self) -> impl Iterator<Item = &str> {
        self.simplifier.passes()
    }

    pub fn equal(
        &mut self,
        [first, second]: [&str; 2],
        options: &Options,
    ) -> Result<Comparison, Problem> {
        guarded(|| self.simplifier.equal(first, second, options))
    }

    pub fn simplify(
        &mut self,
        text: &str,
        options: &Options,
        console: &mut Console,
    ) -> Result<Answer, Problem> {
        // The simplifier keeps nothing of a request, so it is still good after a panic.
        let Self { simplifier, dumped } = self;
        if dumped.is_empty() {
            return guarded(|| simplifier.run(text, options));
        }
        let width = dumped.iter().map(String::len).max().unwrap_or(0) + 1;
        let mut show = |Dump { pass, tree, .. }: Dump| {
            if dumped.iter().any(|name| name == pass) {
                console.remark(&format!("{:width$} {tree}\n", format!("{pass}:")));
            }
        };
        guarded(|| simplifier.run_with_dumps(text, options, &mut show))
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
        let (mut simplifier, options) = (Simplifier::new(), Options::default());
        let mut explode = |dump: Dump| assert_ne!(dump.pass, "systematic", "on purpose");
        let problem =
            guarded(|| simplifier.run_with_dumps("x", &options, &mut explode)).unwrap_err();
        assert_eq!(problem.summary(), "error: internal");
        assert!(problem.message.contains("on purpose"), "{}", problem.message);
        assert_eq!(guarded(|| simplifier.run("x + x", &options)).unwrap().result(), "2*x");
    }
}
