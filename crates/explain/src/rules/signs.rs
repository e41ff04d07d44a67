//! Signs, zeros and ones.

use simplify_expr::{Expr, Head, Kinds, require};

use crate::desk::Desk;
use crate::rule::{Rule, Stage::*, Weight::*};
use crate::step::Move;
use crate::view::{Term, counted, integer, numeral, operands_of, pair, unsigned};

const SIGNS: Rule = Rule::new("signs", "work out the signs").weighs(Small);

#[rustfmt::skip]
pub(super) static RULES: &[&Rule] = &[
    &Rule::new("neutral", "leave out what changes nothing").says("{0} changes nothing").by(Notice, neutral).weighs(Trivial),
    &crate::folding::REORDER.by(Notice, number_first).weighs(Trivial),
    &Rule::new("zero-factor", "a factor zero makes the product zero").says("{a} is zero, as it has the factor zero").by(Notice, zero_factor).weighs(Small),
    &SIGNS.by(Notice, minus_signs),
    &SIGNS.by(Arithmetic, power_of_negative),
];

fn neutral<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (result, what) = match (node.head(), node.args()) {
        (Head::Add, terms) => (
            d.add(terms.iter().copied().filter(|term| !unsigned(*term).1.is_zero())),
            "adding zero",
        ),
        (Head::Neg, &[size]) if size.is_zero() => (size, "the sign of zero"),
        (Head::Mul, [_, unit, ..]) if counted(*unit).0.is(Head::Unit) => return None,
        (Head::Mul, factors) => (d.product(factors.iter().copied()), "multiplying by one"),
        (Head::Div, &[above, below]) if below.is_one() => (above, "dividing by one"),
        (Head::Pow, &[base, exponent]) if exponent.is_one() => (base, "the exponent one"),
        _ => return None,
    };
    require(result != node)?;
    Some(Move::to(result).with(what))
}

/// In a product that a rule has written.
fn number_first<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let factors = operands_of(node, Head::Mul)?;
    let mut numbers = (0..factors.len()).filter(|&place| numeral(factors[place]).is_some());
    require(numbers.next()? > 0 && numbers.next().is_none() && !factors[0].is(Head::Div))?;
    require(!d.start.any(|typed| typed == node))?;
    Some(Move::to(d.mul(d.ordered(factors.to_vec()))))
}

fn zero_factor<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    require(!d.goal.is_no_value() && !node.has(Kinds::UNIT))?;
    match pair(node, Head::Div) {
        Some((above, below)) => (above.is_zero() && !below.is_zero())
            .then(|| Move::to(above).saying("zero divided by anything else is zero")),
        None => {
            operands_of(node, Head::Mul)?.iter().find(|u| u.is_zero()).map(|&zero| Move::to(zero))
        }
    }
}

/// Brings the minus signs of a term's factors to its front, where two cancel.
fn minus_signs<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    require(matches!(node.head(), Head::Neg | Head::Mul | Head::Div))?;
    let mut term = Term::of(node);
    let (own, mut count) = (usize::from(term.is_negative), 0);
    for factor in term.above.iter_mut().chain(&mut term.below).filter(|factor| factor.is(Head::Neg))
    {
        (*factor, count) = (factor.arg(0), count + 1);
    }
    require(count > 0)?;
    term.is_negative = (own + count) % 2 == 1;
    Some(Move::to(d.term(&term)).saying(match own + count {
        1 => "bring the minus sign of {a} to the front",
        2 => "two minus signs make a plus",
        _ if term.is_negative => "an odd number of minus signs makes a minus",
        _ => "an even number of minus signs makes a plus",
    }))
}

fn power_of_negative<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (base, exponent) = pair(node, Head::Pow)?;
    let size =
        base.operand_of(Head::Neg).filter(|&size| numeral(size).is_none() || size.is_one())?;
    let power = if size.is_one() { size } else { d.pow(size, exponent) };
    Some(match integer(exponent)? % 2 == 0 {
        true => Move::to(power).saying("an even power removes the minus sign"),
        false => Move::to(d.neg(power)).saying("an odd power keeps the minus sign"),
    })
}
