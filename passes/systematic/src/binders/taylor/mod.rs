//! `series`: the Taylor polynomial of the smooth function that the body is on both sides of a centre.
//!
//! The body need have no value at the centre itself. At a pole there is no polynomial. Where nothing
//! is proven, as at a corner or a branch point, the call stays.

mod expansion;
mod nearby;
mod rules;

use simplify_expr::{Expr, Exprs, Head, Kinds, Signs, require};
use simplify_pass::Context;

use super::{completed, pruned};
pub(super) use expansion::Expansion;

/// A polynomial has at most so many terms.
const MOST_TERMS: i64 = 5000;
/// At most so many values of parameters are expanded by themselves.
const MOST_SPECIAL_CASES: usize = 4;

/// The point, the centre and the order are reduced, and have no conditions.
pub(super) fn reduce<'a>(taylor: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let &[body, variable, point, centre, order] = taylor.args() else { return taylor };
    let body = completed(body, cx);
    if body.is_no_value() {
        return body;
    }
    if cx.unary(Head::IsInteger, order).is(Head::False) || cx.is(order, Signs::NEGATIVE) {
        return cx.constant(Head::Undef);
    }
    let taylor = cx.with_args(taylor, &[body, variable, point, centre, order]);
    match polynomial(taylor, cx) {
        Some(generic) => cx.fired("taylor-polynomial", with_special_cases(generic, taylor, cx)),
        None => cx.with_args(taylor, &[pruned(body, cx), variable, point, centre, order]),
    }
}

/// The polynomial, with the conditions on the parameters under which it was found.
fn polynomial<'a>(taylor: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let &[body, variable, point, centre, order] = taylor.args() else { return None };
    let ((value, conditions), order) = (body.scope(), order.small_integer()?);
    require(!value.has(Kinds::INFINITE) && !centre.has(Kinds::INFINITE))?;
    let mut expansion = Expansion::new(variable, centre, cx);
    let mut all = conditions.iter().map(|&u| expansion.nearby(u)).collect::<Option<Exprs>>()?;
    let Some(facts) = cx.settle(&all) else { return Some(cx.constant(Head::Undef)) };
    let terms = cx.assuming(&facts, || {
        if !expansion.is_regular(value)? {
            return expansion.has_pole(value).then(|| vec![cx.constant(Head::Undef)]);
        }
        let (step, mut terms) = (cx.sub(point, centre), Vec::new());
        let count = degree(value, variable).map_or(order, |most| order.min(most + 1));
        require(count <= MOST_TERMS)?;
        for k in 0..count {
            let power = if k == 0 { cx.int(1) } else { cx.powi(step, k) };
            terms.push(cx.mul(expansion.coefficient(value, k)?, power));
        }
        Some(terms)
    })?;
    all.extend_from_slice(&expansion.needs);
    // What the method needs may fail where the body has a series all the same.
    cx.settle(&all)?;
    Some(cx.reduce(cx.scoped(cx.sum(terms), &all)))
}

/// At least the degree of `u`, if it is plainly a polynomial in the variable.
pub(super) fn degree<'a>(u: Expr<'a>, variable: Expr<'a>) -> Option<i64> {
    const MOST_NODES: u32 = 10_000;
    let mut parts = u.args().iter().map(|&arg| simplify_expr::with_stack(|| degree(arg, variable)));
    match u.head() {
        _ if u.size() > MOST_NODES => None,
        _ if u == variable || !u.mentions(variable) => Some((u == variable).into()),
        Head::Sum => parts.try_fold(0, |most, own| Some(own?.max(most))),
        Head::Product => parts.try_fold(0_i64, |all, own| all.checked_add(own?)),
        Head::Pow => u.integer_exponent().filter(|n| *n > 0)?.checked_mul(parts.next()??),
        _ => None,
    }
    .filter(|degree| *degree < i64::MAX)
}

/// Where a condition leaves out one value of a parameter, the body may have another series there,
/// as `x/(x + a)` has at `a = 0`.
fn with_special_cases<'a>(generic: Expr<'a>, taylor: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let is_one_value = |u: &&Expr<'a>| {
        u.is(Head::NotEqual) && u.arg(0).is(Head::Variable) && u.arg(1).is_constant()
    };
    let tests: Exprs = generic.scope().1.iter().filter(is_one_value).copied().collect();
    if tests.len() > MOST_SPECIAL_CASES {
        return generic;
    }
    tests.iter().fold(generic, |others, &test| {
        let special = cx.reduce(cx.substitute(taylor, test.arg(0), test.arg(1)));
        match special.is_no_value() || special.mentions_head(Head::TAYLOR) {
            true => others,
            false => cx.reduce(cx.with_needs(cx.node(Head::Piecewise, &[others, test, special]))),
        }
    })
}
