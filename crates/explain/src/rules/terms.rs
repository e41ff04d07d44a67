//! Like terms.

use std::cmp::Reverse;

use simplify_expr::{Expr, Head, Kinds, require};
use simplify_number::{Rational, Sorting};

use crate::desk::Desk;
use crate::rule::{Rule, Stage::*, Weight::*};
use crate::step::{Chain, Move, Step};
use crate::view::{Scaled, Term, counted, grouped, numeral, operands_of, picked};

const COMBINE: Rule = Rule::new("combine-like-terms", "combine like terms").weighs(Routine);
static GATHER: Rule = Rule::new("gather-like-terms", "put like terms side by side");
static ONE_KIND: Rule = COMBINE;

#[rustfmt::skip]
pub(super) static RULES: &[&Rule] = &[
    &COMBINE.says("combine the like terms: {0}").by(Arithmetic, combine),
    &GATHER,
];

/// Whether a step makes one term of several.
pub(crate) fn is_adding(step: &Step<'_>) -> bool {
    step.rule.id == COMBINE.id
}

/// What like terms share. Fractions with letters below are added as fractions.
fn kind<'a>(d: &Desk<'_, 'a>, term: Expr<'a>) -> Option<Expr<'a>> {
    let rest = Scaled::of(term).rest;
    let is_unit = |factor: &Expr<'a>| counted(*factor).0.is(Head::Unit);
    let is_unfinished = |factor: &Expr<'a>| matches!(factor.head(), Head::Div | Head::Neg);
    require(rest.below.iter().all(is_unit) && !rest.above.iter().any(is_unfinished))?;
    Some(d.shape(d.term(&rest)))
}

/// The degree in the symbols, if it is a product of their powers.
fn degree(term: Expr<'_>) -> Option<i64> {
    let of_factor = |factor| match counted(factor) {
        (base, count) if base.is(Head::Symbol) => Some(count),
        _ => numeral(factor).map(|_| 0),
    };
    Term::of(term).factors().map(of_factor).sum()
}

fn total<'a>(d: &Desk<'_, 'a>, like: &[Expr<'a>]) -> Expr<'a> {
    let all: Vec<_> = like.iter().map(|&term| Scaled::of(term)).collect();
    let mut total =
        all[0].with(all.iter().fold(Rational::ZERO, |sum, term| sum + &term.coefficient));
    total.is_decimal = all.iter().any(|term| term.is_decimal)
        && all.iter().all(|term| term.is_decimal || term.coefficient.is_integer());
    match d.scaled(&total) {
        zero if zero.is_zero() && like[0].has(Kinds::UNIT) => d.mul([zero, d.term(&total.rest)]),
        total => total,
    }
}

fn combine<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let terms = operands_of(node, Head::Add)?;
    let groups = grouped(terms.iter().map(|&term| kind(d, term)));
    let mut groups: Vec<_> = groups.iter().map(|places| picked(terms, places)).collect();
    require(groups.len() < terms.len() && terms.iter().any(|&term| !Scaled::of(term).is_number()))?;
    let has_several_kinds = groups.iter().filter(|like| like.len() > 1).count() > 1;
    if has_several_kinds && groups.iter().all(|like| degree(like[0]).is_some()) {
        let mut sorted = groups.clone();
        sorted.order_by_key(|like| Reverse(degree(like[0])));
        // `7 - x` is as good as `-x + 7`.
        if groups.len() > 2 || !total(d, &sorted[0]).is(Head::Neg) {
            groups = sorted;
        }
    }
    let mut parts: Vec<_> = groups.iter().map(|like| d.add(like.iter().copied())).collect();
    let mut chain = Chain::from(node).then(&GATHER, d.add(parts.clone()), |step| step);
    let (mut sums, mut last) = (Vec::new(), None);
    for (place, like) in groups.iter().enumerate().filter(|(_, like)| like.len() > 1) {
        let (sum, total) = (parts[place], total(d, like));
        parts[place] = total;
        sums.push(d.equation(sum, total));
        let coefficient = |&term: &Expr<'a>| {
            let scaled = Scaled::of(term);
            d.literal(&scaled.coefficient, scaled.is_decimal)
        };
        let numbers = d.equation(d.add(like.iter().map(coefficient)), coefficient(&total));
        let says = match Scaled::of(like[0]).is_number() {
            true => "add the numbers",
            false if total.is_zero() => "the terms cancel out",
            false => "add the coefficients: {0}",
        };
        let expr = d.add(parts.iter().copied().filter(|part| !part.is_zero()));
        let step = Step { expr, ..Step::new(&ONE_KIND, sum, total) };
        last = Some(step.clone());
        chain.push(step.saying(says).with(numbers));
    }
    match (&sums[..], last) {
        ([_], Some(step)) if Scaled::of(step.before.arg(0)).is_number() => {
            Some(Move::Step(step.saying("add the numbers: {0}").with(sums)))
        }
        ([_], Some(step)) => {
            Some(Move::Step(step.saying("combine the like terms: {0}").with(sums)))
        }
        ([_, _] | [_, _, _], _) if node.size() <= 40 => {
            Some(chain.into_move()?.with(Vec::from_iter(sums.iter().map(|sum| sum.arg(0)))))
        }
        _ => Some(chain.into_move()?.saying(COMBINE.title)),
    }
}
