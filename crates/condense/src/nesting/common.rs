//! `a*x + b*x + c = x*(a + b) + c`.

use rustc_hash::FxHashMap;
use simplify_number::Sorting;

use super::{Split, best};
use crate::atoms::{Atom, Atoms};
use crate::terms::{Term, Terms, grouped};

/// An atom, and the side of the bar that it is on.
type Use = (Atom, i32);

/// So many of the atoms that occur twice or more, those first whose repeats cost most.
fn repeated(terms: &Terms, count: usize, atoms: &Atoms) -> Vec<Use> {
    let mut uses: Vec<Use> = terms.powers().map(|(atom, n)| (atom, n.signum())).collect();
    uses.order();
    // A polynomial in one atom is not written in Horner's form.
    if uses.first().map(|first| first.0) == uses.last().map(|last| last.0) {
        return Vec::new();
    }
    let repeats = uses.chunk_by(|a, b| a == b).filter(|run| run.len() > 1).collect();
    let saving = |run: &&[Use]| (run.len() as u64 - 1) * u64::from(atoms.cost(run[0].0));
    best(repeats, count, saving).into_iter().map(|run| run[0]).collect()
}

/// For each of a few atoms: the terms that have it, and the others.
pub(super) fn splits(terms: &Terms, count: usize, atoms: &Atoms) -> Vec<Split> {
    let split = |(atom, side): Use| {
        let has_it = |term: &&Term| term.monomial.exponent(atom).signum() == side;
        let (outside, within) = terms.iter().filter(has_it).cloned().collect::<Terms>().primitive();
        let rest = terms.iter().filter(|term| !has_it(term)).cloned().collect();
        Split { outside, factors: vec![(within, 1)], rest }
    };
    repeated(terms, count, atoms).into_iter().map(split).collect()
}

/// A long sum cut up in one pass: each term goes with the most repeated of its atoms.
pub(super) fn parts(terms: &Terms, atoms: &Atoms) -> Vec<Terms> {
    let repeated = repeated(terms, usize::MAX, atoms);
    let ranks: FxHashMap<Use, usize> = repeated.iter().copied().zip(0..).collect();
    let rank = |term: &Term| {
        let own =
            term.monomial.powers().iter().filter_map(|&(atom, n)| ranks.get(&(atom, n.signum())));
        own.min().copied()
    };
    // The parts are only added up. In the order in which their atoms were built, neighbours in the
    // sum come to lie side by side in memory.
    let place = |rank: usize| (atoms.expr(repeated[rank].0).id(), rank);
    let parts = grouped(terms.iter().cloned(), |term| rank(term).map(place));
    parts.into_iter().map(|(_, part)| part.into()).collect()
}
