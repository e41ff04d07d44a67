//! Splitting integers into coprime factors, at a bounded cost.

use smallvec::{SmallVec, smallvec};

use crate::{Fuel, Integer, Rational, work};

/// Trial division stops here. Whatever it leaves below the square of this is prime.
const TRIAL_LIMIT: i64 = 10_000;
/// The primes below that.
static PRIMES: [u16; 1229] = {
    let (mut primes, mut is_composite) = ([0; 1229], [false; TRIAL_LIMIT as usize]);
    let (mut count, mut n) = (0, 2);
    while n < is_composite.len() {
        if !is_composite[n] {
            primes[count] = n as u16;
            count += 1;
            let mut multiple = n * n;
            while multiple < is_composite.len() {
                is_composite[multiple] = true;
                multiple += n;
            }
        }
        n += 1;
    }
    primes
};
/// Longer numbers are not split at all.
const MOST_BITS: u64 = 20_000;
/// The roots that are tried on what trial division leaves.
const ROOT_DEGREES: [u32; 6] = [2, 3, 5, 7, 11, 13];

/// Bases with their multiplicities.
pub type Factors = SmallVec<[(Integer, u32); 4]>;
/// Bases with their rational exponents.
pub type Exponents = SmallVec<[(Integer, Rational); 4]>;

/// Splits a positive integer into ascending, pairwise coprime bases with their multiplicities.
///
/// All bases are prime except perhaps the last, which has no small factor and is no perfect power.
/// A number that is too long, or that the fuel does not pay for, stays whole.
pub fn split(n: &Integer, fuel: &Fuel) -> Factors {
    if let Some(word) = n.to_i64() {
        return split_word(word as u64, 0, Factors::new());
    }
    let trials = PRIMES.len() as u64 * n.bits() / 8;
    if n.bits() > MOST_BITS || fuel.burn(trials).is_err() {
        return smallvec![(n.clone(), 1)];
    }
    let (mut rest, mut factors) = (n.clone(), Factors::new());
    for (place, &prime) in PRIMES.iter().enumerate() {
        if let Some(word) = rest.to_i64() {
            return split_word(word as u64, place, factors);
        }
        if rest.is_multiple_of_word(prime.into()) {
            let prime = Integer::from(i64::from(prime));
            let count = remove(&mut rest, &prime);
            factors.push((prime, count));
        }
    }
    if rest > Integer::ONE {
        fuel.charge(ROOT_DEGREES.len() as u64 * work::division(4 * rest.bits(), rest.bits()));
        factors.push(as_power(rest));
    }
    factors
}

/// The `s` and the square-free `t` of `n = s^2*t`, for a positive `n` that trial division splits soon.
pub fn square_and_rest(n: i64) -> Option<(i64, i64)> {
    let mut rest = u32::try_from(n).ok().filter(|n| (1..1 << 20).contains(n))?;
    let mut root = 1;
    for prime in PRIMES.iter().map(|&prime| u32::from(prime)) {
        if rest < prime * prime {
            break;
        }
        while rest.is_multiple_of(prime * prime) {
            (root, rest) = (root * prime, rest / (prime * prime));
        }
    }
    Some((root.into(), rest.into()))
}

/// Goes on from the `factors` found so far, with the primes from the one at `first`.
fn split_word(mut rest: u64, first: usize, mut factors: Factors) -> Factors {
    for &prime in &PRIMES[first..] {
        let (prime, mut count) = (u64::from(prime), 0);
        if rest < prime * prime {
            break;
        }
        while rest.is_multiple_of(prime) {
            (rest, count) = (rest / prime, count + 1);
        }
        if count > 0 {
            factors.push(((prime as i64).into(), count));
        }
    }
    factors.extend((rest > 1).then(|| as_power((rest as i64).into())));
    factors
}

/// Divides by `factor` as often as that is exact, by its square first, and tells how often.
fn remove(n: &mut Integer, factor: &Integer) -> u32 {
    let Some(quotient) = n.div_exact(factor) else { return 0 };
    *n = quotient;
    let count = 1 + 2 * remove(n, &(factor * factor));
    n.div_exact(factor).map_or(count, |quotient| {
        *n = quotient;
        count + 1
    })
}

/// The exponent of each prime in a product of rational powers of positive rationals.
pub fn exponents<'n>(
    powers: impl IntoIterator<Item = (&'n Rational, &'n Rational)>,
    fuel: &Fuel,
) -> Exponents {
    let mut all = Exponents::new();
    for (base, exponent) in powers {
        for (part, sign) in [(base.numerator(), 1), (base.denominator(), -1)] {
            if part.is_one() {
                continue;
            }
            for (prime, count) in split(&part, fuel) {
                let share = exponent * &Rational::from(sign * i64::from(count));
                fuel.charge(all.len() as u64);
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
    fuel: &Fuel,
) -> Option<(Rational, Rational)> {
    let primes = exponents(powers, fuel);
    let degree = Some(primes.iter().fold(Rational::ZERO, |gcd, (_, own)| gcd.gcd(own)))
        .filter(|degree| !degree.is_zero())?;
    let base = primes.iter().try_fold(Rational::ONE, |base, (prime, own)| {
        let share = fuel.pow(&prime.clone().into(), &(own / &degree).numerator(), most_bits)?;
        fuel.mul(&base, &share).ok()
    })?;
    Some(if base < Rational::ONE { (base.recip(), -&degree) } else { (base, degree) })
}

/// Writes a number without small factors as the highest power that it is.
fn as_power(mut base: Integer) -> (Integer, u32) {
    const LEAST_BITS_OF_A_ROOT: u64 = TRIAL_LIMIT.ilog2() as u64;
    let mut exponent = 1;
    if base.bits() <= 2 * LEAST_BITS_OF_A_ROOT {
        return (base, exponent);
    }
    for degree in ROOT_DEGREES {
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
    fn takes_out_the_greatest_square() {
        for n in 1..3000 {
            let root = (1..=n).rfind(|root| n % (root * root) == 0).unwrap();
            assert_eq!(square_and_rest(n), Some((root, n / (root * root))));
        }
        assert_eq!(square_and_rest(1021 * 1021), Some((1021, 1)));
        assert_eq!([0, 1 << 20].map(square_and_rest), [None; 2]);
    }

    #[test]
    fn splits_into_primes() {
        let pairs = |pairs: &[(i64, u32)]| -> Factors {
            pairs.iter().map(|&(p, k)| (Integer::from(p), k)).collect()
        };
        let split = |n: &Integer| split(n, &Fuel::unlimited());
        assert!(split(&1.into()).is_empty());
        assert_eq!(split(&(8 * 25 * 97).into()), pairs(&[(2, 3), (5, 2), (97, 1)]));
        let large = Integer::from(1_000_003).pow(6) * Integer::from(12);
        assert_eq!(split(&large), pairs(&[(2, 2), (3, 1), (1_000_003, 6)]));
        assert_eq!(split(&(9973_i64 * 10_007 * 10_007).into()), pairs(&[(9973, 1), (10_007, 2)]));
        for count in 60..70 {
            let power = Integer::from(21).pow(count) * Integer::from(7 * 9973);
            assert_eq!(split(&power), pairs(&[(3, count), (7, count + 1), (9973, 1)]));
        }
    }
}
