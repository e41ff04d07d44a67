//! `asin`, `acos` and `atan`.

use simplify_expr::{Expr, Head, Kinds, require};
use simplify_facts::Signs;
use simplify_number::{Bounds, Rational};
use simplify_pass::Context;

use crate::angles;

/// The most terms that squaring may give, to prove that a constant is in the table.
const MOST_TERMS: usize = 64;

pub(crate) fn inverse<'a>(head: Head, u: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let is_negative = match u.is_constant() && !u.has(Kinds::FUNCTION) && cx.is(u, Signs::SIGNED) {
        true => cx.is(u, Signs::NEGATIVE),
        false => u.leads_with_minus(),
    };
    if is_negative {
        let opposite = cx.neg(cx.unary(head, cx.neg(u)));
        return Some(if head == Head::AcosRad {
            cx.add(cx.constant(Head::Pi), opposite)
        } else {
            opposite
        });
    }
    exact(head, u, cx).or_else(|| of_direct(head, u, cx))
}

fn complement<'a>(angle: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    cx.sub(cx.half_turns(Rational::HALF), angle)
}

/// The angle of a constant of the table. Its rounded value suggests the row, and algebra checks it.
fn exact<'a>(head: Head, u: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    // The only rationals of the table are 0, 1/2 and 1.
    require(u.number().is_none_or(|value| value.bits() <= 2))?;
    let known = (u.is_constant() && !u.has(Kinds::FUNCTION)).then(|| cx.known(u))?;
    let (direct, angle) = match head {
        Head::AtanRad => (Head::TanRad, known.bounds.lo.atan()),
        _ => (Head::SinRad, known.bounds.lo.min(1.0).asin()),
    };
    let parts = angle / std::f64::consts::PI * angles::PARTS as f64;
    if !known.is(Signs::NONNEGATIVE) || (parts - parts.round()).abs() > 1e-4 {
        return None;
    }
    let turn = Rational::ratio(parts.round() as i64, angles::PARTS);
    let value = angles::value(direct, &turn, cx)?;
    require(u == value || has_square_of(u, value, cx)?)?;
    let angle = cx.half_turns(turn);
    Some(cx.fired("exact-angle", if head == Head::AcosRad { complement(angle, cx) } else { angle }))
}

/// Whether `u^2 = value^2`, with the divisors of `u` multiplied away.
fn has_square_of<'a>(u: Expr<'a>, value: Expr<'a>, cx: &Context<'a>) -> Option<bool> {
    let is_divisor =
        |factor: &Expr<'a>| factor.rational_exponent().is_some_and(Rational::is_negative);
    let scale = cx.product(u.factors().iter().copied().filter(is_divisor));
    let [ours, theirs] = [u, value].map(|side| cx.powi(cx.div(side, scale), 2));
    Some(cx.expand(cx.sub(ours, theirs), MOST_TERMS)?.is_zero())
}

/// An inverse function of a direct one folds the angle into its range, if the branch is known.
fn of_direct<'a>(head: Head, u: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    use Head::*;
    match (head, u.head(), u.args()) {
        (AsinRad, SinRad, &[angle]) => fold(angle, true, cx),
        (AsinRad, CosRad, &[angle]) => fold(complement(angle, cx), true, cx),
        (AcosRad, SinRad | CosRad, _) => Some(complement(of_direct(AsinRad, u, cx)?, cx)),
        (AtanRad, Product, &[sin, cos]) if sin.base().is(SinRad) && cos.base().is(CosRad) => {
            let angle = Some(sin.base().arg(0)).filter(|angle| *angle == cos.base().arg(0))?;
            match (sin.integer_exponent()?, cos.integer_exponent()?) {
                (1, -1) => fold(angle, false, cx),
                (-1, 1) => fold(complement(angle, cx), false, cx),
                _ => None,
            }
        }
        _ => None,
    }
}

/// `angle - k*pi` within `pi/2` of 0; the sine reflects it for an odd `k`.
fn fold<'a>(angle: Expr<'a>, reflects: bool, cx: &Context<'a>) -> Option<Expr<'a>> {
    let known = Some(cx.known(angle)).filter(|known| known.is_real())?;
    let by_bounds = || {
        let floors = (known.bounds * Bounds::PI.recip() + Bounds::point(0.5)).floor();
        (floors.lo == floors.hi && floors.lo.abs() < 1e9).then(|| Rational::from(floors.lo as i64))
    };
    let by_floor = || {
        let turns = cx.add(cx.over_pi(angle), cx.number(Rational::HALF));
        cx.unary(Head::Floor, turns).number().cloned()
    };
    // Bounds round outwards, so a range that ends at a multiple of `pi/2` takes exact comparisons.
    let by_comparison = || {
        let middle = (known.bounds.lo + known.bounds.hi) / std::f64::consts::TAU;
        let k = Some(Rational::from(middle.round() as i64)).filter(|_| middle.abs() < 1e9)?;
        let beyond = |end: Rational, side| cx.is(cx.sub(angle, cx.half_turns(end)), side);
        (beyond(&k - &Rational::HALF, Signs::NONNEGATIVE)
            && beyond(&k + &Rational::HALF, Signs::NONPOSITIVE))
        .then_some(k)
    };
    let k = by_bounds().or_else(by_floor).or_else(by_comparison)?;
    let folded = cx.sub(angle, cx.half_turns(k.clone()));
    Some(cx.fired(
        "fold-angle",
        if reflects && !k.numerator().is_even() { cx.neg(folded) } else { folded },
    ))
}
