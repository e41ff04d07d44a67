//! The `strategy` pass: does up front what the approximation strategy allows.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.

use simplify_expr::{Expr, Head, Kinds};
use simplify_pass::{ComplexFormat, Context, Interrupt, Pass, Place};
use simplify_units::Unit;

/// Starts again under `approximate` for any unit but an angle. Under that strategy it rounds
/// an input that is one number, which spares it the search.
///
/// A constant beside a symbol stays exact until the `approximation` pass: rounding it here would
/// move poles and keep terms from cancelling.
pub struct Strategy;

impl Pass for Strategy {
    fn name(&self) -> &str {
        "strategy"
    }

    fn places(&self) -> Vec<Place<'_>> {
        vec![Place::After("dimension")]
    }

    fn concerns(&self) -> Option<Kinds> {
        Some(Kinds::UNIT)
    }

    fn run<'a>(&self, expr: Expr<'a>, cx: &Context<'a>) -> Result<Expr<'a>, Interrupt<'a>> {
        match cx.strategy() {
            simplify_pass::Strategy::Approximate => Ok(rounded(expr, cx)),
            _ if expr.has(Kinds::UNIT) => refuse_inexact_units(expr).map(|()| expr),
            _ => Ok(expr),
        }
    }
}

fn rounded<'a>(expr: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let not_a_number = Kinds::VARYING | Kinds::LOGIC | Kinds::LIST | Kinds::INFINITE | Kinds::UNIT;
    let round = |u: Expr<'a>| {
        if u.has(not_a_number) || cx.settings().complex == ComplexFormat::Polar {
            u
        } else {
            cx.rounded_if_easy(u).unwrap_or(u)
        }
    };
    if expr.is(Head::List) { cx.map_args(expr, round) } else { round(expr) }
}

fn refuse_inexact_units(expr: Expr<'_>) -> Result<(), Interrupt<'_>> {
    let mut found = None;
    expr.walk(|node| {
        let unit = node.name().filter(|_| node.is(Head::Unit)).and_then(Unit::named);
        found = found.or(unit.filter(|unit| !unit.is_angle()));
        node.has(Kinds::UNIT)
    });
    found.map_or(Ok(()), |unit| {
        let reason = format!("amounts of a unit such as `{unit}` are floats");
        Err(Interrupt::RelaxContext { reason })
    })
}
