//! Factoring over the integers.
//!
//! A product is refined one split at a time, so it is correct whenever the budget runs out. Every
//! polynomial that is split leads positively, and no term but 1 divides it.

mod binomial;
mod bivariate;
mod finite_field;
mod multivariate;
mod padic;
mod recombine;
mod roots;
mod shortcuts;
mod square_free;
mod univariate;

use simplify_number::{Budget, Integer, Sorting};

use crate::Poly;
use crate::structure::occurring;
use crate::work::{Charge, Result};

/// A polynomial as `unit * f1^k1 * f2^k2 * ...`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factors {
    /// The signed content; 0 for 0.
    pub unit: Integer,
    /// Distinct, primitive factors that lead with a positive coefficient, and their multiplicities.
    /// They come by total degree, then by length, then with earlier variables first.
    pub factors: Vec<(Poly, u32)>,
    /// False if the budget ran out, so that some factor may split further.
    pub is_complete: bool,
}

struct Part {
    poly: Poly,
    multiplicity: u32,
    /// Whether it is known not to split.
    is_final: bool,
}

impl Part {
    fn open(poly: Poly) -> Self {
        Self { poly, multiplicity: 1, is_final: false }
    }

    fn done(poly: Poly) -> Self {
        Self { poly, multiplicity: 1, is_final: true }
    }
}

/// The parts whose product a polynomial is; `None` if it does not split.
type Split = Option<Vec<Part>>;

/// The irreducible factors over the integers.
pub fn factor(poly: &Poly, budget: &Budget) -> Factors {
    if let Some(unit) = poly.as_constant() {
        return Factors { unit, factors: Vec::new(), is_complete: true };
    }
    let Ok(term) = budget.charge(poly.pass_steps()).and_then(|()| poly.term_content(budget)) else {
        let (unit, rest) = poly.primitive(budget.fuel());
        return Factors { unit, factors: vec![(rest, 1)], is_complete: false };
    };
    let power = |variable| (Poly::variable(poly.variables(), variable), term.exponents[variable]);
    let mut factors: Vec<_> = occurring(&term.exponents).map(power).collect();
    let (mut pending, mut is_complete) = (Vec::new(), true);
    let mut next = (poly.len() > 1).then(|| Part::open(poly.over_term(&term).into_owned()));
    while let Some(Part { poly, multiplicity, is_final }) = next {
        let outcome = if is_final { Ok(None) } else { split(&poly, budget) };
        is_complete &= outcome.is_ok();
        match outcome {
            Ok(Some(mut parts)) => {
                parts.iter_mut().for_each(|part| part.multiplicity *= multiplicity);
                parts.append(&mut pending);
                pending = parts;
            }
            Ok(None) | Err(_) => factors.push((poly, multiplicity)),
        }
        next = pending.pop();
    }
    factors.order_by(|a, b| a.0.canonical_order(&b.0));
    factors.dedup_by(|later, kept| {
        let is_repeat = later.0 == kept.0;
        kept.1 += if is_repeat { later.1 } else { 0 };
        is_repeat
    });
    Factors { unit: term.coefficient, factors, is_complete }
}

/// Beyond this length, a discriminant costs more than the general method.
const MOST_QUADRATIC_TERMS: usize = 80;

/// One step towards irreducible factors, by the cheapest method that applies.
fn split(poly: &Poly, budget: &Budget) -> Result<Split> {
    budget.charge(3 * poly.pass_steps())?;
    if poly.len() == 2 {
        return binomial::split(poly, budget);
    }
    let degrees = poly.degrees();
    let lowest = occurring(&degrees).min_by_key(|&variable| degrees[variable]).unwrap_or(0);
    let is_univariate = occurring(&degrees).count() == 1;
    if !is_univariate {
        if shortcuts::is_pyramid(poly) {
            return Ok(None);
        }
        if degrees[lowest] == 1 || degrees[lowest] == 2 && poly.len() <= MOST_QUADRATIC_TERMS {
            return match split_content(poly, lowest, budget)? {
                None if degrees[lowest] == 2 => shortcuts::quadratic(poly, lowest, budget),
                split => Ok(split),
            };
        }
    }
    if let Some(parts) = shortcuts::deflated(poly, budget)? {
        return Ok(Some(parts));
    }
    if is_univariate {
        return univariate::split(poly, lowest, budget);
    }
    if shortcuts::is_homogeneous(poly) {
        return shortcuts::homogeneous(poly, &degrees, budget);
    }
    multivariate::split(poly, &degrees, budget)
}

/// Splits off the factors in which a variable does not occur, if there are any.
fn split_content(poly: &Poly, variable: usize, budget: &Budget) -> Result<Split> {
    let Some(content) = poly.content_in(variable, budget)? else { return Ok(None) };
    let rest = poly.over(&content, budget)?;
    let is_final = rest.degree(variable) == 1;
    Ok(Some(vec![Part { is_final, ..Part::open(rest) }, Part::open(content)]))
}
