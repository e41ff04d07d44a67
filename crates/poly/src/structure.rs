//! Degrees, and views of a polynomial in some of its variables.

use std::borrow::Cow;

use num_integer::gcd;
use simplify_number::Integer;
use smallvec::SmallVec;

use crate::Poly;
use crate::key::{Key, with_key};
use crate::layout::{Exponents, Layout, Monomial};

/// Indices of variables.
pub(crate) type Variables = SmallVec<[usize; 8]>;

/// The variables whose degree is not 0.
pub(crate) fn occurring(degrees: &[u32]) -> impl Iterator<Item = usize> {
    (0..degrees.len()).filter(|&variable| degrees[variable] > 0)
}

impl Poly {
    /// The greatest exponent of a variable; 0 for 0.
    pub fn degree(&self, variable: usize) -> u32 {
        let place = self.layout.place(variable);
        self.terms().map(|(monomial, _)| place.get(monomial)).max().unwrap_or(0)
    }

    /// The greatest sum of the exponents in a term; 0 for 0.
    pub fn total_degree(&self) -> u64 {
        self.terms().map(|(monomial, _)| self.layout.total_degree(monomial)).max().unwrap_or(0)
    }

    /// The powers of a variable that occur, descending, each with its coefficient.
    pub fn coefficients_in(&self, variable: usize) -> Vec<(u32, Self)> {
        let place = self.layout.place(variable);
        let groups = with_key!(self.layout, group_terms(self, &[variable]));
        groups.into_iter().map(|(term, group)| (place.get(self.monomial(term)), group)).collect()
    }

    /// The nonzero coefficients of this as a polynomial in some of its variables.
    pub(crate) fn coefficients_over(&self, variables: &[usize]) -> Vec<Self> {
        let groups = with_key!(self.layout, group_terms(self, variables));
        groups.into_iter().map(|(_, group)| group).collect()
    }

    /// The terms to which `image` gives a new exponent of the variable and a new coefficient. It
    /// must keep their order.
    pub(crate) fn map_powers(
        &self,
        variable: usize,
        image: impl Fn(u32, &Integer) -> Option<(u32, Integer)>,
    ) -> Self {
        let (place, mut mapped) = (self.layout.place(variable), Self::empty(self.layout));
        for (monomial, coefficient) in self.terms() {
            if let Some((exponent, coefficient)) = image(place.get(monomial), coefficient) {
                let start = mapped.monomials.len();
                mapped.push(monomial, coefficient);
                place.set(&mut mapped.monomials[start..], exponent);
            }
        }
        mapped
    }

    /// The coefficient of one power of a variable.
    pub(crate) fn coefficient_of(&self, variable: usize, power: u32) -> Self {
        self.map_powers(variable, |n, c| (n == power).then(|| (0, c.clone())))
    }

    /// The `high` and `low` of `high*v^power + low`, with `low` of a lower degree in the variable.
    pub(crate) fn split_at_power(&self, variable: usize, power: u32) -> [Self; 2] {
        let high = self.map_powers(variable, |n, c| Some((n.checked_sub(power)?, c.clone())));
        [high, self.map_powers(variable, |n, c| (n < power).then(|| (n, c.clone())))]
    }

    /// The same with `-v` for the variable `v`.
    pub fn reflected(&self, variable: usize) -> Self {
        self.map_powers(variable, |n, c| Some((n, if n % 2 == 1 { -c } else { c.clone() })))
    }

    /// The degree in each variable.
    pub(crate) fn degrees(&self) -> Exponents {
        self.layout.unpacked(&self.fold_monomials(Layout::greater_fields))
    }

    /// For each variable, the number of terms that reach its degree.
    pub(crate) fn leading_lengths(&self, degrees: &[u32]) -> Variables {
        let mut lengths = Variables::from_elem(0, degrees.len());
        for (monomial, _) in self.terms() {
            self.layout.for_each_power(monomial, |variable, exponent| {
                lengths[variable] += usize::from(exponent == degrees[variable]);
            });
        }
        lengths
    }

    /// Combines all monomials word by word; 1 for 0.
    pub(crate) fn fold_monomials(&self, combine: impl Fn(Layout, u64, u64) -> u64) -> Monomial {
        let (layout, mut folded) = (self.layout, self.layout.unit());
        for (word, slot) in folded.iter_mut().enumerate() {
            let column = self.terms().map(|(monomial, _)| monomial[word]);
            *slot = column.reduce(|a, b| combine(layout, a, b)).unwrap_or(0);
        }
        folded
    }

    /// Lowers each stride to its GCD with all exponents of its variable.
    pub(crate) fn refine_strides(&self, strides: &mut [u32]) {
        for (monomial, _) in self.terms() {
            self.layout.for_each_power(monomial, |variable, exponent| {
                if strides[variable] != 1 {
                    strides[variable] = gcd(exponent, strides[variable]);
                }
            });
        }
    }

    /// Replaces each `x^stride` by `x`.
    pub(crate) fn deflated(&self, strides: &[u32]) -> Self {
        self.map_exponents(self.variables(), |old, new| {
            (0..old.len()).for_each(|k| new[k] = old[k] / strides[k].max(1));
        })
    }

    /// Undoes [`deflated`](Self::deflated), on a divisor of what that gave.
    pub(crate) fn inflated(&self, strides: &[u32]) -> Self {
        self.map_exponents(self.variables(), |old, new| {
            (0..old.len()).for_each(|k| new[k] = old[k] * strides[k]);
        })
    }

    /// The polynomial whose variable `k` is `order[k]` of this one. No other may occur.
    pub(crate) fn reordered(&self, order: &[usize]) -> Cow<'_, Self> {
        if order.iter().copied().eq(0..self.variables()) {
            return Cow::Borrowed(self);
        }
        Cow::Owned(self.map_exponents(order.len(), |old, new| {
            new.iter_mut().zip(order).for_each(|(slot, &variable)| *slot = old[variable]);
        }))
    }

    /// Undoes [`reordered`](Self::reordered).
    pub(crate) fn restored(self, order: &[usize], variables: usize) -> Self {
        if order.iter().copied().eq(0..variables) {
            return self;
        }
        self.map_exponents(variables, |old, new| {
            old.iter().zip(order).for_each(|(&exponent, &variable)| new[variable] = exponent);
        })
    }
}

/// For each monomial in the variables, descending, a term that has it, and its coefficient.
fn group_terms<K: Key>(poly: &Poly, variables: &[usize]) -> Vec<(usize, Poly)> {
    let mut mask = poly.layout.unit();
    for place in variables.iter().map(|&variable| poly.layout.place(variable)) {
        mask[place.word] |= place.mask;
    }
    let masked = |term: usize, flip: u64| {
        let mut key = poly.key::<K>(term);
        key.words_mut().iter_mut().zip(&mask).for_each(|(word, mask)| *word &= mask ^ flip);
        key
    };
    let mut order: SmallVec<[(K, usize); 24]> =
        (0..poly.len()).map(|term| (masked(term, 0), term)).collect();
    order.sort_by(|a, b| b.0.cmp(&a.0));
    let coefficient = |run: &[(K, usize)]| {
        let mut group = Poly::with_capacity(poly.layout, run.len());
        run.iter()
            .for_each(|&(_, term)| group.push(masked(term, !0).words(), poly.coefficient(term)));
        (run[0].1, group)
    };
    order.chunk_by(|a, b| a.0 == b.0).map(coefficient).collect()
}
