//! Conditions that are too large for the beam, and are condensed like values.

use rustc_hash::FxHashMap;
use simplify_algebra::{Basis, Pythagoras};
use simplify_condense::Fingerprints;
use simplify_expr::{Expr, Exprs, Head, Kinds};
use simplify_facts::Signs;
use simplify_pass::Context;

use crate::conditions::{MOST_FACTORED_NODES, difference};
use crate::graph;
use crate::moves::with_ring;

/// A form of `u` whose factors a ring can find, though it joins no angles. No facts are used, as
/// they would take long to settle.
pub(crate) fn for_factoring<'a>(u: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let u = if u.has(Kinds::FUNCTION | Kinds::ROOT) { graph::condensed(u, cx) } else { u };
    let factors = u.operands(Head::Product).iter().map(|&factor| as_squares(factor, cx));
    cx.product(factors)
}

/// A sum such as `cosh(u)^2 - cos(v)^2` by sines, if its sign then shows. Its factors would hide that.
fn as_squares<'a>(factor: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let basis = Basis { pythagoras: Some(Pythagoras::DropCosines), ..Basis::POWERS };
    let by_sines = (factor.base().is(Head::Sum)
        && factor.has(Kinds::ANGLE)
        && factor.is_arithmetic())
    .then(|| {
        with_ring(factor.base(), basis, cx, |ring, sum| Ok(ring.product(&ring.reduced(&sum)?)))
    });
    let has_sign =
        |&sum: &Expr<'a>| cx.is(sum, Signs::NONNEGATIVE) || cx.is(sum, Signs::NONPOSITIVE);
    by_sines.flatten().filter(has_sign).map_or(factor, |sum| cx.pow(sum, cx.exponent(factor)))
}

/// Drops each long inequality that the value needs in another spelling.
pub(crate) fn without_respelled<'a>(
    value: Expr<'a>,
    mut kept: Exprs<'a>,
    cx: &Context<'a>,
) -> Exprs<'a> {
    // Whether it is strict, and what it says is above zero.
    let excess = |condition: Expr<'a>| match condition.head() {
        _ if condition.has(Kinds::INFINITE) => None,
        Head::Greater => Some((true, difference(condition, cx))),
        Head::GreaterEq => Some((false, difference(condition, cx))),
        Head::Less => Some((true, cx.neg(difference(condition, cx)))),
        Head::LessEq => Some((false, cx.neg(difference(condition, cx)))),
        _ => None,
    };
    let long = |&condition: &Expr<'a>| {
        excess(condition).filter(|(_, u)| u.size() <= MOST_FACTORED_NODES && graph::is_large(*u))
    };
    if kept.iter().find_map(long).is_none() {
        return kept;
    }
    let fingerprints = Fingerprints::default();
    let own = cx.needs(value).into_iter().filter_map(|need| excess(cx.reduce(need)));
    let own: FxHashMap<_, _> =
        own.map(|(is_strict, u)| ((is_strict, fingerprints.of(u)), u)).collect();
    kept.retain(|condition| {
        let is_needed = |(is_strict, u): (bool, Expr<'a>)| {
            let twin = own.get(&(is_strict, fingerprints.of(u)));
            twin.is_some_and(|&twin| graph::condensed(cx.sub(u, twin), cx).is_zero())
        };
        !(long(condition).is_some_and(is_needed) && cx.needs(*condition).is_empty())
    });
    kept
}

/// A comparison of long polynomials, written short.
pub(crate) fn condensed<'a>(condition: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let is_comparison = condition.head().is_comparison() && !condition.has(Kinds::INFINITE);
    if is_comparison
        && condition.size() <= MOST_FACTORED_NODES
        && graph::is_large(difference(condition, cx))
        && cx.needs(condition).is_empty()
        && let short = graph::condensed(difference(condition, cx), cx)
        && short != difference(condition, cx)
    {
        return cx.apply(condition.head(), &[short, cx.int(0)]);
    }
    condition
}
