//! An [`Interval`] as a midpoint and a radius, and at other precisions.

use dashu_int::ops::{BitTest, UnsignedAbs};

use crate::endpoint::Endpoint;
use crate::endpoint::Side::{Lower, Upper};
use crate::{Integer, Interval};

impl Interval {
    /// Like [`Interval::of`], but with no division.
    pub fn of_integer(n: &Integer, bits: usize) -> Self {
        Self::point(Endpoint::from_integer(n), n.bits() as usize).with_bits(bits)
    }

    /// The same values at another precision, rounded outward if that is lower.
    pub fn with_bits(&self, bits: usize) -> Self {
        let zero = Self::point(Endpoint::ZERO, bits);
        let round = |end: &Endpoint, side| match zero.bits < self.bits && !end.is_infinite() {
            true => end.add(&Endpoint::ZERO, side, zero.bits),
            false => end.clone(),
        };
        Self::new(round(&self.lo, Lower), round(&self.hi, Upper), bits)
            .without_zero_if(self.is_nonzero())
    }

    /// The products with `2^exponent`.
    pub fn doubled(&self, exponent: i32) -> Self {
        self * &Self::point(Endpoint::new(1, exponent as isize), self.bits)
    }

    /// One point near the middle; zero if a side has no bound.
    pub fn midpoint(&self) -> Self {
        if self.lo.is_infinite() || self.hi.is_infinite() {
            return self.integer(0);
        }
        let half = Endpoint::new(1, -1);
        let middle = self.lo.add(&self.hi, Lower, self.bits).mul(&half, Lower, self.bits);
        Self::point(middle, self.bits)
    }

    /// An `m` such that the ends are less than `2^m` apart.
    pub fn width_magnitude(&self) -> i64 {
        self.width().magnitude() as i64
    }

    /// About the end that is farther from zero, for estimates. It may overflow or underflow.
    pub fn estimate(&self) -> f64 {
        let end = if self.lo.neg() > self.hi { &self.lo } else { &self.hi };
        if end.is_infinite() {
            return f64::INFINITY * f64::from(end.sign() as i8);
        }
        let digits = end.repr().significand();
        let dropped = digits.unsigned_abs().bit_len().saturating_sub(64);
        let exponent = (end.repr().exponent() + dropped as isize).clamp(-4096, 4096);
        libm::scalbn((digits >> dropped).to_f64().value(), exponent as i32)
    }
}
