//! The binomial, Poisson and geometric distributions.
//!
//! A cumulative probability is summed away from the mode, where the terms fall ever faster.

use std::cmp::Ordering;

use simplify_number::{Fuel, Integer, Interval, Rational};

use super::cost::{self, pay};
use super::normal::Normal;
use super::terms::{
    accurately, complement, ln_gamma, real_exp, real_ln, require_that, sum_by_ratios, within_reach,
};
use crate::complex::Complex;
use crate::failure::{Outcome, decided};
use crate::real::Real;

/// A binomial probability is exact while its denominator has at most so many bits.
const MOST_EXACT_BITS: u64 = 4096;

fn ln_factorial(n: &Real, fuel: &Fuel) -> Outcome<Real> {
    ln_gamma(&(n + &n.constant(1)), fuel)
}

/// The sum of the terms from 1 on, `distance` away from the mode of a bell of this `variance`.
fn sum_outwards(
    ratio: impl Fn(&Interval) -> Interval,
    [distance, variance]: [&Real; 2],
    fuel: &Fuel,
) -> Outcome<Real> {
    let (bits, distance) = (variance.bits, distance.rough().abs().estimate());
    let reach = 1.4 * bits as f64 * variance.rough().estimate();
    within_reach(reach / (libm::sqrt(distance * distance + reach) + distance + 1.0), bits, fuel)?;
    sum_by_ratios(ratio, &Interval::of_integer(&Integer::ZERO, bits), fuel)
}

/// The number of successes in `n` trials, each of the probability `p`.
pub struct Binomial<'b> {
    n: Integer,
    p: &'b Real,
    fuel: &'b Fuel,
}

impl<'b> Binomial<'b> {
    /// `n` is not negative.
    pub fn new(n: Integer, p: &'b Real, fuel: &'b Fuel) -> Outcome<Self> {
        require_that(p, Ordering::is_ge, 0)?;
        require_that(p, Ordering::is_le, 1)?;
        Ok(Self { n, p, fuel })
    }

    /// The outcome, if there is only one.
    fn certain(&self) -> Option<Integer> {
        match self.p.rational() {
            _ if self.n.is_zero() || self.p.is_zero() => Some(Integer::ZERO),
            p => p.is_some_and(Rational::is_one).then(|| self.n.clone()),
        }
    }

    /// Whether its probabilities are found as fractions.
    pub fn is_exact(&self) -> bool {
        self.certain().is_some() || self.short().is_some()
    }

    fn short(&self) -> Option<(i64, &Rational)> {
        let (n, p) = (self.n.to_i64()?, self.p.rational()?);
        let bits = (&p.denominator() - &Integer::ONE).bits().checked_mul(n as u64)?;
        (bits <= MOST_EXACT_BITS).then_some((n, p))
    }

    /// The probability of `low` to `high` successes, if that is a short fraction.
    fn exactly(&self, low: &Integer, high: &Integer) -> Option<Real> {
        let ((n, p), low, high) = (self.short()?, low.to_i64()?, high.to_i64()?);
        let whole = p.denominator().pow(n as u32);
        pay(self.fuel, (high + 20) as f64 * cost::factor(64, whole.bits() as usize)).ok()?;
        let (success, failure) = (p.numerator(), &p.denominator() - &p.numerator());
        let (mut term, mut sum) = (failure.pow(n as u32), Integer::ZERO);
        for k in 0..=high {
            if k >= low {
                sum = &sum + &term;
            }
            term =
                (&term * &(&success * &(n - k).into())).div_rem(&(&failure * &(k + 1).into()))?.0;
        }
        Some(self.p.constant(Rational::new(sum, whole)))
    }

    pub fn pdf(&self, m: &Integer) -> Outcome<Real> {
        let real = |n: &Integer| self.p.constant(n.clone());
        match self.certain() {
            Some(only) => Ok(self.p.constant(i64::from(*m == only))),
            None if m.is_negative() || *m > self.n => Ok(self.p.constant(0)),
            None if let Some(exact) = self.exactly(m, m) => Ok(exact),
            None => accurately([&real(m), &real(&self.n), self.p], 0, self.fuel, |[m, n, p]| {
                binomial_term(m, n, p, self.fuel)
            }),
        }
    }

    pub fn cdf(&self, m: &Integer) -> Outcome<Real> {
        let real = |n: &Integer| self.p.constant(n.clone());
        match self.certain() {
            Some(only) => Ok(self.p.constant(i64::from(*m >= only))),
            None if m.is_negative() => Ok(self.p.constant(0)),
            None if *m >= self.n => Ok(self.p.constant(1)),
            None if let Some(exact) = self.exactly(&Integer::ZERO, m) => Ok(exact),
            None => accurately([&real(m), &real(&self.n), self.p], 0, self.fuel, |[m, n, p]| {
                if (m - &(n * p)).is_negative() {
                    return binomial_tail(m, n, p, self.fuel);
                }
                let failures = &(n - m) - &m.constant(1);
                Ok(complement(&binomial_tail(&failures, n, &complement(p), self.fuel)?))
            }),
        }
    }

    /// The least number of successes whose cumulative probability is at least `a`.
    pub fn quantile(&self, a: &Real) -> Outcome<Integer> {
        require_that(a, Ordering::is_gt, 0)?;
        require_that(a, Ordering::is_le, 1)?;
        if complement(a).is_zero() {
            return Ok(self.certain().unwrap_or_else(|| self.n.clone()));
        }
        let (mut below, mut enough) = (Integer::from(-1), self.n.clone());
        // The steps from a guess double, until they would leave what is open.
        let (mut next, mut step) = (self.guess(a), Integer::ONE);
        while !(&enough - &below).is_one() {
            let middle = || Rational::new(&below + &enough, 2.into()).floor();
            let m = next.filter(|m| below < *m && *m < enough).unwrap_or_else(middle);
            let is_short = decided(self.cdf(&m)?.compare(a))?.is_lt();
            next = Some(if is_short { &m + &step } else { &m - &step });
            step = &step + &step;
            *(if is_short { &mut below } else { &mut enough }) = m;
        }
        Ok(enough)
    }

    /// The quantile of the normal distribution that is like it.
    fn guess(&self, a: &Real) -> Option<Integer> {
        let mean = (!self.is_exact()).then(|| self.p * &self.p.constant(self.n.clone()))?;
        let deviation = (&mean * &complement(self.p)).sqrt();
        let quantile = Normal::new(&mean, &deviation, self.fuel).ok()?.quantile(a).ok()?;
        Complex::from(quantile).nearest_integer().ok()
    }
}

fn binomial_term(m: &Real, n: &Real, p: &Real, fuel: &Fuel) -> Outcome<Real> {
    let rest = n - m;
    let ways = &(&ln_factorial(n, fuel)? - &ln_factorial(m, fuel)?) - &ln_factorial(&rest, fuel)?;
    let chance = &(m * &real_ln(p, fuel)?) + &(&rest * &real_ln(&complement(p), fuel)?);
    real_exp(&(&ways + &chance), fuel)
}

/// The probability of at most `m` successes, which is not above the mode.
fn binomial_tail(m: &Real, n: &Real, p: &Real, fuel: &Fuel) -> Outcome<Real> {
    let (mean, q) = (n * p, complement(p));
    let (odds, top, bottom) =
        (q.over(p)?.interval(), m.interval(), complement(&(m - n)).interval());
    let ratio = |k: &Interval| &(&(&top - k) * &odds) / &(&bottom + k);
    let sum = sum_outwards(ratio, [&(m - &mean), &(&mean * &q)], fuel)?;
    Ok(&sum * &binomial_term(m, n, p, fuel)?)
}

/// The number of events, of which `mean` are expected.
pub struct Poisson<'p> {
    mean: &'p Real,
    fuel: &'p Fuel,
}

impl<'p> Poisson<'p> {
    pub fn new(mean: &'p Real, fuel: &'p Fuel) -> Outcome<Self> {
        require_that(mean, Ordering::is_gt, 0).map(|()| Self { mean, fuel })
    }

    /// The probability of `m`, and what `then` makes of it, of `m` and of the mean.
    fn at(&self, m: &Integer, then: impl Fn([&Real; 3]) -> Outcome<Real>) -> Outcome<Real> {
        if m.is_negative() {
            return Ok(self.mean.constant(0));
        }
        accurately([&self.mean.constant(m.clone()), self.mean], 0, self.fuel, |[m, mean]| {
            let log = &(&(m * &real_ln(mean, self.fuel)?) - mean) - &ln_factorial(m, self.fuel)?;
            then([&real_exp(&log, self.fuel)?, m, mean])
        })
    }

    pub fn pdf(&self, m: &Integer) -> Outcome<Real> {
        self.at(m, |[term, ..]| Ok(term.clone()))
    }

    pub fn cdf(&self, m: &Integer) -> Outcome<Real> {
        self.at(m, |[term, m, mean]| {
            let (distance, count, rate) = (m - mean, m.interval(), mean.interval());
            if distance.is_negative() {
                let sum = sum_outwards(|k| &(&count - k) / &rate, [&distance, mean], self.fuel)?;
                return Ok(term * &sum);
            }
            let next = (m + &m.constant(1)).interval();
            let sum = sum_outwards(|k| &rate / &(&next + k), [&distance, mean], self.fuel)?;
            Ok(complement(&(term * &(&sum - &m.constant(1)))))
        })
    }
}

/// The number of trials up to the first success, each of the probability `p`.
pub struct Geometric<'g> {
    p: &'g Real,
    fuel: &'g Fuel,
}

impl<'g> Geometric<'g> {
    pub fn new(p: &'g Real, fuel: &'g Fuel) -> Outcome<Self> {
        require_that(p, Ordering::is_gt, 0)?;
        require_that(p, Ordering::is_le, 1)?;
        Ok(Self { p, fuel })
    }

    /// The probability of `count` failures in a row.
    fn failures(&self, count: &Integer) -> Outcome<Real> {
        pay(self.fuel, (2 * count.bits() + 1) as f64 * cost::product(self.p.bits))?;
        Ok(if count.is_zero() { self.p.constant(1) } else { complement(self.p).powi(count) })
    }

    pub fn pdf(&self, m: &Integer) -> Outcome<Real> {
        match m - &Integer::ONE {
            before if before.is_negative() => Ok(self.p.constant(0)),
            before => Ok(self.p * &self.failures(&before)?),
        }
    }

    pub fn cdf(&self, m: &Integer) -> Outcome<Real> {
        Ok(complement(&self.failures(m.max(&Integer::ZERO))?))
    }
}
