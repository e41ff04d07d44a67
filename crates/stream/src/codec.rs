//! Numbers as few bytes. Each `take` undoes a `put`, and gives `None` for anything else.

use num_bigint::BigInt;
use simplify_number::{Integer, Rational};

/// The integers from `-NEAR` to below `NEAR` take one byte.
const NEAR: i64 = 120;

const SMALL_INTEGER: u8 = 0;
const SMALL_FRACTION: u8 = 1;
const LARGE: u8 = 2;

/// Appends an integer, so that the bytes of two compare as the integers do.
pub fn put_integer(bytes: &mut Vec<u8>, n: i64) {
    if (-NEAR..NEAR).contains(&n) {
        return bytes.push((n + 128) as u8);
    }
    let length = 8 - (if n < 0 { !n } else { n }).leading_zeros() as u8 / 8;
    bytes.push(if n < 0 { 8 - length } else { 247 + length });
    bytes.extend((0..length).rev().map(|place| (n >> (8 * place)) as u8));
}

/// Takes an integer from the front.
pub fn take_integer(bytes: &mut &[u8]) -> Option<i64> {
    let (length, sign) = match *bytes.split_off_first()? {
        first @ ..8 => (8 - first, -1),
        first @ 248.. => (first - 247, 0),
        first => return Some(i64::from(first) - 128),
    };
    let digits = bytes.split_off(..usize::from(length))?;
    Some(digits.iter().fold(sign, |n, &digit| n << 8 | i64::from(digit)))
}

/// Appends a count.
pub fn put_count(bytes: &mut Vec<u8>, count: usize) {
    put_integer(bytes, count as i64);
}

/// Takes a count from the front.
pub fn take_count(bytes: &mut &[u8]) -> Option<usize> {
    take_integer(bytes)?.try_into().ok()
}

/// Appends bytes after their count.
pub fn put_bytes(bytes: &mut Vec<u8>, more: &[u8]) {
    put_count(bytes, more.len());
    bytes.extend_from_slice(more);
}

/// Takes counted bytes from the front.
pub fn take_bytes<'b>(bytes: &mut &'b [u8]) -> Option<&'b [u8]> {
    let count = take_count(bytes)?;
    bytes.split_off(..count)
}

/// Appends a rational. Equal rationals give equal bytes.
pub fn put_rational(bytes: &mut Vec<u8>, value: &Rational) {
    match value.to_small() {
        Some((n, 1)) => {
            bytes.push(SMALL_INTEGER);
            put_integer(bytes, n);
        }
        Some((p, q)) => {
            bytes.push(SMALL_FRACTION);
            put_integer(bytes, p);
            put_integer(bytes, q);
        }
        None => {
            bytes.push(LARGE);
            for part in [value.numerator(), value.denominator()] {
                put_bytes(bytes, &part.to_big().to_signed_bytes_le());
            }
        }
    }
}

/// Takes a rational from the front.
pub fn take_rational(bytes: &mut &[u8]) -> Option<Rational> {
    let large = |bytes: &mut &[u8]| Some(BigInt::from_signed_bytes_le(take_bytes(bytes)?).into());
    let (p, q): (Integer, Integer) = match *bytes.split_off_first()? {
        SMALL_INTEGER => return take_integer(bytes).map(Rational::from),
        SMALL_FRACTION => (take_integer(bytes)?.into(), take_integer(bytes)?.into()),
        LARGE => (large(bytes)?, large(bytes)?),
        _ => return None,
    };
    (!q.is_zero()).then(|| Rational::new(p, q))
}
