//! Reducing, multiplying and dividing fractions.

use simplify_expr::{Expr, Head, require};
use simplify_number::Rational;

use crate::desk::Desk;
use crate::rule::{Rule, Stage::*, Tidies, Weight::*};
use crate::step::Move;
use crate::view::{Term, counted, factors, numeral, operands_of, pair};

static EXTEND: Rule = Rule::new("extend-fraction", "multiply numerator and denominator alike")
    .says("multiply the numerator and the denominator by {0}");
pub(super) static REDUCE: Rule = Rule::new("reduce-fraction", "reduce fractions")
    .says("divide the numerator and the denominator by {0}")
    .back(&EXTEND)
    .weighs(Routine)
    .by(Arithmetic, reduce);
pub(super) const EXTEND_BY: &Rule = &EXTEND;

#[rustfmt::skip]
pub(super) static RULES: &[&Rule] = &[
    &REDUCE,
    &Rule::new("multiply-fractions", "multiply fractions").says("multiply the numerators, and the denominators")
        .how("put all factors on one bar", "multiply").tidying(Tidies::Sides).by(Arithmetic, multiply).weighs(Routine),
    &Rule::new("divide-fractions", "divide by multiplying by the reciprocal").says("to divide by {0}, multiply by its reciprocal {1}").by(Arithmetic, divide).weighs(Routine),
    &EXTEND,
];

fn reduce<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let mut term = Term::of_fraction(node)?;
    let whole = |side: &[Expr<'a>]| side.iter().position(|u| u.is_integer() && !u.is_zero());
    let (i, j) = (whole(&term.above)?, whole(&term.below)?);
    let (p, q) = (numeral(term.above[i])?, numeral(term.below[j])?);
    let common: Rational = Some(p.gcd(&q)).filter(|common| !common.is_one())?;
    (term.above[i], term.below[j]) = (d.fraction(&(p / &common)), d.fraction(&(q / &common)));
    Some(Move::to(d.term(&term)).with(d.fraction(&common)))
}

fn multiply<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let all = operands_of(node, Head::Mul)?;
    let count = all.iter().filter(|factor| factor.is(Head::Div)).count();
    require(count > 0)?;
    let mut term = Term::default();
    for &factor in all {
        let (above, below) = pair(factor, Head::Div).unwrap_or((factor, d.int(1)));
        term.above.extend(factors(above));
        term.below.extend(factors(below));
    }
    let result = Move::to(d.term(&term));
    Some(if count == 1 { result.saying("write {a} as one fraction") } else { result })
}

/// Whether a factor is a sum whose fractions are still to be added, or whose brackets to be removed.
fn has_unfinished_sum(side: Expr<'_>) -> bool {
    let is_unfinished = |&term: &Expr<'_>| {
        let Term { above, below, .. } = Term::of(term);
        !below.is_empty() || above.iter().any(|factor| factor.is(Head::Add))
    };
    let mut sums =
        Term::of(side).above.into_iter().filter_map(|u| operands_of(counted(u).0, Head::Add));
    sums.any(|terms| terms.iter().any(is_unfinished))
}

fn divide<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (above, below) = pair(node, Head::Div)?;
    require((above.is(Head::Div) || below.is(Head::Div)) && !below.is_zero())?;
    require(!has_unfinished_sum(above) && !has_unfinished_sum(below))?;
    let Some((p, q)) = pair(below, Head::Div) else {
        let (p, q) = pair(above, Head::Div)?;
        let result = Move::to(d.div(p, d.routinely(d.mul([q, below])))).with(below);
        return Some(
            result.saying("to divide a fraction by {0}, multiply its denominator by that"),
        );
    };
    require(!p.is_zero())?;
    let reciprocal = d.over(q, p);
    Some(Move::to(d.product([above, reciprocal])).with(below).with(reciprocal))
}
