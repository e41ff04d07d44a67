//! Trigonometric moves on a few factors or terms. The normal forms do the rest.

use simplify_expr::{Expr, Exprs, Head, Kinds};
use simplify_facts::Signs;
use simplify_number::Rational;

use super::{pairs, replacing};
use crate::search::Search;

/// `sin(a)*cos(a) = sin(2*a)/2`, also to halve an angle below the bar, or to start a chain.
pub(super) fn double_angles<'a>(search: &Search<'_, 'a>, product: Expr<'a>, found: &mut Exprs<'a>) {
    let (cx, factors) = (search.cx, product.args());
    for (place, &power) in factors.iter().enumerate() {
        let (cosine, exponent) = (power.base(), cx.exponent(power));
        let head = match cosine.head() {
            Head::CosRad if exponent.is_integer() => Head::SinRad,
            Head::Cosh if exponent.is_integer() => Head::Sinh,
            _ => continue,
        };
        let (angle, occurs) =
            (cosine.arg(0), |kernel| factors.iter().any(|factor| factor.base() == kernel));
        let (sine, double) = (cx.unary(head, angle), cx.scale(angle, 2.into()));
        let has_partner = factors.contains(&cx.pow(sine, exponent));
        if has_partner
            || (occurs(cx.unary(cosine.head(), double)) || occurs(cx.unary(head, double)))
                && cx.is(sine, Signs::NONZERO)
        {
            let same = cx.div(cx.scale(cx.unary(head, double), Rational::HALF), sine);
            let whole = replacing(search, product, &[place], cx.pow(same, exponent));
            found.push(if has_partner { whole } else { search.polish(whole) });
        }
    }
}

/// `a*sin(t) + b*cos(t) = a*sin(t + p)/cos(p)`, where `p = atan(b/a)` is a known angle.
pub(super) fn circular_phase_shift<'a>(search: &Search<'_, 'a>, sum: Expr<'a>) -> Option<Expr<'a>> {
    phase_shift(search, sum, false)
}

/// `a*sinh(t) + i*b*cosh(t) = a*sinh(t + i*p)/cos(p)`, where `p = atan(b/a)` is a known angle.
pub(super) fn hyperbolic_phase_shift<'a>(
    search: &Search<'_, 'a>,
    sum: Expr<'a>,
) -> Option<Expr<'a>> {
    phase_shift(search, sum, true)
}

fn phase_shift<'a>(
    search: &Search<'_, 'a>,
    sum: Expr<'a>,
    is_hyperbolic: bool,
) -> Option<Expr<'a>> {
    let (cx, terms) = (search.cx, sum.args());
    let (sin, cos) =
        if is_hyperbolic { (Head::Sinh, Head::Cosh) } else { (Head::SinRad, Head::CosRad) };
    let turned = |u| if is_hyperbolic { cx.times_i(u) } else { u };
    let mut oriented =
        pairs(terms.len()).flat_map(|[first, second]| [[first, second], [second, first]]);
    oriented.find_map(|places| {
        let [with_sine, with_cosine] = places.map(|place| terms[place]);
        let sine = with_sine.factors().iter().position(|factor| factor.is(sin))?;
        let t = with_sine.factors()[sine].arg(0);
        let cosine =
            with_cosine.factors().iter().position(|factor| factor.operand_of(cos) == Some(t))?;
        let a = cx.cofactor(with_sine, sine);
        let ratio = Some(cx.div(cx.cofactor(with_cosine, cosine), turned(a)))
            .filter(|ratio| ratio.is_constant() && !ratio.has(Kinds::COMPLEX))?;
        let phase = Some(cx.unary(Head::AtanRad, ratio))
            .filter(|phase| !phase.has(Kinds::ANGLE | Kinds::NO_VALUE))?;
        let turned_sine = cx.unary(sin, cx.add(t, turned(phase)));
        let shifted = cx.div(cx.mul(a, turned_sine), cx.unary(Head::CosRad, phase));
        Some(replacing(search, sum, &places, shifted))
    })
}

/// `cos(r*pi) = sin((1/2 - r)*pi)`, and the reverse.
pub(super) fn complement<'a>(search: &Search<'_, 'a>, function: Expr<'a>) -> Option<Expr<'a>> {
    let (cx, angle) = (search.cx, function.arg(0));
    let other = if function.is(Head::SinRad) { Head::CosRad } else { Head::SinRad };
    let is_turn =
        matches!(angle.factors(), [pi] if pi.is(Head::Pi)) && cx.meaning().half_turn().is_none();
    is_turn.then(|| cx.unary(other, cx.half_turns(Rational::HALF - angle.coefficient())))
}
