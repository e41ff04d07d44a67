//! Elementary functions of [`Bounds`].
//!
//! Each gives the image of the part of the interval that is inside the function's real domain, or
//! [`Bounds::ALL`] if there is no such part. libm gives the same results on every machine.

use crate::Bounds;
use crate::bounds::product;

/// libm's functions are off by at most about two units in the last place.
const SLACK_ULPS: u64 = 6;

const INFINITY: f64 = f64::INFINITY;
const UNIT: Bounds = Bounds { lo: -1.0, hi: 1.0 };
const FROM_ZERO: Bounds = Bounds { lo: 0.0, hi: INFINITY };
const FROM_ONE: Bounds = Bounds { lo: 1.0, hi: INFINITY };
const RIGHT_ANGLES: Bounds = Bounds { lo: -Bounds::PI.hi / 2.0, hi: Bounds::PI.hi / 2.0 };

/// Encloses the number for which libm gave `value`.
fn widened(value: f64) -> Bounds {
    // Floats of one sign are in the order of their bits.
    let size = value.abs().to_bits();
    let inner = match size.checked_sub(SLACK_ULPS) {
        Some(inner) => f64::from_bits(inner),
        None => -f64::from_bits(SLACK_ULPS - size),
    };
    let outer = f64::from_bits((size + SLACK_ULPS).min(INFINITY.to_bits()));
    match value {
        _ if value.is_nan() => Bounds::ALL,
        0.0.. => Bounds::new(inner, outer),
        _ => Bounds::new(-outer, -inner),
    }
}

/// The value at `x` of an increasing function that takes `anchor` to `image` exactly.
fn anchored(function: fn(f64) -> f64, (anchor, image): (f64, f64), x: f64) -> Bounds {
    let lo = if x >= anchor { image } else { -INFINITY };
    let hi = if x <= anchor { image } else { INFINITY };
    widened(function(x)).intersect(Bounds { lo, hi })
}

/// `base^exponent`, or its limit, for a base that is not negative.
fn power(base: f64, exponent: f64) -> Bounds {
    if base == 1.0 || exponent == 0.0 {
        return Bounds::point(1.0);
    }
    if base == 0.0 || base == INFINITY {
        return Bounds::point(if (base == 0.0) == (exponent > 0.0) { 0.0 } else { INFINITY });
    }
    if exponent == 1.0 {
        return Bounds::point(base);
    }
    let side = if (base > 1.0) == (exponent > 0.0) { FROM_ONE } else { UNIT.abs() };
    if exponent.abs() == 0.5 {
        let root = libm::sqrt(base);
        let is_exact = product(root, root) == Bounds::point(base);
        let root = if is_exact { Bounds::point(root) } else { widened(root) };
        return if exponent > 0.0 { root } else { root.recip() }.intersect(side);
    }
    widened(libm::pow(base, exponent)).intersect(side)
}

impl Bounds {
    fn increasing(self, function: fn(f64) -> f64, exact: (f64, f64)) -> Self {
        if self.is_empty() {
            return Self::ALL;
        }
        self.at_ends(|x| anchored(function, exact, x))
    }

    /// The powers of the part of the base that is not negative.
    pub fn pow(self, exponent: Self) -> Self {
        let base = self.intersect(FROM_ZERO);
        if base.is_empty() || (base.hi == 0.0 && exponent.hi <= 0.0) {
            return Self::ALL;
        }
        if exponent.lo == exponent.hi && exponent.lo.fract() == 0.0 && exponent.lo.abs() <= 64.0 {
            return base.powi(exponent.lo as i64);
        }
        // A power is monotonic in each operand, so its extremes are at the corners.
        base.at_ends(|base| exponent.at_ends(|exponent| power(base, exponent)))
    }

    /// The hull of the images of the two ends.
    fn at_ends(self, image: impl Fn(f64) -> Self) -> Self {
        if self.lo == self.hi { image(self.lo) } else { image(self.lo).hull(image(self.hi)) }
    }

    /// The exponential.
    pub fn exp(self) -> Self {
        self.increasing(libm::exp, (0.0, 1.0)).intersect(FROM_ZERO)
    }

    /// The natural logarithm.
    pub fn ln(self) -> Self {
        if self.hi <= 0.0 {
            return Self::ALL;
        }
        self.intersect(FROM_ZERO).increasing(libm::log, (1.0, 0.0))
    }

    /// Whether some value may be `(offset + k * period) * pi` for an integer `k`.
    fn may_reach(self, offset: f64, period: f64) -> bool {
        let steps = (self * Self::PI.recip() + Self::point(-offset)) * Self::point(period.recip());
        steps.lo.ceil() <= steps.hi
    }

    /// The image under a sinusoid that has a crest at `crest * pi` and the value `at_zero` at 0.
    fn sinusoid(self, function: fn(f64) -> f64, crest: f64, at_zero: f64) -> Self {
        if self.hi - self.lo > 7.0 {
            return UNIT;
        }
        let at = |x: f64| if x == 0.0 { Self::point(at_zero) } else { widened(function(x)) };
        let ends = self.at_ends(at).intersect(UNIT);
        if self.lo == self.hi {
            return ends;
        }
        let lo = if self.may_reach(crest + 1.0, 2.0) { -1.0 } else { ends.lo };
        Self::new(lo, if self.may_reach(crest, 2.0) { 1.0 } else { ends.hi })
    }

    /// The sine, in radians.
    pub fn sin(self) -> Self {
        self.sinusoid(libm::sin, 0.5, 0.0)
    }

    /// The cosine, in radians.
    pub fn cos(self) -> Self {
        self.sinusoid(libm::cos, 0.0, 1.0)
    }

    /// The tangent, in radians.
    pub fn tan(self) -> Self {
        if self.lo != self.hi && self.may_reach(0.5, 1.0) {
            return Self::ALL;
        }
        let at = |x: f64| if x == 0.0 { Self::point(0.0) } else { widened(libm::tan(x)) };
        Self::new(at(self.lo).lo, at(self.hi).hi)
    }

    /// The inverse sine.
    pub fn asin(self) -> Self {
        let inside = self.intersect(UNIT);
        if inside.is_empty() {
            return Self::ALL;
        }
        inside.increasing(libm::asin, (0.0, 0.0)).intersect(RIGHT_ANGLES)
    }

    /// The inverse cosine.
    pub fn acos(self) -> Self {
        let inside = self.intersect(UNIT);
        if inside.is_empty() {
            return Self::ALL;
        }
        let angles = (-inside).increasing(|x| libm::acos(-x), (-1.0, 0.0));
        angles.intersect(Self::new(0.0, Self::PI.hi))
    }

    /// The inverse tangent.
    pub fn atan(self) -> Self {
        self.increasing(libm::atan, (0.0, 0.0)).intersect(RIGHT_ANGLES)
    }

    /// The hyperbolic sine.
    pub fn sinh(self) -> Self {
        self.increasing(libm::sinh, (0.0, 0.0))
    }

    /// The hyperbolic cosine.
    pub fn cosh(self) -> Self {
        self.abs().increasing(libm::cosh, (0.0, 1.0))
    }

    /// The hyperbolic tangent.
    pub fn tanh(self) -> Self {
        self.increasing(libm::tanh, (0.0, 0.0)).intersect(UNIT)
    }

    /// The inverse hyperbolic sine.
    pub fn asinh(self) -> Self {
        self.increasing(libm::asinh, (0.0, 0.0))
    }

    /// The inverse hyperbolic cosine.
    pub fn acosh(self) -> Self {
        self.intersect(FROM_ONE).increasing(libm::acosh, (1.0, 0.0))
    }

    /// The inverse hyperbolic tangent.
    pub fn atanh(self) -> Self {
        if self.hi <= -1.0 || self.lo >= 1.0 {
            return Self::ALL;
        }
        self.intersect(UNIT).increasing(libm::atanh, (0.0, 0.0))
    }
}
