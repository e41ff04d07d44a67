//! One term as a sign, a numerator and a denominator.

use simplify_expr::{Expr, Exprs, Head, Kinds};
use simplify_number::{Rational, Sorting};
use simplify_pass::{Context, Form};

use crate::term::{Term, is_below};
use crate::{function, numbers, sum};

/// `2^(2*x)` is `4^x` while the base stays this short.
const MOST_BASE_BITS: u64 = 10;

const SYMBOL_RANK: u8 = 5;

/// `2*sqrt(3)*pi*i*x*(x + 1)*sqrt(y)*sin(z)`.
fn rank(factor: Expr<'_>) -> u8 {
    let is_whole_power = factor.integer_exponent().is_some();
    match factor.base().head() {
        Head::Variable | Head::Symbol if is_whole_power => SYMBOL_RANK,
        Head::Float => 0,
        Head::Number if factor.is_constant() => 1,
        Head::Pi => 2,
        Head::Exp if factor.has(Kinds::COMPLEX) => 9,
        Head::I => 4,
        _ if factor.is_constant() && !factor.has(Kinds::COMPLEX | Kinds::INFINITE) => 3,

        Head::Sum | Head::Abs if is_whole_power => 6,
        _ if !is_whole_power => 7,
        _ => 8,
    }
}

/// The commonest term, a whole number times powers of symbols, without the general machinery.
pub(crate) fn monomial<'a>(term: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let is_power = |factor: &Expr<'a>| {
        factor.base().is(Head::Variable) && factor.integer_exponent().is_some_and(|n| n > 0)
    };
    let (coefficient, factors) = term.split_coefficient();
    let is_monomial =
        term.is(Head::Product) && coefficient.to_i64()? > 0 && factors.iter().all(is_power);
    let mut written = is_monomial.then(|| Exprs::from_slice(term.args()))?;
    let powers = &mut written[term.args().len() - factors.len()..];
    put_unknowns_last(powers, cx);
    put_subject_last(powers, cx);
    powers.iter_mut().for_each(|power| *power = cx.present(*power));
    Some(cx.sorted(Head::Mul, &written))
}

/// As common: a small fraction times a letter, or times the square root of a number.
pub(crate) fn multiple<'a>(term: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let (coefficient, &[factor]) = term.split_coefficient() else { return None };
    let (p, q) = numbers::short_parts(coefficient).filter(|_| !cx.spelling().has_decimals)?;
    let mut written = match (factor.head(), factor.args()) {
        (Head::Variable, _) => cx.present(factor),
        (Head::Pi | Head::I | Head::Inf, _) => factor,
        // A multiple of the radicand may go into the root.
        (Head::Pow, &[n, r]) if r.number() == Some(&Rational::HALF) => {
            n.small_integer().filter(|&n| n > 1 && p % n != 0 && p.abs().max(q) < 1 << 30)?;
            cx.node(Head::Sqrt, &[n])
        }
        _ => return None,
    };
    if p.abs() != 1 {
        written = cx.node(Head::Mul, &[cx.int(p.abs()), written]);
    }
    Some(numbers::signed_over(written, (p, q), cx))
}

pub(crate) fn term<'a>(term: &Term<'a>, cx: &Context<'a>) -> Expr<'a> {
    let (mut above, mut below) = (Exprs::new(), Exprs::new());
    let size = term.coefficient.abs();
    match numbers::shorter_form(&size, cx) {
        Some(shorter) => above.push(shorter),
        None if let Some((p, q)) = size.to_small() => {
            if p != 1 {
                above.push(cx.int(p));
            }
            if q != 1 {
                below.push(cx.int(q));
            }
        }
        None => {
            above.extend((!size.numerator().is_one()).then(|| cx.number(size.numerator().into())));
            below.extend((!size.is_integer()).then(|| cx.number(size.denominator().into())));
        }
    }
    let mut ordered = Exprs::new();
    if term.factors.len() > 1 {
        simplify_expr::append(&mut ordered, &term.factors);
        put_in_order(&mut ordered, cx);
    }
    let factors = if ordered.is_empty() { &term.factors[..] } else { &ordered };
    // `sec(x)` and `sec(x)*tan(x)`, but `2/cos(x)`.
    let is_ratio = |factor: &Expr<'a>| matches!(factor.base().head(), Head::Tan | Head::Cot);
    let mut takes_reciprocal = above.is_empty() && factors.iter().all(|&factor| is_below(factor))
        || factors.iter().any(is_ratio);
    for factor in factors {
        match factor.rational_exponent() {
            _ if !factor.is(Head::Pow) => above.push(base(*factor, true, cx)),
            Some(r) if factor.base().is(Head::Variable) && r.to_i64().is_some_and(|n| n > 1) => {
                above.push(cx.present(*factor))
            }
            Some(r) if !r.is_negative() => above.push(power(factor.base(), r, cx)),
            Some(r) => {
                match reciprocal(factor.base(), cx).filter(|_| takes_reciprocal && r.is_integer()) {
                    Some(reciprocal) => {
                        above.push(power(reciprocal, &-r, cx));
                        takes_reciprocal = false;
                    }
                    None => below.push(power(factor.base(), &-r, cx)),
                }
            }
            None => above.push(general_power(factor.arg(0), factor.arg(1), cx)),
        }
    }
    let mut written = cx.sorted(Head::Mul, &above);
    if !below.is_empty() {
        written = cx.node(Head::Div, &[written, cx.sorted(Head::Mul, &below)]);
    }
    if term.coefficient.is_negative() { cx.node(Head::Neg, &[written]) } else { written }
}

/// The function that is one over this, where it has a name.
pub(crate) fn reciprocal<'a>(u: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let head = match u.head().written() {
        Head::Sin => Head::Csc,
        Head::Cos => Head::Sec,
        Head::Sinh => Head::Csch,
        Head::Cosh => Head::Sech,
        _ => return None,
    };
    Some(cx.node(head, u.args()))
}

/// A sum that stands as a factor keeps the numbers that it was given.
fn base<'a>(u: Expr<'a>, is_factor: bool, cx: &Context<'a>) -> Expr<'a> {
    match u.head() {
        Head::Sum if is_factor && !sum::is_primitive(u, cx) => sum::flat(u.terms(), cx),
        Head::Floor => function::present(u, cx),
        _ => cx.present(u),
    }
}

/// `u^r`, for a positive `r`.
fn power<'a>(u: Expr<'a>, r: &Rational, cx: &Context<'a>) -> Expr<'a> {
    let written = base(u, r.is_one(), cx);
    let has_exponents = cx.spelling().has_fractional_exponents;
    let by_exponent = || {
        cx.node(
            Head::Pow,
            &[written, numbers::short(r, cx).unwrap_or_else(|| cx.present(cx.number(r.clone())))],
        )
    };
    match (r.to_small(), u.small_integer()) {
        (Some((1, 1)), _) => written,
        _ if has_exponents && !u.is_constant() => by_exponent(),
        (Some((1, 2)), _) => cx.node(Head::Sqrt, &[written]),
        (Some((1, 3)), _) => cx.node(Head::Cbrt, &[written]),
        (Some((2, 3)), Some(n @ 2..32)) => cx.node(Head::Cbrt, &[cx.int(n * n)]),
        (Some((1, n)), _) if cx.form() == Form::School && !has_exponents => {
            cx.node(Head::Root, &[written, cx.int(n)])
        }
        _ => by_exponent(),
    }
}

/// A power whose exponent is no number. It never goes below the bar, where `0^b` would be a pole.
fn general_power<'a>(u: Expr<'a>, exponent: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let larger_base = || {
        let value =
            u.number().filter(|value| value.is_positive() && !exponent.has(Kinds::INFINITE))?;
        let is_turned =
            !value.is_integer() && exponent.terms().iter().all(|term| term.leads_with_minus());
        let degree = cx.content(exponent.terms()).numerator();
        let degree = if is_turned { -&degree } else { degree };
        let larger = value
            .checked_pow(&degree, 2 * MOST_BASE_BITS)
            .filter(|larger| larger.bits() <= MOST_BASE_BITS)?;
        Some([cx.number(larger), cx.scale(exponent, Rational::from(degree).recip())])
    };
    cx.node(Head::Pow, &larger_base().unwrap_or([u, exponent]).map(|part| cx.present(part)))
}

fn put_in_order<'a>(factors: &mut [Expr<'a>], cx: &Context<'a>) {
    let degree = |sum: Expr<'a>| sum.arg(0).factors().first().map(|&u| sum::half_degrees(u));
    factors.order_by_key(|&factor| {
        let base = factor.base();
        (rank(factor), base.is(Head::Abs), base.is(Head::Sum).then(|| (base.size(), degree(base))))
    });
    let start = factors.iter().take_while(|&&factor| rank(factor) < SYMBOL_RANK).count();
    let count = factors[start..].iter().take_while(|&&factor| rank(factor) == SYMBOL_RANK).count();
    put_unknowns_last(&mut factors[start..start + count], cx);
    put_subject_last(factors, cx);
    if cx.form() == Form::School {
        // `x*ln(2)` and `2*x*i`, but `i*sin(2)`.
        let has_function = factors.iter().any(|factor| factor.has(Kinds::FUNCTION));
        factors.order_by_key(|factor| match factor.base().head() {
            Head::I => !has_function,
            head => head == Head::Ln && factor.is_constant(),
        });
    }
}

fn put_unknowns_last<'a>(symbols: &mut [Expr<'a>], cx: &Context<'a>) {
    let is_unknown =
        |factor: &Expr<'a>| cx.present(factor.base()).name().is_some_and(simplify_expr::is_unknown);
    if symbols.len() > 1 && !symbols.last().is_some_and(is_unknown) {
        let unknowns = symbols.iter().take_while(|symbol| is_unknown(symbol)).count();
        symbols.rotate_left(unknowns);
    }
}

fn put_subject_last<'a>(factors: &mut [Expr<'a>], cx: &Context<'a>) {
    if let Some(subject) =
        cx.form_subject().filter(|_| matches!(cx.form(), Form::Collected | Form::Series))
    {
        factors.order_by_key(|factor| factor.base() == subject);
    }
}
