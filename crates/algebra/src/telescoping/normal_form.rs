//! Gosper's normal form of a rational function.

use simplify_number::{Budget, Sorting};
use simplify_poly::{Charge, Poly, factor};

use crate::{Exhausted, Result};

/// Factors that are further apart would make a polynomial of too high a degree.
const MOST_STEPS: i64 = 64;

/// Polynomials as functions of one of their variables, `k`.
#[derive(Clone, Copy)]
pub(super) struct Shifts<'s> {
    pub variable: usize,
    pub budget: &'s Budget<'s>,
}

impl Shifts<'_> {
    /// The coefficient of a power of `k`.
    pub fn coefficient(self, poly: &Poly, degree: u32) -> Poly {
        let found = poly.coefficients_in(self.variable).into_iter().find(|own| own.0 == degree);
        found.map_or_else(|| Poly::zero(poly.variables()), |own| own.1)
    }

    /// The polynomial at `k + steps`, by Horner's rule.
    pub fn by(self, poly: &Poly, steps: i64) -> Result<Poly> {
        let count = poly.variables();
        let point = Poly::variable(count, self.variable).add(&Poly::constant(count, steps.into()));
        let mut coefficients = poly.coefficients_in(self.variable).into_iter().peekable();
        (0..=poly.degree(self.variable)).rev().try_fold(Poly::zero(count), |so_far, degree| {
            let raised = so_far.mul(&point, self.budget)?;
            Ok(match coefficients.next_if(|own| own.0 == degree) {
                Some((_, coefficient)) => raised.add(&coefficient),
                None => raised,
            })
        })
    }

    /// The natural `j` for which `ahead(k) = behind(k + j)`. The two highest coefficients suggest it.
    fn between(self, behind: &Poly, ahead: &Poly) -> Result<Option<i64>> {
        self.budget.charge(behind.len() + ahead.len())?;
        let degree = behind.degree(self.variable);
        if degree == 0 || degree != ahead.degree(self.variable) {
            return Ok((behind == ahead).then_some(0));
        }
        let slope = self.coefficient(behind, degree).scale(&i64::from(degree).into());
        let gap =
            self.coefficient(&ahead.sub(behind), degree - 1).div_exact(&slope, self.budget)?;
        match gap.and_then(|gap| gap.as_constant()?.to_i64()) {
            Some(steps @ 0..) if self.by(behind, steps)? == *ahead => Ok(Some(steps)),
            _ => Ok(None),
        }
    }

    /// The irreducible factors of a product, each as often as it occurs, and its numbers.
    fn factors(self, product: [&Poly; 2]) -> Result<Vec<Poly>> {
        let mut all = Vec::new();
        for poly in product {
            let found = factor(poly, self.budget);
            if !found.is_complete || poly.is_zero() {
                return Err(Exhausted);
            }
            all.push(Poly::constant(poly.variables(), found.unit));
            for (part, count) in found.factors {
                self.budget.charge_each(count as usize, part.len())?;
                all.extend(std::iter::repeat_n(part, count as usize));
            }
        }
        Ok(all)
    }
}

/// `a(k)/b(k)*c(k + 1)/c(k)`, where `a(k)` is coprime to `b(k + j)` for every natural `j`.
pub(super) struct NormalForm {
    pub a: Poly,
    pub b: Poly,
    pub c: Poly,
}

impl NormalForm {
    /// That of one product over another.
    pub fn of(above: [&Poly; 2], below: [&Poly; 2], k: Shifts) -> Result<Self> {
        let one = Poly::one(above[0].variables());
        let (mut above, mut below) = (k.factors(above)?, k.factors(below)?);
        let mut pairs = Vec::new();
        for (i, ahead) in above.iter().enumerate() {
            for (j, behind) in below.iter().enumerate() {
                pairs.extend(k.between(behind, ahead)?.map(|steps| (steps, i, j)));
            }
        }
        // The nearest go first, which keeps `c` short.
        pairs.order();
        let mut c = one.clone();
        for (steps, i, j) in pairs {
            if above[i].is_one() || below[j].is_one() {
                continue;
            }
            if steps > MOST_STEPS {
                return Err(Exhausted);
            }
            c = (0..steps).try_fold(c, |c, step| c.mul(&k.by(&below[j], step)?, k.budget))?;
            (above[i], below[j]) = (one.clone(), one.clone());
        }
        let product = |all: &[Poly]| all.iter().try_fold(one.clone(), |p, q| p.mul(q, k.budget));
        Ok(Self { a: product(&above)?, b: product(&below)?, c })
    }
}
