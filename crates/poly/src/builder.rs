//! Building a polynomial from terms in any order.

use std::borrow::Borrow;
use std::mem;

use simplify_number::Integer;
use smallvec::SmallVec;

use crate::Poly;
use crate::key::{Key, with_key};
use crate::layout::Layout;

/// Collects terms in any order, and adds up like ones, in n log n time.
#[derive(Clone, Debug)]
pub struct PolyBuilder {
    /// Neither sorted nor combined yet.
    terms: Poly,
}

impl PolyBuilder {
    /// A builder without terms.
    pub fn new(variables: usize) -> Self {
        Self { terms: Poly::zero(variables) }
    }

    /// Adds a term, given an exponent for each variable. Those left out at the end are 0.
    pub fn push(&mut self, coefficient: Integer, exponents: &[u32]) {
        if coefficient.is_zero() {
            return;
        }
        // The union of the bits is as wide as the greatest exponent.
        let union = exponents.iter().fold(0, |union, exponent| union | exponent);
        if union > self.terms.layout.capacity() {
            self.terms.repack(Layout::new(self.terms.variables(), union));
        }
        self.terms.layout.pack(exponents, &mut self.terms.monomials);
        self.terms.coefficients.push(coefficient);
    }

    /// Adds all terms of a polynomial.
    pub fn push_poly(&mut self, poly: &Poly) {
        let layout = self.terms.layout.join(poly.layout);
        self.terms.repack(layout);
        self.terms.monomials.extend_from_slice(&poly.in_layout(layout).monomials);
        self.terms.coefficients.extend(poly.coefficients.iter().cloned());
    }

    /// The sum of the terms.
    pub fn finish(self) -> Poly {
        self.terms.sorted()
    }
}

impl Poly {
    /// The sum of many polynomials, in n log n time.
    pub fn sum(variables: usize, many: impl IntoIterator<Item = impl Borrow<Self>>) -> Self {
        let mut builder = PolyBuilder::new(variables);
        many.into_iter().for_each(|poly| builder.push_poly(poly.borrow()));
        builder.finish()
    }

    /// Restores the order of terms that were pushed out of order.
    pub(crate) fn sorted(self) -> Self {
        with_key!(self.layout, sort_terms(self))
    }

    /// Rewrites the exponents of every term, into a polynomial in `variables` variables.
    pub(crate) fn map_exponents(&self, variables: usize, map: impl Fn(&[u32], &mut [u32])) -> Self {
        let layout = Layout::new(variables, 0);
        let mut builder = PolyBuilder { terms: Self::with_capacity(layout, self.len()) };
        let (mut old, mut new) = (self.layout.unpacked(&[]), layout.unpacked(&[]));
        for (monomial, coefficient) in self.terms() {
            self.layout.unpack(monomial, &mut old);
            map(&old, &mut new);
            builder.push(coefficient.clone(), &new);
        }
        builder.finish()
    }
}

fn sort_terms<K: Key>(mut terms: Poly) -> Poly {
    if (1..terms.len()).all(|term| terms.key::<K>(term - 1) > terms.key(term)) {
        return terms;
    }
    let mut order: SmallVec<[(K, usize); 24]> =
        (0..terms.len()).map(|term| (terms.key(term), term)).collect();
    order.sort_unstable_by(|a, b| b.0.cmp(&a.0));
    let like_terms = || order.chunk_by(|a, b| a.0 == b.0);
    let mut sum = Poly::with_capacity(terms.layout, like_terms().count());
    for like in like_terms() {
        let mut coefficient = mem::replace(&mut terms.coefficients[like[0].1], Integer::ZERO);
        like[1..].iter().for_each(|(_, term)| coefficient += &terms.coefficients[*term]);
        sum.push(like[0].0.words(), coefficient);
    }
    sum
}
