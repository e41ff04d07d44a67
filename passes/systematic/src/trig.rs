//! Sines, cosines and tangents. A tangent becomes a quotient, which beautification undoes.

use simplify_expr::{Expr, Exprs, Head};
use simplify_number::Rational;
use simplify_pass::Context;

use crate::angles;

/// An angle as `rest + (turn + whole)*pi`, with a rational `turn` and an integer `whole`.
struct Angle<'a> {
    rest: Expr<'a>,
    turn: Rational,
    whole: Expr<'a>,
}

impl<'a> Angle<'a> {
    fn of(angle: Expr<'a>, cx: &Context<'a>) -> Self {
        if let (turn, [pi]) = angle.split_coefficient()
            && pi.is(Head::Pi)
        {
            return Self { rest: cx.int(0), turn: turn.clone(), whole: cx.int(0) };
        }
        let (mut rest, mut turn, mut whole) = (Exprs::new(), Rational::ZERO, Exprs::new());
        for &term in angle.terms() {
            let Some(place) = term.factors().iter().position(|factor| factor.is(Head::Pi)) else {
                rest.push(term);
                continue;
            };
            // In degrees the angle is `pi` times a sum, whose terms count one by one.
            for &part in cx.cofactor(term, place).terms() {
                match part.number() {
                    Some(value) => turn += value,
                    None if cx.known(part).is_integer => whole.push(part),
                    None => rest.push(cx.mul(cx.constant(Head::Pi), part)),
                }
            }
        }
        let rest = if rest[..] == *angle.terms() { angle } else { cx.sum(rest) };
        Self { rest, turn, whole: cx.sum(whole) }
    }
}

fn other(head: Head) -> Head {
    if head == Head::SinRad { Head::CosRad } else { Head::SinRad }
}

pub(crate) fn sine_or_cosine<'a>(head: Head, u: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    if !u.is_zero()
        && !u.leads_with_minus()
        && !u.factors_of_terms().any(|factor| factor.is(Head::Pi))
    {
        return None;
    }
    let Angle { mut rest, mut turn, whole } = Angle::of(u, cx);
    let (mut head, mut is_negated) = (head, false);
    if rest.leads_with_minus() {
        (rest, turn, is_negated) = (cx.neg(rest), -&turn, head == Head::SinRad);
    }
    // Each half turn changes the sign. What is left lies in (-1/2, 1/2].
    let half_turns = -&(Rational::HALF - &turn).floor();
    is_negated ^= !half_turns.is_even();
    turn -= &half_turns.into();
    if turn == Rational::HALF {
        is_negated ^= head == Head::CosRad;
        (head, turn) = (other(head), Rational::ZERO);
    }
    let value = match rest.is_zero() {
        true => {
            is_negated ^= head == Head::SinRad && turn.is_negative();
            of_first_quadrant(head, turn.abs(), cx)
        }
        false if turn.is_zero() && rest != u => cx.unary(head, rest),
        false => cx.node(head, &[cx.add(rest, cx.half_turns(turn))]),
    };
    let value = if is_negated { cx.neg(value) } else { value };
    Some(if whole.is_zero() { value } else { cx.mul(cx.pow(cx.int(-1), whole), value) })
}

fn of_first_quadrant<'a>(head: Head, turn: Rational, cx: &Context<'a>) -> Expr<'a> {
    let of_sine = if head == Head::SinRad { turn.clone() } else { Rational::HALF - &turn };
    angles::value(Head::SinRad, &of_sine, cx)
        .unwrap_or_else(|| cx.node(head, &[cx.half_turns(turn)]))
}

pub(crate) fn tangent<'a>(u: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let exact = || {
        let (turn, [pi]) = u.split_coefficient() else { return None };
        let turn = pi.is(Head::Pi).then(|| turn.fract())?;
        match turn > Rational::HALF {
            true => {
                angles::value(Head::TanRad, &(Rational::ONE - turn), cx).map(|value| cx.neg(value))
            }
            false => angles::value(Head::TanRad, &turn, cx),
        }
    };
    exact().unwrap_or_else(|| cx.div(cx.unary(Head::SinRad, u), cx.unary(Head::CosRad, u)))
}
