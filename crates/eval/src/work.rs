//! What one operation on intervals takes, in units of fuel.

use simplify_expr::{Expr, Head, Kinds};
use simplify_number::work;

/// The work of the root of `expr` at a precision, given the values of its operands.
pub(crate) fn of_operation(expr: Expr<'_>, bits: u64) -> u64 {
    // An interval has two ends.
    let (product, series) = (2 * (150 + work::product(bits, bits)), 2 * work::series(bits));
    let has_series = Kinds::EXP | Kinds::LOG | Kinds::ANGLE | Kinds::HYPERBOLIC | Kinds::CALL;
    match (expr.head(), expr.args()) {
        (Head::Number, _) => 50 + expr.coefficient().bits() / 8,
        (Head::Pow | Head::PowReal, [_, exponent]) => match exponent.number() {
            Some(n) if n.to_small().is_some_and(|(_, q)| q <= 2) => (1 + n.bits()) * product,
            _ => 2 * series,
        },
        (head, _) if head == Head::E || head.kinds().intersects(has_series) => series,
        (_, operands) => operands.len().max(1) as u64 * product,
    }
}
