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
mod tuning;

use simplify_expr::{Expr, Head, Kinds};
use simplify_pass::{ComplexFormat, Context, Form, Interrupt, Pass, Place};

pub use moves::describe;
use search::Search;
use tuning::TUNING;

/// Searches, or builds the form that was asked for; then keeps the conditions that still matter.
pub struct Advanced;

impl Pass for Advanced {
    fn name(&self) -> &str {
        "advanced"
    }

    fn places(&self) -> Vec<Place<'_>> {
        vec![Place::After("bubbling")]
    }

    fn needs(&self) -> &[&str] {
        &["systematic"]
    }

    fn run<'a>(&self, expr: Expr<'a>, cx: &Context<'a>) -> Result<Expr<'a>, Interrupt<'a>> {
        // Even an answer that needs no search tells when time or fuel has run low.
        cx.budget().spend(0);
        cx.mark_conditions_pruned();
        match cx.form() {
            Form::Simplest if cx.settings().effort > 0 && expr.args().is_empty() => Ok(expr),
            Form::Simplest => simplest(expr, cx),
            form => {
                cx.map_elements(expr, |scope| form::build(form, scope, cx).map_err(Interrupt::from))
            }
        }
    }
}

fn simplest<'a>(expr: Expr<'a>, cx: &Context<'a>) -> Result<Expr<'a>, Interrupt<'a>> {
    // Each rung starts from the result of the one before and doubles the steps spent so far,
    // so more effort only ever adds rungs, and none makes the answer costlier.
    let (budget, settings) = (cx.budget(), cx.settings());
    let mut current = expr;
    for rung in 0..settings.effort.checked_ilog2().map_or(0, |last| last + 1) {
        budget.grant(settings.steps.saturating_mul(1 << rung.saturating_sub(1)));
        current = cx.map_elements(current, |scope| Ok::<_, Interrupt>(searched(scope, cx)))?;
        if !budget.has_fallen_short() {
            break;
        }
    }
    if settings.effort == 0 {
        budget.exhaust();
    }
    let current = cx.map_elements(current, |scope| Ok::<_, Interrupt>(pruned(scope, cx)))?;
    // The conditions of a matrix belong to the whole of it.
    cx.map_amount(current, |whole| {
        Ok(if whole.scope().0.is(Head::Matrix) { pruned(whole, cx) } else { whole })
    })
}

/// The cheapest form found of one reduced scope, under all its conditions.
fn searched<'a>(scope: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let (value, conditions) = scope.scope();
    let value = at_fixed_symbols(value, conditions, cx);
    let best = match value.args() {
        [] => value,
        _ => cx.assuming(conditions, || {
            let search = Search::new(value, cx);
            in_cartesian_form(&search, search.best(value))
        }),
    };
    cx.scoped(
        if conditions::outweigh(best, value, conditions, cx) { value } else { best },
        conditions,
    )
}

/// A scope without the conditions that its value implies.
pub fn pruned<'a>(scope: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let (value, conditions) = scope.scope();
    if conditions.is_empty() {
        return value;
    }
    cx.unrecorded(|| conditions::attach(value, conditions, cx))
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
    let there = cx.assuming(conditions, || cx.reduce(cx.replace(value, Kinds::SYMBOL, number_of)));
    if there != value && cx.allows("fixed-symbols", value, there) { there } else { value }
}

/// The cartesian format shows a constant as `a + b*i`, even if `r*exp(t*i)` is a little cheaper.
fn in_cartesian_form<'a>(search: &Search<'_, 'a>, value: Expr<'a>) -> Expr<'a> {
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
    let is_short = parts != value
        && cx.cost(parts) <= cx.cost(value).saturating_add(TUNING.cartesian_allowance);
    if is_short && cx.allows("cartesian-form", value, parts) { parts } else { value }
}
