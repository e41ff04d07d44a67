//! Hensel lifting of univariate factors, from a prime to a power of it.

use simplify_number::{Budget, Integer};

use crate::accumulate::Accumulator;
use crate::modular::dense::{Dense, Ring, trimmed};
use crate::work::{Charge, Exhausted, Result, product_steps};

/// Coefficients by ascending power, perhaps with zeros at the end.
pub(super) type Coefficients = Vec<Integer>;

/// Polynomials modulo a positive integer.
pub(super) struct Modulo<'a> {
    pub modulus: &'a Integer,
    pub budget: &'a Budget<'a>,
}

impl Modulo<'_> {
    pub fn reduce(&self, n: &Integer) -> Integer {
        n.div_rem(self.modulus).map_or(Integer::ZERO, |(_, rest)| rest)
    }

    /// The representative nearest to zero of a reduced number.
    pub fn balanced(&self, n: Integer) -> Integer {
        if &n + &n > *self.modulus { &n - self.modulus } else { n }
    }

    /// Pays for so many multiplications.
    pub fn charge(&self, products: usize) -> Result<()> {
        self.budget.charge_each(products, product_steps(self.modulus.bits(), self.modulus.bits()))
    }

    pub fn mul(&self, a: &[Integer], b: &[Integer]) -> Result<Coefficients> {
        self.charge((a.len() + 1).saturating_mul(b.len() + 1))?;
        let coefficient = |power: usize| {
            let low = power.saturating_sub(b.len() - 1);
            dot(&a[low..], &b[..=power - low]).modulo(self.modulus)
        };
        Ok((0..a.len() + b.len() - 1).map(coefficient).collect())
    }

    /// The quotient and the remainder by a monic divisor.
    fn div_rem(
        &self,
        mut dividend: Coefficients,
        divisor: &[Integer],
    ) -> Result<(Coefficients, Coefficients)> {
        let degree = divisor.len() - 1;
        dividend.resize(dividend.len().max(degree), Integer::ZERO);
        self.charge((dividend.len() - degree + 1).saturating_mul(degree + 2))?;
        // From `degree` on, each entry becomes a coefficient of the quotient.
        let minus_one = Integer::from(-1);
        for power in (0..dividend.len()).rev() {
            let first = degree.max(power + 1);
            let mut sum = dot(&dividend[first..], &divisor[..=power + degree - first]);
            sum.add_product(&dividend[power], &minus_one);
            let negated = sum.modulo(self.modulus);
            dividend[power] = if negated.is_zero() { negated } else { self.modulus - &negated };
        }
        Ok((dividend.split_off(degree), dividend))
    }

    fn mul_mod(&self, a: &[Integer], b: &[Integer], divisor: &[Integer]) -> Result<Coefficients> {
        Ok(self.div_rem(self.mul(a, b)?, divisor)?.1)
    }
}

/// The products of `a` from its start with `b` from its end.
fn dot(a: &[Integer], b: &[Integer]) -> Accumulator {
    let mut sum = Accumulator::ZERO;
    a.iter().zip(b.iter().rev()).for_each(|(a, b)| sum.add_product(a, b));
    sum
}

/// Monic factors modulo a power of the prime.
pub(super) struct Lifted {
    pub modulus: Integer,
    pub factors: Vec<Coefficients>,
}

/// Lifts the distinct monic factors of a polynomial until the modulus exceeds `2^bits`.
pub(super) fn lift(whole: &[Integer], factors: &[Dense], bits: u64, ring: &Ring) -> Result<Lifted> {
    let (field, budget) = (&ring.field, ring.budget);
    // The fourth power gives the size of the prime to a quarter of a bit.
    let exponent = (4 * bits).div_ceil(u128::from(field.prime).pow(4).ilog2().into());
    let exponent = u32::try_from(exponent).map_err(|_| Exhausted)?.max(2);
    budget.charge_each(3 * whole.len(), product_steps(bits, bits))?;
    let prime = Integer::from(field.prime as i64);
    let halvings = (0..=exponent.next_power_of_two().ilog2()).rev();
    let mut moduli: Vec<_> =
        halvings.map(|halvings| prime.pow(exponent.div_ceil(1 << halvings))).collect();
    let rings: Vec<_> = moduli.iter().map(|modulus| Modulo { modulus, budget }).collect();
    let reduced: Vec<Coefficients> =
        rings[1..].iter().map(|ring| whole.iter().map(|c| ring.reduce(c)).collect()).collect();
    let image = trimmed(whole.iter().map(|coefficient| field.residue(coefficient)).collect());
    let integers =
        |dense: &[u64]| -> Coefficients { dense.iter().map(|&c| field.lift(c).into()).collect() };
    let lift_one = |factor: &Dense| {
        let (cofactor, _) = ring.div_rem(image.clone(), factor)?;
        let inverse = ring.inverse_mod(&cofactor, factor)?.ok_or(Exhausted)?;
        newton(&reduced, integers(factor), integers(&inverse), &rings)
    };
    let factors = factors.iter().map(lift_one).collect::<Result<_>>()?;
    Ok(Lifted { modulus: moduli.pop().unwrap_or(prime), factors })
}

/// If `f = q*h + r`, then adding `r/q mod h` to the factor `h` doubles its precision. The inverse
/// `s` of `q` keeps up by `s * (2 - s*q)`.
fn newton(
    wholes: &[Coefficients],
    mut factor: Coefficients,
    mut inverse: Coefficients,
    rings: &[Modulo],
) -> Result<Coefficients> {
    for (step, whole) in wholes.iter().enumerate() {
        let (coarse, fine) = (&rings[step], &rings[step + 1]);
        let (quotient, remainder) = fine.div_rem(whole.clone(), &factor)?;
        if remainder.iter().all(Integer::is_zero) && step + 1 == wholes.len() {
            break;
        }
        if step > 0 {
            let mut defect =
                coarse.mul_mod(&inverse, &coarse.div_rem(quotient, &factor)?.1, &factor)?;
            defect.iter_mut().for_each(|coefficient| *coefficient = -&*coefficient);
            defect[0] += &Integer::from(2);
            inverse = coarse.mul_mod(&inverse, &defect, &factor)?;
        }
        let correction = fine.mul_mod(&remainder, &inverse, &factor)?;
        factor
            .iter_mut()
            .zip(&correction)
            .for_each(|(c, change)| *c = fine.reduce(&(&*c + change)));
    }
    Ok(factor)
}
