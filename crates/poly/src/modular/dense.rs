//! Dense polynomials in one variable over a prime field.

use simplify_number::Budget;
use smallvec::{SmallVec, smallvec};

use super::field::Field;
use crate::work::{Charge, Result};

/// Residues by ascending power. As a polynomial, its last is not zero.
pub(crate) type Dense = SmallVec<[u64; 12]>;

/// Up to this length, scaling the dividend costs less than inverting a leading coefficient.
const MOST_SCALED: usize = 32;

pub(crate) fn trimmed(mut poly: Dense) -> Dense {
    poly.truncate(trimmed_len(&poly));
    poly
}

/// The length without the zeros at the end.
pub(crate) fn trimmed_len<T: Default + PartialEq>(poly: &[T]) -> usize {
    poly.iter().rposition(|entry| *entry != T::default()).map_or(0, |last| last + 1)
}

/// The polynomials in one variable over a field, and the budget that their arithmetic draws on.
#[derive(Clone, Copy)]
pub(crate) struct Ring<'a> {
    pub field: Field,
    pub budget: &'a Budget<'a>,
}

impl Ring<'_> {
    pub fn one(&self) -> Dense {
        smallvec![self.field.one]
    }

    pub fn zeros(&self, len: usize) -> Result<Dense> {
        self.budget.reserve(len, 1)?;
        Ok(smallvec![0; len])
    }

    pub fn sub(&self, mut a: Dense, b: &[u64]) -> Dense {
        a.resize(a.len().max(b.len()), 0);
        a.iter_mut().zip(b).for_each(|(a, &b)| *a = self.field.sub(*a, b));
        trimmed(a)
    }

    pub fn mul(&self, a: &[u64], b: &[u64]) -> Result<Dense> {
        if a.is_empty() || b.is_empty() {
            return Ok(Dense::new());
        }
        self.budget.charge_words(a.len() + 2, b.len() + 2)?;
        let mut product: Dense = smallvec![0; a.len() + b.len() - 1];
        for (power, slot) in product.iter_mut().enumerate() {
            let low = power.saturating_sub(b.len() - 1);
            *slot = self.field.dot(&a[low..], b[..=power - low].iter().rev());
        }
        Ok(product)
    }

    pub fn monic(&self, mut poly: Dense) -> Dense {
        if let Some(&leading) = poly.last()
            && leading != self.field.one
        {
            self.field.scale(&mut poly, self.field.inverse(leading));
        }
        poly
    }

    pub fn derivative(&self, poly: &[u64]) -> Dense {
        let times_power = |(power, &c)| self.field.mul(c, self.field.residue_of_word(power as u64));
        trimmed(poly.iter().enumerate().skip(1).map(times_power).collect())
    }

    /// The quotient and the remainder.
    pub fn div_rem(&self, mut dividend: Dense, divisor: &[u64]) -> Result<(Dense, Dense)> {
        let len = self.divide_in_place(&mut dividend, divisor)?;
        let quotient = Dense::from_slice(&dividend[len..]);
        dividend.truncate(len);
        Ok((quotient, trimmed(dividend)))
    }

    pub fn rem(&self, dividend: Dense, divisor: &[u64]) -> Result<Dense> {
        Ok(self.div_rem(dividend, divisor)?.1)
    }

    pub fn mul_mod(&self, a: &[u64], b: &[u64], modulus: &[u64]) -> Result<Dense> {
        self.rem(self.mul(a, b)?, modulus)
    }

    /// A positive power of a polynomial that is already reduced.
    pub fn pow_mod(&self, base: &[u64], exponent: u64, modulus: &[u64]) -> Result<Dense> {
        let mut power = Dense::from_slice(base);
        for bit in (0..exponent.ilog2()).rev() {
            power = self.mul_mod(&power, &power, modulus)?;
            if exponent >> bit & 1 == 1 {
                power = self.mul_mod(&power, base, modulus)?;
            }
        }
        Ok(power)
    }

    /// Some multiple of the GCD.
    pub fn gcd(&self, mut a: Dense, mut b: Dense) -> Result<Dense> {
        let (mut larger, mut smaller) = (&mut a[..], &mut b[..]);
        while smaller.len() > 1 {
            let len = if larger.len() <= MOST_SCALED {
                self.scaled_remainder(larger, smaller)?
            } else {
                let len = self.divide_in_place(larger, smaller)?;
                trimmed_len(&larger[..len])
            };
            (larger, smaller) = (smaller, &mut larger[..len]);
        }
        Ok(if smaller.is_empty() { Dense::from_slice(larger) } else { self.one() })
    }

    /// The inverse of `a` modulo a polynomial, if they are coprime.
    pub fn inverse_mod(&self, a: &[u64], modulus: &[u64]) -> Result<Option<Dense>> {
        let mut remainders = (Dense::from_slice(modulus), self.rem(Dense::from_slice(a), modulus)?);
        let mut factors = (Dense::new(), self.one());
        while remainders.1.len() > 1 {
            let (quotient, remainder) = self.div_rem(remainders.0, &remainders.1)?;
            let next = self.sub(factors.0, &self.mul(&quotient, &factors.1)?);
            (remainders, factors) = ((remainders.1, remainder), (factors.1, next));
        }
        let Some(&constant) = remainders.1.first() else { return Ok(None) };
        self.field.scale(&mut factors.1, self.field.inverse(constant));
        Ok(Some(factors.1))
    }

    /// Leaves the remainder below the returned index, and the quotient from there on.
    fn divide_in_place(&self, dividend: &mut [u64], divisor: &[u64]) -> Result<usize> {
        let Some((&leading, lower)) = divisor.split_last() else { return Ok(dividend.len()) };
        let (field, degree) = (&self.field, lower.len());
        if dividend.len() <= degree {
            return Ok(dividend.len());
        }
        self.budget.charge_words(dividend.len() - degree + 2, degree + 4)?;
        let inverse = (leading != field.one).then(|| field.inverse(leading));
        for power in (0..dividend.len()).rev() {
            let first = degree.max(power + 1);
            let known = field.dot(&dividend[first..], lower[..degree.min(power + 1)].iter().rev());
            let rest = field.sub(dividend[power], known);
            dividend[power] = inverse
                .filter(|_| power >= degree)
                .map_or(rest, |inverse| field.mul(rest, inverse));
        }
        Ok(degree)
    }

    /// Leaves a multiple of the remainder, and returns its length.
    fn scaled_remainder(&self, dividend: &mut [u64], divisor: &[u64]) -> Result<usize> {
        let (field, mut len) = (&self.field, dividend.len());
        let Some((&leading, lower)) = divisor.split_last() else { return Ok(len) };
        self.budget.charge_words(len.saturating_sub(lower.len()), 2 * len)?;
        while len > lower.len() {
            let factor = field.neg(dividend[len - 1]);
            let (below, aligned) = dividend[..len - 1].split_at_mut(len - 1 - lower.len());
            field.scale(below, leading);
            aligned
                .iter_mut()
                .zip(lower)
                .for_each(|(a, &b)| *a = field.mul_pair(*a, leading, b, factor));
            len = trimmed_len(&dividend[..len - 1]);
        }
        Ok(len)
    }
}

/// The interpolation points `start`, `start + 1` and so on, where dividing differences is cheap.
pub(crate) struct Progression {
    pub points: Dense,
    inverse_factorials: Dense,
}

impl Progression {
    pub fn new(ring: &Ring, start: u64, len: usize) -> Result<Self> {
        let (field, mut points, mut inverse_factorials) =
            (&ring.field, ring.zeros(len)?, ring.zeros(len)?);
        let (mut index, mut factorial) = (0, field.one);
        for (point, slot) in points.iter_mut().zip(&mut inverse_factorials) {
            (*point, *slot) = (field.add(start, index), factorial);
            index = field.add(index, field.one);
            factorial = field.mul(factorial, index);
        }
        field.invert_all(&mut inverse_factorials);
        Ok(Self { points, inverse_factorials })
    }

    /// Turns the values at the first points into coefficients in Newton's basis.
    pub fn values_to_newton(&self, field: &Field, values: &mut [u64]) {
        for order in 1..values.len() {
            (order..values.len())
                .rev()
                .for_each(|k| values[k] = field.sub(values[k], values[k - 1]));
        }
        values.iter_mut().zip(&self.inverse_factorials).for_each(|(a, &b)| *a = field.mul(*a, b));
    }

    /// Turns coefficients in Newton's basis into those of the powers.
    pub fn newton_to_powers(&self, field: &Field, values: &mut [u64]) {
        for (order, &point) in
            self.points[..values.len().saturating_sub(1)].iter().enumerate().rev()
        {
            for k in order..values.len() - 1 {
                values[k] = field.sub(values[k], field.mul(point, values[k + 1]));
            }
        }
    }
}
