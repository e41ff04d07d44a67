//! The size, the precision and the error of a [`Complex`].

use simplify_number::{Integer, Interval, Rational};

use crate::complex::Complex;
use crate::failure::Outcome;
use crate::real::{Form, Real};

/// The precision of bounds on errors.
pub const ROUGH_BITS: usize = 64;

/// Estimates stay below this, so that their squares are finite.
const MOST_ESTIMATE: f64 = 1e150;

/// Counts of bits stay below this, which is more than any precision that can be paid for.
const MOST_PLACES: i64 = 1 << 28;

/// An integer, for a bound on an error.
pub fn rough(n: i64) -> Interval {
    Interval::of_integer(&n.into(), ROUGH_BITS)
}

/// Whether `a < b` is proven.
pub fn is_below(a: &Interval, b: &Interval) -> bool {
    (a - b).sign().is_some_and(|sign| sign.is_lt())
}

impl Real {
    /// The same number at another precision.
    pub(super) fn at(&self, bits: usize) -> Self {
        match &self.form {
            Form::Within(interval) => interval.with_bits(bits).into(),
            exact => Self { form: exact.clone(), bits },
        }
    }

    pub(super) fn rough(&self) -> Interval {
        self.at(ROUGH_BITS).interval()
    }

    /// Whether it is proven that this is not below zero.
    pub(super) fn is_at_least_zero(&self) -> bool {
        self.sign().is_some_and(|sign| sign.is_ge())
    }

    /// Whether it is proven that this is below zero.
    pub(super) fn is_negative(&self) -> bool {
        self.sign().is_some_and(|sign| sign.is_lt())
    }
}

impl Complex {
    pub(super) fn bits(&self) -> usize {
        self.re.bits.max(self.im.bits)
    }

    /// The same number at another precision.
    pub(super) fn at(&self, bits: usize) -> Self {
        Self { re: self.re.at(bits), im: self.im.at(bits) }
    }

    pub(super) fn is_real(&self) -> bool {
        self.im.is_zero()
    }

    /// The value, if it is known to be rational.
    pub(super) fn rational(&self) -> Option<&Rational> {
        self.re.rational().filter(|_| self.is_real())
    }

    pub(super) fn pi(&self) -> Self {
        Real::pi_times(Rational::ONE, self.bits()).into()
    }

    pub(super) fn plus(&self, term: impl Into<Rational>) -> Self {
        self + &self.constant(term)
    }

    pub(super) fn times(&self, factor: impl Into<Rational>) -> Self {
        self * &self.constant(factor)
    }

    pub(super) fn halved(&self) -> Self {
        self.times(Rational::HALF)
    }

    /// This, or its negative if `is_negated`.
    pub(super) fn negated_if(self, is_negated: bool) -> Self {
        if is_negated { -&self } else { self }
    }

    /// The absolute value, for a bound on an error.
    pub(super) fn size(&self) -> Interval {
        if self.is_real() {
            return self.re.rough().abs();
        }
        (self.re.rough().square() + self.im.rough().square()).sqrt()
    }

    /// An `m` such that both parts are below `2^m` in size.
    pub(super) fn magnitude(&self) -> i64 {
        self.re.rough().magnitude().max(self.im.rough().magnitude())
    }

    /// The bits before the point.
    pub(super) fn whole_bits(&self) -> usize {
        self.magnitude().clamp(0, MOST_PLACES) as usize
    }

    /// The zeros after the point.
    pub(super) fn leading_zeros(&self) -> usize {
        (-self.magnitude()).clamp(0, MOST_PLACES) as usize
    }

    /// An `m` such that both parts are known within `2^m`; `None` if they are known exactly.
    pub(super) fn error_magnitude(&self) -> Option<i64> {
        let of = |part: &Real| match &part.form {
            Form::Within(interval) => Some(interval.width_magnitude()),
            _ => None,
        };
        of(&self.re).max(of(&self.im))
    }

    /// How many bits are known, counted from the first of the larger part, up to the precision.
    pub(super) fn accuracy(&self) -> usize {
        let known = |error: i64| (self.magnitude() - error).clamp(0, self.bits() as i64) as usize;
        self.error_magnitude().map_or(self.bits(), known)
    }

    /// Both parts, for planning.
    pub(super) fn estimate(&self) -> [f64; 2] {
        self.parts().map(|part| part.rough().estimate().clamp(-MOST_ESTIMATE, MOST_ESTIMATE))
    }

    /// The absolute value, for planning.
    pub(super) fn estimated_size(&self) -> f64 {
        let [re, im] = self.estimate();
        libm::hypot(re, im)
    }

    /// The binary logarithm of the absolute value, for planning.
    pub(super) fn estimated_log(&self) -> f64 {
        match self.magnitude() {
            -400..400 => libm::log2(self.estimated_size()),
            extreme => extreme as f64,
        }
    }

    /// One point near the middle. A part that is exact stays as it is.
    pub(super) fn midpoint(&self) -> Self {
        let [re, im] = self.parts().map(|part| match &part.form {
            Form::Within(interval) => interval.midpoint().into(),
            _ => part.clone(),
        });
        Self { re, im }
    }

    /// An integer near the real part.
    pub(super) fn nearest_integer(&self) -> Outcome<Integer> {
        let re = self.plus(Rational::HALF).re;
        match re.rational() {
            Some(exact) => Ok(exact.floor()),
            None => Real::from(re.interval().midpoint().floor()).to_integer(),
        }
    }

    /// This, with an error of at most the size of `bound`, which `is_real` may know to be real.
    pub(super) fn widened(&self, bound: &Interval, is_real: bool) -> Self {
        let error = Real::from(bound.hull(&-bound).with_bits(self.bits()));
        Self {
            re: &self.re + &error,
            im: if is_real { self.im.clone() } else { &self.im + &error },
        }
    }

    /// Drops the error in the imaginary part of a number that `is_real`.
    pub(super) fn real_if(self, is_real: bool) -> Self {
        if is_real { self.re.into() } else { self }
    }
}
