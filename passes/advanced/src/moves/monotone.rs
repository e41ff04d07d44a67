//! Comparisons whose sides are one monotonic function of two operands: `sqrt(x) != sqrt(y)` is
//! `x != y`, and `2^x < 3^x` is `x > 0`.

use simplify_expr::{Expr, Head, Kinds, Parity, require};
use simplify_facts::Signs;
use simplify_number::Rational;
use simplify_pass::Context;

use super::{factored, logarithms};
use crate::search::Search;

/// The sides are raised only by a power of so few bits.
const MOST_POWER_BITS: u64 = 5;

/// The comparison of the operands. It holds where this one does, wherever this one has a value.
pub(crate) fn peel<'a>(search: &Search<'_, 'a>, comparison: Expr<'a>) -> Option<Expr<'a>> {
    let cx = search.cx;
    let difference = cx.sub(comparison.arg(0), comparison.arg(1));
    let &[first, second] = difference.terms() else { return None };
    let (a, b) =
        if first.is_constant() { (second, cx.neg(first)) } else { (first, cx.neg(second)) };
    require(!a.is_constant() && cx.known(a).is_real() && cx.known(b).is_real())?;
    // Each way gives something with the sign of `a - b`, for an `a` that leads with a plus.
    let (a, b, head) = match a.leads_with_minus() {
        true => (cx.neg(a), cx.neg(b), comparison.head().mirrored()),
        false => (a, b, comparison.head()),
    };
    let gap = of_calls(a, b, cx)
        .or_else(|| of_powers(a, b, cx))
        .or_else(|| of_exponentials(a, b, search))?;
    Some(cx.apply(head, &[gap, cx.int(0)]))
}

/// `f(u) - f(v)` has the sign of `u - v` if `f` rises, and the other if it falls.
fn of_calls<'a>(a: Expr<'a>, b: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let (scale, &[call]) = a.split_coefficient() else { return None };
    let (f, b) = (call.head(), cx.scale(b, scale.recip()));
    let u = call.operand_of(f).filter(|_| f.kinds().contains(Kinds::FUNCTION))?;
    let is_odd = f.definition().parity == Some(Parity::Odd);
    let v = (b.operand_of(f))
        .or_else(|| cx.neg(b).operand_of(f).filter(|_| is_odd).map(|v| cx.neg(v)))
        .or_else(|| preimage(f, b, cx))?;
    require(cx.known(u).is_real() && cx.known(v).is_real())?;
    Some(cx.scale(cx.sub(u, v), direction(f, cx)?))
}

/// The sign of the derivative of `f`, if that is the same on all the one interval where `f` is real.
fn direction(f: Head, cx: &Context<'_>) -> Option<Rational> {
    let definition = f.definition();
    require(definition.domain.is_empty() && !definition.is_discrete)?;
    // No fact is about a symbol that has its name still.
    let slope = cx.reduce(cx.partial_derivative(cx.node(f, &[cx.symbol("t")]), 0)?);
    let signs = [(Signs::POSITIVE, Rational::ONE), (Signs::NEGATIVE, Rational::MINUS_ONE)];
    let found = signs.into_iter().find(|(signs, _)| !slope.is(Head::Where) && cx.is(slope, *signs));
    found.map(|(_, direction)| direction)
}

/// The algebraic number at which an inverse function has this constant value.
fn preimage<'a>(f: Head, value: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    require(value.is_constant())?;
    let of = |head| cx.unary(head, value);
    let v = match f {
        Head::AsinRad => of(Head::SinRad),
        Head::AcosRad => of(Head::CosRad),
        Head::AtanRad => cx.div(of(Head::SinRad), of(Head::CosRad)),
        _ => return None,
    };
    (!v.has(Kinds::FUNCTION | Kinds::NO_VALUE) && cx.unary(f, v) == value).then_some(v)
}

/// Raises both sides to the power that leaves their exponents whole and coprime. That keeps the
/// order of what is not negative, and an odd power or a real odd root keeps that of anything.
fn of_powers<'a>(a: Expr<'a>, b: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let factors = || a.factors().iter().chain(b.factors());
    let mut varying = factors().filter(|factor| !factor.is_constant());
    let common =
        varying.try_fold(Rational::ZERO, |gcd, u| Some(gcd.gcd(u.rational_exponent()?)))?;
    require(!common.is_one() && common.bits() <= MOST_POWER_BITS)?;
    let all_are = |signs| factors().all(|factor| cx.is(factor.base(), signs));
    let is_odd = !common.numerator().is_even() && !common.denominator().is_even();
    let has_even_root =
        |u: &Expr<'a>| u.rational_exponent().is_some_and(|r| r.denominator().is_even());
    let is_real_format = cx.meaning().is_real;
    let keeps_order = is_odd && is_real_format && all_are(Signs::REAL)
        || !b.leads_with_minus()
            && factors()
                .all(|u| cx.is(u.base(), Signs::NONNEGATIVE) || is_real_format && has_even_root(u));
    require(keeps_order)?;
    let power = cx.number(common.recip());
    let raised = |side: Expr<'a>| {
        cx.product(side.operands(Head::Product).iter().map(|&factor| cx.pow(factor, power)))
    };
    let gap = cx.sub(raised(a), raised(b));
    let is_root = |u: &Expr<'a>| u.rational_exponent().is_some_and(|r| !r.is_integer());
    (!gap.has(Kinds::NO_VALUE) && !gap.factors_of_terms().any(is_root)).then_some(gap)
}

/// The difference of the logarithms of two positive products, in which only exponents vary.
fn of_exponentials<'a>(a: Expr<'a>, b: Expr<'a>, search: &Search<'_, 'a>) -> Option<Expr<'a>> {
    let cx = search.cx;
    let ln = |factor: &Expr<'a>| {
        let (base, exponent) = (factor.base(), cx.exponent(*factor));
        let (ln, exponent) = match factor.operand_of(Head::Exp) {
            Some(u) => (cx.int(1), u),
            None => {
                (logarithms::of_number(base.number().filter(|n| n.is_positive())?, cx), exponent)
            }
        };
        cx.known(exponent).is_real().then(|| cx.mul(exponent, ln))
    };
    let of_side = |side: Expr<'a>| {
        side.operands(Head::Product)
            .iter()
            .map(ln)
            .collect::<Option<Vec<_>>>()
            .map(|all| cx.sum(all))
    };
    Some(factored(search, cx.sub(of_side(a)?, of_side(b)?)))
}
