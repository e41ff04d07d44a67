//! Powers of products, and products of like powers.

use simplify_algebra::Basis;
use simplify_expr::{Expr, Exprs, Head, Kinds, require};
use simplify_facts::Signs;
use simplify_number::Rational;
use simplify_pass::Context;

use super::{factored, pairs, replacing, with_ring};
use crate::search::Search;

/// Bases merge under exponents whose ratio has at most so many bits.
const MOST_RATIO_BITS: u64 = 4;

/// Whether `(a*b)^e = a^e * b^e` for all real `a` and `b`: an odd root in the real format.
fn is_odd_root(exponent: Expr<'_>, cx: &Context<'_>) -> bool {
    cx.meaning().is_real && exponent.number().is_some_and(|r| !r.denominator().is_even())
}

/// `(a*b)^e = a^e * b^e`, for the factors `a` of a base for which that holds.
pub(crate) fn split<'a>(search: &Search<'_, 'a>, kernel: Expr<'a>) -> Option<Expr<'a>> {
    let (cx, exponent) = (search.cx, kernel.arg(1));
    let base =
        square_of_sines(search, kernel.base()).unwrap_or_else(|| factored(search, kernel.base()));
    let is_turned =
        !cx.meaning().is_real && cx.is(base, Signs::NONPOSITIVE) && !base.is(Head::Number);
    if !matches!(base.head(), Head::Product | Head::Pow) && !is_turned {
        return None;
    }
    let factors = base.operands(Head::Product);
    let is_free = cx.known(exponent).is_integer
        || is_odd_root(exponent, cx) && factors.iter().all(|&f| cx.known(f).is_real());
    let (mut out, mut within) = (Exprs::new(), Exprs::new());
    for &factor in factors {
        let turned =
            if cx.is(factor, Signs::NONPOSITIVE) && !is_free { cx.neg(factor) } else { factor };
        if is_free || cx.is(turned, Signs::NONNEGATIVE) {
            out.push(turned);
            within.extend((turned != factor).then(|| cx.int(-1)));
        } else {
            within.push(factor);
        }
    }
    let rest = cx.product(within);
    // Where a factor that comes out is zero, the rest could have any sign.
    let is_safe = !cx.meaning().is_real
        || cx.is(rest, Signs::NONNEGATIVE)
        || out.iter().all(|&factor| cx.is(factor, Signs::POSITIVE));
    let powers = out.iter().copied().chain([rest]).map(|factor| cx.pow(factor, exponent));
    (is_safe && !out.is_empty()).then(|| cx.product(powers))
}

/// `1 - cos(x) = 2*sin(x/2)^2`, if a sum of sines and cosines has nothing but even powers.
fn square_of_sines<'a>(search: &Search<'_, 'a>, u: Expr<'a>) -> Option<Expr<'a>> {
    require(u.is(Head::Sum) && u.has(Kinds::ANGLE | Kinds::HYPERBOLIC) && !u.has(Kinds::COMPLEX))?;
    let product = with_ring(u, Basis::TRIGONOMETRIC, search.cx, |ring, value| {
        Ok(ring
            .by_sines(&ring.reduced(&value)?.split(ring.budget()).0.rejoined(ring.budget())?, true))
    })?;
    let is_square = |factor: &Expr<'a>| factor.integer_exponent().is_some_and(|n| n % 2 == 0);
    (!product.has(Kinds::COMPLEX) && product.factors().iter().all(is_square)).then_some(product)
}

/// `a^e * b^(k*e) = (a * b^k)^e`.
pub(super) fn merge<'a>(search: &Search<'_, 'a>, product: Expr<'a>, found: &mut Exprs<'a>) {
    let (cx, factors) = (search.cx, product.args());
    let is_general = |factor: Expr<'a>| factor.is(Head::Pow) && !factor.arg(1).is_integer();
    for places in pairs(factors.len()) {
        let [first, second] = places.map(|place| factors[place]);
        let is_radical = |factor: Expr<'a>| {
            factor.base().is(Head::Number) && factor.rational_exponent().is_some()
        };
        if !is_general(first) || !is_general(second) || is_radical(first) || is_radical(second) {
            continue;
        }
        let Some(ratio) =
            ratio(second.arg(1), first.arg(1), cx).filter(|ratio| ratio.bits() <= MOST_RATIO_BITS)
        else {
            continue;
        };
        let orders = [(first, second, ratio.clone()), (second, first, ratio.recip())];
        let merged = orders
            .into_iter()
            .filter(|(_, b, k)| k.is_integer() || cx.is(b.base(), Signs::NONNEGATIVE))
            .filter_map(|(a, b, k)| merged(a, b.base(), k, search));
        found.extend(merged.map(|power| replacing(search, product, &places, power)));
    }
}

fn ratio<'a>(a: Expr<'a>, b: Expr<'a>, cx: &Context<'a>) -> Option<Rational> {
    let ratio = a.terms()[0].coefficient() / b.terms()[0].coefficient();
    (cx.scale(b, ratio.clone()) == a).then_some(ratio)
}

fn merged<'a>(
    power: Expr<'a>,
    other: Expr<'a>,
    k: Rational,
    search: &Search<'_, 'a>,
) -> Option<Expr<'a>> {
    let (cx, base, exponent) = (search.cx, power.base(), power.arg(1));
    let is_real = |u| cx.known(u).is_real();
    let joins = cx.is(other, Signs::NONNEGATIVE)
        || cx.known(exponent).is_integer
        || is_odd_root(exponent, cx) && is_real(base) && is_real(other);
    let divides = k.is_positive() || cx.is(other, Signs::NONZERO);
    (joins && divides).then(|| {
        let joined = search.best(cx.mul(base, cx.pow(other, cx.number(k))));
        cx.pow(joined, exponent)
    })
}

/// `b^k * b^r = b^(k + r)` for a product `b`, whose integer power stands there factor by factor.
pub(super) fn absorb_base<'a>(search: &Search<'_, 'a>, product: Expr<'a>, found: &mut Exprs<'a>) {
    let cx = search.cx;
    for (place, root) in product
        .args()
        .iter()
        .enumerate()
        .filter(|(_, root)| root.is(Head::Pow) && root.base().is(Head::Product))
    {
        let (base, first) = (root.base(), root.base().factors()[0]);
        let beside = product.args().iter().find(|factor| factor.base() == first.base());
        let k = beside
            .and_then(|factor| (factor.rational_exponent()? / first.rational_exponent()?).to_i64());
        if let Some(k) = k.filter(|&k| k > 0 && root.rational_exponent().is_some()) {
            let others = cx.mul(replacing(search, product, &[place], cx.int(1)), cx.powi(base, -k));
            let whole = cx.mul(others, cx.pow(base, cx.add(root.arg(1), cx.int(k))));
            found.extend((!others.has(Kinds::DIVISION | Kinds::ROOT)).then_some(whole));
        }
    }
}
