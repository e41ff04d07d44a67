//! The numbers in which a user computes the value of a function.

use std::ops::{Add, Mul, Neg, Sub};

use simplify_number::Rational;
use simplify_numeric::{Complex, Real};

/// A complex number that is known exactly or within proven bounds, at the precision that the
/// request needs. References take `+`, `-` and `*`.
///
/// An operation gives `None` at a pole, or where this precision cannot tell that it is off one.
///
/// ```
/// # use simplify::Number;
/// fn cube(x: &Number) -> Number {
///     &(x * x) * x
/// }
/// ```
#[derive(Clone, Debug)]
pub struct Number(pub(crate) Complex);

impl Number {
    /// The fraction `p/q`, at the precision of `self`.
    ///
    /// # Panics
    ///
    /// If `q` is 0.
    ///
    /// ```
    /// # use simplify::{Function, Options, Simplifier};
    /// static F: Function = Function::unary("u").value(|x| Some(x[0].ratio(1, 8)));
    /// # let mut simplifier = Simplifier::builder().function(&F).build()?;
    /// # let mut options = Options::default();
    /// # options.set("strategy", "approximate")?;
    /// # options.set("digits", "4")?;
    /// assert_eq!(simplifier.run("u(2)", &options)?.result(), "0.125");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn ratio(&self, p: i64, q: i64) -> Self {
        Self(self.0.constant(Rational::ratio(p, q)))
    }

    /// Pi, at the precision of `self`.
    ///
    /// ```
    /// # use simplify::{Function, Options, Simplifier};
    /// static F: Function = Function::unary("u").value(|x| Some(x[0].pi()));
    /// # let mut simplifier = Simplifier::builder().function(&F).build()?;
    /// # let mut options = Options::default();
    /// # options.set("strategy", "approximate")?;
    /// # options.set("digits", "4")?;
    /// assert_eq!(simplifier.run("u(2)", &options)?.result(), "3.142");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn pi(&self) -> Self {
        Self(Real::pi_times(Rational::ONE, self.0.re.bits).into())
    }

    /// The quotient.
    ///
    /// ```
    /// # use simplify::{Function, Options, Simplifier};
    /// static F: Function = Function::unary("u").value(|x| x[0].over(&x[0].ratio(3, 1)));
    /// # let mut simplifier = Simplifier::builder().function(&F).build()?;
    /// # let mut options = Options::default();
    /// # options.set("strategy", "approximate")?;
    /// # options.set("digits", "4")?;
    /// assert_eq!(simplifier.run("u(2)", &options)?.result(), "0.6667");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn over(&self, divisor: &Self) -> Option<Self> {
        self.0.over(&divisor.0).ok().map(Self)
    }

    /// The principal power.
    ///
    /// ```
    /// # use simplify::{Function, Options, Simplifier};
    /// static F: Function = Function::unary("u").value(|x| x[0].pow(&x[0].ratio(1, 2)));
    /// # let mut simplifier = Simplifier::builder().function(&F).build()?;
    /// # let mut options = Options::default();
    /// # options.set("strategy", "approximate")?;
    /// # options.set("digits", "4")?;
    /// assert_eq!(simplifier.run("u(2)", &options)?.result(), "1.414");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn pow(&self, exponent: &Self) -> Option<Self> {
        self.0.pow(&exponent.0, false).ok().map(Self)
    }

    /// The exponential.
    ///
    /// ```
    /// # use simplify::{Function, Options, Simplifier};
    /// static F: Function = Function::unary("u").value(|x| Some(x[0].exp()));
    /// # let mut simplifier = Simplifier::builder().function(&F).build()?;
    /// # let mut options = Options::default();
    /// # options.set("strategy", "approximate")?;
    /// # options.set("digits", "4")?;
    /// assert_eq!(simplifier.run("u(2)", &options)?.result(), "7.389");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn exp(&self) -> Self {
        Self(self.0.exp())
    }

    /// The principal logarithm.
    ///
    /// ```
    /// # use simplify::{Function, Options, Simplifier};
    /// static F: Function = Function::unary("u").value(|x| x[0].ln());
    /// # let mut simplifier = Simplifier::builder().function(&F).build()?;
    /// # let mut options = Options::default();
    /// # options.set("strategy", "approximate")?;
    /// # options.set("digits", "4")?;
    /// assert_eq!(simplifier.run("u(2)", &options)?.result(), "0.6931");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn ln(&self) -> Option<Self> {
        self.0.ln(false).ok().map(Self)
    }

    /// The sine, in radians.
    ///
    /// ```
    /// # use simplify::{Function, Options, Simplifier};
    /// static F: Function = Function::unary("u").value(|x| Some(x[0].sin()));
    /// # let mut simplifier = Simplifier::builder().function(&F).build()?;
    /// # let mut options = Options::default();
    /// # options.set("strategy", "approximate")?;
    /// # options.set("digits", "4")?;
    /// assert_eq!(simplifier.run("u(2)", &options)?.result(), "0.9093");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn sin(&self) -> Self {
        Self(self.0.sin())
    }

    /// The cosine, in radians.
    ///
    /// ```
    /// # use simplify::{Function, Options, Simplifier};
    /// static F: Function = Function::unary("u").value(|x| Some(x[0].cos()));
    /// # let mut simplifier = Simplifier::builder().function(&F).build()?;
    /// # let mut options = Options::default();
    /// # options.set("strategy", "approximate")?;
    /// # options.set("digits", "4")?;
    /// assert_eq!(simplifier.run("u(2)", &options)?.result(), "-0.4161");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn cos(&self) -> Self {
        Self(self.0.cos())
    }

    /// Whether it is proven too small to change 1 at this precision, so that a series can end.
    ///
    /// ```
    /// # use simplify::{Function, Options, Simplifier};
    /// static F: Function = Function::unary("u").value(|x| Some(x[0].ratio(x[0].is_negligible().into(), 1)));
    /// # let mut simplifier = Simplifier::builder().function(&F).build()?;
    /// # let mut options = Options::default();
    /// # options.set("strategy", "approximate")?;
    /// # options.set("digits", "4")?;
    /// assert_eq!(simplifier.run("u(2)", &options)?.result(), "0");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn is_negligible(&self) -> bool {
        let size = self.0.abs();
        size.is_zero() || size.interval().magnitude() < -(size.bits as i64)
    }

    /// This number, give or take the size of `error`, such as the rest of a series. It stays real
    /// if both are.
    ///
    /// ```
    /// # use simplify::{Function, Options, Simplifier};
    /// static F: Function = Function::unary("u").value(|x| Some(x[0].within(&x[0].ratio(1, 1 << 40))));
    /// # let mut simplifier = Simplifier::builder().function(&F).build()?;
    /// # let mut options = Options::default();
    /// # options.set("strategy", "approximate")?;
    /// # options.set("digits", "4")?;
    /// assert_eq!(simplifier.run("u(2)", &options)?.result(), "2");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn within(&self, error: &Self) -> Self {
        let size = error.0.abs();
        let spread = if size.is_zero() { size } else { size.signed(None) };
        let is_real = self.0.im.is_zero() && error.0.im.is_zero();
        let im = if is_real { self.0.im.clone() } else { &self.0.im + &spread };
        Self(Complex { re: &self.0.re + &spread, im })
    }
}

impl Add for &Number {
    type Output = Number;
    fn add(self, other: &Number) -> Number {
        Number(&self.0 + &other.0)
    }
}

impl Sub for &Number {
    type Output = Number;
    fn sub(self, other: &Number) -> Number {
        Number(&self.0 - &other.0)
    }
}

impl Mul for &Number {
    type Output = Number;
    fn mul(self, other: &Number) -> Number {
        Number(&self.0 * &other.0)
    }
}

impl Neg for &Number {
    type Output = Number;
    fn neg(self) -> Number {
        Number(-&self.0)
    }
}
