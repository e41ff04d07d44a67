//! Powers. One head serves both complex formats: in the real one, odd roots of negatives are real.

use simplify_expr::{Expr, Exprs, Head, Kinds};
use simplify_facts::Signs;
use simplify_number::{Rational, primes};
use simplify_pass::Context;

use crate::gaussian::Gaussian;
use crate::{most_bits, radicals};

/// The content of a sum leaves a power only if it comes out shorter than this.
const MOST_CONTENT_BITS: u64 = 4096;

pub(crate) fn power<'a>(base: Expr<'a>, exponent: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    if base.is_zero() {
        let is_undefined = cx.is(cx.unary(Head::Re, exponent), Signs::NONPOSITIVE);
        return Some(if is_undefined { cx.constant(Head::Undef) } else { base });
    }
    if exponent.is_one() || base.is_one() {
        return Some(base);
    }
    if exponent.is_zero() {
        return Some(cx.int(1));
    }
    if exponent.has(Kinds::LOG)
        && let Some(exp) = cancel_logarithm(base, exponent, cx)
    {
        return Some(exp);
    }
    match (base.number(), exponent.number()) {
        (Some(value), Some(r)) => Some(of_numbers(value, r, cx)),
        (Some(value), None) => of_number(value, exponent, cx),
        (None, Some(n)) if n.is_integer() => integer_power(base, exponent, n, cx),
        (None, Some(r)) => root(base, exponent, r, cx),
        // `i^b = exp(b*pi*i/2)`.
        (None, None) if base.is(Head::I) && exponent.is_constant() => {
            Some(cx.unary(Head::Exp, cx.product([exponent, base, cx.half_turns(Rational::HALF)])))
        }
        (None, None) => of_power(base, exponent, cx),
    }
}

/// `a^(b/ln(a)) = exp(b)`.
fn cancel_logarithm<'a>(base: Expr<'a>, exponent: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let is_divisor = |factor: &Expr<'a>| {
        factor.integer_exponent() == Some(-1) && factor.base().operand_of(Head::Ln) == Some(base)
    };
    let place = exponent.factors().iter().position(is_divisor)?;
    Some(cx.fired("power-of-logarithm", cx.unary(Head::Exp, cx.cofactor(exponent, place))))
}

/// `(-1)^r`: real for an odd denominator in the real format, else on the unit circle.
fn of_minus_one<'a>(r: &Rational, cx: &Context<'a>) -> Expr<'a> {
    if !r.is_integer() && !cx.meaning().is_real {
        if *r == Rational::HALF {
            return cx.constant(Head::I);
        }
        return cx.unary(Head::Exp, cx.times_i(cx.half_turns(r.clone())));
    }
    match (r.denominator().is_even(), r.numerator().is_even()) {
        (true, _) => cx.constant(Head::Nonreal),
        (_, is_even) => cx.int(if is_even { 1 } else { -1 }),
    }
}

fn of_numbers<'a>(base: &Rational, r: &Rational, cx: &Context<'a>) -> Expr<'a> {
    if let Some(power) = r.to_integer().and_then(|n| cx.fuel().pow(base, &n, most_bits(cx))) {
        return cx.number(power);
    }
    let size = radicals::power(&base.abs(), r, cx);
    if base.is_negative() { cx.mul(of_minus_one(r, cx), size) } else { size }
}

/// `4^(x + 1) = 4*2^(2*x)`: the least base, and no rational term in the exponent.
fn of_number<'a>(base: &Rational, exponent: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let (offset, terms) = exponent.split_constant();
    if !offset.is_zero() && (base.is_positive() || offset.is_integer()) {
        let rest = cx.pow(cx.number(base.clone()), cx.sorted(Head::Sum, terms));
        let whole = of_numbers(base, offset, cx);
        // A power too large to evaluate would merge back.
        return (base.is_positive() || whole.is(Head::Number)).then(|| cx.mul(whole, rest));
    }
    if base.is_positive() {
        let (least, degree) =
            primes::as_one_power([(base, &Rational::ONE)], most_bits(cx), cx.fuel())?;
        return (!degree.is_one()).then(|| cx.pow(cx.number(least), cx.scale(exponent, degree)));
    }
    if *base != Rational::MINUS_ONE {
        return None;
    }
    if let Some(parity) = crate::integers::residue(exponent, cx.int(2), cx) {
        return Some(cx.int(if parity.is_zero() { 1 } else { -1 }));
    }
    // Only the parity of an integer term matters.
    let parity = |term: &Expr<'a>| match term.coefficient().to_integer() {
        Some(n) if term.factors().iter().all(|&factor| cx.known(factor).is_integer) => {
            cx.term(i64::from(!n.is_even()).into(), term.factors())
        }
        _ => *term,
    };
    let lesser = cx.sum(exponent.terms().iter().map(parity));
    (lesser != exponent).then(|| cx.pow(cx.int(-1), lesser))
}

fn integer_power<'a>(
    base: Expr<'a>,
    exponent: Expr<'a>,
    n: &Rational,
    cx: &Context<'a>,
) -> Option<Expr<'a>> {
    match base.head() {
        Head::I => {
            let quarter_turns = (n / &Rational::from(4)).fract() * Rational::from(4);
            Some(Gaussian::of(base)?.pow(quarter_turns.to_i64()?, cx)?.to_expr(cx))
        }
        Head::Sign if n.to_i64().is_some_and(|n| n > 2) => Some(cx.powi(base, 2 - n.to_i64()? % 2)),
        Head::Product => {
            Some(cx.product(base.args().iter().map(|&factor| cx.pow(factor, exponent))))
        }
        Head::Sum => match Gaussian::of(base).zip(n.to_i64()).and_then(|(z, n)| z.pow(n, cx)) {
            Some(power) => Some(power.to_expr(cx)),
            None => {
                let (content, primitive) = cx.primitive(base.args());
                let scale = content.checked_pow(&n.to_integer()?, MOST_CONTENT_BITS)?;
                (primitive != base).then(|| cx.scale(cx.pow(primitive, exponent), scale))
            }
        },
        _ => of_power(base, exponent, cx),
    }
}

/// A rational power that is not an integer one.
fn root<'a>(
    base: Expr<'a>,
    exponent: Expr<'a>,
    r: &Rational,
    cx: &Context<'a>,
) -> Option<Expr<'a>> {
    let is_real_format = cx.meaning().is_real;
    let known = cx.known(base);
    if is_real_format && r.denominator().is_even() && known.is(Signs::NEGATIVE) {
        return Some(cx.constant(Head::Nonreal));
    }
    // The sign comes out of a real odd root, and of a principal root of a negative constant.
    let is_odd =
        is_real_format && !r.denominator().is_even() && known.is_real() && base.leads_with_minus();
    if is_odd || !is_real_format && base.is_constant() && known.is(Signs::NEGATIVE) {
        return Some(cx.mul(of_minus_one(r, cx), cx.pow(cx.neg(base), exponent)));
    }
    if let (sign, [unit]) = base.split_coefficient()
        && unit.is(Head::I)
        && sign.abs().is_one()
    {
        return Some(cx.unary(Head::Exp, cx.times_i(cx.half_turns(r * sign * Rational::HALF))));
    }
    let scale = match base.head() {
        Head::Sum => cx.primitive(base.args()).0.abs(),
        _ => base.coefficient().abs(),
    };
    if !scale.is_one() && scale.checked_pow(&r.floor(), MOST_CONTENT_BITS).is_some() {
        let rest = cx.pow(cx.scale(base, scale.recip()), exponent);
        return Some(cx.mul(radicals::power(&scale, r, cx), rest));
    }
    if base.is(Head::Product) {
        // `sqrt(pi*i) = sqrt(pi)*sqrt(i)`, `sqrt(sqrt(2)*x) = 2^(1/4)*sqrt(x)`.
        let comes_out = |&factor: &Expr<'a>| match base.is_constant() && base.has(Kinds::COMPLEX) {
            true => cx.is(factor, Signs::POSITIVE),
            // Under many roots, the degree of each would grow without end.
            false => {
                radicals::is_radical(factor)
                    && factor.rational_exponent().is_some_and(|r| r.to_small().is_some())
            }
        };
        let (out, within): (Exprs, Exprs) = base.args().iter().copied().partition(comes_out);
        let roots = out.iter().copied().chain([cx.sorted(Head::Product, &within)]);
        return (!out.is_empty()).then(|| cx.product(roots.map(|factor| cx.pow(factor, exponent))));
    }
    of_power(base, exponent, cx)
}

/// A power of a power, of an exponential or of an absolute value.
fn of_power<'a>(base: Expr<'a>, b: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let is_real_format = cx.meaning().is_real;
    // `t^r` is an even function of a real `t`.
    let is_even = |r: Expr<'a>| {
        r.number().is_some_and(|r| r.numerator().is_even() && (r.is_integer() || is_real_format))
    };
    let is_real = |u: Expr<'a>| cx.known(u).is_real();
    let is_integer = || b.is_integer() || cx.known(b).is_integer;
    match (base.head(), base.args()) {
        (Head::Exp, &[u]) if is_integer() || is_real(u) || is_principal_angle(u, cx) => {
            Some(cx.unary(Head::Exp, cx.mul(u, b)))
        }
        (Head::Abs, &[u]) if is_even(b) && is_real(u) => Some(cx.pow(u, b)),
        (Head::Pow, &[t, a]) => {
            let is_odd_root = |r: Expr<'a>| r.number().is_some_and(|r| !r.denominator().is_even());
            let turns_less = || a.number().is_some_and(|a| a.abs() < Rational::ONE);
            let multiplies = is_integer()
                || cx.is(t, Signs::NONNEGATIVE) && is_real(a)
                || match is_real_format {
                    true => {
                        is_real(t)
                            && is_real(a)
                            && (is_odd_root(b) || a.is(Head::Number) && !is_even(a))
                    }
                    false => turns_less(),
                };
            match multiplies {
                true => Some(cx.pow(t, cx.mul(a, b))),
                false => {
                    (is_even(a) && is_real(t)).then(|| cx.pow(cx.unary(Head::Abs, t), cx.mul(a, b)))
                }
            }
        }
        _ => None,
    }
}

/// Whether the imaginary part of `u` is known to be above `-pi` and at most `pi`.
pub(crate) fn is_principal_angle<'a>(u: Expr<'a>, cx: &Context<'a>) -> bool {
    let (angle, pi) = (cx.unary(Head::Im, u), cx.constant(Head::Pi));
    cx.is(cx.add(angle, pi), Signs::POSITIVE) && cx.is(cx.sub(pi, angle), Signs::NONNEGATIVE)
}
