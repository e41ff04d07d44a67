//! `gcd`, `lcm`, `quo` and `rem` of operands that differ by multiples of one another.

use simplify_expr::{Expr, Exprs, Head, require};
use simplify_number::Rational;
use simplify_pass::Context;

use super::{pairs, replacing};
use crate::search::Search;

const MOST_TERMS: usize = 24;
/// Enough for Euclid's algorithm on coefficients of 64 bits.
const MOST_STEPS: usize = 96;

/// Euclid's algorithm on the leading terms: `gcd(a, b) = gcd(b, a - k*b)` for an integer `k`.
pub(super) fn euclid<'a>(search: &Search<'_, 'a>, gcd: Expr<'a>) -> Option<Expr<'a>> {
    let cx = search.cx;
    let &[mut a, mut b] = gcd.args() else { return None };
    for _ in 0..MOST_STEPS {
        let step =
            |a, b| Some((b, cx.expand(cx.sub(a, cx.mul(multiple(a, b, cx)?, b)), MOST_TERMS)?));
        let Some(next) = step(a, b).or_else(|| step(b, a)) else { break };
        (a, b) = next;
    }
    Some(cx.apply(Head::Gcd, &[a, b])).filter(|reduced| reduced.size() < gcd.size())
}

/// How often the leading term of `b` goes into that of `a`, if that is an integer other than 0.
fn multiple<'a>(a: Expr<'a>, b: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    require(!a.is_zero() && !b.is_zero())?;
    let ratio = cx.div(a.terms()[0], b.terms()[0]);
    let Some(ratio) = ratio.number() else { return cx.known(ratio).is_integer.then_some(ratio) };
    let whole = Rational::from(ratio.abs().floor());
    (!whole.is_zero()).then(|| cx.number(if ratio.is_negative() { -&whole } else { whole }))
}

/// `rem(a + k*b, b) = rem(a, b)`, and `rem(rem(a, k*b), b) = rem(a, b)`, for an integer `k`.
pub(super) fn drop_multiples<'a>(search: &Search<'_, 'a>, rem: Expr<'a>) -> Option<Expr<'a>> {
    let cx = search.cx;
    let &[a, b] = rem.args() else { return None };
    let is_multiple = |u| cx.known(cx.div(u, b)).is_integer;
    let congruent = |&term: &Expr<'a>| match *term.factors() {
        _ if is_multiple(term) => None,
        [inner] if inner.is(Head::Rem) && term.coefficient().is_integer() => {
            let is_finer = is_multiple(inner.arg(1));
            Some(if is_finer { cx.scale(inner.arg(0), term.coefficient().clone()) } else { term })
        }
        _ => Some(term),
    };
    let rest = cx.sum(a.terms().iter().filter_map(congruent).collect::<Exprs>());
    (rest != a).then(|| cx.apply(Head::Rem, &[rest, b]))
}

/// `quo(a + k*b, b) = quo(a, b) + k`, for an integer `k`.
pub(super) fn take_out_multiples<'a>(search: &Search<'_, 'a>, quo: Expr<'a>) -> Option<Expr<'a>> {
    let cx = search.cx;
    let &[a, b] = quo.args() else { return None };
    let (multiples, rest): (Exprs, Exprs) =
        a.terms().iter().copied().partition(|&term| cx.known(cx.div(term, b)).is_integer);
    multiples.first()?;
    let quotients = multiples.iter().map(|&term| cx.div(term, b));
    Some(cx.sum(quotients.chain([cx.apply(Head::Quo, &[cx.sum(rest), b])]).collect::<Exprs>()))
}

/// `gcd(a, b)*lcm(a, b) = abs(a*b)`.
pub(super) fn merge<'a>(search: &Search<'_, 'a>, product: Expr<'a>) -> Option<Expr<'a>> {
    let (cx, factors) = (search.cx, product.args());
    factors.iter().find(|factor| factor.base().is(Head::Lcm))?;
    pairs(factors.len()).find_map(|places| {
        let [first, second] = places.map(|place| factors[place]);
        let (gcd, lcm, exponent) = (first.base(), second.base(), cx.exponent(first));
        let &[a, b] = gcd.args() else { return None };
        let is_pair = gcd.is(Head::Gcd) && lcm.is(Head::Lcm) && lcm.args() == gcd.args();
        (is_pair && cx.exponent(second) == exponent).then(|| {
            let both = cx.unary(Head::Abs, cx.mul(a, b));
            replacing(search, product, &places, cx.pow(both, exponent))
        })
    })
}
