//! Terms and sums as a textbook's key writes them. Nothing here is chosen by cost.

use simplify_expr::{Expr, Exprs, Head, Kinds, require};
use simplify_facts::Signs;
use simplify_number::{Rational, Sorting};
use simplify_pass::Context;

use crate::term::{self, Term, raised};
use crate::{layout, scaling, sum};

/// A power of a number goes under the root sign as one number while it has at most so many bits.
const MOST_RADICAND_BITS: u64 = 64;

/// A whole answer, or a side of a comparison. A polynomial descends even from a leading minus, and one
/// of the first degree is one fraction if the input has such.
pub(crate) fn whole<'a>(expr: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let not_polynomial = Kinds::FUNCTION | Kinds::ROOT | Kinds::CALL | Kinds::LIST;
    require(expr.is(Head::Sum) && !expr.is_constant() && !expr.has(not_polynomial))?;
    let is_linear = |term: &Expr<'a>| match term.factors() {
        [only] => only.is(Head::Variable),
        factors => factors.is_empty(),
    };
    let is_fraction = cx.spelling().has_long_bars && expr.terms().iter().all(is_linear);
    let fraction = (is_fraction && has_denominator(expr.terms(), cx)).then(|| {
        let (content, primitive) = cx.primitive(expr.terms());
        term(Term::new(content, &[primitive]), true, cx)
    });
    Some(fraction.unwrap_or_else(|| sum::in_order(expr.terms(), true, cx)))
}

fn has_denominator<'a>(terms: &[Expr<'a>], cx: &Context<'a>) -> bool {
    !cx.spelling().has_decimals && !cx.content(terms).is_integer()
}

/// The terms side by side, but for real surds, which share a denominator: `(1 + sqrt(5))/2`.
pub(crate) fn sum<'a>(sum: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let is_surd =
        |factor: &Expr<'a>| factor.is(Head::Pow) && factor.is_constant() && !factor.is_arithmetic();
    let (imaginary, real): (Exprs, Exprs) =
        sum.terms().iter().copied().partition(|term| term.has(Kinds::COMPLEX));
    let are_surds = real.iter().flat_map(|term| term.factors()).all(is_surd);
    if real.len() < 2 || imaginary.len() > 1 || !are_surds || !has_denominator(&real, cx) {
        return sum::flat(sum.terms(), cx);
    }
    let below = Rational::from(cx.content(&real).denominator());
    let below = if real.iter().all(|term| term.leads_with_minus()) { -&below } else { below };
    let fraction = layout::term(&Term::new(below.recip(), &[cx.scale_terms(&real, &below)]), cx);
    match imaginary.first() {
        Some(&term) => cx.node(Head::Add, &[fraction, term::within_sum(term, cx)]),
        None => fraction,
    }
}

/// One term. It `is_first` if it stands alone or leads a sum.
pub(crate) fn term<'a>(mut term: Term<'a>, is_first: bool, cx: &Context<'a>) -> Expr<'a> {
    if is_first {
        absorb_minus(&mut term, cx);
    }
    scaling::absorb_into_exponent(&mut term, cx);
    under_root_signs(&mut term, cx);
    for factor in &mut term.factors {
        *factor = with_positive_exponent(*factor, cx).unwrap_or(*factor);
    }
    // `2*sec(x)^2`, but `(1 + sin(x))/cos(x)`.
    if !term.factors.iter().any(|factor| factor.base().is(Head::Sum)) {
        for factor in &mut term.factors {
            if let Some(n @ ..0) = factor.integer_exponent()
                && let Some(reciprocal) = layout::reciprocal(factor.base(), cx)
            {
                *factor = raised(reciprocal, cx.int(-n), cx);
            }
        }
    }
    layout::term(&term, cx)
}

/// `x^(-n)` is `1/x^n` for a positive `x`. A fraction or a decimal turns over instead: `0.8^n`.
fn with_positive_exponent<'a>(power: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    require(power.rational_exponent().is_none())?;
    let (base, exponent) = (power.arg(0), power.arg(1));
    require(exponent.terms().iter().all(|term| term.leads_with_minus()))?;
    let turns_over = base.is(Head::Number) && (!base.is_integer() || cx.spelling().has_decimals);
    (!turns_over && cx.is(base, Signs::POSITIVE))
        .then(|| raised(raised(base, cx.neg(exponent), cx), cx.int(-1), cx))
}

/// The factors of polynomials lead with a plus, so only a lone sum above the bar takes in a minus,
/// or one with functions or roots in it or beside it: `(3 - x)/x`, `1/(1 - sin(x))`.
fn absorb_minus<'a>(term: &mut Term<'a>, cx: &Context<'a>) {
    let is_above = |factor: &&Expr<'a>| !cx.exponent(**factor).leads_with_minus();
    let is_alone = term.factors.iter().filter(is_above).count() == 1
        && term.coefficient.numerator().abs().is_one();
    let has_function = term.factors.iter().any(|factor| factor.has(Kinds::FUNCTION));
    let may_turn = |factor: Expr<'a>| {
        factor.base().is(Head::Sum)
            && (factor.is(Head::Sum) && (is_alone || has_function)
                || factor.base().has(Kinds::FUNCTION | Kinds::ROOT))
    };
    term::absorb_minus(term, may_turn, cx);
}

/// Whole powers go before the root sign or below the bar, and the numbers go under it:
/// `sqrt(5)*x^(-3/2)` is `sqrt(5*x)/x^2`. Neither changes the domain.
fn under_root_signs<'a>(term: &mut Term<'a>, cx: &Context<'a>) {
    if cx.spelling().has_fractional_exponents {
        return;
    }
    let (mut roots, mut factors) = (Vec::<(Rational, Expr<'a>)>::new(), Exprs::new());
    for &factor in &term.factors {
        let base = factor.base();
        let Some(r) = factor.rational_exponent().filter(|r| !r.is_integer()) else {
            factors.push(factor);
            continue;
        };
        let (whole, index) = (r - &r.fract(), Rational::from(r.denominator()));
        let degree = r.fract() * &index;
        factors.extend((!whole.is_zero()).then(|| raised(base, cx.number(whole), cx)));
        let short =
            base.number().and_then(|n| n.checked_pow(&degree.numerator(), MOST_RADICAND_BITS));
        let degree = cx.number(degree);
        match short {
            Some(power) => roots.push((index, cx.number(power))),
            // A principal root of a power is not the power of the root.
            None if !degree.is_one() && !cx.meaning().is_real => factors.push(raised(
                cx.node(Head::Pow, &[base, cx.number(index.recip())]),
                degree,
                cx,
            )),
            None => roots.push((index, raised(base, degree, cx))),
        }
    }
    roots.order_by(|a, b| b.0.cmp(&a.0));
    while let Some((index, mut radicand)) = roots.pop() {
        let takes_number = radicand.is(Head::Number) || !radicand.is_constant();
        let number = roots.iter().position(|(other, u)| *other == index && u.is(Head::Number));
        if let Some(place) = number.filter(|_| takes_number) {
            let number = roots.remove(place).1.coefficient();
            radicand = cx.scale_terms(radicand.terms(), number);
        }
        factors.push(cx.node(Head::Pow, &[radicand, cx.number(index.recip())]));
    }
    term.factors = factors;
}
