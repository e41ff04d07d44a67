//! `floor`, `round`, `quo` and `rem`, written by floors that are independent of one another.

use simplify_expr::{Expr, Exprs, Head, Kinds};
use simplify_facts::Signs;
use simplify_number::Rational;
use simplify_pass::Context;

use crate::search::Search;

const MOST_TERMS: usize = 24;
/// Hermite's identity is tried on at most so many floors.
const MOST_PARTS: i64 = 12;

pub(super) fn is_rounding(kernel: Expr<'_>) -> bool {
    matches!(kernel.head(), Head::Floor | Head::Round | Head::Quo | Head::Rem)
}

/// A kernel by standard floors, if another of its family has one of its letters.
pub(super) fn split<'a>(
    search: &Search<'_, 'a>,
    kernel: Expr<'a>,
    kernels: &[Expr<'a>],
) -> Option<Expr<'a>> {
    let (cx, letters) = (search.cx, search.survey.letters(kernel));
    kernels.iter().find(|&&other| {
        other != kernel && is_rounding(other) && search.survey.letters(other) & letters != 0
    })?;
    match (kernel.head(), kernel.args()) {
        (Head::Round, &[u]) => Some(standard_floor(cx.add(u, cx.number(Rational::HALF)), cx)),
        (Head::Quo, &[a, b]) => quotient(a, b, cx),
        (Head::Rem, &[a, b]) => {
            let quo = Some(cx.node(Head::Quo, &[a, b])).filter(|quo| kernels.contains(quo));
            Some(cx.sub(a, cx.mul(b, quotient(a, b, cx).or(quo)?)))
        }
        (Head::Floor, &[u]) => Some(standard_floor(u, cx))
            .filter(|&standard| standard != kernel)
            .or_else(|| by_hermite(u, kernels, cx)),
        _ => None,
    }
}

/// `floor((floor(x) + m)/n) = floor((x + m)/n)`, for an integer `m` and a positive integer `n`.
pub(super) fn unnested<'a>(search: &Search<'_, 'a>, floor: Expr<'a>) -> Option<Expr<'a>> {
    let cx = search.cx;
    let u = Some(floor.arg(0)).filter(|u| u.has(Kinds::FUNCTION))?;
    let u = cx.expand(u, MOST_TERMS)?;
    u.terms().iter().find_map(|&term| {
        let (part, &[inner]) = term.split_coefficient() else { return None };
        let (x, n, rest) = (inner.operand_of(Head::Floor)?, part.recip(), cx.sub(u, term));
        let is_free = n.is_integer() && n.is_positive() && cx.known(cx.scale(rest, n)).is_integer;
        is_free.then(|| cx.unary(Head::Floor, cx.add(cx.scale(x, part.clone()), rest)))
    })
}

/// `quo(a, b) = floor(a/b)` for a positive `b`.
fn quotient<'a>(a: Expr<'a>, b: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    cx.is(b, Signs::POSITIVE).then(|| standard_floor(cx.div(a, b), cx))
}

/// `floor(u)` by a floor whose operand has its number in `[0, 1)`, and if possible no minus.
fn standard_floor<'a>(u: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let u = cx.expand(u, MOST_TERMS).unwrap_or(u);
    let step = u.terms().iter().fold(Rational::ONE, |step, term| step.gcd(term.coefficient()));
    let shifted = |u: Expr<'a>| {
        let whole = cx.number(u.split_constant().0.floor().into());
        cx.add(whole, cx.unary(Head::Floor, cx.sub(u, whole)))
    };
    // `floor(-m/n) = -floor((m + n - 1)/n)` for integers.
    if u.leads_with_minus() && cx.known(cx.scale(u, step.recip())).is_integer {
        return cx.neg(shifted(cx.sub(cx.number(Rational::ONE - &step), u)));
    }
    shifted(u)
}

/// The floors of `v`, `v + 1/n`, ..., `v + (n - 1)/n` add up to `floor(n*v)`. This gives the last.
fn by_hermite<'a>(last: Expr<'a>, kernels: &[Expr<'a>], cx: &Context<'a>) -> Option<Expr<'a>> {
    (2..=MOST_PARTS.min(kernels.len() as i64)).rev().find_map(|n| {
        let lower = |j| cx.sub(last, cx.ratio(j, n));
        let floor = |j| {
            let operand = Some(lower(j));
            kernels.iter().copied().find(|other| other.operand_of(Head::Floor) == operand)
        };
        let others: Exprs = (1..n).map(floor).collect::<Option<_>>()?;
        Some(cx.sub(standard_floor(cx.scale(lower(n - 1), n.into()), cx), cx.sum(others)))
    })
}
