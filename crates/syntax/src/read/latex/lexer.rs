//! Cuts LaTeX into tokens, and drops what prints nothing.

use std::ops::Range;

use simplify_expr::Head;
use simplify_units::Unit;

use super::arrange::{arranged, without_braces_around_items};
use super::commands::{self, Fence, Kind, Table};
use super::prose::Prose;
use crate::characters::is_letter;
use crate::read::Names;
use crate::read::answer::cursor::{Cursor, is_font};
use crate::read::answer::suffixes;
use crate::read::fold::RAISE;
use crate::spans::Place;

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub place: Place,
    /// Whether a spacing command comes before it.
    pub is_spaced: bool,
    /// For an opener, the index of its closer, or else of the end.
    pub closer: usize,
    /// For an opener, whether it directly holds a comma.
    pub has_comma: bool,
}

/// The tokens of a stretch of `text`. The last is [`Kind::End`].
pub(super) fn tokens(text: &str, stretch: Range<usize>, answer: Option<Names<'_>>) -> Vec<Token> {
    let mut lexer = Lexer {
        text: &text[..stretch.end],
        prose: answer.map(Prose::new),
        rest: &text[stretch.clone()],
        end: stretch.end,
        tokens: Vec::with_capacity(stretch.len().min(32) + 1),
        is_spaced: false,
        has_unit: false,
        open_tables: 0,
        upright_end: 0,
    };
    while lexer.next().is_some() {}
    let mut tokens = lexer.tokens;
    if answer.is_some() {
        tokens = without_braces_around_items(tokens);
    }
    // A formula in a sentence ends with the sentence's punctuation.
    while tokens
        .pop_if(|last| matches!(last.kind, Kind::Mark('.' | ',' | ';') | Kind::NewRow))
        .is_some()
    {}
    let end = tokens.last().map_or(stretch.start, |last| last.place.span().end);
    let place = Place::of(end..end);
    tokens.push(Token { kind: Kind::End, place, is_spaced: false, closer: 0, has_comma: false });
    arranged(tokens)
}

pub(super) struct Lexer<'t> {
    pub text: &'t str,
    /// What only an answer has.
    pub prose: Option<Prose<'t>>,
    pub rest: &'t str,
    end: usize,
    pub tokens: Vec<Token>,
    pub is_spaced: bool,
    pub has_unit: bool,
    pub open_tables: usize,
    /// Where the braces of `\mathrm{km/h}` close. Up to there, letters make words.
    pub upright_end: usize,
}

impl<'t> Lexer<'t> {
    pub fn at(&self) -> usize {
        self.end - self.rest.len()
    }

    /// Passes over `prefix` if it comes next, after any white space.
    fn take(&mut self, prefix: &str) -> bool {
        self.rest.trim_start().strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    fn character(&mut self) -> Option<char> {
        let mut characters = self.rest.chars();
        let first = characters.next()?;
        self.rest = characters.as_str();
        Some(first)
    }

    /// After a backslash.
    fn command_name(&mut self) -> &'t str {
        let whole = self.rest;
        self.rest = whole.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        if self.rest.len() == whole.len() {
            self.character();
        }
        &whole[..whole.len() - self.rest.len()]
    }

    /// What the braces that come next hold, if that has no braces.
    fn braced(&mut self) -> Option<&'t str> {
        let inside = self.rest.trim_start().strip_prefix('{')?;
        let (inside, after) = inside.split_at(inside.find(['{', '}'])?);
        self.rest = after.strip_prefix('}')?;
        Some(inside)
    }

    /// Adds the next token, if the next thing is one. `None` at the end.
    fn next(&mut self) -> Option<()> {
        if self.prose.is_some() && self.token_of_answer() {
            return Some(());
        }
        self.rest = self.rest.trim_start();
        let start = self.at();
        let kind = match self.character()? {
            first if is_letter(first) && self.is_upright(start) => Some(self.upright_word(first)),
            '$' => None,
            '&' if self.open_tables == 0 => None,
            '~' => self.space(),
            '\\' => self.command(),
            '°' => Some(self.degrees()),
            '^' if ["\\circ", "{\\circ}", "{ \\circ }", "{\\circ }"]
                .iter()
                .any(|ring| self.take(ring)) =>
            {
                Some(self.degrees())
            }
            '{' if self.take(",}") => Some(Kind::Mark(',')),
            // `{}` only carries a script or spaces a sign.
            '{' if ["}^", "}+", "}-", "}="].iter().any(|pair| self.rest.starts_with(pair)) => {
                self.character().and(None)
            }
            '<' if self.take("=") => Some(Kind::Comparison(Head::LessEq)),
            '>' if self.take("=") => Some(Kind::Comparison(Head::GreaterEq)),
            '!' if self.rest.starts_with("= ")
                && self.tokens.last().is_some_and(|last| last.place.span().end < start) =>
            {
                self.character().and(Some(Kind::Comparison(Head::NotEqual)))
            }
            RAISE => {
                self.push(Kind::Mark('^'), start);
                Some(Kind::Open(Fence::Group))
            }
            other => Some(commands::character(other)),
        };
        match kind {
            Some(Kind::Comparison(Head::Approximately)) if self.prose.is_none() => {
                self.push(Kind::Unreadable, start)
            }
            Some(kind) => self.push(kind, start),
            None => {}
        }
        Some(())
    }

    pub fn push(&mut self, kind: Kind, start: usize) {
        let (place, is_spaced) = (Place::of(start..self.at()), std::mem::take(&mut self.is_spaced));
        if let Some(prose) = &mut self.prose {
            prose.note(&kind);
        }
        self.tokens.push(Token { kind, place, is_spaced, closer: 0, has_comma: false });
    }

    fn space(&mut self) -> Option<Kind> {
        self.is_spaced = true;
        None
    }

    fn degrees(&mut self) -> Kind {
        self.has_unit = true;
        for scale in ["C", "F"] {
            let forms =
                [format!("\\mathrm{{{scale}}}"), format!("\\text{{{scale}}}"), scale.into()];
            if forms.iter().any(|form| self.take(form)) {
                return Kind::Unit(format!("_deg{scale}").into());
            }
        }
        Kind::Unit("_deg".into())
    }

    fn command(&mut self) -> Option<Kind> {
        let name = self.command_name();
        match name {
            "left" | "mleft" | "bigl" | "Bigl" | "biggl" | "Biggl" => Some(self.sized(Kind::Open)),
            "right" | "mright" | "bigr" | "Bigr" | "biggr" | "Biggr" => {
                Some(self.sized(Kind::Close))
            }
            "big" | "Big" | "bigg" | "Bigg" | "bigm" | "Bigm" => None,
            "begin" | "end" => self.environment(name == "begin"),
            "hspace" | "phantom" | "label" | "tag" | "color" | "textcolor" => {
                self.take("*");
                self.braced().map_or(Some(Kind::Unreadable), |_| self.space())
            }
            "degree" | "textdegree" => Some(self.degrees()),
            "not" if self.take("=") => Some(Kind::Comparison(Head::NotEqual)),
            "not" if self.take(r"\in") => Some(Kind::Member(false)),
            "mathbb" | "Bbb" => {
                let set =
                    self.braced().or_else(|| ["Z", "R"].into_iter().find(|set| self.take(set)));
                Some(match set.map(str::trim) {
                    Some(set @ ("Z" | "R")) => commands::command(set),
                    _ => Kind::Unreadable,
                })
            }
            "textbf" | "textsf" | "texttt" | "textup" | "hbox" | "emph" => self.styled("text"),
            "mathrm" | "text" | "textrm" | "mbox" | "textnormal" | "operatorname" | "mathop"
            | "mathit" | "textit" | "mathbf" | "boldsymbol" | "bm" | "mathsf" | "mathnormal"
            | "boxed" | "fbox" | "framebox" | "underline" | "ensuremath" => self.styled(name),
            // A row's end may carry a length: `\\[2pt]`.
            "\\" if self.rest.starts_with('[') => {
                let length = self.rest[1..]
                    .trim_start_matches(|c: char| c.is_ascii_digit() || ".-".contains(c));
                if ["pt]", "ex]", "em]", "mm]", "cm]"].iter().any(|unit| length.starts_with(unit)) {
                    self.rest = &length["pt]".len()..];
                }
                Some(Kind::NewRow)
            }
            "" => Some(Kind::Unreadable),
            "displaystyle" | "rm" | "(" | "[" | "!" => None,
            _ if commands::prints_nothing(name) => self.space(),
            _ => Some(commands::command(name)),
        }
    }

    /// The delimiter after `\left` or `\right`.
    fn sized(&mut self, side: fn(Fence) -> Kind) -> Kind {
        self.rest = self.rest.trim_start();
        let delimiter = match self.character() {
            Some('\\') => commands::command(self.command_name()),
            other => other.map_or(Kind::Unreadable, commands::character),
        };
        match delimiter {
            Kind::Mark('.') => side(Fence::Blank),
            Kind::Either(fence) => side(fence),
            Kind::Comparison(Head::Less | Head::Greater) => side(Fence::Angle),
            Kind::Open(Fence::Square) | Kind::Close(Fence::Square)
                if side(Fence::Square) != delimiter =>
            {
                side(Fence::Outward)
            }
            fence @ (Kind::Open(_) | Kind::Close(_)) => fence,
            _ => Kind::Unreadable,
        }
    }

    fn environment(&mut self, begins: bool) -> Option<Kind> {
        let name = self.braced().unwrap_or_default().trim_end_matches('*');
        let table = match name {
            "equation" | "align" | "aligned" | "displaymath" | "math" | "gather" | "gathered"
            | "split" | "multline" | "eqnarray" => return None,
            "matrix" | "pmatrix" | "bmatrix" | "Bmatrix" | "smallmatrix" | "array" => Table::Matrix,
            "vmatrix" => Table::Determinant,
            "Vmatrix" => Table::Norm,
            "cases" | "dcases" => Table::Cases,
            _ => return Some(Kind::Unreadable),
        };
        if !begins {
            self.open_tables = self.open_tables.saturating_sub(1);
            return Some(Kind::Close(Fence::Table(table)));
        }
        self.open_tables += 1;
        let lacks_columns = name == "array" && self.braced().is_none();
        Some(if lacks_columns { Kind::Unreadable } else { Kind::Open(Fence::Table(table)) })
    }

    /// A font's braces around one word make it one token. Around anything else they only group.
    fn styled(&mut self, font: &str) -> Option<Kind> {
        if let Some(units) = self.compound_unit(font) {
            return Some(units);
        }
        let before = self.rest;
        let inside = self.braced().unwrap_or("{");
        let word = inside.trim_matches([' ', '~']).trim_start_matches("\\,").replace("\\_", "_");
        if word.is_empty() {
            return self.space();
        }
        if let Some(unit) = Unit::named(&word).filter(|_| word.starts_with('_')) {
            self.has_unit = true;
            return Some(Kind::Unit(unit.name().into()));
        }
        let is_name = word.starts_with(is_letter)
            && word.chars().all(|c| is_letter(c) || c.is_ascii_digit() || c == '_');
        let is_operator = matches!(font, "operatorname" | "mathop");
        let is_upright = matches!(font, "mathrm" | "text" | "textrm" | "mbox" | "textnormal");
        let is_word = is_operator || is_upright || matches!(font, "mathit" | "textit");
        let is_differential = is_upright && matches!(word.as_bytes(), [b'd', b't'..=b'z']);
        if !is_name || !is_word || is_differential || inside.replace("\\_", "").contains('_') {
            if is_upright && inside != "{" {
                self.upright_end = self.at();
                self.is_spaced |= inside.starts_with([' ', '~']);
            }
            self.rest = before;
            return None;
        }
        let unit = self.unit(&word, inside.starts_with([' ', '~', '\\'])).filter(|_| is_upright);
        self.has_unit |= unit.is_some();
        let known = || {
            commands::word(&word).or(unit).or_else(|| commands::operator(&word).map(Kind::Function))
        };
        Some(match (is_operator || is_upright).then(known).flatten() {
            Some(known) => known,
            None if is_operator => Kind::Operator(word.into()),
            None => match word.parse() {
                Ok(letter) => Kind::Letter(letter),
                Err(_) => Kind::Word(word.into()),
            },
        })
    }

    /// `\mathrm{kg\,m}`, and `\text{ m/s}^2`, whose exponent is that of the last unit.
    fn compound_unit(&mut self, font: &str) -> Option<Kind> {
        let before = |count: usize| self.tokens.iter().rev().nth(count).map(|token| &token.kind);
        let is_script = (0..2).any(|count| {
            matches!(before(count), Some(Kind::Mark('_' | '^')))
                && (count == 0 || before(0) == Some(&Kind::Open(Fence::Group)))
        });
        let inside =
            self.rest.trim_start().strip_prefix('{').filter(|_| is_font(font) && !is_script)?;
        let mut cursor = Cursor::new(self.text, self.end - inside.len()).within(1, false);
        let is_set_off = self.is_spaced
            || self.has_unit
            || inside.starts_with([' ', '~', '\\'])
            || matches!(before(0), Some(Kind::Digit(_)));
        let units = suffixes::compound_unit(&mut cursor, is_set_off)?;
        (self.rest, self.has_unit) = (cursor.rest(), true);
        Some(Kind::Suffix(units.into()))
    }

    /// A word among others in an upright font. Prose is not read.
    fn upright_word(&mut self, first: char) -> Kind {
        let (others, after) = self.rest.split_at(self.rest.find(|c| !is_letter(c)).unwrap_or(0));
        if first == 'd' && matches!(others.as_bytes(), [b't'..=b'z']) {
            return Kind::Letter(first);
        }
        self.rest = after;
        let word = format!("{first}{others}");
        let follows_number = self
            .tokens
            .iter()
            .rev()
            .nth(1)
            .is_some_and(|token| matches!(token.kind, Kind::Digit(_)));
        let unit = self
            .unit(&word, follows_number || self.tokens.last().is_some_and(|last| last.is_spaced));
        self.has_unit |= unit.is_some();
        let known = unit.or_else(|| commands::operator(&word).map(Kind::Function));
        known.unwrap_or(if others.is_empty() { Kind::Letter(first) } else { Kind::Unreadable })
    }

    /// An upright name is a unit after a number, a space or another unit, but not as a script.
    fn unit(&self, word: &str, starts_with_space: bool) -> Option<Kind> {
        let mut before = self.tokens.iter().rev().map(|token| &token.kind);
        let last = before.next();
        let is_script = |kind| matches!(kind, Some(&Kind::Mark('_' | '^')));
        let is_script = is_script(last)
            || (last == Some(&Kind::Open(Fence::Group)) && is_script(before.next()));
        let is_set_off = self.is_spaced || starts_with_space || self.has_unit;
        let is_call = word == "min"
            && ["(", "\\left", "\\{"].iter().any(|opener| self.rest.starts_with(opener));
        let is_unit = (is_set_off || matches!(last, Some(Kind::Digit(_))))
            && (self.is_spaced || !is_script)
            && !is_call;
        Unit::named(word).filter(|_| is_unit).map(|unit| Kind::Unit(unit.name().into()))
    }
}
