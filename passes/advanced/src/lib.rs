//! The `advanced` pass: a search for the form that is cheapest to print.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.
//!
//! Every move keeps the value wherever the facts hold and needs nothing that they do not give, so
//! any state of the search is a right answer, and stopping early only makes it longer.

mod conditions;
mod form;
mod intervals;
mod moves;
mod polish;
mod search;
mod survey;

use simplify_expr::Expr;
use simplify_pass::{Context, Form, Interrupt, Pass, Place};

use search::Search;

/// Searches, or builds the form that was asked for; then keeps the conditions that still matter.
pub struct Advanced;

impl Pass for Advanced {
    fn name(&self) -> &str {
        "advanced"
    }

    fn places(&self) -> Vec<Place<'_>> {
        vec![Place::After("bubbling")]
    }

    fn run<'a>(&self, expr: Expr<'a>, cx: &Context<'a>) -> Result<Expr<'a>, Interrupt<'a>> {
        cx.map_elements(expr, |scope| match cx.form() {
            Form::Simplest => Ok(simplest(scope, cx)),
            asked => form::build(asked, scope, cx).map_err(Interrupt::from),
        })
    }
}

/// The cheapest form found of one reduced scope, with the conditions that it does not imply.
fn simplest<'a>(scope: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let (value, conditions) = scope.scope();
    let value = match value.args() {
        [] => value,
        _ => cx.assuming(conditions, || Search::new(cx).best(value)),
    };
    conditions::attach(value, conditions, cx)
}
