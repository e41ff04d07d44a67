//! The `strategy` pass: does up front what the approximation strategy allows.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.

use simplify_expr::{Expr, Kinds};
use simplify_pass::{Context, Interrupt, Pass, Place};

/// Under `approximate`, rounds an input that is one number, which spares it the search.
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

    fn run<'a>(&self, expr: Expr<'a>, cx: &Context<'a>) -> Result<Expr<'a>, Interrupt<'a>> {
        if cx.strategy() != simplify_pass::Strategy::Approximate {
            return Ok(expr);
        }
        let not_a_number = Kinds::VARYING | Kinds::LOGIC | Kinds::LIST | Kinds::INFINITE;
        cx.map_elements(expr, |element| {
            let rounded = if element.has(not_a_number) { None } else { cx.rounded(element) };
            Ok(rounded.unwrap_or(element))
        })
    }
}
