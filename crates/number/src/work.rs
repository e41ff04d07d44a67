//! What arithmetic on big numbers takes, in units of [`Fuel`]. The operators pay
//! nothing themselves, so whoever may meet huge numbers burns one of these estimates first.

use crate::{Fuel, Halt, Rational};

/// What an operation on big numbers takes before it has looked at a word.
const OVERHEAD: u64 = 60;

fn words(bits: u64) -> u64 {
    bits / 64 + 1
}

/// Multiplying numbers of so many bits: about `n^1.5` for each square of `n` words.
pub fn product(left_bits: u64, right_bits: u64) -> u64 {
    let (short, long) = (words(left_bits.min(right_bits)), words(left_bits.max(right_bits)));
    long.saturating_mul(short.min(12 * short.isqrt())).saturating_add(OVERHEAD)
}

/// A long division, which is quadratic.
pub fn division(quotient_bits: u64, divisor_bits: u64) -> u64 {
    (words(quotient_bits) + 1).saturating_mul(words(divisor_bits) + 1).saturating_add(OVERHEAD)
}

/// A greatest common divisor, which is as much as a few divisions.
pub fn gcd(left_bits: u64, right_bits: u64) -> u64 {
    division(left_bits + right_bits, left_bits.min(right_bits))
}

/// A function such as `exp` at one point, whose series takes a product for every few bits.
pub fn series(bits: u64) -> u64 {
    10_000 + 40 * bits + product(bits, bits * (bits / 8))
}

impl Fuel {
    /// `a + b`, paid for first.
    pub fn add(&self, a: &Rational, b: &Rational) -> Result<Rational, Halt> {
        if a.to_small().is_none() || b.to_small().is_none() {
            let ([p, q], [r, s]) = (a.bits_of_parts(), b.bits_of_parts());
            self.burn(2 * gcd(q, s) + product(p, s) + product(r, q) + product(q, s))?;
        }
        Ok(a + b)
    }

    /// `a * b`, paid for first.
    pub fn mul(&self, a: &Rational, b: &Rational) -> Result<Rational, Halt> {
        if a.to_small().is_none() || b.to_small().is_none() {
            let ([p, q], [r, s]) = (a.bits_of_parts(), b.bits_of_parts());
            let cancelling = if q.max(s) > 1 { gcd(p, s) + gcd(r, q) } else { 0 };
            self.burn(cancelling + product(p, r) + product(q, s))?;
        }
        Ok(a * b)
    }
}
