//! Operations that take one pass over the terms: sums, multiples and contents.

use std::borrow::Cow;
use std::cmp::Ordering;

use simplify_number::{Budget, Fuel, Integer, work};

use crate::Poly;
use crate::key::{Key, with_key};
use crate::layout::{Exponents, Layout};
use crate::work::{Charge, Exhausted, Result, product_steps};

/// A nonzero coefficient times a monomial.
pub(crate) struct Term {
    pub coefficient: Integer,
    pub exponents: Exponents,
}

impl Term {
    pub fn is_one(&self) -> bool {
        self.coefficient.is_one() && self.exponents.iter().all(|&exponent| exponent == 0)
    }

    pub fn gcd(&self, other: &Self) -> Self {
        let exponents =
            self.exponents.iter().zip(&other.exponents).map(|(a, b)| *a.min(b)).collect();
        Self { coefficient: self.coefficient.gcd(&other.coefficient), exponents }
    }

    /// The quotient by a term that divides this one.
    pub fn over(&self, divisor: &Self) -> Self {
        let exponents = self.exponents.iter().zip(&divisor.exponents).map(|(a, b)| a - b).collect();
        Self { coefficient: divided(&self.coefficient, &divisor.coefficient), exponents }
    }

    pub fn into_poly(self) -> Poly {
        Poly::term(self.exponents.len(), self.coefficient, &self.exponents)
    }
}

/// The quotient by a known divisor.
pub(crate) fn divided(multiple: &Integer, divisor: &Integer) -> Integer {
    multiple.div_rem(divisor).map_or(Integer::ZERO, |(quotient, _)| quotient)
}

impl Poly {
    /// The sum.
    pub fn add(&self, other: &Self) -> Self {
        self.combine(other, false)
    }

    /// The difference.
    pub fn sub(&self, other: &Self) -> Self {
        self.combine(other, true)
    }

    /// The negative.
    pub fn neg(&self) -> Self {
        self.map_coefficients(|coefficient| -coefficient)
    }

    /// The multiple by an integer.
    pub fn scale(&self, factor: &Integer) -> Self {
        if factor.is_zero() {
            return Self::empty(self.layout);
        }
        self.map_coefficients(|coefficient| coefficient * factor)
    }

    /// The content and the rest, whose coefficients are coprime and lead with a positive one.
    ///
    /// Both are 0 for 0. No budget refuses this, but after a halt the content is taken to be 1.
    pub fn primitive(&self, fuel: &Fuel) -> (Integer, Self) {
        let pay =
            |left: u64, right| left.max(right) < 64 || fuel.burn(work::gcd(left, right)).is_ok();
        let content = self.content_paying(pay).unwrap_or(Integer::ONE);
        let rest = self.over_integer(&content);
        (content, rest)
    }

    /// The partial derivative.
    pub fn derivative(&self, variable: usize) -> Self {
        self.map_powers(variable, |n, c| Some((n.checked_sub(1)?, c * &i64::from(n).into())))
    }

    /// The GCD of the coefficients, with the sign of the first.
    pub(crate) fn content(&self, budget: &Budget) -> Result<Integer> {
        self.content_paying(|left, right| budget.spend(product_steps(left, right)))
    }

    /// `pay` is given the bits of the operands of each GCD, and tells whether to go on.
    fn content_paying(&self, pay: impl Fn(u64, u64) -> bool) -> Result<Integer> {
        let mut content = Integer::ZERO;
        for coefficient in &self.coefficients {
            let is_paid = pay(content.bits(), coefficient.bits());
            content = is_paid.then(|| content.gcd(coefficient)).ok_or(Exhausted)?;
            if content.is_one() {
                break;
            }
        }
        Ok(if self.leads_negative() { -&content } else { content })
    }

    /// The greatest term that divides a nonzero polynomial, with the sign of its first.
    pub(crate) fn term_content(&self, budget: &Budget) -> Result<Term> {
        let coefficient = self.content(budget)?;
        if coefficient.to_i64().is_none() {
            budget
                .charge_each(self.len(), product_steps(coefficient.bits(), self.height_bits()))?;
        }
        Ok(Term {
            coefficient,
            exponents: self.layout.unpacked(&self.fold_monomials(Layout::lesser_fields)),
        })
    }

    /// The quotient by a term that divides every term.
    pub(crate) fn over_term(&self, divisor: &Term) -> Cow<'_, Self> {
        if divisor.is_one() {
            return Cow::Borrowed(self);
        }
        let mut quotient = self.over_integer(&divisor.coefficient);
        let monomial = self.layout.packed(&divisor.exponents);
        quotient.monomials.iter_mut().zip(monomial.iter().cycle()).for_each(|(a, b)| *a -= b);
        Cow::Owned(quotient)
    }

    pub(crate) fn times_term(self, factor: Term, budget: &Budget) -> Result<Self> {
        if factor.is_one() { Ok(self) } else { self.mul(&factor.into_poly(), budget) }
    }

    /// The quotient by an integer that divides every coefficient.
    pub(crate) fn over_integer(&self, divisor: &Integer) -> Self {
        match divisor.to_i64() {
            Some(1) => self.clone(),
            Some(-1) => self.neg(),
            _ => self.map_coefficients(|coefficient| divided(coefficient, divisor)),
        }
    }

    /// This or its negative, whichever leads with a positive coefficient.
    pub(crate) fn positive(self) -> Self {
        if self.leads_negative() { self.neg() } else { self }
    }

    /// Replaces each coefficient by another that is not zero.
    pub(crate) fn map_coefficients(&self, map: impl FnMut(&Integer) -> Integer) -> Self {
        let coefficients = self.coefficients.iter().map(map).collect();
        Self { layout: self.layout, monomials: self.monomials[..].into(), coefficients }
    }

    fn combine(&self, other: &Self, subtract: bool) -> Self {
        let layout = self.layout.join(other.layout);
        with_key!(layout, merge(&self.in_layout(layout), &other.in_layout(layout), subtract))
    }
}

fn merge<K: Key>(a: &Poly, b: &Poly, subtract: bool) -> Poly {
    let signed = |term: usize| if subtract { -&b.coefficients[term] } else { b.coefficient(term) };
    let mut sum = Poly::with_capacity(a.layout, a.len() + b.len());
    let (mut i, mut j) = (0, 0);
    while i < a.len() && j < b.len() {
        let (left, right) = (a.key::<K>(i), b.key::<K>(j));
        let order = left.cmp(&right);
        match order {
            Ordering::Greater => sum.push(left.words(), a.coefficient(i)),
            Ordering::Less => sum.push(right.words(), signed(j)),
            Ordering::Equal => sum.push(left.words(), &a.coefficients[i] + &signed(j)),
        }
        i += usize::from(order.is_ge());
        j += usize::from(order.is_le());
    }
    (i..a.len()).for_each(|term| sum.push(a.monomial(term), a.coefficient(term)));
    (j..b.len()).for_each(|term| sum.push(b.monomial(term), signed(term)));
    sum
}
