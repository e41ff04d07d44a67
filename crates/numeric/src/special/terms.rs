//! What the distributions share: tests of their parameters, and sums of positive terms.

use std::cmp::Ordering;

use simplify_number::{Fuel, Interval};

use super::cost::{self, MOST_WORK, pay};
use super::elementary::{exp, ln};
use super::gamma::ln_abs_gamma;
use super::measures::{ROUGH_BITS, is_below, rough};
use super::precision::refined;
use crate::complex::Complex;
use crate::failure::{Failure, Outcome, decided, require};
use crate::real::Real;

/// The products of intervals that one term takes.
const PRODUCTS_OF_A_TERM: f64 = 4.0;
/// The rest of a sum is bounded after every so many terms.
const TERMS_BETWEEN_TESTS: i64 = 16;

/// There is no value unless `x` compares with `limit` as `is_fit` wants.
pub fn require_that(x: &Real, is_fit: fn(Ordering) -> bool, limit: i64) -> Outcome<()> {
    require(is_fit(decided(x.compare(&x.constant(limit)))?))
}

/// `1 - x`.
pub fn complement(x: &Real) -> Real {
    &x.constant(1) - x
}

pub fn real_exp(x: &Real, fuel: &Fuel) -> Outcome<Real> {
    Ok(exp(&x.clone().into(), fuel)?.re)
}

/// The logarithm of a positive number.
pub fn real_ln(x: &Real, fuel: &Fuel) -> Outcome<Real> {
    Ok(ln(&x.clone().into(), fuel)?.re)
}

pub fn ln_gamma(x: &Real, fuel: &Fuel) -> Outcome<Real> {
    Ok(ln_abs_gamma(&x.clone().into(), fuel)?.re)
}

/// [`refined`], for real numbers. The bits of the operands before the point are expected to be lost.
pub fn accurately<const N: usize>(
    operands: [&Real; N],
    guard: usize,
    fuel: &Fuel,
    formula: impl Fn([&Real; N]) -> Outcome<Real>,
) -> Outcome<Real> {
    let operands = operands.map(|x| Complex::from(x.clone()));
    let whole = operands.iter().map(|z| z.whole_bits()).fold(0, usize::max);
    let value = refined(operands.each_ref(), guard + whole, fuel, |at: &[Complex; N]| {
        Ok(formula(at.each_ref().map(|z| &z.re))?.into())
    });
    Ok(value?.re)
}

/// Refuses, at no charge, a sum that is expected to have more terms than the request can pay for.
pub fn within_reach(terms: f64, bits: usize, fuel: &Fuel) -> Outcome<()> {
    let work = terms * PRODUCTS_OF_A_TERM * cost::product(bits);
    if work <= MOST_WORK / 3.0 && fuel.can_spare(work as u64) {
        Ok(())
    } else {
        Err(Failure::OutOfReach)
    }
}

/// The sum of the terms from 1 on, of which term `k + 1` is term `k` times `ratio(k)`. The ratios
/// are not negative, and none is above both `limit` and the one before it.
pub fn sum_by_ratios(
    ratio: impl Fn(&Interval) -> Interval,
    limit: &Interval,
    fuel: &Fuel,
) -> Outcome<Real> {
    let bits = limit.bits();
    let integer = |k: i64| Interval::of_integer(&k.into(), bits);
    let (mut term, mut sum, mut k) = (integer(1), integer(1), 0);
    loop {
        let factor = ratio(&integer(k));
        let has_ended = factor.sign() == Some(Ordering::Equal);
        if has_ended || k % TERMS_BETWEEN_TESTS == 0 {
            within_reach(k as f64 / 2.0, bits, fuel)?;
            pay(fuel, TERMS_BETWEEN_TESTS as f64 * PRODUCTS_OF_A_TERM * cost::product(bits))?;
            let most = factor.max(limit).with_bits(ROUGH_BITS);
            if has_ended {
                return Ok(sum.into());
            }
            if is_below(&most, &rough(1)) {
                // The rest is at most a geometric series.
                let rest = &(&term.with_bits(ROUGH_BITS) * &most) / &(&rough(1) - &most);
                if rest.magnitude() < sum.magnitude() - bits as i64 {
                    return Ok((&sum + &rest.hull(&rough(0))).into());
                }
            }
        }
        term *= &factor;
        sum += &term;
        k += 1;
    }
}
