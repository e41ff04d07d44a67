//! What the reader has to say about a text.

use std::borrow::Cow;

use simplify_expr::Arena;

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
    pub(crate) fn check_nesting(depth: usize, most: usize, cause: Span) -> Result<(), Box<Self>> {
        if depth > most {
            let message = format!("the limit `nesting` is passed: more than {most} levels");
            return Err(Self::limit(message, cause, "the limit is passed here").into());
        }
        Ok(())
    }

    /// Stops a reader once the request is halted. The owner of the fuel tells the reason.
    pub(crate) fn check_fuel(arena: &Arena<'_>, cause: Span) -> Result<(), Box<Self>> {
        let halted = |_| Self::limit("the request is halted", cause, "here").into();
        arena.fuel().check().map_err(halted)
    }

    pub(crate) fn syntax(message: impl Into<String>, span: Span, label: &str) -> Self {
        let labels = vec![(span, label.to_owned())];
        Self { kind: ReadErrorKind::Syntax, message: message.into(), labels, help: None }
    }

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

/// The text of a span for a message: cut short if it is long, and with controls escaped.
pub(crate) fn excerpt(text: &str, span: Span) -> Cow<'_, str> {
    const MOST_CHARACTERS: usize = 40;
    let whole = &text[span.range()];
    let is_shown = |c: char| c.is_ascii_graphic() || c == ' ' || c.escape_debug().len() == 1;
    if whole.len() <= MOST_CHARACTERS && whole.chars().all(is_shown) {
        return whole.into();
    }
    let (mut characters, mut shown) = (whole.chars(), String::new());
    for c in characters.by_ref().take(MOST_CHARACTERS) {
        match c {
            _ if is_shown(c) => shown.push(c),
            _ if c.is_whitespace() => shown.push(' '),
            _ => shown.extend(c.escape_debug()),
        }
    }
    (shown + if characters.next().is_some() { "..." } else { "" }).into()
}
