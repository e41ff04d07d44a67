//! Between roots and powers, and powers taken apart.

use simplify_expr::{Expr, Head, Signs, require};
use simplify_number::{Rational, primes};

use crate::desk::Desk;
use crate::plans::Ways;
use crate::rule::{Rule, Stage::*};
use crate::step::{Move, Step};
use crate::view::{Term, as_root, counted, integer, is_surd, numeral, operands_of, pair, value};

const AS_ROOT: Rule = Rule::new("power-to-root", "write fractional exponents as roots");
const AS_POWER: Rule = Rule::new("root-to-power", "write roots as powers");
static BACK_TO_ROOT: Rule = AS_ROOT.says("write {a} as a root");
pub(super) static TO_POWER: Rule = AS_POWER.says("write {a} as a power").back(&BACK_TO_ROOT);
const TO_ROOT: Rule =
    AS_ROOT.says("the denominator of the exponent names a root: {a} is {b}").back(&TO_POWER);
pub(super) static SPLIT_EXPONENT: Rule =
    Rule::new("split-exponent", "split a power at a sum in its exponent")
        .says("a sum in the exponent is a product of powers: {a} is {b}");
static JOIN_EXPONENTS: Rule = Rule::new("product-of-powers", "multiply powers of one base")
    .says("make one power of {a} by adding the exponents");

#[rustfmt::skip]
pub(super) static RULES: &[&Rule] = &[
    &TO_ROOT.by(Laws, power_of_number),
    &TO_ROOT.by(Detours, power_to_root).only(Ways::RADICALS),
    &TO_POWER.by(Notice, root_to_power).only(Ways::EXPONENTS),
    &TO_POWER.by(Laws, root_among_powers),
    &SPLIT_EXPONENT.back(&JOIN_EXPONENTS).by(Detours, split_exponent).only(Ways::SPLIT),
    &Rule::new("prime-base", "write a base by its prime factors").says("write {0} as {1}").by(Detours, prime_base).only(Ways::SPLIT),
];

fn power_to_root<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (base, exponent) = pair(node, Head::Pow)?;
    let (p, q) = value(exponent)?.to_small().filter(|&(p, q)| p > 0 && (2..100).contains(&q))?;
    Some(Move::to(d.raised(d.root(base, q), p)))
}

fn power_of_number<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    value(pair(node, Head::Pow)?.0)?;
    power_to_root(d, node)
}

pub(super) fn as_power<'a>(d: &Desk<'_, 'a>, root: Expr<'a>) -> Option<Expr<'a>> {
    let (under, index) = as_root(root).filter(|(under, _)| value(*under).is_none())?;
    Some(match pair(under, Head::Pow) {
        Some((base, n)) if integer(n).is_some() && d.is(base, Signs::NONNEGATIVE) => {
            d.pow(base, d.fraction(&Rational::ratio(integer(n)?, index)))
        }
        _ => d.raised(under, Rational::ratio(1, index)),
    })
}

fn root_to_power<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    require(!is_surd(node))?;
    as_power(d, node).map(Move::to)
}

/// A root becomes a power to meet another fractional power of its base.
fn root_among_powers<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    require(matches!(node.head(), Head::Mul | Head::Div) && !d.allows(Ways::RADICALS))?;
    let term = Term::of(node);
    let is_power_of = |base: Expr<'a>, other: Expr<'a>| {
        pair(other, Head::Pow)
            .is_some_and(|(own, n)| integer(n).is_none() && d.are_alike(own, base))
    };
    let has_partner = |&root: &Expr<'a>| {
        as_root(root)
            .is_some_and(|(under, _)| term.factors().any(|u| is_power_of(counted(under).0, u)))
    };
    let root = term.factors().find(has_partner)?;
    let whole = |power| d.replaced(node, &|part| (part == root).then_some(power));
    Some(Move::Step(Step::new(&TO_POWER, root, as_power(d, root)?).within(&whole)))
}

fn split_exponent<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (base, exponent) =
        pair(node, Head::Pow).filter(|(base, _)| d.is(*base, Signs::POSITIVE))?;
    let powers = operands_of(exponent, Head::Add)?.iter();
    Some(Move::to(d.mul(powers.map(|&term| if term.is_one() { base } else { d.pow(base, term) }))))
}

/// A whole number as a product of powers of primes, unless it is prime.
pub(super) fn by_primes<'a>(d: &Desk<'_, 'a>, number: Expr<'a>) -> Option<Expr<'a>> {
    let n = numeral(number)?.to_integer().filter(|n| n.bits() > 1)?;
    let powers = primes::split(&n, d.fuel()).into_iter();
    let product = d.mul(powers.map(|(prime, count)| d.raised(d.whole(prime), i64::from(count))));
    (product != number).then_some(product)
}

fn prime_base<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (base, exponent) = pair(node, Head::Pow).filter(|(_, n)| value(*n).is_none())?;
    let primes = by_primes(d, base)?;
    // Each prime takes the exponent at once, or the product would be multiplied again.
    let powers = primes.operands(Head::Mul).iter().map(|&power| d.pow(power, exponent));
    Some(Move::to(d.mul(powers)).with(base).with(primes))
}
