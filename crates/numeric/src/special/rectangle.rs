//! Complex intervals for long loops, which cannot afford to keep fractions exact.

use std::ops::{Add, Mul, Range};

use simplify_number::{Integer, Interval, by_squaring};

use crate::complex::Complex;
use crate::real::Real;

/// A product of rectangles is up to half a bit wider than it need be, so products of many are
/// balanced: only their depth counts.
#[derive(Clone)]
pub struct Rectangle {
    re: Interval,
    /// `None` for a real number.
    im: Option<Interval>,
}

impl Rectangle {
    pub fn integer(n: impl Into<Integer>, bits: usize) -> Self {
        Interval::of_integer(&n.into(), bits).into()
    }

    pub fn powi(&self, exponent: u64) -> Self {
        by_squaring(self, exponent, Self::square, |a, b| a * b)
            .unwrap_or_else(|| Self::integer(1, self.re.bits()))
    }

    pub fn square(&self) -> Self {
        let Some(im) = &self.im else { return self.re.square().into() };
        Self { re: self.re.square() - im.square(), im: Some((&self.re * im).doubled(1)) }
    }

    /// The reciprocals of the nonzero values.
    pub fn recip(&self) -> Self {
        let Some(im) = &self.im else { return self.re.recip().into() };
        let scale = (self.re.square() + im.square()).recip();
        Self { re: &self.re * &scale, im: Some(-im * scale) }
    }

    pub fn complex(self) -> Complex {
        let re = Real::from(self.re);
        Complex { im: self.im.map_or_else(|| re.constant(0), Real::from), re }
    }
}

impl From<Interval> for Rectangle {
    fn from(re: Interval) -> Self {
        Self { re, im: None }
    }
}

impl From<&Complex> for Rectangle {
    fn from(z: &Complex) -> Self {
        Self { re: z.re.interval(), im: (!z.is_real()).then(|| z.im.interval()) }
    }
}

impl Add for &Rectangle {
    type Output = Rectangle;
    fn add(self, other: &Rectangle) -> Rectangle {
        let im = match (&self.im, &other.im) {
            (Some(a), Some(b)) => Some(a + b),
            (a, b) => a.as_ref().or(b.as_ref()).cloned(),
        };
        Rectangle { re: &self.re + &other.re, im }
    }
}

impl Mul for &Rectangle {
    type Output = Rectangle;
    fn mul(self, other: &Rectangle) -> Rectangle {
        let (a, c) = (&self.re, &other.re);
        let (re, im) = match (&self.im, &other.im) {
            (Some(b), Some(d)) => (a * c - b * d, Some(a * d + b * c)),
            (Some(b), None) => (a * c, Some(b * c)),
            (None, d) => (a * c, d.as_ref().map(|d| a * d)),
        };
        Rectangle { re, im }
    }
}

/// A number over an integer. A short fraction is so held by short ends, which multiply fast.
pub struct Fraction {
    pub numerator: Rectangle,
    pub denominator: Rectangle,
    /// About the bits of the numerator and of the denominator together.
    pub length: u64,
}

impl Fraction {
    /// The numerator of this plus `k`.
    pub fn shifted(&self, k: u64) -> Rectangle {
        let k = Rectangle::integer(k as i64, self.denominator.re.bits());
        &self.numerator + &(&k * &self.denominator)
    }
}

impl From<&Complex> for Fraction {
    fn from(z: &Complex) -> Self {
        let bits = z.bits();
        let (denominator, length) = match z.parts().map(Real::rational) {
            [Some(re), Some(im)] if re.bits() + im.bits() < bits as u64 / 2 => {
                (re.denominator().lcm(&im.denominator()), re.bits() + im.bits())
            }
            _ => (Integer::ONE, bits as u64),
        };
        let numerator = (&z.times(denominator.clone())).into();
        Self { numerator, denominator: Rectangle::integer(denominator, bits), length }
    }
}

/// Joins the leaves at a range of places in a balanced tree; `None` if there are none.
pub fn balanced<T>(
    places: Range<u64>,
    leaf: &impl Fn(u64) -> T,
    join: &impl Fn(&T, &T) -> T,
) -> Option<T> {
    let Range { start, end } = places;
    if end.checked_sub(start)? <= 1 {
        return (start < end).then(|| leaf(start));
    }
    let middle = start.midpoint(end);
    Some(join(&balanced(start..middle, leaf, join)?, &balanced(middle..end, leaf, join)?))
}

/// `z (z + 1) ... (z + count - 1)`.
pub fn rising_product(z: &Complex, count: u64) -> Complex {
    let fraction = Fraction::from(z);
    match balanced(0..count, &|k| fraction.shifted(k), &|a, b| a * b) {
        Some(product) => (&product * &fraction.denominator.powi(count).recip()).complex(),
        None => z.constant(1),
    }
}
