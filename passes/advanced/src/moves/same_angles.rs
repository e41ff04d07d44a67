//! Two inverse functions that are the same angle, or of which one is twice the other:
//! `2*atan(t) = acos((1 - t^2)/(1 + t^2))` for `t >= 0`.
//!
//! An angle is the inverse function of its own sine, cosine or tangent wherever it lies in the range
//! of that. It is never beyond half a turn here, so the sign of its cosine or sine tells that.

use simplify_expr::{Expr, Head, Kinds, require};
use simplify_facts::Signs;
use simplify_number::Rational;
use simplify_pass::Context;

use super::{factored, pairs, replacing};
use crate::search::Search;

/// Writes one term of a sum by the inverse function in another.
pub(super) fn join<'a>(search: &Search<'_, 'a>, sum: Expr<'a>) -> Option<Expr<'a>> {
    let (cx, terms) = (search.cx, sum.args());
    let inverse = |term: Expr<'a>| match *term.factors() {
        [call] if is_circular(call).is_some() && !call.is_constant() => Some(call),
        _ => None,
    };
    terms.iter().filter_map(|&term| inverse(term)).nth(1)?;
    pairs(terms.len()).flat_map(|[a, b]| [[a, b], [b, a]]).find_map(|[place, other]| {
        let (own, target) = (inverse(terms[place])?, inverse(terms[other])?);
        require(
            is_circular(own) == is_circular(target)
                && search.survey.letters(own) == search.survey.letters(target),
        )?;
        require(
            [own, target]
                .iter()
                .all(|&call| cx.known(call).is_real() && cx.known(call.arg(0)).is_real()),
        )?;
        let times = (terms[place].coefficient() / terms[other].coefficient()).abs().to_i64();
        let times = times.filter(|&times| times == 1 || times == 2 && !own.is(Head::AcosRad))?;
        let angle = by_the_other(search, own, times == 2, target)?;
        Some(replacing(
            search,
            sum,
            &[place],
            cx.scale(angle, terms[place].coefficient() / &times.into()),
        ))
    })
}

fn is_circular(call: Expr<'_>) -> Option<bool> {
    match call.head() {
        Head::AsinRad | Head::AcosRad | Head::AtanRad => Some(true),
        Head::Asinh | Head::Acosh | Head::Atanh => Some(false),
        _ => None,
    }
}

/// The sine and the cosine of an inverse function or of its double, or the hyperbolic ones.
fn sine_and_cosine<'a>(call: Expr<'a>, is_doubled: bool, cx: &Context<'a>) -> [Expr<'a>; 2] {
    use Head::*;
    let (w, one) = (call.arg(0), cx.int(1));
    // `cos^2 + turn*sin^2 = 1`.
    let turned = |u| {
        cx.scale(
            cx.powi(u, 2),
            if is_circular(call) == Some(true) { Rational::ONE } else { Rational::MINUS_ONE },
        )
    };
    let [sine, cosine] = match call.head() {
        AsinRad | Asinh => [w, cx.sqrt(cx.sub(one, turned(w)))],
        AcosRad => [cx.sqrt(cx.sub(one, cx.powi(w, 2))), w],
        Acosh => [cx.sqrt(cx.sub(cx.powi(w, 2), one)), w],
        _ => [w, one].map(|side| cx.div(side, cx.sqrt(cx.add(one, turned(w))))),
    };
    match is_doubled {
        true => {
            [cx.scale(cx.mul(sine, cosine), 2.into()), cx.sub(cx.powi(cosine, 2), turned(sine))]
        }
        false => [sine, cosine],
    }
}

/// `own` or its double, as plus or minus `target` and perhaps a right angle.
fn by_the_other<'a>(
    search: &Search<'_, 'a>,
    own: Expr<'a>,
    is_doubled: bool,
    target: Expr<'a>,
) -> Option<Expr<'a>> {
    use Head::*;
    let cx = search.cx;
    let [sine, cosine] = sine_and_cosine(own, is_doubled, cx).map(|u| search.best(u));
    let is = |u, signs| cx.is(u, signs) || cx.is(factored(search, u), signs);
    let (operand, offset) = match target.head() {
        Asinh => (sine, Rational::ZERO),
        AsinRad if is(cosine, Signs::NONNEGATIVE) => (sine, Rational::ZERO),
        AcosRad | Acosh if is(own, Signs::NONNEGATIVE) => (cosine, Rational::ZERO),
        AtanRad | Atanh if is(cosine, Signs::POSITIVE) => (cx.div(sine, cosine), Rational::ZERO),
        AtanRad if is(sine, Signs::POSITIVE) => (cx.neg(cx.div(cosine, sine)), Rational::HALF),
        _ => return None,
    };
    let is_odd = !matches!(target.head(), AcosRad | Acosh);
    [1, -1].into_iter().filter(|&side| side == 1 || is_odd).find_map(|side| {
        let gap = cx.sub(operand, cx.scale(target.arg(0), side.into()));
        let is_same = gap.is_zero() || !gap.has(Kinds::NO_VALUE) && search.best(gap).is_zero();
        is_same.then(|| cx.add(cx.scale(target, side.into()), cx.half_turns(offset.clone())))
    })
}
