//! Binomials whose operands differ by integers.

use simplify_expr::{Expr, Head, require};
use simplify_facts::Signs;
use simplify_pass::Context;

use crate::search::Search;

/// Operands further apart than this are not related.
const MOST_STEPS: i64 = 24;

/// `a - b`, if that is a small integer.
fn gap<'a>(a: Expr<'a>, b: Expr<'a>, cx: &Context<'a>) -> Option<i64> {
    cx.sub(a, b).small_integer().filter(|gap| gap.abs() <= MOST_STEPS)
}

/// `(n + 1)*(n + 2)*...*(n + count)`.
fn rising<'a>(n: Expr<'a>, count: i64, cx: &Context<'a>) -> Expr<'a> {
    cx.product((1..=count).map(|j| cx.add(n, cx.int(j))))
}

/// A binomial by a lower one of the same expression.
pub(super) fn by_lower<'a>(
    search: &Search<'_, 'a>,
    binomial: Expr<'a>,
    kernels: &[Expr<'a>],
) -> Option<Expr<'a>> {
    let mut kin = kernels.iter().filter(|other| other.is(Head::Binomial) && **other != binomial);
    kin.find_map(|&other| from_lower(binomial, other, search.cx))
}

/// `binomial(n + a, k + b) = binomial(n, k) * (n + 1)..(n + a)/((k + 1)..(k + b) * (n - k + 1)..)`.
fn from_lower<'a>(binomial: Expr<'a>, lower: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let (n, k) = (lower.arg(0), lower.arg(1));
    let (a, b) = (gap(binomial.arg(0), n, cx)?, gap(binomial.arg(1), k, cx)?);
    require(a >= 0 && b >= 0)?;
    let left = cx.sub(n, k);
    let above = cx.mul(rising(n, a, cx), rising(cx.add(left, cx.int(a - b)), b - a, cx));
    let below = cx.mul(rising(k, b, cx), rising(left, a - b, cx));
    cx.is(below, Signs::NONZERO).then(|| cx.mul(lower, cx.div(above, below)))
}
