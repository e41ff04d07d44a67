//! The derivatives of the logarithm of the gamma function, and harmonic numbers.

use std::f64::consts::LN_2;

use simplify_number::{Fuel, Integer, Rational};

use super::cost::{self, STEP, pay};
use super::elementary::ln;
use super::euler_maclaurin::Plan;
use super::gamma::{off_poles, scaled_gamma};
use super::measures::rough;
use super::precision::refined;
use super::rectangle::{Fraction, Rectangle, balanced};
use super::series::Series;
use crate::complex::Complex;
use crate::discrete::natural;
use crate::failure::{Failure, Outcome, require};

/// Harmonic numbers are exact up to this index.
const MOST_EXACT: i64 = 1000;
/// Beyond this order, powers may overflow.
const MOST_ORDER: i64 = 1 << 32;

/// The derivative of order `n + 1` of `ln(gamma(z))`, for an `n` that is not negative.
pub fn polygamma(n: &Integer, z: &Complex, fuel: &Fuel) -> Outcome<Complex> {
    require(!n.is_negative())?;
    off_poles(z)?;
    let n = n.to_i64().filter(|n| *n <= MOST_ORDER).ok_or(Failure::OutOfReach)?;
    let s = n.unsigned_abs() + 1;
    refined([z], 2 * s.ilog2() as usize, fuel, |[z]: &[Complex; 1]| {
        if let (0, Some(whole @ ..=MOST_EXACT)) = (n, z.rational().and_then(Rational::to_i64)) {
            return Ok(&harmonic(&z.constant(whole - 1), fuel)? - &euler_constant(z, fuel)?);
        }
        let factorial = scaled_gamma(&z.constant(n + 1), fuel)?.value(fuel)?;
        Ok((&factorial * &reflected(s, z, fuel)?).negated_if(n % 2 == 0))
    })
}

/// `1 + 1/2 + ... + 1/n`, added in halves so that the denominators stay of a size. It pays nothing.
pub fn harmonic_number(n: u64) -> Rational {
    balanced(1..n + 1, &|k| Rational::ratio(1, k as i64), &|a, b| a + b).unwrap_or(Rational::ZERO)
}

/// `1 + 1/2 + ... + 1/n`, for a whole `n` that is not negative.
pub fn harmonic(n: &Complex, fuel: &Fuel) -> Outcome<Complex> {
    if let Some(count @ ..=MOST_EXACT) = natural(n)?.to_i64() {
        pay(fuel, count as f64 * 2.0 * STEP)?;
        return Ok(n.constant(harmonic_number(count as u64)));
    }
    refined([n], 0, fuel, |[n]: &[Complex; 1]| {
        Ok(&euler_constant(n, fuel)? - &hurwitz(1, &n.plus(1), fuel)?)
    })
}

/// Euler's constant at the precision of `like`, by Brent and McMillan's method: the series of the
/// Bessel function `K_0(2m)` holds it, and `0 < K_0(2m) < e^-2m`.
pub(super) fn euler_constant(like: &Complex, fuel: &Fuel) -> Outcome<Complex> {
    let m = (like.bits() as f64 * LN_2 / 4.0) as i64 + 2;
    let bottoms = [like.constant(1), like.constant(1)];
    let series = Series { tops: &[], bottoms: &bottoms, z: &like.constant(m * m) };
    let (sum, slope) = series.sum_and_slope(fuel)?;
    let weighted = (-&slope.halved()).widened(&rough(-2 * m).exp(), true);
    Ok(&weighted.over(&sum)? - &ln(&like.constant(m), fuel)?)
}

/// [`hurwitz`] for any `z`. The sum over all integers, `zeta(s, z) + (-1)^s zeta(s, 1 - z)`, has
/// the period 1.
fn reflected(s: u64, z: &Complex, fuel: &Fuel) -> Outcome<Complex> {
    if z.estimate()[0] > -(z.bits() as f64) {
        return hurwitz(s, z, fuel);
    }
    let near = z.plus(-&z.nearest_integer()?);
    let mirrored = |z: &Complex| hurwitz(s, &(-z).plus(1), fuel);
    let between = &mirrored(&near)? - &mirrored(z)?;
    Ok(&hurwitz(s, &near, fuel)? + &between.negated_if(s % 2 == 1))
}

/// The sum of `(z + k)^-s` from `k = 0`; for `s = 1`, where that diverges, `-digamma(z)`.
fn hurwitz(s: u64, z: &Complex, fuel: &Fuel) -> Outcome<Complex> {
    off_poles(z)?;
    let (exponent, fraction) = (z.constant(s as i64), Fraction::from(z));
    let product = cost::factor((fraction.length + 12).saturating_mul(s), z.bits());
    let step = 4.0 * STEP + product * (3.0 + f64::from(s.ilog2())) * cost::width(z);
    let plan = Plan::new(&exponent, z, step, fuel)?;
    pay(fuel, (plan.shift + 2) as f64 * step)?;
    let x = z.plus(plan.shift as i64);
    let tail = if s == 1 {
        &(&x.times(2).recip()? + &plan.correction(&exponent, &x)?) - &ln(&x, fuel)?
    } else {
        let power = Rectangle::from(&x).powi(s - 1).complex();
        plan.scaled_tail(&exponent, &x)?.over(&power)?
    };
    let head = balanced(0..plan.shift, &|k| fraction.shifted(k).powi(s).recip(), &|a, b| a + b);
    Ok(match head {
        Some(head) => &(&head * &fraction.denominator.powi(s)).complex() + &tail,
        None => tail,
    })
}
