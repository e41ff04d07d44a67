//! Sums of terms, each a rational times integer powers of atoms. No relation among atoms is used.

use std::ops::Deref;

use simplify_number::{Rational, Sorting};
use smallvec::SmallVec;

use crate::atoms::Atom;

/// A product of powers. The order of two stays when both are multiplied by a third.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Monomial {
    /// The sum of the atoms' weights, each times its exponent. It also serves as a hash.
    pub weight: i64,
    /// By atom. No exponent is 0.
    powers: SmallVec<[(Atom, i32); 7]>,
}

impl std::hash::Hash for Monomial {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        state.write_i64(self.weight);
    }
}

impl FromIterator<(Atom, i32)> for Monomial {
    /// The atoms come in order.
    fn from_iter<I: IntoIterator<Item = (Atom, i32)>>(powers: I) -> Self {
        let mut monomial = Self::default();
        for (atom, n) in powers.into_iter().filter(|power| power.1 != 0) {
            monomial.weight = monomial.weight.wrapping_add(atom.weight(n));
            monomial.powers.push((atom, n));
        }
        monomial
    }
}

impl Monomial {
    pub fn power(atom: Atom, n: i32) -> Self {
        Self::from_iter([(atom, n)])
    }

    pub fn powers(&self) -> &[(Atom, i32)] {
        &self.powers
    }

    pub fn exponent(&self, atom: Atom) -> i32 {
        self.powers.iter().find(|power| power.0 == atom).map_or(0, |power| power.1)
    }

    pub fn without(&self, is_dropped: impl Fn(Atom) -> bool) -> Self {
        self.powers.iter().copied().filter(|power| !is_dropped(power.0)).collect()
    }

    /// `self * other^n`.
    pub fn times(&self, other: &Self, n: i32) -> Self {
        let (mut powers, mut own) = (SmallVec::new(), self.powers.iter().copied().peekable());
        for &(atom, exponent) in &other.powers {
            while let Some(earlier) = own.next_if(|power| power.0 < atom) {
                powers.push(earlier);
            }
            let total = own.next_if(|power| power.0 == atom).map_or(0, |power| power.1);
            if total + exponent * n != 0 {
                powers.push((atom, total + exponent * n));
            }
        }
        own.for_each(|later| powers.push(later));
        Self { weight: self.weight.wrapping_add(other.weight.wrapping_mul(n.into())), powers }
    }

    /// The powers that both have on the same side of the bar.
    fn shared_with(&self, other: &Self) -> Self {
        let least = |&(atom, n): &(Atom, i32)| match other.exponent(atom) {
            own if n > 0 => (atom, own.clamp(0, n)),
            own => (atom, own.clamp(n, 0)),
        };
        self.powers.iter().map(least).collect()
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Term {
    pub monomial: Monomial,
    pub coefficient: Rational,
}

impl Term {
    pub fn number(coefficient: Rational) -> Self {
        Self { monomial: Monomial::default(), coefficient }
    }

    pub fn power(atom: Atom, n: i32) -> Self {
        Self { monomial: Monomial::power(atom, n), coefficient: Rational::ONE }
    }

    pub fn times(&self, other: &Self) -> Self {
        let coefficient = &self.coefficient * &other.coefficient;
        Self { monomial: self.monomial.times(&other.monomial, 1), coefficient }
    }

    pub fn over(&self, other: &Self) -> Self {
        let coefficient = &self.coefficient / &other.coefficient;
        Self { monomial: self.monomial.times(&other.monomial, -1), coefficient }
    }

    pub fn scaled(mut self, by: &Rational) -> Self {
        self.coefficient *= by;
        self
    }
}

/// In the order of their monomials, which are distinct. No coefficient is 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Terms(Vec<Term>);

impl Deref for Terms {
    type Target = [Term];

    fn deref(&self) -> &[Term] {
        &self.0
    }
}

impl IntoIterator for Terms {
    type Item = Term;
    type IntoIter = std::vec::IntoIter<Term>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl FromIterator<Term> for Terms {
    fn from_iter<I: IntoIterator<Item = Term>>(terms: I) -> Self {
        Vec::from_iter(terms).into()
    }
}

impl From<Vec<Term>> for Terms {
    /// Adds up like terms.
    fn from(mut terms: Vec<Term>) -> Self {
        terms.sort_by(|a, b| a.monomial.cmp(&b.monomial));
        terms.dedup_by(|later, first| {
            let is_like = later.monomial == first.monomial;
            if is_like {
                first.coefficient += &later.coefficient;
            }
            is_like
        });
        terms.retain(|term| !term.coefficient.is_zero());
        Self(terms)
    }
}

impl From<Term> for Terms {
    fn from(term: Term) -> Self {
        Self::from_iter([term])
    }
}

impl Terms {
    pub fn minus(&self, other: &Self) -> Self {
        let negated = other.iter().map(|term| term.clone().scaled(&Rational::MINUS_ONE));
        self.iter().cloned().chain(negated).collect()
    }

    pub fn times(&self, other: &[Term]) -> Self {
        let mut products = Vec::with_capacity(self.len() * other.len());
        other.iter().for_each(|b| products.extend(self.iter().map(|a| a.times(b))));
        products.into_iter().collect()
    }

    /// The greatest common factor of one or more terms, and what it leaves, which leads with a plus.
    pub fn primitive(&self) -> (Term, Self) {
        let mut common = self[0].clone();
        for term in &self[1..] {
            common.monomial = common.monomial.shared_with(&term.monomial);
            common.coefficient = common.coefficient.gcd(&term.coefficient);
        }
        if common.coefficient.is_negative() != self[0].coefficient.is_negative() {
            common.coefficient = -&common.coefficient;
        }
        let rest = self.iter().map(|term| term.over(&common)).collect();
        (common, rest)
    }

    /// The powers of all the terms.
    pub fn powers(&self) -> impl Iterator<Item = (Atom, i32)> {
        self.iter().flat_map(|term| term.monomial.powers()).copied()
    }

    /// The distinct atoms, in order.
    pub fn atoms(&self) -> Vec<Atom> {
        let mut atoms: Vec<_> = self.powers().map(|power| power.0).collect();
        atoms.order();
        atoms.dedup();
        atoms
    }
}

/// The terms, grouped by a key. The groups come in the order of their keys.
pub(crate) fn grouped<K: Ord>(
    terms: impl IntoIterator<Item = Term>,
    key: impl Fn(&Term) -> K,
) -> Vec<(K, Vec<Term>)> {
    let mut keyed: Vec<_> = terms.into_iter().map(|term| (key(&term), term)).collect();
    keyed.order_by(|a, b| a.0.cmp(&b.0));
    let mut groups = Vec::<(K, Vec<Term>)>::new();
    for (key, term) in keyed {
        match groups.last_mut() {
            Some((last, group)) if *last == key => group.push(term),
            _ => groups.push((key, vec![term])),
        }
    }
    groups
}
