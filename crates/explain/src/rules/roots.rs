//! The laws of roots.

use simplify_expr::{Expr, Head, Signs, require};
use simplify_number::{Integer, Rational, primes};

use crate::desk::Desk;
use crate::plans::Ways;
use crate::ring::Ring;
use crate::rule::{Rule, Stage::*, Tidies, Weight::*};
use crate::step::{Chain, Move};
use crate::view::{
    MOST_BITS, Scaled, Term, as_root, counted, factors, grouped, merged, numeral, operands_of,
    pair, picked, unsigned, value,
};

const JOIN: Rule = Rule::new("product-of-roots", "multiply roots");
const PERFECT: Rule = Rule::new("root-of-power", "take the root of a perfect power");
const POWER: Rule = Rule::new("power-of-root", "raise a root to a power").weighs(Routine);
static SPLIT: Rule = Rule::new("root-of-product", "take the root of each factor")
    .says("the root of a product is the product of the roots");
static FIND: Rule =
    Rule::new("find-powers", "find the perfect powers under a root").says("{0} is a perfect {1}");
static UNDER: Rule =
    Rule::new("into-root", "bring a factor under the root").says("write {a} as one root");
static OF_POWER: Rule = PERFECT.says("{a} is {b}");

#[rustfmt::skip]
pub(super) static RULES: &[&Rule] = &[
    &POWER.says("the power undoes the root: {a} is {b}").by(Notice, root_undone),
    &JOIN.says("{0} is {1}").by(Notice, equal_roots).weighs(Routine),
    &JOIN.says("multiply {0} under one root").how("the product of roots is the root of the product", "multiply").tidying(Tidies::Operands).back(&SPLIT).by(Notice, product).weighs(Routine),
    &Rule::new("quotient-of-roots", "divide roots").says("divide {0} by {1} under one root").by(Notice, quotient),
    &PERFECT.says("{a} is {b}, since {0} is {1}").by(Arithmetic, of_number).weighs(Routine),
    &POWER.says("the exponent of {a} may go under the root").by(Laws, power),
    &Rule::new("root-of-negative", "take a minus out of an odd root").says("an odd root keeps the minus sign").by(Laws, of_negative),
    &Rule::new("root-of-root", "join nested roots").says("a root of a root multiplies their indices").by(Laws, nested),
    &Rule::new("take-out-of-root", "take perfect powers out of roots").says("take the {0} {1} out of {a}").back(&UNDER).by(Laws, take_out),
    &Rule::new("root-of-quotient", "take the root of numerator and denominator").says("take the root of the numerator and of the denominator").back(&UNDER).by(Detours, of_quotient),
    &Rule::new("root-index", "change the index of a root").says("{0} is {1}, so the index can be lowered").by(Laws, lower_index),
    &Rule::new("root-index", "change the index of a root").says("write the roots with the common index {0}").by(Detours, common_index),
    &Rule::new("denest", "recognise a square under a root").says("{0} is the square of {b}").by(Detours, denest),
    &SPLIT, &FIND, &UNDER,
];

/// Whether a root of this index of a product is that of each of these factors, all having roots.
fn is_multiplicative<'a>(d: &Desk<'_, 'a>, factors: &[Expr<'a>]) -> bool {
    d.is_real() || factors.iter().all(|&factor| d.is(factor, Signs::NONNEGATIVE))
}

fn root_undone<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (root, count) = counted(node);
    let (under, index) = as_root(root).filter(|_| !d.goal.is_no_value())?;
    (count % index == 0).then(|| Move::to(d.raised(under, count / index)))
}

fn equal_roots<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let all = operands_of(node, Head::Mul).filter(|_| !d.goal.is_no_value())?;
    let key =
        |&factor: &Expr<'a>| as_root(factor).filter(|root| root.1 == 2).map(|_| d.shape(factor));
    let places = grouped(all.iter().map(key)).into_iter().find(|places| places.len() > 1)?;
    let (two, under) = (picked(all, &places[..2]), all[places[0]].arg(0));
    Some(Move::to(d.mul(merged(all, &places[..2], under))).with(d.mul(two)).with(under))
}

fn product<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let all = operands_of(node, Head::Mul).filter(|_| !d.goal.is_no_value())?;
    let key = |&factor: &Expr<'a>| {
        as_root(factor).filter(|root| is_multiplicative(d, &[root.0])).map(|root| root.1)
    };
    let places = grouped(all.iter().map(key)).into_iter().find(|places| places.len() > 1)?;
    let roots = picked(all, &places);
    let root = d.root(d.mul(roots.iter().map(|root| root.arg(0))), as_root(roots[0])?.1);
    Some(Move::to(d.mul(merged(all, &places, root))).with(roots))
}

/// Only where the division leaves no fraction.
fn quotient<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let mut term = Term::of_fraction(node).filter(|_| !d.goal.is_no_value())?;
    let divides = |upper: Expr<'a>, lower: Expr<'a>| {
        let ((a, index), (b, other)) = (as_root(upper)?, as_root(lower)?);
        require(index == other && !d.are_alike(a, b) && is_multiplicative(d, &[a, b]))?;
        let ring = Ring::of(d, &[a, b], false)?;
        let [p, q] = [ring.poly(a)?, ring.poly(b)?];
        let is_cancelling =
            a.is_constant() && ring.gcd(&p, &q).is_some_and(|common| !common.is_one());
        require(is_cancelling || ring.quotient(&p, &q).is_some())?;
        Some(d.root(d.div(a, b), index))
    };
    let mut pairs = (0..term.above.len()).flat_map(|i| (0..term.below.len()).map(move |j| (i, j)));
    let (i, j, root) =
        pairs.find_map(|(i, j)| Some((i, j, divides(term.above[i], term.below[j])?)))?;
    let (upper, lower) = (std::mem::replace(&mut term.above[i], root), term.below.remove(j));
    Some(Move::to(d.term(&term)).with(upper).with(lower))
}

fn of_number<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (under, index) = as_root(node)?;
    let number =
        value(under).filter(|n| !n.is_negative() || index % 2 == 1 && d.cx.meaning().is_real)?;
    let [p, q] =
        [number.numerator().abs(), number.denominator()].map(|n| n.exact_root(index as u32));
    let size = d.literal(&Rational::new(p?, q?), unsigned(under).1.is(Head::Float));
    let root = d.signed(number.is_negative(), size);
    Some(Move::to(root).with(d.raised(root, index)).with(under))
}

/// `sqrt(a)^3 = a*sqrt(a)`, and `cbrt(a)^2 = cbrt(a^2)`.
fn power<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (root, count) = Some(counted(node)).filter(|(_, count)| *count > 1)?;
    let (under, index) = as_root(root)?;
    if count > index {
        let result =
            Move::to(d.product([d.raised(under, count / index), d.raised(root, count % index)]));
        return Some(result.saying("use that {0} is {1}").with(d.raised(root, index)).with(under));
    }
    is_multiplicative(d, &[under]).then(|| Move::to(d.root(d.raised(under, count), index)))
}

fn of_negative<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (under, index) = as_root(node).filter(|(_, index)| index % 2 == 1 && d.is_real())?;
    Some(Move::to(d.neg(d.root(under.operand_of(Head::Neg)?, index))))
}

fn nested<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (inner, m) = as_root(node)?;
    let (under, n) =
        as_root(inner).filter(|(under, n)| m * n < 100 && is_multiplicative(d, &[*under]))?;
    Some(Move::to(d.root(under, m * n)))
}

/// A whole number as `out^index * rest`, with as much outside as can be.
pub(super) fn parted(d: &Desk<'_, '_>, n: &Integer, index: i64) -> [Integer; 2] {
    let (index, mut parts) = (index as u32, [Integer::ONE, Integer::ONE]);
    for (prime, count) in primes::split(n, d.fuel()) {
        parts = [&parts[0] * &prime.pow(count / index), &parts[1] * &prime.pow(count % index)];
    }
    parts
}

fn take_out<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (under, index) = as_root(node).filter(|(under, _)| !under.is_zero())?;
    let (is_negative, size) = unsigned(under);
    let is_odd = index % 2 == 1 && d.is_real();
    let (mut perfect, mut outside, mut rest) = (Vec::new(), Vec::new(), Vec::new());
    let mut may_vanish = false;
    for factor in factors(size) {
        let (base, count) = counted(factor);
        let is_plain = is_odd || d.is(base, Signs::NONNEGATIVE);
        let is_even_power = index % 2 == 0 && d.is_real_valued(base);
        if let Some(n) = numeral(factor).and_then(|n| n.to_integer()).filter(|n| !n.is_zero()) {
            let [out, left] = parted(d, &n, index);
            perfect.push(d.whole(out.pow(index as u32)));
            outside.push(d.whole(out));
            rest.push(d.whole(left));
        } else if count >= index && (is_plain || is_even_power) {
            let times = count / index;
            let base_outside =
                if is_plain || times % 2 == 0 { base } else { d.call_of(Head::Abs, base) };
            may_vanish |= !is_odd && !d.is(base, Signs::NONZERO);
            perfect.push(d.raised(base, times * index));
            outside.push(d.raised(base_outside, times));
            rest.push(d.raised(base, count % index));
        } else if let Some((base, n)) = pair(factor, Head::Pow).filter(|(base, n)| {
            (Scaled::of(*n).coefficient / Rational::from(index)).is_integer()
                && d.is(*base, Signs::POSITIVE)
                && d.is_real_valued(*n)
        }) {
            perfect.push(factor);
            outside.push(d.pow(base, d.times(&Rational::ratio(1, index), n)));
        } else {
            rest.push(factor);
        }
    }
    let [perfect, outside] = [perfect, outside].map(|factors| d.product(factors));
    let rest = d.signed(is_negative, d.product(rest));
    // Where the outside is zero, the rest must still have a root.
    require(
        !perfect.is_one()
            && (!may_vanish || !d.cx.meaning().is_real || d.is(rest, Signs::NONNEGATIVE)),
    )?;
    let kind = ["square", "cube", "fourth power", "fifth power", "sixth power"]
        .get(index as usize - 2)
        .copied()
        .unwrap_or("power");
    let has_bars = outside.mentions_head(Head::Abs) && !under.mentions_head(Head::Abs);
    if rest.is_one() {
        let says = if has_bars {
            "{1} is the {0} of {b}; the bars keep the root from being negative"
        } else {
            "{1} is the {0} of {b}"
        };
        return Some(Move::to(outside).saying(says).with(kind).with(perfect));
    }
    let [first, second] = [perfect, rest].map(|under| d.root(under, index));
    let chain = Chain::from(node)
        .then(&FIND, d.root(d.mul([perfect, rest]), index), |step| step.with(perfect).with(kind))
        .then(&SPLIT, d.mul([first, second]), |step| step)
        .then(&OF_POWER, d.mul([outside, second]), |step| {
            step.saying("{0} is {1}").with(first).with(outside)
        });
    Some(chain.into_move()?.with(kind).with(perfect))
}

fn of_quotient<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (under, index) = as_root(node)?;
    let (above, below) = pair(under, Head::Div)?;
    let has_roots = d.is(below, Signs::POSITIVE)
        || d.is_real() && (index % 2 == 1 || d.is(above, Signs::POSITIVE));
    let upper = if above.is_one() { above } else { d.root(above, index) };
    has_roots.then(|| Move::to(d.div(upper, d.root(below, index))))
}

/// `root(a^2, 4) = sqrt(a)`.
fn lower_index<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (under, index) = as_root(node)?;
    (2..index).rev().filter(|by| index % by == 0).find_map(|by| {
        let root = |&factor: &Expr<'a>| match (numeral(factor), counted(factor)) {
            (Some(n), _) => Some(d.whole(n.to_integer()?.exact_root(by as u32)?)),
            (_, (base, count)) => (count % by == 0 && d.is(base, Signs::NONNEGATIVE))
                .then(|| d.raised(base, count / by)),
        };
        let root = d.product(factors(under).iter().map(root).collect::<Option<Vec<_>>>()?);
        Some(Move::to(d.root(root, index / by)).with(under).with(d.raised(root, by)))
    })
}

fn common_index<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let all = operands_of(node, Head::Mul)?;
    let root = |factor| {
        as_root(factor).filter(|&(under, _)| {
            (under.is_integer() || d.allows(Ways::RADICALS)) && d.is(under, Signs::NONNEGATIVE)
        })
    };
    let indices: Vec<_> = all.iter().filter_map(|&factor| Some(root(factor)?.1)).collect();
    let least = (2..=30).find(|k| indices.iter().all(|index| k % index == 0))?;
    require(indices.iter().any(|&index| index != least))?;
    let image = |&factor: &Expr<'a>| match root(factor) {
        Some((under, index)) => {
            let number =
                numeral(under).and_then(|n| n.checked_pow(&(least / index).into(), MOST_BITS));
            d.root(number.map_or_else(|| d.raised(under, least / index), |n| d.fraction(&n)), least)
        }
        None => factor,
    };
    Some(Move::to(d.mul(all.iter().map(image))).with(d.int(least)))
}

/// `sqrt(p + q + 2*sqrt(p*q)) = sqrt(p) + sqrt(q)`.
fn denest<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let under = node.operand_of(Head::Sqrt)?;
    let (first, second) = pair(under, Head::Add)?;
    let (sum, mixed) = [(first, second), (second, first)]
        .into_iter()
        .find_map(|(a, b)| Some((value(a)?, Scaled::of(b))))?;
    let square = &mixed.coefficient
        * &mixed.coefficient
        * numeral(mixed.only_factor()?.operand_of(Head::Sqrt)?)?;
    let gap = Some(&sum * &sum - square).filter(|gap| gap.is_positive() && sum.is_positive())?;
    let gap = Rational::new(gap.numerator().exact_root(2)?, gap.denominator().exact_root(2)?);
    let [p, q] = [&sum + &gap, &sum - &gap]
        .map(|twice| d.routinely(d.root(d.fraction(&(twice * Rational::HALF)), 2)));
    Some(Move::to(d.add([p, d.signed(mixed.coefficient.is_negative(), q)])).with(under))
}
