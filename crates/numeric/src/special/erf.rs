//! The error function and its complement.

use std::f64::consts::LOG2_E;

use simplify_number::{Fuel, Rational};

use super::elementary::{exp, sqrt};
use super::precision::analytic;
use super::series::{Partial, Series};
use crate::complex::Complex;
use crate::failure::Outcome;

/// The error function.
pub fn erf(z: &Complex, fuel: &Fuel) -> Outcome<Complex> {
    erf_minus(0, z, fuel)
}

/// `1 - erf(z)`.
pub fn erfc(z: &Complex, fuel: &Fuel) -> Outcome<Complex> {
    Ok(-&erf_minus(1, z, fuel)?)
}

/// `erf(z) - offset`.
fn erf_minus(offset: i64, z: &Complex, fuel: &Fuel) -> Outcome<Complex> {
    // On an axis the square has no phase to keep, and it soon overflows or underflows.
    let is_on_axis = z.is_real() || z.re.is_zero();
    let guard = 2 * if is_on_axis { z.whole_bits().min(24) } else { z.whole_bits() };
    let mut value = analytic([z], guard, fuel, |[z]: &[Complex; 1]| {
        asymptotic(offset, z, fuel)?.map_or_else(|| convergent(offset, z, fuel), Ok)
    })?;
    if z.re.is_zero() {
        value.re = value.re.constant(-offset);
    }
    Ok(value.real_if(z.is_real()))
}

/// `e^(-z^2) / sqrt(pi)`.
fn bell(z: &Complex, fuel: &Fuel) -> Outcome<Complex> {
    exp(&-&(z * z), fuel)?.over(&sqrt(&z.pi(), fuel)?)
}

/// `erf(z) = 2z bell(z)` times the sum of `z^2k / (3/2)_k` (DLMF 7.6.2).
fn convergent(offset: i64, z: &Complex, fuel: &Fuel) -> Outcome<Complex> {
    // The terms reach `e^|z^2|`, and what is wanted of their sum is near 1 or near `e^(z^2)`.
    let [re, im] = z.estimate();
    let kept = if offset == 0 || re < 0.0 { (re * re - im * im).max(0.0) } else { 0.0 };
    let lost = ((re * re + im * im - kept) * LOG2_E) as usize;
    let z = z.at(z.bits() + lost.min(2 * z.bits()));
    let bottoms = [z.constant(Rational::ratio(3, 2))];
    let sum = Series { tops: &[], bottoms: &bottoms, z: &(&z * &z) }.sum(fuel)?;
    Ok((&(&z.times(2) * &bell(&z, fuel)?) * &sum).plus(-offset))
}

/// `erf(z) = sign(Re(z)) - bell(z) / z` times the sum of `(1/2)_k / (-z^2)^k` (DLMF 7.12.1), if `z`
/// is large enough for that.
fn asymptotic(offset: i64, z: &Complex, fuel: &Fuel) -> Outcome<Option<Complex>> {
    if z.magnitude() < 2 {
        return Ok(None);
    }
    let square = z * z;
    let tops = [z.constant(Rational::HALF)];
    let series = Series { tops: &tops, bottoms: &[], z: &-&square.recip()? };
    let depth = z.bits() as f64 + square.estimated_log();
    let Some(cut) = series.cut(depth, 0.0, fuel)? else { return Ok(None) };
    let Partial { sum, next, .. } = series.partial(cut.count, false, fuel)?;
    // After `n >= 2` terms the remainder is the next times the integral of
    // `e^-u (1 + u/z^2)^(-n-1/2)` from 0 to infinity. Along the half of the imaginary axis nearer
    // `z^2` that is below `2 |z^2|`.
    let sum = sum.widened(&(next.size() * square.size()).doubled(1), z.is_real());
    let limit = Complex::from(z.re.constant(1).signed(z.re.sign())).plus(-offset);
    Ok(Some(&limit - &(&bell(z, fuel)?.over(z)? * &sum)))
}
