//! Comparisons: solved for the one term that varies, or else with no minus on either side.

use simplify_expr::{Expr, Exprs, Head, Kinds};
use simplify_facts::Signs;
use simplify_pass::Context;

pub(crate) fn present<'a>(comparison: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let (head, subject, limit) = (comparison.head(), comparison.arg(0), comparison.arg(1));
    // An order needs real sides. If one is real, the other is so exactly where their difference is.
    let keeps_domain = |(_, sides): &(Head, [Expr<'a>; 2])| {
        matches!(head, Head::Equal | Head::NotEqual)
            || is_all_real(comparison, cx)
            || sides.iter().any(|&side| cx.known(side).is_real())
    };
    let (head, sides) = match comparison.has(Kinds::INFINITE) || subject.is(Head::Variable) {
        true => (head, [subject, limit]),
        false => solved(comparison, cx)
            .filter(keeps_domain)
            .or_else(|| as_given(comparison, cx).filter(keeps_domain))
            .or_else(|| Some((head, balanced(subject, limit, cx))).filter(keeps_domain))
            .unwrap_or((head, [subject, limit])),
    };
    let [left, right] = sides;
    let is_negated =
        !left.is_constant() && left.terms().iter().all(|&term| is_written_with_minus(term, cx));
    let (head, sides) = match is_negated {
        true => (head.mirrored(), [cx.neg(left), cx.neg(right)]),
        false => (head, sides),
    };
    cx.node(head, &sides.map(|side| crate::whole(side, cx)))
}

fn is_all_real<'a>(u: Expr<'a>, cx: &Context<'a>) -> bool {
    cx.meaning().is_real && !u.has(Kinds::COMPLEX)
}

/// Those conditions of a scope that let terms cross an order: they say that a subject is real, and
/// are themselves printed as they stand.
pub(crate) fn realities<'a>(scope: Expr<'a>, cx: &Context<'a>) -> Exprs<'a> {
    let is_order = |u: Expr<'a>| {
        matches!(u.head(), Head::Less | Head::LessEq | Head::Greater | Head::GreaterEq)
    };
    if is_all_real(scope, cx) || !scope.any(|u| is_order(u) && u.arg(0).is(Head::Sum)) {
        return Exprs::new();
    }
    let is_plain =
        |&u: &Expr<'a>| (u.is(Head::IsReal) || is_order(u)) && u.arg(0).is(Head::Variable);
    scope.scope().1.iter().copied().filter(is_plain).collect()
}

/// `floor(-u)` is written `-ceil(u)`, with a minus that its coefficient lacks.
fn is_written_with_minus<'a>(term: Expr<'a>, cx: &Context<'a>) -> bool {
    let flips_sign = |factor: &&Expr<'a>| {
        factor.base().is(Head::Floor)
            && factor.integer_exponent().is_some_and(|n| n % 2 != 0)
            && cx.present(factor.base()).is(Head::Neg)
    };
    let flips = term.factors().iter().filter(flips_sign).count();
    term.leads_with_minus() != (flips % 2 == 1)
}

/// `2*x - pi > 1` is `x > (pi + 1)/2`.
fn solved<'a>(comparison: Expr<'a>, cx: &Context<'a>) -> Option<(Head, [Expr<'a>; 2])> {
    let (head, subject, limit) = (comparison.head(), comparison.arg(0), comparison.arg(1));
    let subject = cx.in_angle_unit(subject);
    let (constants, varying): (Exprs, Exprs) =
        subject.terms().iter().copied().partition(|term| term.is_constant());
    let [term] = varying[..] else { return None };
    let is_scale = |&factor: &Expr<'a>| factor.is_constant() && cx.is(factor, Signs::POSITIVE);
    let (scales, unknown): (Exprs, Exprs) = term.factors().iter().copied().partition(is_scale);
    let scale = cx.term(term.coefficient().clone(), &scales);
    let value = cx.div(cx.sub(limit, cx.sum(constants)), scale);
    let head = if term.coefficient().is_negative() { head.mirrored() } else { head };
    Some((head, [cx.sorted(Head::Product, &unknown), value]))
}

/// An input such as `y = x/2 + 3` stays solved for its symbol.
fn as_given<'a>(comparison: Expr<'a>, cx: &Context<'a>) -> Option<(Head, [Expr<'a>; 2])> {
    let (head, subject, limit) = (comparison.head(), comparison.arg(0), comparison.arg(1));
    let y = cx.variable_of(cx.solved_for()?)?;
    let term = *subject.terms().iter().find(|term| term.factors() == [y])?;
    let value = cx.scale(cx.sub(cx.add(limit, term), subject), term.coefficient().recip());
    let is_free = !value.any(|node| node == y);
    is_free.then(|| (if term.leads_with_minus() { head.mirrored() } else { head }, [y, value]))
}

/// `x - y > 1` is `x > y + 1`.
fn balanced<'a>(subject: Expr<'a>, limit: Expr<'a>, cx: &Context<'a>) -> [Expr<'a>; 2] {
    let (moved, kept): (Exprs, Exprs) =
        subject.terms().iter().copied().partition(|&term| is_written_with_minus(term, cx));
    if kept.is_empty() {
        return [subject, limit];
    }
    [cx.sum(kept), cx.sub(limit, cx.sum(moved))]
}
