//! Fast intervals with `f64` endpoints, and their arithmetic.

use std::f64::consts;
use std::ops::{Add, Mul, Neg};

use crate::{Rational, by_squaring};

/// A closed interval that encloses a real number. An endpoint is never NaN.
///
/// An infinite endpoint means that there is no bound on that side: the values themselves are
/// finite. Endpoints move outward only when an operation is inexact.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    /// No value is below this.
    pub lo: f64,
    /// No value is above this.
    pub hi: f64,
}

/// Below this size, the rounding error of a product may itself underflow.
const LEAST_CHECKED_PRODUCT: f64 = 1e-290;

impl Bounds {
    /// Every real number.
    pub const ALL: Self = Self { lo: f64::NEG_INFINITY, hi: f64::INFINITY };
    const ZERO: Self = Self { lo: 0.0, hi: 0.0 };
    /// The two neighbours of pi.
    pub const PI: Self = Self { lo: consts::PI, hi: consts::PI.next_up() };

    /// From `lo` to `hi`. A NaN is no bound, and an infinity on the wrong side is an overflow.
    pub fn new(lo: f64, hi: f64) -> Self {
        let lo = if lo.is_nan() { f64::NEG_INFINITY } else { lo.min(f64::MAX) };
        let hi = if hi.is_nan() { f64::INFINITY } else { hi.max(f64::MIN) };
        // Adding zero turns -0 into 0.
        Self { lo: lo + 0.0, hi: hi + 0.0 }
    }

    /// One number.
    pub fn point(value: f64) -> Self {
        Self::new(value, value)
    }

    /// A narrow interval around a rational: a point if it is an `f64` of ordinary size.
    pub fn of(value: &Rational) -> Self {
        const EXACT: i64 = 1 << f64::MANTISSA_DIGITS;
        match value.to_small() {
            Some((p, 1)) if p.abs() <= EXACT => Self::point(p as f64),
            Some((p, q)) if p.abs() <= EXACT && q <= EXACT => quotient(p as f64, q as f64),
            _ => Self::of_long(value),
        }
    }

    fn of_long(value: &Rational) -> Self {
        let nearest = value.to_f64();
        let numerator = value.numerator().to_big().into_owned();
        let significant = numerator.bits() - numerator.trailing_zeros().unwrap_or(0);
        let denominator = value.denominator().to_big().into_owned();
        let is_exact = nearest.is_normal()
            && significant <= f64::MANTISSA_DIGITS.into()
            && denominator.magnitude().count_ones() == 1;
        if is_exact { Self::point(nearest) } else { around(nearest, value.is_positive()) }
    }

    /// Whether there is no value, which only an intersection brings about.
    pub fn is_empty(self) -> bool {
        self.lo > self.hi
    }

    /// Whether `value` is inside.
    pub fn contains(self, value: f64) -> bool {
        self.lo <= value && value <= self.hi
    }

    /// The reciprocals of the nonzero values.
    pub fn recip(self) -> Self {
        if self.lo >= 0.0 && self.hi > 0.0 {
            let lo = if self.hi.is_finite() { quotient(1.0, self.hi).lo } else { 0.0 };
            Self::new(lo, if self.lo > 0.0 { quotient(1.0, self.lo).hi } else { f64::INFINITY })
        } else if self.hi <= 0.0 && self.lo < 0.0 {
            -(-self).recip()
        } else {
            Self::ALL
        }
    }

    /// An integer power; of the nonzero values, if the exponent is negative.
    pub fn powi(self, exponent: i64) -> Self {
        let base = if exponent % 2 == 0 { self.abs() } else { self };
        let base = if exponent < 0 { base.recip() } else { base };
        // What is left is increasing: an odd power, or a power of non-negative numbers.
        let power = |end: f64| match end == 0.0 || end.is_infinite() {
            true if exponent != 0 => Self::point(end),
            _ => {
                by_squaring(&Self::point(end), exponent.unsigned_abs(), |&a| a * a, |&a, &b| a * b)
                    .unwrap_or(Self::point(1.0))
            }
        };
        Self::new(power(base.lo).lo, power(base.hi).hi)
    }

    /// The absolute values.
    pub fn abs(self) -> Self {
        Self::new(self.lo.max(-self.hi).max(0.0), self.hi.max(-self.lo))
    }

    /// The floors.
    pub fn floor(self) -> Self {
        Self::new(self.lo.floor(), self.hi.floor())
    }

    /// The lesser of a value from each.
    pub fn min(self, other: Self) -> Self {
        Self { lo: self.lo.min(other.lo), hi: self.hi.min(other.hi) }
    }

    /// The greater of a value from each.
    pub fn max(self, other: Self) -> Self {
        Self { lo: self.lo.max(other.lo), hi: self.hi.max(other.hi) }
    }

    /// The least interval that holds both.
    pub fn hull(self, other: Self) -> Self {
        Self { lo: self.lo.min(other.lo), hi: self.hi.max(other.hi) }
    }

    /// The values in both, which may be none.
    pub fn intersect(self, other: Self) -> Self {
        Self { lo: self.lo.max(other.lo), hi: self.hi.min(other.hi) }
    }
}

/// Encloses `nearest + error`, where `error` is less than a unit in the last place.
fn corrected(nearest: f64, error: f64) -> Bounds {
    let lo = if error >= 0.0 && error.is_finite() { nearest } else { nearest.next_down() };
    let hi = if error <= 0.0 && error.is_finite() { nearest } else { nearest.next_up() };
    Bounds::new(lo, hi)
}

/// Encloses a nonzero number of known sign that rounds to `nearest`.
fn around(nearest: f64, is_positive: bool) -> Bounds {
    let (lo, hi) = (nearest.next_down(), nearest.next_up());
    if is_positive { Bounds::new(lo.max(0.0), hi) } else { Bounds::new(lo, hi.min(0.0)) }
}

/// Knuth's two-sum finds the rounding error exactly, unless something overflows.
fn sum(a: f64, b: f64) -> Bounds {
    let nearest = a + b;
    let from_b = nearest - a;
    corrected(nearest, (a - (nearest - from_b)) + (b - from_b))
}

pub(crate) fn product(a: f64, b: f64) -> Bounds {
    let nearest = a * b;
    if a == 0.0 || b == 0.0 {
        Bounds::point(0.0)
    } else if nearest.is_finite() && nearest.abs() >= LEAST_CHECKED_PRODUCT {
        corrected(nearest, a.mul_add(b, -nearest))
    } else {
        around(nearest, (a > 0.0) == (b > 0.0))
    }
}

/// `a / b` for a nonzero integer `a` and a positive `b`, so that the remainder cannot underflow.
fn quotient(a: f64, b: f64) -> Bounds {
    let nearest = a / b;
    if nearest.is_normal() {
        corrected(nearest, (-nearest).mul_add(b, a))
    } else {
        around(nearest, a > 0.0)
    }
}

impl Add for Bounds {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        if self == Self::ALL || other == Self::ALL {
            return Self::ALL;
        }
        Self { lo: sum(self.lo, other.lo).lo, hi: sum(self.hi, other.hi).hi }
    }
}

impl Mul for Bounds {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        if self.lo >= 0.0 && other.lo >= 0.0 {
            return Self { lo: product(self.lo, other.lo).lo, hi: product(self.hi, other.hi).hi };
        }
        // What is known of a symbol, and so of most products.
        if self == Self::ALL && other != Self::ZERO || other == Self::ALL && self != Self::ZERO {
            return Self::ALL;
        }
        // A negative number, as a coefficient often is, only turns the product over.
        let is_negative = |bounds: Self| bounds.lo.max(bounds.hi) < 0.0;
        if is_negative(self) || is_negative(other) {
            return if is_negative(self) { -(-self * other) } else { -(self * -other) };
        }
        if self.lo == self.hi {
            return Self { lo: product(self.lo, other.lo).lo, hi: product(self.lo, other.hi).hi };
        }
        let outer = product(self.lo, other.lo).hull(product(self.hi, other.hi));
        outer.hull(product(self.lo, other.hi)).hull(product(self.hi, other.lo))
    }
}

impl Neg for Bounds {
    type Output = Self;
    fn neg(self) -> Self {
        Self { lo: 0.0 - self.hi, hi: 0.0 - self.lo }
    }
}
