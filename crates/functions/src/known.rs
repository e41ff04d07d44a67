//! The set of values that an expression may take.

use std::cmp::Ordering;

use simplify_number::{Bounds, Rational};

bitflags::bitflags! {
    /// A set of the four classes into which the complex numbers fall.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct Signs: u8 {
        /// Real and below zero.
        const NEGATIVE = 1;
        /// Zero.
        const ZERO = 2;
        /// Real and above zero.
        const POSITIVE = 4;
        /// Not real.
        const NONREAL = 8;

        /// Real and not above zero.
        const NONPOSITIVE = 1 | 2;
        /// Real and not below zero.
        const NONNEGATIVE = 2 | 4;
        /// Real and not zero.
        const SIGNED = 1 | 4;
        /// Real.
        const REAL = 1 | 2 | 4;
        /// Anything but zero.
        const NONZERO = 1 | 4 | 8;
    }
}

impl Signs {
    /// The images of the real classes under a function that keeps the sign.
    pub const KEPT: [Self; 3] = [Self::NEGATIVE, Self::ZERO, Self::POSITIVE];

    /// The class of a number that compares so with zero.
    pub fn of(order: Ordering) -> Self {
        match order {
            Ordering::Less => Self::NEGATIVE,
            Ordering::Equal => Self::ZERO,
            Ordering::Greater => Self::POSITIVE,
        }
    }

    /// The class of a rational.
    pub fn of_number(value: &Rational) -> Self {
        match value.is_negative() {
            true => Self::NEGATIVE,
            false if value.is_zero() => Self::ZERO,
            false => Self::POSITIVE,
        }
    }

    /// The union of the images of the classes, given for negative, zero, positive and nonreal.
    pub fn map(self, images: [Signs; 4]) -> Self {
        let present = images.into_iter().enumerate().filter(|(k, _)| self.bits() >> k & 1 == 1);
        present.fold(Self::empty(), |all, (_, image)| all | image)
    }

    /// The classes of `-u`.
    pub fn negated(self) -> Self {
        self.map([Self::POSITIVE, Self::ZERO, Self::NEGATIVE, Self::NONREAL])
    }

    /// The classes of a sum.
    pub fn plus(self, other: Self) -> Self {
        let (negative, positive, nonreal) = (Self::NEGATIVE, Self::POSITIVE, Self::NONREAL);
        self.map([
            other.map([negative, negative, Self::REAL, nonreal]),
            other,
            other.map([Self::REAL, positive, positive, nonreal]),
            other.map([nonreal, nonreal, nonreal, Self::all()]),
        ])
    }

    /// The classes of a product.
    pub fn times(self, other: Self) -> Self {
        let by_nonreal = other.map([Self::NONREAL, Self::ZERO, Self::NONREAL, Self::NONZERO]);
        self.map([other.negated(), Self::ZERO, other, by_nonreal])
    }
}

/// What holds of an expression at every point where it has a value and the facts are true.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Known {
    /// The classes that its value may be in; never empty.
    pub signs: Signs,
    /// Bounds on its value; unbounded unless it is real.
    pub bounds: Bounds,
    /// Whether it is an integer.
    pub is_integer: bool,
}

impl Known {
    /// It may be any number.
    pub const NOTHING: Self = Self::only(Signs::all());

    /// These classes, and nothing more.
    pub const fn only(signs: Signs) -> Self {
        Self { signs, bounds: Bounds::ALL, is_integer: false }
    }

    /// All that holds of a rational.
    pub fn number(value: &Rational) -> Self {
        let signs = Signs::of_number(value);
        Self { signs, bounds: Bounds::of(value), is_integer: value.is_integer() }
    }

    /// Combines three findings, each sharpening the others.
    pub fn new(mut signs: Signs, mut bounds: Bounds, is_integer: bool) -> Self {
        if is_integer {
            signs -= Signs::NONREAL;
        }
        if signs.contains(Signs::NONREAL) {
            return Self::only(signs);
        }
        let gap = if is_integer && !signs.contains(Signs::ZERO) { 1.0 } else { 0.0 };
        if !signs.contains(Signs::NEGATIVE) {
            bounds.lo = bounds.lo.max(gap);
        }
        if !signs.contains(Signs::POSITIVE) {
            bounds.hi = bounds.hi.min(-gap);
        }
        if is_integer {
            (bounds.lo, bounds.hi) = (bounds.lo.ceil(), bounds.hi.floor());
        }
        let mut within = Signs::empty();
        within.set(Signs::NEGATIVE, bounds.lo < 0.0);
        within.set(Signs::ZERO, bounds.lo <= 0.0 && bounds.hi >= 0.0);
        within.set(Signs::POSITIVE, bounds.hi > 0.0);
        // Of an expression that has no value anywhere, anything holds and nothing is of use.
        if (signs & within).is_empty() || bounds.is_empty() {
            return Self::only(Signs::REAL);
        }
        Self { signs: signs & within, bounds, is_integer }
    }

    /// Combines the operands of an operation that takes integers to an integer.
    pub fn fold(
        operands: impl Iterator<Item = Known>,
        signs: impl Fn(Signs, Signs) -> Signs,
        bounds: impl Fn(Bounds, Bounds) -> Bounds,
    ) -> Self {
        let both = |a: Known, b: Known| {
            let is_integer = a.is_integer && b.is_integer;
            Self::new(signs(a.signs, b.signs), bounds(a.bounds, b.bounds), is_integer)
        };
        operands.reduce(both).unwrap_or(Self::NOTHING)
    }

    /// These classes, and the bounds that they give.
    pub fn with_signs(signs: Signs) -> Self {
        Self::new(signs, Bounds::ALL, false)
    }

    /// Whether its value is always in one of these classes.
    pub fn is(self, signs: Signs) -> bool {
        signs.contains(self.signs)
    }

    /// Whether its value may be in one of these classes.
    pub fn may_be(self, signs: Signs) -> bool {
        signs.intersects(self.signs)
    }

    /// Whether it is real.
    pub fn is_real(self) -> bool {
        self.is(Signs::REAL)
    }
}
