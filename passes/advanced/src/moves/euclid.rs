//! The `gcd` of operands that differ by multiples of one another.

use simplify_expr::{Expr, Head, require};
use simplify_number::Rational;
use simplify_pass::Context;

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
