//! Doing the same to both sides of an equation or an inequality.

use simplify_expr::{Expr, Head, Signs, require};
use simplify_number::Rational;

use crate::desk::Desk;
use crate::rule::{Rule, Stage::*};
use crate::step::{Chain, Move};
use crate::view::{Scaled, terms, unsigned, value};

const ADD: Rule = Rule::new("add-to-both-sides", "add the same to both sides")
    .says("{0} {1} {2} both sides")
    .on_anything();
const SCALE: Rule = Rule::new("scale-both-sides", "multiply or divide both sides").on_anything();
static WRITTEN_OUT: Rule = ADD.says("write it on both sides");

#[rustfmt::skip]
pub(super) static RULES: &[&Rule] = &[
    &Rule::new("compare", "compare the two sides").by(Finish, decided).on_anything(),
    &Rule::new("logic", "work out and, or and not").says("{a} is {b}").by(Finish, of_truths).on_anything(),
    &Rule::new("swap-sides", "swap the sides").says("read {a} from right to left").by(Finish, swapped).on_anything(),
    &SCALE.says("multiply both sides by {0}, to clear the fractions").by(Finish, cleared),
    &ADD.by(Finish, moved),
    &SCALE.says("divide both sides by {0}").by(Finish, divided),
];

fn sides<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<[Expr<'a>; 2]> {
    let sides = node.head().is_comparison().then(|| [node.arg(0), node.arg(1)])?;
    let is_ordered = !matches!(node.head(), Head::Equal | Head::NotEqual);
    let is_fit = |&side: &Expr<'a>| d.is_scalar(side) && (!is_ordered || d.is_real_valued(side));
    sides.iter().all(is_fit).then_some(sides)
}

fn decided<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let [left, right] = sides(d, node)?;
    let sign = match d.are_alike(left, right) {
        true => Signs::ZERO,
        false => Signs::of_number(&(value(left)? - value(right)?)),
    };
    let says = match sign {
        Signs::ZERO => "both sides are {0}",
        Signs::POSITIVE => "{0} is greater than {1}",
        _ => "{0} is less than {1}",
    };
    let truth = d.truth(node.head().accepted_signs().contains(sign));
    Some(Move::to(truth).saying(says).with(left).with(right))
}

fn of_truths<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let mut truths = node.args().iter().map(|operand| operand.is(Head::True));
    require(node.args().iter().all(|operand| matches!(operand.head(), Head::True | Head::False)))?;
    Some(Move::to(d.truth(match node.head() {
        Head::And => truths.all(|holds| holds),
        Head::Or => truths.any(|holds| holds),
        Head::Not => !truths.next()?,
        _ => return None,
    })))
}

fn swapped<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let [left, right] =
        sides(d, node).filter(|[left, right]| left.is_constant() && !right.is_constant())?;
    Some(Move::to(d.node(node.head().mirrored(), &[right, left])))
}

fn cleared<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let sides = sides(d, node)?;
    let all = || sides.into_iter().flat_map(terms).map(Scaled::of).filter(|term| !term.is_decimal);
    require(all().any(|term| !term.coefficient.is_integer() && !d.term(&term.rest).is_constant()))?;
    let by = all().fold(Rational::ONE, |unit, term| unit.gcd(&term.coefficient)).recip();
    let sides = sides.map(|side| d.add(terms(side).into_iter().map(|term| d.times(&by, term))));
    Some(Move::to(d.with_args(node, &sides)).with(d.fraction(&by)))
}

/// The unknowns go to the left, and the constants to the right.
fn moved<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let [left, right] = sides(d, node).filter(|_| !node.is_constant())?;
    let unknown = terms(right).into_iter().find(|term| !term.is_constant());
    let term = unknown
        .or_else(|| terms(left).into_iter().find(|term| term.is_constant() && !term.is_zero()))?;
    let sums = [left, right].map(|side| d.add([side, d.opposite(term)]));
    let (is_added, size) = unsigned(term);
    let chain = Chain::from(node).then(&WRITTEN_OUT, d.with_args(node, &sums), |step| step).then(
        &super::ARITHMETIC,
        d.with_args(node, &sums.map(|sum| d.routinely(sum))),
        |step| step.saying("combine the like terms"),
    );
    let [verb, preposition] = if is_added { ["add", "to"] } else { ["subtract", "from"] };
    Some(chain.into_move()?.with(verb).with(size).with(preposition))
}

fn divided<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let [left, right] = sides(d, node).filter(|[left, _]| !left.is_constant())?;
    let all: Vec<_> = terms(left).into_iter().map(Scaled::of).collect();
    let content = all.iter().fold(Rational::ZERO, |content, term| content.gcd(&term.coefficient));
    let is_negative = match left.head() {
        Head::Add => super::factoring::minus_taken_out(d, left).is_some(),
        _ => all[0].coefficient.is_negative(),
    };
    let by = Some(if is_negative { -&content } else { content })
        .filter(|by| !by.is_one() && !by.is_zero())?;
    let (divisor, quotient) =
        (d.literal(&by, all[0].is_decimal), |term| d.times(&by.recip(), term));
    let head = if is_negative { node.head().mirrored() } else { node.head() };
    let sides = [left, right].map(|side| d.add(terms(side).into_iter().map(quotient)));
    let result = Move::to(d.node(head, &sides)).with(divisor);
    Some(match head == node.head() {
        true => result,
        false => result.saying(
            "divide both sides by {0}, which is negative and so turns the inequality round",
        ),
    })
}
