//! The error function and its complement.

use simplify_numeric::special;

use super::decay;
use crate::Function;

pub(super) const ALL: &[&Function] = &[&ERF, &ERFC];

static ERF: Function = Function::unary("erf")
    .python("erf").mathematica("Erf")
    .code(["erf", "", "", ""])
    .odd().keeps_sign().range(-1.0, 1.0)
    .derivatives(&["2/sqrt(pi)*exp(-x^2)"])
    .limits(["-1", "1"])
    .rules(&[
        "always erf-is-below-one: erf(a_) < 1 => true, if real(a_)",
        "always erf-is-above-minus-one: erf(a_) > -1 => true, if real(a_)",
        "always erf-is-not-one: erf(a_) != 1 => true, if real(a_)",
        "always erf-is-not-minus-one: erf(a_) != -1 => true, if real(a_)",
        "always erf-is-never-one: erf(a_) = 1 => false, if real(a_)",
        "always erf-is-never-minus-one: erf(a_) = -1 => false, if real(a_)",
        "join erf-by-erfc: erf(a_) => 1 - erfc(a_)",
    ])
    .flatness(|at| decay(&at[0].re, 2)).enclosure(|at| special::erf(at.complex(0), at.fuel));

static ERFC: Function = Function::unary("erfc")
    .python("erfc").mathematica("Erfc")
    .code(["erfc", "", "", ""])
    .positive().range(0.0, 2.0)
    .derivatives(&["-2/sqrt(pi)*exp(-x^2)"])
    .limits(["2", "0"])
    .rules(&[
        "always erfc-of-zero: erfc(0) => 1",
        "split erfc-by-erf: erfc(a_) => 1 - erf(a_)",
    ])
    .flatness(|at| decay(&at[0].re, 2)).enclosure(|at| special::erfc(at.complex(0), at.fuel));
