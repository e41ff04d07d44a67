//! The integers modulo an odd prime below 2^62.
//!
//! A residue `a` is held in Montgomery's form, `a * 2^64 mod p`, so a product needs no division.

use simplify_number::{Integer, by_squaring};
use smallvec::SmallVec;

/// The integers modulo an odd prime below 2^62, as words in Montgomery's form.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    /// The modulus.
    pub prime: u64,
    /// The residue 1.
    pub one: u64,
    /// The residue 2^64.
    radix: u64,
    /// The inverse of the prime modulo 2^64.
    prime_inverse: u64,
}

/// The greatest primes below 2^62.
const LARGE: [Field; 3] =
    [Field::new((1 << 62) - 57), Field::new((1 << 62) - 87), Field::new((1 << 62) - 117)];

impl Field {
    pub(crate) const FIRST_LARGE: Self = LARGE[0];

    /// The field of this prime.
    pub const fn new(prime: u64) -> Self {
        // An odd number is its own inverse modulo 8, and each Newton step doubles the bits.
        let (mut prime_inverse, mut bits) = (prime, 3);
        while bits < 64 {
            prime_inverse =
                prime_inverse.wrapping_mul(2u64.wrapping_sub(prime.wrapping_mul(prime_inverse)));
            bits *= 2;
        }
        let one = prime.wrapping_neg() % prime;
        Self {
            prime,
            one,
            radix: (one as u128 * one as u128 % prime as u128) as u64,
            prime_inverse,
        }
    }

    /// The fields of the primes below 2^62, descending.
    pub(crate) fn large() -> impl Iterator<Item = Self> {
        let below = (1..LARGE[LARGE.len() - 1].prime / 2).rev().map(|half| Self::new(2 * half + 1));
        LARGE.into_iter().chain(below.filter(Self::is_prime))
    }

    /// The fields of the odd primes, ascending.
    pub(crate) fn small() -> impl Iterator<Item = Self> {
        let is_prime =
            |n: &u32| (3..).step_by(2).take_while(|d| d * d <= *n).all(|d| !n.is_multiple_of(d));
        (3..1 << 30).step_by(2).filter(is_prime).map(|prime| Self::new(prime.into()))
    }

    /// The residue of a word.
    pub fn residue_of_word(&self, word: u64) -> u64 {
        self.mul(word, self.radix)
    }

    /// The residue of an integer.
    pub fn residue(&self, n: &Integer) -> u64 {
        let magnitude = match n.to_i64() {
            Some(small) => self.residue_of_word(small.unsigned_abs()),
            None => n.to_big().iter_u64_digits().rev().fold(0, |high, digit| {
                self.add(self.mul(high, self.radix), self.residue_of_word(digit))
            }),
        };
        if n.is_negative() { self.neg(magnitude) } else { magnitude }
    }

    /// The integer nearest to zero that has this residue.
    pub(crate) fn lift(&self, a: u64) -> i64 {
        let plain = self.reduce(a.into());
        if plain > self.prime / 2 { plain as i64 - self.prime as i64 } else { plain as i64 }
    }

    /// `a + b`.
    pub fn add(&self, a: u64, b: u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.prime))
    }

    /// `a - b`.
    pub fn sub(&self, a: u64, b: u64) -> u64 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.prime))
    }

    /// `-a`.
    pub fn neg(&self, a: u64) -> u64 {
        self.sub(0, a)
    }

    /// `a * b`.
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        self.reduce(u128::from(a) * u128::from(b))
    }

    /// `a * b + c * d`.
    pub(crate) fn mul_pair(&self, a: u64, b: u64, c: u64, d: u64) -> u64 {
        self.reduce(u128::from(a) * u128::from(b) + u128::from(c) * u128::from(d))
    }

    /// The sum of the products of two sequences, reduced only once.
    pub(crate) fn dot<'a>(
        &self,
        a: impl IntoIterator<Item = &'a u64>,
        b: impl IntoIterator<Item = &'a u64>,
    ) -> u64 {
        self.reduce(a.into_iter().zip(b).fold(0, |sum, (&a, &b)| self.accumulate(sum, a, b)))
    }

    /// Adds a product to a sum that awaits [`reduce`](Self::reduce).
    pub(crate) fn accumulate(&self, sum: u128, a: u64, b: u64) -> u128 {
        let sum = sum + u128::from(a) * u128::from(b);
        let high = (sum >> 64) as u64;
        u128::from(high.min(high.wrapping_sub(self.prime))) << 64 | u128::from(sum as u64)
    }

    /// Divides a number below `p * 2^64` by 2^64, modulo `p`.
    pub(crate) fn reduce(&self, wide: u128) -> u64 {
        let multiple =
            u128::from((wide as u64).wrapping_mul(self.prime_inverse)) * u128::from(self.prime);
        self.sub((wide >> 64) as u64, (multiple >> 64) as u64)
    }

    /// `base ^ exponent`.
    pub fn pow(&self, base: u64, exponent: u64) -> u64 {
        by_squaring(&base, exponent, |&a| self.mul(a, a), |&a, &b| self.mul(a, b))
            .unwrap_or(self.one)
    }

    /// 1, `base`, its square and so on.
    pub(crate) fn powers(&self, base: u64) -> impl Iterator<Item = u64> {
        std::iter::successors(Some(self.one), move |&power| Some(self.mul(power, base)))
    }

    /// The inverse; 0 for 0.
    pub fn inverse(&self, a: u64) -> u64 {
        let (mut remainders, mut factors) = ((self.prime, self.reduce(a.into())), (0i64, 1i64));
        while remainders.1 != 0 {
            factors = (factors.1, factors.0 - (remainders.0 / remainders.1) as i64 * factors.1);
            remainders = (remainders.1, remainders.0 % remainders.1);
        }
        self.residue(&factors.0.into())
    }

    /// Inverts many residues for the price of one. If any is 0, all become 0.
    pub fn invert_all(&self, values: &mut [u64]) {
        let (mut product, mut before) =
            (self.one, SmallVec::<[u64; 16]>::with_capacity(values.len()));
        for &value in values.iter() {
            before.push(product);
            product = self.mul(product, value);
        }
        let mut inverse = self.inverse(product);
        for (value, &before) in values.iter_mut().zip(&before).rev() {
            (*value, inverse) = (self.mul(inverse, before), self.mul(inverse, *value));
        }
    }

    pub(crate) fn scale(&self, values: &mut [u64], factor: u64) {
        values.iter_mut().for_each(|value| *value = self.mul(*value, factor));
    }

    /// The Miller-Rabin test, which Sinclair's seven bases make exact below 2^64.
    fn is_prime(&self) -> bool {
        let (twos, minus_one) = ((self.prime - 1).trailing_zeros(), self.neg(self.one));
        [2, 325, 9375, 28178, 450_775, 9_780_504, 1_795_265_022].into_iter().all(|base| {
            let start = self.pow(self.residue_of_word(base), self.prime >> twos);
            let squares = std::iter::successors(Some(start), |&power| Some(self.mul(power, power)));
            start == self.one || squares.take(twos as usize).any(|power| power == minus_one)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_the_primes_below_two_to_the_62() {
        let gaps: Vec<_> = Field::large().take(6).map(|field| (1 << 62) - field.prime).collect();
        assert_eq!(gaps, [57, 87, 117, 143, 153, 167]);
        assert!(LARGE.iter().all(Field::is_prime));
    }

    #[test]
    fn agrees_with_integers() {
        let (a, b) = (Integer::from(-7).pow(61), Integer::from(i64::MAX - 1));
        for field in Field::small().skip(4).take(5).chain(Field::large().take(2)) {
            let (x, y) = (field.residue(&a), field.residue(&b));
            let error = &a * &b - Integer::from(field.lift(field.mul(x, y)));
            assert!(error.div_exact(&Integer::from(field.prime as i64)).is_some());
            assert_eq!(field.mul(x, field.inverse(x)), field.one);
            assert_eq!(
                field.dot(&[x; 40], &[y; 40]),
                field.residue(&(&a * &b * Integer::from(40)))
            );
        }
    }
}
