//! The `advanced` pass: a search for the form that is cheapest to print.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.
//!
//! Every move keeps the value wherever the facts hold and needs nothing that they do not give, so
//! any state of the search is a right answer, and stopping early only makes it longer.

mod conditions;
mod form;
mod graph;
mod intervals;
mod long_conditions;
mod moves;
mod polish;
mod school;
mod scopes;
mod search;
mod survey;
mod tuning;

use simplify_expr::{Expr, Head, Kinds};
use simplify_pass::{Context, Form, Interrupt, Pass, Place};

use graph::Shares;
pub use moves::describe;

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
            Form::Simplest | Form::School => simplest(expr, cx),
            form => {
                cx.map_elements(expr, |scope| form::build(form, scope, cx).map_err(Interrupt::from))
            }
        }
    }
}

fn simplest<'a>(expr: Expr<'a>, cx: &Context<'a>) -> Result<Expr<'a>, Interrupt<'a>> {
    // Each rung starts from the result of the one before and has twice its steps, so more effort
    // only ever adds rungs, and none makes the answer costlier.
    let (budget, settings) = (cx.budget(), cx.settings());
    let (mut current, mut has_run_out) = (expr, true);
    let is_school = cx.form() == Form::School;
    let steps = if settings.effort == 0 { 0 } else { settings.steps };
    for rung in 0..settings.effort.checked_ilog2().map_or(is_school.into(), |last| last + 1) {
        let shares = Shares::new(current, steps.saturating_mul(1 << rung), cx);
        current = cx.map_amount(current, |amount| {
            Ok::<_, Interrupt>(scopes::searched(amount, &shares, cx))
        })?;
        has_run_out = shares.has_run_out();
        if !shares.could_do_more() {
            break;
        }
    }
    let shares = Shares::new(current, steps, cx);
    let prune = |scope: Expr<'a>| match scope.scope() {
        (_, []) => scope,
        (_, conditions) => shares.last_job(conditions.len(), || pruned(scope, cx)),
    };
    let current = cx.map_amount(current, |amount| {
        Ok::<_, Interrupt>(match amount.scope().0.head() {
            Head::List if amount.is(Head::List) => {
                cx.with_args(amount, &shares.divide(amount.args(), prune))
            }
            // The conditions of a matrix belong to the whole of it.
            Head::Matrix => prune(amount),
            _ if amount.has(Kinds::LIST) => amount,
            _ => prune(amount),
        })
    })?;
    budget.grant(settings.steps);
    if has_run_out || shares.has_run_out() {
        budget.exhaust();
    }
    if settings.effort > 0 && budget.is_exhausted() && !cx.fuel().is_late() {
        cx.warn(match is_school {
            true => "the budget ran out: the answer is right, but may not be wholly in school form",
            false => "the search ran out of budget: the answer is right, but more `--effort` may shorten it",
        });
    }
    Ok(current)
}

/// A scope without the conditions that its value implies.
pub fn pruned<'a>(scope: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let (value, conditions) = scope.scope();
    if conditions.is_empty() {
        return value;
    }
    cx.unrecorded(|| conditions::attach(value, conditions, cx))
}
