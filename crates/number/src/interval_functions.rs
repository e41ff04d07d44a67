//! Elementary functions of an [`Interval`].
//!
//! Each encloses the image of the part of the interval that is inside the function's real domain.
//! dashu computes `exp`, `ln`, `sin`, `cos` and `atan` at points of moderate size; tiny and huge
//! ones, on which it might run for long, are bounded here by the first terms of a series.

use dashu_float::round::mode::HalfEven;
use dashu_float::{Context, FBig, FpResult};

use crate::Interval;
use crate::endpoint::Side::Upper;
use crate::endpoint::{Endpoint, MOST_MAGNITUDE};

const GUARD_BITS: usize = 32;
/// Below this precision, the series of the logarithm is short enough as it is.
const LEAST_BITS_FOR_HALVING: usize = 256;

/// Encloses a result that is rounded to nearest, allowing it twice the error that it can have.
fn enclosed(
    bits: usize,
    at: impl FnOnce(Context<HalfEven>) -> FpResult<FBig<HalfEven>>,
) -> Interval {
    match at(Context::new(bits + 1)).map(Endpoint::of) {
        Ok(nearest) if !nearest.is_infinite() => Interval::point(nearest, bits) * about_one(bits),
        _ => Interval::all(bits),
    }
}

/// From `1 - 2^-bits` to `1 + 2^-bits`.
fn about_one(bits: usize) -> Interval {
    let error = Endpoint::new(1, -(bits as isize));
    Interval::point(Endpoint::ONE, bits) + Interval::new(error.neg(), error, bits)
}

fn exp_at(x: &Interval) -> Interval {
    const MOST_EXPONENT: isize = MOST_MAGNITUDE / 2;
    if x.lo.is_zero() {
        x.integer(1)
    } else if x.magnitude() < -(x.bits as i64) {
        about_one(x.bits)
    } else if x.magnitude() <= MOST_EXPONENT.ilog2().into() {
        enclosed(x.bits, |context| context.exp(x.lo.repr(), None))
    } else {
        // |x| > MOST_EXPONENT / 2, and e > 2.
        let least = Endpoint::new(1, MOST_EXPONENT / 2);
        let huge = Interval::new(least, Endpoint::unbounded(Upper), x.bits);
        if x.lo.sign().is_gt() { huge } else { huge.recip() }
    }
}

fn ln_at(x: &Interval) -> Interval {
    let magnitude = x.lo.magnitude();
    if x.lo.sign().is_le() || x.lo.is_infinite() {
        return Interval::all(x.bits);
    }
    if magnitude.unsigned_abs() > x.bits {
        // ln(x) = ln(x / 2^m) + m ln(2)
        let scaled = x * &Interval::point(Endpoint::new(1, -magnitude), x.bits);
        return scaled.ln() + x.integer(magnitude as i64) * x.integer(2).ln();
    }
    let ln = |at: &Endpoint, bits| enclosed(bits, |context| context.ln(at.repr(), None));
    // ln(x) = 2 ln(sqrt(x)), and ln(x) = -ln(1/x)
    let from_one = |x: Interval| by_halving(x, 1, Interval::sqrt, ln);
    match magnitude {
        _ if x.bits < LEAST_BITS_FOR_HALVING => ln(&x.lo, x.bits),
        1.. => from_one(x.clone()),
        _ => -&from_one(x.recip()),
    }
}

fn atan_at(x: &Interval) -> Interval {
    if x.magnitude() > x.bits as i64 {
        // The distance from a right angle is below 1/|x|.
        let right_angle = Interval::pi(x.bits).doubled(-1) * about_one(x.bits);
        return if x.lo.sign().is_gt() { right_angle } else { -&right_angle };
    }
    let atan = |at: &Endpoint, bits| enclosed(bits, |context| context.atan(at.repr(), None));
    // atan(x) = 2 atan(x / (1 + sqrt(1 + x^2)))
    let halve = |x: &Interval| x / &((x.square() + x.integer(1)).sqrt() + x.integer(1));
    x.near_identity(|x| by_halving(x.clone(), 0, halve, atan))
}

/// The image of a narrow `x` under a function with slopes between 0 and 1, whose series is quick
/// only near its `zero`. `halve` gives the point at which the function has half the value.
fn by_halving(
    x: Interval,
    zero: i64,
    halve: impl Fn(&Interval) -> Interval,
    at: impl Fn(&Endpoint, usize) -> Interval,
) -> Interval {
    // This balances the number of halvings against the length of the series.
    let (bits, depth) = (x.bits, x.bits.isqrt() / 2);
    let mut near = Interval::new(x.lo, x.hi, bits + depth + GUARD_BITS);
    let mut count = 0;
    while (&near - &near.integer(zero)).magnitude() > -(depth as i64) {
        near = halve(&near);
        count += 1;
    }
    let rise = Interval::new(Endpoint::ZERO, near.width(), bits);
    (at(&near.lo, bits) + rise) * Interval::point(Endpoint::new(1, count), bits)
}

impl Interval {
    /// Encloses pi.
    pub fn pi(bits: usize) -> Self {
        let nearest = Endpoint::of(Context::<HalfEven>::new(bits + GUARD_BITS).pi(None));
        Self::point(nearest, bits) * about_one(bits)
    }

    /// The image under an increasing function, which `at` encloses for an interval of one point.
    fn increasing(&self, at: impl Fn(&Self) -> Self) -> Self {
        let low = at(&Self::point(self.lo.clone(), self.bits));
        if self.lo == self.hi {
            return low;
        }
        Self::new(low.lo, at(&Self::point(self.hi.clone(), self.bits)).hi, self.bits)
    }

    /// The image under a function with `|f(x)/x - 1| <= x^2` near zero, where a formula may cancel.
    fn near_identity(&self, formula: impl FnOnce(&Self) -> Self) -> Self {
        if self.is_tiny() { self * &about_one(self.bits) } else { formula(self) }
    }

    /// Whether the square is below `2^-bits`.
    fn is_tiny(&self) -> bool {
        self.magnitude() < -(self.bits as i64) / 2
    }

    /// The exponential.
    pub fn exp(&self) -> Self {
        self.increasing(exp_at).without_zero_if(true)
    }

    /// The natural logarithm.
    pub fn ln(&self) -> Self {
        self.increasing(ln_at)
    }

    /// The powers of the positive part of the base.
    pub fn pow(&self, exponent: &Self) -> Self {
        (exponent * &self.ln()).exp()
    }

    /// The image under a function whose values and slopes are between -1 and 1.
    fn sinusoid(&self, at: impl FnOnce(&Endpoint) -> Self) -> Self {
        let unit = Self::new(Endpoint::ONE.neg(), Endpoint::ONE, self.bits);
        if self.magnitude() > self.bits as i64 || self.width().magnitude() > 0 {
            return unit;
        }
        let end = if self.lo.magnitude() > self.hi.magnitude() { &self.lo } else { &self.hi };
        // From an end the width doubles at each call. But around zero, the middle may be tiny.
        let has_sign = self.lo.sign() == self.hi.sign();
        let centre = if has_sign { self.midpoint() } else { Self::point(end.clone(), self.bits) };
        let offsets = self - &centre;
        let image = at(&centre.lo) + offsets.hull(&-&offsets);
        Self::new(image.lo.max(unit.lo), image.hi.min(unit.hi), self.bits)
    }

    /// The sine, in radians. Beyond `2^bits` nothing is known of it but its range.
    pub fn sin(&self) -> Self {
        self.near_identity(|x| {
            x.sinusoid(|at| enclosed(x.bits, |context| context.sin(at.repr(), None)))
        })
    }

    /// The cosine, in radians. Beyond `2^bits` nothing is known of it but its range.
    pub fn cos(&self) -> Self {
        if self.is_tiny() {
            return about_one(self.bits);
        }
        self.sinusoid(|at| enclosed(self.bits, |context| context.cos(at.repr(), None)))
    }

    /// The inverse tangent.
    pub fn atan(&self) -> Self {
        self.near_identity(|x| x.increasing(atan_at))
    }

    /// `asin(x) = 2 atan(x / (1 + sqrt(1 - x^2)))`.
    pub fn asin(&self) -> Self {
        let one = self.integer(1);
        let cosine = ((&one - self) * (&one + self)).sqrt();
        (self / &(one + cosine)).atan() * self.integer(2)
    }

    /// `acos(x) = 2 asin(sqrt((1 - x) / 2))`, which does not cancel near 1.
    pub fn acos(&self) -> Self {
        (self.integer(1) - self).doubled(-1).sqrt().asin() * self.integer(2)
    }

    /// The hyperbolic sine.
    pub fn sinh(&self) -> Self {
        self.near_identity(|x| {
            let exp = x.exp();
            (&exp - &exp.recip()).doubled(-1)
        })
    }

    /// The hyperbolic cosine.
    pub fn cosh(&self) -> Self {
        let exp = self.exp();
        (exp.recip() + exp).doubled(-1)
    }

    /// `tanh(x) = 1 - 2 / (exp(2x) + 1)`.
    pub fn tanh(&self) -> Self {
        let (one, two) = (self.integer(1), self.integer(2));
        self.near_identity(|x| &one - &(&two / &((x * &two).exp() + &one)))
    }

    /// `asinh(x) = ln(x + sqrt(x^2 + 1))`, taken on the side where the sum does not cancel.
    pub fn asinh(&self) -> Self {
        if self.hi.sign().is_lt() {
            return -&(-self).asinh();
        }
        self.near_identity(|x| ((x.square() + x.integer(1)).sqrt() + x).ln())
    }

    /// `acosh(x) = 2 asinh(sqrt((x - 1) / 2))`, which does not cancel near 1.
    pub fn acosh(&self) -> Self {
        (self - &self.integer(1)).doubled(-1).sqrt().asinh() * self.integer(2)
    }

    /// `atanh(x) = ln((1 + x) / (1 - x)) / 2`.
    pub fn atanh(&self) -> Self {
        self.near_identity(|x| ((x.integer(1) + x) / (x.integer(1) - x)).ln().doubled(-1))
    }
}
