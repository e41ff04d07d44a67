//! Bernoulli numbers, and the tangent numbers that give a table of them.

use std::f64::consts::{E, TAU};

use simplify_number::{Fuel, Integer, Rational};

use super::cost::{self, pay};
use super::zeta::zeta;
use crate::complex::Complex;
use crate::failure::Outcome;
use crate::real::Real;

/// Up to this index a whole table is quicker than one value of the zeta function.
const MOST_BY_TABLE: u32 = 200;

/// The first odd derivatives of the tangent at zero: 1, 2, 16, 272 and so on. They count the paths
/// of its continued fraction, in which a step down from the height `h` weighs `h (h + 1)`.
pub(super) fn tangent_numbers(count: u64) -> Vec<Integer> {
    let mut table = vec![Integer::ONE; count as usize];
    for start in 1..table.len() {
        for (place, height) in (start..table.len()).zip(1_i64..) {
            table[place] *= &(height * (height + 1)).into();
            if place > start {
                table[place] = &table[place] + &table[place - 1];
            }
        }
    }
    table
}

pub(super) fn cost_of_tangent_numbers(count: u64) -> f64 {
    let count = count as f64;
    count * count * (50.0 + 0.16 * count)
}

/// `B_n`, with `B_1 = -1/2`.
pub fn bernoulli(n: u32, fuel: &Fuel) -> Outcome<Rational> {
    let size = match n {
        0 => return Ok(Rational::ONE),
        1 => return Ok(-&Rational::HALF),
        _ if n % 2 == 1 => return Ok(Rational::ZERO),
        2..=MOST_BY_TABLE => by_table(n, fuel)?,
        _ => by_zeta(n, fuel)?,
    };
    Ok(if n.is_multiple_of(4) { -&size } else { size })
}

/// `|B_n| = n T_(n/2) / (2^n (2^n - 1))`.
fn by_table(n: u32, fuel: &Fuel) -> Outcome<Rational> {
    let count = u64::from(n / 2);
    pay(fuel, cost_of_tangent_numbers(count))?;
    let tangent = tangent_numbers(count).pop().unwrap_or(Integer::ONE);
    let power = Integer::from(2).pow(n);
    Ok(Rational::new(tangent * Integer::from(i64::from(n)), (&power - &Integer::ONE) * power))
}

/// `|B_n| = 2 n! zeta(n) / (2 pi)^n`, and its denominator is the product of the primes `p` such
/// that `p - 1` divides `n` (von Staudt and Clausen).
fn by_zeta(n: u32, fuel: &Fuel) -> Outcome<Rational> {
    let size = (f64::from(n) * libm::log2(f64::from(n) / (TAU * E))) as usize;
    pay(fuel, 40.0 * cost::product(size))?;
    let n = i64::from(n);
    let is_prime = |p: &i64| (2..=p.isqrt()).all(|divisor| p % divisor != 0);
    let primes = (2..=n + 1).filter(|p| n % (p - 1) == 0).filter(is_prime);
    let denominator = primes.fold(Integer::ONE, |product, p| product * Integer::from(p));
    let s = Complex::from(Real::exact(n, size + denominator.bits() as usize + 64));
    let scaled = zeta(&s, fuel)?.times(Integer::range_product(2, n) * &denominator).times(2);
    let numerator = scaled.re.over(&s.pi().times(2).re.powi(&n.into()))?;
    let rounded = (&numerator + &numerator.constant(Rational::HALF)).floor().to_integer()?;
    Ok(Rational::new(rounded, denominator))
}
