//! Greatest common divisors with cofactors.
//!
//! One modular image bounds the degree of the GCD in each variable from above. A common divisor
//! that reaches those bounds is the greatest, so every method may guess, and division decides.

mod bounds;
mod brown;
mod heuristic;
mod modular;

use simplify_number::{Budget, Integer};
use simplify_number::{Sorting, platform::with_stack};

use crate::Poly;
use crate::layout::Exponents;
use crate::structure::{Variables, occurring};
use crate::work::{Charge, Result};

/// Below this degree, a failed division is cheap, and deflating exponents gains nothing.
const LEAST_HIGH_DEGREE: u32 = 12;

/// A greatest common divisor, and what remains of each polynomial.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Gcd {
    /// The GCD over the integers, which leads with a positive coefficient; 0 if both are 0.
    pub divisor: Poly,
    /// The first polynomial over the divisor.
    pub left: Poly,
    /// The second polynomial over the divisor.
    pub right: Poly,
}

impl Gcd {
    /// The cofactors of a candidate, if it divides both.
    fn confirm(a: &Poly, b: &Poly, divisor: Poly, budget: &Budget) -> Result<Option<Self>> {
        let Some(left) = a.div_exact(&divisor, budget)? else { return Ok(None) };
        Ok(b.div_exact(&divisor, budget)?.map(|right| Self { divisor, left, right }))
    }

    fn swapped(self) -> Self {
        Self { divisor: self.divisor, left: self.right, right: self.left }
    }
}

/// The greatest common divisor over the integers, with both cofactors.
pub fn gcd(a: &Poly, b: &Poly, budget: &Budget) -> Result<Gcd> {
    budget.charge(a.pass_steps() + b.pass_steps())?;
    if a.is_zero() || b.is_zero() {
        let sign = |poly: &Poly| poly.leading_coefficient().cmp(&Integer::ZERO) as i64;
        let [left, right] = [a, b].map(|poly| Poly::constant(poly.variables(), sign(poly).into()));
        return Ok(Gcd { divisor: a.add(b).positive(), left, right });
    }
    let (a_term, b_term) = (a.term_content(budget)?, b.term_content(budget)?);
    let common = a_term.gcd(&b_term);
    if a.len() > 1 && b.len() > 1 {
        let of_rests = || of_primitive(&a.over_term(&a_term), &b.over_term(&b_term), budget);
        // Contents recurse as deep as there are variables.
        if let Some(found) = with_stack(of_rests)? {
            return Ok(Gcd {
                left: found.left.times_term(a_term.over(&common), budget)?,
                right: found.right.times_term(b_term.over(&common), budget)?,
                divisor: found.divisor.times_term(common, budget)?,
            });
        }
    }
    let (left, right) = (a.over_term(&common).into_owned(), b.over_term(&common).into_owned());
    Ok(Gcd { divisor: common.into_poly(), left, right })
}

/// The GCD of nonzero polynomials that no term but 1 divides all of; `None` if it is 1.
fn gcd_of_all(mut polys: Vec<Poly>, budget: &Budget) -> Result<Option<Poly>> {
    if polys.iter().any(|poly| poly.len() == 1) {
        return Ok(None);
    }
    polys.order_by_key(Poly::len);
    let mut polys = polys.into_iter();
    let Some(first) = polys.next() else { return Ok(None) };
    let mut common = first.over_term(&first.term_content(budget)?).into_owned();
    for poly in polys {
        common = gcd(&common, &poly, budget)?.divisor;
        if common.len() == 1 {
            return Ok(None);
        }
    }
    Ok(Some(common))
}

impl Poly {
    /// The GCD of the coefficients in a variable, when no term but 1 divides this; `None` if it is 1.
    pub(crate) fn content_in(&self, variable: usize, budget: &Budget) -> Result<Option<Self>> {
        budget.charge(self.pass_steps())?;
        gcd_of_all(self.coefficients_over(&[variable]), budget)
    }

    /// What is left of a nonzero polynomial without any factor that is free of a variable, nor any
    /// power of the variable.
    pub(crate) fn primitive_in(&self, variable: usize, budget: &Budget) -> Result<Self> {
        let rest = self.over_term(&self.term_content(budget)?);
        match rest.content_in(variable, budget)? {
            Some(content) => rest.over(&content, budget),
            None => Ok(rest.into_owned()),
        }
    }
}

/// A polynomial with its degrees.
#[derive(Clone, Copy)]
struct Operand<'a> {
    poly: &'a Poly,
    degrees: &'a [u32],
}

impl Operand<'_> {
    fn is_linear(self) -> bool {
        self.degrees.iter().all(|&degree| degree <= 1) && self.poly.total_degree() == 1
    }
}

/// The GCD of polynomials that lead positively and that no term but 1 divides; `None` if it is 1.
fn of_primitive(a: &Poly, b: &Poly, budget: &Budget) -> Result<Option<Gcd>> {
    if a == b {
        let one = Poly::one(a.variables());
        return Ok(Some(Gcd { divisor: a.clone(), left: one.clone(), right: one }));
    }
    let (a_degrees, b_degrees) = (a.degrees(), b.degrees());
    let (left, right) =
        (Operand { poly: a, degrees: &a_degrees }, Operand { poly: b, degrees: &b_degrees });
    let mut bounds: Exponents = a_degrees.iter().zip(&b_degrees).map(|(a, b)| *a.min(b)).collect();
    if occurring(&bounds).next().is_none() {
        return Ok(None);
    }
    if a_degrees.iter().chain(&b_degrees).all(|&degree| degree < LEAST_HIGH_DEGREE) {
        // A linear polynomial is irreducible: it is the GCD, or 1 is.
        if left.is_linear() {
            return as_divisor(left, b, &a_degrees, budget);
        }
        if right.is_linear() {
            return Ok(as_divisor(right, a, &b_degrees, budget)?.map(Gcd::swapped));
        }
    } else {
        let mut strides = a.layout.unpacked(&[]);
        a.refine_strides(&mut strides);
        b.refine_strides(&mut strides);
        if strides.iter().any(|&stride| stride > 1) {
            let found = of_primitive(&a.deflated(&strides), &b.deflated(&strides), budget)?;
            return Ok(found.map(|Gcd { divisor, left, right }| Gcd {
                divisor: divisor.inflated(&strides),
                left: left.inflated(&strides),
                right: right.inflated(&strides),
            }));
        }
    }
    bounds::tighten(left, right, &mut bounds, budget)?;
    if occurring(&bounds).next().is_none() {
        return Ok(None);
    }
    if let Some(found) = as_divisor(left, b, &bounds, budget)? {
        return Ok(Some(found));
    }
    if let Some(found) = as_divisor(right, a, &bounds, budget)? {
        return Ok(Some(found.swapped()));
    }
    let is_absent = |&k: &usize| bounds[k] == 0 && a_degrees[k].max(b_degrees[k]) > 0;
    let absent: Variables = (0..bounds.len()).filter(is_absent).collect();
    if !absent.is_empty() {
        return free_of(a, b, &absent, budget);
    }
    if let Some(found) = heuristic::gcd(left, right, &bounds, budget)? {
        return Ok(Some(found));
    }
    let main = modular::main_variable(left, right, &bounds);
    let Some(found) = modular::primitive_gcd(left, right, &bounds, main, budget)? else {
        return free_of(a, b, &[main], budget);
    };
    if found.divisor.degrees() == bounds {
        return Ok(Some(found));
    }
    Ok(Some(match free_of(&found.left, &found.right, &[main], budget)? {
        Some(content) => Gcd { divisor: found.divisor.mul(&content.divisor, budget)?, ..content },
        None => found,
    }))
}

/// The GCD, if it is the first polynomial itself.
fn as_divisor(a: Operand, b: &Poly, bounds: &[u32], budget: &Budget) -> Result<Option<Gcd>> {
    if a.degrees != bounds {
        return Ok(None);
    }
    let quotient = b.div_exact(a.poly, budget)?;
    Ok(quotient.map(|right| Gcd { divisor: a.poly.clone(), left: Poly::one(b.variables()), right }))
}

/// The greatest common divisor that is free of some variables: it divides all their coefficients.
fn free_of(a: &Poly, b: &Poly, variables: &[usize], budget: &Budget) -> Result<Option<Gcd>> {
    budget.charge(2 * (a.pass_steps() + b.pass_steps()))?;
    let mut coefficients = a.coefficients_over(variables);
    coefficients.append(&mut b.coefficients_over(variables));
    let Some(divisor) = gcd_of_all(coefficients, budget)? else { return Ok(None) };
    Ok(Some(Gcd { left: a.over(&divisor, budget)?, right: b.over(&divisor, budget)?, divisor }))
}
