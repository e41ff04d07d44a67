//! Where the numbers of a term go: `2*sqrt(2)*sqrt(x)` or `2*sqrt(2*x)`, `(2*x + 1)^2/4` or
//! `(x + 1/2)^2`. Scaling by a positive number changes no domain. A whole number stays out of a
//! bracket, even where it would save a word: `6*x*(2*x - 5)`.

use simplify_expr::{Expr, Exprs, Head, Kinds, require};
use simplify_number::{Integer, Rational, Sorting, primes};
use simplify_pass::{Context, Form};
use smallvec::SmallVec;

use crate::layout;
use crate::term::{Term, is_below, raised};

/// Each level of nested sums multiplies the forms tried, so only small nests are scaled.
const MOST_NESTED_NODES: u32 = 24;
/// So it does through functions, where more is allowed.
const MOST_LEVELS: u32 = 16;
/// No number longer than this is made to save a word.
const MOST_BITS: u64 = 40;

fn is_radical(factor: Expr<'_>) -> bool {
    factor.base().number().is_some_and(Rational::is_positive)
        && factor.rational_exponent().is_some_and(|r| !r.is_integer())
}

/// The cheapest written form of a term, trying one factor at a time.
pub(crate) fn cheapest<'a>(mut term: Term<'a>, cx: &Context<'a>) -> Expr<'a> {
    if has_one_form(&term) {
        return layout::term(&term, cx);
    }
    absorb_into_exponent(&mut term, cx);
    let mut best = layout::term(&term, cx);
    if let Some(joined) = with_one_radical(&term, cx).map(|joined| layout::term(&joined, cx))
        && cx.written_cost(joined) < cx.written_cost(best)
    {
        return joined;
    }
    // A root goes first, since only it can take in a radical.
    let mut factors = Exprs::from_slice(&term.factors);
    factors.order_by_key(|factor| factor.integer_exponent().is_some());
    for factor in factors {
        if term.coefficient.abs().is_one() && !term.factors.iter().any(|&f| is_radical(f)) {
            break;
        }
        for candidate in variants(&term, factor, cx) {
            let written = layout::term(&candidate, cx);
            if cx.written_cost(written) < cx.written_cost(best) {
                (best, term) = (written, candidate);
            }
        }
    }
    best
}

/// Whether there is no number to move, or nothing that could take it in.
fn has_one_form(term: &Term<'_>) -> bool {
    match term.factors[..] {
        [root] if is_radical(root) => {
            let is_power = |base| logarithm(&term.coefficient, base).is_some();
            term.coefficient.bits() <= MOST_BITS && !root.base().number().is_some_and(is_power)
        }
        _ => term.coefficient.bits() == 1 && !term.factors.iter().any(|&factor| is_radical(factor)),
    }
}

/// All the numbers as one power, where they are several roots or a huge number and a root.
fn with_one_radical<'a>(term: &Term<'a>, cx: &Context<'a>) -> Option<Term<'a>> {
    let count = term.factors.iter().filter(|&&factor| is_radical(factor)).count();
    require(count > 1 || count == 1 && term.coefficient.bits() > 4 * MOST_BITS)?;
    let (radicals, mut others): (Exprs, Exprs) =
        term.factors.iter().copied().partition(|&factor| is_radical(factor));
    let size = term.coefficient.abs();
    let powers =
        radicals.iter().filter_map(|root| root.base().number().zip(root.rational_exponent()));
    let (base, r) =
        primes::as_one_power(powers.chain([(&size, &Rational::ONE)]), MOST_BITS, cx.fuel())?;
    let (base, r) =
        if r.is_negative() && !base.is_integer() { (base.recip(), -&r) } else { (base, r) };
    others.push(raised(cx.number(base), cx.number(r), cx));
    Some(Term::new(unit_like(&term.coefficient), &others))
}

/// The `j` with `value = base^j`, for a base above 1.
fn logarithm(value: &Rational, base: &Rational) -> Option<i64> {
    if let (Some((p, q)), Some(step)) = (value.to_small(), base.to_i64()) {
        require((p.abs() == 1 || q == 1) && step > 1 && p.abs().max(q) % step == 0)?;
    }
    require(value.bits() >= base.bits())?;
    let (size, side) =
        if value.abs() < Rational::ONE { (value.abs().recip(), -1) } else { (value.abs(), 1) };
    let (size, step) = (size.to_integer()?, base.to_integer().filter(|step| *step > Integer::ONE)?);
    let estimate = size.bits() as f64 / base.to_f64().log2();
    let j = [estimate.floor(), estimate.floor() - 1.0]
        .into_iter()
        .find(|&j| j >= 1.0 && step.pow(j as u32) == size)?;
    Some(side * j as i64)
}

fn unit_like(value: &Rational) -> Rational {
    if value.is_negative() { Rational::MINUS_ONE } else { Rational::ONE }
}

/// `8*2^x` is `2^(x + 3)`.
pub(crate) fn absorb_into_exponent<'a>(term: &mut Term<'a>, cx: &Context<'a>) {
    for factor in term.factors.iter_mut().filter(|factor| factor.rational_exponent().is_none()) {
        if let Some(j) = factor.base().number().and_then(|base| logarithm(&term.coefficient, base))
        {
            *factor = raised(factor.base(), cx.add(factor.arg(1), cx.int(j)), cx);
            term.coefficient = unit_like(&term.coefficient);
        }
    }
}

/// Equal terms in which `factor` has taken in some of the numbers.
fn variants<'a>(term: &Term<'a>, factor: Expr<'a>, cx: &Context<'a>) -> Vec<Term<'a>> {
    let (Some(place), Some(r)) =
        (term.factors.iter().position(|f| *f == factor), factor.rational_exponent())
    else {
        return Vec::new();
    };
    // A positive number goes into `abs` as it does into a bracket.
    let absolute = factor.base().operand_of(Head::Abs).filter(|u| u.is(Head::Sum));
    let base = absolute.unwrap_or(factor.base());
    if is_radical(factor) {
        // A square root stays out of a denominator of numbers.
        let shift = base.number().and_then(|base| logarithm(&term.coefficient, base));
        let shift = shift.filter(|&j| j > 0 || r.denominator() != Integer::from(2));
        let shifted = |j: i64| {
            let mut variant = Term::new(unit_like(&term.coefficient), &term.factors);
            variant.factors[place] = raised(base, cx.number(r + &j.into()), cx);
            variant
        };
        return shift.map(shifted).into_iter().collect();
    }
    let is_nested = || {
        base.factors_of_terms().any(|f| f.base().has(Kinds::SUM) && !f.base().has(Kinds::FUNCTION))
    };
    let is_too_deep = base.height() > MOST_LEVELS || base.size() > MOST_NESTED_NODES && is_nested();
    // `pi*(n + 1/2)`, but no fraction within a fraction.
    let takes_fraction = || !r.abs().is_one() || !term.factors.iter().any(|&u| is_below(u));
    let is_open =
        !r.is_integer() || base.is(Head::Sum) && cx.form() == Form::Simplest && takes_fraction();
    if !is_open || base.is(Head::Number) || is_too_deep {
        return Vec::new();
    }
    let (radicals, others): (Exprs, Exprs) =
        term.factors.iter().copied().partition(|&f| is_radical(f));
    let numbers = cx.term(term.coefficient.clone(), &radicals);
    let scaled = |scale: Rational| {
        let left = match r.to_i64() {
            Some(n) if radicals.is_empty() => cx.number(scale.pow(-n) * &term.coefficient),
            _ => cx.mul(numbers, cx.pow(cx.number(scale.clone()), cx.number(-r))),
        };
        let inner = cx.scale(base, scale);
        let inner = absolute.map_or(inner, |_| cx.node(Head::Abs, &[inner]));
        let within = raised(inner, cx.number(r.clone()), cx);
        let mut variant = Term::new(left.coefficient().clone(), left.factors());
        variant
            .factors
            .extend(others.iter().map(|&other| if other == factor { within } else { other }));
        variant
    };
    // No number outside grows, as it would in `6/sqrt(3*x)`, and a bracket must take in all of it.
    let is_plainer = |variant: &Term<'a>| {
        let [old, new] = [&term.coefficient, &variant.coefficient].map(Rational::abs);
        new.is_one()
            || !r.is_integer()
                && new.numerator() <= old.numerator()
                && new.denominator() <= old.denominator()
    };
    let scales = scales(&term.coefficient, &radicals, base, r, cx);
    scales.into_iter().map(scaled).filter(is_plainer).collect()
}

/// The scales of a base that would use up part of the coefficient, or make an end of a sum 1.
fn scales<'a>(
    coefficient: &Rational,
    radicals: &[Expr<'a>],
    base: Expr<'a>,
    r: &Rational,
    cx: &Context<'a>,
) -> SmallVec<[Rational; 6]> {
    let mut scales = SmallVec::<[Rational; 6]>::new();
    if r.bits() > 6 {
        return scales;
    }
    let size = coefficient.abs();
    let parts =
        [Rational::ONE, size.numerator().into(), Rational::from(size.denominator()).recip(), size];
    for part in parts.into_iter().filter(|part| !r.is_integer() && part.bits() <= MOST_BITS) {
        match r.recip().to_i64() {
            _ if radicals.is_empty() && part.is_one() => {}
            Some(n) if radicals.is_empty() => scales.push(part.pow(n)),
            _ => scales
                .extend(cx.pow(cx.term(part, radicals), cx.number(r.recip())).number().cloned()),
        }
    }
    if let [first, .., last] = base.terms()
        && coefficient.is_integer() != r.is_positive()
    {
        scales.extend([first, last].map(|end| end.coefficient().abs().recip()));
    }
    if !r.is_integer() {
        let radicands = radicals.iter().filter_map(|root| root.base().number());
        scales.extend(radicands.flat_map(|radicand| [radicand.clone(), radicand.recip()]));
        // `18*(x/3)^(3/2)` is a word shorter than `2*sqrt(3)*x^(3/2)`, and no one writes it.
        let takes_fraction = !coefficient.is_integer() || r.is_positive() && *r < Rational::ONE;
        scales.retain(|scale| scale.is_integer() || takes_fraction);
        // Square factors stay out of a square root.
        let degree = cx.number(Rational::from(r.denominator()).recip());
        scales.retain(|scale| {
            cx.pow(cx.number(scale.numerator().into()), degree).coefficient().is_one()
        });
    }
    scales.order();
    scales.dedup();
    scales.retain(|scale| !scale.is_one());
    scales
}
