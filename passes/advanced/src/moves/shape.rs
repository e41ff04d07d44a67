//! Common factors, factoring, and completed powers.

use simplify_algebra::Basis;
use simplify_expr::{Expr, Exprs, Head};
use simplify_number::Rational;
use smallvec::SmallVec;

use super::{Found, with_ring};
use crate::search::Search;

/// In a sum of at most so many terms, several common factors are tried and not only the first.
const MOST_TERMS_FOR_CHOICE: usize = 8;
/// Longer sums are polynomials to be read as such.
const MOST_COLLECTED_TERMS: usize = 200;
const MOST_COMPLETED_DEGREE: i64 = 32;

/// What the powers of one thing have in common: the base, or all of a power with no rational exponent.
fn stem(factor: Expr<'_>) -> Expr<'_> {
    if factor.rational_exponent().is_some() && !factor.base().is(Head::Number) {
        factor.base()
    } else {
        factor
    }
}

/// A term can have a stem twice, as in `x^y*sqrt(x^y)`.
fn degree_in<'a>(term: Expr<'a>, of: Expr<'a>) -> Option<Rational> {
    let powers = term.factors().iter().filter(|&&factor| stem(factor) == of);
    let degrees = powers.filter_map(|&factor| {
        if factor == of { Some(Rational::ONE) } else { factor.rational_exponent().cloned() }
    });
    degrees.reduce(|a, b| a + b)
}

/// Each stem with the side of the bar that it is on, and the number of terms in which it is so.
fn stems<'a>(terms: &[Expr<'a>]) -> SmallVec<[(Expr<'a>, bool, usize); 8]> {
    let mut all = SmallVec::<[(Expr<'a>, bool, usize); 8]>::new();
    for &factor in terms.iter().flat_map(|term| term.factors()) {
        let key = (stem(factor), stem(factor) != factor && factor.arg(1).leads_with_minus());
        match all.iter_mut().find(|entry| (entry.0, entry.1) == key) {
            Some(entry) => entry.2 += 1,
            None => all.push((key.0, key.1, 1)),
        }
    }
    all
}

/// Takes the least power of a stem out of the terms that have it.
pub(super) fn collect<'a>(search: &Search<'_, 'a>, sum: Expr<'a>, found: &mut Found<'a>) {
    let (cx, terms) = (search.cx, sum.args());
    if terms.len() > MOST_COLLECTED_TERMS {
        return;
    }
    let mut shared = stems(terms);
    // A polynomial in one thing is not written in Horner's form.
    let is_univariate = shared.iter().filter(|entry| !entry.0.is_constant()).count() == 1
        && shared.iter().any(|entry| !entry.0.is_constant() && entry.2 > 1);
    let is_plain = |entry: &(Expr<'a>, bool, usize)| {
        terms.iter().all(|&term| degree_in(term, entry.0).is_none_or(|n| n.is_one()))
    };
    shared.retain(|entry| {
        entry.2 > 1
            && (entry.2 == terms.len()
                || !is_univariate && !(entry.0.is_constant() && shared_alone(terms, entry.0))
                || is_plain(entry))
    });
    shared.sort_by_key(|entry| {
        std::cmp::Reverse((
            entry.2 == terms.len(),
            (entry.2 - 1) * (entry.0.size() as usize).min(8),
        ))
    });
    let is_common = shared.first().is_some_and(|entry| entry.2 == terms.len());
    shared.truncate(if is_common || terms.len() > MOST_TERMS_FOR_CHOICE { 1 } else { 2 });
    for (of, is_below, _) in shared {
        let degree = |term: &Expr<'a>| degree_in(*term, of).filter(|n| n.is_negative() == is_below);
        let (with, without): (Exprs, Exprs) =
            terms.iter().copied().partition(|term| degree(term).is_some());
        let Some(least) = with.iter().filter_map(degree).min() else { continue };
        let lowered = |&term: &Expr<'a>| {
            let others =
                term.operands(Head::Product).iter().copied().filter(|&factor| stem(factor) != of);
            cx.product(
                others.chain([
                    cx.pow(of, cx.number(degree(&term).unwrap_or(Rational::ZERO) - &least))
                ]),
            )
        };
        let within = search.polish(cx.sum(with.iter().map(lowered)));
        let group = cx.mul(cx.pow(of, cx.number(least.clone())), within);
        found.push(("common-factor", cx.add(group, search.polish(cx.sorted(Head::Sum, &without)))));
    }
}

/// Whether the terms are a polynomial in this one thing.
fn shared_alone<'a>(terms: &[Expr<'a>], of: Expr<'a>) -> bool {
    terms.iter().flat_map(|term| term.factors()).all(|&factor| stem(factor) == of)
}

/// Factors a polynomial in the kernels and sums that it has. Two terms never get shorter so, and
/// common factors find what is of the first degree in everything.
pub(super) fn factor<'a>(search: &Search<'_, 'a>, sum: Expr<'a>, found: &mut Found<'a>) {
    let is_raised = |factor: &Expr<'a>| factor.is(Head::Pow) || factor.is(Head::Exp);
    if sum.args().len() < 3 || !sum.args().iter().flat_map(|term| term.factors()).any(is_raised) {
        return;
    }
    let basis = Basis { opens_products: false, opens_powers: false, ..Basis::POWERS };
    with_ring(sum, basis, search.cx, |ring, value| {
        let split = value.split(ring.budget()).0.rejoined(ring.budget())?;
        found.extend((split != value).then(|| ("factor", ring.product(&split))));
        Ok(())
    });
}

/// `a*t^n + b*t^(n - 1) + ... = a*(t + b/(n*a))^n + rest`, if that leaves three terms fewer.
pub(super) fn complete_power<'a>(search: &Search<'_, 'a>, sum: Expr<'a>) -> Option<Expr<'a>> {
    let (cx, terms) = (search.cx, sum.args());
    (4..=MOST_COMPLETED_DEGREE as usize).contains(&terms.len()).then_some(())?;
    terms.iter().find_map(|&leading| {
        let (a, &[power]) = leading.split_coefficient() else { return None };
        let (t, n) = (
            power.base(),
            power.integer_exponent().filter(|n| (2..=terms.len() as i64).contains(n))?,
        );
        let is_of_degree = |term: &&Expr<'a>| degree_in(**term, t) == Some((n - 1).into());
        let next: Exprs = terms
            .iter()
            .filter(is_of_degree)
            .map(|&term| cx.div(term, cx.powi(t, n - 1)))
            .collect();
        (1..=3).contains(&next.len()).then_some(())?;
        let shift = cx.scale(cx.sum(next), (a * &n.into()).recip());

        let completed = cx.scale(cx.powi(cx.add(t, shift), n), a.clone());
        let rest = cx.sub(sum, cx.expand(completed, 4 * terms.len())?);
        let polished = (rest.terms().len() + 2 <= terms.len()).then(|| search.polish(rest))?;
        (polished.terms().len() + 3 <= terms.len()).then(|| cx.add(completed, polished))
    })
}
