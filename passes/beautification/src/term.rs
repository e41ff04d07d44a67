//! Products and powers: which of the equal forms of a term is shown, and where its sign goes.

use simplify_expr::{Expr, Exprs, Head, Kinds};
use simplify_number::Rational;
use simplify_pass::Context;

use crate::{layout, recover, scaling};

/// A coefficient times factors, which need not be reduced and may have written heads.
#[derive(Clone)]
pub(crate) struct Term<'a> {
    pub coefficient: Rational,
    pub factors: Exprs<'a>,
}

impl<'a> Term<'a> {
    pub fn new(coefficient: Rational, factors: &[Expr<'a>]) -> Self {
        Self { coefficient, factors: Exprs::from_slice(factors) }
    }

    fn of(term: Expr<'a>) -> Self {
        Self::new(term.coefficient().clone(), term.factors())
    }
}

/// `base^exponent` as it stands.
pub(crate) fn raised<'a>(base: Expr<'a>, exponent: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    if exponent.is_one() { base } else { cx.node(Head::Pow, &[base, exponent]) }
}

pub(crate) fn present<'a>(term: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    signed(Term::of(term), cx)
}

/// A term that stands alone or first, where a minus costs more than within a difference.
pub(crate) fn signed<'a>(mut term: Term<'a>, cx: &Context<'a>) -> Expr<'a> {
    let takes_minus = |factor: &Expr<'a>| {
        factor.base().is(Head::Sum)
            && !factor.has(Kinds::INFINITE)
            && factor.integer_exponent().is_some_and(|n| n % 2 != 0)
            && factor.base().terms().iter().any(|term| term.leads_with_minus())
    };
    if term.coefficient.is_negative()
        && let Some(factor) = term.factors.iter_mut().find(|f| takes_minus(f))
    {
        let opposite = cx.scale_terms(factor.base().terms(), &Rational::MINUS_ONE);
        *factor = raised(opposite, cx.exponent(*factor), cx);
        term.coefficient = term.coefficient.abs();
    }
    written(term, cx)
}

/// A later term of a sum, whose minus is the operator.
pub(crate) fn within_sum<'a>(term: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    written(Term::of(term), cx)
}

fn written<'a>(mut term: Term<'a>, cx: &Context<'a>) -> Expr<'a> {
    let kinds = term.factors.iter().fold(Kinds::empty(), |kinds, factor| kinds | factor.kinds());
    if kinds.contains(Kinds::FUNCTION) {
        recover::in_term(&mut term, cx);
    }
    match kinds.intersects(Kinds::ROOT | Kinds::SUM)
        && !kinds.intersects(Kinds::INFINITE | Kinds::FLOAT)
    {
        true => scaling::cheapest(term, cx),
        false => layout::term(&term, cx),
    }
}
