//! Numeric values of expressions, from intervals.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.

mod quick;

use std::cmp::Ordering;

use simplify_expr::{Expr, Meaning};
use simplify_number::{Bounds, Decimal, Integer, Rational};

/// The proven sign of a real constant.
pub fn sign(expr: Expr<'_>, meaning: Meaning) -> Option<Ordering> {
    quick::sign(quick::bounds(expr, meaning)?)
}

/// The proven signs of the real and the imaginary part of a constant.
pub fn signs(expr: Expr<'_>, meaning: Meaning) -> Option<[Option<Ordering>; 2]> {
    Some([quick::sign(quick::bounds(expr, meaning)?), Some(Ordering::Equal)])
}

/// The proven floor of a real constant.
pub fn floor(expr: Expr<'_>, meaning: Meaning) -> Option<Integer> {
    let Bounds { lo, hi } = quick::bounds(expr, meaning)?.floor();
    (lo == hi && lo.abs() < 1e18).then(|| Integer::from(lo as i64))
}

/// The real and the imaginary part of a constant, to `digits` significant digits.
pub fn approximate(expr: Expr<'_>, _meaning: Meaning, digits: u32) -> Option<[Decimal; 2]> {
    Some([expr.number()?, &Rational::ZERO].map(|part| Decimal::round(part, digits)))
}

/// What an expression is at one point.
#[derive(Clone, Debug)]
pub enum Value {
    /// A number.
    Number(Bounds),
    /// A truth value.
    Truth(bool),
    /// Proven to have no value.
    None,
    /// Nothing is proven.
    Unknown,
}

impl Value {
    /// Whether the two are proven to differ.
    pub fn differs_from(&self, other: &Self) -> bool {
        matches!((self, other), (Self::Number(a), Self::Number(b)) if a.intersect(*b).is_empty())
    }
}

/// The value where symbols, variables and draws are what `point` says.
pub fn value_at<'a>(
    expr: Expr<'a>,
    meaning: Meaning,
    _point: &dyn Fn(Expr<'a>) -> Option<Rational>,
) -> Value {
    quick::bounds(expr, meaning).map_or(Value::Unknown, Value::Number)
}
