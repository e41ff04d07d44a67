//! Sparse polynomials in many variables over a prime field.

use smallvec::SmallVec;

use super::dense::{Dense, Ring, trimmed};
use super::field::Field;
use crate::Poly;
use crate::key::{Key, with_key};
use crate::layout::{Layout, Monomial, Place};
use crate::work::{Charge, Result};

/// Terms in the order of a [`Poly`], with nonzero residues for coefficients.
#[derive(Clone)]
pub(crate) struct ModPoly {
    pub layout: Layout,
    pub monomials: Monomial,
    pub coefficients: Dense,
}

impl ModPoly {
    pub fn empty(layout: Layout) -> Self {
        Self { layout, monomials: Monomial::new(), coefficients: Dense::new() }
    }

    /// The image of an integer polynomial, in a layout that its exponents fit.
    pub fn reduce(poly: &Poly, layout: Layout, ring: &Ring) -> Result<Self> {
        ring.budget.charge(poly.pass_steps())?;
        let mut image = Self::empty(layout);
        for (monomial, coefficient) in poly.in_layout(layout).terms() {
            image.push(monomial, ring.field.residue(coefficient));
        }
        Ok(image)
    }

    /// A polynomial in variable 0.
    pub fn from_dense(dense: &[u64], layout: Layout) -> Self {
        let (mut poly, mut monomial) = (Self::empty(layout), layout.unit());
        for (power, &coefficient) in dense.iter().enumerate().rev() {
            layout.place(0).set(&mut monomial, power as u32);
            poly.push(&monomial, coefficient);
        }
        poly
    }

    /// The coefficients of a polynomial in which only variable 0 occurs.
    pub fn to_dense(&self, ring: &Ring) -> Result<Dense> {
        let (place, mut dense) = (self.layout.place(0), ring.zeros(self.height())?);
        self.terms()
            .for_each(|(monomial, coefficient)| dense[place.get(monomial) as usize] = coefficient);
        Ok(trimmed(dense))
    }

    /// The integer polynomial with the least coefficients that has this image.
    pub fn lift(&self, field: &Field) -> Poly {
        let coefficients =
            self.coefficients.iter().map(|&residue| field.lift(residue).into()).collect();
        Poly { layout: self.layout, monomials: self.monomials[..].into(), coefficients }
    }

    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    /// The degree in variable 0, plus one; 0 for 0.
    pub fn height(&self) -> usize {
        self.terms()
            .next()
            .map_or(0, |(monomial, _)| self.layout.place(0).get(monomial) as usize + 1)
    }

    pub fn degree(&self, variable: usize) -> usize {
        let place = self.layout.place(variable);
        self.terms().map(|(monomial, _)| place.get(monomial) as usize).max().unwrap_or(0)
    }

    pub fn terms(&self) -> impl Iterator<Item = (&[u64], u64)> {
        self.monomials.chunks(self.layout.words()).zip(self.coefficients.iter().copied())
    }

    /// Appends a term, unless it is zero.
    pub fn push(&mut self, monomial: &[u64], coefficient: u64) {
        if coefficient != 0 {
            monomial.iter().for_each(|&word| self.monomials.push(word));
            self.coefficients.push(coefficient);
        }
    }

    /// Substitutes the value with these powers for a variable, after which no other occurs.
    pub fn substitute_last(&self, variable: usize, powers: &[u64], ring: &Ring) -> Result<Self> {
        ring.budget.charge(1 + self.monomials.len() / 2)?;
        Ok(with_key!(
            self.layout,
            substitute(self, self.layout.place(variable), powers, &ring.field)
        ))
    }
}

/// Like terms end up adjacent, because the variable is the least significant.
fn substitute<K: Key>(poly: &ModPoly, place: Place, powers: &[u64], field: &Field) -> ModPoly {
    let (mut result, monomials, words) =
        (ModPoly::empty(poly.layout), &poly.monomials[..], poly.layout.words());
    let (mut current, mut sum) = (K::at(&poly.layout.unit(), words, 0), 0);
    for (term, &coefficient) in poly.coefficients.iter().enumerate() {
        let mut key = K::at(monomials, words, term);
        let power = powers[place.get(key.words()) as usize];
        place.set(key.words_mut(), 0);
        if key != current {
            result.push(current.words(), field.reduce(sum));
            (current, sum) = (key, 0);
        }
        sum = field.accumulate(sum, coefficient, power);
    }
    result.push(current.words(), field.reduce(sum));
    result
}

/// A value for each variable, with its powers up to some degree.
pub(crate) struct Point {
    starts: SmallVec<[usize; 10]>,
    powers: SmallVec<[u64; 36]>,
}

impl Point {
    pub fn new(ring: &Ring, degrees: &[u32], mut value: impl FnMut(usize) -> u64) -> Result<Self> {
        let words: u64 = degrees.iter().map(|&degree| u64::from(degree) + 2).sum();
        ring.budget.reserve(usize::try_from(words).unwrap_or(usize::MAX), 1)?;
        let mut point = Self { starts: SmallVec::new(), powers: SmallVec::new() };
        for (variable, &degree) in degrees.iter().enumerate() {
            point.starts.push(point.powers.len());
            let base = if degree > 0 { value(variable) } else { 0 };
            point.powers.extend(ring.field.powers(base).take(degree.max(1) as usize + 1));
        }
        Ok(point)
    }

    /// The powers of a variable's value, followed by other residues.
    pub fn powers(&self, variable: usize) -> &[u64] {
        &self.powers[self.starts[variable]..]
    }

    pub fn value(&self, variable: usize) -> u64 {
        self.powers(variable)[1]
    }

    /// The value of a term.
    pub fn term(&self, field: &Field, layout: Layout, monomial: &[u64], coefficient: u64) -> u64 {
        let (starts, powers, mut value) = (&self.starts[..], &self.powers[..], coefficient);
        layout.for_each_power(monomial, |variable, exponent| {
            value = field.mul(value, powers[starts[variable] + exponent as usize]);
        });
        value
    }
}
