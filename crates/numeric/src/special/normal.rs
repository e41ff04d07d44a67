//! The normal distribution.

use std::cmp::Ordering;

use simplify_number::{Fuel, Rational};

use super::erf::{erf, erfc};
use super::quantile::{Symmetric, quantile};
use super::terms::{accurately, real_exp, require_that};
use crate::failure::Outcome;
use crate::real::Real;

/// The normal distribution of a mean and a standard deviation.
pub struct Normal<'n> {
    mean: &'n Real,
    deviation: &'n Real,
    standard: Standard<'n>,
}

impl<'n> Normal<'n> {
    pub fn new(mean: &'n Real, deviation: &'n Real, fuel: &'n Fuel) -> Outcome<Self> {
        require_that(deviation, Ordering::is_gt, 0)?;
        Ok(Self { mean, deviation, standard: Standard { fuel } })
    }

    fn score(&self, x: &Real) -> Outcome<Real> {
        (x - self.mean).over(self.deviation)
    }

    pub fn pdf(&self, x: &Real) -> Outcome<Real> {
        self.standard.density(&self.score(x)?)?.over(self.deviation)
    }

    pub fn cdf(&self, x: &Real) -> Outcome<Real> {
        self.standard.tail(&-&self.score(x)?)
    }

    /// The probability of a value from `a` to `b`, which is 0 unless `a < b`.
    pub fn between(&self, a: &Real, b: &Real) -> Outcome<Real> {
        if a.compare(b).is_some_and(Ordering::is_ge) {
            return Ok(a.constant(0));
        }
        let Standard { fuel } = self.standard;
        let mass = accurately([&self.score(a)?, &self.score(b)?], 0, fuel, |[a, b]| {
            let tail = |x: &Real| self.standard.tail(x);
            let middle = |x: &Real| Outcome::Ok(erf(&reduced(x).into(), fuel)?.re.halved());
            Ok(match (a.rough().estimate() > 1.0, b.rough().estimate() < -1.0) {
                (true, _) => &tail(a)? - &tail(b)?,
                (_, true) => &tail(&-b)? - &tail(&-a)?,
                _ => &middle(b)? - &middle(a)?,
            })
        })?;
        Ok(mass.max(&a.constant(0)))
    }

    pub fn quantile(&self, a: &Real) -> Outcome<Real> {
        Ok(self.mean + &(self.deviation * &quantile(&self.standard, a, self.standard.fuel)?))
    }
}

struct Standard<'s> {
    fuel: &'s Fuel,
}

/// `x/sqrt(2)`.
fn reduced(x: &Real) -> Real {
    x * &x.constant(Rational::HALF).sqrt()
}

impl Symmetric for Standard<'_> {
    fn tail(&self, x: &Real) -> Outcome<Real> {
        Ok(erfc(&reduced(x).into(), self.fuel)?.re.halved())
    }

    fn density(&self, x: &Real) -> Outcome<Real> {
        real_exp(&-&x.square().halved(), self.fuel)?.over(&Real::pi_times(2.into(), x.bits).sqrt())
    }

    fn accuracy(&self) -> usize {
        usize::MAX
    }
}
