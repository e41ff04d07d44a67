//! Arithmetic on whole numbers and decimals.

use simplify_expr::{Expr, Head, Kinds, require};
use simplify_number::Rational;

use crate::desk::Desk;
use crate::rule::{Rule, Stage::*, Weight::*};
use crate::step::Move;
use crate::view::{MOST_BITS, integer, numeral, operands_of, pair, unsigned, value};

/// Several small steps as one.
pub(crate) static ARITHMETIC: Rule = Rule::new("arithmetic", "do the arithmetic").weighs(Small);

#[rustfmt::skip]
pub(super) static RULES: &[&Rule] = &[
    &Rule::new("add", "add or subtract numbers").says("work out {a}").by(Arithmetic, add).weighs(Small),
    &Rule::new("multiply", "multiply numbers").says("multiply {0}").by(Arithmetic, multiply).weighs(Small),
    &Rule::new("divide", "divide numbers").says("divide {0} by {1}").by(Arithmetic, divide).weighs(Small),
    &Rule::new("power", "work out a power of a number").says("work out {a}").by(Arithmetic, power).weighs(Small),
    &ARITHMETIC,
];

fn has_point(expr: Expr<'_>) -> bool {
    expr.has(Kinds::FLOAT)
}

/// Adds once all the terms are numbers. Among other terms, numbers are like terms.
fn add<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let mut total = Rational::ZERO;
    for &term in operands_of(node, Head::Add)? {
        total += &numeral(unsigned(term).1).and(value(term))?;
    }
    let result = Move::to(d.literal(&total, has_point(node)));
    Some(match pair(node, Head::Add).map(|(first, second)| (first, unsigned(second))) {
        Some((first, (true, second))) => {
            result.saying("subtract {1} from {0}").with(first).with(second)
        }
        Some((first, (false, second))) => result.saying("add {0} and {1}").with(first).with(second),
        None => result,
    })
}

fn multiply<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let factors = operands_of(node, Head::Mul)?.iter().copied();
    let (numbers, others): (Vec<_>, Vec<_>) = factors.partition(|&u| numeral(u).is_some());
    require(numbers.len() > 1)?;
    let product =
        numbers.iter().filter_map(|&u| numeral(u)).try_fold(Rational::ONE, |all, n| {
            Some(all * n).filter(|product| product.bits() <= MOST_BITS)
        })?;
    let product = d.literal(&product, has_point(node));
    let result = d.product([product].into_iter().chain(others));
    Some(Move::to(result).with(numbers))
}

fn divide<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (above, below) = pair(node, Head::Div).filter(|(_, below)| below.is_integer())?;
    let divisor = numeral(below).filter(|divisor| !divisor.is_zero())?;
    let quotient = d.literal(&(numeral(above)? / divisor), has_point(above));
    numeral(quotient)?;
    Some(Move::to(quotient).with(above).with(below))
}

fn power<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (base, exponent) = pair(node, Head::Pow)?;
    if base.is_one() {
        return (!d.goal.is_no_value()).then(|| Move::to(base).saying("every power of one is one"));
    }
    let (number, count) = (numeral(unsigned(base).1).and(value(base))?, integer(exponent)?);
    require(count > 0)?;
    let power =
        Move::to(d.literal(&number.checked_pow(&count.into(), MOST_BITS)?, has_point(base)));
    Some(match count {
        ..=4 if !base.is(Head::Neg) => {
            power.saying("work out {a}, which is {0}").with(d.mul((0..count).map(|_| base)))
        }
        _ => power,
    })
}
