//! Number literals: their extent and their exact value.

use simplify_expr::{Arena, Expr, Head};
use simplify_number::{Integer, Rational};

const GROUP_SEPARATORS: [char; 3] = ['_', '\u{2009}', '\u{202f}'];

/// Beyond this exponent the power of ten is left for the passes, which can keep it symbolic.
const MOST_COMPUTED_EXPONENT: i64 = 10_000;

/// The value and the length of the literal at the start of `text`, if it is a few digits with at
/// most a point among them.
#[inline]
pub(super) fn leading_short<'a>(text: &str, arena: &Arena<'a>) -> Option<(Expr<'a>, usize)> {
    let bytes = text.as_bytes();
    let (whole, point) = leading_digits(bytes, 0, 0)?;
    if !may_go_on(bytes.get(point)) {
        return Some((arena.int(whole), point));
    }
    let (mantissa, end) =
        leading_digits(bytes, whole, point + 1).filter(|_| bytes[point] == b'.')?;
    let places = (!may_go_on(bytes.get(end))).then_some(end - point - 1)?;
    Some((arena.ratio(mantissa, 10_i64.pow(places as u32)), end))
}

/// `value` with the digits from `at` after it, and where they end, if that is soon.
#[inline]
fn leading_digits(bytes: &[u8], mut value: i64, mut at: usize) -> Option<(i64, usize)> {
    const MOST_BYTES: usize = 18;
    while let Some(digit @ b'0'..=b'9') = bytes.get(at) {
        (at < MOST_BYTES).then_some(())?;
        (value, at) = (10 * value + i64::from(digit - b'0'), at + 1);
    }
    Some((value, at))
}

/// Whether this byte, after digits, may belong to their literal.
#[inline]
fn may_go_on(byte: Option<&u8>) -> bool {
    matches!(byte, Some(b'.' | b'e' | b'E' | b'_' | 0x80..))
}

/// The length of the literal at the start of `text`.
#[inline]
pub(super) fn length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let digits = bytes.iter().take_while(|byte| byte.is_ascii_digit()).count();
    if may_go_on(bytes.get(digits)) { length_of_any(text) } else { digits }
}

#[inline(never)]
fn length_of_any(text: &str) -> usize {
    let bytes = text.as_bytes();
    let mut end = digits_end(text, 0);
    if bytes.get(end) == Some(&b'.') {
        end = digits_end(text, end + 1);
    }
    // An `e` that no digit follows is the constant, or the start of a name.
    match bytes[end..] {
        [b'e' | b'E', b'0'..=b'9', ..] => digits_end(text, end + 1),
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => digits_end(text, end + 2),
        _ => end,
    }
}

/// Where the digits from `start` end. A separator counts only between two digits.
#[inline]
fn digits_end(text: &str, start: usize) -> usize {
    let mut end = start;
    loop {
        end += text.as_bytes()[end..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        if !matches!(text.as_bytes().get(end), Some(b'_' | 0x80..)) {
            return end;
        }
        match text[end..].strip_prefix(GROUP_SEPARATORS) {
            Some(next) if end > start && next.starts_with(|c: char| c.is_ascii_digit()) => {
                end = text.len() - next.len();
            }
            _ => return end,
        }
    }
}

/// The value of a literal that [`length`] has delimited.
pub(super) fn value<'a>(literal: &str, arena: &Arena<'a>) -> Option<Expr<'a>> {
    match leading_short(literal, arena) {
        Some((short, length)) if length == literal.len() => Some(short),
        _ => general_value(literal, arena),
    }
}

#[cold]
fn general_value<'a>(literal: &str, arena: &Arena<'a>) -> Option<Expr<'a>> {
    if let Some(whole) = Integer::from_digits(literal) {
        return Some(arena.number(whole.into()));
    }
    let (mantissa, exponent) = literal.split_once(['e', 'E']).unwrap_or((literal, "0"));
    let places = mantissa.split_once('.').map_or(0, |(_, fraction)| digits(fraction).count());
    let mantissa = times_power_of_ten(integer(mantissa)?.into(), -i64::try_from(places).ok()?);
    let (is_negative, size) = (exponent.starts_with('-'), integer(exponent)?);
    if let Some(size) = size.to_i64().filter(|size| *size <= MOST_COMPUTED_EXPONENT) {
        let exponent = if is_negative { -size } else { size };
        return Some(arena.number(times_power_of_ten(mantissa, exponent)));
    }
    let size = arena.number(size.into());
    let exponent = if is_negative { arena.node(Head::Neg, &[size]) } else { size };
    let power = arena.node(Head::Pow, &[arena.int(10), exponent]);
    Some(arena.node(Head::Mul, &[arena.number(mantissa), power]))
}

fn digits(text: &str) -> impl Iterator<Item = char> {
    text.chars().filter(char::is_ascii_digit)
}

fn integer(text: &str) -> Option<Integer> {
    Integer::from_digits(&digits(text).collect::<String>())
}

fn times_power_of_ten(value: Rational, exponent: i64) -> Rational {
    if exponent == 0 { value } else { &value * &Rational::from(10_i64).pow(exponent) }
}
