//! Rationals, and long ones by a shorter exact form.

use simplify_expr::{Expr, Head, require};
use simplify_number::{Decimal, Integer, Rational, primes};
use simplify_pass::{Context, Form};

/// A fraction may be shown as a decimal once its numerator and denominator both have so many bits.
const LEAST_DECIMAL_BITS: u64 = 20;
const MOST_PLACES: u32 = 60;
/// A number may be shown as a power once it has so many bits, about 300 digits.
const LEAST_POWER_BITS: u64 = 1024;
const MOST_BASE_BITS: u64 = 64;

/// The written form of a rational that is too short to have another.
pub(crate) fn short<'a>(value: &Rational, cx: &Context<'a>) -> Option<Expr<'a>> {
    let (p, q) = short_parts(value)?;
    Some(signed_over(cx.int(p.abs()), (p, q), cx))
}

/// The numerator and the denominator of such a rational.
pub(crate) fn short_parts(value: &Rational) -> Option<(i64, i64)> {
    value.to_small().filter(|&(p, q)| p.abs().min(q) >> (LEAST_DECIMAL_BITS - 1) == 0)
}

/// A written numerator over `q`, with the sign of `p`.
pub(crate) fn signed_over<'a>(above: Expr<'a>, (p, q): (i64, i64), cx: &Context<'a>) -> Expr<'a> {
    let size = if q == 1 { above } else { cx.node(Head::Div, &[above, cx.int(q)]) };
    if p < 0 { cx.node(Head::Neg, &[size]) } else { size }
}

/// Whether this is a positive integer that is too short to have another form.
pub(crate) fn is_natural_as_it_stands(value: &Rational) -> bool {
    value.is_integer() && value.is_positive() && value.bits() < LEAST_POWER_BITS
}

/// A positive rational as a finite decimal or as a power, if its digits are many and that is shorter.
pub(crate) fn shorter_form<'a>(value: &Rational, cx: &Context<'a>) -> Option<Expr<'a>> {
    if cx.spelling().has_decimals && !value.is_integer() {
        return ending(value).map(|decimal| cx.float(&decimal));
    }
    match value.bits() {
        ..LEAST_DECIMAL_BITS => None,
        LEAST_DECIMAL_BITS..LEAST_POWER_BITS if value.is_integer() => None,
        LEAST_DECIMAL_BITS..LEAST_POWER_BITS => decimal(value).map(|decimal| cx.float(&decimal)),
        _ if cx.form() != Form::Simplest || has_simple_factor(value) => None,
        _ => {
            let (base, n) =
                primes::as_one_power([(value, &Rational::ONE)], MOST_BASE_BITS, cx.fuel())?;
            (!n.abs().is_one())
                .then(|| cx.node(Head::Pow, &[base, n].map(|part| cx.present(cx.number(part)))))
        }
    }
}

/// Whether a small prime occurs exactly once, which shows at little cost that this is no power.
fn has_simple_factor(value: &Rational) -> bool {
    let parts = [value.numerator(), value.denominator()];
    let divides = |n: u32| parts.iter().any(|part| part.is_multiple_of_word(n));
    [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47]
        .into_iter()
        .any(|p| divides(p) && !divides(p * p))
}

fn decimal(value: &Rational) -> Option<Decimal> {
    let (above, below) = (value.numerator().bits(), value.denominator().bits());
    require(above.min(below) >= LEAST_DECIMAL_BITS)?;
    ending(value).filter(|decimal| decimal.mantissa().bits() < above + below / 2)
}

/// The decimal that is exactly this value, if it ends soon enough.
fn ending(value: &Rational) -> Option<Decimal> {
    // A power of ten with more places than the denominator has bits has no more of its factors.
    let places = MOST_PLACES.min(value.denominator().bits().try_into().ok()?);
    let mantissa =
        value.numerator() * Integer::from(10).pow(places).div_exact(&value.denominator())?;
    Some(Decimal::new(mantissa, -i64::from(places)))
}
