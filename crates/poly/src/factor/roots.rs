//! The rational roots of a small polynomial, and the factors of a small quartic, by trying the divisors of its ends.

use simplify_number::{Budget, Integer};
use smallvec::SmallVec;

use crate::work::{Charge, Result};

/// With these, Mignotte's bound keeps every factor in words: an overflow disproves a root.
const MOST_COEFFICIENTS: usize = 13;
const MOST_BITS: u64 = 30;
/// A bound on the product of the first and last coefficients, and so on the candidates.
const MOST_END_BITS: u64 = 19;

/// Coefficients by ascending power.
pub(super) type Words = SmallVec<[i64; MOST_COEFFICIENTS]>;

pub(super) struct Roots {
    /// The linear factors, with repetition.
    pub linear: SmallVec<[[i64; 2]; 8]>,
    /// The other factor, which is linear or has no rational root.
    pub rest: Words,
}

/// `None` if the polynomial is too large for this method.
pub(super) fn find(coefficients: &[Integer], budget: &Budget) -> Result<Option<Roots>> {
    let (constant, leading) = (&coefficients[0], &coefficients[coefficients.len() - 1]);
    if coefficients.len() > MOST_COEFFICIENTS
        || constant.bits() + leading.bits() > MOST_END_BITS
        || coefficients.iter().any(|coefficient| coefficient.bits() > MOST_BITS)
    {
        return Ok(None);
    }
    let mut roots = Roots {
        linear: SmallVec::new(),
        rest: coefficients.iter().filter_map(Integer::to_i64).collect(),
    };
    let (numerators, denominators) =
        (divisors(roots.rest[0]), divisors(roots.rest[coefficients.len() - 1]));
    budget.charge(
        2 * numerators.len() * denominators.len()
            + (1 << (constant.bits().max(leading.bits()) / 2)) / 4,
    )?;
    // Denominators ascend, so each root is met first in lowest terms.
    for &denominator in &denominators {
        for numerator in numerators.iter().flat_map(|&numerator| [numerator, -numerator]) {
            while roots.rest.len() > 2
                && let Some(quotient) = divide(&roots.rest, numerator, denominator)
            {
                roots.linear.push([-numerator, denominator]);
                roots.rest = quotient;
            }
        }
    }
    Ok(Some(roots))
}

/// The two quadratic factors, if there are any, of a quartic that [`find`] has left.
///
/// In `(p*x^2 + q*x + r)*(s*x^2 + t*x + u)`, the ends fix the sum and the product of `p*t` and `s*q`.
pub(super) fn quadratic_factors([e, d, c, b, a]: [i64; 5]) -> Option<[[i64; 3]; 2]> {
    let constants = divisors(e);
    divisors(a).into_iter().take_while(|p| p * p <= a).find_map(|p| {
        constants.iter().flat_map(|&r| [r, -r]).find_map(|r| {
            let (s, u) = (a / p, e / r);
            let discriminant = b * b - 4 * a * (c - p * u - s * r);
            let root = discriminant.checked_isqrt().filter(|root| root * root == discriminant)?;
            [root, -root].into_iter().find_map(|root| {
                let (t, q) = ((b + root) / (2 * p), (b - root) / (2 * s));
                let middle = [q * u + r * t, p * u + q * t + r * s, p * t + q * s];
                (middle == [d, c, b]).then_some([[r, q, p], [u, t, s]])
            })
        })
    })
}

/// The positive divisors, ascending.
fn divisors(n: i64) -> SmallVec<[i64; 32]> {
    let n = n.unsigned_abs() as u32;
    let mut divisors: SmallVec<[i64; 32]> =
        (1..=n.isqrt()).filter(|&d| n.is_multiple_of(d)).map(i64::from).collect();
    for index in (0..divisors.len()).rev() {
        let partner = i64::from(n) / divisors[index];
        divisors.extend((partner != divisors[index]).then_some(partner));
    }
    divisors
}

/// The quotient by `denominator * x - numerator`, if it is exact.
fn divide(poly: &[i64], numerator: i64, denominator: i64) -> Option<Words> {
    let (mut quotient, mut above) = ([0; MOST_COEFFICIENTS], 0i64);
    for power in (1..poly.len()).rev() {
        above = above.checked_mul(numerator)?.checked_add(poly[power])?;
        if denominator > 1 {
            above = (above % denominator == 0).then_some(above / denominator)?;
        }
        quotient[power - 1] = above;
    }
    (above.checked_mul(numerator)? == -poly[0])
        .then(|| Words::from_buf_and_len(quotient, poly.len() - 1))
}
