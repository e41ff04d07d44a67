//! The laws of logarithms.

use simplify_expr::{Expr, Head, Signs, require};
use simplify_number::{Rational, Sorting, primes};

use super::exponents::{SPLIT_EXPONENT, by_primes};
use crate::applying::apply;
use crate::desk::Desk;
use crate::plans::Ways;
use crate::rule::{Rule, Stage::*};
use crate::step::{Chain, Move, Step};
use crate::view::{
    Scaled, Term, as_root, counted, grouped, integer, merged, operands_of, pair, terms, unsigned,
    value,
};

const VALUE: Rule = Rule::new("log-value", "read off logarithms");
const POWER: Rule = Rule::new("log-of-power", "bring exponents in front of logarithms")
    .says("the exponent in {a} becomes a factor");
const INTO: Rule = Rule::new("factor-into-log", "move factors into logarithms")
    .says("the factor of {a} becomes an exponent");
const SPLIT: Rule = Rule::new("log-of-product", "split the logarithm of a product or a quotient")
    .says("split {a}: a product gives a sum of logarithms, and a quotient a difference");
const JOIN: Rule = Rule::new("sum-of-logs", "make one logarithm of several").says(
    "join {a}: a sum of logarithms is that of the product, and a difference that of the quotient",
);
const CHANGE: Rule = Rule::new("change-of-base", "change the base of logarithms");
static AS_PRIMES: Rule =
    Rule::new("prime-base", "write a base by its prime factors").says("{0} is {1}");
static UNDONE: Rule = Rule::new("power-of-log", "a power undoes a logarithm")
    .says("the power undoes the logarithm: {a} is {b}")
    .by(Notice, power_of_log);
static MOVED_IN: Rule = INTO;
static MOVED_OUT: Rule = POWER;
static TAKEN_APART: Rule = SPLIT;

#[rustfmt::skip]
pub(super) static RULES: &[&Rule] = &[
    &VALUE.says("the logarithm undoes the power: {a} is {b}").by(Notice, of_own_power),
    &UNDONE,
    &VALUE.says("{a} is {b}, since {0} is {1}").by(Laws, of_number),
    &INTO.back(&POWER).by(Detours, into_log).only(Ways::JOIN),
    &JOIN.back(&SPLIT).by(Detours, join).only(Ways::JOIN),
    &CHANGE.says("change the base: {a} is {b}").back(&CHANGE.says("{a} is a logarithm to another base")).by(Detours, to_natural).only(Ways::NATURAL),
    &POWER.back(&INTO).by(Detours, of_power).only(Ways::SPLIT),
    &SPLIT.back(&JOIN).by(Detours, split).only(Ways::SPLIT),
    &SPLIT.says("write {0} as {1}, and take its logarithm apart").back(&JOIN.says("make one logarithm of {a}")).by(Detours, of_whole_number).only(Ways::SPLIT),
];

/// The same logarithm of something else.
fn of_other<'a>(d: &Desk<'_, 'a>, log: Expr<'a>, of: Expr<'a>) -> Expr<'a> {
    d.with_args(log, &merged(log.args(), &[0], of))
}

fn of_own_power<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (of, base) = d.as_logarithm(node).filter(|_| !d.goal.is_no_value())?;
    if of.is_one() {
        return Some(Move::to(d.int(0)).saying("the logarithm of one is zero"));
    }
    if d.are_alike(of, base) {
        return Some(Move::to(d.int(1)).saying("the logarithm of the base itself is one"));
    }
    let (own, exponent) = pair(of, Head::Pow)?;
    let is_plain = d.is_real() || d.is(base, Signs::POSITIVE) && d.is_real_valued(exponent);
    (d.are_alike(own, base) && is_plain).then(|| Move::to(exponent))
}

/// `b^log(u, b) = u`, and `b^(k*log(u, b)) = u^k`.
fn power_of_log<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (base, exponent) = pair(node, Head::Pow).filter(|_| !d.goal.is_no_value())?;
    let own_log =
        |factor: &Expr<'a>| d.as_logarithm(*factor).is_some_and(|(_, own)| d.are_alike(own, base));
    let has_log = |term: Expr<'a>| Term::of(term).above.iter().any(own_log);
    require((d.is_real() || base.is(Head::E)) && terms(exponent).into_iter().any(has_log))?;
    if exponent.is(Head::Add) {
        let undone = |term| {
            let power = d.pow(base, term);
            apply(d, &UNDONE, power).map_or(power, |step| step.expr)
        };
        let [powers, result] = [&|term| d.pow(base, term), &undone as &dyn Fn(_) -> _]
            .map(|image| d.mul(terms(exponent).into_iter().map(image)));
        let chain = Chain::from(node)
            .then(&SPLIT_EXPONENT, powers, |step| {
                step.saying("a sum in the exponent is a product of powers")
            })
            .then(&UNDONE, result, |step| step.saying("the power undoes the logarithm"));
        return Some(
            chain.into_move()?.saying("split {a}, so that the power undoes the logarithm"),
        );
    }
    let mut rest = Term::of(exponent);
    let log = rest.above.remove(rest.above.iter().position(own_log)?);
    let (of, times) = (log.arg(0), d.term(&rest));
    if times.is_one() {
        return Some(Move::to(of));
    }
    let power = d.pow(of, times);
    let mut chain = Chain::from(node);
    if d.is_real() || d.is(of, Signs::POSITIVE) && d.is_real_valued(times) {
        chain.push(
            Step::new(&MOVED_IN, exponent, of_other(d, log, power)).within(&|new| d.pow(base, new)),
        );
    }
    chain.then(&UNDONE, power, |step| step).into_move()
}

/// The exponent that takes one positive rational to another, if there is one.
fn exponent_between(d: &Desk<'_, '_>, base: &Rational, of: &Rational) -> Option<Rational> {
    let exponents = |n: &Rational| {
        let signed = |part, sign: i64| {
            primes::split(&part, d.fuel())
                .into_iter()
                .map(move |(prime, count)| (prime, sign * i64::from(count)))
        };
        let mut all: Vec<_> = signed(n.numerator(), 1).chain(signed(n.denominator(), -1)).collect();
        all.order();
        all
    };
    require(base.is_positive() && of.is_positive())?;
    let (own, other) = (exponents(base), exponents(of));
    let ratio = Rational::ratio(other.first()?.1, own.first()?.1);
    let is_multiple = |(own, other): (&(_, i64), &(_, i64))| {
        own.0 == other.0 && Rational::ratio(other.1, own.1) == ratio
    };
    (own.len() == other.len() && own.iter().zip(&other).all(is_multiple)).then_some(ratio)
}

fn of_number<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (of, base) = d.as_logarithm(node)?;
    let exponent = d.fraction(&exponent_between(d, &value(base)?, &value(of)?)?);
    Some(Move::to(exponent).with(d.pow(base, exponent)).with(of))
}

/// For each term that is a multiple of a logarithm of something positive, that multiple.
fn multiples<'a>(d: &Desk<'_, 'a>, terms: &[Expr<'a>]) -> Option<(Vec<usize>, Vec<Scaled<'a>>)> {
    let all: Vec<_> = terms.iter().map(|&term| Scaled::of(term)).collect();
    let base = |term: &Scaled<'a>| {
        let (of, base) = d.as_logarithm(term.only_factor()?)?;
        (d.is_real() || d.is(of, Signs::POSITIVE)).then(|| d.shape(base))
    };
    let places = grouped(all.iter().map(base)).into_iter().find(|places| places.len() > 1)?;
    Some((places, all))
}

fn into_log<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let terms = operands_of(node, Head::Add)?;
    let (places, all) = multiples(d, terms)?;
    let place = places.into_iter().find(|&place| !all[place].coefficient.abs().is_one())?;
    let (times, log) = (&all[place].coefficient, all[place].only_factor()?);
    let power = match times.abs().to_small()? {
        (1, index @ 2..=9) => d.root(log.arg(0), index),
        _ => d.raised(log.arg(0), times.abs()),
    };
    let step = Step::new(&MOVED_IN, unsigned(terms[place]).1, of_other(d, log, power));
    let whole = |new| d.add(merged(terms, &[place], d.signed(times.is_negative(), new)));
    Some(Move::Step(step.within(&whole)))
}

fn join<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let terms = operands_of(node, Head::Add)?;
    let (places, all) = multiples(d, terms)?;
    let mut inside = Term::default();
    for &place in &places {
        require(all[place].coefficient.abs().is_one())?;
        inside.side(all[place].coefficient.is_positive()).push(all[place].only_factor()?.arg(0));
    }
    let says = match (inside.above.len(), inside.below.len()) {
        (_, 0) => "a sum of logarithms is the logarithm of the product",
        (1, 1) => "a difference of logarithms is the logarithm of the quotient",
        _ => JOIN.says,
    };
    let log = of_other(d, all[places[0]].only_factor()?, d.term(&inside));
    Some(Move::to(d.add(merged(terms, &places, log))).saying(says))
}

fn to_natural<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (of, base) = d.as_logarithm(node).filter(|(_, base)| !base.is(Head::E))?;
    Some(Move::to(d.formula("ln(a)/ln(b)", &[of, base])))
}

fn of_power<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (of, _) = d.as_logarithm(node)?;
    if let Some((under, index)) =
        as_root(of).filter(|(under, _)| d.is_real() || d.is(*under, Signs::POSITIVE))
    {
        let result = Move::to(d.div(of_other(d, node, under), d.int(index)));
        return Some(
            result
                .saying("the root in {a} is a power with the exponent {0}")
                .with(d.fraction(&Rational::ratio(1, index))),
        );
    }
    let (base, exponent) = pair(of, Head::Pow).filter(|(_, n)| d.is_real_valued(*n))?;
    let is_even = integer(exponent).is_some_and(|n| n % 2 == 0) && d.is_real_valued(base);
    let is_odd = integer(exponent).is_some_and(|n| n % 2 != 0) && d.is_real();
    let base = if is_odd || d.is(base, Signs::POSITIVE) {
        base
    } else {
        is_even.then(|| d.call_of(Head::Abs, base))?
    };
    Some(Move::to(d.mul([exponent, of_other(d, node, base)])))
}

fn split<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (of, _) =
        d.as_logarithm(node).filter(|(of, _)| matches!(of.head(), Head::Mul | Head::Div))?;
    let term = Term::of(of);
    // The last factor is positive if the others and the product are.
    let doubtful = term.factors().filter(|&factor| !d.is(factor, Signs::POSITIVE)).count();
    require(doubtful <= usize::from(d.is_real()))?;
    let logs = |side: &[Expr<'a>], is_below| {
        Vec::from_iter(side.iter().map(|&u| d.signed(is_below, of_other(d, node, u))))
    };
    let result = Move::to(d.add([logs(&term.above, false), logs(&term.below, true)].concat()));
    Some(match (term.above.len(), term.below.len()) {
        (_, 0) => result.saying("the logarithm of a product is the sum of the logarithms"),
        (0, 1) => result.saying("the logarithm of a reciprocal has the other sign"),
        (1, 1) => result.saying("the logarithm of a quotient is the difference of the logarithms"),
        _ => result,
    })
}

fn of_whole_number<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (of, _) = d.as_logarithm(node)?;
    let primes = by_primes(d, of)?;
    let logs = |image: &dyn Fn(Expr<'a>) -> Expr<'a>| {
        d.add(primes.operands(Head::Mul).iter().map(|&u| image(u)))
    };
    let multiple = |power| {
        let (prime, count) = counted(power);
        d.product([d.int(count), of_other(d, node, prime)])
    };
    let chain = Chain::from(node)
        .then(&AS_PRIMES, of_other(d, node, primes), |step| step.with(of).with(primes))
        .then(&TAKEN_APART, logs(&|power| of_other(d, node, power)), |step| step)
        .then(&MOVED_OUT, logs(&multiple), |step| step.saying("an exponent becomes a factor"));
    Some(chain.into_move()?.with(of).with(primes))
}
