//! Cuts one line of a rule file into its parts: `always NAME: PATTERN => REPLACEMENT, if GUARDS`.

use std::ops::Range;

use crate::{Error, ErrorKind, Label};

/// The one version of the format so far. A file without `@version` has it.
const VERSION: &str = "1";
const SHAPE: &str = "a rule is `always NAME: PATTERN => REPLACEMENT`, or starts with `try`, and may end in `, if GUARD(u) && ...`";

/// A stretch of the file.
#[derive(Clone, Copy)]
pub(super) struct Piece<'t> {
    pub text: &'t str,
    pub start: usize,
}

impl<'t> Piece<'t> {
    pub fn span(self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    fn trimmed(self) -> Self {
        let text = self.text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        Self { text: text.trim_end(), start: self.start + self.text.len() - text.len() }
    }

    /// What stands before and after the first `mark`.
    fn split(self, mark: &str) -> Option<(Self, Self)> {
        let (before, after) = self.text.split_once(mark)?;
        let start = self.start + before.len() + mark.len();
        Some((Self { text: before, ..self }.trimmed(), Self { text: after, start }.trimmed()))
    }

    /// The first place where a name stands as a whole word, or else all of it.
    pub fn find(self, name: &str) -> Self {
        let is_inner = |c: char| c.is_alphanumeric() || c == '_';
        let is_whole = |&(at, _): &(usize, &str)| {
            !self.text[..at].ends_with(|c: char| c.is_alphabetic() || c == '_')
                && !self.text[at + name.len()..].starts_with(is_inner)
        };
        self.text
            .match_indices(name)
            .find(is_whole)
            .map_or(self, |(at, text)| Self { text, start: self.start + at })
    }

    pub fn error(self, message: impl Into<String>, label: &str, help: Option<&str>) -> Error {
        let labels = vec![Label { span: self.span(), text: label.into() }];
        Error { labels, help: help.map(String::from), ..Error::new(ErrorKind::Syntax, message) }
    }
}

pub(super) struct Line<'t> {
    pub is_move: bool,
    pub name: Piece<'t>,
    pub pattern: Piece<'t>,
    pub replacement: Piece<'t>,
    /// The name of each guard, and its subject with the brackets.
    pub guards: Vec<(Piece<'t>, Piece<'t>)>,
}

impl<'t> Line<'t> {
    /// `None` for a line that holds no rule.
    pub fn of(raw: Piece<'t>) -> Result<Option<Self>, Error> {
        let line = raw.split("#").map_or(raw.trimmed(), |(before, _)| before);
        let malformed = |piece: Piece<'_>, what: &str| {
            piece.error(format!("expected {what}"), "here", Some(SHAPE))
        };
        match line.split("@version") {
            _ if line.text.is_empty() => return Ok(None),
            Some((before, version)) if before.text.is_empty() && version.text == VERSION => {
                return Ok(None);
            }
            Some((before, version)) if before.text.is_empty() => {
                return Err(version.error(
                    format!("this release reads version {VERSION} of rule files"),
                    "unknown version",
                    None,
                ));
            }
            _ => {}
        }
        let (title, body) = line.split(":").ok_or_else(|| malformed(line, "a name and `:`"))?;
        let (mark, name) = title.split(" ").or_else(|| title.split("\t")).unwrap_or((title, title));
        if !matches!(mark.text, "always" | "try") || mark.start == name.start {
            return Err(malformed(title, "`always` or `try`, and then a name"));
        }
        let (pattern, rest) = body.split("=>").ok_or_else(|| malformed(body, "`=>`"))?;
        let (replacement, mut guards) =
            match rest.split(", if ").or_else(|| rest.split(",if ")).or_else(|| rest.split(" if "))
            {
                Some((replacement, guards)) => (replacement, Some(guards)),
                None => (rest, None),
            };
        let mut all = Vec::new();
        while let Some(left) = guards {
            let (guard, others) = left
                .split("&&")
                .or_else(|| left.split(" and "))
                .map_or((left, None), |(guard, others)| (guard, Some(others)));
            let (name, _) = guard
                .split("(")
                .ok_or_else(|| malformed(guard, "a guard such as `positive(a_)`"))?;
            all.push((
                name,
                Piece { text: &guard.text[name.text.len()..], start: name.span().end },
            ));
            guards = others;
        }
        Ok(Some(Self { is_move: mark.text == "try", name, pattern, replacement, guards: all }))
    }
}
