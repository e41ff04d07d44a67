//! Operations whose operands are scopes. Carrying them out is code, in the `systematic` pass.

use super::MANY;
use crate::{Binding, Function, Kinds, Takes, Units};

pub static SUBS: Function = Function::structural("subs", 3, 3)
    .latex(r"\left. #0 \right|_{#1=#2}").python("Subs").mathematica("(#0 /. #1 -> #2)")
    .binds(Binding::Point);

/// Projection fills in the point and the order.
pub static DIFF: Function = Function::structural("diff", 2, 4)
    .python("Derivative(#0, #1) ; Subs(Derivative(#0, #1), #1, #2) ; Subs(Derivative(#0, (#1, #3)), #1, #2)")
    .mathematica("D[#0, #1] ; (D[#0, #1] /. #1 -> #2) ; (D[#0, {#1, #3}] /. #1 -> #2)")
    .binds(Binding::Point);

/// Over a range, or of the elements of one list.
pub static SUM: Function = Function::structural("sum", 1, 4)
    .python("Sum(#0, (#1, #2, #3))").mathematica("Sum[#0, {#1, #2, #3}]")
    .binds(Binding::Index).takes(Takes::ScalarsOrList).units(Units::Power(1, 1));

/// Over a range, or of the elements of one list.
pub static PRODUCT: Function = Function::structural("product", 1, 4)
    .aliases(&["prod"]).python("Product(#0, (#1, #2, #3))").mathematica("Product[#0, {#1, #2, #3}]")
    .binds(Binding::Index).takes(Takes::ScalarsOrList);

pub static SEQUENCE: Function = Function::structural("sequence", 3, 3)
    .mathematica("Table[#0, {#1, #2}]")
    .binds(Binding::Index).marked(Kinds::LIST);

/// Values, each before its condition; the last may have none.
pub static PIECEWISE: Function = Function::structural("piecewise", 1, MANY).marked(Kinds::BINDER);
