//! The polynomial type and its accessors.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use simplify_number::Integer;
use smallvec::SmallVec;

use crate::key::Key;
use crate::layout::{Layout, Monomial};

/// A polynomial with integer coefficients in a fixed number of variables.
///
/// Terms are in descending lexicographic order, variable 0 most significant, and none is zero. The
/// operands of an operation must have the same number of variables, and an index of a variable must be
/// below that number.
#[derive(Clone)]
pub struct Poly {
    pub(crate) layout: Layout,
    pub(crate) monomials: Monomial,
    pub(crate) coefficients: SmallVec<[Integer; 4]>,
}

impl Poly {
    /// 0.
    pub fn zero(variables: usize) -> Self {
        Self::empty(Layout::new(variables, 0))
    }

    /// 1.
    pub fn one(variables: usize) -> Self {
        Self::constant(variables, Integer::ONE)
    }

    /// A constant.
    pub fn constant(variables: usize, value: Integer) -> Self {
        Self::term(variables, value, &[])
    }

    /// The variable of this index, which is less than `variables`.
    pub fn variable(variables: usize, index: usize) -> Self {
        let mut variable = Self::one(variables);
        variable.layout.place(index).set(&mut variable.monomials, 1);
        variable
    }

    /// A single term. Exponents that are left out are 0.
    pub fn term(variables: usize, coefficient: Integer, exponents: &[u32]) -> Self {
        let greatest = exponents.iter().copied().max().unwrap_or(0);
        let mut term = Self::empty(Layout::new(variables, greatest));
        if !coefficient.is_zero() {
            term.layout.pack(exponents, &mut term.monomials);
            term.coefficients.push(coefficient);
        }
        term
    }

    /// The number of terms.
    #[expect(clippy::len_without_is_empty, reason = "a polynomial without terms `is_zero`")]
    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Whether this is 1.
    pub fn is_one(&self) -> bool {
        self.is_constant() && self.coefficients.first().is_some_and(Integer::is_one)
    }

    /// Whether no variable occurs.
    pub fn is_constant(&self) -> bool {
        self.len() <= 1 && self.monomials.iter().all(|&word| word == 0)
    }

    /// The number of variables, whether or not they occur.
    pub fn variables(&self) -> usize {
        self.layout.variables()
    }

    /// The value, if no variable occurs.
    pub fn as_constant(&self) -> Option<Integer> {
        self.is_constant().then(|| self.leading_coefficient())
    }

    /// The coefficient of a term, whose index is less than [`len`](Self::len).
    pub fn coefficient(&self, term: usize) -> Integer {
        self.coefficients[term].clone()
    }

    /// The coefficients of all terms, in order.
    pub fn coefficients(&self) -> &[Integer] {
        &self.coefficients
    }

    /// Writes the exponents of a term, one for each variable.
    pub fn exponents(&self, term: usize, exponents: &mut [u32]) {
        self.layout.unpack(self.monomial(term), exponents);
    }

    /// The coefficient of the first term, or 0.
    pub fn leading_coefficient(&self) -> Integer {
        self.coefficients.first().cloned().unwrap_or(Integer::ZERO)
    }

    pub(crate) fn empty(layout: Layout) -> Self {
        Self { layout, monomials: SmallVec::new(), coefficients: SmallVec::new() }
    }

    pub(crate) fn with_capacity(layout: Layout, terms: usize) -> Self {
        let monomials = SmallVec::with_capacity(terms * layout.words());
        Self { layout, monomials, coefficients: SmallVec::with_capacity(terms) }
    }

    /// Appends a term, unless it is zero.
    pub(crate) fn push(&mut self, monomial: &[u64], coefficient: Integer) {
        if !coefficient.is_zero() {
            monomial.iter().for_each(|&word| self.monomials.push(word));
            self.coefficients.push(coefficient);
        }
    }

    pub(crate) fn monomial(&self, term: usize) -> &[u64] {
        &self.monomials[term * self.layout.words()..][..self.layout.words()]
    }

    pub(crate) fn key<K: Key>(&self, term: usize) -> K {
        K::at(&self.monomials, self.layout.words(), term)
    }

    pub(crate) fn terms(&self) -> impl Iterator<Item = (&[u64], &Integer)> {
        self.monomials.chunks(self.layout.words()).zip(&self.coefficients)
    }

    pub(crate) fn leads_negative(&self) -> bool {
        self.coefficients.first().is_some_and(Integer::is_negative)
    }

    /// The bits of the longest coefficient.
    pub(crate) fn height_bits(&self) -> u64 {
        self.coefficients.iter().map(Integer::bits).max().unwrap_or(0)
    }

    /// The bits of an average coefficient, where a word counts as nothing.
    pub(crate) fn mean_big_bits(&self) -> u64 {
        let big = self.coefficients.iter().filter(|coefficient| coefficient.to_i64().is_none());
        match big.map(Integer::bits).sum::<u64>() {
            0 => 0,
            bits => bits / self.len() as u64,
        }
    }

    /// The steps that a pass over all terms takes.
    pub(crate) fn pass_steps(&self) -> usize {
        1 + self.len() * (1 + self.variables() / 8 + self.mean_big_bits() as usize / 128)
    }

    /// The same polynomial in another layout, which its exponents fit.
    pub(crate) fn in_layout(&self, layout: Layout) -> Cow<'_, Self> {
        let mut poly = Cow::Borrowed(self);
        if layout != self.layout {
            poly.to_mut().repack(layout);
        }
        poly
    }

    pub(crate) fn repack(&mut self, layout: Layout) {
        if layout != self.layout {
            let mut monomials = Monomial::with_capacity(self.len() * layout.words());
            let mut exponents = self.layout.unpacked(&[]);
            for term in 0..self.len() {
                self.exponents(term, &mut exponents);
                layout.pack(&exponents, &mut monomials);
            }
            (self.layout, self.monomials) = (layout, monomials);
        }
    }

    /// A total order that puts lower degrees first, then fewer terms, then earlier variables.
    pub(crate) fn canonical_order(&self, other: &Self) -> Ordering {
        let size = |poly: &Self| (poly.total_degree(), poly.len());
        size(self).cmp(&size(other)).then_with(|| {
            let layout = self.layout.join(other.layout);
            let by_monomials =
                other.in_layout(layout).monomials.cmp(&self.in_layout(layout).monomials);
            by_monomials.then_with(|| self.coefficients.cmp(&other.coefficients))
        })
    }
}

impl PartialEq for Poly {
    fn eq(&self, other: &Self) -> bool {
        self.variables() == other.variables() && self.coefficients == other.coefficients && {
            let layout = self.layout.join(other.layout);
            self.in_layout(layout).monomials == other.in_layout(layout).monomials
        }
    }
}

impl Eq for Poly {}

/// Equal polynomials may be packed differently, so this hashes exponents and not words.
impl Hash for Poly {
    fn hash<H: Hasher>(&self, state: &mut H) {
        for (monomial, coefficient) in self.terms() {
            let mut digest = 0u64;
            self.layout.for_each_power(monomial, |variable, exponent| {
                digest =
                    digest.wrapping_add(((variable as u64) << 32 | u64::from(exponent)).digest());
            });
            (digest, coefficient).hash(state);
        }
    }
}

impl fmt::Debug for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_zero() {
            return f.write_str("0");
        }
        for (term, (monomial, coefficient)) in self.terms().enumerate() {
            let sign = if term == 0 || coefficient.is_negative() { "" } else { "+" };
            write!(f, "{sign}{coefficient}")?;
            for (variable, exponent) in self.layout.unpacked(monomial).into_iter().enumerate() {
                match exponent {
                    0 => {}
                    1 => write!(f, "*x{variable}")?,
                    _ => write!(f, "*x{variable}^{exponent}")?,
                }
            }
        }
        Ok(())
    }
}
