//! The `dimension` pass: checks that operands fit their operations, so that later passes need not.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.

mod booleans;
mod collections;
mod degrees;
mod infer;
mod layout;
mod operation;
mod parts;
mod shape;
mod signs;
mod units;

use simplify_expr::{Expr, Exprs, Head, Memo};
use simplify_pass::{Context, Interrupt, Pass, Place};

/// Rejects wrong arities, numbers mixed with truth values, and lengths, sizes and units that differ.
///
/// An input with a unit becomes a [`Head::Quantity`], which names the unit of the answer.
pub struct Dimension;

impl Pass for Dimension {
    fn name(&self) -> &str {
        "dimension"
    }

    fn places(&self) -> Vec<Place<'_>> {
        Vec::new()
    }

    fn run<'a>(&self, expr: Expr<'a>, cx: &Context<'a>) -> Result<Expr<'a>, Interrupt<'a>> {
        if infer::is_plain_scalar(expr) {
            return Ok(expr);
        }
        let expr = degrees::marked(signs::written_out(expr, cx)?, cx);
        let booleans = booleans::symbols(expr);
        let (shape, dropped) = infer::shape(expr, &booleans, cx)?;
        let expr = units::without_radians(expr, &dropped, &Memo::default(), cx);
        let expr = booleans::marked(expr, &booleans, cx);
        if !shape.has_unit() {
            return Ok(expr);
        }
        let (input, definitions) = expr.with_definitions();
        let mut top = input;
        while top.is(Head::Where) {
            top = top.arg(0);
        }
        let is_asked_for = top.is(Head::Convert);
        let measure = if is_asked_for { shape.measure } else { shape.measure.tidied() };
        let quantity =
            cx.node(Head::Quantity, &[input, measure.to_expr(cx), cx.truth(is_asked_for)]);
        let parts: Exprs = [quantity].iter().chain(definitions).copied().collect();
        Ok(cx.sorted(Head::Let, &parts))
    }
}
