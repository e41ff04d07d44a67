//! Cuts a text into tokens.

use simplify_expr::Head;

use super::{bars, literal};
use crate::spans::Place;
use crate::{ReadError, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    Square,
    Curly,
    Bar,
}

impl Bracket {
    pub fn closer(self) -> char {
        match self {
            Bracket::Round => ')',
            Bracket::Square => ']',
            Bracket::Curly => '}',
            Bracket::Bar => '|',
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Number,
    Name,
    Plus,
    Minus,
    Star,
    Slash,
    Caret,
    Bang,
    Comparison(Head),
    /// `and`, `or`, `xor`, `not` or `where`.
    Keyword(Head),
    Open(Bracket),
    Close(Bracket),
    Comma,
    Define,
    End,
}

impl Kind {
    /// Whether it can begin a factor that follows another with no sign between them.
    pub fn starts_factor(self) -> bool {
        matches!(self, Kind::Number | Kind::Name | Kind::Open(_))
    }

    pub fn ends_factor(self) -> bool {
        matches!(self, Kind::Number | Kind::Name | Kind::Close(_) | Kind::Bang)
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

/// All the tokens. The last is [`Kind::End`], which stands right after the one before it.
pub(super) fn tokens(text: &str) -> Result<Vec<Token>, ReadError> {
    if u32::try_from(text.len()).is_err() {
        return Err(ReadError::limit("the text is 4 GiB or longer", Span::default(), "from here"));
    }
    let mut tokens = Vec::with_capacity(text.len() / 2 + 8);
    let (mut at, mut has_bars) = (0, false);
    while let Some(first) = text[at..].chars().next() {
        if first.is_whitespace() {
            at += first.len_utf8();
            continue;
        }
        let rest = &text[at..];
        let (kind, length) = token(first, rest).ok_or_else(|| unreadable(first, rest, at))?;
        has_bars |= first == '|';
        tokens.push(Token { kind, place: Place { start: at as u32, end: (at + length) as u32 } });
        at += length;
    }
    let end = tokens.last().map_or(0, |last| last.place.end);
    tokens.push(Token { kind: Kind::End, place: Place { start: end, end } });
    if has_bars {
        bars::mark_closers(&mut tokens);
    }
    Ok(tokens)
}

/// The kind and the length of the token at the start of `rest`.
#[inline]
fn token(first: char, rest: &str) -> Option<(Kind, usize)> {
    Some(match rest.as_bytes() {
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => (Kind::Number, literal::length(rest)),
        [b'+', ..] => (Kind::Plus, 1),
        [b'-', b'>', ..] => return None,
        [b'-', ..] => (Kind::Minus, 1),
        [b'*', b'*', ..] => (Kind::Caret, 2),
        [b'*', ..] => (Kind::Star, 1),
        [b'/', ..] => (Kind::Slash, 1),
        [b'^', ..] => (Kind::Caret, 1),
        // `n!==1` can only be a factorial and `==`.
        [b'!', b'=', b'=', ..] => (Kind::Bang, 1),
        [b'!', b'=', ..] => (Kind::Comparison(Head::NotEqual), 2),
        [b'!', ..] => (Kind::Bang, 1),
        [b'<', b'=', ..] => (Kind::Comparison(Head::LessEq), 2),
        [b'<', ..] => (Kind::Comparison(Head::Less), 1),
        [b'>', b'=', ..] => (Kind::Comparison(Head::GreaterEq), 2),
        [b'>', ..] => (Kind::Comparison(Head::Greater), 1),
        [b'=', b'=', ..] => (Kind::Comparison(Head::Equal), 2),
        [b'=', ..] => (Kind::Comparison(Head::Equal), 1),
        [b':', b'=', ..] => (Kind::Define, 2),
        [b'(', ..] => (Kind::Open(Bracket::Round), 1),
        [b')', ..] => (Kind::Close(Bracket::Round), 1),
        [b'[', ..] => (Kind::Open(Bracket::Square), 1),
        [b']', ..] => (Kind::Close(Bracket::Square), 1),
        [b'{', ..] => (Kind::Open(Bracket::Curly), 1),
        [b'}', ..] => (Kind::Close(Bracket::Curly), 1),
        [b'|', ..] => (Kind::Open(Bracket::Bar), 1),
        [b',', ..] => (Kind::Comma, 1),
        _ if first == 'π' => (Kind::Name, first.len_utf8()),
        _ if is_letter(first) => word(rest),
        _ => return None,
    })
}

fn word(rest: &str) -> (Kind, usize) {
    let is_inside = |c: char| is_letter(c) || c.is_ascii_digit() || c == '_';
    let length = rest.find(|c| !is_inside(c)).unwrap_or(rest.len());
    let kind = match &rest[..length] {
        "and" => Kind::Keyword(Head::And),
        "or" => Kind::Keyword(Head::Or),
        "xor" => Kind::Keyword(Head::Xor),
        "not" => Kind::Keyword(Head::Not),
        "where" => Kind::Keyword(Head::Where),
        _ => Kind::Name,
    };
    (kind, length)
}

/// Unicode counts `π` and the raised and lowered letters as letters, but `πr` and `xⁿ` are no names.
#[inline]
fn is_letter(c: char) -> bool {
    c.is_alphabetic()
        && !matches!(c, 'π' | '\u{2b0}'..='\u{2ff}' | '\u{1d2c}'..='\u{1dbf}' | '\u{2070}'..='\u{209f}')
}

#[cold]
fn unreadable(first: char, rest: &str, start: usize) -> ReadError {
    let span = |length: usize| Span { start, end: start + length };
    if rest.starts_with("->") {
        return ReadError::unsupported("unit conversion with `->` is", span(2));
    }
    if let Some(after) = rest.strip_prefix('_') {
        let unit = after.find(|c| !is_letter(c) && c != '°').unwrap_or(after.len());
        if unit > 0 {
            return ReadError::unsupported("units are", span(1 + unit));
        }
    }
    let shown = match first {
        _ if first.is_ascii_graphic() => first.to_string(),
        _ => first.escape_debug().to_string(),
    };
    let message = format!("unexpected character `{shown}`");
    let error = ReadError::syntax(message, span(first.len_utf8()), "not part of the language");
    match first {
        '&' => error.with_help("join conditions with `and`"),
        '%' => error.with_help("write a remainder as `rem(a, b)`, and a percentage as `p/100`"),
        _ => error,
    }
}
