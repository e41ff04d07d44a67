//! Number literals: their extent and their exact value.

use simplify_expr::{Arena, Expr, Head};
use simplify_number::{Integer, Rational, work};

const GROUP_SEPARATORS: [char; 3] = ['_', '\u{2009}', '\u{202f}'];

/// Beyond this exponent the power of ten is left for the passes, which can keep it symbolic.
const MOST_COMPUTED_EXPONENT: i64 = 10_000;

/// The length of the literal at the start of `text`.
pub(super) fn length(text: &str) -> usize {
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

/// The value of a literal that [`length`] has delimited. `None` also if the request is halted.
pub(super) fn value<'a>(literal: &str, arena: &Arena<'a>) -> Option<Expr<'a>> {
    let bits = literal.len() as u64 * 10 / 3;
    if bits > 128 {
        let whole = literal.trim_start_matches('0');
        if whole.bytes().all(|byte| byte.is_ascii_digit()) {
            // The arena judges a number near the limit, by its bits.
            arena
                .fuel()
                .limit("digits", whole.len(), arena.limits().digits.saturating_add(2))
                .ok()?;
        }
        // A fraction is also brought to lowest terms.
        let cancelling = if literal.contains('.') { work::gcd(bits, bits) } else { 0 };
        arena.fuel().burn(work::conversion(bits) + cancelling).ok()?;
    }
    if let Some(whole) = Integer::from_digits(literal) {
        return Some(arena.number(whole.into()));
    }
    let (mantissa, exponent) = literal.split_once(['e', 'E']).unwrap_or((literal, "0"));
    let places = mantissa.split_once('.').map_or(0, |(_, fraction)| digits(fraction).count());
    let mantissa = times_power_of_ten(integer(mantissa)?.into(), -i64::try_from(places).ok()?);
    let (is_negative, size) = (exponent.starts_with('-'), integer(exponent)?);
    if let Some(size) = size.to_i64().filter(|size| *size <= MOST_COMPUTED_EXPONENT) {
        let exponent = if is_negative { -size } else { size };
        arena.fuel().charge(work::product(size as u64 * 2, size as u64 * 2 + bits));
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
