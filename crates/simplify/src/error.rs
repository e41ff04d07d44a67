//! Why a request gave no answer.

use std::fmt;
use std::ops::Range;

use simplify_pass::{Failure, FailureKind, Interrupt};
use simplify_syntax::{ReadError, ReadErrorKind, Spans};

/// The class of an [`Error`].
///
/// ```
/// let error = simplify::simplify("1_m + 1_s").unwrap_err();
/// assert_eq!(error.kind, simplify::ErrorKind::Dimension);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text is not in the language, or a definition is circular.
    Syntax,
    /// Operands do not fit their operation.
    Dimension,
    /// The input, the work or the answer is too large.
    Limit,
    /// A plugin died, stalled or answered nonsense.
    Plugin,
    /// A defect of the simplifier.
    Internal,
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Syntax => "syntax",
            Self::Dimension => "dimension",
            Self::Limit => "limit",
            Self::Plugin => "plugin",
            Self::Internal => "internal",
        })
    }
}

impl ErrorKind {
    pub(crate) fn of_pass(self) -> FailureKind {
        match self {
            Self::Syntax => FailureKind::Syntax,
            Self::Dimension => FailureKind::Dimension,
            Self::Limit => FailureKind::Limit,
            Self::Plugin => FailureKind::Plugin,
            Self::Internal => FailureKind::Internal,
        }
    }
}

/// A part of the input that an error points at.
///
/// ```
/// let error = simplify::simplify("2*(x + 1").unwrap_err();
/// assert_eq!((error.labels[0].span.clone(), &*error.labels[0].text), (2..3, "opened here"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label {
    /// Its bytes in the input.
    pub span: Range<usize>,
    /// What is to be said of it.
    pub text: String,
}

/// A request that gave no answer. `undef` is an answer, not an error.
///
/// ```
/// let error = simplify::simplify("2*(x + 1").unwrap_err();
/// assert_eq!(error.message, "`(` is never closed");
/// assert_eq!(error.help.as_deref(), Some("add the missing `)`"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct Error {
    /// Its class.
    pub kind: ErrorKind,
    /// What is wrong.
    pub message: String,
    /// Where, the chief place first. Empty if no part of the input is to blame.
    pub labels: Vec<Label>,
    /// What to write instead.
    pub help: Option<String>,
    /// In a comparison, the text that the labels point into: 0 for the first, 1 for the second.
    pub side: Option<u8>,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), labels: Vec::new(), help: None, side: None }
    }

    pub(crate) fn on_side(self, side: usize) -> Self {
        Self { side: u8::try_from(side).ok(), ..self }
    }

    pub(crate) fn from_reader(error: ReadError) -> Self {
        let kind = match error.kind {
            ReadErrorKind::Syntax => ErrorKind::Syntax,
            ReadErrorKind::Limit => ErrorKind::Limit,
        };
        let labels =
            error.labels.into_iter().map(|(span, text)| Label { span: span.range(), text });
        Self { labels: labels.collect(), help: error.help, ..Self::new(kind, error.message) }
    }

    /// Of a pass that was run on its own, where nothing can start again.
    pub(crate) fn from_interrupt<'a>(interrupt: Interrupt<'a>, input: &Spans<'a>) -> Self {
        match interrupt {
            Interrupt::Fail(failure) => Self::from_pass(failure, input),
            Interrupt::RelaxContext { reason } => Self::new(ErrorKind::Limit, reason),
        }
    }

    /// Of a failure that no text is to blame for.
    pub(crate) fn from_failure(failure: Failure<'_>) -> Self {
        let kind = match failure.kind {
            FailureKind::Syntax => ErrorKind::Syntax,
            FailureKind::Dimension => ErrorKind::Dimension,
            FailureKind::Limit => ErrorKind::Limit,
            FailureKind::Plugin => ErrorKind::Plugin,
            FailureKind::Internal => ErrorKind::Internal,
        };
        Self::new(kind, failure.message)
    }

    pub(crate) fn from_pass<'a>(mut failure: Failure<'a>, input: &Spans<'a>) -> Self {
        let labels = std::mem::take(&mut failure.culprits).into_iter().filter_map(|culprit| {
            let span = match culprit.operand {
                Some(place) => input.of_operand(culprit.node, place),
                None => input.of(culprit.node),
            };
            Some(Label { span: span?.range(), text: culprit.label })
        });
        Self { labels: labels.collect(), ..Self::from_failure(failure) }
    }
}
