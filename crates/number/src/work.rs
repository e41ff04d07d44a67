//! What arithmetic on big numbers takes, in units of [`Fuel`]. The operators pay
//! nothing themselves, so whoever may meet huge numbers burns one of these estimates first.

use crate::{Fuel, Halt, Integer, Rational};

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

/// Converting a number of so many bits to or from its digits.
pub fn conversion(bits: u64) -> u64 {
    product(bits, bits / 2 * 3)
}

/// A function such as `exp` at one point, whose series takes a product for every few bits.
pub fn series(bits: u64) -> u64 {
    10_000 + 40 * bits + product(bits, bits * (bits / 8))
}

/// Arithmetic that is paid for before it is done, for operands that input can make huge.
impl Fuel {
    /// `a + b`.
    pub fn add(&self, a: &Rational, b: &Rational) -> Result<Rational, Halt> {
        self.burn_if_big(a, b, |[p, q], [r, s]| {
            2 * gcd(q, s) + product(p, s) + product(r, q) + product(q, s)
        })?;
        Ok(a + b)
    }

    /// `a * b`.
    pub fn mul(&self, a: &Rational, b: &Rational) -> Result<Rational, Halt> {
        self.burn_if_big(a, b, |[p, q], [r, s]| {
            let cancelling = if q.max(s) > 1 { gcd(p, s) + gcd(r, q) } else { 0 };
            cancelling + product(p, r) + product(q, s)
        })?;
        Ok(a * b)
    }

    /// [`Rational::gcd`].
    pub fn gcd(&self, a: &Rational, b: &Rational) -> Result<Rational, Halt> {
        self.burn_if_big(a, b, |[p, q], [r, s]| {
            gcd(p, r) + gcd(q, s) + product(q, s) + gcd(p.min(r), q + s)
        })?;
        Ok(a.gcd(b))
    }

    /// [`Integer::lcm`].
    pub fn lcm(&self, a: &Integer, b: &Integer) -> Result<Integer, Halt> {
        if a.to_i64().is_none() || b.to_i64().is_none() {
            self.burn(gcd(a.bits(), b.bits()) + product(a.bits(), b.bits()))?;
        }
        Ok(a.lcm(b))
    }

    /// [`Rational::checked_pow`], which a halt refuses too.
    pub fn pow(&self, base: &Rational, exponent: &Integer, most_bits: u64) -> Option<Rational> {
        let bits = exponent.to_i64().and_then(|n| base.bits().checked_mul(n.unsigned_abs()));
        if let Some(bits) = bits.filter(|bits| base.bits() > 1 && (64..=most_bits).contains(bits)) {
            self.burn(product(bits / 2, bits / 2)).ok()?;
        }
        base.checked_pow(exponent, most_bits)
    }

    /// `work` is given the bits of each numerator and denominator.
    fn burn_if_big(
        &self,
        a: &Rational,
        b: &Rational,
        work: impl FnOnce([u64; 2], [u64; 2]) -> u64,
    ) -> Result<(), Halt> {
        match a.to_small().and(b.to_small()) {
            Some(_) => Ok(()),
            None => self.burn(work(a.bits_of_parts(), b.bits_of_parts())),
        }
    }
}
