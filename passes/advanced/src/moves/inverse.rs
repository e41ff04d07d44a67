//! Inverse trigonometric and hyperbolic functions, by one another.

use simplify_expr::{Expr, Head, hyperbolic, require};
use simplify_facts::Signs;
use simplify_number::Rational;

use super::{pairs, replacing};
use crate::search::Search;

/// The greatest multiple of one arctangent that is added up.
const MOST_MULTIPLE: i64 = 200;

/// A kernel by another of the same expression: `asin` by `atan`, `asinh` by `ln`, and so on.
pub(super) fn split<'a>(
    search: &Search<'_, 'a>,
    kernel: Expr<'a>,
    kernels: &[Expr<'a>],
) -> Option<Expr<'a>> {
    use Head::*;
    let (cx, u) = (search.cx, *kernel.args().first()?);
    let has = |head| kernels.iter().any(|other| other.is(head) && *other != kernel);
    let right_angle = || cx.half_turns(Rational::HALF);
    let one_minus_square = || cx.sub(cx.int(1), cx.powi(u, 2));
    match kernel.head() {
        // `asin(u) = atan(u/sqrt(1 - u^2))`, away from the ends.
        AsinRad
            if (has(AtanRad) || has(AsinRad) && u.is_constant())
                && cx.known(u).is_real()
                && let rest = search.best(one_minus_square())
                && cx.is(rest, Signs::POSITIVE) =>
        {
            Some(cx.unary(AtanRad, search.best(cx.div(u, search.best(cx.sqrt(rest))))))
        }
        // `atan(u) + atan(1/u) = sign(u)*pi/2`.
        AtanRad if has(AtanRad) && cx.is(u, Signs::SIGNED) => {
            let other = cx.node(AtanRad, &[cx.powi(u, -1)]);
            (other < kernel && kernels.contains(&other))
                .then(|| cx.sub(cx.mul(cx.unary(Sign, u), right_angle()), other))
        }
        Asinh | Acosh if has(Ln) => Some(cx.node(Ln, &[operand_of_logarithm(search, kernel)?])),
        _ => None,
    }
}

/// `asinh(3/4) = ln(2)`.
pub(super) fn as_logarithm<'a>(search: &Search<'_, 'a>, call: Expr<'a>) -> Option<Expr<'a>> {
    let operand = operand_of_logarithm(search, call).filter(|operand| !operand.is(Head::Sum))?;
    Some(search.cx.unary(Head::Ln, operand))
}

/// What an `asinh` or an `acosh` is the logarithm of.
fn operand_of_logarithm<'a>(search: &Search<'_, 'a>, call: Expr<'a>) -> Option<Expr<'a>> {
    let (cx, u) = (search.cx, call.arg(0));
    require(cx.known(call).is_real() && cx.known(u).is_real())?;
    // Its parts are reduced one by one, since the whole would be recognised again.
    let definition = hyperbolic::definition(cx, call.head(), u, false)?;
    Some(search.best(cx.reduce(definition.operand_of(Head::Ln)?)))
}

/// A sum of multiples of arctangents of rationals is the argument of a product of Gaussian numbers.
pub(super) fn add_arctangents<'a>(search: &Search<'_, 'a>, sum: Expr<'a>) -> Option<Expr<'a>> {
    let cx = search.cx;
    let slope = |term: &Expr<'a>| match term.factors() {
        [kernel] => kernel
            .operand_of(Head::AtanRad)
            .filter(|slope| slope.is_constant() && cx.known(*slope).is_real()),
        _ => None,
    };
    let places: Vec<_> =
        (0..sum.args().len()).filter(|&place| slope(&sum.arg(place)).is_some()).collect();
    places.get(1)?;
    let terms = places.iter().map(|&place| sum.arg(place));
    let scale = terms.clone().fold(Rational::ZERO, |gcd, term| gcd.gcd(term.coefficient()));
    let mut product = cx.int(1);
    for term in terms.clone() {
        let n = (term.coefficient() / &scale).to_i64().filter(|n| n.abs() <= MOST_MULTIPLE)?;
        let z = cx.add(cx.int(1), cx.times_i(cx.scale(slope(&term)?, n.signum().into())));
        product = cx.expand(cx.mul(product, cx.powi(z, n.abs())), 256)?;
    }
    let (angle, total) = (cx.unary(Head::ArgRad, product), cx.scale(cx.sum(terms), scale.recip()));
    let angle = Some(angle).filter(|angle| !angle.has(simplify_expr::Kinds::COMPLEX))?;
    let half_turns = cx
        .unary(Head::Floor, cx.add(cx.over_pi(cx.sub(total, angle)), cx.number(Rational::HALF)))
        .number()?;
    Some(replacing(
        search,
        sum,
        &places,
        cx.scale(cx.add(search.best(angle), cx.half_turns(half_turns.clone())), scale),
    ))
}

/// `atan(a) + atan(b) = atan((a + b)/(1 - a*b))` where `a*b < 1`. Where `a*b > 1`, the sum is half a
/// turn further from 0.
pub(super) fn add_two_arctangents<'a>(search: &Search<'_, 'a>, sum: Expr<'a>) -> Option<Expr<'a>> {
    let (cx, terms) = (search.cx, sum.args());
    let slope = |term: Expr<'a>| match term.factors() {
        [kernel] => kernel.operand_of(Head::AtanRad).filter(|&slope| cx.known(slope).is_real()),
        _ => None,
    };
    terms.iter().filter_map(|&term| slope(term)).nth(1)?;
    pairs(terms.len()).find_map(|places| {
        let [first, second] = places.map(|place| terms[place]);
        let (a, ratio) = (slope(first)?, second.coefficient() / first.coefficient());
        let b = cx.scale(slope(second)?, Some(ratio).filter(|ratio| ratio.abs().is_one())?);
        let is_related = search.survey.letters(a) & search.survey.letters(b) != 0;
        require(is_related && !a.is_constant())?;
        let below = super::factored(search, cx.sub(cx.int(1), cx.mul(a, b)));
        let side = |u| cx.unary(Head::Sign, u).number().filter(|side| !side.is_zero());
        let half_turns = match side(below)?.is_positive() {
            true => Rational::ZERO,
            false => side(a).or_else(|| side(b))?.clone(),
        };
        let angle = cx.unary(Head::AtanRad, search.best(cx.div(cx.add(a, b), below)));
        let total = cx.add(angle, cx.half_turns(half_turns));
        Some(replacing(search, sum, &places, cx.scale(total, first.coefficient().clone())))
    })
}
