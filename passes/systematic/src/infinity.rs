//! Operations on `inf`. Whatever may lack a value stays as it is, so no condition need say so.

use std::cmp::Ordering;

use simplify_expr::{Expr, Exprs, Head, Kinds, require};
use simplify_facts::Signs;
use simplify_number::Sorting;
use simplify_pass::Context;

use crate::definitions;

/// 1 for `inf` and -1 for `-inf`.
pub(crate) fn sign(u: Expr<'_>) -> Option<i64> {
    let (coefficient, [factor]) = u.split_coefficient() else { return None };
    factor.is(Head::Inf).then(|| if coefficient.is_negative() { -1 } else { 1 })
}

fn infinite<'a>(sign: i64, cx: &Context<'a>) -> Expr<'a> {
    cx.term(sign.into(), &[cx.constant(Head::Inf)])
}

/// The reduced form of an operation with `inf` somewhere in its operands.
pub(crate) fn operation<'a>(head: Head, args: &[Expr<'a>], cx: &Context<'a>) -> Option<Expr<'a>> {
    use Head::*;
    match (head, args) {
        (Sum, _) => sum(args, cx),
        (Product, _) => product(args, cx),
        (PowReal, _) => Some(cx.apply(Pow, args)),
        (LnReal, _) => Some(cx.apply(Ln, args)),
        (Pow, &[base, exponent]) => power(base, exponent, cx),
        // The power stays in the value, with no value where it has none.
        (PowDefined, _) => Some(cx.truth(!cx.apply(Pow, args).is_no_value())),
        (Min | Max, _) => extreme(head, args, cx),
        (_, &[a, b]) if head.is_comparison() => {
            Some(cx.truth(head.accepted_signs().contains(Signs::of(order(a, b, cx)?))))
        }
        (Ln, &[u]) if sign(u) == Some(-1) && cx.meaning().is_real => Some(cx.constant(Nonreal)),
        _ => function(cx.node(head, args), cx),
    }
}

fn function<'a>(call: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let limit = match call.args() {
        &[u] => sign(u).and_then(|side| cx.limit_at_infinity(call.head().definition(), side > 0)),
        _ => None,
    };
    limit.or_else(|| cx.by_always_rules(call)).or_else(|| definitions::outside_domain(call, cx))
}

fn is_finite_real<'a>(u: Expr<'a>, cx: &Context<'a>) -> bool {
    !u.has(Kinds::INFINITE) && cx.known(u).is_real()
}

fn order<'a>(a: Expr<'a>, b: Expr<'a>, cx: &Context<'a>) -> Option<Ordering> {
    let rank = |u| sign(u).or_else(|| is_finite_real(u, cx).then_some(0));
    Some(rank(a)?.cmp(&rank(b)?))
}

fn sum<'a>(args: &[Expr<'a>], cx: &Context<'a>) -> Option<Expr<'a>> {
    let (mut terms, finite): (Exprs, Exprs) = args
        .iter()
        .flat_map(|arg| arg.terms())
        .copied()
        .partition(|term| term.has(Kinds::INFINITE));
    let has = |side| terms.iter().any(|&term| sign(term) == Some(side));
    if has(1) && has(-1) {
        return Some(cx.constant(Head::Undef));
    }
    let finite = cx.sum(finite);
    if !(finite.is_zero() || (has(1) || has(-1)) && cx.known(finite).is_real()) {
        terms.push(finite);
    }
    terms.order();
    terms.dedup_by(|a, b| a == b && sign(*a).is_some());
    Some(cx.node(Head::Sum, &terms))
}

fn product<'a>(args: &[Expr<'a>], cx: &Context<'a>) -> Option<Expr<'a>> {
    let all = args.iter().flat_map(|arg| arg.operands(Head::Product)).copied();
    let (mut factors, finite): (Exprs, Exprs) = all.partition(|factor| factor.has(Kinds::INFINITE));
    let finite = cx.product(finite);
    if !factors.iter().any(|factor| factor.is(Head::Inf)) {
        factors.extend((!finite.is_one()).then_some(finite));
        return Some(cx.node(Head::Product, &factors));
    }
    if finite.is_zero() {
        return Some(cx.constant(Head::Undef));
    }
    factors.retain(|factor| !factor.is(Head::Inf));
    let mut side = 1;
    for &factor in finite.operands(Head::Product) {
        match cx.known(factor).signs {
            Signs::POSITIVE => {}
            Signs::NEGATIVE => side = -side,
            _ => factors.push(factor),
        }
    }
    factors.push(infinite(side, cx));
    Some(cx.node(Head::Product, &factors))
}

fn power<'a>(base: Expr<'a>, exponent: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let undef = Some(cx.constant(Head::Undef));
    let grows = |does: bool, side| Some(if does { infinite(side, cx) } else { cx.int(0) });
    let side_of = |u| match cx.known(u).signs {
        Signs::POSITIVE => Some(1),
        Signs::NEGATIVE => Some(-1),
        _ => sign(u),
    };
    match (sign(base), sign(exponent)) {
        _ if exponent.is_one() => Some(base),
        (Some(_), _) if exponent.is_zero() => undef,
        (Some(1), _) => grows(side_of(exponent)? > 0, 1),
        (Some(_), None) => {
            let unit = cx.pow(cx.int(-1), exponent);
            if unit.is_no_value() {
                Some(unit)
            } else {
                grows(side_of(exponent)? > 0, unit.small_integer()?)
            }
        }
        (None, Some(side)) if base.is_one() || base.is_zero() && side < 0 => undef,
        (None, Some(side)) if is_finite_real(base, cx) && cx.is(base, Signs::NONNEGATIVE) => {
            require(side > 0 || cx.is(base, Signs::POSITIVE))?;
            grows(side_of(cx.add(base, cx.int(-1)))? == side, 1)
        }
        _ => None,
    }
}

fn extreme<'a>(head: Head, args: &[Expr<'a>], cx: &Context<'a>) -> Option<Expr<'a>> {
    let winning = if head == Head::Max { 1 } else { -1 };
    require(args.iter().all(|&u| sign(u).is_some() || is_finite_real(u, cx)))?;
    if args.iter().any(|&u| sign(u) == Some(winning)) {
        return Some(infinite(winning, cx));
    }
    let finite: Exprs = args.iter().copied().filter(|&u| sign(u).is_none()).collect();
    Some(if finite.is_empty() { infinite(-winning, cx) } else { cx.apply(head, &finite) })
}
