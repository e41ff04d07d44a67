//! The conditions of an answer: those that it does not imply, each in its simplest form.

use simplify_algebra::{Basis, Factored, Ring, has_no_real_root, has_nonzero_norm};
use simplify_expr::{Expr, Exprs, Head, Kinds, Memo, require};
use simplify_facts::Signs;
use simplify_number::Sorting;
use simplify_pass::Context;

use crate::moves::{factored, is_bare, peel, with_ring};
use crate::search::Search;
use crate::survey::is_divisor;
use crate::{graph, intervals, long_conditions};

/// Simplifying a condition brings out its own needs, which are simplified in the next round.
const MOST_ROUNDS: usize = 3;
/// A longer condition is not searched.
const MOST_NODES: u32 = 600;
/// A longer divisor is not factored.
pub(crate) const MOST_FACTORED_NODES: u32 = 6_000;

/// The left side of a comparison minus the right.
pub(crate) fn difference<'a>(comparison: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    cx.sub(comparison.arg(0), comparison.arg(1))
}

/// `value where` those of the settled `conditions` that it does not imply.
pub(crate) fn attach<'a>(value: Expr<'a>, conditions: &[Expr<'a>], cx: &Context<'a>) -> Expr<'a> {
    if value.is_no_value() {
        return value;
    }
    let mut kept = cx.essential(value, conditions);
    kept.retain(|&mut condition| !follows_branch_by_branch(condition, value, cx));
    let finished = Memo::default();
    for _ in 0..MOST_ROUNDS {
        let mut simpler = Exprs::new();
        for &condition in &kept {
            let new = if finished.get(condition).is_some() {
                condition
            } else {
                simplified(condition, cx)
            };
            // Factors are irreducible already; anything else that has changed may change again.
            if new == condition
                || condition.is(Head::NotEqual) && !condition.has(Kinds::FUNCTION | Kinds::ROOT)
            {
                new.operands(Head::And).iter().for_each(|&part| finished.insert(part, ()));
            }
            simpler.push(new);
        }
        if simpler == kept {
            break;
        }
        // A condition holds only where it has a value, which its simpler form may have elsewhere.
        simpler.extend(cx.needs(cx.node(Head::Row, &kept)));
        let Some(settled) = cx.settle(&simpler) else { return cx.constant(Head::Undef) };
        kept = cx.essential(value, &settled);
    }
    let Some(kept) = sharpened(value, kept, cx) else { return cx.constant(Head::Undef) };
    let kept = without_implied_factors(value, without_like_powers(value, kept, cx), cx);
    let kept = long_conditions::without_respelled(value, kept, cx);
    let shortened = |&condition: &Expr<'a>| {
        multiplied_through(condition, &kept, cx)
            .unwrap_or_else(|| long_conditions::condensed(condition, cx))
    };
    let short: Exprs = kept.iter().map(shortened).collect();
    cx.scoped(value, &if short == kept { kept } else { cx.essential(value, &short) })
}

/// The conditions in the light of what `value` needs: `x >= 0` is `x > 0` beside `1/x`. `None` if
/// they then hold nowhere.
fn sharpened<'a>(value: Expr<'a>, kept: Exprs<'a>, cx: &Context<'a>) -> Option<Exprs<'a>> {
    const MOST_CONDITIONS: usize = 12;
    let is_small = |all: &[Expr<'a>]| {
        all.len() <= MOST_CONDITIONS && all.iter().all(|u| u.size() <= MOST_NODES)
    };
    if kept.is_empty() || !is_small(&kept) || !value.has(Kinds::PARTIAL) {
        return Some(kept);
    }
    let is_linear = |need: &Expr<'a>| need.args().iter().all(|&arg| is_plain(arg));
    let own: Exprs = cx.needs(value).into_iter().filter(is_linear).collect();
    if own.is_empty() || !is_small(&own) {
        return Some(kept);
    }
    Some(cx.essential(value, &cx.settle(&[&kept[..], &own].concat())?))
}

/// Whether `condition` says that a `piecewise` has a value, and `value` holds one with the same
/// tests, each branch of which has a value only where that of the first has.
fn follows_branch_by_branch<'a>(condition: Expr<'a>, value: Expr<'a>, cx: &Context<'a>) -> bool {
    let branches = |u: Expr<'a>| {
        u.operand_of(Head::HasValue).filter(|u| u.is(Head::Piecewise)).map(|cases| cases.args())
    };
    let Some(old) = branches(condition).filter(|_| condition.size() <= MOST_NODES) else {
        return false;
    };
    let covers = |old: Expr<'a>, new: Expr<'a>| {
        let (needed, (formula, stated)) = (cx.reduce(cx.with_needs(old)), new.scope());
        !needed.is_no_value()
            && attach(formula, needed.scope().1, cx).scope().1.iter().all(|u| stated.contains(u))
    };
    cx.needs(value).into_iter().filter_map(branches).any(|new| {
        let is_alike =
            |at: usize| old[at] == new[at] || at.is_multiple_of(2) && covers(old[at], new[at]);
        old.len() == new.len() && (0..old.len()).all(is_alike)
    })
}

/// `x/y > 1` is `x > y`, where another of `all` the conditions is `y > 0`.
fn multiplied_through<'a>(
    condition: Expr<'a>,
    all: &[Expr<'a>],
    cx: &Context<'a>,
) -> Option<Expr<'a>> {
    require(condition.head().is_comparison() && condition.has(Kinds::DIVISION))?;
    let is_positive = |u: Expr<'a>| {
        u.is(Head::Variable) && all.contains(&cx.node(Head::Greater, &[u, cx.int(0)]))
    };
    let quotient = condition.arg(0);
    let divisor = quotient
        .factors()
        .iter()
        .find(|u| is_divisor(u) && u.is_arithmetic() && is_positive(u.base()))?;
    Some(
        cx.apply(
            condition.head(),
            &[quotient, condition.arg(1)].map(|side| cx.div(side, *divisor)),
        ),
    )
}

/// Whether the conditions that `shorter` would have to state are far longer than the whole of
/// `value`, which implies them. So it is with the divisors of a deep continued fraction.
pub(crate) fn outweigh<'a>(
    shorter: Expr<'a>,
    value: Expr<'a>,
    conditions: &[Expr<'a>],
    cx: &Context<'a>,
) -> bool {
    const RATIO: u64 = 8;
    let printed = |value: Expr<'a>| {
        let stated = cx.unrecorded(|| cx.essential(value, conditions));
        stated.iter().chain([&value]).map(|part| u64::from(part.size())).sum::<u64>()
    };
    // A condition that is too long to simplify is printed as it stands.
    shorter != value
        && conditions.iter().any(|condition| condition.size() > MOST_NODES)
        && printed(shorter) > RATIO * printed(value)
}

fn is_plain(subject: Expr<'_>) -> bool {
    subject.terms().iter().all(|term| {
        term.factors().len() < 2 && term.factors().iter().all(|factor| factor.args().is_empty())
    })
}

/// A condition that is the same wherever this one has a value.
fn simplified<'a>(condition: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let is_sine = |u: Expr<'a>| matches!(u.head(), Head::SinRad | Head::CosRad);
    let is_zero_of_sine =
        matches!(*condition.args(), [u, zero] if zero.is_zero() && is_sine(u) && is_bare(u));
    if condition.args().iter().all(|&arg| is_plain(arg))
        || is_zero_of_sine
        || condition.has(Kinds::INFINITE)
    {
        return condition;
    }
    if condition.is(Head::NotEqual) && graph::is_large(difference(condition, cx)) {
        return nonzero_factors(long_conditions::for_factoring(difference(condition, cx), cx), cx);
    }
    if condition.size() > MOST_NODES {
        return condition;
    }
    if let Some(formula) = as_formula(condition, cx) {
        return formula;
    }
    let Some(needs) = cx.settle(&cx.needs(condition)) else { return cx.truth(false) };
    cx.assuming(&needs, || {
        if let Some(decided) = by_exponentials(condition, cx) {
            return decided;
        }
        let search = Search::new(condition, cx);
        match condition.head() {
            head if head.is_comparison()
                && let Some(peeled) = peel(&search, condition) =>
            {
                peeled
            }
            Head::NotEqual => {
                let u = difference(condition, cx);
                let is_polynomial = !u.has(Kinds::FUNCTION | Kinds::ROOT);
                nonzero_factors(if is_polynomial { u } else { search.best(u) }, cx)
            }
            head if head.is_comparison() => intervals::solve(condition, cx)
                .or_else(|| by_factors(&search, condition))
                .or_else(|| intervals::by_squares(condition, cx))
                .unwrap_or_else(|| search.best(condition)),
            _ => search.best(condition),
        }
    })
}

/// As a condition, `piecewise(p where q, t, true)` is `not t or p and q`, if each of them has a value.
fn as_formula<'a>(condition: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let (Head::Piecewise, &[first, test, second]) = (condition.head(), condition.args()) else {
        return None;
    };
    let (branch, escape) = match [first.head(), second.head()] {
        [_, Head::True] => (first, cx.unary(Head::Not, test)),
        [Head::True, _] => (second, test),
        _ => return None,
    };
    let parts = branch.operands(Head::Where);
    require(parts.iter().chain([&test]).all(|&u| !u.has(Kinds::NO_VALUE) && cx.is_total(u)))?;
    Some(cx.apply(Head::Or, &[escape, cx.apply(Head::And, parts)]))
}

/// Decides a comparison of hyperbolic functions, whose signs show once they are exponentials.
fn by_exponentials<'a>(condition: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    require(
        condition.head().is_comparison()
            && condition.has(Kinds::HYPERBOLIC)
            && !condition.has(Kinds::ANGLE),
    )?;
    let gap = difference(condition, cx);
    let product = with_ring(gap, Basis::TRIGONOMETRIC, cx, |ring, value| Ok(ring.product(&value)))?;
    intervals::by_sign_of(product, condition.head(), cx)
}

/// Decides a comparison of fractions by the signs of the factors of their difference.
fn by_factors<'a>(search: &Search<'_, 'a>, condition: Expr<'a>) -> Option<Expr<'a>> {
    let cx = search.cx;
    require(condition.has(Kinds::DIVISION))?;
    let product = factored(search, difference(condition, cx));
    intervals::by_sign_of(product, condition.head(), cx)
}

/// That each irreducible factor of the numerator of `u` is not zero.
fn nonzero_factors<'a>(u: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let factors = |ring: &Ring<'_, 'a>, value: Factored| {
        Ok((!value.is_zero()).then(|| ring.numerator_factors(&value.split(ring.budget()).0)))
    };
    let is_affordable = u.size() <= MOST_FACTORED_NODES && cx.budget().spend(u.size() as usize);
    let factors = is_affordable.then(|| with_ring(u, Basis::OPAQUE, cx, factors)).flatten();
    let nonzero = |&factor: &Expr<'a>| cx.apply(Head::NotEqual, &[factor, cx.int(0)]);
    match factors {
        Some(None) => cx.truth(false),
        Some(Some(factors)) => {
            let vanishing =
                factors.iter().filter(|&&u| !has_no_real_root(u, cx) && !has_nonzero_norm(u, cx));
            cx.apply(Head::And, &vanishing.map(nonzero).collect::<Exprs>())
        }
        None => nonzero(&u),
    }
}

/// The difference that a condition says is not zero.
fn nonzero_of<'a>(condition: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let is_strict = matches!(condition.head(), Head::NotEqual | Head::Less | Head::Greater)
        && !condition.has(Kinds::INFINITE);
    is_strict.then(|| difference(condition, cx))
}

/// Whether `u` is not zero wherever `expr` has a value and the facts hold.
pub(crate) fn is_nonzero<'a>(u: Expr<'a>, expr: Expr<'a>, cx: &Context<'a>) -> bool {
    cx.is(u, Signs::NONZERO) || {
        let divisors: Exprs =
            cx.needs(expr).into_iter().filter_map(|need| nonzero_of(need, cx)).collect();
        simplify_algebra::divides_a_power(u, &divisors, cx)
    }
}

/// Drops each `u != 0` for which `u` divides what the value or another condition keeps from zero.
fn without_implied_factors<'a>(
    value: Expr<'a>,
    mut kept: Exprs<'a>,
    cx: &Context<'a>,
) -> Exprs<'a> {
    /// Each condition is compared with all the others.
    const MOST_COMPARED: usize = 64;
    if kept.len() > MOST_COMPARED || !kept.iter().any(|condition| condition.is(Head::NotEqual)) {
        return kept;
    }
    let own: Exprs = cx
        .needs(value)
        .into_iter()
        .filter_map(|need| nonzero_of(need, cx))
        .map(|u| cx.reduce(u))
        .collect();
    let mut order: Exprs =
        kept.iter().copied().filter(|condition| condition.is(Head::NotEqual)).collect();
    order.order_by_key(|condition| std::cmp::Reverse(condition.size()));
    for condition in order.into_iter().filter(|condition| condition.size() <= MOST_FACTORED_NODES) {
        let Some(u) = nonzero_of(condition, cx).filter(|_| cx.needs(condition).is_empty()) else {
            continue;
        };
        let others = kept
            .iter()
            .filter(|other| **other != condition)
            .filter_map(|&other| nonzero_of(other, cx));
        // Distinct irreducible polynomials divide no power of one another.
        let divisors: Exprs = own
            .iter()
            .copied()
            .chain(others.filter(|other| {
                other.has(Kinds::FUNCTION)
                    || !kept.contains(&cx.apply(Head::NotEqual, &[*other, cx.int(0)]))
            }))
            .collect();
        if simplify_algebra::divides_a_power(u, &divisors, cx) {
            kept.retain(|other| *other != condition);
        }
    }
    kept
}

/// Where `a^c` has a value, `a^(k*c + n)` has one too unless `a` is 0, for a `k` of odd denominator
/// and an integer `n`. So only that case is left to state.
fn without_like_powers<'a>(value: Expr<'a>, mut kept: Exprs<'a>, cx: &Context<'a>) -> Exprs<'a> {
    let is_power = |condition: &Expr<'a>| condition.is(Head::PowDefined);
    if !kept.iter().any(is_power) {
        return kept;
    }
    let own: Exprs = cx
        .needs(value)
        .into_iter()
        .filter(is_power)
        .map(|need| cx.map_args(need, |arg| cx.reduce(arg)))
        .collect();
    let (before, mut is_changed) = (kept.clone(), false);
    for place in (0..kept.len()).rev().filter(|&place| is_power(&before[place])) {
        let (a, b) = (before[place].arg(0), before[place].arg(1));
        let covers = |other: &Expr<'a>| {
            let c = other.arg(1);
            let k = b.terms()[0].coefficient() / c.terms()[0].coefficient();
            let rest = cx.sub(b, cx.scale(c, k.clone()));
            other.arg(0) == a
                && !k.denominator().is_even()
                && rest.number().is_some_and(|n| !n.denominator().is_even())
        };
        let covering = own
            .iter()
            .chain(kept[..place].iter().filter(|other| is_power(other)))
            .copied()
            .find(covers);
        if let Some(other) = covering {
            let sides = [
                cx.apply(Head::NotEqual, &[a, cx.int(0)]),
                cx.apply(Head::Greater, &[cx.unary(Head::Re, b), cx.int(0)]),
            ];
            let is_implied = cx.is(cx.sub(b, other.arg(1)), Signs::NONNEGATIVE);
            kept[place] = if is_implied { cx.truth(true) } else { cx.apply(Head::Or, &sides) };
            kept.extend(cx.needs(before[place]));
            is_changed = true;
        }
    }
    match is_changed.then(|| cx.settle(&kept)).flatten() {
        Some(settled) => cx.essential(value, &settled),
        None => before,
    }
}
