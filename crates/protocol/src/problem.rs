//! Why a request has no answer.

use std::ops::Range;

use simplify::{Error, ErrorKind};

/// An [`Error`] of the library, or one that a front end found before it asked the library.
#[derive(Debug)]
pub struct Problem {
    /// The `kind` of a reply's `error`.
    pub kind: ErrorKind,
    /// What is wrong.
    pub message: String,
    /// In bytes from the start of the expression, the chief one first.
    pub labels: Vec<(Range<usize>, String)>,
    /// What to do about it.
    pub help: Option<String>,
    /// In a comparison, the text that the labels point into.
    pub side: Option<usize>,
    /// The text of a request that they point into, if it is no expression.
    pub within: Option<Within>,
}

/// A text of a request beside its expressions.
#[derive(Clone, Copy, Debug)]
pub enum Within {
    /// That under `rules`.
    Rules,
    /// The one at this place under `define`.
    Definition(usize),
}

impl Problem {
    /// One that points at nothing and offers no help.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let (labels, help, side, within) = Default::default();
        Self { kind, message: message.into(), labels, help, side, within }
    }

    /// A request or an option that is badly written.
    pub fn syntax(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Syntax, message)
    }

    /// The message and the help, for where there is no text to point into.
    pub fn sentence(&self) -> String {
        match &self.help {
            Some(help) => format!("{}\n  help: {help}", self.message),
            None => self.message.clone(),
        }
    }

    /// What stands in the place of the result.
    pub fn summary(&self) -> String {
        format!("error: {}", self.kind)
    }
}

impl From<Error> for Problem {
    fn from(error: Error) -> Self {
        let labels = error.labels.into_iter().map(|label| (label.span, label.text)).collect();
        Self {
            kind: error.kind,
            message: error.message,
            labels,
            help: error.help,
            side: error.side.map(usize::from),
            within: None,
        }
    }
}
