//! Runs a formula at a precision that leaves its result accurate.

use simplify_number::Fuel;

use super::cost::{pay, product};
use super::measures::{ROUGH_BITS, rough};
use crate::complex::Complex;
use crate::failure::{Failure, Outcome};
use crate::real::Real;

const GUARD_BITS: usize = 32;
/// Each may double the precision.
const MOST_RETRIES: usize = 6;
/// A result that is lost with so many bits beyond twice the expected ones may well be zero.
const MOST_EXTRA_BITS: usize = 2048;
/// Numbers beyond this power of two, either way, are too near the end of the exponents' range.
pub const MOST_MAGNITUDE: i64 = (simplify_number::Interval::MOST_MAGNITUDE + 1) / 16;

/// A function of operands that share a precision.
pub trait Formula<const N: usize>: Fn(&[Complex; N]) -> Outcome<Complex> {}

impl<const N: usize, F: Fn(&[Complex; N]) -> Outcome<Complex>> Formula<N> for F {}

/// The value of a formula that is expected to lose `guard` bits. If it loses more, and the operands
/// are exact, it runs again with those that were missing.
pub fn refined<const N: usize>(
    operands: [&Complex; N],
    guard: usize,
    fuel: &Fuel,
    formula: impl Formula<N>,
) -> Outcome<Complex> {
    let bits = operands.iter().map(|z| z.bits()).fold(0, usize::max);
    let is_exact = operands.iter().all(|z| z.error_magnitude().is_none());
    let mut working = bits + GUARD_BITS + guard;
    let most_working = 2 * working + MOST_EXTRA_BITS;
    let mut retries = if is_exact { MOST_RETRIES } else { 0 };
    loop {
        pay(fuel, 60.0 * product(working))?;
        let outcome = formula(&operands.map(|z| z.at(working)));
        let accuracy = match &outcome {
            Ok(value) if value.vanishes() == Some(true) => bits,
            Ok(value) if value.magnitude() < -MOST_MAGNITUDE => return Err(Failure::OutOfReach),
            Ok(value) => value.accuracy(),
            Err(Failure::Imprecise) => 0,
            Err(_) => return outcome,
        };
        if accuracy >= bits || retries == 0 || accuracy == 0 && 2 * working > most_working {
            return outcome.map(|value| value.at(bits));
        }
        working += if accuracy == 0 { working } else { bits - accuracy + GUARD_BITS };
        retries -= 1;
    }
}

/// Like [`refined`], for a formula that is analytic inside any rectangles on which it has a value.
/// Where cancellation blows up the width of an operand, this bounds the function's slope instead.
pub fn analytic<const N: usize>(
    operands: [&Complex; N],
    guard: usize,
    fuel: &Fuel,
    formula: impl Formula<N>,
) -> Outcome<Complex> {
    let plain = refined(operands, guard, fuel, &formula)?;
    let inexact = operands.iter().filter(|z| z.error_magnitude().is_some());
    let Some(known) = inexact.map(|z| z.accuracy()).min() else { return Ok(plain) };
    // A small loss costs the caller less than three more evaluations would.
    if known < ROUGH_BITS || plain.accuracy() + 12 + known / 32 >= known {
        return Ok(plain);
    }
    // The bound on the function is as much too large as `plain` is too wide, and `4^reach` must
    // outweigh that.
    let reach = (known + 4 - plain.accuracy() / 2).min(known - 8) as i32;
    match around_midpoint(operands, reach, |at| refined(at.each_ref(), guard, fuel, &formula)) {
        Ok(better) if better.error_magnitude() < plain.error_magnitude() => {
            // A part that is exactly known stays so.
            let pick =
                |plain: Real, better| if plain.rational().is_some() { plain } else { better };
            Ok(Complex { re: pick(plain.re, better.re), im: pick(plain.im, better.im) })
        }
        _ => Ok(plain),
    }
}

/// With operands within radii `r` of a point `m`, and `|f| <= M` within `2^reach r` of it, Cauchy's
/// estimate bounds all terms of Taylor's series beyond the linear one by `R = 2 M / 4^reach`. So
/// the linear term in each operand is at most `|f(m + r) - f(m)| + R`.
fn around_midpoint<const N: usize>(
    operands: [&Complex; N],
    reach: i32,
    f: impl Formula<N>,
) -> Outcome<Complex> {
    let middle = operands.map(Complex::midpoint);
    let mut wide = middle.each_ref().map(|m| m.at(ROUGH_BITS));
    let mut steps = Vec::new();
    for (index, z) in operands.into_iter().enumerate() {
        if z.error_magnitude().is_some() {
            let exponent = (z - &middle[index]).size().magnitude();
            let radius = rough(1).doubled(exponent.try_into().map_err(|_| Failure::Imprecise)?);
            wide[index] = wide[index].widened(&radius.doubled(reach), false);
            let mut step = middle.clone();
            step[index].re = &step[index].re + &radius.with_bits(z.bits()).into();
            steps.push(step);
        }
    }
    let curvature = f(&wide)?.size().doubled(1 - reach).doubled(-reach);
    let value = f(&middle)?;
    let mut error = curvature.clone();
    for step in &steps {
        error += &((&f(step)? - &value).size() + &curvature);
    }
    Ok(value.widened(&error, false))
}
