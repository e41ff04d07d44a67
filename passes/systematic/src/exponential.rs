//! `exp` and `ln`.

use simplify_expr::{Expr, Exprs, Head, Kinds};
use simplify_facts::Signs;
use simplify_number::Rational;
use simplify_pass::Context;

use crate::power::is_principal_angle;

pub(crate) fn exp<'a>(u: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    if u.is_zero() {
        return Some(cx.int(1));
    }
    if !u.has(Kinds::LOG | Kinds::COMPLEX) {
        return None;
    }
    let (mut factors, mut others) = (Exprs::new(), Exprs::new());
    for &term in u.terms() {
        match as_power(term, cx).or_else(|| as_unit(term, cx)) {
            Some(factor) => factors.push(factor),
            None => others.push(with_principal_angle(term, cx)),
        }
    }
    if others[..] == *u.terms() {
        return None;
    }
    factors.push(cx.unary(Head::Exp, cx.sum(others)));
    Some(cx.product(factors))
}

/// `exp(b*ln(a)) = a^b`, unless `b` has a logarithm that might as well be the base.
fn as_power<'a>(term: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let mut logarithms =
        term.factors().iter().enumerate().filter(|(_, factor)| factor.is(Head::Ln));
    let ((place, ln), None) = (logarithms.next()?, logarithms.next()) else { return None };
    Some(cx.fired("exp-of-ln", cx.pow(ln.arg(0), cx.cofactor(term, place))))
}

/// The `t` of `t*pi*i`.
fn half_turns_of<'a>(term: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let place = |head| term.factors().iter().position(|factor| factor.is(head));
    place(Head::Pi)?;
    let angle = cx.cofactor(term, place(Head::I)?);
    Some(cx.over_pi(angle))
}

/// `exp(k*pi*i/2) = i^k` and `exp(n*pi*i) = (-1)^n`.
fn as_unit<'a>(term: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let t = half_turns_of(term, cx)?;
    let quarter_turns = cx.scale(t, 2.into());
    match quarter_turns.is_integer() {
        true => Some(cx.pow(cx.constant(Head::I), quarter_turns)),
        false => cx.known(t).is_integer.then(|| cx.pow(cx.int(-1), t)),
    }
}

/// A rational multiple of `pi*i`, less whole turns.
fn with_principal_angle<'a>(term: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    match half_turns_of(term, cx).and_then(Expr::number) {
        Some(t) => {
            let turned = ((t + &Rational::ONE) * Rational::HALF).fract() * Rational::from(2);
            cx.term(turned - Rational::ONE, term.factors())
        }
        None => term,
    }
}

pub(crate) fn ln<'a>(u: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    if u.small_integer().is_some_and(|n| n > 1) {
        return None;
    }
    let known = cx.known(u);
    if known.is(Signs::ZERO) {
        return Some(cx.constant(Head::Undef));
    }
    if cx.meaning().is_real && !known.may_be(Signs::POSITIVE) {
        return Some(cx.constant(Head::Nonreal));
    }
    if u.is_one() {
        return Some(cx.int(0));
    }
    if let Some(value) = u.number().filter(|value| value.numerator().is_one()) {
        return Some(cx.neg(cx.unary(Head::Ln, cx.number(value.recip()))));
    }
    if let Some(a) = u.operand_of(Head::Exp) {
        if cx.known(a).is_real() || is_principal_angle(a, cx) {
            return Some(cx.fired("ln-of-exp", a));
        }
    } else if !u.is_constant() || known.is(Signs::POSITIVE) {
        return None;
    }
    // `ln(z) = ln(abs(z)) + i*arg(z)`, where the angle is a known part of a turn.
    let angle = Some(cx.unary(Head::ArgRad, u))
        .filter(|angle| u.is_constant() && !angle.has(Kinds::ANGLE))?;
    let size = Some(cx.unary(Head::Abs, u)).filter(|size| *size != u)?;
    Some(cx.fired("ln-in-parts", cx.add(cx.unary(Head::Ln, size), cx.times_i(angle))))
}
