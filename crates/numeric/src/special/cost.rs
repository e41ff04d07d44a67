//! Estimates of work, in units of [`Fuel`].

use simplify_number::Fuel;

use crate::complex::Complex;
use crate::failure::{Failure, Outcome};

/// A step that would take more than this, a whole request's fuel, is refused at no charge.
pub const MOST_WORK: f64 = 1e9;

/// An operation on intervals with short ends.
pub const STEP: f64 = 400.0;

/// Pays for a step, before it is taken.
pub fn pay(fuel: &Fuel, work: f64) -> Outcome<()> {
    if work <= MOST_WORK { Ok(fuel.burn(work as u64)?) } else { Err(Failure::OutOfReach) }
}

/// A product of two intervals.
pub fn product(bits: usize) -> f64 {
    STEP + 7.0 * libm::pow(bits as f64 / 64.0, 1.6)
}

/// How many real products one product of such numbers takes.
pub fn width(z: &Complex) -> f64 {
    if z.is_real() { 1.0 } else { 4.0 }
}

/// The share of each factor in a balanced product, where factors have `length` bits.
pub fn factor(length: u64, bits: usize) -> f64 {
    STEP + product(bits) * (3.0 * length as f64 / bits as f64).min(1.0)
}

/// The exponential of `z`.
pub fn exp(z: &Complex) -> f64 {
    let bits = z.bits();
    (bits.isqrt() as f64 * (1.5 * product(bits) + 6.0 * STEP)) * width(z).min(3.0)
}
