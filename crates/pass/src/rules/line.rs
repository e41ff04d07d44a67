//! Cuts one line of a rule file into its parts: `always NAME: PATTERN => REPLACEMENT, if GUARDS`.

use std::ops::Range;

use simplify_syntax::ReadError;

/// The one version of the format so far. A file without `@version` has it.
const VERSION: &str = "1";
const SHAPE: &str = "a rule is `always NAME: PATTERN => REPLACEMENT`, or starts with `try`, `join` or `split`, and may end in `, if GUARD(u) && ...`";

/// Why a text is no rule.
#[derive(Debug)]
pub enum RuleError {
    /// This stretch of the file is no expression. The error's spans count from its start.
    Reading(ReadError, Range<usize>),
    /// Any other mistake, with its place in the file.
    Mistake {
        /// What is wrong.
        message: String,
        /// Where, and what to say of that place.
        label: (Range<usize>, String),
        /// What would be right.
        help: Option<String>,
    },
}

/// When a rule is applied.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mark {
    /// Wherever it matches.
    Always,
    /// As a move of the search, which may lead through costlier forms.
    Try,
    /// Wherever it makes a sum or a product cheaper at once.
    Join,
    /// To a function, before the search takes normal forms, so that its kin can cancel.
    Split,
}

const MARKS: [(&str, Mark); 4] =
    [("always", Mark::Always), ("try", Mark::Try), ("join", Mark::Join), ("split", Mark::Split)];

/// A stretch of the file.
#[derive(Clone, Copy)]
pub struct Piece<'t> {
    /// What it says.
    pub text: &'t str,
    /// Where it starts, in bytes.
    pub start: usize,
}

impl<'t> Piece<'t> {
    /// Its bytes in the file.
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
    pub(super) fn find(self, name: &str) -> Self {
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

    /// A mistake that is here.
    pub fn error<E: From<RuleError>>(
        self,
        message: impl Into<String>,
        label: &str,
        help: Option<&str>,
    ) -> E {
        let label = (self.span(), label.into());
        RuleError::Mistake { message: message.into(), label, help: help.map(String::from) }.into()
    }
}

fn malformed(piece: Piece<'_>, what: &str) -> RuleError {
    piece.error(format!("expected {what}"), "here", Some(SHAPE))
}

/// The name of each guard, and its subject with the brackets.
type Guards<'t> = Vec<(Piece<'t>, Piece<'t>)>;

/// The parts of one rule.
pub struct Line<'t> {
    pub(super) mark: Mark,
    pub(super) name: Piece<'t>,
    pub(super) pattern: Piece<'t>,
    pub(super) replacement: Piece<'t>,
    pub(super) guards: Guards<'t>,
}

impl<'t> Line<'t> {
    /// `None` for a line that holds no rule.
    pub fn of(raw: Piece<'t>) -> Result<Option<Self>, RuleError> {
        let line = raw.split("#").map_or(raw.trimmed(), |(before, _)| before);
        if let Some((_, version)) = line.split("@version").filter(|cut| cut.0.text.is_empty()) {
            let message = format!("this release reads version {VERSION} of rule files");
            return if version.text == VERSION {
                Ok(None)
            } else {
                Err(version.error(message, "unknown version", None))
            };
        }
        if line.text.is_empty() {
            return Ok(None);
        }
        let (title, body) = line.split(":").ok_or_else(|| malformed(line, "a name and `:`"))?;
        let (mark, name) = title.split(" ").or_else(|| title.split("\t")).unwrap_or((title, title));
        let known = MARKS.iter().find(|known| known.0 == mark.text && mark.start != name.start);
        let (_, mark) =
            *known.ok_or_else(|| malformed(title, "`always` or `try`, and then a name"))?;
        let (pattern, rest) = body.split("=>").ok_or_else(|| malformed(body, "`=>`"))?;
        let (replacement, guards) = guarded(rest)?;
        Ok(Some(Self { mark, name, pattern, replacement, guards }))
    }
}

/// Cuts `FORMULA, if GUARD(u) && ...` into its parts.
pub(super) fn guarded(text: Piece<'_>) -> Result<(Piece<'_>, Guards<'_>), RuleError> {
    let cut = [", if ", ",if ", " if "].into_iter().find_map(|mark| text.split(mark));
    let (formula, mut rest) = cut.map_or((text, None), |(formula, guards)| (formula, Some(guards)));
    let mut all = Vec::new();
    while let Some(left) = rest {
        let cut = left.split("&&").or_else(|| left.split(" and "));
        let (guard, others) = cut.map_or((left, None), |(guard, others)| (guard, Some(others)));
        let (name, _) =
            guard.split("(").ok_or_else(|| malformed(guard, "a guard such as `positive(a_)`"))?;
        all.push((name, Piece { text: &guard.text[name.text.len()..], start: name.span().end }));
        rest = others;
    }
    Ok((formula, all))
}
