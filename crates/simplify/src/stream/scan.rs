//! Tells, a character at a time, which signs separate the terms of a sum.
//!
//! It follows just enough of the grammar for that. A text that is not in the language may be cut
//! anywhere: the reader then refuses one of the pieces.

use simplify_syntax::{is_invisible, is_letter, usual};

/// The bytes after a character that decide what it means.
pub(super) const LOOKAHEAD: usize = 12;

/// What a character means for the sum.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mark {
    None,
    Plus,
    Minus,
    /// A factor that only a line break separates from the one before.
    JoinedLine,
    /// Python's `if`, which binds more loosely than a sum.
    Conditional,
}

/// The name or number that the last character was part of.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Token {
    #[default]
    Other,
    Name,
    Mantissa,
    /// An `e` after a mantissa.
    ExponentMark,
    Exponent,
}

#[derive(Default)]
pub(super) struct Scanner {
    is_python: bool,
    depth: usize,
    /// The bars that are open outside all brackets.
    bars: usize,
    is_in_norm: bool,
    is_in_conditions: bool,
    follows_factor: bool,
    follows_line_break: bool,
    token: Token,
}

/// The character at the start of some bytes, in its usual form, and its length.
pub(super) fn first_character(bytes: &[u8]) -> (char, usize) {
    if let Some(&ascii) = bytes.first().filter(|byte| byte.is_ascii()) {
        return (ascii.into(), 1);
    }
    let chunk = bytes[..bytes.len().min(4)].utf8_chunks().next();
    let first = chunk.and_then(|chunk| chunk.valid().chars().next());
    first.map_or((char::REPLACEMENT_CHARACTER, 1), |c| (usual(c), c.len_utf8()))
}

fn is_inside_name(c: char) -> bool {
    c.is_ascii_digit() || c == '_' || is_letter(c)
}

impl Scanner {
    pub fn new(is_python: bool) -> Self {
        Self { is_python, ..Self::default() }
    }

    /// Whether a bracket or a bar is open.
    pub fn is_enclosed(&self) -> bool {
        self.depth > 0 || self.bars > 0 || self.is_in_norm
    }

    fn is_at_top(&self) -> bool {
        !self.is_enclosed() && !self.is_in_conditions
    }

    /// Takes one character, given what follows it.
    pub fn step(&mut self, c: char, rest: &[u8]) -> Mark {
        use Token::*;
        self.token = match (self.token, c) {
            (Mantissa, '0'..='9' | '.' | '_') => Mantissa,
            (Mantissa, 'e' | 'E' | 'ᴇ' | '⏨') => ExponentMark,
            (ExponentMark | Exponent, '0'..='9') => Exponent,
            (ExponentMark, '+' | '-') if first_character(rest).0.is_ascii_digit() => Exponent,
            (Name | ExponentMark, _) if is_inside_name(c) => Name,
            (token, _) if !c.is_ascii() && is_invisible(c) => token,
            _ => return self.begin_token(c, rest),
        };
        Mark::None
    }

    fn begin_token(&mut self, c: char, rest: &[u8]) -> Mark {
        self.token = Token::Other;
        if c.is_whitespace() {
            self.follows_line_break |= matches!(c, '\n' | '\r');
            return Mark::None;
        }
        let continues_term = self.follows_factor && self.is_at_top();
        let follows_line_break = std::mem::take(&mut self.follows_line_break);
        let factor =
            if continues_term && follows_line_break { Mark::JoinedLine } else { Mark::None };
        let is_word_ending_in = |end: &str| {
            rest.strip_prefix(end.as_bytes())
                .is_some_and(|after| !is_inside_name(first_character(after).0))
        };
        let (mark, ends_factor) = match c {
            '+' if continues_term => (Mark::Plus, false),
            '-' if continues_term && first_character(rest).0 != '>' => (Mark::Minus, false),
            '+' | '-' | '*' | '/' | '^' | ',' | ';' | '<' | '>' | '=' | '%' | '@' | '&' | '~'
            | '⁄' => (Mark::None, false),
            '0'..='9' | '.' => {
                self.token = Token::Mantissa;
                (factor, true)
            }
            '(' | '[' | '{' | '⌊' | '⌈' => {
                self.depth += 1;
                (factor, false)
            }
            ')' | ']' | '}' | '⌋' | '⌉' => {
                self.depth = self.depth.saturating_sub(1);
                (Mark::None, true)
            }
            '|' | '‖' if self.is_python || self.depth > 0 => (Mark::None, false),
            '|' if self.follows_factor && self.bars > 0 => {
                self.bars -= 1;
                (Mark::None, true)
            }
            '|' => {
                self.bars += 1;
                (factor, false)
            }
            '‖' => {
                self.is_in_norm = !self.is_in_norm;
                (factor, !self.is_in_norm)
            }
            '√' | '∛' | '∜' => (factor, false),
            'w' if continues_term && is_word_ending_in("here") => {
                self.is_in_conditions = true;
                (Mark::None, false)
            }
            'i' if continues_term && self.is_python && is_word_ending_in("f") => {
                (Mark::Conditional, false)
            }
            _ => {
                self.token = if is_inside_name(c) { Token::Name } else { Token::Other };
                (factor, true)
            }
        };
        self.follows_factor = ends_factor;
        mark
    }
}
