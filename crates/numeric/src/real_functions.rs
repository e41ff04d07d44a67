//! Elementary functions of a [`Real`], exact at the points where the value is plainly so.
//!
//! The caller has checked that the operand is in the function's real domain.

use simplify_number::{Integer, Interval, Rational};

use crate::real::{Form, Real, most_exact_bits};

/// Every rational sine of a rational angle in the first quadrant (Niven), with that angle over pi.
const RATIONAL_SINES: [((i64, i64), (i64, i64)); 3] =
    [((0, 1), (0, 1)), ((1, 2), (1, 6)), ((1, 1), (1, 2))];

/// Roots of a higher degree are not tried exactly.
const MOST_EXACT_DEGREE: u32 = 64;

/// `sin(factor * pi)`.
fn sin_of_pi_times(factor: &Rational, bits: usize) -> Real {
    let part = factor.fract();
    let acute = (Rational::ONE - &part).min(part);
    let sine = match RATIONAL_SINES.iter().find(|(_, angle)| Some(*angle) == acute.to_small()) {
        Some(&((p, q), _)) => Real::exact(Rational::ratio(p, q), bits),
        None => Real::pi_times(acute, bits).interval().sin().into(),
    };
    if factor.floor().is_even() { sine } else { -&sine }
}

fn exact_root(value: &Rational, exponent: &Rational) -> Option<Rational> {
    let degree = u32::try_from(exponent.denominator().to_i64()?).ok()?;
    let root = |n: Integer| (degree <= MOST_EXACT_DEGREE).then(|| n.exact_root(degree))?;
    Some(Rational::new(root(value.numerator())?, root(value.denominator())?))
}

impl Real {
    /// The image under a function that takes the first integer of `exact` to the second.
    fn image(&self, exact: (i64, i64), function: fn(&Interval) -> Interval) -> Self {
        if self.rational().and_then(Rational::to_i64) == Some(exact.0) {
            return self.constant(exact.1);
        }
        function(&self.interval()).into()
    }

    /// `pi/2` at the precision of `self`.
    pub fn right_angle(&self) -> Self {
        Self::pi_times(Rational::HALF, self.bits)
    }

    /// A power of a positive base; or the square root of one that is not negative.
    pub fn pow(&self, exponent: &Self) -> Self {
        if let Some(fraction) = exponent.rational() {
            let is_small = |base: &&Rational| base.bits() <= most_exact_bits(self.bits);
            let exact =
                self.rational().filter(is_small).and_then(|base| exact_root(base, fraction));
            let root = match (exact, fraction.denominator().to_i64()) {
                (Some(root), _) => Some(self.constant(root)),
                (None, Some(1)) => Some(self.clone()),
                (None, Some(2)) => Some(self.interval().sqrt().into()),
                _ => None,
            };
            if let Some(root) = root {
                return root.powi(&fraction.numerator());
            }
        }
        (exponent * &self.ln()).exp()
    }

    pub fn sqrt(&self) -> Self {
        self.pow(&self.constant(Rational::HALF))
    }

    pub fn exp(&self) -> Self {
        self.image((0, 1), Interval::exp)
    }

    pub fn ln(&self) -> Self {
        self.image((1, 0), Interval::ln)
    }

    pub fn sin(&self) -> Self {
        match &self.form {
            Form::PiTimes(factor) => sin_of_pi_times(factor, self.bits),
            _ => self.image((0, 0), Interval::sin),
        }
    }

    pub fn cos(&self) -> Self {
        match &self.form {
            Form::PiTimes(factor) => sin_of_pi_times(&(factor + &Rational::HALF), self.bits),
            _ => self.image((0, 1), Interval::cos),
        }
    }

    fn exact_asin(&self) -> Option<Self> {
        let size = self.rational()?.abs().to_small()?;
        let &(_, (p, q)) = RATIONAL_SINES.iter().find(|(sine, _)| *sine == size)?;
        Some(Self::pi_times(Rational::ratio(p, q), self.bits).signed(self.sign()))
    }

    pub fn asin(&self) -> Self {
        self.exact_asin().unwrap_or_else(|| self.interval().asin().into())
    }

    pub fn acos(&self) -> Self {
        match self.exact_asin() {
            Some(complement) => &self.right_angle() - &complement,
            None => self.interval().acos().into(),
        }
    }

    pub fn atan(&self) -> Self {
        match self.rational().and_then(Rational::to_i64) {
            Some(n @ -1..=1) => Self::pi_times(Rational::ratio(n, 4), self.bits),
            _ => self.interval().atan().into(),
        }
    }

    pub fn sinh(&self) -> Self {
        self.image((0, 0), Interval::sinh)
    }

    pub fn cosh(&self) -> Self {
        self.image((0, 1), Interval::cosh)
    }

    pub fn tanh(&self) -> Self {
        self.image((0, 0), Interval::tanh)
    }

    pub fn asinh(&self) -> Self {
        self.image((0, 0), Interval::asinh)
    }

    pub fn acosh(&self) -> Self {
        self.image((1, 0), Interval::acosh)
    }

    pub fn atanh(&self) -> Self {
        self.image((0, 0), Interval::atanh)
    }
}
