//! The laws of powers.

use simplify_expr::{Expr, Head, Signs, require};

use crate::desk::Desk;
use crate::plans::Ways;
use crate::rule::{Rule, Stage::*, Tidies, Weight::*};
use crate::step::{Move, Step};
use crate::view::{
    Scaled, Term, as_root, factors, grouped, integer, merged, numeral, operands_of, pair, picked,
    unsigned, value,
};

pub(super) static SAME_BASE: Rule = Rule::new("product-of-powers", "multiply powers of one base")
    .says("multiply the powers of {0} by adding their exponents")
    .how("add the exponents", "work out the exponents")
    .tidying(Tidies::Operands)
    .back(&super::exponents::SPLIT_EXPONENT)
    .weighs(Routine)
    .by(Notice, product_of_powers);
static EQUAL_FACTORS: Rule = SAME_BASE.weighs(Small);
static SAME_EXPONENT: Rule = Rule::new("same-exponent", "join powers with one exponent")
    .says("the powers in {a} have one exponent, so their bases go together");
static POWER_OF_POWER: Rule = Rule::new("power-of-power", "raise a power to a power")
    .says("raise the power {0} to a power by multiplying the exponents")
    .how("multiply the exponents", "work out the exponent")
    .tidying(Tidies::Operands)
    .weighs(Routine)
    .by(Notice, power_of_power);
static POSITIVE_TO_NEGATIVE: Rule =
    Rule::new("negative-exponent", "write negative exponents as reciprocals")
        .says("write {a} with a negative exponent");

#[rustfmt::skip]
pub(super) static RULES: &[&Rule] = &[
    &Rule::new("zero-exponent", "a power with exponent zero is one").says("{a} is one, as its exponent is zero").by(Notice, zero_exponent).weighs(Routine),
    &SAME_BASE,
    &Rule::new("quotient-of-powers", "divide powers of one base").says("divide the powers of {0} by subtracting their exponents")
        .how("subtract the exponents", "work out the exponents").tidying(Tidies::Operands).by(Notice, quotient_of_powers),
    &POWER_OF_POWER,
    &Rule::new("power-of-product", "raise each factor to the power").says("raise each factor of {0} to the power {1}")
        .how("each factor takes the exponent", "work out each power").back(&SAME_EXPONENT).by(Arithmetic, power_of_product).weighs(Routine),
    &Rule::new("power-of-quotient", "raise numerator and denominator to the power").says("raise the numerator and the denominator of {0} to the power {1}")
        .how("both take the exponent", "work out each power").back(&SAME_EXPONENT).by(Arithmetic, power_of_quotient).weighs(Routine),
    &POSITIVE_TO_NEGATIVE.says("a negative exponent means a reciprocal: {0}").back(&POSITIVE_TO_NEGATIVE).by(Laws, negative_exponent).on_whole_terms(),
    &POSITIVE_TO_NEGATIVE.says("a negative exponent turns the fraction {0} over").by(Arithmetic, turned_over),
    &SAME_EXPONENT,
];

fn base_and_exponent<'a>(d: &Desk<'_, 'a>, factor: Expr<'a>) -> (Expr<'a>, Expr<'a>) {
    pair(factor, Head::Pow).unwrap_or((factor, d.int(1)))
}

/// What two factors must share for their exponents to be added or subtracted.
fn family<'a>(
    d: &Desk<'_, 'a>,
    factor: Expr<'a>,
    all: &[Expr<'a>],
) -> Option<(Expr<'a>, Expr<'a>)> {
    let (base, exponent) = base_and_exponent(d, factor);
    require(as_root(base).is_none() && !base.is(Head::Div) && !base.is_zero() && !base.is_one())?;
    // A bare number is a coefficient, but for beside a power of it with a whole exponent.
    let is_whole_power = |&other: &Expr<'a>| {
        pair(other, Head::Pow)
            .is_some_and(|(own, n)| own == base && integer(n).is_some_and(|n| n.abs() > 2))
    };
    require(numeral(unsigned(factor).1).is_none() || all.iter().any(is_whole_power))?;
    let kind = match d.allows(Ways::SPLIT) {
        true => d.shape(d.term(&Scaled::of(exponent).rest)),
        false => d.int(1),
    };
    Some((d.shape(base), kind))
}

fn zero_exponent<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (_, exponent) = pair(node, Head::Pow).filter(|(base, _)| !base.is_zero())?;
    (exponent.is_zero() && !d.goal.is_no_value()).then(|| Move::to(d.int(1)))
}

fn product_of_powers<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let all = operands_of(node, Head::Mul)?;
    let groups = grouped(all.iter().map(|&factor| family(d, factor, all)));
    require(groups.len() < all.len())?;
    let mut bases = Vec::new();
    let joined = groups.iter().map(|places| match picked(all, places)[..] {
        [only] => only,
        ref powers => {
            let base = base_and_exponent(d, powers[0]).0;
            bases.push(base);
            d.pow(base, d.add(powers.iter().map(|&power| base_and_exponent(d, power).1)))
        }
    });
    let result = d.mul(d.ordered(joined.collect()));
    if groups
        .iter()
        .filter(|places| places.len() > 1)
        .flatten()
        .all(|&place| !all[place].is(Head::Pow))
    {
        let step = Step::new(&EQUAL_FACTORS, node, d.mul(d.ordered(d.powers(&d.counts(all)))));
        return Some(Move::Step(step.saying("write the equal factors {0} as a power").with(bases)));
    }
    Some(Move::to(result).with(bases))
}

fn quotient_of_powers<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let mut term = Term::of_fraction(node)?;
    let all: Vec<_> = term.factors().collect();
    // Each side is first made one power of each base.
    let is_joined =
        |side: &[Expr<'a>]| grouped(side.iter().map(|&u| family(d, u, &all))).len() == side.len();
    require(is_joined(&term.above) && is_joined(&term.below))?;
    // Beside sums, powers are cancelled like any other factors.
    let has_sums = all.iter().any(|&factor| base_and_exponent(d, factor).0.is(Head::Add));
    let mut bases = Vec::new();
    for upper in term.above.clone() {
        let Some(own) = family(d, upper, &all) else { continue };
        let Some(&lower) = term.below.iter().find(|&&lower| family(d, lower, &all) == Some(own))
        else {
            continue;
        };
        let [(base, m), (_, n)] = [upper, lower].map(|power| base_and_exponent(d, power));
        let are_counts = [m, n].iter().all(|&exponent| integer(exponent).is_some_and(|k| k > 0));
        if d.are_alike(m, n)
            || are_counts
                && (has_sums || !matches!(base.head(), Head::Symbol | Head::Number | Head::E))
        {
            continue;
        }
        let stays_below =
            matches!((value(m), value(n)), (Some(m), Some(n)) if n > m && n.is_positive());
        let (kept, dropped, exponent) = match stays_below {
            true => (lower, upper, d.sub(n, m)),
            false => (upper, lower, d.sub(m, n)),
        };
        term.side(stays_below).retain(|&factor| factor != dropped);
        let side = term.side(!stays_below);
        *side =
            merged(side, &[side.iter().position(|&factor| factor == kept)?], d.pow(base, exponent));
        bases.push(base);
    }
    require(!bases.is_empty())?;
    Some(Move::to(d.term(&term)).with(bases))
}

/// Whether a power with this exponent is the same for a negative base as for its size, up to sign.
fn is_blind_to_signs<'a>(d: &Desk<'_, 'a>, exponent: Expr<'a>) -> bool {
    value(exponent).is_some_and(|n| n.is_integer() || d.is_real() && !n.denominator().is_even())
}

/// `(a^m)^n = a^(m*n)`, but for an even root of an even power.
fn power_of_power<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (inner, n) = pair(node, Head::Pow)?;
    let (base, m) = pair(inner, Head::Pow)?;
    let keeps_sign =
        d.is_real() && value(m).is_some_and(|m| !m.numerator().is_even()) && value(n).is_some();
    let is_plain = integer(n).is_some()
        || value(m).is_some() && is_blind_to_signs(d, n)
        || keeps_sign
        || d.is(base, Signs::NONNEGATIVE) && d.is_real_valued(m);
    require(is_plain || d.is_real() && value(m).is_some_and(|m| m.numerator().is_even()))?;
    let base = if is_plain { base } else { d.call_of(Head::Abs, base) };
    let result = Move::to(d.pow(base, d.mul([m, n]))).with(inner);
    Some(if is_plain {
        result
    } else {
        result.saying("{0} is never negative, so multiply the exponents and keep bars")
    })
}

/// Whether a power of a product or quotient of these is that of each.
fn may_distribute<'a>(d: &Desk<'_, 'a>, parts: &[Expr<'a>], exponent: Expr<'a>) -> bool {
    is_blind_to_signs(d, exponent)
        || parts.iter().filter(|&&part| !d.is(part, Signs::POSITIVE)).count() <= 1
        || parts.iter().all(|&part| d.is(part, Signs::NONNEGATIVE))
}

fn power_of_product<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (base, exponent) = pair(node, Head::Pow).filter(|(base, _)| base.is(Head::Mul))?;
    require(may_distribute(d, base.args(), exponent))?;
    let result = d.mul(base.args().iter().map(|&factor| d.pow(factor, exponent)));
    Some(Move::to(result).with(base).with(exponent))
}

fn power_of_quotient<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (base, exponent) = pair(node, Head::Pow).filter(|(_, n)| !n.is(Head::Neg))?;
    // The root of a fraction of numbers is taken at once.
    require(value(base).is_none() || value(exponent).is_none_or(|n| n.is_integer()))?;
    let (above, below) = pair(base, Head::Div)?;
    require(
        is_blind_to_signs(d, exponent) || d.is(below, Signs::POSITIVE) || {
            d.is(above, Signs::POSITIVE) && d.is_real()
        },
    )?;
    Some(Move::to(d.div(d.pow(above, exponent), d.pow(below, exponent))).with(base).with(exponent))
}

/// The power with the other sign on its exponent, if that starts with a minus.
fn reciprocal<'a>(d: &Desk<'_, 'a>, power: Expr<'a>) -> Option<Expr<'a>> {
    let (base, exponent) = pair(power, Head::Pow).filter(|(base, _)| !base.is_zero())?;
    let size = exponent.operand_of(Head::Neg)?;
    require(value(size).is_some_and(|n| n.is_positive()) || d.is(base, Signs::NONZERO))?;
    Some(if size.is_one() { base } else { d.pow(base, size) })
}

fn turned_over<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (base, exponent) = pair(node, Head::Pow)?;
    let (above, below) = pair(base, Head::Div).filter(|_| reciprocal(d, node).is_some())?;
    // A negative number and its reciprocal have the same principal angle, not opposite ones.
    require(d.is_real() || integer(exponent).is_some() || d.is(base, Signs::POSITIVE))?;
    Some(Move::to(d.pow(d.over(below, above), exponent.arg(0))).with(base))
}

/// Moves all such factors of a term across its bar.
fn negative_exponent<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (old, mut laws) = (Term::of(node), Vec::new());
    let mut new = Term { is_negative: old.is_negative, ..Term::default() };
    let mut moved = Term::default();
    for (is_above, side) in [(true, old.above), (false, old.below)] {
        for factor in side {
            match reciprocal(d, factor).filter(|_| !factor.arg(0).is(Head::Div)) {
                Some(power) => {
                    moved.side(!is_above).extend(factors(power));
                    laws.push(d.equation(factor, d.div(d.int(1), power)));
                }
                None => new.side(is_above).push(factor),
            }
        }
    }
    require(!laws.is_empty())?;
    new.above = d.ordered([new.above, moved.above].concat());
    new.below = d.ordered([new.below, moved.below].concat());
    Some(Move::to(d.term(&new)).with(laws))
}
