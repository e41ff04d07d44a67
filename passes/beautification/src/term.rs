//! Products and powers: which of the equal forms of a term is shown, and where its sign goes.

use simplify_expr::{Expr, Exprs, Head, Kinds, Parity, require};
use simplify_number::Rational;
use simplify_pass::{Context, Form};

use crate::{layout, recover, scaling, school, sum};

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
    let is_symbol_power = term.is(Head::Pow)
        && term.arg(0).is(Head::Variable)
        && term.arg(1).small_integer().is_some_and(|n| n > 1);
    if is_symbol_power {
        return cx.node(Head::Pow, &[cx.present(term.arg(0)), term.arg(1)]);
    }
    (layout::monomial(term, cx).or_else(|| layout::multiple(term, cx)))
        .unwrap_or_else(|| signed(Term::of(term), cx))
}

/// A term that stands alone or first, where a minus costs more than within a difference.
pub(crate) fn signed<'a>(term: Term<'a>, cx: &Context<'a>) -> Expr<'a> {
    written(term, true, cx)
}

/// A later term of a sum, whose minus is the operator.
pub(crate) fn within_sum<'a>(term: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    // Most terms are written as they would be alone, and that is remembered from one sum to the next.
    let may_turn = |factor: &Expr<'a>| {
        factor.base().is(Head::Floor) || factor.base().is(Head::Sum) && factor.has(Kinds::FUNCTION)
    };
    match term.split_coefficient() {
        (_, factors)
            if factors.iter().any(may_turn)
                || term.has(Kinds::LIST | Kinds::LOGIC)
                || matches!(factors, [only] if only.is(Head::Sum)) =>
        {
            written(Term::of(term), false, cx)
        }
        (coefficient, factors) if coefficient.is_negative() => {
            cx.node(Head::Neg, &[cx.present(cx.term(-coefficient, factors))])
        }
        _ => cx.present(term),
    }
}

fn written<'a>(mut term: Term<'a>, is_first: bool, cx: &Context<'a>) -> Expr<'a> {
    let kinds = term.factors.iter().fold(Kinds::empty(), |kinds, factor| kinds | factor.kinds());
    if kinds.contains(Kinds::FUNCTION) {
        recover::in_term(&mut term, cx);
    }
    if cx.form() == Form::School && !kinds.contains(Kinds::INFINITE) {
        return school::term(term, is_first, cx);
    }
    if is_first && !kinds.contains(Kinds::INFINITE) {
        absorb_minus(&mut term, |_| true, cx);
    }
    match kinds.intersects(Kinds::ROOT | Kinds::SUM)
        && !kinds.intersects(Kinds::INFINITE | Kinds::FLOAT)
    {
        true => scaling::cheapest(term, cx),
        false => layout::term(&term, cx),
    }
}

/// Turns a difference round that `may_turn`, if that spares the term its minus. One above the bar
/// goes first. Beside another bracket, a number stays last: `-3/((x - 4)*(x + 3))`.
pub(crate) fn absorb_minus<'a>(
    term: &mut Term<'a>,
    may_turn: impl Fn(Expr<'a>) -> bool,
    cx: &Context<'a>,
) {
    if !term.coefficient.is_negative() {
        return;
    }
    let on_side = |below: bool| {
        let side = || term.factors.iter().enumerate().filter(|(_, u)| is_below(**u) == below);
        let is_alone =
            side().filter(|(_, u)| u.base().is(Head::Sum) && u.is_arithmetic()).count() < 2;
        let mut free = side()
            .filter(|(_, u)| may_turn(**u) && (is_alone || !sum::descends_to_number(u.base())));
        free.find_map(|(place, &factor)| Some((place, opposite(factor, cx)?)))
    };
    if let Some((place, opposite)) = on_side(false).or_else(|| on_side(true)) {
        (term.factors[place], term.coefficient) = (opposite, term.coefficient.abs());
    }
}

pub(crate) fn is_below(factor: Expr<'_>) -> bool {
    factor.rational_exponent().is_some_and(Rational::is_negative)
}

/// An entry of a matrix whose divisor must stay as the other entries have it.
pub(crate) fn over_shared_divisor<'a>(entry: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let mut term = Term::of(entry);
    absorb_minus(&mut term, |factor| !is_below(factor), cx);
    written(term, false, cx)
}

/// Minus this factor, if it is an odd power or an odd function of a difference.
fn opposite<'a>(factor: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    use Head::*;
    let (base, r) = (factor.base(), factor.rational_exponent().filter(|_| factor.has(Kinds::SUM))?);
    let is_odd_root =
        || cx.meaning().is_real && !r.denominator().is_even() && !base.has(Kinds::COMPLEX);
    require(!r.numerator().is_even() && (r.is_integer() || is_odd_root()))?;
    let turned = |sum: Expr<'a>| {
        let is_difference = sum.is(Sum) && sum.terms().iter().any(|term| term.leads_with_minus());
        is_difference.then(|| cx.scale_terms(sum.terms(), &Rational::MINUS_ONE))
    };
    let base = match base.head().written() {
        Sum => turned(base)?,
        head if head.definition().parity == Some(Parity::Odd) => {
            cx.node(base.head(), &[turned(base.arg(0))?])
        }
        _ => return None,
    };
    Some(raised(base, cx.exponent(factor), cx))
}
