//! The heuristic GCD, for polynomials whose values fit 128 bits.
//!
//! At points so far apart that the GCD's coefficients are digits of its value, the GCD of the two
//! values is usually a small multiple of that value.

use simplify_number::Budget;
use smallvec::SmallVec;

use super::{Gcd, Operand};
use crate::Poly;
use crate::structure::occurring;
use crate::work::{Charge, Result};

/// Room in a digit for a factor that the cofactors' values share by chance.
const SLACK_BITS: u64 = 6;
const MOST_BITS: u64 = 126;
const GCD_STEPS: usize = 20;

/// A variable that occurs, and its value.
type Radix = (usize, i128);

/// The GCD, if the guess is right. Every variable that occurs has a positive bound.
pub(super) fn gcd(a: Operand, b: Operand, bounds: &[u32], budget: &Budget) -> Result<Option<Gcd>> {
    let Some(radixes) = radixes(a, b, bounds) else { return Ok(None) };
    budget.charge(GCD_STEPS + 2 * (a.poly.len() + b.poly.len()))?;
    let Some((left, right)) = value(a.poly, &radixes).zip(value(b.poly, &radixes)) else {
        return Ok(None);
    };
    let mut guess = Poly::empty(a.poly.layout);
    let common = num_integer::gcd(left, right);
    if !read_digits(common, &radixes, bounds, &mut a.poly.layout.unit(), &mut guess)
        || guess.degrees()[..] != *bounds
    {
        return Ok(None);
    }
    Gcd::confirm(a.poly, b.poly, guess.over_integer(&guess.content(budget)?), budget)
}

/// The values of the variables, the most significant first.
fn radixes(a: Operand, b: Operand, bounds: &[u32]) -> Option<SmallVec<[Radix; 6]>> {
    let digit_bits = a.poly.height_bits().min(b.poly.height_bits()) + SLACK_BITS;
    let mut radixes: SmallVec<[Radix; 6]> =
        occurring(bounds).map(|variable| (variable, 0)).collect();
    let mut bits = digit_bits;
    for (index, (variable, radix)) in radixes.iter_mut().rev().enumerate() {
        if bits > MOST_BITS / 2 {
            return None;
        }
        // The offsets keep the radixes from being powers of one another.
        *radix = (1 << bits) + 6 * index as i128 + 3;
        bits = bits * (u64::from(bounds[*variable]) + 1) + 1;
    }
    Some(radixes)
}

fn value(poly: &Poly, radixes: &[Radix]) -> Option<i128> {
    let room = MOST_BITS - u64::from(poly.len().ilog2());
    poly.terms().try_fold(0, |sum, (monomial, coefficient)| {
        let (mut term, mut bits) = (i128::from(coefficient.to_i64()?), coefficient.bits());
        for &(variable, radix) in radixes {
            let exponent = poly.layout.place(variable).get(monomial);
            bits += u64::from(exponent) * u64::from(radix.ilog2() + 1);
            if bits > room {
                return None;
            }
            (0..exponent).for_each(|_| term *= radix);
        }
        Some(sum + term)
    })
}

/// Appends the terms that the balanced digits of a value stand for, if they keep within the bounds.
fn read_digits(
    mut value: i128,
    radixes: &[Radix],
    bounds: &[u32],
    monomial: &mut [u64],
    poly: &mut Poly,
) -> bool {
    let Some((&(variable, radix), inner)) = radixes.split_first() else {
        poly.push(monomial, value.into());
        return true;
    };
    let mut digits = SmallVec::<[i128; 8]>::new();
    while value != 0 {
        let high = if 2 * value.unsigned_abs() < radix as u128 {
            0
        } else {
            (value + value.signum() * (radix / 2)) / radix
        };
        digits.push(value - high * radix);
        value = high;
    }
    let place = poly.layout.place(variable);
    digits.len() <= bounds[variable] as usize + 1
        && digits.iter().enumerate().rev().all(|(exponent, &digit)| {
            place.set(monomial, exponent as u32);
            read_digits(digit, inner, bounds, monomial, poly)
        })
}
