//! The real roots of a polynomial in one variable, counted and isolated by Sturm's theorem.

use std::cmp::Ordering;

use simplify_number::{Budget, Integer, Rational};

use crate::Poly;
use crate::work::{Charge, Result, words_of};

/// A polynomial, its derivative, and their negated remainders.
pub struct Sturm(Vec<Poly>);

/// An interval with rational ends, inside which a polynomial has one root and changes its sign.
#[derive(Clone, Debug)]
pub struct RealRoot([Rational; 2]);

impl Sturm {
    /// The sequence of a polynomial in the variable 0.
    pub fn new(poly: &Poly, budget: &Budget) -> Result<Self> {
        let (mut all, mut next) = (vec![poly.clone()], poly.derivative(0));
        while !next.is_zero() {
            let division = all[all.len() - 1].pseudo_div_rem(&next, 0, budget)?;
            let (content, primitive) = division.remainder.primitive(budget.fuel());
            let turns =
                content.is_negative() == division.multiplier.leading_coefficient().is_negative();
            all.push(std::mem::replace(&mut next, if turns { primitive.neg() } else { primitive }));
        }
        Ok(Self(all))
    }

    /// The number of distinct real roots.
    pub fn count(&self) -> usize {
        let changes_at = |is_left: bool| {
            changes(self.0.iter().map(|poly| {
                let is_turned = is_left && poly.degree(0) % 2 == 1;
                if poly.leading_coefficient().is_negative() == is_turned {
                    Ordering::Greater
                } else {
                    Ordering::Less
                }
            }))
        };
        changes_at(true) - changes_at(false)
    }

    /// The real roots, ascending, of a polynomial that has no repeated and no rational one.
    pub fn roots(&self, budget: &Budget) -> Result<Vec<RealRoot>> {
        let changes_at = |x: &Rational| -> Result<usize> {
            let signs = self.0.iter().map(|poly| sign_at(poly, x, budget));
            Ok(changes(signs.collect::<Result<Vec<_>>>()?.into_iter()))
        };
        // No root is larger than 1 plus the largest coefficient.
        let bits = self.0[0].coefficients().iter().map(Integer::bits).max().unwrap_or(0);
        let bound = Rational::from(2).pow(bits as i64 + 1);
        let end = |x: Rational| Ok((changes_at(&x)?, x));
        let (mut pending, mut roots) = (vec![[end(-&bound)?, end(bound)?]], Vec::new());
        while let Some([low, high]) = pending.pop() {
            match low.0 - high.0 {
                0 => {}
                1 => roots.push(RealRoot([low.1, high.1])),
                _ => {
                    let middle = end((&low.1 + &high.1) * Rational::HALF)?;
                    pending.extend([[middle.clone(), high], [low, middle]]);
                }
            }
        }
        Ok(roots)
    }
}

impl RealRoot {
    /// The lower and the upper end.
    pub fn ends(&self) -> [&Rational; 2] {
        self.0.each_ref()
    }

    /// Keeps the half that has the root of `poly`.
    pub fn halve(&mut self, poly: &Poly, budget: &Budget) -> Result<()> {
        let middle = (&self.0[0] + &self.0[1]) * Rational::HALF;
        let is_in_lower = sign_at(poly, &middle, budget)? != sign_at(poly, &self.0[0], budget)?;
        self.0[usize::from(is_in_lower)] = middle;
        Ok(())
    }
}

fn changes(signs: impl Iterator<Item = Ordering>) -> usize {
    let mut signs: Vec<_> = signs.filter(|sign| sign.is_ne()).collect();
    signs.dedup();
    signs.len().saturating_sub(1)
}

/// Horner's rule on `q^degree*poly(p/q)`, which is an integer.
fn sign_at(poly: &Poly, x: &Rational, budget: &Budget) -> Result<Ordering> {
    let (p, q, degree) = (x.numerator(), x.denominator(), poly.degree(0));
    let longest = poly.coefficients().iter().map(Integer::bits).max().unwrap_or(0);
    let words = words_of(u64::from(degree) * x.bits() + longest);
    budget.charge_each(4 * poly.len(), words)?;
    let (mut value, mut scale, mut last) = (Integer::from(0), Integer::from(1), degree);
    let mut exponents = vec![0; poly.variables()];
    for (term, coefficient) in poly.coefficients().iter().enumerate() {
        poly.exponents(term, &mut exponents);
        let gap = std::mem::replace(&mut last, exponents[0]) - exponents[0];
        (value, scale) = (&value * &p.pow(gap), &scale * &q.pow(gap));
        value.add_product(coefficient, &scale);
    }
    Ok((&value * &p.pow(last)).cmp(&Integer::from(0)))
}
