//! Rounding, residues, and common divisors and multiples.

use simplify_expr::{Expr, Exprs, Head};
use simplify_facts::Signs;
use simplify_number::{Integer, Rational, Sorting};
use simplify_pass::Context;

use crate::most_bits;

/// Integers up to this size are exact in an `f64`.
const EXACT_IN_F64: f64 = (1u64 << 53) as f64;

pub(crate) fn floor<'a>(u: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let floors = cx.known(u).bounds.floor();
    if floors.lo == floors.hi && floors.lo.abs() < EXACT_IN_F64 {
        return Some(cx.int(floors.lo as i64));
    }
    // Bounds are closed, so an open end at an integer takes a comparison.
    if floors.hi - floors.lo == 1.0
        && floors.lo.abs() < EXACT_IN_F64
        && cx.is(cx.sub(u, cx.int(floors.hi as i64)), Signs::NEGATIVE)
    {
        return Some(cx.int(floors.lo as i64));
    }
    if u.is_constant()
        && let Some(value) = simplify_eval::floor(u, cx.meaning(), cx.fuel())
    {
        return Some(cx.number(value.into()));
    }
    if let Some(part) = cx.fractional_part(u).filter(|_| !u.is(Head::Floor)) {
        return Some(cx.sub(u, cx.number(part)));
    }
    let (whole, rest): (Exprs, Exprs) =
        u.terms().iter().copied().partition(|&term| cx.known(term).is_integer);
    (!whole.is_empty()).then(|| cx.add(cx.sum(whole), cx.unary(Head::Floor, cx.sum(rest))))
}

/// `round(u, n) = floor(u*10^n + 1/2)/10^n`, if that floor is known.
pub(crate) fn round<'a>(args: &[Expr<'a>], cx: &Context<'a>) -> Option<Expr<'a>> {
    let (u, places) = (args[0], args.get(1).copied().unwrap_or(cx.int(0)));
    let scale = cx.fuel().pow(&10.into(), &places.number()?.to_integer()?, most_bits(cx))?;
    let floor =
        cx.unary(Head::Floor, cx.add(cx.scale(u, scale.clone()), cx.number(Rational::HALF)));
    Some(cx.number(cx.fuel().mul(floor.number()?, &scale.recip()).ok()?))
}

/// The remainder of `a` by a number, if that is always the same.
pub(crate) fn residue<'a>(a: Expr<'a>, b: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let modulus = b.number().filter(|b| b.is_integer() && !b.is_zero() && !a.is_constant())?.abs();
    let residue = cx.fractional_part(cx.scale(a, modulus.recip()))? * modulus;
    residue.is_integer().then(|| cx.number(residue))
}

pub(crate) fn gcd_or_lcm<'a>(head: Head, args: &[Expr<'a>], cx: &Context<'a>) -> Option<Expr<'a>> {
    let (neutral, absorbing) = if head == Head::Gcd {
        (Integer::ZERO, Integer::ONE)
    } else {
        (Integer::ONE, Integer::ZERO)
    };
    let (mut number, mut others) = (neutral.clone(), Exprs::new());
    let joined = |a: &Integer, b: &Integer| match head {
        Head::Gcd => cx.fuel().gcd(&a.clone().into(), &b.clone().into()).map(|gcd| gcd.numerator()),
        _ => cx.fuel().lcm(a, b),
    };
    for &operand in args.iter().flat_map(|arg| arg.operands(head)) {
        match operand.number().map(Rational::to_integer) {
            Some(n) => number = joined(&number, &n?).ok()?,
            None => others.push(if operand.leads_with_minus() { cx.neg(operand) } else { operand }),
        }
    }
    if others.is_empty() || number == absorbing {
        return Some(cx.number(number.into()));
    }
    let reduced = |&u: &Expr<'a>| residue(u, cx.number(number.clone().into()), cx).unwrap_or(u);
    if head == Head::Gcd && others.iter().any(|u| reduced(u) != *u) {
        let all = others.iter().map(reduced).chain([cx.number(number.clone().into())]);
        return Some(cx.apply(head, &all.collect::<Exprs>()));
    }
    others.extend((number != neutral).then(|| cx.number(number.into())));
    others.order();
    others.dedup();
    Some(if let [only] = others[..] { cx.unary(Head::Abs, only) } else { cx.node(head, &others) })
}
