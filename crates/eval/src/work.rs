//! What one operation on intervals takes, in units of fuel.

use simplify_expr::{Expr, Head, Kinds};
use simplify_number::work;
use simplify_numeric::Outcome;

use crate::operations::Scalar;

/// Longer products are not multiplied out.
const MOST_FACTORS: u64 = 10_000;

/// The work of the root of `expr` at a precision, given the values of its operands.
pub(crate) fn of_operation(expr: Expr<'_>, operands: &[&Outcome<Scalar>], bits: u64) -> u64 {
    // An interval has two ends.
    let (product, series) = (2 * (150 + work::product(bits, bits)), 2 * work::series(bits));
    let has_series = Kinds::EXP | Kinds::LOG | Kinds::ANGLE | Kinds::HYPERBOLIC | Kinds::CALL;
    let factors = || {
        let count = operands.last()?.as_ref().ok()?.number().ok()?.to_integer().ok()?;
        Some(count.to_i64()?.unsigned_abs()).filter(|&count| count <= MOST_FACTORS)
    };
    match (expr.head(), expr.args()) {
        (Head::Factorial, _) => factors().map_or(2 * series, |n| work::product(6 * n, 12 * n)),
        (Head::Binomial | Head::Permute, _) => factors().map_or(6 * series, |n| 3 * n * product),
        (Head::Number, _) => 50 + expr.coefficient().bits() / 8,
        (Head::Pow | Head::PowReal, [_, exponent]) => match exponent.number() {
            Some(n) if n.to_small().is_some_and(|(_, q)| q <= 2) => (1 + n.bits()) * product,
            _ => 2 * series,
        },
        (head, _) if head == Head::E || head.kinds().intersects(has_series) => series,
        _ => operands.len().max(1) as u64 * product,
    }
}
