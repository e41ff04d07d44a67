//! Intervals of any precision, and their arithmetic.

use std::cmp::Ordering;
use std::f64::consts::LOG10_2;
use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::endpoint::Side::{Lower, Upper};
use crate::endpoint::{Endpoint, MOST_MAGNITUDE};
use crate::operators::forward_operators;
use crate::{Decimal, Integer, Rational, by_squaring};

/// An interval that encloses a real number, with ends that are rounded outward.
///
/// No operation fails or takes long on a huge operand: it gives a wide interval, perhaps without a
/// bound on one side or both. A result has the precision of its most precise operand.
#[derive(Clone, Debug)]
pub struct Interval {
    pub(crate) lo: Endpoint,
    pub(crate) hi: Endpoint,
    /// An end at zero is left out. This keeps the sign of a number that underflows.
    is_open_at_zero: bool,
    pub(crate) bits: usize,
}

const LEAST_BITS: usize = 16;

impl Interval {
    /// An end saturates beyond this power of two, either way.
    pub const MOST_MAGNITUDE: i64 = MOST_MAGNITUDE as i64;

    pub(crate) fn new(lo: Endpoint, hi: Endpoint, bits: usize) -> Self {
        Self { lo, hi, is_open_at_zero: false, bits: bits.max(LEAST_BITS) }
    }

    pub(crate) fn point(value: Endpoint, bits: usize) -> Self {
        Self::new(value.clone(), value, bits)
    }

    /// An integer at the precision of `self`.
    pub(crate) fn integer(&self, n: i64) -> Self {
        Self::point(Endpoint::new(n, 0), self.bits)
    }

    pub(crate) fn without_zero_if(self, is_nonzero: bool) -> Self {
        Self { is_open_at_zero: is_nonzero, ..self }
    }

    /// Every real number.
    pub fn all(bits: usize) -> Self {
        Self::new(Endpoint::unbounded(Lower), Endpoint::unbounded(Upper), bits)
    }

    /// The narrowest interval around a rational whose ends have `bits` significant bits.
    pub fn of(value: &Rational, bits: usize) -> Self {
        let bits = bits.max(LEAST_BITS);
        let [top, bottom] =
            [value.numerator(), value.denominator()].map(|n| Endpoint::from_integer(&n));
        Self::new(top.div(&bottom, Lower, bits), top.div(&bottom, Upper, bits), bits)
    }

    /// The precision.
    pub fn bits(&self) -> usize {
        self.bits
    }

    /// The sign that all values share.
    pub fn sign(&self) -> Option<Ordering> {
        match (self.lo.sign(), self.hi.sign()) {
            (lo, hi) if lo == hi => Some(lo),
            (Ordering::Equal, sign) | (sign, Ordering::Equal) if self.is_open_at_zero => Some(sign),
            _ => None,
        }
    }

    pub(crate) fn is_nonzero(&self) -> bool {
        self.sign().is_some_and(Ordering::is_ne)
    }

    /// An `m` with `|x| < 2^m` for every value, and the least one unless the interval is unbounded
    /// or zero.
    pub fn magnitude(&self) -> i64 {
        self.lo.magnitude().max(self.hi.magnitude()) as i64
    }

    /// About how many leading bits all values share. Zero if their sign is open.
    pub fn accuracy(&self) -> u64 {
        u64::try_from(self.magnitude() - self.width().magnitude() as i64).unwrap_or(0)
    }

    /// At least the distance between the ends.
    pub(crate) fn width(&self) -> Endpoint {
        self.hi.add(&self.lo.neg(), Upper, self.bits)
    }

    /// The value, if there is only one and its size is within a factor `2^most_bits` of 1, or zero.
    pub fn to_rational(&self, most_bits: usize) -> Option<Rational> {
        (self.lo == self.hi).then(|| self.lo.to_rational(most_bits))?
    }

    /// A lower and an upper bound, each rounded to the nearest decimal of `digits` digits. Where
    /// they agree, every value rounds to that. `None` if an end is zero or has no bound.
    pub fn to_decimals(&self, digits: u32) -> Option<[Decimal; 2]> {
        /// How far from 1, in bits, an end may be after scaling.
        const MOST_SCALED_BITS: usize = 64;
        if self.accuracy() == 0 || self.magnitude().abs() >= MOST_MAGNITUDE as i64 {
            return None;
        }
        let shift = (self.magnitude() as f64 * LOG10_2) as i64;
        let scaled = self * &self.integer(10).powi(&(-shift).into());
        let round = |end: &Endpoint| {
            let near_one = Decimal::round(&end.to_rational(MOST_SCALED_BITS)?, digits);
            Some(Decimal::new(near_one.mantissa().clone(), near_one.exponent() + shift))
        };
        Some([round(&scaled.lo)?, round(&scaled.hi)?])
    }

    /// Whether an integer may be inside.
    pub fn may_be_integer(&self) -> bool {
        self.hi.floor() >= self.lo
    }

    /// The least interval that holds both.
    pub fn hull(&self, other: &Self) -> Self {
        let (lo, hi) = ((&self.lo).min(&other.lo), (&self.hi).max(&other.hi));
        Self::new(lo.clone(), hi.clone(), self.bits.max(other.bits))
            .without_zero_if(self.is_nonzero() && other.is_nonzero())
    }

    /// The greater of a value from each.
    pub fn max(&self, other: &Self) -> Self {
        let (lo, hi) = ((&self.lo).max(&other.lo), (&self.hi).max(&other.hi));
        Self::new(lo.clone(), hi.clone(), self.bits.max(other.bits))
            .without_zero_if(self.is_nonzero() && other.is_nonzero())
    }

    /// The absolute values.
    pub fn abs(&self) -> Self {
        let lo = self.lo.clone().max(self.hi.neg()).max(Endpoint::ZERO);
        Self::new(lo, self.hi.clone().max(self.lo.neg()), self.bits)
            .without_zero_if(self.is_nonzero())
    }

    /// The floors.
    pub fn floor(&self) -> Self {
        Self::new(self.lo.floor(), self.hi.floor(), self.bits)
    }

    /// The reciprocals of the nonzero values.
    pub fn recip(&self) -> Self {
        if self.lo.sign() == self.hi.sign().reverse() {
            return Self::all(self.bits);
        }
        let lo = Endpoint::ONE.div(&self.hi, Lower, self.bits);
        Self::new(lo, Endpoint::ONE.div(&self.lo, Upper, self.bits), self.bits)
            .without_zero_if(true)
    }

    /// The squares, which unlike a product of two values are never negative.
    pub fn square(&self) -> Self {
        let size = self.abs();
        &size * &size
    }

    /// The square roots of the values that are not negative.
    pub fn sqrt(&self) -> Self {
        Self::new(self.lo.sqrt(Lower, self.bits), self.hi.sqrt(Upper, self.bits), self.bits)
            .without_zero_if(self.is_nonzero())
    }

    /// An integer power; of the nonzero values, if the exponent is negative.
    pub fn powi(&self, exponent: &Integer) -> Self {
        let Some(count) = exponent.to_i64().map(i64::unsigned_abs) else {
            let size = self.abs().pow(&Self::of(&exponent.clone().into(), self.bits));
            return match self.sign() {
                _ if exponent.is_even() => size,
                Some(Ordering::Greater) => size,
                Some(Ordering::Less) => -&size,
                _ => size.hull(&-&size),
            };
        };
        let power = by_squaring(self, count, Self::square, |a, b| a * b).unwrap_or(self.integer(1));
        if exponent.is_negative() { power.recip() } else { power }
    }
}

impl Add for &Interval {
    type Output = Interval;
    fn add(self, other: &Interval) -> Interval {
        let bits = self.bits.max(other.bits);
        let (lo, hi) = (self.lo.add(&other.lo, Lower, bits), self.hi.add(&other.hi, Upper, bits));
        let is_one_sided = (self.lo.sign().is_ge() && other.lo.sign().is_ge())
            || (self.hi.sign().is_le() && other.hi.sign().is_le());
        Interval::new(lo, hi, bits)
            .without_zero_if(is_one_sided && (self.is_nonzero() || other.is_nonzero()))
    }
}

impl Sub for &Interval {
    type Output = Interval;
    fn sub(self, other: &Interval) -> Interval {
        self.add(&other.neg())
    }
}

impl Mul for &Interval {
    type Output = Interval;
    fn mul(self, other: &Interval) -> Interval {
        let bits = self.bits.max(other.bits);
        let lower = |a: &Endpoint, b| a.mul(b, Lower, bits);
        let upper = |a: &Endpoint, b| a.mul(b, Upper, bits);
        let (a, b, c, d) = (&self.lo, &self.hi, &other.lo, &other.hi);
        let (lo, hi) = if a.sign().is_ge() && c.sign().is_ge() {
            (lower(a, c), upper(b, d))
        } else if a.sign().is_lt() && b.sign().is_le() {
            return -&(&-self * other);
        } else if c.sign().is_lt() && d.sign().is_le() {
            return -&(self * &-other);
        } else {
            // Both upper ends are positive, and a lower end is negative.
            (lower(a, d).min(lower(b, c)), upper(a, c).max(upper(b, d)))
        };
        Interval::new(lo, hi, bits).without_zero_if(self.is_nonzero() && other.is_nonzero())
    }
}

impl Div for &Interval {
    type Output = Interval;
    /// The quotients by the nonzero values.
    fn div(self, other: &Interval) -> Interval {
        self.mul(&other.recip())
    }
}

forward_operators!(Interval: Add add AddAssign add_assign, Sub sub SubAssign sub_assign, Mul mul MulAssign mul_assign, Div div DivAssign div_assign);

impl Neg for &Interval {
    type Output = Interval;
    fn neg(self) -> Interval {
        Interval { lo: self.hi.neg(), hi: self.lo.neg(), ..*self }
    }
}
