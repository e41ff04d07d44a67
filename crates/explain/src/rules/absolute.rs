//! Absolute values.

use simplify_expr::{Expr, Head, Signs, require};

use crate::desk::Desk;
use crate::plans::Ways;
use crate::rule::{Rule, Stage::*, Weight::*};
use crate::step::Move;
use crate::view::{Term, counted, unsigned, value};

const KNOWN: Rule = Rule::new("absolute-value", "remove absolute value bars");
const PRODUCT: Rule = Rule::new("absolute-of-product", "take the absolute value of each factor");

#[rustfmt::skip]
pub(super) static RULES: &[&Rule] = &[
    &KNOWN.says("{0} is at the distance {b} from zero").by(Arithmetic, of_number).weighs(Small),
    &KNOWN.by(Laws, of_known_sign),
    &KNOWN.says("an even power is never negative, so {a} needs no bars").by(Laws, even_power),
    &PRODUCT.says("the absolute value of {0} is that of each factor").back(&PRODUCT.says("put {a} between one pair of bars")).by(Laws, of_product),
    &KNOWN.says("{0} and its opposite have the same absolute value").by(Standardise, of_opposite),
];

fn of_number<'a>(_: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let inside = node.operand_of(Head::Abs).filter(|&inside| value(inside).is_some())?;
    Some(Move::to(unsigned(inside).1).with(inside))
}

fn of_known_sign<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let inside = node.operand_of(Head::Abs)?;
    let opposite = || d.negated(inside);
    let (result, says) = match inside {
        _ if d.is(inside, Signs::POSITIVE) => {
            (inside, "{0} is positive, so it is its own absolute value")
        }
        _ if d.is(inside, Signs::NONNEGATIVE) => {
            (inside, "{0} is not negative, so it is its own absolute value")
        }
        _ if d.is(inside, Signs::NEGATIVE) => {
            (opposite(), "{0} is negative, so its absolute value is its opposite")
        }
        _ if d.is(inside, Signs::NONPOSITIVE) => {
            (opposite(), "{0} is not positive, so its absolute value is its opposite")
        }
        _ => return None,
    };
    Some(Move::to(result).saying(says).with(inside))
}

fn even_power<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (base, count) = counted(node);
    let inside =
        base.operand_of(Head::Abs).filter(|&inside| count % 2 == 0 && d.is_real_valued(inside))?;
    Some(Move::to(d.raised(inside, count)))
}

/// Signs and factors of known sign always come out; the others part only where the plan splits.
fn of_product<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let inside = node.operand_of(Head::Abs)?;
    let (old, mut outside, mut within) = (Term::of(inside), Term::default(), Term::default());
    let splits = d.allows(Ways::SPLIT);
    for (is_above, side) in [(true, old.above), (false, old.below)] {
        for factor in side {
            let (base, count) = counted(factor);
            match d.is(factor, Signs::NONNEGATIVE) {
                true => outside.side(is_above).push(factor),
                false if splits => {
                    outside.side(is_above).push(d.raised(d.call_of(Head::Abs, base), count))
                }
                false => within.side(is_above).push(factor),
            }
        }
    }
    let within = d.term(&within);
    outside.above.extend((!within.is_one()).then(|| d.call_of(Head::Abs, within)));
    let result = d.term(&outside);
    require(result != node)?;
    Some(Move::to(result).with(inside))
}

fn of_opposite<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let inside = node.operand_of(Head::Abs)?;
    let opposite = super::factoring::minus_taken_out(d, inside)?.after.arg(0);
    Some(Move::to(d.call_of(Head::Abs, opposite)).with(inside))
}
