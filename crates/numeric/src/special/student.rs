//! Student's distribution, by the incomplete beta function.

use std::cmp::Ordering;
use std::f64::consts::{LN_2, LOG2_E};

use simplify_number::{Fuel, Rational};

use super::quantile::{Symmetric, quantile};
use super::terms::{
    accurately, ln_gamma, real_exp, real_ln, require_that, sum_by_ratios, within_reach,
};
use crate::complex::Complex;
use crate::failure::Outcome;
use crate::real::Real;

/// Student's distribution of a positive number of degrees of freedom, which need not be whole.
pub struct Student<'s> {
    freedom: &'s Real,
    fuel: &'s Fuel,
}

impl<'s> Student<'s> {
    pub fn new(freedom: &'s Real, fuel: &'s Fuel) -> Outcome<Self> {
        require_that(freedom, Ordering::is_gt, 0).map(|()| Self { freedom, fuel })
    }

    pub fn pdf(&self, x: &Real) -> Outcome<Real> {
        accurately([x, self.freedom], 0, self.fuel, |[x, k]| density(x, k, self.fuel))
    }

    /// With `y = x^2/(x^2 + k)`, it is `1/2 + x*pdf(x)*F((k + 1)/2, 1; 3/2; y)`, and a tail is
    /// `abs(x)/k*pdf(x)*F((k + 1)/2, 1; k/2 + 1; 1 - y)` (DLMF 8.17.8). The cheaper is taken.
    pub fn cdf(&self, x: &Real) -> Outcome<Real> {
        let [[t, _], [k, _]] = [x, self.freedom].map(|u| Complex::from(u.clone()).estimate());
        // Each term of a tail falls by about `exp(-decay)`, and the tail is about `exp(-depth)`.
        let decay = libm::log1p(t * t / k);
        let (depth, digits) = (k / 2.0 * decay, x.bits as f64 * LN_2);
        let lost = if t < 0.0 { depth } else { 0.0 };
        let from_the_middle = t * t + (digits + lost) / libm::log1p(k / (t * t));
        let is_tail = x.sign().is_some_and(Ordering::is_ne) && digits / decay < from_the_middle;
        let (terms, guard) = match is_tail {
            true => (digits / decay, 0),
            false => (from_the_middle, (lost * LOG2_E).min(1e9) as usize),
        };
        within_reach(terms, x.bits + guard, self.fuel)?;
        accurately([x, self.freedom], guard, self.fuel, |[x, k]| {
            let (one, weight) = (x.constant(1), x * &density(x, k, self.fuel)?);
            let series = |bottom: Real, part: &Real| {
                let y = part.over(&(&x.square() + k))?.interval();
                let (top, bottom) = ((k + &one).halved().interval(), bottom.interval());
                sum_by_ratios(|j| &(&(&top + j) * &y) / &(&bottom + j), &y, self.fuel)
            };
            if !is_tail {
                let sum = series(x.constant(Rational::ratio(3, 2)), &x.square())?;
                return Ok(&one.halved() + &(&weight * &sum));
            }
            let beyond = (&weight * &series(&k.halved() + &one, k)?).over(k)?;
            Ok(&x.constant(i64::from(!x.is_negative())) - &beyond)
        })
    }

    pub fn quantile(&self, a: &Real) -> Outcome<Real> {
        quantile(self, a, self.fuel)
    }
}

fn density(x: &Real, k: &Real, fuel: &Fuel) -> Outcome<Real> {
    let power = (k + &k.constant(1)).halved();
    let fall = &power * &real_ln(&(&x.square() + k).over(k)?, fuel)?;
    let log = &(&ln_gamma(&power, fuel)? - &ln_gamma(&k.halved(), fuel)?) - &fall;
    real_exp(&log, fuel)?.over(&(k * &Real::pi_times(Rational::ONE, k.bits)).sqrt())
}

impl Symmetric for Student<'_> {
    fn tail(&self, x: &Real) -> Outcome<Real> {
        self.cdf(&-x)
    }

    fn density(&self, x: &Real) -> Outcome<Real> {
        self.pdf(x)
    }

    fn accuracy(&self) -> usize {
        Complex::from(self.freedom.clone()).accuracy()
    }
}
