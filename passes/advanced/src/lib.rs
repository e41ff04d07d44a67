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

use simplify_expr::{Expr, Head, Kinds};
use simplify_pass::{ComplexFormat, Context, Cost, Form, Interrupt, Pass, Place};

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
    let value = at_fixed_symbols(value, conditions, cx);
    let value = match value.args() {
        [] => value,
        _ => cx.assuming(conditions, || {
            let search = Search::new(value, cx);
            in_cartesian_form(&search, search.best(value))
        }),
    };
    conditions::attach(value, conditions, cx)
}

/// Puts in the number that a condition such as `x = 2` fixes a symbol to.
fn at_fixed_symbols<'a>(value: Expr<'a>, conditions: &[Expr<'a>], cx: &Context<'a>) -> Expr<'a> {
    let fixed = || {
        conditions
            .iter()
            .filter(|condition| condition.is(Head::Equal) && condition.arg(0).is(Head::Variable))
    };
    if fixed().next().is_none() || value.has(Kinds::WHERE) {
        return value;
    }
    let number_of = |symbol| {
        fixed().find(|condition| condition.arg(0) == symbol).map(|condition| condition.arg(1))
    };
    cx.assuming(conditions, || cx.reduce(cx.replace(value, Kinds::SYMBOL, number_of)))
}

/// The cartesian format shows a constant as `a + b*i`, even if `r*exp(t*i)` is a little cheaper.
fn in_cartesian_form<'a>(search: &Search<'_, 'a>, value: Expr<'a>) -> Expr<'a> {
    const ALLOWANCE: Cost = 14;
    let cx = search.cx;
    if !value.kinds().contains(Kinds::COMPLEX | Kinds::EXP)
        || !value.is_constant()
        || value.has(Kinds::LOGIC)
        || cx.settings().complex == ComplexFormat::Polar
    {
        return value;
    }
    let parts = cx.add(cx.unary(Head::Re, value), cx.times_i(cx.unary(Head::Im, value)));
    let parts = if parts.has(Kinds::ANGLE | Kinds::EXP) { value } else { search.best(parts) };
    if cx.cost(parts) <= cx.cost(value) + ALLOWANCE { parts } else { value }
}
