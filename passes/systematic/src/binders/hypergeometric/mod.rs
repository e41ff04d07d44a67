//! Sums of hypergeometric terms: those whose ratio from one index to the next is rational in it.

mod absorbing;
mod gammas;
mod gosper;
mod links;
mod recurrence;
mod terms;
mod zeilberger;

use simplify_expr::{Expr, Exprs, Head};

use super::range::Range;
use super::series;

pub(super) use gammas::Gammas;
pub(super) use links::{Special, by_relatives};
pub(super) use terms::Term;

/// A sum of one term, with what is known where its range is not empty.
struct Problem<'p, 'a> {
    range: Range<'p, 'a>,
    term: Term<'a>,
    /// The conditions of the term at each index.
    of_terms: &'p [Expr<'a>],
    /// What they ask of the whole range, and that it has terms.
    facts: &'p [Expr<'a>],
}

/// The unreduced sum of a completed body. Wherever it has a value, it is right for an empty range too.
pub(super) fn closed_form<'a>(body: Expr<'a>, range: &Range<'_, 'a>) -> Option<Expr<'a>> {
    let (cx, (value, of_terms)) = (range.cx, body.scope());
    let (weight, varying) = range.split(value);
    let terms = range.terms(cx.sorted(Head::Product, &varying))?;
    terms.iter().try_for_each(|term| range.link(term.kernel).map(drop))?;
    let facts = range.facts_of(of_terms)?;
    let sum = |&term: &Term<'a>| {
        let problem = Problem { range: *range, term, of_terms, facts: &facts };
        let by_itself = || range.within(|| series::closed_form(term.whole(cx), range));
        (terms.len() > 1)
            .then(by_itself)
            .flatten()
            .or_else(|| problem.by_gosper())
            .or_else(|| problem.by_zeilberger())
    };
    let parts = terms.iter().map(sum).collect::<Option<Exprs>>()?;
    Some(cx.node(Head::Product, &[weight, cx.node(Head::Sum, &parts)]))
}
