//! The built-in functions, a family to a file.
//!
//! The names of the first release are reserved, and passes know those functions by a variant of
//! `Head`. Every later one is only listed in its family's `ALL`, and its name yields to the user.
//!
//! A definition is laid out by hand: spellings, domain, shape, derivatives, rules, value.

#![allow(missing_docs, reason = "each definition describes itself")]

#[rustfmt::skip]
mod bessel;
#[rustfmt::skip]
pub mod binders;
#[rustfmt::skip]
pub mod calculus;
#[rustfmt::skip]
pub mod complex;
#[rustfmt::skip]
mod continuous;
#[rustfmt::skip]
pub mod counting;
#[rustfmt::skip]
mod discrete;
#[rustfmt::skip]
mod error_function;
#[rustfmt::skip]
mod gamma;
#[rustfmt::skip]
pub mod hyperbolic;
#[rustfmt::skip]
mod lambert;
#[rustfmt::skip]
mod loops;
#[rustfmt::skip]
pub mod matrices;
#[rustfmt::skip]
mod plane;
#[rustfmt::skip]
pub mod powers;
#[rustfmt::skip]
pub mod rounding;
#[rustfmt::skip]
mod steps;
#[rustfmt::skip]
pub mod structural;
#[rustfmt::skip]
pub mod trigonometry;
#[rustfmt::skip]
mod zeta;

use simplify_numeric::Real;

use crate::Function;

/// The functions whose names yield to the user.
pub(crate) static SPECIAL: &[&[&Function]] = &[
    gamma::ALL,
    error_function::ALL,
    lambert::ALL,
    zeta::ALL,
    bessel::ALL,
    plane::ALL,
    steps::ALL,
    matrices::ALL,
    continuous::ALL,
    discrete::ALL,
    calculus::ALL,
];

/// At least the bits of `exp(-2*abs(x)^degree)` below 1, or more than any precision reaches.
fn decay(x: &Real, degree: i64) -> u64 {
    3 << (degree * x.interval().magnitude()).clamp(0, 56)
}

const MANY: usize = usize::MAX;
