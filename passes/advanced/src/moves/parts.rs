//! Moves on a part of a sum or product, which keep the shape of the rest.

use simplify_expr::{Expr, Exprs, Head, Kinds};

use super::{Found, pairs, replacing};
use crate::search::Search;
use crate::survey::is_arithmetic;

/// The most terms that multiplying out one term may give.
const MOST_EXPANDED: usize = 64;
/// Single terms and pairs are tried in sums of at most so many terms.
const MOST_TERMS: usize = 10;

pub(super) fn search_operands<'a>(search: &Search<'_, 'a>, state: Expr<'a>, found: &mut Found<'a>) {
    let parts = search.map_operands(state, |arg| search.best(arg));
    found.extend((parts != state).then_some(("search-operands", parts)));
}

/// Searches groups of terms that are likely to combine among themselves.
pub(super) fn search_subsets<'a>(search: &Search<'_, 'a>, sum: Expr<'a>, found: &mut Found<'a>) {
    let (cx, terms) = (search.cx, sum.args());
    if terms.len() < 3 || !search.survey.shares_letters(sum) && !sum.has(Kinds::FUNCTION) {
        return;
    }
    let mut offer = |name, groups: &[Exprs<'a>], is_deep: bool| {
        let change = |group: &Exprs<'a>| {
            let part = cx.node(Head::Sum, group);
            let shorter = if is_deep { search.best(part) } else { search.normalised(part) };
            (shorter != part).then_some([part, shorter])
        };
        let changes: Vec<_> = groups
            .iter()
            .filter(|group| (2..terms.len()).contains(&group.len()))
            .filter_map(change)
            .collect();
        if changes.is_empty() {
            return;
        }
        let changed = cx.sum(changes.iter().map(|&[old, new]| cx.sub(new, old)).chain([sum]));
        let changed = cx.by_parts(sum, changed, || changes);
        found.extend((changed != sum).then_some((name, changed)));
    };
    let clusters = search.survey.clusters(terms);
    offer("search-clusters", &clusters, true);
    // The number in a sum may complete any one cluster, as in `1 - sin(x)^2`.
    if let Some(&number) =
        terms.last().filter(|term| term.is(Head::Number) && terms.len() <= MOST_TERMS)
    {
        for cluster in
            clusters.iter().filter(|cluster| cluster[0].has(Kinds::FUNCTION | Kinds::DIVISION))
        {
            offer("search-cluster", &[cluster.iter().copied().chain([number]).collect()], false);
        }
    }
    if clusters.len() > 1 {
        return;
    }
    let sorts = [
        Kinds::ANGLE,
        Kinds::HYPERBOLIC,
        Kinds::HYPERBOLIC | Kinds::EXP,
        Kinds::LOG,
        Kinds::ROOT | Kinds::ABS,
        Kinds::DIVISION,
    ];
    for sort in sorts.into_iter().filter(|&sort| sum.has(sort)) {
        let (with, without): (Exprs, Exprs) =
            terms.iter().copied().partition(|term| term.has(sort));
        offer("search-alike", &[with, without], true);
    }
    let is_rich =
        |term: Expr<'a>| term.has(Kinds::DIVISION | Kinds::ANGLE | Kinds::HYPERBOLIC | Kinds::EXP);
    for [a, b] in pairs(if terms.len() > MOST_TERMS { 0 } else { terms.len() })
        .map(|pair| pair.map(|place| terms[place]))
    {
        if is_rich(a)
            && a.kinds() == b.kinds()
            && search.survey.letters(a) & search.survey.letters(b) != 0
        {
            offer("search-pair", &[Exprs::from_slice(&[a, b])], false);
        }
    }
}

/// Multiplies out one term, if some of what that gives merges with the other terms.
pub(super) fn expand_one_term<'a>(search: &Search<'_, 'a>, sum: Expr<'a>, found: &mut Found<'a>) {
    let terms = sum.args();
    for (place, &term) in terms.iter().enumerate().take_while(|_| terms.len() <= MOST_TERMS) {
        if let Some(open) = search.cx.expand(term, MOST_EXPANDED).filter(|open| *open != term) {
            let whole = replacing(search, sum, &[place], open);
            found.extend(
                (whole.terms().len() + 1 < terms.len() + open.terms().len())
                    .then_some(("expand-term", whole)),
            );
        }
    }
}

/// Multiplies another factor into a sum with which it can cancel or merge.
pub(super) fn distribute<'a>(search: &Search<'_, 'a>, product: Expr<'a>, found: &mut Found<'a>) {
    let (cx, factors) = (search.cx, product.args());
    if product.factors().len() < 3 || !search.survey.shares_letters(product) {
        return;
    }
    for places in pairs(factors.len()) {
        let [a, b] = places.map(|place| factors[place]);
        let is_open = |factor: Expr<'a>| factor.base().is(Head::Sum) && is_arithmetic(factor);
        if (is_open(a) || is_open(b)) && search.survey.letters(a) & search.survey.letters(b) != 0 {
            let part = cx.mul(a, b);
            let shorter = search.normalised(part);
            found.extend(
                (shorter != part)
                    .then(|| ("distribute", replacing(search, product, &places, shorter))),
            );
        }
    }
}

/// Compares the best form of the difference with zero.
pub(super) fn compare<'a>(search: &Search<'_, 'a>, comparison: Expr<'a>) -> Option<Expr<'a>> {
    let cx = search.cx;
    let difference = cx.sub(comparison.arg(0), comparison.arg(1));
    let shorter = search.best(difference);
    (shorter != difference).then(|| cx.apply(comparison.head(), &[shorter, cx.int(0)]))
}
