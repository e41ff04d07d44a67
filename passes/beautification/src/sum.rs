//! Sums: the order of their terms, and whether a common number comes out.

use simplify_expr::{Expr, Exprs, Head, Kinds, require};
use simplify_number::{Rational, Sorting};
use simplify_pass::{Context, Form};

use smallvec::SmallVec;

use crate::term::{self, Term};
use crate::{recover, school};

/// Whether no number comes out of it.
pub(crate) fn is_primitive<'a>(sum: Expr<'a>, cx: &Context<'a>) -> bool {
    let coefficients = || sum.terms().iter().map(|term| term.coefficient());
    coefficients().all(Rational::is_integer) && coefficients().any(|own| own.bits() == 1)
        || cx.content(sum.terms()).is_one()
}

pub(crate) fn present<'a>(sum: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    if let Some(shorter) = recover::in_sum(sum, cx) {
        return cx.present(shorter);
    }
    let comes_out = match cx.form() {
        Form::Expanded => Some(false),
        Form::School => return school::sum(sum, cx),
        _ if is_primitive(sum, cx) || sum.has(Kinds::INFINITE | Kinds::FLOAT) => Some(false),
        Form::Simplest if is_short_complex_number(sum) => Some(false),
        Form::Simplest => None,
        Form::Factored => Some(true),
        Form::Together | Form::Cancelled => Some(!cx.content(sum.terms()).is_integer()),
        _ => Some(false),
    };
    let factored = || {
        let (scale, primitive) = cx.primitive(sum.terms());
        term::signed(Term::new(scale, &[primitive]), cx)
    };
    match comes_out {
        Some(true) => factored(),
        Some(false) => flat(sum.terms(), cx),
        None => std::cmp::min_by_key(flat(sum.terms(), cx), factored(), |&written| {
            cx.written_cost(written)
        }),
    }
}

/// Such a number is written `a + b*i`.
fn is_short_complex_number(sum: Expr<'_>) -> bool {
    const MOST_BITS: u64 = 20;
    let is_short = |term: &Expr<'_>| term.coefficient().bits() <= MOST_BITS;
    sum.has(Kinds::COMPLEX)
        && sum.is_constant()
        && matches!(sum.args(), [a, b] if is_short(a) && is_short(b))
}

/// The terms side by side.
pub(crate) fn flat<'a>(terms: &[Expr<'a>], cx: &Context<'a>) -> Expr<'a> {
    in_order(terms, matches!(cx.form(), Form::Expanded | Form::Collected | Form::Series), cx)
}

/// The same. Unless the order `is_strict`, a short sum starts with its first positive term.
pub(crate) fn in_order<'a>(terms: &[Expr<'a>], is_strict: bool, cx: &Context<'a>) -> Expr<'a> {
    let is_surd =
        terms.iter().all(|term| !term.has(Kinds::VARYING | Kinds::FUNCTION) && !has_pi(*term));
    let subject = cx.form_subject().or_else(|| main_symbol(terms, cx));
    let has_rates = terms.iter().filter(|term| term.has(Kinds::EXP)).count() > 1;
    // Terms are written before they are sorted, in the order in which they lie in memory.
    let entry = |&term: &Expr<'a>| {
        let mut rank = rank(term, is_surd, has_rates, subject);
        if let Some(subject) = subject.filter(|_| cx.form() == Form::Series) {
            let powers = term.factors().iter().filter(|factor| factor.mentions(subject));
            rank.subject_lowness = powers.map(|&power| halves(power)).fold(0, i64::saturating_sub);
        }
        (rank, term, term::within_sum(term, cx))
    };
    let mut ordered = SmallVec::<[_; 8]>::new();
    ordered.reserve(terms.len());
    terms.iter().for_each(|term| ordered.push(entry(term)));
    ordered.order_by_key(|entry| entry.0);
    let keeps_order = is_strict && !is_surd || is_long_polynomial(terms);
    let is_lead =
        |(rank, term, _): &(Rank, Expr<'a>, _)| !term.leads_with_minus() && !rank.is_imaginary;
    if !keeps_order && let Some(first) = ordered.iter().position(is_lead) {
        ordered[..=first].rotate_right(1);
    }
    if ordered[0].1.leads_with_minus() {
        ordered[0].2 = term::present(ordered[0].1, cx);
    }
    let mut written = Exprs::new();
    ordered.iter().for_each(|entry| written.push(entry.2));
    cx.sorted(Head::Add, &written)
}

/// Whether it is a sum such as `x - 4`, which would be `4 - x` if it were turned round.
pub(crate) fn descends_to_number(sum: Expr<'_>) -> bool {
    let (number, others) = sum.split_constant();
    !number.is_zero() && others.first().is_some_and(|first| !first.is_constant())
}

/// The symbol that a polynomial with letters for coefficients is in, as `s` in `s^2 + a*s + b`: the
/// first that has the powers 2, 1 and 0 or the like, where no `x`, `y` or `z` competes with it.
fn main_symbol<'a>(terms: &[Expr<'a>], cx: &Context<'a>) -> Option<Expr<'a>> {
    require(terms.len() > 2 && terms.iter().any(|term| term.factors().len() > 1))?;
    require(matches!(cx.form(), Form::Simplest | Form::School))?;
    require(!terms.iter().any(|term| term.has(Kinds::COMPLEX)))?;
    let factors = || terms.iter().flat_map(|term| term.factors().iter().copied());
    let is_raised = |u: &Expr<'a>| u.base().is(Head::Variable) && u.integer_exponent() > Some(1);
    let mut raised = factors().filter(is_raised).map(Expr::base);
    let symbol = raised.next()?;
    let is_unknown = |u: Expr<'a>| {
        u.is(Head::Variable) && cx.present(u).name().is_some_and(simplify_expr::is_unknown)
    };
    // Of two raised symbols, the second must stand alone, as `w` does in `s^2 + 2*d*w*s + w^2`.
    let is_only = raised.all(|other| other == symbol) || terms.len() == 3;
    let has_rival = || factors().any(|u| u.base() != symbol && is_unknown(u.base()));
    (is_only && factors().any(|u| u == symbol) && !has_rival()).then_some(symbol)
}

/// Whether it is a negative power of a sum that varies.
fn is_divisor(factor: Expr<'_>) -> bool {
    factor.base().is(Head::Sum)
        && !factor.is_constant()
        && factor.integer_exponent().is_some_and(|n| n < 0)
}

/// Twice the exponent. One that is no small rational counts as very high.
fn halves(factor: Expr<'_>) -> i64 {
    match factor.rational_exponent().and_then(Rational::to_small) {
        Some((p, q)) => p.saturating_mul(2) / q,
        None => i64::from(i32::MAX),
    }
}

/// What a factor adds to the degree by which terms are ordered, in halves.
pub fn half_degrees(factor: Expr<'_>) -> i64 {
    if factor.base().is(Head::Variable) || is_divisor(factor) { halves(factor) } else { 0 }
}

fn has_pi(term: Expr<'_>) -> bool {
    term.factors().iter().any(|factor| factor.base().is(Head::Pi))
}

/// Three or more powers of one symbol descend even from a leading minus.
fn is_long_polynomial(terms: &[Expr<'_>]) -> bool {
    let symbol = terms[0].factors().last().map(|factor| factor.base());
    let is_its_power = |factor: &Expr<'_>| {
        factor.is_constant() || Some(factor.base().id()) == symbol.map(Expr::id)
    };
    terms.len() > 2
        && symbol.is_some_and(|symbol| symbol.is(Head::Variable))
        && terms.iter().all(|term| term.factors().iter().all(is_its_power))
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    /// Minus the degree in what a collected form is in.
    subject_lowness: i64,
    is_imaginary: bool,
    /// Minus the degree in the symbols, in halves.
    lowness: i64,
    class: u8,
    /// Minus the rate at which it grows, in halves, if it is one of several exponentials.
    slowness: i64,
}

/// `x^2 + x + sin(x) + pi + 1 + 1/x + i`, but `1 + sqrt(2)` in a sum of surds.
fn rank<'a>(term: Expr<'a>, is_surd: bool, has_rates: bool, subject: Option<Expr<'a>>) -> Rank {
    let factors = || term.factors().iter().copied();
    let of_subject = factors().filter(|&factor| {
        subject.is_some_and(|subject| factor.base() == subject || is_divisor(factor))
    });
    let is_number = term.factors().iter().all(|factor| factor.is(Head::Float));
    Rank {
        subject_lowness: of_subject.map(halves).fold(0, i64::saturating_sub),
        is_imaginary: term.has(Kinds::COMPLEX)
            && term.factors().iter().any(|factor| factor.is(Head::I)),
        lowness: factors().map(half_degrees).fold(0, i64::saturating_sub),
        class: match (is_number, is_surd) {
            (true, true) => 0,
            (true, false) => 3,
            _ => 1 + u8::from(term.is_constant()),
        },
        slowness: match term.factors() {
            [exp] if has_rates && exp.is(Head::Exp) && !exp.arg(0).is(Head::Sum) => {
                exp.arg(0).coefficient().to_small().map_or(0, |(p, q)| p.saturating_mul(-2) / q)
            }
            _ => 0,
        },
    }
}
