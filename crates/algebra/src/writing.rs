//! The way from the ring back to reduced expressions.

use rustc_hash::FxHashMap;
use simplify_expr::{Expr, Exprs, Head};
use simplify_number::{Rational, Sorting};
use simplify_poly::Poly;

use smallvec::SmallVec;

use crate::factored::for_each_term;
use crate::{Factored, Result, Ring};

const LEAST_TERMS_FOR_A_TABLE: usize = 8;

impl<'a> Ring<'_, 'a> {
    /// `scale * poly`, as a sum of terms.
    pub(crate) fn polynomial(&self, poly: &Poly, scale: &Rational) -> Expr<'a> {
        self.shifted(poly, scale, &[])
    }

    /// `scale * monomial * poly`, as a sum of terms. Exponents left out of the monomial are 0.
    pub(crate) fn shifted(&self, poly: &Poly, scale: &Rational, monomial: &[i64]) -> Expr<'a> {
        let cx = self.cx;
        // Powers of distinct symbols need no rule, only sorting, and so do the terms made of them.
        let is_plain = self
            .families
            .iter()
            .all(|family| family.base.is(Head::Variable) && family.index.is_one());
        let mut order: SmallVec<[_; 8]> = (0..self.variables()).collect();
        if is_plain {
            order.order_by_key(|&variable| self.families[variable].base);
        }
        let mut powers = FxHashMap::default();
        let (mut terms, mut factors) = (Vec::with_capacity(poly.len()), Exprs::new());
        for_each_term(poly, |coefficient, exponents| {
            factors.clear();
            for &variable in &order {
                let k = i64::from(exponents[variable]) + monomial.get(variable).unwrap_or(&0);
                if k != 0 {
                    let power = || self.generator_power(variable, k);
                    factors.push(if poly.len() < LEAST_TERMS_FOR_A_TABLE {
                        power()
                    } else {
                        *powers.entry((variable, k)).or_insert_with(power)
                    });
                }
            }
            let coefficient = Rational::from(coefficient.clone()) * scale;
            terms.push(match is_plain || factors.is_empty() {
                true => cx.term(coefficient, &factors),
                false => cx.product(factors.iter().copied().chain([cx.number(coefficient)])),
            });
        });
        cx.apply(Head::Sum, &terms)
    }

    /// The product of the factors as they stand.
    pub fn product(&self, value: &Factored) -> Expr<'a> {
        let cx = self.cx;
        let variables = value.monomial.iter().enumerate().filter(|(_, k)| **k != 0);
        let variables = variables.map(|(variable, k)| self.generator_power(variable, *k));
        let sums =
            value.powers.iter().map(|(poly, k)| cx.powi(self.polynomial(poly, &Rational::ONE), *k));
        cx.product(variables.chain(sums).chain([cx.number(value.unit.clone())]))
    }

    /// The rational factor, and each other factor as a base and an exponent.
    pub fn powers(&self, value: &Factored) -> (Rational, Vec<(Expr<'a>, i64)>) {
        let variables = value.monomial.iter().enumerate().filter(|(_, k)| **k != 0);
        let variables = variables.map(|(variable, k)| (self.generator_power(variable, 1), *k));
        let sums = value.powers.iter().map(|(poly, k)| (self.polynomial(poly, &Rational::ONE), *k));
        (value.unit.clone(), variables.chain(sums).collect())
    }

    /// The sums below the bar as they stand, as negative powers.
    pub(crate) fn divisors(&self, value: &Factored) -> Expr<'a> {
        let mut divisors = Factored::constant(Rational::ONE, self.variables());
        divisors.powers.extend(value.powers.iter().filter(|(_, k)| *k < 0).cloned());
        self.product(&divisors)
    }

    /// The numerator multiplied out, negative powers of kernels included, over the other divisors.
    pub fn expanded(&self, value: &Factored) -> Result<Expr<'a>> {
        let above = self.shifted(&value.sums(1, self.budget)?, &value.unit, &value.monomial);
        Ok(if value.has_divisor() { self.cx.mul(above, self.divisors(value)) } else { above })
    }

    /// One polynomial over another, both multiplied out.
    pub fn fraction(&self, value: &Factored) -> Result<Expr<'a>> {
        let [above, below] = [1, -1]
            .map(|side| Ok(self.polynomial(&value.side(side, self.budget)?, &Rational::ONE)));
        Ok(self.cx.div(above?, below?))
    }

    /// The numerator's factors, without its divisors and its number.
    pub fn numerator_factors(&self, value: &Factored) -> Exprs<'a> {
        let variables = (0..self.variables()).filter(|&variable| value.monomial[variable] > 0);
        let sums = value
            .powers
            .iter()
            .filter(|(_, k)| *k > 0)
            .map(|(poly, _)| self.polynomial(poly, &Rational::ONE));
        variables.map(|variable| self.generator_power(variable, 1)).chain(sums).collect()
    }
}
