//! The `advanced` pass.

use simplify_expr::Expr;
use simplify_pass::{Context, Interrupt, Pass, Place};

/// The search.
pub struct Advanced;

impl Pass for Advanced {
    fn name(&self) -> &str {
        "advanced"
    }

    fn places(&self) -> Vec<Place<'_>> {
        vec![Place::After("bubbling")]
    }

    fn run<'a>(&self, expr: Expr<'a>, cx: &Context<'a>) -> Result<Expr<'a>, Interrupt<'a>> {
        cx.map_elements(expr, |element| {
            let (value, conditions) = element.scope();
            Ok(cx.scoped(value, &cx.essential(value, conditions)))
        })
    }
}
