//! Finds the functions that projection and reduction spelled out. Each has the domain of its parts.

use simplify_expr::{Expr, Exprs, Head, Kinds, require};
use simplify_number::Rational;
use simplify_pass::Context;

use crate::term::{Term, raised};

/// Every pair of factors is tried as a quotient, so a longer product keeps its sines and cosines.
const MOST_PAIRED: usize = 1000;

/// `tan`, `cot`, `tanh`, `coth`, `log` and `ceil` among the factors of a term.
pub(crate) fn in_term<'a>(term: &mut Term<'a>, cx: &Context<'a>) {
    let factors = &mut term.factors;
    let may_pair = factors.len() <= MOST_PAIRED;
    for first in 0..factors.len() {
        // `pi - 2*asin(u)` is `2*acos(u)`, whose number joins the coefficient.
        if let Some(n) = factors[first]
            .integer_exponent()
            .filter(|n| n.abs() < 64 && factors[first].base().is(Head::Sum))
            && let Some(single) = in_sum(factors[first].base(), cx)
            && let (scale, &[function]) = single.split_coefficient()
            && !function.is(Head::Sum)
        {
            factors[first] = raised(function, cx.int(n), cx);
            term.coefficient *= &scale.pow(n);
        }
        // `floor(-u) = -ceil(u)`.
        if let (Some(u), Some(n)) =
            (factors[first].base().operand_of(Head::Floor), factors[first].integer_exponent())
            && u.leads_with_minus()
        {
            factors[first] = raised(cx.node(Head::Ceil, &[cx.neg(u)]), cx.int(n), cx);
            term.coefficient *= &Rational::MINUS_ONE.pow(n % 2);
        }
        let head = factors[first].base().head().written();
        if !may_pair || !matches!(head, Head::Sin | Head::Sinh | Head::Ln) {
            continue;
        }
        for second in 0..factors.len() {
            if let Some([quotient, top, bottom]) = quotient(factors[first], factors[second], cx) {
                (factors[first], factors[second]) = (top, bottom);
                factors.push(quotient);
            }
        }
    }
    factors.retain(|factor| !factor.is_one());
}

/// A named quotient of two factors, and what is left of each.
fn quotient<'a>(first: Expr<'a>, second: Expr<'a>, cx: &Context<'a>) -> Option<[Expr<'a>; 3]> {
    use Head::*;
    let (m, n) = (first.integer_exponent()?, second.integer_exponent()?);
    let (&[a], &[b]) = (first.base().args(), second.base().args()) else { return None };
    let named = match (first.base().head().written(), second.base().head().written()) {
        _ if (m < 0) == (n < 0) => return None,
        (Sin, Cos) if a == b => cx.node(if m > 0 { Tan } else { Cot }, &[a]),
        (Sinh, Cosh) if a == b => cx.node(if m > 0 { Tanh } else { Coth }, &[a]),
        (Ln, Ln) if m == -n && m > 0 => match b.small_integer() {
            Some(10) => cx.node(Log, &[a]),
            Some(2) => cx.node(Log2, &[a]),
            _ => cx.node(Log, &[a, b]),
        },
        _ => return None,
    };
    let shared = m.abs().min(n.abs());
    let left = |factor: Expr<'a>, n: i64| match n - n.signum() * shared {
        0 => cx.int(1),
        n => raised(factor.base(), cx.int(n), cx),
    };
    Some([raised(named, cx.int(shared), cx), left(first, m), left(second, n)])
}

/// The sum with `frac`, `conj`, `acot` or `acos` in place of the terms that make one up.
pub(crate) fn in_sum<'a>(sum: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    if !sum.has(Kinds::FUNCTION) || sum.has(Kinds::INFINITE | Kinds::FLOAT) {
        return None;
    }
    let turn = |part: Rational| match cx.meaning().half_turn() {
        Some(half_turn) => cx.number(part * Rational::from(half_turn)),
        None => cx.half_turns(part),
    };
    sum.terms().iter().find_map(|&term| {
        let (c, &[function]) = term.split_coefficient() else { return None };
        let u = *function.args().first()?;
        // `scale*head(operand)` is this term plus `scale*partner`.
        let attempt = |head, operand, scale: Rational, partner: Expr<'a>| {
            let partner = cx.scale(partner, scale.clone());
            require(partner.terms().iter().all(|part| sum.terms().binary_search(part).is_ok()))?;
            let is_left = |other: &Expr<'a>| *other != term && !partner.terms().contains(other);
            let mut terms: Exprs = sum.terms().iter().copied().filter(is_left).collect();
            terms.push(cx.term(scale, &[cx.node(head, &[operand])]));
            Some(cx.node(Head::Sum, &terms))
        };
        match function.head().written() {
            Head::Floor => attempt(Head::Frac, u, -c, u),
            Head::Re => {
                attempt(Head::Conj, u, c.clone(), cx.neg(cx.times_i(cx.node(Head::Im, &[u]))))
            }
            Head::Atan => attempt(Head::Acot, u, -c, turn(Rational::HALF))
                .or_else(|| attempt(Head::Acot, cx.neg(u), c.clone(), turn(Rational::HALF))),
            Head::Asin => attempt(Head::Acos, u, -c, turn(Rational::HALF)),
            Head::Acos => attempt(Head::Acos, cx.neg(u), -c, turn(Rational::ONE))
                .or_else(|| attempt(Head::Asin, u, -c, turn(Rational::HALF))),
            _ => None,
        }
    })
}
