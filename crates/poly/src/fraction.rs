//! Rational functions in lowest terms.

use simplify_number::Budget;

use crate::work::{Charge, Result};
use crate::{Gcd, Poly, gcd};

/// A quotient of polynomials that are coprime over the integers.
///
/// The denominator leads with a positive coefficient, so equal functions are equal values.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fraction {
    numerator: Poly,
    denominator: Poly,
}

impl Fraction {
    /// The quotient in lowest terms; `None` if the denominator is zero.
    pub fn new(numerator: Poly, denominator: Poly, budget: &Budget) -> Result<Option<Self>> {
        if denominator.is_zero() {
            return Ok(None);
        }
        Self::reduced(&numerator, &denominator, budget).map(Some)
    }

    /// The numerator.
    pub fn numerator(&self) -> &Poly {
        &self.numerator
    }

    /// The denominator, which is never zero.
    pub fn denominator(&self) -> &Poly {
        &self.denominator
    }

    /// The numerator and the denominator.
    pub fn into_parts(self) -> (Poly, Poly) {
        (self.numerator, self.denominator)
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// The sum.
    pub fn add(&self, other: &Self, budget: &Budget) -> Result<Self> {
        if self.denominator == other.denominator {
            budget.charge(self.numerator.pass_steps() + other.numerator.pass_steps())?;
            return Self::reduced(&self.numerator.add(&other.numerator), &self.denominator, budget);
        }
        // Only what the denominators share can cancel against the new numerator.
        let Gcd { divisor: shared, left, right } =
            gcd(&self.denominator, &other.denominator, budget)?;
        let sum = self.numerator.mul(&right, budget)?.add(&other.numerator.mul(&left, budget)?);
        let Self { numerator, denominator } = Self::reduced(&sum, &shared, budget)?;
        Ok(Self { numerator, denominator: denominator.mul(&left, budget)?.mul(&right, budget)? })
    }

    /// The difference.
    pub fn sub(&self, other: &Self, budget: &Budget) -> Result<Self> {
        self.add(&Self { numerator: other.numerator.neg(), ..other.clone() }, budget)
    }

    /// The product.
    pub fn mul(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let first = Self::reduced(&self.numerator, &other.denominator, budget)?;
        let second = Self::reduced(&other.numerator, &self.denominator, budget)?;
        Ok(Self {
            numerator: first.numerator.mul(&second.numerator, budget)?,
            denominator: first.denominator.mul(&second.denominator, budget)?,
        })
    }

    /// The quotient by a denominator that is not zero.
    pub(crate) fn reduced(numerator: &Poly, denominator: &Poly, budget: &Budget) -> Result<Self> {
        if denominator.is_one() {
            return Ok(numerator.clone().into());
        }
        let Gcd { left, right, .. } = gcd(numerator, denominator, budget)?;
        let numerator = if right.leads_negative() { left.neg() } else { left };
        Ok(Self { numerator, denominator: right.positive() })
    }
}

impl From<Poly> for Fraction {
    fn from(numerator: Poly) -> Self {
        Self { denominator: Poly::one(numerator.variables()), numerator }
    }
}
