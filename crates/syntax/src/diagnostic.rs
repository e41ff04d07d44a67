//! What the reader has to say about a text.

use std::borrow::Cow;

use crate::Span;

/// A text that was read, though perhaps not as its writer meant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    /// How it was read, and what else it may have meant.
    pub message: String,
    /// The doubtful text.
    pub span: Span,
}

/// Why a text was not read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReadErrorKind {
    /// It is not in the language.
    Syntax,
    /// It is too large.
    Limit,
}

/// A text that could not be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct ReadError {
    /// The kind of failure.
    pub kind: ReadErrorKind,
    /// What is wrong.
    pub message: String,
    /// The places involved, the primary one first.
    pub labels: Vec<(Span, String)>,
    /// What to write instead.
    pub help: Option<String>,
}

impl ReadError {
    #[cold]
    pub(crate) fn syntax(message: impl Into<String>, span: Span, label: &str) -> Self {
        let labels = vec![(span, label.to_owned())];
        Self { kind: ReadErrorKind::Syntax, message: message.into(), labels, help: None }
    }

    #[cold]
    pub(crate) fn limit(message: impl Into<String>, span: Span, label: &str) -> Self {
        Self { kind: ReadErrorKind::Limit, ..Self::syntax(message, span, label) }
    }

    pub(crate) fn with_label(mut self, span: Span, label: &str) -> Self {
        self.labels.push((span, label.to_owned()));
        self
    }

    pub(crate) fn with_help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }
}

/// The text of a span, cut short if it is too long to quote in a message.
pub(crate) fn excerpt(text: &str, span: Span) -> Cow<'_, str> {
    const MOST_CHARACTERS: usize = 40;
    let whole = &text[span.range()];
    match whole.char_indices().nth(MOST_CHARACTERS) {
        Some((cut, _)) => format!("{}...", &whole[..cut]).into(),
        None => whole.into(),
    }
}
