//! The `approximation` pass: puts in the values of draws, and rounds what the strategy asks for.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.

mod round;
mod units;

use simplify_expr::{Expr, Kinds};
use simplify_pass::{Context, Interrupt, Pass, Place, Strategy};

use round::{Rounder, Rounding};

/// Rounds last, so that each printed digit is a digit of the exact answer. Conditions stay exact.
pub struct Approximation;

impl Pass for Approximation {
    fn name(&self) -> &str {
        "approximation"
    }

    fn places(&self) -> Vec<Place<'_>> {
        vec![Place::After("advanced")]
    }

    fn needs(&self) -> &[&str] {
        &["systematic"]
    }

    fn concerns(&self) -> Option<Kinds> {
        Some(Kinds::RANDOM)
    }

    fn run<'a>(&self, expr: Expr<'a>, cx: &Context<'a>) -> Result<Expr<'a>, Interrupt<'a>> {
        let rounding = match cx.strategy() {
            Strategy::Exact if !cx.has_draws() => return Ok(expr),
            Strategy::Exact => Rounding::LongDecimals,
            Strategy::NumbersToFloat => Rounding::Fractions,
            _ => Rounding::Constants,
        };
        let rounder = Rounder::new(rounding, cx);
        cx.map_elements(units::in_fitting_unit(expr, cx), |element| {
            let (value, conditions) = with_draws(element, cx).scope();
            Ok(cx.scoped(rounder.round_answer(cx.in_angle_unit(value)), conditions))
        })
    }
}

fn with_draws<'a>(scope: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    if !scope.has(Kinds::RANDOM) {
        return scope;
    }
    let drawn = cx.with_draw_values(scope);
    // The value's own needs count as conditions, so that reducing it loses none.
    let (value, conditions) = cx.reduce(cx.with_needs(drawn)).scope();
    cx.scoped(value, &cx.essential(value, conditions))
}
