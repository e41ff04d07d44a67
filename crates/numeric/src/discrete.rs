//! Rounding, divisibility and counting.

use simplify_number::{Integer, Interval, Rational};

use crate::complex::Complex;
use crate::failure::{Failure, Outcome, require};
use crate::real::{Real, most_exact_bits};

/// Longer products are not multiplied out.
const MOST_FACTORS: i64 = 10_000;

/// `x` to a number of decimal places, halves up.
pub fn round(x: &Real, places: &Integer) -> Outcome<Real> {
    let scale = x.constant(10).powi(places);
    (&(x * &scale) + &x.constant(Rational::HALF)).floor().over(&scale)
}

/// The Euclidean quotient and remainder.
pub fn divide(a: &Complex, b: &Complex) -> Outcome<(Integer, Integer)> {
    a.to_integer()?.div_rem(&b.to_integer()?).ok_or(Failure::NoValue)
}

/// Joins integers by their greatest common divisor or least common multiple.
pub fn join_integers(
    operands: &[&Complex],
    join: fn(&Integer, &Integer) -> Integer,
) -> Outcome<Integer> {
    let (first, rest) = operands.split_first().ok_or(Failure::OutOfReach)?;
    rest.iter().try_fold(first.to_integer()?.abs(), |so_far, next| {
        let next = next.to_integer()?;
        // A multiple of huge numbers grows without bound, and each step is quadratic.
        if so_far.bits().min(next.bits()) > 16 * most_exact_bits(first.re.bits) {
            return Err(Failure::OutOfReach);
        }
        Ok(join(&so_far, &next))
    })
}

pub fn natural(n: &Complex) -> Outcome<Integer> {
    let n = n.to_integer()?;
    require(!n.is_negative()).map(|()| n)
}

fn factor_count(k: &Integer) -> Option<i64> {
    k.to_i64().filter(|count| *count <= MOST_FACTORS)
}

/// `n (n - 1) ... (n - count + 1)`.
fn falling(n: &Real, count: i64) -> Real {
    (0..count).fold(n.constant(1), |product, k| &product * &(n - &n.constant(k)))
}

/// The factorial of a natural number. Beyond `MOST_FACTORS` it has at least 23 right digits, but
/// a higher precision adds none.
pub fn factorial(n: &Integer, bits: usize) -> Real {
    if let Some(count) = factor_count(n) {
        return Real::exact(Integer::range_product(1, count), bits);
    }
    // n! = sqrt(2 pi n) exp(n ln(n) - n + 1/(12n) - 1/(360n^3) + r), with 0 < r < 1/(1260n^5).
    let of = |k: i64| Interval::of(&k.into(), bits);
    let n = Interval::of(&n.clone().into(), bits);
    let term = |divisor, power: i64| (of(divisor) * n.powi(&power.into())).recip();
    let series = term(12, 1) - term(360, 3) + term(1260, 5).hull(&of(0));
    let growth = (&n * &n.ln() - &n + series).exp();
    ((of(2) * Interval::pi(bits) * n).sqrt() * growth).into()
}

/// `n! / (n - k)!` for natural numbers, which is zero if `k > n`.
pub fn permute(n: &Integer, k: &Integer, bits: usize) -> Outcome<Real> {
    match factor_count(k) {
        _ if k > n => Ok(Real::exact(0, bits)),
        Some(count) => Ok(falling(&Real::exact(n.clone(), bits), count)),
        None => factorial(n, bits).over(&factorial(&(n - k), bits)),
    }
}

pub fn binomial(n: &Complex, k: &Integer) -> Outcome<Real> {
    let bits = n.real()?.bits;
    if k.is_negative() {
        return Ok(Real::exact(0, bits));
    }
    if let Ok(n) = natural(n) {
        let fewer = if *k <= n { (&n - k).min(k.clone()) } else { k.clone() };
        return permute(&n, &fewer, bits)?.over(&factorial(&fewer, bits));
    }
    let n = n.real()?;
    falling(n, factor_count(k).ok_or(Failure::OutOfReach)?).over(&factorial(k, bits))
}
