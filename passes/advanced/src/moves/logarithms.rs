//! Logarithms of products, and sums of logarithms.

use simplify_expr::{Expr, Exprs, Head, Kinds};
use simplify_facts::Signs;
use simplify_number::{Integer, Rational, primes};
use simplify_pass::Context;
use smallvec::SmallVec;

use super::{denest, factored, pairs, replacing};
use crate::search::Search;

/// A power of a number moves into a logarithm only if it stays this short.
const MOST_BITS: u64 = 64;

fn ln<'a>(u: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    cx.unary(Head::Ln, u)
}

/// The logarithm of a positive rational, by those of its primes.
pub(super) fn of_number<'a>(value: &Rational, cx: &Context<'a>) -> Expr<'a> {
    let sides = [(value.numerator(), 1), (value.denominator(), -1)];
    let terms = sides.iter().flat_map(|(part, side)| {
        let term = move |(prime, count): (Integer, u32)| {
            cx.scale(ln(cx.number(prime.into()), cx), (side * i64::from(count)).into())
        };
        primes::split(part, cx.fuel()).into_iter().map(term)
    });
    cx.sum(terms)
}

/// `ln(a^p * b) = p*ln(a) + ln(b)`. A real factor of a positive product gives `ln(abs(a))`.
pub(super) fn split<'a>(search: &Search<'_, 'a>, kernel: Expr<'a>) -> Option<Expr<'a>> {
    let (cx, u) = (search.cx, kernel.arg(0));
    // This one stands for an `asinh`, and any rule would turn it back.
    if simplify_expr::hyperbolic::recognise(cx, kernel).is_some() {
        return None;
    }
    let is_positive = cx.meaning().is_real || cx.is(u, Signs::NONNEGATIVE);
    let whole = factored(search, u);
    let (scale, factors) = match whole.head() {
        Head::Sum => {
            let (content, primitive) = cx.primitive(whole.args());
            (content, Exprs::from_slice(&[primitive]))
        }
        _ => (whole.coefficient().clone(), Exprs::from_slice(whole.factors())),
    };
    if scale.is_zero() {
        return None;
    }
    let is_all_real = is_positive
        && factors.iter().all(|factor| {
            cx.known(factor.base()).is_real() && cx.known(cx.exponent(*factor)).is_real()
        });
    let (mut terms, mut rest) = (Exprs::from_slice(&[of_number(&scale.abs(), cx)]), Exprs::new());
    for factor in factors.iter().copied() {
        let (base, exponent) = (factor.base(), cx.exponent(factor));
        match is_all_real || cx.is(base, Signs::NONNEGATIVE) && cx.known(exponent).is_real() {
            true => terms.push(
                cx.mul(
                    exponent,
                    base.number()
                        .filter(|n| n.is_positive())
                        .map_or_else(|| ln(cx.unary(Head::Abs, base), cx), |n| of_number(n, cx)),
                ),
            ),
            false => rest.push(factor),
        }
    }
    if !is_all_real {
        rest.extend(scale.is_negative().then(|| cx.int(-1)));
        terms.push(ln(cx.product(rest), cx));
    }
    Some(cx.sum(terms)).filter(|&split| split != kernel)
}

/// `ln(3 + 2*sqrt(2)) = 2*ln(1 + sqrt(2))`, beside the logarithm of another surd.
pub(super) fn of_square<'a>(
    search: &Search<'_, 'a>,
    kernel: Expr<'a>,
    kernels: &[Expr<'a>],
) -> Option<Expr<'a>> {
    let cx = search.cx;
    let is_of_surd = |other: &&Expr<'a>| {
        other.is(Head::Ln)
            && other.is_constant()
            && other.arg(0).is(Head::Sum)
            && other.has(Kinds::ROOT)
    };
    kernels
        .iter()
        .filter(is_of_surd)
        .nth(1)
        .filter(|_| is_of_surd(&&kernel) && cx.is(kernel.arg(0), Signs::POSITIVE))?;
    let root =
        denest::root(search, cx.node(Head::Pow, &[kernel.arg(0), cx.number(Rational::HALF)]))?;
    (root.size() <= kernel.arg(0).size()).then(|| cx.scale(ln(root, cx), 2.into()))
}

/// A term as a coefficient, the operand of one logarithm, and the other factors.
struct Logarithm<'a> {
    place: usize,
    scale: &'a Rational,
    operand: Expr<'a>,
    rest: Expr<'a>,
}

fn logarithms<'a>(sum: Expr<'a>, cx: &Context<'a>) -> SmallVec<[Logarithm<'a>; 4]> {
    let mut all = SmallVec::new();
    for (place, term) in sum.args().iter().enumerate() {
        for (position, factor) in
            term.factors().iter().enumerate().filter(|(_, factor)| factor.is(Head::Ln))
        {
            let mut others = Exprs::from_slice(term.factors());
            others.remove(position);
            all.push(Logarithm {
                place,
                scale: term.coefficient(),
                operand: factor.arg(0),
                rest: cx.sorted(Head::Product, &others),
            });
        }
    }
    all
}

fn is_short<'a>(operand: Expr<'a>, n: &Rational) -> bool {
    n.abs().is_one()
        || n.to_i64().is_some_and(|n| {
            n.unsigned_abs().saturating_mul(operand.coefficient().bits()) <= MOST_BITS
        })
}

/// `p*ln(a) + q*ln(b) = g*ln(a^(p/g) * b^(q/g))`, for positive operands; one may be any if `p = g`.
pub(crate) fn merge<'a>(search: &Search<'_, 'a>, sum: Expr<'a>, found: &mut Exprs<'a>) {
    let cx = search.cx;
    let all = logarithms(sum, cx);
    let is_positive =
        |log: &Logarithm<'a>| cx.meaning().is_real || cx.is(log.operand, Signs::NONNEGATIVE);
    let mut merged = |group: &[&Logarithm<'a>], scale: Rational| {
        let exponents: Vec<_> = group.iter().map(|log| log.scale / &scale).collect();
        let mut free = group.iter().zip(&exponents).filter(|(log, _)| !is_positive(log));
        let is_valid = free.next().is_none_or(|(_, n)| n.is_one()) && free.next().is_none();
        if is_valid && group.iter().zip(&exponents).all(|(log, n)| is_short(log.operand, n)) {
            let operand = cx.product(
                group.iter().zip(exponents).map(|(log, n)| cx.pow(log.operand, cx.number(n))),
            );
            let term = cx.product([cx.number(scale), group[0].rest, ln(search.best(operand), cx)]);
            let places: Vec<_> = group.iter().map(|log| log.place).collect();
            found.push(replacing(search, sum, &places, term));
        }
    };
    let mut groups: Vec<Vec<_>> = Vec::new();
    for (first, log) in all
        .iter()
        .enumerate()
        .filter(|(first, log)| !all[..*first].iter().any(|other| other.rest == log.rest))
    {
        let group: Vec<_> = all[first..].iter().filter(|other| other.rest == log.rest).collect();
        groups.extend(
            pairs(if group.len() > 2 && group.len() < 6 { group.len() } else { 0 })
                .map(|pair| pair.map(|k| group[k]).to_vec()),
        );
        groups.insert(0, group);
    }
    for group in groups.iter().filter(|group| group.len() > 1) {
        let scale = group.iter().fold(Rational::ZERO, |gcd, log| gcd.gcd(log.scale));
        merged(
            group,
            if group.iter().all(|log| log.scale.is_negative()) { -&scale } else { scale.clone() },
        );
        if !scale.is_one() && scale.is_integer() {
            merged(group, Rational::ONE);
        }
    }
}

/// `3*ln(2) = ln(8)`, for a short power of a number.
pub(crate) fn absorb_coefficient<'a>(
    search: &Search<'_, 'a>,
    product: Expr<'a>,
) -> Option<Expr<'a>> {
    const MOST_BITS_OF_POWER: u64 = 7;
    let cx = search.cx;
    let n = Some(product.coefficient().abs()).filter(|n| n.is_integer() && !n.is_one())?;
    let place = product
        .args()
        .iter()
        .position(|factor| factor.is(Head::Ln) && factor.arg(0).is(Head::Number))?;
    let power =
        product.arg(place).arg(0).number()?.checked_pow(&n.numerator(), 2 * MOST_BITS_OF_POWER)?;
    (power.bits() <= MOST_BITS_OF_POWER).then(|| {
        replacing(search, product, &[place], cx.scale(ln(cx.number(power), cx), n.recip()))
    })
}
