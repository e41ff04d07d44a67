//! Cuts a text into tokens, one at a time.

use simplify_units::Unit;

use simplify_expr::Signs;

use super::fold::{LOWER, RAISE};
use super::{bars, literal};
use crate::Span;
use crate::characters::is_letter;
use crate::spans::Place;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    Square,
    Curly,
    Bar,
    /// `‖`
    DoubleBar,
    Floor,
    Ceiling,
    Angle,
    /// Around a superscript.
    Raised,
}

impl Bracket {
    pub fn closer(self) -> char {
        match self {
            Bracket::Round => ')',
            Bracket::Square => ']',
            Bracket::Curly => '}',
            Bracket::Bar => '|',
            Bracket::DoubleBar => '‖',
            Bracket::Floor => '⌋',
            Bracket::Ceiling => '⌉',
            Bracket::Angle => '⟩',
            Bracket::Raised => ')',
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Number,
    Name,
    /// `_km`, or a degree sign.
    Unit,
    Plus,
    Minus,
    Star,
    Slash,
    Caret,
    Bang,
    /// `√`, `∛` or `∜`, with its index.
    Radical(u8),
    /// `∈`, or with `false`, `∉`.
    Member(bool),
    /// `ℤ`
    Integers,
    /// `ℝ`
    Reals,
    /// `∅`
    EmptySet,
    Union,
    Intersection,
    Without,
    /// `±`, or with `false`, `∓`.
    EitherSign(bool),
    Percent,
    /// With the classes of the difference of the sides for which it holds.
    Comparison(Signs),
    And,
    Or,
    Xor,
    Not,
    Where,
    Open(Bracket),
    Close(Bracket),
    Comma,
    Semicolon,
    Arrow,
    Define,
    /// A character that begins no token. No rule takes it, so it ends the reading.
    Unreadable,
    End,
}

impl Kind {
    /// Whether it can begin a factor that follows another with no sign between them.
    pub fn starts_factor(self) -> bool {
        matches!(self, Kind::Number | Kind::Name | Kind::Unit | Kind::Open(_) | Kind::Radical(_))
    }

    pub fn ends_factor(self) -> bool {
        matches!(self, Kind::Number | Kind::Name | Kind::Unit | Kind::Close(_) | Kind::Bang)
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub place: Place,
}

impl Token {
    pub fn text(self, whole: &str) -> &str {
        &whole[self.span().range()]
    }

    pub fn span(self) -> Span {
        self.place.span()
    }
}

/// The tokens of a text. After the last come any number of [`Kind::End`].
pub(super) struct Lexer<'t> {
    text: &'t str,
    /// The end of the last token.
    at: usize,
    /// For each `|` still to come, whether it closes. They are paired when the first is met.
    bars: Option<std::vec::IntoIter<bool>>,
    /// Norms do not nest, so each second `‖` closes.
    is_in_norm: bool,
}

impl<'t> Lexer<'t> {
    /// The text must be a folded one.
    pub fn new(text: &'t str) -> Self {
        Self { text, at: 0, bars: None, is_in_norm: false }
    }

    /// The tokens before the end.
    pub fn tokens(mut self) -> impl Iterator<Item = Token> {
        std::iter::from_fn(move || Some(self.next()).filter(|token| token.kind != Kind::End))
    }

    pub fn next(&mut self) -> Token {
        let mut token = self.peek();
        if let Kind::Open(bar @ (Bracket::Bar | Bracket::DoubleBar)) = token.kind
            && self.does_bar_close(bar)
        {
            token.kind = Kind::Close(bar);
        }
        self.at = token.span().end;
        token
    }

    fn does_bar_close(&mut self, bar: Bracket) -> bool {
        if bar == Bracket::DoubleBar {
            self.is_in_norm = !self.is_in_norm;
            return !self.is_in_norm;
        }
        let pair = || {
            let unpaired = Self { bars: Some(Default::default()), ..Self::new(self.text) };
            bars::closers(&unpaired.tokens().map(|token| token.kind).collect::<Vec<_>>())
        };
        self.bars.get_or_insert_with(|| pair().into_iter()).next() == Some(true)
    }

    /// The next token, with any bar as an opener.
    pub fn peek(&self) -> Token {
        let rest = &self.text[self.at..];
        let rest = match rest.as_bytes() {
            [] | [b'!'..=b'~', ..] => rest,
            [b' ', b'!'..=b'~', ..] => &rest[1..],
            _ => rest.trim_start(),
        };
        let start = if rest.is_empty() { self.at } else { self.text.len() - rest.len() };
        let (kind, length) = token(rest);
        Token { kind, place: Place::of(start..start + length) }
    }
}

/// The kind and the length of the token at the start of `rest`.
fn token(rest: &str) -> (Kind, usize) {
    let Some(first) = rest.chars().next() else { return (Kind::End, 0) };
    match rest.as_bytes() {
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => (Kind::Number, literal::length(rest)),
        [b'a'..=b'z' | b'A'..=b'Z', ..] => word(rest),
        [b'-', b'>', ..] => (Kind::Arrow, 2),
        [b'*', b'*', ..] => (Kind::Caret, 2),
        // `n!==1` can only be a factorial and `==`.
        [b'!', b'=', b'=', ..] => (Kind::Bang, 1),
        [b'!', b'=', ..] | [b'<', b'>', ..] => (Kind::Comparison(Signs::NONZERO), 2),
        [b'<', b'=', ..] => (Kind::Comparison(Signs::NONPOSITIVE), 2),
        [b'>', b'=', ..] => (Kind::Comparison(Signs::NONNEGATIVE), 2),
        [b'=', b'=', ..] => (Kind::Comparison(Signs::ZERO), 2),
        [b':', b'=', ..] => (Kind::Define, 2),
        [b'&', b'&', ..] => (Kind::And, 2),
        _ if !first.is_ascii() && is_letter(first) => word(rest),
        _ if matches!(first, '_' | '°') => unit(rest),
        _ => (sign(first), first.len_utf8()),
    }
}

fn sign(c: char) -> Kind {
    match c {
        '(' => Kind::Open(Bracket::Round),
        ')' => Kind::Close(Bracket::Round),
        '+' => Kind::Plus,
        '-' => Kind::Minus,
        '*' => Kind::Star,
        '/' => Kind::Slash,
        '^' => Kind::Caret,
        ',' => Kind::Comma,
        '!' => Kind::Bang,
        '<' => Kind::Comparison(Signs::NEGATIVE),
        '>' => Kind::Comparison(Signs::POSITIVE),
        '=' => Kind::Comparison(Signs::ZERO),
        '[' => Kind::Open(Bracket::Square),
        ']' => Kind::Close(Bracket::Square),
        '{' => Kind::Open(Bracket::Curly),
        '}' => Kind::Close(Bracket::Curly),
        '|' => Kind::Open(Bracket::Bar),
        ';' => Kind::Semicolon,
        'π' | '∞' => Kind::Name,
        '→' => Kind::Arrow,
        '√' => Kind::Radical(2),
        '∛' => Kind::Radical(3),
        '∜' => Kind::Radical(4),
        '∧' => Kind::And,
        '∨' => Kind::Or,
        '⊻' | '⊕' => Kind::Xor,
        '¬' => Kind::Not,
        '∈' | '∊' => Kind::Member(true),
        '∉' => Kind::Member(false),
        'ℤ' => Kind::Integers,
        'ℝ' => Kind::Reals,
        '∅' => Kind::EmptySet,
        '∪' => Kind::Union,
        '∩' => Kind::Intersection,
        '∖' => Kind::Without,
        '±' => Kind::EitherSign(true),
        '∓' => Kind::EitherSign(false),
        '%' => Kind::Percent,
        '⟨' => Kind::Open(Bracket::Angle),
        '⟩' => Kind::Close(Bracket::Angle),
        '‖' => Kind::Open(Bracket::DoubleBar),
        '⌊' => Kind::Open(Bracket::Floor),
        '⌋' => Kind::Close(Bracket::Floor),
        '⌈' => Kind::Open(Bracket::Ceiling),
        '⌉' => Kind::Close(Bracket::Ceiling),
        RAISE => Kind::Open(Bracket::Raised),
        LOWER => Kind::Close(Bracket::Raised),
        _ => Kind::Unreadable,
    }
}

fn word(rest: &str) -> (Kind, usize) {
    let length = word_length(rest);
    let kind = match &rest[..length] {
        "and" => Kind::And,
        "or" => Kind::Or,
        "xor" => Kind::Xor,
        "not" => Kind::Not,
        "where" => Kind::Where,
        _ => Kind::Name,
    };
    (kind, length)
}

fn word_length(rest: &str) -> usize {
    let is_inside =
        |c: char| c.is_ascii_alphanumeric() || c == '_' || (!c.is_ascii() && is_letter(c));
    let ascii =
        rest.bytes().take_while(|byte| byte.is_ascii_alphanumeric() || *byte == b'_').count();
    match rest.as_bytes().get(ascii) {
        Some(0x80..) => rest.find(|c| !is_inside(c)).unwrap_or(rest.len()),
        _ => ascii,
    }
}

/// A degree sign needs no underscore, and takes only the letter of a thermometer.
fn unit(rest: &str) -> (Kind, usize) {
    let name = rest.strip_prefix('_').unwrap_or(rest);
    let after = match name.strip_prefix('°') {
        Some(scale) => scale.strip_prefix(['C', 'F']).unwrap_or(scale),
        None => name.trim_start_matches(is_letter),
    };
    // A constant may end in a zero, as `_mu0` does.
    let ends_name = |beyond: &&str| {
        !beyond.starts_with(|c: char| c.is_ascii_digit() || c == '.')
            && Unit::named(&rest[..rest.len() - beyond.len()]).is_some()
    };
    let after = after.strip_prefix('0').filter(ends_name).unwrap_or(after);
    (if after.len() < name.len() { Kind::Unit } else { Kind::Unreadable }, rest.len() - after.len())
}
