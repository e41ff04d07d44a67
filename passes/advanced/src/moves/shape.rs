//! Common factors, factoring, and completed powers.

use simplify_algebra::Basis;
use simplify_expr::{Expr, Exprs, Head, require};
use simplify_number::{Rational, Sorting};
use smallvec::SmallVec;

use super::with_ring;
use crate::search::Search;
use crate::survey::stem;

/// In a sum of at most so many terms, several common factors are tried and not only the first.
const MOST_TERMS_FOR_CHOICE: usize = 8;
/// Longer sums are polynomials to be read as such.
const MOST_COLLECTED_TERMS: usize = 200;
const MOST_COMPLETED_DEGREE: i64 = 32;

/// A term can have a stem twice, as in `x^y*sqrt(x^y)`.
fn degree_in<'a>(term: Expr<'a>, of: Expr<'a>) -> Option<Rational> {
    let powers = term.factors().iter().filter(|&&factor| stem(factor) == of);
    let degrees = powers.filter_map(|&factor| {
        if factor == of { Some(Rational::ONE) } else { factor.rational_exponent().cloned() }
    });
    degrees.reduce(|a, b| a + b)
}

/// A stem on one side of the bar, and the number of terms that have it there.
#[derive(Clone, Copy)]
struct Shared<'a> {
    of: Expr<'a>,
    is_below: bool,
    count: usize,
}

/// The stems that are worth taking out, the most promising first.
fn shared_stems<'a>(terms: &[Expr<'a>]) -> SmallVec<[Shared<'a>; 8]> {
    let mut all = SmallVec::<[Shared<'a>; 8]>::new();
    for &factor in terms.iter().flat_map(|term| term.factors()) {
        let (of, is_below) =
            (stem(factor), stem(factor) != factor && factor.arg(1).leads_with_minus());
        match all.iter_mut().find(|shared| (shared.of, shared.is_below) == (of, is_below)) {
            Some(shared) => shared.count += 1,
            None => all.push(Shared { of, is_below, count: 1 }),
        }
    }
    // A polynomial in one thing is not written in Horner's form.
    let is_univariate =
        all.len() == 1 || all.iter().filter(|shared| !shared.of.is_constant()).count() == 1;
    let is_linear = |of| terms.iter().all(|&term| degree_in(term, of).is_none_or(|n| n.is_one()));
    all.retain(|shared| {
        shared.count > 1 && (shared.count == terms.len() || !is_univariate || is_linear(shared.of))
    });
    let saving = |shared: &Shared<'a>| (shared.count - 1) * (shared.of.size() as usize).min(8);
    all.order_by_key(|shared| std::cmp::Reverse((shared.count == terms.len(), saving(shared))));
    let is_common = all.first().is_some_and(|shared| shared.count == terms.len());
    all.truncate(if is_common || terms.len() > MOST_TERMS_FOR_CHOICE { 1 } else { 2 });
    all
}

/// Takes the least power of a stem out of the terms that have it.
pub(super) fn collect<'a>(search: &Search<'_, 'a>, sum: Expr<'a>, found: &mut Exprs<'a>) {
    let (cx, terms) = (search.cx, sum.args());
    if terms.len() > MOST_COLLECTED_TERMS || !search.survey.shares_letters(sum) {
        return;
    }
    for Shared { of, is_below, count } in shared_stems(terms) {
        let degree = |term: &Expr<'a>| degree_in(*term, of).filter(|n| n.is_negative() == is_below);
        let Some(least) = terms.iter().filter_map(degree).min() else { continue };
        // Horner's form saves too few words, so a polynomial is written by the powers of a symbol.
        let is_by_powers = of.is(Head::Variable)
            && !is_below
            && count < terms.len()
            && search.must_save_words(sum);
        let joins = |term: &Expr<'a>| degree(term).is_some_and(|n| !is_by_powers || n == least);
        let (with, without): (Exprs, Exprs) = terms.iter().copied().partition(joins);
        if with.len() < 2 {
            continue;
        }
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
        found.push(cx.add(group, search.polish(cx.sorted(Head::Sum, &without))));
    }
}

/// Factors a polynomial in the kernels and sums that it has. Two terms never get shorter so, and
/// common factors find what is of the first degree in everything.
pub(super) fn factor<'a>(search: &Search<'_, 'a>, sum: Expr<'a>) -> Option<Expr<'a>> {
    let is_raised = |factor: &Expr<'a>| factor.is(Head::Pow) || factor.is(Head::Exp);
    require(sum.args().len() >= 3 && search.survey.shares_letters(sum))?;
    require(sum.args().iter().flat_map(|term| term.factors()).any(is_raised))?;
    let basis = Basis { opens_products: false, opens_powers: false, ..Basis::POWERS };
    search.factored.get_or(sum, || {
        with_ring(sum, basis, search.cx, |ring, value| {
            let split = value.split(ring.budget()).0.rejoined(ring.budget())?;
            Ok((split != value).then(|| ring.product(&split)))
        })?
    })
}

/// `a*t^n + b*t^(n - 1) + ... = a*(t + b/(n*a))^n + rest`, if that leaves three terms fewer.
pub(super) fn complete_power<'a>(search: &Search<'_, 'a>, sum: Expr<'a>) -> Option<Expr<'a>> {
    let (cx, terms) = (search.cx, sum.args());
    require((4..=MOST_COMPLETED_DEGREE as usize).contains(&terms.len()))?;
    require(search.survey.shares_letters(sum))?;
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
        require((1..=3).contains(&next.len()))?;
        let shift = cx.scale(cx.sum(next), (a * &n.into()).recip());

        let completed = cx.scale(cx.powi(cx.add(t, shift), n), a.clone());
        let rest = cx.sub(sum, cx.expand(completed, 4 * terms.len())?);
        let polished = (rest.terms().len() + 2 <= terms.len()).then(|| search.polish(rest))?;
        (polished.terms().len() + 3 <= terms.len()).then(|| cx.add(completed, polished))
    })
}
