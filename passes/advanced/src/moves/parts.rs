//! Moves on a part of a sum or product, which keep the shape of the rest.

use simplify_expr::{Expr, Exprs, Head, Kinds, require};
use simplify_pass::Context;

use super::{pairs, replacing};
use crate::search::Search;
use crate::tuning::TUNING;

pub(super) fn search_operands<'a>(search: &Search<'_, 'a>, state: Expr<'a>) -> Option<Expr<'a>> {
    Some(search.cx.map_parts(state, |arg| search.best(arg))).filter(|&parts| parts != state)
}

/// The groups of terms that shared letters connect, if a part of the sum may be worth a search.
fn clusters<'a>(search: &Search<'_, 'a>, sum: Expr<'a>) -> Option<Vec<Exprs<'a>>> {
    let may_combine = search.survey.shares_letters(sum)
        || sum.has(Kinds::FUNCTION)
        || sum.has(Kinds::DIVISION) && search.survey.repeats(sum);
    (sum.args().len() >= 3 && may_combine).then(|| search.survey.clusters(sum.args()))
}

fn is_one_cluster<'a>(search: &Search<'_, 'a>, sum: Expr<'a>) -> bool {
    clusters(search, sum).is_some_and(|clusters| clusters.len() <= 1)
}

/// The sum with the image of each group of terms in its place, if that changes it.
fn map_groups<'a>(
    cx: &Context<'a>,
    sum: Expr<'a>,
    groups: &[Exprs<'a>],
    image: impl Fn(Expr<'a>) -> Expr<'a>,
) -> Option<Expr<'a>> {
    let parts = groups.iter().filter(|group| (2..sum.args().len()).contains(&group.len()));
    let parts = parts.map(|group| cx.node(Head::Sum, group));
    let changes: Vec<_> =
        parts.map(|part| [part, image(part)]).filter(|[old, new]| old != new).collect();
    require(!changes.is_empty())?;
    let changed = cx.sum(changes.iter().map(|&[old, new]| cx.sub(new, old)).chain([sum]));
    Some(cx.by_parts(sum, changed, || changes)).filter(|&changed| changed != sum)
}

/// Searches each cluster on its own.
pub(super) fn search_clusters<'a>(search: &Search<'_, 'a>, sum: Expr<'a>) -> Option<Expr<'a>> {
    map_groups(search.cx, sum, &clusters(search, sum)?, |part| search.best(part))
}

/// The number in a sum may complete any one cluster, as in `1 - sin(x)^2`.
pub(super) fn search_cluster_with_number<'a>(
    search: &Search<'_, 'a>,
    sum: Expr<'a>,
    found: &mut Exprs<'a>,
) {
    let Some(&number) = sum.args().last().filter(|term| term.is(Head::Number)) else { return };
    if sum.args().len() > TUNING.most_terms_in_parts {
        return;
    }
    for mut cluster in clusters(search, sum).unwrap_or_default() {
        if cluster[0].has(Kinds::FUNCTION | Kinds::DIVISION) {
            cluster.push(number);
            found.extend(map_groups(search.cx, sum, &[cluster], |part| search.normalised(part)));
        }
    }
}

/// Searches the terms that have one sort of function apart from those that do not.
pub(super) fn search_alike<'a>(search: &Search<'_, 'a>, sum: Expr<'a>, found: &mut Exprs<'a>) {
    if !is_one_cluster(search, sum) {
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
        let (with, without) = sum.args().iter().copied().partition(|term| term.has(sort));
        found.extend(map_groups(search.cx, sum, &[with, without], |part| search.best(part)));
    }
}

/// Normalises two fractions, or two terms with like functions, that share a letter.
pub(super) fn search_pairs<'a>(search: &Search<'_, 'a>, sum: Expr<'a>, found: &mut Exprs<'a>) {
    let terms = sum.args();
    if terms.len() > TUNING.most_terms_in_parts || !is_one_cluster(search, sum) {
        return;
    }
    for [a, b] in pairs(terms.len()).map(|pair| pair.map(|place| terms[place])) {
        if a.has(Kinds::DIVISION | Kinds::ANGLE | Kinds::HYPERBOLIC | Kinds::EXP)
            && a.kinds() == b.kinds()
            && search.survey.letters(a) & search.survey.letters(b) != 0
        {
            let pair = Exprs::from_slice(&[a, b]);
            found.extend(map_groups(search.cx, sum, &[pair], |part| search.normalised(part)));
        }
    }
}

/// Multiplies out one term, if some of what that gives merges with the other terms.
pub(super) fn expand_one_term<'a>(search: &Search<'_, 'a>, sum: Expr<'a>, found: &mut Exprs<'a>) {
    let terms = sum.args();
    for (place, &term) in
        terms.iter().enumerate().take_while(|_| terms.len() <= TUNING.most_terms_in_parts)
    {
        if let Some(open) =
            search.cx.expand(term, TUNING.most_expanded_terms).filter(|open| *open != term)
        {
            let whole = replacing(search, sum, &[place], open);
            found.extend(
                (whole.terms().len() + 1 < terms.len() + open.terms().len()).then_some(whole),
            );
        }
    }
}

/// Multiplies another factor into a sum with which it can cancel or merge.
pub(super) fn distribute<'a>(search: &Search<'_, 'a>, product: Expr<'a>, found: &mut Exprs<'a>) {
    let (cx, factors) = (search.cx, product.args());
    if product.factors().len() < 3 || !search.survey.shares_letters(product) {
        return;
    }
    for places in pairs(factors.len()) {
        let [a, b] = places.map(|place| factors[place]);
        let is_open = |factor: Expr<'a>| factor.base().is(Head::Sum) && factor.is_arithmetic();
        if (is_open(a) || is_open(b)) && search.survey.letters(a) & search.survey.letters(b) != 0 {
            let part = cx.mul(a, b);
            let shorter = search.normalised(part);
            found.extend((shorter != part).then(|| replacing(search, product, &places, shorter)));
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
