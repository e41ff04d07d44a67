//! The notations that are read.

use std::str::FromStr;

use simplify_expr::Arena;

use crate::read::{Folded, Foreign};
use crate::style::choice;
use crate::{Names, Parsed, ReadError, Spans, read};

/// The notation that a text is written in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Source {
    /// What people type and paste, in ASCII or Unicode.
    #[default]
    Plain,
    /// What users of SymPy, NumPy and `math` write.
    Python,
    /// LaTeX's math mode.
    Latex,
}

impl FromStr for Source {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        choice(name, &[("plain", Self::Plain), ("python", Self::Python), ("latex", Self::Latex)])
    }
}

impl Source {
    /// Reads one expression. The number of a function's arguments is not checked.
    pub fn read<'a>(
        self,
        text: &str,
        arena: &Arena<'a>,
        names: &Names,
    ) -> Result<Parsed<'a>, ReadError> {
        self.read_with(text, arena, names, None)
    }

    /// Reads an answer as a teacher does: with labels, lists, mixed numbers, units and words.
    pub fn read_answer<'a>(
        self,
        text: &str,
        arena: &Arena<'a>,
        names: &Names,
    ) -> Result<Parsed<'a>, ReadError> {
        read::read_answer(text, self.foreign(), arena, names)
    }

    /// Where the parts stand of the answer that [`Source::read_answer`] gave for this text.
    pub fn answer_spans<'a>(self, text: &str, arena: &Arena<'a>, names: &Names) -> Spans<'a> {
        read::answer_spans(text, self.foreign(), arena, names)
    }

    /// Where the parts stand of the expression that [`Source::read`] gave for this text.
    pub fn spans<'a>(self, text: &str, arena: &Arena<'a>, names: &Names) -> Spans<'a> {
        let mut spans = Spans::default();
        let reading = self.read_with(text, arena, names, Some(&mut spans));
        match reading.and_then(|_| Folded::new(text)) {
            Ok(typed) => typed.unfold_spans(&mut spans),
            Err(_) => spans = Spans::default(),
        }
        spans
    }

    fn read_with<'a>(
        self,
        text: &str,
        arena: &Arena<'a>,
        names: &Names,
        spans: Option<&mut Spans<'a>>,
    ) -> Result<Parsed<'a>, ReadError> {
        match self.foreign() {
            Some(foreign) => foreign.read(text, arena, names, spans),
            None => read::read_with(text, arena, names, spans),
        }
    }

    /// Reads a condition given as an option, which is LaTeX if and only if it has a command.
    pub fn read_assumption<'a>(
        self,
        text: &str,
        arena: &Arena<'a>,
        names: &Names,
    ) -> Result<Parsed<'a>, ReadError> {
        let source = match self {
            _ if text.contains('\\') => Self::Latex,
            Self::Latex => Self::Plain,
            other => other,
        };
        source.read(text, arena, names)
    }

    /// Reads `f(x, y) := body` or `a := body`.
    pub fn read_definition<'a>(
        self,
        text: &str,
        arena: &Arena<'a>,
        names: &Names,
    ) -> Result<Parsed<'a>, ReadError> {
        match self.foreign() {
            Some(foreign) => foreign.read_definition(text, arena, names),
            None => read::read_definition(text, arena, names),
        }
    }

    /// The name that a definition defines, and its number of parameters: 0 for a symbol.
    pub fn defined_name(self, text: &str) -> Result<(String, usize), ReadError> {
        self.foreign()
            .map_or_else(|| read::defined_name(text), |foreign| foreign.defined_name(text))
    }

    fn foreign(self) -> Option<Foreign> {
        match self {
            Self::Plain => None,
            Self::Python => Some(Foreign::Python),
            Self::Latex => Some(Foreign::Latex),
        }
    }
}
