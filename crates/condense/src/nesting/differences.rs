//! Coordinates that occur only as differences, such as `x2 - x1`, and pairs that occur only as a sum.
//!
//! If moving some atoms by the same amount changes nothing, one of them may be moved to zero. The
//! others then stand for their distances from it.

use rustc_hash::FxHashMap;
use simplify_number::{Rational, Sorting};
use simplify_pass::Groups;
use simplify_poly::Charge;

use crate::Result;
use crate::atoms::{Atom, Atoms};
use crate::expansion::STEPS_PER_TERM;
use crate::terms::{Monomial, Term, Terms};

/// Each group of atoms visits all the terms.
const MOST_TERMS: usize = 1024;

/// The same value in fewer terms, with differences or sums for atoms.
pub(super) fn substituted(terms: &Terms, atoms: &Atoms) -> Result<Option<Terms>> {
    if !(3..=MOST_TERMS).contains(&terms.len()) {
        return Ok(None);
    }
    let mut shifted = None;
    for mut group in groups(terms) {
        atoms.budget().charge_each(terms.len() + group.len(), 2 * STEPS_PER_TERM)?;
        group.order_by_key(|&atom| atoms.expr(atom));
        let current = shifted.as_ref().unwrap_or(terms);
        let signs = if group.len() == 2 { &[1, -1][..] } else { &[1] };
        if let Some(&sign) = signs.iter().find(|&&sign| is_invariant(current, &group, sign)) {
            shifted = Some(from_origin(current, &group, sign, atoms));
        }
    }
    Ok(shifted.filter(|shifted| shifted.len() < terms.len()))
}

/// The groups of atoms whose derivatives have like terms. Only those can cancel.
fn groups(terms: &Terms) -> Vec<Vec<Atom>> {
    let atoms = terms.atoms();
    let mut groups = Groups::new(atoms.len());
    let mut first_with = FxHashMap::default();
    for term in terms.iter() {
        for &(atom, _) in term.monomial.powers().iter().filter(|(atom, _)| atom.angle().is_none()) {
            let place = atoms.partition_point(|other| *other < atom);
            let cofactor = term.monomial.weight.wrapping_sub(atom.weight(1));
            groups.join(place, *first_with.entry(cofactor).or_insert(place));
        }
    }
    let mut groups = groups.of(&atoms);
    groups.retain(|group| group.len() > 1);
    groups
}

/// Whether nothing changes when the first atom moves by `sign` and the others by 1.
fn is_invariant(terms: &Terms, group: &[Atom], sign: i64) -> bool {
    let derivative = |term: &Term, (atom, n): (Atom, i32)| {
        let rate = i64::from(n) * if atom == group[0] { sign } else { 1 };
        term.times(&Term::power(atom, -1)).scaled(&Rational::from(rate))
    };
    let derivatives = terms.iter().flat_map(|term| {
        let moved = term.monomial.powers().iter().filter(|power| group.contains(&power.0));
        moved.map(move |&power| derivative(term, power))
    });
    derivatives.collect::<Terms>().is_empty()
}

/// Puts 0 for the first atom, and for each other its distance from `sign` times the first.
fn from_origin(terms: &Terms, group: &[Atom], sign: i64, atoms: &Atoms) -> Terms {
    let cx = atoms.cx;
    let origin = cx.scale(atoms.expr(group[0]), sign.into());
    let moved = |term: &Term| {
        let mut monomial = term.monomial.without(|atom| group.contains(&atom));
        for &(atom, n) in term.monomial.powers().iter().filter(|power| group.contains(&power.0)) {
            let distance = atoms.of(cx.sub(atoms.expr(atom), origin));
            monomial = monomial.times(&Monomial::power(distance, 1), n);
        }
        Term { monomial, coefficient: term.coefficient.clone() }
    };
    terms.iter().filter(|term| term.monomial.exponent(group[0]) == 0).map(moved).collect()
}
