//! Splitting integers into coprime factors, at a bounded cost.

use crate::{Integer, Rational};

/// Trial division stops here. Whatever it leaves below the square of this is prime.
const TRIAL_LIMIT: i64 = 10_000;
/// Longer numbers are not split at all.
const MOST_BITS: u64 = 20_000;

/// Splits a positive integer into ascending, pairwise coprime bases with their multiplicities.
///
/// All bases are prime except perhaps the last, which has no small factor and is no perfect power.
pub fn split(n: &Integer) -> Vec<(Integer, u32)> {
    if n.bits() > MOST_BITS {
        return vec![(n.clone(), 1)];
    }
    if let Some(small) = n
        .to_i64()
        .and_then(|n| u32::try_from(n).ok())
        .filter(|&n| i64::from(n) < TRIAL_LIMIT.pow(2))
    {
        return split_small(small);
    }
    let (mut rest, mut factors) = (n.clone(), Vec::new());
    let candidates = (5..TRIAL_LIMIT).step_by(6).flat_map(|k| [k, k + 2]);
    for candidate in [2, 3].into_iter().chain(candidates) {
        match rest.to_i64() {
            Some(small) if small < candidate * candidate => break,
            Some(small) if small % candidate != 0 => continue,
            None if !rest.is_multiple_of_word(candidate as u32) => continue,
            _ => {}
        }
        let (prime, mut count) = (Integer::from(candidate), 0);
        while let Some(quotient) = rest.div_exact(&prime) {
            rest = quotient;
            count += 1;
        }
        if count > 0 {
            factors.push((prime, count));
        }
    }
    if rest > Integer::ONE {
        factors.push(as_power(rest));
    }
    factors
}

fn split_small(mut rest: u32) -> Vec<(Integer, u32)> {
    let (mut factors, mut candidate) = (Vec::new(), 2);
    while candidate * candidate <= rest {
        let mut count = 0;
        while rest.is_multiple_of(candidate) {
            (rest, count) = (rest / candidate, count + 1);
        }
        if count > 0 {
            factors.push((i64::from(candidate).into(), count));
        }
        candidate += 1 + candidate % 2;
    }
    factors.extend((rest > 1).then(|| (i64::from(rest).into(), 1)));
    factors
}

/// The exponent of each prime in a product of rational powers of positive rationals.
pub fn exponents<'n>(
    powers: impl IntoIterator<Item = (&'n Rational, &'n Rational)>,
) -> Vec<(Integer, Rational)> {
    let mut all: Vec<(Integer, Rational)> = Vec::new();
    for (base, exponent) in powers {
        for (part, sign) in [(base.numerator(), 1), (base.denominator(), -1)] {
            for (prime, count) in if part.is_one() { Vec::new() } else { split(&part) } {
                let share = exponent * &Rational::from(sign * i64::from(count));
                match all.iter_mut().find(|(old, _)| *old == prime) {
                    Some((_, total)) => *total += &share,
                    None => all.push((prime, share)),
                }
            }
        }
    }
    all
}

/// The same product as one power of a base above 1 that is no power itself. `None` if the product
/// is 1, or if a prime's share of the base would have more than `most_bits`.
pub fn as_one_power<'n>(
    powers: impl IntoIterator<Item = (&'n Rational, &'n Rational)>,
    most_bits: u64,
) -> Option<(Rational, Rational)> {
    let primes = exponents(powers);
    let degree = Some(primes.iter().fold(Rational::ZERO, |gcd, (_, own)| gcd.gcd(own)))
        .filter(|degree| !degree.is_zero())?;
    let base = primes.iter().try_fold(Rational::ONE, |base, (prime, own)| {
        Some(
            base * Rational::from(prime.clone())
                .checked_pow(&(own / &degree).numerator(), most_bits)?,
        )
    })?;
    Some(if base < Rational::ONE { (base.recip(), -&degree) } else { (base, degree) })
}

/// Writes a number without small factors as the highest power that it is.
fn as_power(mut base: Integer) -> (Integer, u32) {
    const LEAST_BITS_OF_A_ROOT: u64 = TRIAL_LIMIT.ilog2() as u64;
    let mut exponent = 1;
    for degree in [2, 3, 5, 7, 11, 13] {
        while base.bits() > LEAST_BITS_OF_A_ROOT * u64::from(degree)
            && let Some(root) = base.exact_root(degree)
        {
            base = root;
            exponent *= degree;
        }
    }
    (base, exponent)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn splits_into_primes() {
        let pairs = |pairs: &[(i64, u32)]| -> Vec<_> {
            pairs.iter().map(|&(p, k)| (Integer::from(p), k)).collect()
        };
        assert_eq!(split(&1.into()), []);
        assert_eq!(split(&(8 * 25 * 97).into()), pairs(&[(2, 3), (5, 2), (97, 1)]));
        let large = Integer::from(1_000_003).pow(6) * Integer::from(12);
        assert_eq!(split(&large), pairs(&[(2, 2), (3, 1), (1_000_003, 6)]));
    }
}
