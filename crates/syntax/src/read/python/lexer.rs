//! Cuts Python into tokens.

use std::ops::Range;

use crate::characters::is_letter;
use crate::read::literal;
use crate::spans::Place;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Number,
    /// A number with its `j`.
    Imaginary,
    Name,
    /// With its quotes.
    String,
    /// An operator, a bracket, a keyword, or a character that Python does not have.
    Mark,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'t> {
    pub kind: Kind,
    pub text: &'t str,
    pub place: Place,
}

const PAIRS: [&str; 6] = ["**", "//", "<=", ">=", "==", "!="];
const KEYWORDS: [&str; 7] = ["and", "or", "not", "if", "else", "for", "in"];

/// The first token in a stretch of `text`.
pub(super) fn token(text: &str, stretch: Range<usize>) -> Token<'_> {
    let rest = text[stretch.clone()].trim_start();
    let start = if rest.is_empty() { stretch.start } else { stretch.end - rest.len() };
    let (kind, length) = kind_and_length(rest);
    Token { kind, text: &rest[..length], place: Place::of(start..start + length) }
}

fn kind_and_length(rest: &str) -> (Kind, usize) {
    let Some(first) = rest.chars().next() else { return (Kind::End, 0) };
    match rest.as_bytes() {
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => match literal::length(rest) {
            length if rest[length..].starts_with(['j', 'J']) => (Kind::Imaginary, length + 1),
            length => (Kind::Number, length),
        },
        [b'\'' | b'"', ..] => {
            rest[1..].find(first).map_or((Kind::Mark, 1), |length| (Kind::String, length + 2))
        }
        _ if first == 'π' => (Kind::Name, first.len_utf8()),
        _ if is_letter(first) || first == '_' => {
            let is_inside = |c: char| is_letter(c) || c.is_ascii_digit() || c == '_';
            let length = rest.find(|c| !is_inside(c)).unwrap_or(rest.len());
            (if KEYWORDS.contains(&&rest[..length]) { Kind::Mark } else { Kind::Name }, length)
        }
        _ if PAIRS.iter().any(|pair| rest.starts_with(pair)) => (Kind::Mark, 2),
        _ => (Kind::Mark, first.len_utf8()),
    }
}
