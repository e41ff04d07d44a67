//! Converting units. Apart from these rules, a unit is a letter like any other.

use simplify_expr::{Expr, Head, Kinds, require};
use simplify_number::Rational;
use simplify_units::{Measure, Unit};

use super::ARITHMETIC;
use crate::desk::Desk;
use crate::rule::{Rule, Stage::*};
use crate::step::{Chain, Move};
use crate::view::{Scaled, Term, counted, pair, value};

const CONVERT: Rule = Rule::new("convert-unit", "convert units").says("use {0}");

#[rustfmt::skip]
pub(super) static RULES: &[&Rule] = &[
    &CONVERT.says("convert the temperature by {0}").by(Setup, temperature).on_anything(),
    &Rule::new("task", "read what is asked for").says("the task is to write {b} in {0}").by(Setup, asked_for),
    &CONVERT.by(Detours, single).on_whole_terms(),
    &CONVERT.by(Finish, compound).on_whole_terms(),
];

pub(crate) fn is_thermometer(node: Expr<'_>) -> bool {
    node.is(Head::Unit) && Measure::of(node).is_thermometer()
}

fn asked_for<'a>(_: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (quantity, unit) = pair(node, Head::Convert)?;
    Some(Move::to(quantity).with(unit))
}

/// The units of a term, and their measure.
fn units_of<'a>(term: Expr<'a>) -> (Term<'a>, Measure) {
    let (mut units, mut measure) =
        (Term { is_negative: false, ..Term::of(term) }, Measure::default());
    for (is_above, sign) in [(true, 1), (false, -1)] {
        units.side(is_above).retain(|&factor| counted(factor).0.is(Head::Unit));
        for (unit, count) in units.side(is_above).iter().map(|&factor| counted(factor)) {
            measure = measure.times(&Measure::of(unit).pow(&(sign * count).into()));
        }
    }
    (units, measure)
}

/// How many of `to` one of `from` is, as a number times a power of `pi`.
fn ratio<'a>(d: &Desk<'_, 'a>, from: &Measure, to: &Measure) -> Option<Scaled<'a>> {
    let size = from.clone().times(&to.pow(&Rational::MINUS_ONE)).size(d, d.cx.meaning());
    let mut ratio = Scaled::of(d.tidy(d.cx.present(d.cx.reduce(size)), false));
    require(ratio.rest.factors().all(|factor| factor.is(Head::Pi)))?;
    // A foot is 0.3048 m, and a minute is 1/60 h.
    ratio.is_decimal = ratio.is_number() && !from.factors().iter().any(|(unit, _)| unit.is_angle());
    Some(ratio)
}

/// Writes `units` as a multiple of `wanted`. The slot is that equation.
fn multiple<'a>(
    d: &Desk<'_, 'a>,
    ratio: Scaled<'a>,
    units: Expr<'a>,
    wanted: &Term<'a>,
) -> (Expr<'a>, Expr<'a>) {
    let mut result = ratio.clone();
    result.rest.above.extend(&wanted.above);
    result.rest.below.extend(&wanted.below);
    let mut multiple = d.scaled(&result);
    let inverse = d.literal(&ratio.coefficient.recip(), true);
    if ratio.is_decimal
        && inverse.is(Head::Float)
        && !d.literal(&ratio.coefficient, true).is(Head::Float)
        && ratio.coefficient < Rational::ONE
    {
        result.rest.below.insert(0, inverse);
        multiple = d.term(&result.rest);
    }
    let one = |units: Expr<'a>| {
        let Term { above, below, .. } = Term::of(units);
        d.over(d.mul([d.int(1)].into_iter().chain(above)), d.product(below))
    };
    let is_bare = Scaled::of(multiple).coefficient.is_one();
    (multiple, d.equation(one(units), if is_bare { one(multiple) } else { multiple }))
}

/// A unit becomes the answer's unit of that dimension, or else the first such that is mentioned.
fn single<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    require(node.has(Kinds::UNIT))?;
    let (units, _) = units_of(node);
    units.factors().map(|factor| counted(factor).0).find_map(|unit| {
        let own = Measure::of(unit);
        let is_akin = |other: &Expr<'a>| {
            other.is(Head::Unit)
                && !is_thermometer(*other)
                && Measure::of(*other).dimension() == own.dimension()
        };
        let wanted = d.goal.subtrees().chain(d.mentioned.subtrees()).find(is_akin)?;
        require(wanted != unit && !d.goal.any(|part| part == unit))?;
        let (multiple, law) =
            multiple(d, ratio(d, &own, &Measure::of(wanted))?, unit, &Term::of(wanted));
        Some(Move::to(d.replaced(node, &|part| (part == unit).then_some(multiple))).with(law))
    })
}

/// The units of a term together become those of the answer.
fn compound<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    require(d.is_scalar(d.goal))?;
    let ((units, own), (wanted, measure)) = (units_of(node), units_of(d.goal));
    let is_plain_angle =
        measure.is_empty() && own.only().is_some_and(Unit::is_angle) && !d.goal.has(Kinds::UNIT);
    let written = d.term(&units);
    require(!own.is_empty() && (own.dimension() == measure.dimension() || is_plain_angle))?;
    require(!d.are_alike(written, d.term(&wanted)))?;
    let (multiple, law) = multiple(d, ratio(d, &own, &measure)?, written, &wanted);
    let mut rest = Term::of(node);
    for side in [&mut rest.above, &mut rest.below] {
        side.retain(|&factor| !counted(factor).0.is(Head::Unit));
    }
    Some(Move::to(d.product([d.term(&rest), multiple])).with(law))
}

/// A reading is counted from absolute zero, scaled, and counted from the other zero.
fn temperature<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (quantity, to) = pair(node, Head::Convert).filter(|_| node.any(is_thermometer))?;
    let mut term = Term::of(quantity);
    let from = term.above.pop().filter(|from| from.is(Head::Unit) && to.is(Head::Unit))?;
    let reading = Some(d.term(&term)).filter(|&reading| value(reading).is_some())?;
    let (own, other) = (Measure::of(from), Measure::of(to));
    let zero = |measure: &Measure| Some(measure.only()?.zero().unwrap_or(Rational::ZERO));
    let scale = ratio(d, &own, &other)?.coefficient;
    let offset = zero(&own)? * &scale - zero(&other)?;
    let formula = |t: Expr<'a>| match d.literal(&offset, true) {
        offset if !offset.mentions_head(Head::Div) => {
            d.add([d.product([t, d.fraction(&scale)]), offset])
        }
        _ => d.mul([d.add([t, d.literal(&(&offset / &scale), true)]), d.fraction(&scale)]),
    };
    let t = d.symbol("t");
    let law = d.equation(d.mul([t, from]), d.mul([formula(t), to]));
    let result = d.literal(&(value(reading)? * &scale + &offset), true);
    let chain = Chain::from(node)
        .then(&CONVERT, d.mul([formula(reading), to]), |step| step.saying("put in the reading"))
        .then(&ARITHMETIC, d.mul([result, to]), |step| step);
    Some(chain.into_move()?.with(law))
}
