//! Products of rational powers of positive rationals, in one form for each value.
//!
//! Each prime gets an exponent between 0 and 1, and primes whose exponents have one denominator
//! share a root: `12^(1/3)*6^(-1/2)` is `12^(1/3)*sqrt(6)/6`.

use simplify_expr::{Expr, Exprs, Head};
use simplify_number::{Integer, Rational, Sorting, primes};
use simplify_pass::Context;

/// Primes share a root only while the number under it stays this short, or no longer than they are.
const MOST_SHARED_BITS: u64 = 64;

/// Whether this is a positive number to a rational power.
pub(crate) fn is_radical(factor: Expr<'_>) -> bool {
    factor.is(Head::Pow)
        && factor.arg(1).is(Head::Number)
        && factor.arg(0).number().is_some_and(Rational::is_positive)
}

/// A power of one positive number. The root of a small one is mostly in its form already.
pub(crate) fn power<'a>(base: &Rational, r: &Rational, cx: &Context<'a>) -> Expr<'a> {
    match (base.to_i64(), r.to_small()) {
        (Some(n @ 2..), Some((1, 3..))) if primes::square_and_rest(n) == Some((1, n)) => {
            cx.node(Head::Pow, &[cx.int(n), cx.number(r.clone())])
        }
        _ => product([(base, r)], cx),
    }
}

/// The product of these positive bases to their exponents.
pub(crate) fn product<'a, 'n>(
    powers: impl IntoIterator<Item = (&'n Rational, &'n Rational)> + Clone,
    cx: &Context<'a>,
) -> Expr<'a> {
    of_square_roots(powers.clone(), cx).unwrap_or_else(|| by_primes(powers, cx))
}

/// Small odd powers of the square roots of small numbers: `sqrt(p/q) = sqrt(p*q)/q`.
fn of_square_roots<'a, 'n>(
    powers: impl IntoIterator<Item = (&'n Rational, &'n Rational)>,
    cx: &Context<'a>,
) -> Option<Expr<'a>> {
    let (mut above, mut below, mut radicand) = (1_i64, 1_i64, 1_i64);
    for (base, r) in powers {
        let ((p, q), (m, 2)) = (base.to_small()?, r.to_small()?) else { return None };
        let (p, q) = if m < 0 { (q, p) } else { (p, q) };
        let whole = u32::try_from(m.abs() / 2).ok().filter(|whole| *whole < 8)?;
        above = above.checked_mul(p.checked_pow(whole)?)?;
        below = below.checked_mul(q.checked_pow(whole + 1)?)?;
        radicand = radicand.checked_mul(p)?.checked_mul(q)?;
    }
    let (root, rest) = primes::square_and_rest(radicand)?;
    let coefficient = Rational::ratio(above.checked_mul(root)?, below);
    Some(match rest {
        1 => cx.number(coefficient),
        _ => {
            cx.term(coefficient, &[cx.node(Head::Pow, &[cx.int(rest), cx.number(Rational::HALF)])])
        }
    })
}

fn by_primes<'a, 'n>(
    powers: impl IntoIterator<Item = (&'n Rational, &'n Rational)>,
    cx: &Context<'a>,
) -> Expr<'a> {
    let (mut coefficient, mut roots) = (Rational::ONE, primes::Exponents::new());
    for (prime, exponent) in primes::exponents(powers, cx.fuel()) {
        let whole = cx.fuel().pow(&prime.clone().into(), &exponent.floor(), crate::most_bits(cx));
        match whole.and_then(|whole| cx.fuel().mul(&coefficient, &whole).ok()) {
            Some(product) => {
                coefficient = product;
                roots.extend((!exponent.is_integer()).then(|| (prime, exponent.fract())));
            }
            None => roots.push((prime, exponent)),
        }
    }
    roots.order_by_key(|(_, exponent)| (exponent.denominator(), exponent.clone()));
    let mut factors = Exprs::new();
    for alike in roots.chunk_by(|a, b| a.1.denominator() == b.1.denominator()) {
        match shared_root(alike, cx) {
            Some(root) => factors.push(root),
            None => factors
                .extend(alike.chunk_by(|a, b| a.1 == b.1).filter_map(|run| shared_root(run, cx))),
        }
    }
    factors.order_by(|a, b| a.cmp_as_factor(*b));
    cx.term(coefficient, &factors)
}

/// `p^(a*g) * q^(b*g) = (p^a * q^b)^g`.
fn shared_root<'a>(powers: &[(Integer, Rational)], cx: &Context<'a>) -> Option<Expr<'a>> {
    let mut exponent = powers.iter().fold(Rational::ZERO, |gcd, (_, exponent)| gcd.gcd(exponent));
    if powers[0].1.is_negative() {
        exponent = -&exponent;
    }
    let mut base = Rational::ONE;
    for (prime, own) in powers {
        let count = u32::try_from((own / &exponent).to_i64()?).ok()?;
        if count > 1 && prime.bits() * u64::from(count) > MOST_SHARED_BITS {
            return None;
        }
        base = cx.fuel().mul(&base, &prime.pow(count).into()).ok()?;
    }
    Some(cx.node(Head::Pow, &[cx.number(base), cx.number(exponent)]))
}
