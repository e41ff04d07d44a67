//! The ends of an [`Interval`](crate::Interval): binary floats that round in a given direction.

use std::cmp::Ordering;

use dashu_float::round::mode::{Down, Up};
use dashu_float::round::{Round, Rounded};
use dashu_float::{Context, FBig, Repr};
use dashu_int::IBig;
use dashu_int::ops::{BitTest, UnsignedAbs};
use num_bigint::BigInt;

use crate::{Integer, Rational};

/// Beyond this power of two, either way, an end saturates, so that exponents cannot overflow.
/// On 32 bits, the room that is left is only what zero and infinity need.
pub(crate) const MOST_MAGNITUDE: isize = isize::MAX >> if isize::BITS > 32 { 15 } else { 3 };

/// Which end is being computed: a lower one rounds down, an upper one up.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    Lower,
    Upper,
}

/// A binary fraction, or an infinity that stands for the lack of a bound. Zero has no sign.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Endpoint(Repr<2>);

/// Runs an operation of dashu's, rounding toward a side. If it fails, that side has no bound.
macro_rules! directed {
    ($side:expr, $bits:expr, $operation:ident($($operand:expr),+)) => {{
        match $side {
            Side::Lower => Context::<Down>::new($bits).$operation($(&$operand.0),+).map(Endpoint::of),
            Side::Upper => Context::<Up>::new($bits).$operation($(&$operand.0),+).map(Endpoint::of),
        }
        .map_or_else(|_| Endpoint::unbounded($side), |end| end.saturated($side))
    }};
}

impl Endpoint {
    pub const ZERO: Self = Self(Repr::zero());
    pub const ONE: Self = Self(Repr::one());

    /// `significand * 2^exponent`.
    pub fn new(significand: impl Into<IBig>, exponent: isize) -> Self {
        let significand = significand.into();
        if significand.is_zero() { Self::ZERO } else { Self(Repr::new(significand, exponent)) }
    }

    pub fn of<R: Round>(rounded: Rounded<FBig<R, 2>>) -> Self {
        let repr = rounded.value().into_repr();
        if repr.is_neg_zero() { Self::ZERO } else { Self(repr) }
    }

    pub fn from_integer(n: &Integer) -> Self {
        match n.to_i64() {
            Some(small) => Self::new(small, 0),
            None => Self::new(IBig::from_le_bytes(&n.to_big().to_signed_bytes_le()), 0),
        }
    }

    pub fn unbounded(side: Side) -> Self {
        Self(if side == Side::Lower { Repr::neg_infinity() } else { Repr::infinity() })
    }

    pub fn repr(&self) -> &Repr<2> {
        &self.0
    }

    pub fn is_infinite(&self) -> bool {
        self.0.is_infinite()
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_pos_zero()
    }

    pub fn sign(&self) -> Ordering {
        self.cmp(&Self::ZERO)
    }

    /// The least `m` with `|self| < 2^m`; beyond the range of all others for zero and infinity.
    pub fn magnitude(&self) -> isize {
        match self.0.significand() {
            _ if self.is_infinite() => 4 * MOST_MAGNITUDE,
            _ if self.is_zero() => -4 * MOST_MAGNITUDE,
            digits => self.0.exponent() + digits.unsigned_abs().bit_len() as isize,
        }
    }

    /// The exact value, if it is zero or between `2^-most_bits` and `2^most_bits` in size.
    pub fn to_rational(&self, most_bits: usize) -> Option<Rational> {
        if self.is_zero() {
            return Some(Rational::ZERO);
        }
        if self.is_infinite() || self.magnitude().unsigned_abs() > most_bits {
            return None;
        }
        let significand = BigInt::from_signed_bytes_le(&self.0.significand().to_le_bytes());
        let shift = self.0.exponent().unsigned_abs();
        Some(match self.0.exponent() {
            0.. => Integer::from(significand << shift).into(),
            _ => Rational::new(significand.into(), (BigInt::from(1) << shift).into()),
        })
    }

    /// Moves an end that is out of range toward `side`, until it is in range, zero or infinite.
    fn saturated(self, side: Side) -> Self {
        let magnitude = self.magnitude();
        if magnitude.abs() <= MOST_MAGNITUDE || self.is_zero() || self.is_infinite() {
            return self;
        }
        let sign = self.sign() as i8;
        let is_away_from_zero = (sign > 0) == (side == Side::Upper);
        match (magnitude > 0, is_away_from_zero) {
            (true, true) => Self::unbounded(side),
            (true, false) => Self::new(sign, MOST_MAGNITUDE - 1),
            (false, true) => Self::new(sign, -MOST_MAGNITUDE),
            (false, false) => Self::ZERO,
        }
    }

    pub fn neg(&self) -> Self {
        if self.is_zero() { Self::ZERO } else { Self(-self.0.clone()) }
    }

    pub fn floor(&self) -> Self {
        if self.is_infinite() || self.0.exponent() >= 0 {
            self.clone()
        } else if self.magnitude() <= 0 {
            Self::new(if self.sign().is_lt() { -1 } else { 0 }, 0)
        } else {
            Self::new(self.0.significand() >> self.0.exponent().unsigned_abs(), 0)
        }
    }

    pub fn add(&self, other: &Self, side: Side, bits: usize) -> Self {
        directed!(side, bits, add(self, other))
    }

    pub fn mul(&self, other: &Self, side: Side, bits: usize) -> Self {
        if self.is_zero() || other.is_zero() {
            Self::ZERO
        } else if self.is_infinite() || other.is_infinite() {
            Self::unbounded(if self.sign() == other.sign() { Side::Upper } else { Side::Lower })
        } else {
            directed!(side, bits, mul(self, other))
        }
    }

    /// The quotient of a finite end, or its limit as the divisor goes to zero or infinity.
    pub fn div(&self, divisor: &Self, side: Side, bits: usize) -> Self {
        if divisor.is_infinite() {
            Self::ZERO
        } else if divisor.is_zero() {
            Self::unbounded(side)
        } else {
            directed!(side, bits, div(self, divisor))
        }
    }

    /// The square root, which is zero for a negative end.
    pub fn sqrt(&self, side: Side, bits: usize) -> Self {
        if self.sign().is_gt() { directed!(side, bits, sqrt(self)) } else { Self::ZERO }
    }
}
