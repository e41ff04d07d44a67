//! Real numbers that stay exact while that is cheap, and their arithmetic.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use simplify_number::{Integer, Interval, Rational};

use crate::failure::{Failure, Outcome, decided};

/// A real number, and the precision of whatever is computed from it inexactly.
#[derive(Clone, Debug)]
pub struct Real {
    pub form: Form,
    pub bits: usize,
}

#[derive(Clone, Debug)]
pub enum Form {
    Exact(Rational),
    /// A nonzero multiple of pi, kept so that poles, zeros and branch cuts are hit exactly.
    PiTimes(Rational),
    Within(Interval),
}

use Form::{Exact, PiTimes, Within};

/// The size up to which rationals stay exact at a precision.
pub(crate) fn most_exact_bits(bits: usize) -> u64 {
    4096 + 2 * bits as u64
}

impl Real {
    pub fn exact(value: impl Into<Rational>, bits: usize) -> Self {
        Self { form: Exact(value.into()), bits }
    }

    pub fn pi_times(factor: Rational, bits: usize) -> Self {
        Self { form: if factor.is_zero() { Exact(factor) } else { PiTimes(factor) }, bits }
    }

    /// A rational at the precision of `self`.
    pub fn constant(&self, value: impl Into<Rational>) -> Self {
        Self::exact(value, self.bits)
    }

    pub fn rational(&self) -> Option<&Rational> {
        match &self.form {
            Exact(value) => Some(value),
            _ => None,
        }
    }

    pub fn interval(&self) -> Interval {
        match &self.form {
            Exact(value) => Interval::of(value, self.bits),
            PiTimes(factor) => Interval::of(factor, self.bits) * Interval::pi(self.bits),
            Within(interval) => interval.clone(),
        }
    }

    /// Whether this is known to be exactly zero.
    pub fn is_zero(&self) -> bool {
        self.rational().is_some_and(Rational::is_zero)
    }

    pub fn sign(&self) -> Option<Ordering> {
        match &self.form {
            Exact(value) | PiTimes(value) => Some(value.cmp(&Rational::ZERO)),
            Within(interval) => interval.sign(),
        }
    }

    pub fn compare(&self, other: &Self) -> Option<Ordering> {
        match (&self.form, &other.form) {
            (Exact(a), Exact(b)) => Some(a.cmp(b)),
            _ => (self - other).sign(),
        }
    }

    /// The integer that this is; it has no value if it is proven to be none.
    pub fn to_integer(&self) -> Outcome<Integer> {
        match &self.form {
            Exact(value) => value.to_integer().ok_or(Failure::NoValue),
            Within(interval) if interval.may_be_integer() => Err(Failure::Imprecise),
            PiTimes(_) | Within(_) => Err(Failure::NoValue),
        }
    }

    pub fn abs(&self) -> Self {
        match &self.form {
            Within(interval) => interval.abs().into(),
            _ if self.sign() == Some(Ordering::Less) => -self,
            _ => self.clone(),
        }
    }

    pub fn floor(&self) -> Self {
        match &self.form {
            Exact(value) => self.constant(value.floor()),
            _ => self.interval().floor().into(),
        }
    }

    pub fn max(&self, other: &Self) -> Self {
        match self.compare(other) {
            Some(Ordering::Less) => other.clone(),
            Some(_) => self.clone(),
            None => self.interval().max(&other.interval()).into(),
        }
    }

    pub fn min(&self, other: &Self) -> Self {
        -&(-self).max(&-other)
    }

    /// This or its negative, as `sign` says; either, if that is unknown. Zero counts as positive.
    pub fn signed(&self, sign: Option<Ordering>) -> Self {
        match sign {
            Some(Ordering::Less) => -self,
            Some(_) => self.clone(),
            None => self.interval().hull(&-&self.interval()).into(),
        }
    }

    pub fn halved(&self) -> Self {
        self * &self.constant(Rational::HALF)
    }

    pub fn square(&self) -> Self {
        match &self.form {
            Within(interval) => interval.square().into(),
            _ => self * self,
        }
    }

    pub fn over(&self, divisor: &Self) -> Outcome<Self> {
        if decided(divisor.sign())?.is_eq() {
            return Err(Failure::NoValue);
        }
        Ok(match (&self.form, &divisor.form) {
            (_, Exact(b)) => self * &divisor.constant(b.recip()),
            (PiTimes(a), PiTimes(b)) => &self.constant(a.clone()) * &self.constant(b.recip()),
            _ => self * &divisor.interval().recip().into(),
        })
    }

    /// An integer power. Unless the exponent is positive, the base must be proven nonzero.
    pub fn powi(&self, exponent: &Integer) -> Self {
        if exponent.is_one() {
            return self.clone();
        }
        let most_bits = most_exact_bits(self.bits);
        match self.rational().and_then(|base| base.checked_pow(exponent, most_bits)) {
            Some(power) => self.constant(power),
            None => self.interval().powi(exponent).into(),
        }
    }

    /// Whether a sum or product of the two rationals is small enough to stay exact.
    fn fits(&self, a: &Rational, b: &Rational) -> bool {
        a.bits().max(b.bits()) <= most_exact_bits(self.bits)
    }
}

impl From<Interval> for Real {
    fn from(interval: Interval) -> Self {
        let bits = interval.bits();
        let point = interval.to_rational(most_exact_bits(bits) as usize);
        Self { form: point.map_or(Within(interval), Exact), bits }
    }
}

impl Add for &Real {
    type Output = Real;
    fn add(self, other: &Real) -> Real {
        match (&self.form, &other.form) {
            _ if self.is_zero() => other.clone(),
            _ if other.is_zero() => self.clone(),
            (Exact(a), Exact(b)) if self.fits(a, b) => self.constant(a + b),
            (PiTimes(a), PiTimes(b)) if self.fits(a, b) => Real::pi_times(a + b, self.bits),
            _ => (self.interval() + other.interval()).into(),
        }
    }
}

impl Sub for &Real {
    type Output = Real;
    fn sub(self, other: &Real) -> Real {
        self.add(&other.neg())
    }
}

impl Mul for &Real {
    type Output = Real;
    fn mul(self, other: &Real) -> Real {
        match (&self.form, &other.form) {
            _ if self.is_zero() || other.is_zero() => self.constant(0),
            (Exact(a), Exact(b)) if self.fits(a, b) => self.constant(a * b),
            (Exact(a), PiTimes(b)) | (PiTimes(a), Exact(b)) if self.fits(a, b) => {
                Real::pi_times(a * b, self.bits)
            }
            _ => (self.interval() * other.interval()).into(),
        }
    }
}

impl Neg for &Real {
    type Output = Real;
    fn neg(self) -> Real {
        let form = match &self.form {
            Exact(value) => Exact(-value),
            PiTimes(factor) => PiTimes(-factor),
            Within(interval) => Within(-interval),
        };
        Real { form, bits: self.bits }
    }
}
