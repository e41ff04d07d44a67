//! Terms that can be taken out by their angles, so that work on one angle does not visit them all.

use rustc_hash::FxHashMap;

use crate::atoms::Angle;
use crate::terms::{Monomial, Term, Terms};

#[derive(Default)]
pub(crate) struct ByAngle {
    terms: Vec<Option<Term>>,
    by_angle: FxHashMap<Angle, Vec<usize>>,
    by_weight: FxHashMap<i64, usize>,
}

impl ByAngle {
    pub fn new(terms: Terms) -> Self {
        let mut all = Self::default();
        all.extend(terms);
        all
    }

    /// Puts terms in, and adds up like ones.
    pub fn extend(&mut self, terms: impl IntoIterator<Item = Term>) {
        for mut term in terms {
            if let Some(like) = self.take_like(&term.monomial) {
                term.coefficient += &like.coefficient;
            }
            let place = self.terms.len();
            for angle in term.monomial.powers().iter().filter_map(|power| power.0.angle()) {
                self.by_angle.entry(angle).or_default().push(place);
            }
            self.by_weight.insert(term.monomial.weight, place);
            self.terms.push(Some(term).filter(|term| !term.coefficient.is_zero()));
        }
    }

    /// About how many terms have this angle.
    pub fn count(&self, angle: Angle) -> usize {
        self.by_angle.get(&angle).map_or(0, Vec::len)
    }

    /// Takes out the terms that have this angle.
    pub fn take(&mut self, angle: Angle) -> Vec<Term> {
        let places = self.by_angle.remove(&angle).unwrap_or_default();
        places.into_iter().filter_map(|place| self.terms[place].take()).collect()
    }

    /// Takes out the term that has this monomial.
    pub fn take_like(&mut self, monomial: &Monomial) -> Option<Term> {
        let place = *self.by_weight.get(&monomial.weight)?;
        self.terms[place].take_if(|term| term.monomial == *monomial)
    }

    pub fn into_terms(self) -> Terms {
        self.terms.into_iter().flatten().collect()
    }
}
