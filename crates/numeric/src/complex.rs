//! Complex numbers as two real parts: arithmetic, logarithms and powers.

use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::ops::{Add, Mul, Neg, Sub};

use simplify_number::{Integer, Rational, by_squaring};

use crate::failure::{Failure, Outcome, decided, require};
use crate::real::{Form, Real};

/// A complex number. It is known to be real when its imaginary part is exactly zero.
#[derive(Clone, Debug)]
pub struct Complex {
    pub re: Real,
    pub im: Real,
}

impl From<Real> for Complex {
    fn from(re: Real) -> Self {
        Self { im: re.constant(0), re }
    }
}

impl Complex {
    /// A rational at the precision of `self`.
    pub fn constant(&self, value: impl Into<Rational>) -> Self {
        self.re.constant(value).into()
    }

    fn polar(size: &Real, angle: &Real) -> Self {
        Self { re: size * &angle.cos(), im: size * &angle.sin() }
    }

    pub fn parts(&self) -> [&Real; 2] {
        [&self.re, &self.im]
    }

    /// The real number that this is; it has no value if it is proven to be none.
    pub fn real(&self) -> Outcome<&Real> {
        require(decided(self.im.sign())?.is_eq()).map(|()| &self.re)
    }

    /// The integer that this is; it has no value if it is proven to be none.
    pub fn to_integer(&self) -> Outcome<Integer> {
        match (self.real(), self.re.to_integer()) {
            (Err(first), Err(second)) => Err(first.min(second)),
            (real, integer) => real.and(integer),
        }
    }

    /// Whether this is zero, if that is proven either way.
    pub fn vanishes(&self) -> Option<bool> {
        match self.parts().map(Real::sign) {
            [Some(Equal), Some(Equal)] => Some(true),
            [Some(Less | Greater), _] | [_, Some(Less | Greater)] => Some(false),
            _ => None,
        }
    }

    pub fn conj(&self) -> Self {
        Self { re: self.re.clone(), im: -&self.im }
    }

    pub fn times_i(&self) -> Self {
        Self { re: -&self.im, im: self.re.clone() }
    }

    pub fn over_i(&self) -> Self {
        Self { re: self.im.clone(), im: -&self.re }
    }

    fn norm(&self) -> Real {
        &self.re.square() + &self.im.square()
    }

    pub fn abs(&self) -> Real {
        match self.parts() {
            [only, zero] | [zero, only] if zero.is_zero() => only.abs(),
            _ => self.norm().sqrt(),
        }
    }

    /// The angle, in `(-pi, pi]`.
    pub fn arg(&self) -> Outcome<Real> {
        let Self { re, im } = self;
        match (re.sign(), im.sign()) {
            (Some(Equal), Some(Equal)) => Err(Failure::NoValue),
            (Some(Greater), _) => Ok(im.over(re)?.atan()),
            (Some(Less), Some(Equal)) => Ok(Real::pi_times(Rational::ONE, re.bits)),
            (_, side @ Some(Less | Greater)) => {
                Ok(&re.right_angle().signed(side) - &re.over(im)?.atan())
            }
            _ => Err(Failure::Imprecise),
        }
    }

    pub fn over(&self, divisor: &Self) -> Outcome<Self> {
        let (top, bottom) = match divisor.parts() {
            [re, im] if im.is_zero() => (self.clone(), re.clone()),
            [re, im] if re.is_zero() => (self.over_i(), im.clone()),
            _ => (self * &divisor.conj(), divisor.norm()),
        };
        Ok(Self { re: top.re.over(&bottom)?, im: top.im.over(&bottom)? })
    }

    pub fn recip(&self) -> Outcome<Self> {
        self.constant(1).over(self)
    }

    pub fn exp(&self) -> Self {
        Self::polar(&self.re.exp(), &self.im)
    }

    /// The principal logarithm; in the real format, of positive numbers only.
    pub fn ln(&self, is_real_format: bool) -> Outcome<Self> {
        if is_real_format {
            require(decided(self.real()?.sign())?.is_gt())?;
        }
        Ok(Self { im: self.arg()?, re: self.abs().ln() })
    }

    /// The logarithm to a base, exact for an integer power of a positive rational.
    pub fn log(&self, base: &Self, is_real_format: bool) -> Outcome<Self> {
        let quotient = self.ln(is_real_format)?.over(&base.ln(is_real_format)?)?;
        let exact = || {
            let [power, base] =
                [self, base].map(|z| z.real().ok().filter(|x| x.sign() == Some(Greater)));
            let guess =
                (&quotient.re + &self.re.constant(Rational::HALF)).floor().to_integer().ok()?;
            (base?.powi(&guess).rational()? == power?.rational()?).then(|| self.constant(guess))
        };
        Ok(exact().unwrap_or(quotient))
    }

    /// Zero has powers only for exponents with a positive real part.
    fn check_zero_base(&self, exponent: &Self) -> Outcome<()> {
        match (self.vanishes(), exponent.re.sign().map(Ordering::is_gt)) {
            (Some(false), _) | (_, Some(true)) => Ok(()),
            (Some(true), Some(false)) => Err(Failure::NoValue),
            _ => Err(Failure::Imprecise),
        }
    }

    /// The principal power; in the real format, a negative base has its real power or none.
    pub fn pow(&self, exponent: &Self, is_real_format: bool) -> Outcome<Self> {
        self.check_zero_base(exponent)?;
        if self.vanishes() == Some(true) {
            return Ok(self.constant(0));
        }
        match exponent.to_integer() {
            Ok(n) if self.im.is_zero() => return Ok(self.re.powi(&n).into()),
            Ok(n) if let Some(small) = n.to_i64() => return self.powi(small),
            _ => {}
        }
        if is_real_format && self.im.is_zero() && self.re.sign() == Some(Less) {
            return real_power_of_negative(&self.re, exponent.real()?).map(Self::from);
        }
        if exponent.im.is_zero() {
            let angle = &self.arg()? * &exponent.re;
            return Ok(Self::polar(&self.abs().pow(&exponent.re), &angle));
        }
        Ok((exponent * &self.ln(false)?).exp())
    }

    fn powi(&self, exponent: i64) -> Outcome<Self> {
        let power = by_squaring(self, exponent.unsigned_abs(), |z| z * z, |a, b| a * b);
        let power = power.unwrap_or_else(|| self.constant(1));
        if exponent < 0 { power.recip() } else { Ok(power) }
    }
}

/// `(-a)^(p/q) = (-1)^p a^(p/q)` for an odd `q`. No other exponent gives a real number.
fn real_power_of_negative(base: &Real, exponent: &Real) -> Outcome<Real> {
    match &exponent.form {
        Form::Exact(fraction) if !fraction.denominator().is_even() => {
            let size = base.abs().pow(exponent);
            Ok(if fraction.numerator().is_even() { size } else { -&size })
        }
        Form::Exact(_) | Form::PiTimes(_) => Err(Failure::NoValue),
        // Every interval holds fractions of both kinds.
        Form::Within(_) => Err(Failure::Imprecise),
    }
}

impl Add for &Complex {
    type Output = Complex;
    fn add(self, other: &Complex) -> Complex {
        Complex { re: &self.re + &other.re, im: &self.im + &other.im }
    }
}

impl Sub for &Complex {
    type Output = Complex;
    fn sub(self, other: &Complex) -> Complex {
        Complex { re: &self.re - &other.re, im: &self.im - &other.im }
    }
}

impl Mul for &Complex {
    type Output = Complex;
    fn mul(self, other: &Complex) -> Complex {
        let ([a, b], [c, d]) = (self.parts(), other.parts());
        Complex { re: &(a * c) - &(b * d), im: &(a * d) + &(b * c) }
    }
}

impl Neg for &Complex {
    type Output = Complex;
    fn neg(self) -> Complex {
        Complex { re: -&self.re, im: -&self.im }
    }
}
