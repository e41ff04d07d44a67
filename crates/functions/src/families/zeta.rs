//! Riemann's zeta function.

use simplify_number::{Bounds, Fuel, Rational};
use simplify_numeric::special;

use super::decay;
use crate::{Function, Known, Signs};

pub(super) const ALL: &[&Function] = &[&ZETA];

/// `zeta(1 - n) = -B(n)/n` for `n > 1`, which is 0 for an odd `n`.
fn at_integer(at: &[&Rational], most_bits: u64, fuel: &Fuel) -> Option<Rational> {
    // `B(n)` has about `n*log2(n)` bits, and a longer fraction tells a reader nothing.
    const MOST_INDEX: u64 = 1000;
    let n = (Rational::ONE - at[0]).to_integer().filter(|n| !n.is_negative() && !n.is_zero())?;
    if !n.is_even() {
        return Some(if n.is_one() { -&Rational::HALF } else { Rational::ZERO });
    }
    let n = n.to_i64().filter(|n| *n as u64 <= MOST_INDEX.min(most_bits / 10))?;
    Some(special::bernoulli(n as u32, fuel).ok()? / Rational::from(-n))
}

static ZETA: Function = Function::new("zeta", &["s"])
    .aliases(&["ζ"]).latex(r"\zeta").python("zeta").mathematica("Zeta")
    .domain("s != 1")
    .known(|of| match of[0] {
        s if s.is_real() && s.bounds.lo >= 1.0 => Known::new(Signs::POSITIVE, Bounds::new(1.0, f64::INFINITY), false),
        s => Known::with_signs(if s.is_real() { Signs::REAL } else { Signs::all() }),
    })
    .limits(["undef", "1"])
    .exact(at_integer)
    .rules(&[
        "always zeta-of-even: zeta(n_) => (-1)^(n_/2)*(2*pi)^n_*zeta(1 - n_)/(2*(n_ - 1)!), if number(n_) && positive(n_) && integer(n_/2) && number(zeta(1 - n_))",
        "always zeta-of-negative-even: zeta(n_) => 0, if integer(n_/2) && negative(n_)",
        "split zeta-reflection: zeta(a_) => 2*(2*pi)^(-b_)*cos(pi*b_/2)*gamma(b_)*zeta(b_), if minus(a_) && beside(zeta(b_)) && zero(a_ + b_ - 1) && defined(gamma(b_))",
    ])
    .flatness(|at| decay(&at[0].re, 1)).enclosure(|at| special::zeta(at.complex(0), at.fuel));
