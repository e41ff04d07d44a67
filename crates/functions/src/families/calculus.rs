//! Definite integrals and Taylor polynomials. Carrying them out is code, in the `systematic` pass.

use crate::{Arity, Binding, Function, Kinds, Role, Signature};

pub(super) const ALL: &[&Function] = &[&INT, &SERIES];

pub static INT: Function = Function::new("int", &["u", "x", "a", "b"])
    .python("Integral(#0, (#1, #2, #3))").mathematica("Integrate[#0, {#1, #2, #3}]")
    .binds(Binding::Point);

/// A polynomial in `x`, which is therefore free in it. Projection makes it a [`TAYLOR`].
pub static SERIES: Function = Function::new("series", &["u", "x", "at", "n"])
    .python("series(#0, #1, #2, #3).removeO()").mathematica("Normal[Series[#0, {#1, #2, #3 - 1}]]")
    .binds(Binding::Point);

/// `taylor(u, x, point, at, n)` is `series(u, x, at, n)` with `point` for `x`.
pub static TAYLOR: Function =
    Function::notation(Role::Internal, "taylor", Arity { least: 5, most: 5 }, Signature::Special, Kinds::FUNCTION)
        .binds(Binding::Point);
