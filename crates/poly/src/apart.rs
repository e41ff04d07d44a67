//! Partial fractions over the rationals, with the other variables as parameters.

use simplify_number::Budget;

use crate::work::{Exhausted, Result};
use crate::{Fraction, Poly, PseudoDivision, factor, gcd};

/// A rational function as a polynomial in one variable plus partial fractions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Apart {
    /// The polynomial part. Its denominator is free of the variable.
    pub polynomial: Fraction,
    /// The nonzero terms, in the order of their bases as factors, and then by ascending power.
    pub terms: Vec<PartialFraction>,
}

/// The term `numerator / base^power`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PartialFraction {
    /// Of lower degree in the variable than the base, with a denominator that is free of it.
    pub numerator: Fraction,
    /// An irreducible factor of the denominator, in which the variable occurs.
    pub base: Poly,
    /// At least 1.
    pub power: u32,
}

/// The partial fractions in a variable.
pub fn apart(fraction: &Fraction, variable: usize, budget: &Budget) -> Result<Apart> {
    let denominator = fraction.denominator();
    if denominator.degree(variable) == 0 {
        return Ok(Apart { polynomial: fraction.clone(), terms: Vec::new() });
    }
    let factors = factor(denominator, budget);
    if !factors.is_complete {
        return Err(Exhausted);
    }
    let PseudoDivision { multiplier, quotient, remainder } =
        fraction.numerator().pseudo_div_rem(denominator, variable, budget)?;
    let (proper, mut terms) = (Fraction::reduced(&remainder, &multiplier, budget)?, Vec::new());
    for (base, power) in factors.factors.iter().filter(|factor| factor.0.degree(variable) > 0) {
        let cofactor = denominator.over(&base.pow(*power, budget)?, budget)?;
        let (field, start) = (Residues { modulus: base, variable, budget }, terms.len());
        let (inverse, mut rest) = (field.inverse(&cofactor)?, proper.clone());
        // rest / (cofactor * base^k) = a / base^k + (rest - a * cofactor) / (cofactor * base^k), and
        // the last numerator is a multiple of the base if a = rest / cofactor modulo the base.
        for power in (1..=*power).rev() {
            let numerator = field.reduce(&field.reduce(&rest)?.mul(&inverse, budget)?)?;
            if power > 1 {
                let multiple =
                    rest.sub(&numerator.mul(&cofactor.clone().into(), budget)?, budget)?;
                rest = Fraction::reduced(
                    &multiple.numerator().over(base, budget)?,
                    multiple.denominator(),
                    budget,
                )?;
            }
            if !numerator.is_zero() {
                terms.push(PartialFraction { numerator, base: base.clone(), power });
            }
            if rest.is_zero() {
                break;
            }
        }
        terms[start..].reverse();
    }
    Ok(Apart { polynomial: Fraction::reduced(&quotient, &multiplier, budget)?, terms })
}

/// Polynomials in the variable modulo an irreducible one. Denominators are free of the variable.
struct Residues<'a> {
    modulus: &'a Poly,
    variable: usize,
    budget: &'a Budget<'a>,
}

impl Residues<'_> {
    fn reduce(&self, value: &Fraction) -> Result<Fraction> {
        let division =
            value.numerator().pseudo_div_rem(self.modulus, self.variable, self.budget)?;
        let denominator = value.denominator().mul(&division.multiplier, self.budget)?;
        Fraction::reduced(&division.remainder, &denominator, self.budget)
    }

    /// The extended Euclidean algorithm, on pairs with `remainder = factor * value` modulo the modulus.
    fn inverse(&self, value: &Poly) -> Result<Fraction> {
        let (budget, variables) = (self.budget, value.variables());
        let (remainder, factor) = self.reduce(&value.clone().into())?.into_parts();
        let (mut previous, mut current) =
            ((self.modulus.clone(), Poly::zero(variables)), (remainder, factor));
        while current.0.degree(self.variable) > 0 {
            let division = previous.0.pseudo_div_rem(&current.0, self.variable, budget)?;
            let scaled = previous.1.mul(&division.multiplier, budget)?;
            let factor = scaled.sub(&current.1.mul(&division.quotient, budget)?);
            // What the two share is coprime to the modulus, and would grow exponentially.
            let next = gcd(&division.remainder, &factor, budget)?;
            (previous, current) = (current, (next.left, next.right));
        }
        Fraction::reduced(&current.1, &current.0, budget)
    }
}
