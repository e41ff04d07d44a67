//! The value of each term at a point modulo a prime, by which products of terms are looked up.

use rustc_hash::FxHashMap;
use simplify_poly::Charge;

use crate::Result;
use crate::atoms::Atoms;
use crate::fingerprint::{FIELD, power, residue};
use crate::terms::{Term, Terms};

/// A bit for each term.
pub(super) type Places = u128;
pub(super) const MOST_TERMS: usize = Places::BITS as usize;

pub(super) struct Values {
    pub values: Vec<u64>,
    pub inverses: Vec<u64>,
    places: FxHashMap<u64, usize>,
}

impl Values {
    /// Pays for looking at all pairs of terms.
    pub fn of(terms: &Terms, atoms: &Atoms) -> Result<Self> {
        atoms.budget().charge(terms.len() * (terms.len() + 8))?;
        let value = |term: &Term| {
            term.monomial.powers().iter().fold(residue(&term.coefficient), |all, &(atom, n)| {
                FIELD.mul(all, power(atom.weight(1) as u64, n.into()))
            })
        };
        let values: Vec<_> = terms.iter().map(value).collect();
        let mut inverses = values.clone();
        FIELD.invert_all(&mut inverses);
        let places = values.iter().copied().zip(0..).collect();
        Ok(Self { values, inverses, places })
    }

    /// The term that has this value.
    pub fn place(&self, value: u64) -> Option<usize> {
        self.places.get(&value).copied()
    }
}
