//! The `bubbling` pass: carries out the operations on lists and matrices, and brings what is left
//! of them to the top. It carries out those on sets too.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.

mod binders;
mod bubbler;
mod bundles;
mod lists;
mod matrices;
mod sorting;
mod statistics;

use simplify_expr::{Expr, Exprs, Head, Kinds};
use simplify_pass::{Context, Failure, FailureKind, Interrupt, Pass, Place};

use bubbler::Bubbler;
use matrices::Grid;

type Bubbled<'a, T = Expr<'a>> = Result<T, Failure<'a>>;

/// Leaves a scalar, one list of scalars that each have their own conditions, or one matrix with
/// the conditions of the whole. Only what depends on the value of a symbol stays undone.
pub struct Bubbling;

impl Pass for Bubbling {
    fn name(&self) -> &str {
        "bubbling"
    }

    fn places(&self) -> Vec<Place<'_>> {
        vec![Place::After("systematic")]
    }

    fn needs(&self) -> &[&str] {
        &["systematic"]
    }

    fn concerns(&self) -> Option<Kinds> {
        Some(Kinds::LIST | Kinds::COLLECTION)
    }

    fn run<'a>(&self, expr: Expr<'a>, cx: &Context<'a>) -> Result<Expr<'a>, Interrupt<'a>> {
        let expr = match expr.has(Kinds::LIST) {
            true => cx.map_amount(expr, |amount| {
                Bubbler::new(cx).of(amount).map(|top| reduced(bundles::opened(top, cx), cx))
            })?,
            false => expr,
        };
        Ok(if expr.has(Kinds::COLLECTION) { without_set_operations(expr, cx) } else { expr })
    }
}

/// The conditions of the whole are facts when members are compared.
fn without_set_operations<'a>(expr: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    if let (Head::Quantity, &[amount, unit, is_asked_for]) = (expr.head(), expr.args()) {
        let amount = without_set_operations(amount, cx);
        return if amount.is_no_value() {
            amount
        } else {
            cx.with_args(expr, &[amount, unit, is_asked_for])
        };
    }
    let (value, conditions) = expr.scope();
    let conditions: Exprs = conditions.iter().map(|&own| cx.with_sets_settled(own)).collect();
    let facts = cx.settle(&conditions).unwrap_or_default();
    let value = cx.assuming(&facts, || cx.with_sets_settled(cx.reduce(value)));
    reduced(cx.scoped(value, &conditions), cx)
}

fn reduced<'a>(top: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let (value, conditions) = top.scope();
    if let Some(grid) = Grid::of(value) {
        return grid.reduced(conditions, cx);
    }
    if value.is(Head::List) || !top.has(Kinds::LIST) {
        return cx.reduce(top);
    }
    let (undone, plain): (Exprs, Exprs) =
        conditions.iter().copied().partition(|u| u.has(Kinds::LIST));
    match cx.reduce(cx.scoped(cx.int(0), &plain)) {
        none if none.is_no_value() => none,
        scope => cx.scoped(value, &[scope.scope().1, &undone].concat()),
    }
}

/// Sizes that the `dimension` pass could not work out have turned out not to fit.
fn misfit<'a>(expr: Expr<'a>) -> Failure<'a> {
    let what =
        if expr.has(Kinds::MATRIX) { "sizes of the matrices" } else { "lengths of the lists" };
    Failure::new(FailureKind::Dimension, format!("the {what} do not fit their operation"))
}

fn too_large<'a>(what: &str) -> Failure<'a> {
    Failure::limit("work", format_args!("{what} is too large"))
}

/// A count of elements that are about to be made. One beyond the limit halts the request.
fn within_limit<'a>(count: Option<i64>, cx: &Context<'a>) -> Bubbled<'a, usize> {
    let count = count.and_then(|n| n.try_into().ok()).unwrap_or(usize::MAX);
    cx.fuel().limit("elements", count, cx.limits().elements)?;
    Ok(count)
}
