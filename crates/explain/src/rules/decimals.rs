//! Between decimals and fractions.

use simplify_expr::{Expr, Head, Kinds, Leaf, require};
use simplify_number::Rational;

use super::fractions::REDUCE;
use crate::desk::Desk;
use crate::rule::{Rule, Stage::*};
use crate::step::{Chain, Move, Step};
use crate::view::{Term, numeral, operands_of, value};

const TO_FRACTION: Rule = Rule::new("decimal-to-fraction", "write decimals as fractions")
    .says("write {a} as a fraction")
    .back(&TO_DECIMAL);
static BY_PLACES: Rule = TO_FRACTION.says("the last digit of {a} counts in parts of {0}");
static TO_DECIMAL: Rule = Rule::new("fraction-to-decimal", "write fractions as decimals")
    .says("write the fraction as the decimal {0}");

#[rustfmt::skip]
pub(super) static RULES: &[&Rule] = &[
    &Rule::new("shift-point", "move the decimal point above and below").says("multiply above and below by {0}, to move the decimal point").by(Laws, shift_point),
    &TO_FRACTION.by(Arithmetic, beside_fraction),
    &TO_FRACTION.by(Standardise, to_fraction),
    &TO_DECIMAL,
    &Rule::new("percent", "write percentages as hundredths").says("{a} means {0} hundredths").by(Setup, percent),
];

fn percent<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let count = node.operand_of(Head::Percent)?;
    let hundredths = match numeral(count).filter(|_| d.mentioned.has(Kinds::FLOAT)) {
        Some(count) => d.literal(&(count / Rational::from(100)), true),
        None => d.div(count, d.int(100)),
    };
    Some(Move::to(hundredths).with(count))
}

/// The power of ten that makes a decimal whole.
fn shift(decimal: Expr<'_>) -> Option<Rational> {
    let Leaf::Float(digits) = decimal.leaf() else { return None };
    numeral(decimal).map(|_| Rational::from(10).pow(-digits.exponent()))
}

/// `5.04/0.8 = 50.4/8`, or `0.4/0.3 = 4/3` where the division would not end.
fn shift_point<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let mut term = Term::of_fraction(node)?;
    let number = |side: &mut Vec<Expr<'a>>| match side.iter().position(|&u| numeral(u).is_some()) {
        Some(place) => side.remove(place),
        None => d.int(1),
    };
    let (above, below) = (number(&mut term.above), number(&mut term.below));
    let (p, q) = (numeral(above)?, numeral(below).filter(|q| !q.is_zero())?);
    require(!below.is_one())?;
    let is_ending = d.literal(&(&p / &q), true).args().is_empty() && !above.is_one();
    let by = match (shift(above), shift(below)) {
        (Some(_), None) if is_ending => {
            term.above.insert(0, d.literal(&(&p / &q), true));
            return Some(
                Move::to(d.term(&term)).saying("divide {0} by {1}").with(above).with(below),
            );
        }
        (_, Some(by)) if is_ending => by,
        (first, second) => first.max(second)?,
    };
    term.above.insert(0, d.literal(&(p * &by), true));
    term.below.insert(0, d.literal(&(q * &by), true));
    Some(Move::to(d.term(&term)).with(d.fraction(&by)))
}

fn to_fraction<'a>(d: &Desk<'_, 'a>, decimal: Expr<'a>) -> Option<Move<'a>> {
    let (by, size) = (shift(decimal)?, numeral(decimal)?);
    let (above, below) = (&size * &by, d.fraction(&by));
    let chain = Chain::from(decimal)
        .then(&BY_PLACES, d.over(d.fraction(&above), below), |step| step.with(below))
        .then(&REDUCE, d.fraction(&size), |step| step.with(d.fraction(&above.gcd(&by))));
    Some(chain.into_move()?.with(decimal))
}

/// Decimals and fractions are added as fractions.
fn beside_fraction<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let terms = operands_of(node, Head::Add)?;
    require(node.has(Kinds::FLOAT) && node.mentions_head(Head::Div))?;
    require(terms.iter().all(|&term| value(term).is_some()))?;
    let decimal = node.subtrees().find(|part| part.is(Head::Float))?;
    let fraction = d.fraction(&numeral(decimal)?);
    let whole = |new| d.replaced(node, &|part| (part == decimal).then_some(new));
    Some(Move::Step(Step::new(&TO_FRACTION, decimal, fraction).with(decimal).within(&whole)))
}
