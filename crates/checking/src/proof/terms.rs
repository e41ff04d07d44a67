//! A sum, by the parts of its terms that vary.

use rustc_hash::FxHashMap;
use simplify_expr::{Expr, Exprs};
use simplify_pass::Context;

use super::MOST_TERMS;

/// Multiplies out, and gives each product of varying factors with the sum of what it multiplies.
/// The product of none is 1.
pub(crate) fn grouped<'a>(
    sum: Expr<'a>,
    varies: impl Fn(Expr<'a>) -> bool,
    cx: &Context<'a>,
) -> Option<Vec<(Expr<'a>, Expr<'a>)>> {
    let mut groups: Vec<(Expr, Expr)> = Vec::new();
    let mut places = FxHashMap::default();
    for term in cx.expand(sum, MOST_TERMS)?.terms() {
        let (varying, fixed): (Exprs, Exprs) =
            term.factors().iter().copied().partition(|&factor| varies(factor));
        let (part, coefficient) =
            (cx.product(varying), cx.scale(cx.product(fixed), term.coefficient().clone()));
        let place = *places.entry(part).or_insert(groups.len());
        match groups.get_mut(place) {
            Some((_, sum)) => *sum = cx.add(*sum, coefficient),
            None => groups.push((part, coefficient)),
        }
    }
    groups.retain(|(_, coefficient)| !coefficient.is_zero());
    Some(groups)
}
