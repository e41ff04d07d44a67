//! Multiplying out.

use simplify_expr::{Expr, Head, require};

use super::methods::{COMMON_FACTOR, MINUS, SQUARE, SQUARES};
use crate::applying::apply;
use crate::desk::Desk;
use crate::plans::Ways;
use crate::rule::{Places, Rule, Stage::*};
use crate::step::{Move, Step};
use crate::view::{Term, counted, integer, is_surd, merged, operands_of, pair, unsigned};

const MOST_TERMS: usize = 64;
const WORK_OUT: &str = "work out each term";

static AS_PRODUCT: Rule = Rule::new("factor", "factor").says("{a} is what {b} multiplies out to");
static BACK_TO_SQUARE: Rule = SQUARE.says("{a} is the square {b}");
static BACK_TO_SQUARES: Rule = SQUARES.says("{a} is a difference of squares");
static OUT_AGAIN: Rule = COMMON_FACTOR.says("take {0} out of {a}");

const fn expansion(id: &'static str, title: &'static str) -> Rule {
    Rule::new(id, title).at(Places::EXPANDED).back(&AS_PRODUCT)
}

static CONJUGATES: Rule =
    expansion("sum-times-difference", "a sum times a difference is a difference of squares")
        .says("{0} is a sum times a difference, which gives a difference of squares")
        .how("square both terms, and subtract", WORK_OUT)
        .back(&BACK_TO_SQUARES)
        .by(Expand, conjugates);
static BINOMIAL_SQUARE: Rule = expansion("square-of-sum", "square a sum or a difference")
    .says("square {0}: the square of each term, and twice their product")
    .how("use the binomial formula", WORK_OUT)
    .back(&BACK_TO_SQUARE)
    .by(Expand, square);
static BINOMIAL_POWER: Rule =
    expansion("binomial-theorem", "expand a power by the binomial theorem")
        .says("expand {a} by the binomial theorem, with the coefficients {0}")
        .how("the powers of one term fall as those of the other rise", WORK_OUT)
        .by(Expand, binomial_power);
static TWO_SUMS: Rule = expansion("multiply-out", "multiply out brackets")
    .says("multiply each term of {0} by each term of {1}")
    .how("write down every product", WORK_OUT)
    .by(Expand, two_sums);
static DISTRIBUTE: Rule = expansion("distribute", "multiply out the brackets")
    .says("multiply each term of {1} by {0}")
    .how("write down each product", WORK_OUT)
    .back(&OUT_AGAIN)
    .on_whole_terms()
    .by(Expand, distribute);

#[rustfmt::skip]
pub(super) static RULES: &[&Rule] = &[
    &CONJUGATES,
    &BINOMIAL_SQUARE,
    &BINOMIAL_POWER,
    &TWO_SUMS,
    &DISTRIBUTE,
    &Rule::new("minus-brackets", "remove brackets after a minus").says("a minus before the brackets changes the sign of each term of {0}")
        .back(&MINUS).by(Expand, minus_brackets).at(Places::EXPANDED),
    &TWO_SUMS.by(Rationalise, surds).at(Places::FACTORED),
];

/// The two terms of a sum: the first, whether the second is subtracted, and its size.
fn binomial(sum: Expr<'_>) -> Option<(Expr<'_>, bool, Expr<'_>)> {
    let (first, second) = pair(sum, Head::Add)?;
    let (is_difference, size) = unsigned(second);
    Some((first, is_difference, size))
}

fn conjugates<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let all = operands_of(node, Head::Mul)?;
    let with_later = |place: usize| {
        let (p, q) = pair(all[place], Head::Add)?;
        [(p, q), (q, p)].into_iter().find_map(|(same, other)| {
            let conjugate = d.add([same, d.opposite(other)]);
            let partner =
                (place + 1..all.len()).find(|&later| d.are_alike(all[later], conjugate))?;
            let squares = d.sub(d.raised(unsigned(same).1, 2), d.raised(unsigned(other).1, 2));
            let result = d.mul(merged(all, &[place, partner], squares));
            Some(Move::to(result).with(d.mul([all[place], all[partner]])))
        })
    };
    (0..all.len()).find_map(with_later)
}

fn square<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (sum, 2) = counted(node) else { return None };
    let terms = operands_of(sum, Head::Add).filter(|terms| terms.len() <= 8)?;
    let squares = terms.iter().map(|&term| d.raised(unsigned(term).1, 2));
    let twice = |(i, j): (usize, usize)| {
        let [(s, a), (t, b)] = [terms[i], terms[j]].map(unsigned);
        d.signed(s != t, d.mul([d.int(2), a, b]))
    };
    let pairs = (0..terms.len()).flat_map(|i| (i + 1..terms.len()).map(move |j| (i, j)));
    let mut all: Vec<_> = squares.chain(pairs.map(twice)).collect();
    if terms.len() == 2 {
        all.swap(1, 2);
        return Some(Move::to(d.add(all)).with(sum));
    }
    Some(
        Move::to(d.add(all))
            .with(sum)
            .saying("square {0}: the square of each term, and twice the product of each pair"),
    )
}

fn binomial_power<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (sum, n) = pair(node, Head::Pow)?;
    let n = integer(n).filter(|n| (3..=20).contains(n))?;
    let Some((a, is_difference, b)) = binomial(sum) else {
        let count = operands_of(sum, Head::Add).filter(|_| n <= 4)?.len();
        require(count <= 4)?;
        let square = d.worked_out(apply(d, &BINOMIAL_SQUARE, d.raised(sum, 2))?.expr);
        let result = Move::to(d.mul([square, d.raised(sum, n - 2)])).with(sum);
        return Some(result.saying("write {a} with the square of {0} multiplied out"));
    };
    let coefficients: Vec<_> =
        (0..=n).map(|k| d.int((0..k).fold(1, |c, j| c * (n - j) / (j + 1)))).collect();
    let term = |(k, &coefficient): (i64, &Expr<'a>)| {
        let factors = [coefficient, d.raised(a, n - k), d.raised(b, k)];
        d.signed(is_difference && k % 2 == 1, d.product(factors))
    };
    Some(Move::to(d.add((0..).zip(&coefficients).map(term))).with(coefficients))
}

/// The product of two terms, with its sign in front.
fn product<'a>(d: &Desk<'_, 'a>, a: Expr<'a>, b: Expr<'a>) -> Expr<'a> {
    let [(s, a), (t, b)] = [a, b].map(unsigned);
    d.signed(s != t, d.mul([a, b]))
}

/// Whether the route makes for an answer that has this sum as a factor.
fn is_kept<'a>(d: &Desk<'_, 'a>, sum: Expr<'a>) -> bool {
    let factors = Some(Term::of(d.goal).above).filter(|factors| factors.len() > 1);
    d.allows(Ways::SHORTCUTS)
        && factors.into_iter().flatten().any(|factor| d.are_alike(factor, sum))
}

fn two_sums<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let all = operands_of(node, Head::Mul)?;
    let mut sums = (0..all.len()).filter(|&place| all[place].is(Head::Add));
    let places = [sums.next()?, sums.next()?];
    let [first, second] = places.map(|place| all[place]);
    require(!is_kept(d, first) && !is_kept(d, second))?;
    require(first.args().len() * second.args().len() <= MOST_TERMS)?;
    let products =
        first.args().iter().flat_map(|&a| second.args().iter().map(move |&b| product(d, a, b)));
    Some(Move::to(d.mul(merged(all, &places, d.add(products)))).with(first).with(second))
}

/// A term with one sum among its factors, and perhaps a minus.
fn distribute<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let mut term = Term::of(node);
    if !term.below.is_empty() {
        let (above, below) = pair(unsigned(node).1, Head::Div)?;
        let step = apply(d, &DISTRIBUTE, above)?;
        return Some(Move::Step(step.within(&|new| d.signed(term.is_negative, d.div(new, below)))));
    }
    require(term.above.len() > 1)?;
    let sum = term.above.remove(term.above.iter().position(|factor| factor.is(Head::Add))?);
    require(!term.above.iter().any(|factor| factor.is(Head::Add)))?;
    let by = Some(d.term(&term)).filter(|_| !is_kept(d, sum))?;
    Some(Move::to(d.add(sum.args().iter().map(|&term| product(d, by, term)))).with(by).with(sum))
}

fn minus_brackets<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let sum = node.operand_of(Head::Neg).filter(|sum| sum.is(Head::Add))?;
    Some(Move::to(d.negated(sum)).with(sum))
}

/// Numbers with roots are multiplied out even where other sums stay factored.
fn surds<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    require(is_surd(node))?;
    let rules = [&CONJUGATES, &BINOMIAL_SQUARE, &BINOMIAL_POWER, &TWO_SUMS];
    let step: Step<'a> = rules.into_iter().find_map(|rule| apply(d, rule, node))?;
    Some(Move::Step(step))
}
