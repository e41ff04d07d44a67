//! Enclosures on an interval where a value at one point would ask for more precision.

use std::cmp::Ordering;

use simplify_expr::{Expr, Head, Kinds, require};
use simplify_number::Bounds;
use simplify_numeric::{Failure, Outcome, Real, decided};

use crate::integrand::number;
use crate::operations::Scalar;

/// Encloses an operation that has a value throughout, though its operand meets a step or the end of
/// its domain.
pub(crate) fn across_a_step(
    expr: Expr<'_>,
    is_real: bool,
    operands: &[&Outcome<Scalar>],
) -> Outcome<Scalar> {
    let x = |k: usize| {
        number(operands.get(k).ok_or(Failure::Imprecise)?)?.real().map_err(|_| Failure::Imprecise)
    };
    let hull = |a: &Real, b: &Real| Real::from(a.interval().hull(&b.interval()));
    let is_at_least_zero = |u: &Real| u.min(&u.constant(0)).is_zero();
    let enclosure = || match expr.head() {
        Head::Sign => Ok(x(0)?.constant(1).signed(None)),
        // A bounded function of all real numbers, as the unit step is.
        head @ Head::Library(_) if head.definition().domain == "real(x)" => {
            let Bounds { lo, hi } = head.definition().range;
            decided(require(-1.0 <= lo && hi <= 1.0))?;
            Ok(x(0)?.constant(1).signed(None))
        }
        Head::Pow | Head::PowReal if x(1)?.sign() == Some(Ordering::Greater) => {
            let is_odd_root =
                is_real && x(1)?.rational().is_some_and(|r| !r.denominator().is_even());
            let is_positive = is_at_least_zero(x(0)?);
            decided(require(is_positive || is_odd_root))?;
            let exponent =
                x(0)?.interval().magnitude().try_into().map_err(|_| Failure::Imprecise)?;
            let most = Real::from(x(0)?.constant(1).interval().doubled(exponent)).pow(x(1)?);
            Ok(if is_positive { hull(&most, &most.constant(0)) } else { most.signed(None) })
        }
        head @ (Head::AsinRad | Head::AcosRad) => {
            decided(require(is_at_least_zero(&(&x(0)?.constant(1) - &x(0)?.abs()))))?;
            Ok(if head == Head::AsinRad { x(0)?.asin() } else { x(0)?.acos() })
        }
        Head::Piecewise if operands.len() % 2 == 1 => {
            // Comparisons of real polynomials have a truth value at each point.
            let partial = Kinds::COMPLEX | Kinds::ROOT | Kinds::DIVISION | Kinds::FUNCTION;
            decided(require(expr.args().iter().skip(1).step_by(2).all(|test| !test.has(partial))))?;
            (2..operands.len()).step_by(2).try_fold(x(0)?.clone(), |all, k| Ok(hull(&all, x(k)?)))
        }
        _ => Err(Failure::Imprecise),
    };
    enclosure().map(Scalar::from).map_err(|_| Failure::Imprecise)
}
