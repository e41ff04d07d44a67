//! Gives a quantity the prefix that suits its size.

use simplify_expr::{Expr, Head, require};
use simplify_number::Rational;
use simplify_pass::{Context, Strategy};
use simplify_units::Measure;

/// No prefix reaches an amount whose decimal exponent is beyond this.
const MOST_EXPONENT: i64 = 60;

/// The same quantity in a unit that suits it, unless one was asked for or the amount varies.
pub(crate) fn in_fitting_unit<'a>(expr: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let refitted = || {
        let (Head::Quantity, &[scope, unit, is_asked_for]) = (expr.head(), expr.args()) else {
            return None;
        };
        require(is_asked_for.is(Head::False) && cx.strategy() == Strategy::Approximate)?;
        let (amount, conditions) = scope.scope();
        let (measure, scale) = Measure::of(unit).fitted_to(&as_printed(amount, cx)?)?;
        let scope = cx.scoped(cx.scale(amount, scale), conditions);
        Some(cx.with_args(expr, &[scope, measure.to_expr(cx), is_asked_for]))
    };
    refitted().unwrap_or(expr)
}

/// The choice goes by the printed digits, so that the answer read back keeps its unit.
fn as_printed<'a>(amount: Expr<'a>, cx: &Context<'a>) -> Option<Rational> {
    let digits = cx.settings().digits;
    let [real, _] = simplify_eval::approximate(amount, cx.meaning(), digits, cx.fuel())?;
    (real.exponent().abs() <= MOST_EXPONENT + i64::from(digits))
        .then(|| Rational::from(real.mantissa().clone()) * Rational::from(10).pow(real.exponent()))
}
