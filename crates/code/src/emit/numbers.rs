//! Numbers as literals of doubles, which the four languages write alike.

use simplify_expr::{Expr, Head, Leaf};
use simplify_number::{Decimal, Rational};

use super::Refusal;

/// Up to so many bits an integer is a double.
const EXACT_BITS: u64 = 53;
/// So many digits decide the nearest double, but for a tie that is off by less than 1e-40.
const DIGITS: u32 = 40;

pub(super) fn out_of_range() -> Refusal {
    Refusal::Unfit("the answer has a number beyond the range of doubles".into())
}

/// The literal for the size of a number, or of a fraction whose parts a double would round.
pub(super) fn literal(expr: Expr<'_>) -> Option<Result<String, Refusal>> {
    match (expr.leaf(), expr.args()) {
        (Leaf::Number(value), _) => Some(nearest_to(value)),
        (Leaf::Float(value), _) => Some(nearest(value)),
        (_, [above, below]) if expr.is(Head::Div) => {
            let parts = [above.number()?, below.number()?];
            let is_rounded = parts.iter().any(|part| part.bits() > EXACT_BITS);
            (is_rounded && parts.iter().all(|part| part.is_positive()))
                .then(|| nearest_to(&(parts[0] / parts[1])))
        }
        _ => None,
    }
}

fn nearest_to(value: &Rational) -> Result<String, Refusal> {
    match value.to_i64() {
        Some(whole) => Ok(format!("{:?}", whole.unsigned_abs() as f64)),
        None => nearest(&Decimal::round(value, DIGITS)),
    }
}

fn nearest(value: &Decimal) -> Result<String, Refusal> {
    let double = format!("{}e{}", value.mantissa().abs(), value.exponent()).parse::<f64>().ok();
    let double =
        double.filter(|double| double.is_finite() && (*double > 0.0 || value.mantissa().is_zero()));
    double.map(|double| format!("{double:?}")).ok_or_else(out_of_range)
}
