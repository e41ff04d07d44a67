//! Factorials and binomials whose operands differ by integers.

use simplify_expr::{Expr, Exprs, Head, require};
use simplify_facts::Signs;
use simplify_pass::Context;

use super::replacing;
use crate::search::Search;

/// Operands further apart than this are not related.
const MOST_STEPS: i64 = 24;

fn factorial<'a>(n: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    cx.unary(Head::Factorial, n)
}

/// `a - b`, if that is a small integer.
fn gap<'a>(a: Expr<'a>, b: Expr<'a>, cx: &Context<'a>) -> Option<i64> {
    cx.sub(a, b).small_integer().filter(|gap| gap.abs() <= MOST_STEPS)
}

/// `(n + 1)*(n + 2)*...*(n + count)`.
fn rising<'a>(n: Expr<'a>, count: i64, cx: &Context<'a>) -> Expr<'a> {
    cx.product((1..=count).map(|j| cx.add(n, cx.int(j))))
}

/// A kernel by the least of its kin, by factorials, or as a polynomial.
pub(super) fn split<'a>(
    search: &Search<'_, 'a>,
    kernel: Expr<'a>,
    kernels: &[Expr<'a>],
) -> Option<Expr<'a>> {
    let (cx, n) = (search.cx, kernel.arg(0));
    let kin =
        || kernels.iter().copied().filter(|other| other.is(kernel.head()) && *other != kernel);
    let Some(&k) = kernel.args().get(1) else {
        let steps =
            kin().filter_map(|other| gap(n, other.arg(0), cx)).max().filter(|steps| *steps > 0)?;
        let least = cx.sub(n, cx.int(steps));
        return Some(cx.mul(factorial(least, cx), rising(least, steps, cx)));
    };
    let over_orders =
        |count| if kernel.is(Head::Binomial) { cx.div(count, factorial(k, cx)) } else { count };
    let left = cx.sub(n, k);
    if let Some(count) = k.small_integer().filter(|count| *count <= MOST_STEPS) {
        return Some(over_orders(rising(left, count, cx)));
    }
    if cx.known(n).is_integer && [k, left].iter().all(|&u| cx.is(u, Signs::NONNEGATIVE)) {
        return Some(over_orders(cx.div(factorial(n, cx), factorial(left, cx))));
    }
    kin().filter(|_| kernel.is(Head::Binomial)).find_map(|other| from_lower(kernel, other, cx))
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

/// The place and the operand of each factorial that is a factor, to an integer power.
fn factorials_of(product: Expr<'_>) -> impl Iterator<Item = (usize, Expr<'_>)> {
    product.args().iter().enumerate().filter_map(|(place, factor)| {
        factor.integer_exponent()?;
        Some((place, factor.base().operand_of(Head::Factorial)?))
    })
}

/// The product with `same` as the base of the factor at `place`.
fn with_base<'a>(
    search: &Search<'_, 'a>,
    product: Expr<'a>,
    place: usize,
    same: Expr<'a>,
) -> Expr<'a> {
    let power = search.cx.pow(same, search.cx.exponent(product.arg(place)));
    replacing(search, product, &[place], power)
}

/// `n! = (n + 1)!/(n + 1)`.
pub(super) fn extend<'a>(search: &Search<'_, 'a>, product: Expr<'a>, found: &mut Exprs<'a>) {
    let cx = search.cx;
    for (place, n) in factorials_of(product) {
        let next = cx.add(n, cx.int(1));
        found.push(with_base(search, product, place, cx.div(factorial(next, cx), next)));
    }
}

/// `n! = n*(n - 1)!`, for a positive `n`.
pub(super) fn shorten<'a>(search: &Search<'_, 'a>, product: Expr<'a>, found: &mut Exprs<'a>) {
    let cx = search.cx;
    for (place, n) in factorials_of(product).filter(|&(_, n)| cx.is(n, Signs::POSITIVE)) {
        let same = cx.mul(n, factorial(cx.sub(n, cx.int(1)), cx));
        found.push(with_base(search, product, place, same));
    }
}

/// `n! = binomial(n, k) * k! * (n - k)!`, beside the last two.
pub(super) fn to_binomial<'a>(search: &Search<'_, 'a>, product: Expr<'a>, found: &mut Exprs<'a>) {
    let cx = search.cx;
    let bases = || factorials_of(product).map(|(place, _)| product.arg(place).base());
    for (place, n) in factorials_of(product) {
        for part in bases().filter(|part| part.arg(0) != n) {
            let (k, other) = (part.arg(0), factorial(cx.sub(n, part.arg(0)), cx));
            if bases().any(|base| base == other) {
                let same = cx.product([cx.apply(Head::Binomial, &[n, k]), part, other]);
                found.push(with_base(search, product, place, same));
            }
        }
    }
}
