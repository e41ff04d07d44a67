//! Operations whose operands are scopes: `diff`, `sum`, `product`, `int`, `series` and `piecewise`.
//!
//! Carrying one out brings conditions to light, so the result may be a `where`, which the scope
//! around it takes up. One that stays has a [`Head::HasValue`] among the conditions of that scope.

mod boundaries;
mod chain_rule;
mod derivative;
mod exceptions;
mod fractions;
mod hypergeometric;
mod infinite;
mod integral;
mod kinks;
mod merging;
mod piecewise;
mod products;
mod range;
mod series;
mod shifts;
mod taylor;

use simplify_expr::{Expr, Exprs, Head, Kinds, Memo};
use simplify_pass::Context;

pub(crate) use merging::merged;
pub(crate) use piecewise::without_repeats;

/// What one attempt to carry out an operation costs, beside the terms that it makes.
const STEPS_OF_AN_ATTEMPT: usize = 40;

/// A `piecewise` with at least so many levels inside it is not reduced again under the tests around it,
/// which would take quadratic time. Nor is one whose levels each use the one below several times,
/// which would take exponential time.
const MOST_REVISITED: u32 = 6;
/// One that may lack a value is reduced several times at each level, to find out where.
const MOST_REVISITED_IF_PARTIAL: u32 = 4;
/// Where such a one has a value is spelled out in so many levels, which grow with those of the `piecewise`.
const MOST_LEVELS_OF_A_DOMAIN: u32 = 32;

/// Whether the root is one of these operations.
pub(crate) fn is_binder(expr: Expr<'_>) -> bool {
    expr.head().kinds().contains(Kinds::BINDER) && !expr.is_aggregate()
}

/// Carries out what needs no facts, innermost first, so that no change of facts repeats the work.
/// Gives also how deep these operations are nested in the result.
pub(crate) fn innermost_first<'a>(
    expr: Expr<'a>,
    done: &Memo<(Expr<'a>, u32)>,
    cx: &Context<'a>,
) -> (Expr<'a>, u32) {
    if !expr.has(Kinds::BINDER) {
        return (expr, 0);
    }
    done.get_or(expr, || {
        let mut depth = 0;
        let expr = cx.map_args(expr, |arg| {
            let (arg, own) = innermost_first(arg, done, cx);
            depth = depth.max(own);
            arg
        });
        // Whether a series converges may hang on the facts.
        if !is_binder(expr) || expr.has(Kinds::LIST) || infinite::is_endless(expr) {
            return (expr, depth);
        }
        let reduced = cx.reduce(expr);
        // The small cases of a binomial sum cannot be joined afterwards, if the facts have no need of them.
        let is_binomial_sum = expr.is(Head::RangeSum) && expr.has(Kinds::FACTORIAL);
        if is_binomial_sum && cx.mentions(Kinds::WHERE) && reduced.mentions_head(Head::Piecewise) {
            return (expr, depth + 1);
        }
        let value = reduced.scope().0;
        let repeats = || depth >= 2 && value.size() as usize > 2 * value.graph_size();
        let is_partial = || depth >= MOST_REVISITED_IF_PARTIAL && !cx.is_total(value);
        if value.is(Head::Piecewise) && (depth >= MOST_REVISITED || repeats() || is_partial()) {
            return (kept_for_all_facts(reduced, cx), depth + 1);
        }
        (reduced, if reduced.has(Kinds::BINDER) { depth + 1 } else { 0 })
    })
}

/// Makes what is found of a reduced `piecewise` without any fact its last word. The conditions that
/// it implies give way to the one that it has a value, or each line of a chain would repeat them.
fn kept_for_all_facts<'a>(scope: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let (piecewise, conditions) = scope.scope();
    cx.keep_reduced(piecewise, piecewise);
    let has_value = cx.node(Head::HasValue, &[piecewise]);
    let spelled_out = Some(cx.reduce(has_value));
    let domain = spelled_out.filter(|u| u.height() <= MOST_LEVELS_OF_A_DOMAIN).unwrap_or(has_value);
    cx.keep_reduced(has_value, domain);
    let mut others = cx.essential(piecewise, conditions);
    others.extend(Some(domain).filter(|domain| !domain.is(Head::True)));
    cx.keep_choice(piecewise, domain.is(Head::True));
    cx.scoped(piecewise, &others)
}

pub(crate) fn reduce<'a>(binder: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    if !cx.afford(STEPS_OF_AN_ATTEMPT) {
        return cx.constant(Head::Undef);
    }
    // The bounds, the point, the order and the first test always count, so their conditions rise.
    let mut args = Exprs::from_slice(binder.args());
    let always = if binder.is(Head::Piecewise) { 1..args.len().min(2) } else { 2..args.len() };
    let mut conditions = Exprs::new();
    for arg in &mut args[always] {
        let (value, own) = cx.reduce(*arg).scope();
        if value.is_no_value() {
            return value;
        }
        conditions.extend_from_slice(own);
        *arg = value;
    }
    let binder = cx.with_args(binder, &args);
    match binder.head() {
        _ if !conditions.is_empty() => cx.reduce(cx.scoped(binder, &conditions)),
        Head::Piecewise => piecewise::reduce(&args, cx),
        Head::Diff => derivative::reduce(binder, cx),
        Head::RangeSum | Head::RangeProduct => range::reduce(binder, cx),
        head if head == Head::INTEGRAL => integral::reduce(binder, cx),
        head if head == Head::TAYLOR => taylor::reduce(binder, cx),
        // A binder without a row here stays undone.
        _ => {
            args[0] = pruned(completed(args[0], cx), cx);
            cx.with_args(binder, &args)
        }
    }
}

/// Whether `operand`, which was one of these operations, has a value.
pub(crate) fn has_value<'a>(operand: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let reduced = cx.reduce(operand);
    let unknown = match cx.node(Head::HasValue, &[reduced]) {
        unknown if cx.is_assumed(unknown) => cx.truth(true),
        unknown => unknown,
    };
    match (reduced.head(), reduced.args()) {
        (Head::Piecewise, args) => piecewise::domain(args, cx).unwrap_or(unknown),
        (Head::RangeSum | Head::RangeProduct, &[_, _, low, high]) => {
            let mut all: Exprs =
                cx.range_conditions(low, high).iter().map(|&u| cx.reduce(u)).collect();
            let is_settled = !infinite::is_endless(reduced) && range::has_total_body(reduced, cx);
            all.extend((!is_settled).then_some(unknown));
            cx.apply(Head::And, &all)
        }
        (head, _) if head == Head::INTEGRAL => integral::domain(reduced, cx).unwrap_or(unknown),
        // What these need of the entries and elements is among the conditions around them.
        (Head::Held, [held]) if is_on_plain_operands(*held) => cx.truth(true),
        _ if reduced.is(Head::Held) || is_binder(reduced) => unknown,
        _ => crate::scope::defined(reduced, cx),
    }
}

fn is_on_plain_operands(held: Expr<'_>) -> bool {
    let is_plain = |u: &Expr<'_>| matches!(u.head(), Head::List | Head::Matrix | Head::Number);
    match held.head() {
        Head::Rank | Head::Median => held.args().iter().all(is_plain),
        Head::Element => held.arg(0).operand_of(Head::Sort).is_some_and(|list| is_plain(&list)),
        _ => false,
    }
}

/// Whether a branch or a test has a value everywhere, and states no condition.
fn is_unconditional<'a>(u: Expr<'a>, cx: &Context<'a>) -> bool {
    !u.has(Kinds::WHERE | Kinds::NO_VALUE) && cx.is_total(u)
}

/// A scope reduced, with all its conditions stated.
fn completed<'a>(scope: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    cx.reduce(cx.with_needs(scope))
}

/// A completed scope without the conditions that its value implies, as it is kept and printed.
fn pruned<'a>(scope: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let (value, conditions) = scope.scope();
    cx.scoped(value, &cx.essential(value, conditions))
}

/// The slope and the intercept of `u`, if it is linear in the variable as it stands.
fn line<'a>(u: Expr<'a>, variable: Expr<'a>, cx: &Context<'a>) -> Option<[Expr<'a>; 2]> {
    let (mut slopes, mut intercepts) = (Exprs::new(), Exprs::new());
    for &term in u.terms() {
        let mut varying = term.factors().iter().enumerate().filter(|(_, f)| f.mentions(variable));
        match (varying.next(), varying.next()) {
            (None, _) => intercepts.push(term),
            (Some((place, &factor)), None) if factor == variable || factor.is(Head::Sum) => {
                let others = cx.cofactor(term, place);
                let [slope, intercept] = match factor == variable {
                    true => [cx.int(1), cx.int(0)],
                    false => simplify_expr::with_stack(|| line(factor, variable, cx))?,
                };
                slopes.push(cx.mul(others, slope));
                intercepts.push(cx.mul(others, intercept));
            }
            _ => return None,
        }
    }
    Some([cx.sum(slopes), cx.sum(intercepts)])
}

/// The one zero of `u`, if it is linear in the variable with a slope that is not zero.
fn root<'a>(u: Expr<'a>, variable: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let [slope, intercept] = line(u, variable, cx)?;
    cx.is(slope, simplify_facts::Signs::NONZERO).then(|| cx.neg(cx.div(intercept, slope)))
}

/// An unreduced call of a special function, unless the user has taken its name.
fn library_call<'a>(name: &str, args: &[Expr<'a>], cx: &Context<'a>) -> Option<Expr<'a>> {
    let function = cx.library().named(name).filter(|_| !cx.library().hides(name))?;
    Some(cx.node(Head::Library(function), args))
}
