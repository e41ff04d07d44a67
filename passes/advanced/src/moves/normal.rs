//! The large moves: into a ring of kernels, where equal things cancel, and back in several shapes.

use simplify_algebra::{Basis, Factored, Pythagoras, Result, Ring};
use simplify_expr::{Expr, Head, Kinds};
use simplify_number::Budget;
use simplify_pass::Context;

use super::Found;
use super::kernels::split_kernels;
use super::prospects::{is_linear_in_one_angle, is_product_of_unrelated, may_combine};
use super::ring_forms::Forms;
use super::row::SPLIT_KERNELS;
use crate::search::Search;
use crate::survey::{self, is_inverse, is_sin_or_cos};
use crate::tuning::TUNING;

/// Runs `work` on `expr` in its ring, on a share of the budget. `None` if that runs out.
pub(crate) fn with_ring<'a, R>(
    expr: Expr<'a>,
    basis: Basis,
    cx: &Context<'a>,
    work: impl FnOnce(&Ring<'_, 'a>, Factored) -> Result<R>,
) -> Option<R> {
    let effort = (cx.budget().granted().unwrap_or(0) / cx.settings().steps.max(1)).max(1);
    let steps = (TUNING.ring_steps + TUNING.ring_steps_per_node * u64::from(expr.size()))
        .saturating_mul(effort);
    let attempt = |budget: &Budget| {
        Ring::new(&[expr], basis, budget, cx).and_then(|ring| work(&ring, ring.convert(expr)?))
    };
    cx.budget().share(steps, attempt).ok()
}

/// The expression as a product of irreducible factors, if it is a sum that has some.
pub(crate) fn factored<'a>(search: &Search<'_, 'a>, u: Expr<'a>) -> Expr<'a> {
    let cx = search.cx;
    let may_split = |factor: &Expr<'a>| {
        let sum = factor.base();
        sum.is(Head::Sum)
            && (search.survey.repeats(sum)
                || sum.has(Kinds::DIVISION | Kinds::EXP)
                || sum.factors_of_terms().any(|inner| inner.is(Head::Pow)))
    };
    if !u.factors().iter().any(may_split) {
        return u;
    }
    with_ring(u, Basis::POWERS, cx, |ring, value| Ok(ring.product(&value.split(ring.budget()).0)))
        .unwrap_or(u)
}

/// The normal forms of `expr`, and the state that they are one move from: `expr` with its kernels split.
pub(crate) fn normal_forms<'a>(search: &Search<'_, 'a>, expr: Expr<'a>) -> (Expr<'a>, Found<'a>) {
    let mut found = Found::new();
    if expr.has(Kinds::LOGIC) && !expr.is_arithmetic() {
        return (expr, found);
    }
    // `sin(x)^2 + cos(x)^2` needs no ring.
    if expr.is(Head::Sum)
        && expr.args().len() <= 3
        && expr.has(Kinds::ANGLE)
        && has_squared_sine(expr)
    {
        super::by_rules::joined(search, expr, &mut found);
        found.retain(|(_, form)| form.args().is_empty());
        if !found.is_empty() {
            return (expr, found);
        }
    }
    let split = Some(split_kernels(search, expr))
        .filter(|&split| split != expr && search.cx.allows(SPLIT_KERNELS, expr, split));
    found.extend(split.map(|split| (SPLIT_KERNELS, split)));
    from_rings(search, expr, split.unwrap_or(expr), &mut found);
    (split.unwrap_or(expr), found)
}

/// Adds the forms of `split`, which are to compete with `expr`.
fn from_rings<'a>(search: &Search<'_, 'a>, expr: Expr<'a>, split: Expr<'a>, found: &mut Found<'a>) {
    let opens = has_sine_of_inverse(split);
    if !opens && (!split.is_arithmetic() || is_monomial(split)) {
        return;
    }
    let (cx, forms) = (search.cx, Forms { search, rival: expr });
    let must_save_words = || search.must_save_words(expr);
    if !opens && !may_combine(split, &search.survey) && must_save_words() {
        return;
    }
    let kernels = survey::kernels(split);
    if !opens && is_product_of_unrelated(split, &kernels) && must_save_words() {
        return;
    }
    let has_sines = kernels.iter().copied().any(is_sin_or_cos);
    let exponentials = kernels.iter().filter(|kernel| kernel.is(Head::Exp)).count();
    let may_join_sines =
        has_sines && !(is_linear_in_one_angle(split, &kernels) && must_save_words());
    if may_join_sines
        || exponentials > 1
        || exponentials > 0 && (opens || split.has(Kinds::COMPLEX))
    {
        let before = found.len();
        with_ring(split, Basis::TRIGONOMETRIC, cx, |ring, value| {
            forms.by_sines(ring, &value, found)
        });
        // In the real format, an answer must not come to mention `i`.
        found.retain(|(_, form)| !form.has(Kinds::COMPLEX) || expr.has(Kinds::COMPLEX));
        if found.iter().skip(before).any(|&(_, form)| is_tiny(form) || is_far_shorter(form, expr)) {
            return;
        }
    }
    with_ring(split, Basis::POWERS, cx, |ring, value| forms.rational(ring, &value, found));
    if !has_sines || !has_squared_sine(split) {
        return;
    }
    for relation in [Pythagoras::DropSines, Pythagoras::DropCosines] {
        if found.iter().any(|&(_, form)| is_far_shorter(form, expr)) {
            return;
        }
        let (before, basis) = (found.len(), Basis { pythagoras: Some(relation), ..Basis::POWERS });
        with_ring(split, basis, cx, |ring, value| forms.rational(ring, &value, found));
        found[before..].iter_mut().for_each(|(name, _)| *name = "pythagoras");
    }
}

/// A product of powers of numbers and letters is its own normal form.
fn is_monomial(expr: Expr<'_>) -> bool {
    expr.factors().iter().all(|factor| factor.base().args().is_empty() && !factor.has(Kinds::LOG))
}

pub(super) fn is_tiny(form: Expr<'_>) -> bool {
    form.size() < TUNING.tiny_form && survey::kernels(form).len() < 2
}

fn is_far_shorter(form: Expr<'_>, rival: Expr<'_>) -> bool {
    form.size() < TUNING.small_form && 2 * form.size() <= rival.size()
}

/// A sine, cosine or exponential of a logarithm or of an inverse function is algebraic.
fn has_sine_of_inverse(expr: Expr<'_>) -> bool {
    let opens = |kernel: &Expr<'_>| {
        (is_sin_or_cos(*kernel) || kernel.is(Head::Exp))
            && kernel.arg(0).factors_of_terms().any(|&factor| is_inverse(factor))
    };
    expr.has(Kinds::ANGLE | Kinds::HYPERBOLIC) && survey::kernels(expr).iter().any(opens)
}

/// Whether multiplying out can give the square of a sine or cosine.
fn has_squared_sine(expr: Expr<'_>) -> bool {
    let is_square = |factor: &Expr<'_>| {
        is_sin_or_cos(factor.base()) && factor.integer_exponent().is_some_and(|n| n != 1)
    };
    expr.has(Kinds::SUM) && (expr.factors_of_terms().any(is_square) || survey::has_brackets(expr))
}
