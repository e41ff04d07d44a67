//! Circular and hyperbolic functions of a [`Complex`], and their inverses, in radians.
//!
//! On a branch cut the inverses agree with mpmath: they are continuous counter-clockwise around
//! the finite end of the cut. In the real format a real operand on a cut has no value.

use std::cmp::Ordering::{self, Greater, Less};

use crate::complex::Complex;
use crate::failure::{Failure, Outcome, decided, require};
use crate::real::Real;

/// How `|x|` compares with 1.
fn against_one(x: &Real) -> Option<Ordering> {
    x.abs().compare(&x.constant(1))
}

impl Complex {
    /// `sin(a + bi) = sin(a) cosh(b) + i cos(a) sinh(b)`.
    pub fn sin(&self) -> Self {
        let Self { re, im } = self;
        if im.is_zero() {
            return re.sin().into();
        }
        Self { re: &re.sin() * &im.cosh(), im: &re.cos() * &im.sinh() }
    }

    /// `cos(a + bi) = cos(a) cosh(b) - i sin(a) sinh(b)`.
    pub fn cos(&self) -> Self {
        let Self { re, im } = self;
        if im.is_zero() {
            return re.cos().into();
        }
        Self { re: &re.cos() * &im.cosh(), im: -&(&re.sin() * &im.sinh()) }
    }

    /// `tan(a + bi) = (sin(a) cos(a) + i sinh(b) cosh(b)) / (cos(a)^2 + sinh(b)^2)`, which does not
    /// cancel.
    pub fn tan(&self) -> Outcome<Self> {
        let Self { re, im } = self;
        if re.is_zero() {
            return Ok(Self::from(im.tanh()).times_i());
        }
        let (cos, sinh) = (re.cos(), im.sinh());
        let top = Self { re: &re.sin() * &cos, im: &sinh * &im.cosh() };
        top.over(&(&cos.square() + &sinh.square()).into())
    }

    /// `cot(z) = cos(z) / sin(z)`, which is zero at the poles of the tangent.
    pub fn cot(&self) -> Outcome<Self> {
        self.cos().over(&self.sin())
    }

    pub fn sinh(&self) -> Self {
        self.times_i().sin().over_i()
    }

    pub fn cosh(&self) -> Self {
        self.times_i().cos()
    }

    pub fn tanh(&self) -> Outcome<Self> {
        Ok(self.times_i().tan()?.over_i())
    }

    pub fn coth(&self) -> Outcome<Self> {
        // `tanh` has poles only on the imaginary axis, and elsewhere it does not overflow.
        match self.re.sign() {
            Some(Less | Greater) => self.tanh()?.recip(),
            _ => self.cosh().over(&self.sinh()),
        }
    }

    /// For `z = sin(u + vi)`, gives `sin(u)` and `|v|`: `cosh(v) = (|z + 1| + |z - 1|) / 2`.
    fn elliptic_coordinates(&self) -> Outcome<(Real, Real)> {
        let Self { re, im } = self;
        if im.is_zero() {
            return Ok(match decided(against_one(re))? {
                Greater => (re.constant(1).signed(re.sign()), re.abs().acosh()),
                _ => (re.clone(), re.constant(0)),
            });
        }
        if re.is_zero() {
            return Ok((re.clone(), im.abs().asinh()));
        }
        let one = self.constant(1);
        let cosh = (&(self + &one).abs() + &(self - &one).abs()).halved();
        Ok((re.over(&cosh)?, cosh.acosh()))
    }

    /// The sine of the real part of `asin(z)`, and its imaginary part.
    fn asin_parts(&self, is_real_format: bool) -> Outcome<(Real, Real)> {
        let (sine, height) = self.elliptic_coordinates()?;
        let side = match self.im.sign() {
            Some(Ordering::Equal) => {
                require(!is_real_format || decided(against_one(&self.re))?.is_le())?;
                self.re.sign().map(Ordering::reverse)
            }
            None if against_one(&self.re) != Some(Less) => return Err(Failure::Imprecise),
            side => side,
        };
        Ok((sine, height.signed(side)))
    }

    pub fn asin(&self, is_real_format: bool) -> Outcome<Self> {
        self.asin_parts(is_real_format).map(|(sine, im)| Self { re: sine.asin(), im })
    }

    /// `acos(z) = pi/2 - asin(z)`.
    pub fn acos(&self, is_real_format: bool) -> Outcome<Self> {
        self.asin_parts(is_real_format).map(|(sine, im)| Self { re: sine.acos(), im: -&im })
    }

    /// `atan(z) = atanh(iz) / i`.
    pub fn atan(&self) -> Outcome<Self> {
        Ok(self.times_i().atanh(false)?.over_i())
    }

    /// `asinh(z) = asin(iz) / i`.
    pub fn asinh(&self) -> Outcome<Self> {
        if self.im.is_zero() {
            return Ok(self.re.asinh().into());
        }
        Ok(self.times_i().asin(false)?.over_i())
    }

    /// `acosh(z) = ±i acos(z)`, with the sign of the imaginary part of `z`.
    pub fn acosh(&self, is_real_format: bool) -> Outcome<Self> {
        let side = self.im.sign();
        if side.is_none() || (is_real_format && self.im.is_zero()) {
            let is_off_cut = decided(self.re.compare(&self.re.constant(1)))?.is_ge();
            if !is_off_cut {
                return Err(side.map_or(Failure::Imprecise, |_| Failure::NoValue));
            }
        }
        let (cosine, re) = self.elliptic_coordinates()?;
        Ok(Self { re, im: cosine.acos().signed(side) })
    }

    /// `atanh(z) = (ln(1 + z) - ln(1 - z)) / 2`.
    pub fn atanh(&self, is_real_format: bool) -> Outcome<Self> {
        if self.re.is_zero() {
            return Ok(Self::from(self.im.atan()).times_i());
        }
        if self.im.is_zero() {
            if decided(against_one(&self.re))?.is_lt() {
                return Ok(self.re.atanh().into());
            }
            require(!is_real_format)?;
        }
        let one = self.constant(1);
        let twice = &(&one + self).ln(false)? - &(&one - self).ln(false)?;
        Ok(Self { re: twice.re.halved(), im: twice.im.halved() })
    }
}
