//! Adding fractions, and splitting one.

use simplify_expr::{Expr, Head, Kinds, require};
use simplify_number::Rational;

use super::factoring::{factor, minus_taken_out, with_factor};
use super::fractions::EXTEND_BY;
use super::numbers::ARITHMETIC;
use crate::desk::Desk;
use crate::ring::Ring;
use crate::rule::{Places, Rule, Stage::*, Weight::*};
use crate::step::{Chain, Move, Step};
use crate::view::{
    Scaled, Term, counted, merged, numeral, operands_of, pair, terms, unsigned, value,
};

const MOST_ADDED: usize = 64;

const ADD: Rule = Rule::new("common-denominator", "write over a common denominator")
    .says("write {a} over the common denominator {0}")
    .back(&SPLIT);
static JOIN: Rule = Rule::new("add-fractions", "add fractions with one denominator")
    .says("the denominators are the same, so put the numerators together over {0}")
    .back(&SPLIT);
const SPLITTING: Rule = Rule::new("split-fraction", "divide each term of the numerator")
    .says("divide each term of the numerator by {0}");
static SPLIT: Rule = SPLITTING.says("split {a} into a fraction for each term, and reduce those");

#[rustfmt::skip]
pub(super) static RULES: &[&Rule] = &[
    &ADD.by(Arithmetic, add_numbers).weighs(Routine),
    &Rule::new("factor", "factor").by(AddFractions, factor_denominator),
    &ADD.by(AddFractions, add_where_needed).at(Places::FREE),
    &ADD.by(AddFractions, add).at(Places::FREE.complement()),
    &SPLITTING.how("each term keeps the denominator", "reduce each fraction").back(&ADD).by(Standardise, split).at(Places::FREE),
    &SPLITTING.how("each term keeps the denominator", "reduce each fraction").by(Cancel, split_exactly),
    &JOIN,
];

fn add_numbers<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    require(operands_of(node, Head::Add)?.iter().all(|&term| value(term).is_some()))?;
    require(!node.has(Kinds::FLOAT))?;
    add(d, node)
}

/// On its own, `x/2 + 1/3` is finished.
fn add_where_needed<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let is_awkward = |&term: &Expr<'a>| {
        let Term { above, below, .. } = Term::of(term);
        below.iter().any(|&u| numeral(u).is_none() && !counted(u).0.is(Head::Unit))
            || !below.is_empty() && above.iter().any(|&u| counted(u).0.is(Head::Add))
    };
    require(operands_of(node, Head::Add)?.iter().any(is_awkward))?;
    add(d, node)
}

/// A denominator as a whole number and counted factors.
fn denominator<'a>(d: &Desk<'_, 'a>, term: &Term<'a>) -> Option<(Rational, Vec<(Expr<'a>, i64)>)> {
    let Scaled { coefficient, rest, .. } = Scaled::of(d.product(term.below.clone()));
    require(coefficient.is_integer() && coefficient.is_positive() && rest.below.is_empty())?;
    Some((coefficient, d.counts(&rest.above)))
}

fn add<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let all: Vec<_> = operands_of(node, Head::Add)?.iter().map(|&term| Term::of(term)).collect();
    require(all.len() <= MOST_ADDED && all.iter().any(|term| !term.below.is_empty()))?;
    let owns: Vec<_> = all.iter().map(|term| denominator(d, term)).collect::<Option<_>>()?;
    let (mut least, mut counts) = (Rational::ONE, Vec::<(Expr<'a>, i64)>::new());
    for (number, own) in &owns {
        least = &least * number / least.gcd(number);
        for &(base, count) in own {
            match counts.iter_mut().find(|(known, _)| d.are_alike(*known, base)) {
                Some((_, most)) => *most = count.max(*most),
                None => counts.push((base, count)),
            }
        }
    }
    let written = |number: &Rational, counts: &[(Expr<'a>, i64)]| {
        d.product([d.fraction(number)].into_iter().chain(d.ordered(d.powers(counts))))
    };
    let common = written(&least, &counts);

    let (mut chain, mut parts, mut numerators) = (Chain::from(node), terms(node), Vec::new());
    for (place, (term, (number, own))) in all.iter().zip(&owns).enumerate() {
        let has =
            |base| own.iter().find(|(known, _)| d.are_alike(*known, base)).map_or(0, |own| own.1);
        let missing: Vec<_> = counts.iter().map(|&(base, most)| (base, most - has(base))).collect();
        let by = written(&(&least / number), &missing);
        let factors = term.above.iter().chain(by.operands(Head::Mul)).copied().collect();
        let numerator = d.routinely(d.product(d.ordered(factors)));
        numerators.push(d.signed(term.is_negative, numerator));
        let (old, new) = (unsigned(parts[place]).1, d.div(numerator, common));
        if !by.is_one() {
            parts[place] = d.signed(term.is_negative, new);
            let step =
                Step { expr: d.add(parts.clone()), ..Step::new(EXTEND_BY, old, new) }.with(by);
            chain.push(if term.below.is_empty() {
                step.saying("write {a} as a fraction over {0}")
            } else {
                step
            });
        }
    }
    let is_extended = !chain.steps.is_empty();
    let sum = d.div(d.add(numerators), common);
    chain = chain.then(&JOIN, sum, |step| step.with(common));
    if !is_extended {
        return chain.steps.pop().map(Move::Step);
    }
    if node.args().iter().all(|&term| value(term).is_some()) {
        let total = d.div(d.routinely(sum.args().first().copied()?), common);
        chain = chain.then(&ARITHMETIC, total, |step| step.saying("work out the numerator"));
    }
    Some(chain.into_move()?.with(common))
}

/// The common denominator is read off from factored ones.
fn factor_denominator<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let all = operands_of(node, Head::Add)?;
    let belows: Vec<_> = all.iter().map(|&term| d.shape(d.product(Term::of(term).below))).collect();
    let mut fractions = belows.iter().filter(|below| !below.is_one());
    let first = fractions.next()?;
    require(fractions.any(|below| below != first))?;
    let sums_of =
        |term| Term::of(term).below.into_iter().map(|u| counted(u).0).filter(|u| u.is(Head::Add));
    let is_below = |sum| all.iter().any(|&term| sums_of(term).any(|other| d.are_alike(other, sum)));
    all.iter().enumerate().find_map(|(place, &term)| {
        sums_of(term).find_map(|sum| {
            let step = factor(&Ring::of(d, &[sum], false)?, sum)
                .or_else(|| minus_taken_out(d, sum).filter(|_| is_below(d.negated(sum))))?;
            let whole = |new| d.add(merged(all, &[place], with_factor(d, term, sum, new)));
            Some(Move::Step(step.within(&whole)))
        })
    })
}

fn split<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (above, below) = pair(node, Head::Div).filter(|(_, below)| below.is_integer())?;
    let fractions = operands_of(above, Head::Add)?.iter().map(|&term| d.div(term, below));
    Some(Move::to(d.add(fractions)).with(below))
}

/// `(6*x + 4)/2`: the denominator is a number that goes into each term.
fn split_exactly<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (above, below) = pair(node, Head::Div)?;
    let divisor = numeral(below).filter(|divisor| !divisor.is_zero())?;
    let is_multiple = |&term: &Expr<'a>| (Scaled::of(term).coefficient / &divisor).is_integer();
    require(operands_of(above, Head::Add)?.iter().all(is_multiple))?;
    split(d, node)
}
