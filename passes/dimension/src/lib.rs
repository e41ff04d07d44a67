//! The `dimension` pass: checks that operands fit their operations, so that later passes need not.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.

mod infer;
mod shape;

use simplify_expr::Expr;
use simplify_pass::{Context, Interrupt, Pass, Place};

/// Rejects wrong arities, numbers mixed with truth values, and lists of unequal length.
pub struct Dimension;

impl Pass for Dimension {
    fn name(&self) -> &str {
        "dimension"
    }

    fn places(&self) -> Vec<Place<'_>> {
        Vec::new()
    }

    fn run<'a>(&self, expr: Expr<'a>, _: &Context<'a>) -> Result<Expr<'a>, Interrupt<'a>> {
        infer::shape(expr)?;
        Ok(expr)
    }
}
