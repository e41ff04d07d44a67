//! The tokens that only an answer has: labels, words, units, and names without their backslash.

use simplify_expr::{Head, require};

use super::commands::{self, Fence, Kind, Table};
use super::lexer::Lexer;
use crate::characters::is_letter;
use crate::greek;
use crate::read::answer::cursor::{Cursor, command, is_font, is_space};
use crate::read::answer::english::{self, Phrase};
use crate::read::answer::labels;
use crate::read::answer::suffixes::{self, Suffix};
use crate::read::{Names, vocabulary};

/// No words stand deeper, and looking through each of many fonts would take long.
const MOST_BRACES: usize = 32;

const ORDINAL_ENDINGS: [&str; 4] =
    [r"^{\text{st}}", r"^{\text{nd}}", r"^{\text{rd}}", r"^{\text{th}}"];

/// What the words of an answer depend on.
pub(super) struct Prose<'t> {
    names: Names<'t>,
    braces: usize,
    /// For each font that a phrase or a unit ended in, the braces around it. It has no tokens.
    fonts: Vec<usize>,
    /// The last suffix of this item, or its currency.
    last: Option<Suffix>,
    has_named_symbol: bool,
    has_comparison: bool,
    has_box: bool,
}

impl<'t> Prose<'t> {
    pub fn new(names: Names<'t>) -> Self {
        Self {
            names,
            braces: 0,
            fonts: Vec::new(),
            last: None,
            has_named_symbol: false,
            has_comparison: false,
            has_box: false,
        }
    }

    pub fn note(&mut self, token: &Kind) {
        match token {
            Kind::Open(Fence::Group) => self.braces += 1,
            Kind::Close(Fence::Group) => self.braces = self.braces.saturating_sub(1),
            Kind::Word(_) => self.has_named_symbol = true,
            Kind::Comparison(_) => self.has_comparison = true,
            Kind::Currency(noun) => self.last = Some(Suffix::Noun((*noun).into())),
            Kind::Keyword(_) => self.last = None,
            _ => {}
        }
    }

    fn open_fonts(&self) -> usize {
        self.fonts.iter().rev().take(4).take_while(|braces| **braces == self.braces).count()
    }
}

impl<'t> Lexer<'t> {
    /// Whether letters make words at this byte.
    pub fn is_upright(&self, at: usize) -> bool {
        at < self.upright_end || self.prose.as_ref().is_some_and(|prose| prose.open_fonts() > 0)
    }

    fn is_at_start_of_word(&self) -> bool {
        !self.text[..self.at()].ends_with(is_letter)
    }

    fn before(&self, count: usize) -> Option<&Kind> {
        self.tokens.iter().rev().nth(count).map(|token| &token.kind)
    }

    /// Goes on from where a cursor is, and adds a token for what it has passed.
    fn accept(&mut self, cursor: Cursor<'t>, kind: Option<Kind>) -> Option<()> {
        let (start, prose) = (self.at(), self.prose.as_mut()?);
        let kept = prose.fonts.len() - prose.open_fonts();
        prose.fonts.truncate(kept);
        prose.fonts.resize(kept + cursor.fonts, prose.braces);
        self.rest = cursor.rest();
        kind.into_iter().for_each(|kind| self.push(kind, start));
        Some(())
    }

    /// Takes what an answer reads in its own way, and tells whether that came next.
    pub fn token_of_answer(&mut self) -> bool {
        self.rest = self.rest.trim_start();
        let (Some(prose), Some(first)) = (&self.prose, self.rest.chars().next()) else {
            return false;
        };
        let cursor = Cursor::new(self.text, self.at())
            .within(prose.open_fonts(), self.at() < self.upright_end);
        let name = command(self.rest).map_or("", |own| own.0);
        let is_argument =
            matches!(self.before(0), Some(Kind::Mark('^' | '_') | Kind::Fraction | Kind::Radical))
                || matches!(
                    (self.before(0), self.before(1)),
                    (Some(Kind::Open(Fence::Group)), Some(Kind::Mark('_')))
                );
        if first.is_ascii_digit() || is_argument && !is_letter(first) || matches!(first, '+' | '-')
        {
            return self.separate(first, name, cursor).is_some();
        }
        if is_space(name) || is_font(name) && prose.braces > MOST_BRACES {
            return false;
        }
        let is_word = is_font(name)
            || is_letter(first) && self.rest[first.len_utf8()..].starts_with(is_letter);
        if is_word && name.is_empty() && !self.is_at_start_of_word() {
            return self.bare_name(cursor, "").is_some();
        }
        let found = (self.sign(first, name, cursor))
            .or_else(|| is_word.then(|| self.phrase(cursor))?)
            .or_else(|| self.separate(first, name, cursor))
            .or_else(|| (!is_argument).then(|| self.label(cursor))?)
            .or_else(|| (!is_argument).then(|| self.suffix(first, name, cursor))?)
            .or_else(|| self.symbol(first, name, cursor))
            .or_else(|| (is_word && !is_argument).then(|| self.running_text(cursor))?)
            .or_else(|| (is_word && name.is_empty()).then(|| self.bare_word(cursor))?);
        found.is_some()
    }

    fn sign(&mut self, first: char, name: &str, mut cursor: Cursor<'t>) -> Option<()> {
        let is_first =
            self.tokens.iter().rev().take(4).all(|token| token.kind == Kind::Open(Fence::Group));
        let follows_unknown = matches!(self.before(0), Some(Kind::Letter('x' | 'y' | 'z' | 't')));
        let (length, kind) = match (first, name) {
            ('}', _) if cursor.fonts > 0 => {
                cursor.fonts -= 1;
                (1, None)
            }
            ('.', _) if self.rest.starts_with("..") => {
                (2 + usize::from(self.rest.starts_with("...")), Some(Kind::Unreadable))
            }
            // Only a number takes this comma.
            ('{', _)
                if self.rest.starts_with("{,}")
                    && matches!(self.before(0), Some(Kind::Digit(_))) =>
            {
                (3, Some(Kind::Unreadable))
            }
            ('*', _) if self.rest.starts_with("**") => (2, Some(Kind::Mark('^'))),
            ('=', _) if self.rest.starts_with("==") => (1, None),
            ('!', _) if self.rest.starts_with("!=") && follows_unknown => {
                (2, Some(Kind::Comparison(Head::NotEqual)))
            }
            ('=' | '≈', _) if is_first => (first.len_utf8(), None),
            (_, "approx" | "sim" | "therefore") if is_first => (1 + name.len(), None),
            ('&', _) if self.rest[1..].trim_start().starts_with('=') => (1, None),
            ('^', _)
                if matches!(self.before(0), Some(Kind::Digit(_)))
                    && self.rest.starts_with("^{o}") =>
            {
                (4, Some(Kind::Unit("_deg".into())))
            }
            // An ordinal is its number.
            ('^', _)
                if let Some(ending) =
                    ORDINAL_ENDINGS.iter().find(|ending| self.rest.starts_with(**ending)) =>
            {
                (ending.len(), None)
            }
            ('U', _) if self.is_at_union() => (1, Some(Kind::Joint(Head::Union))),
            // Signs that are typed as text.
            _ if is_font(name)
                && cursor.clone().take_any(&[",", ".", ";", ":", "%", r"\%", r"\$"]) =>
            {
                cursor.skip();
                (0, None)
            }
            _ => return None,
        };
        cursor.at += length;
        self.accept(cursor, kind)
    }

    /// The letter between two intervals.
    fn is_at_union(&self) -> bool {
        let next = self.rest[1..].trim_start();
        let next = next.strip_prefix(r"\left").unwrap_or(next);
        matches!(self.before(0), Some(Kind::Close(Fence::Round | Fence::Square | Fence::Curly)))
            && (next.starts_with(r"\{")
                || next.starts_with(['(', '[']) && next.bytes().take(60).any(|byte| byte == b','))
    }

    fn phrase(&mut self, mut cursor: Cursor<'t>) -> Option<()> {
        let follows_value = self.before(0).is_some_and(Kind::ends_value);
        let mut member = cursor;
        if follows_value
            && member.take_words("in")
            && member.clone().take_any(&["(", "[", r"\left", r"\{", r"\mathbb"])
        {
            member.leave_fonts();
            return self.accept(member, Some(Kind::Member(true)));
        }
        let kind = match english::phrase(&mut cursor)? {
            Phrase::Or => Some(Kind::Keyword(Head::Or)),
            Phrase::And => Some(Kind::Keyword(Head::And)),
            Phrase::EmptySet => Some(Kind::EmptySet),
            Phrase::Reals => Some(Kind::Set(Head::IsReal)),
            Phrase::Except => Some(Kind::Except),
            Phrase::Infinity => Some(Kind::Constant(Head::Inf)),
            Phrase::PlusMinus => Some(Kind::EitherSign(Head::PlusMinus)),
            Phrase::LeadIn if follows_value => return None,
            Phrase::LeadIn => None,
        };
        cursor.leave_fonts();
        self.accept(cursor, kind)
    }

    /// Adds the comma that a gap stands for: `x = 1 \quad y = 2`, `$2$ $3$`, or two boxes.
    fn separate(&mut self, first: char, name: &str, mut cursor: Cursor<'t>) -> Option<()> {
        let prose = self.prose.as_mut()?;
        let follows_box = name == "boxed" && std::mem::replace(&mut prose.has_box, true);
        let last =
            self.tokens.last().filter(|last| last.kind.ends_value() && self.open_tables == 0)?;
        let gap = &self.text[last.place.span().end..self.text.len() - self.rest.len()];
        let is_wide = || gap.contains(['\n', '$']) || gap.contains("quad") || gap.contains(r"\)");
        let is_apart = if follows_box {
            last.kind == Kind::Close(Fence::Group)
        } else if gap.is_empty()
            || gap.len() > 40
            || !name.is_empty() && greek::letter(name).is_none()
        {
            false
        } else if first.is_ascii_digit() {
            is_wide()
        } else {
            let is_set_off = is_wide() || gap.contains(r"\ ") || gap.contains(r"\;");
            is_set_off
                && prose.has_comparison
                && labels::scan(&mut cursor, true, &prose.names).is_some()
        };
        is_apart.then(|| self.push(Kind::Mark(','), self.at()))
    }

    fn label(&mut self, mut cursor: Cursor<'t>) -> Option<()> {
        let is_opener = |kind: &&Kind| {
            matches!(kind, Kind::Open(Fence::Group | Fence::Curly | Fence::Table(Table::Cases)))
        };
        let before =
            self.tokens.iter().rev().take(5).map(|token| &token.kind).find(|kind| !is_opener(kind));
        let starts_item = before.is_none_or(|kind| {
            matches!(
                kind,
                Kind::Mark(',' | ';') | Kind::Keyword(Head::And | Head::Or) | Kind::NewRow
            )
        });
        let prose = self.prose.as_mut().filter(|_| starts_item)?;
        let label = labels::scan(&mut cursor, true, &prose.names)?;
        prose.last = None;
        self.accept(cursor, Some(Kind::Label(label.name.into())));
        if label.lacks_sign {
            self.push(Kind::Comparison(Head::Equal), self.at());
        }
        Some(())
    }

    fn suffix(&mut self, first: char, name: &str, mut cursor: Cursor<'t>) -> Option<()> {
        let (prose, last) =
            (self.prose.as_ref()?, self.tokens.last().filter(|last| last.kind.ends_value())?);
        let is_possible = match first {
            '\\' => {
                is_font(name)
                    || matches!(
                        name,
                        "frac"
                            | "dfrac"
                            | "mu"
                            | "Omega"
                            | "degree"
                            | "textdegree"
                            | "$"
                            | "euro"
                            | "textcent"
                    )
            }
            '{' => self.rest.starts_with(r"{\rm") || self.rest.starts_with("{}^"),
            '^' => self.rest[1..].trim_start_matches('{').starts_with('\\'),
            '/' => matches!(prose.last, Some(Suffix::Noun(_))),
            _ if is_letter(first) => {
                !self.text[..self.at()].ends_with(is_letter)
                    && (cursor.is_upright()
                        || self.rest[first.len_utf8()..]
                            .starts_with(|c| is_letter(c) || c == '/' || c == '.'))
            }
            _ => matches!(first, '\'' | '"') || !first.is_ascii(),
        };
        let setting = suffixes::Setting {
            is_latex: true,
            names: &prose.names,
            is_spaced: self.is_spaced || last.place.span().end < self.at(),
            follows_digit: matches!(
                last.kind,
                Kind::Digit(_) | Kind::Close(_) | Kind::Constant(Head::Pi)
            ),
            has_named_symbol: prose.has_named_symbol,
            last: prose.last.as_ref(),
        };
        let suffix = is_possible.then(|| suffixes::scan(&mut cursor, setting))??;
        let kind = match (&suffix, suffix.only_unit()) {
            (_, Some(unit)) if unit.is_angle() || unit.zero().is_some() => {
                Some(Kind::Unit(unit.name().into()))
            }
            (Suffix::Percent, _) => Some(Kind::Mark('%')),
            (Suffix::Filler, _) => None,
            _ => Some(Kind::Suffix(suffix.clone().into())),
        };
        self.has_unit |= matches!(suffix, Suffix::Units(_));
        self.prose.as_mut()?.last = Some(suffix);
        self.accept(cursor, kind)
    }

    /// A currency, or a letter with an accent or a prime.
    fn symbol(&mut self, first: char, name: &str, mut cursor: Cursor<'t>) -> Option<()> {
        if first == '\\' || !first.is_ascii() || self.rest.starts_with(r"m\angle") {
            require(!is_font(name))?;
            if let Some(noun) = suffixes::currency(&mut cursor, true) {
                return self.accept(cursor, Some(Kind::Currency(noun)));
            }
            let name = labels::decorated(&mut cursor, false)?;
            return self.accept(cursor, Some(Kind::Label(name.into())));
        }
        let (&Kind::Letter(letter), '\'' | '^') = (self.before(0)?, first) else { return None };
        require(labels::is_at_prime(self.rest))?;
        let mut name = letter.to_string();
        labels::primes(&mut cursor, &mut name);
        name.ends_with(labels::PRIME).then(|| self.tokens.pop())?;
        self.accept(cursor, Some(Kind::Label(name.into())))
    }

    /// Refuses a word that would be misread as a symbol, or as several.
    fn running_text(&mut self, mut cursor: Cursor<'t>) -> Option<()> {
        require(english::is_at_prose(cursor))?;
        cursor.word().filter(|word| commands::word(word).is_none())?;
        self.accept(cursor, Some(Kind::Unreadable))
    }

    /// A whole word that lacks its backslash or its font: `theta`, `det(A)`, `for`.
    fn bare_word(&mut self, cursor: Cursor<'t>) -> Option<()> {
        let mut after = cursor;
        let word = after.word().unwrap_or_default();
        let is_apart = self.text[..self.at()].ends_with(' ') && after.rest().starts_with(' ');
        let is_called = after.rest().starts_with('(') && word.len() > 2 && word != "sqrt";
        let whole = match word {
            "inf" | "oo" => Some(Kind::Constant(Head::Inf)),
            "where" | "when" | "for" | "if" | "mod" if is_apart => commands::word(word),
            _ if is_called && let Some(function) = vocabulary::function(word) => {
                Some(Kind::Function(function))
            }
            _ if word.len() > 3
                && let Some(letter) = greek::letter(word) =>
            {
                Some(Kind::Letter(letter))
            }
            _ => None,
        };
        if whole.is_some() { self.accept(after, whole) } else { self.bare_name(cursor, word) }
    }

    /// `sqrt`, `pi` and `sin` among other letters, unless the `word` that they start is English.
    fn bare_name(&mut self, mut cursor: Cursor<'t>, word: &str) -> Option<()> {
        const NAMES: [&str; 18] = [
            "arcsin", "arccos", "arctan", "sinh", "cosh", "tanh", "sin", "cos", "tan", "sec",
            "csc", "cot", "sqrt", "log", "ln", "exp", "abs(", "pi",
        ];
        let name =
            NAMES.into_iter().find(|name| self.rest.starts_with(name))?.trim_end_matches('(');
        let is_subscript = matches!(self.before(0), Some(Kind::Mark('_')));
        if is_subscript || english::is_word(word) || cursor.is_upright() && word != name {
            return None;
        }
        cursor.at += name.len();
        let kind = match vocabulary::built_in(name)? {
            Head::Sqrt => Kind::Radical,
            Head::Pi => Kind::Constant(Head::Pi),
            function => Kind::Function(function),
        };
        self.accept(cursor, Some(kind))
    }
}
