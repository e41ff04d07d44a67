//! Division with a remainder, by whichever term of the divisor leads to the least.

use simplify_number::Sorting;
use simplify_poly::Charge;

use crate::atoms::{Atom, Atoms};
use crate::expansion::STEPS_PER_TERM;
use crate::terms::{Term, Terms};
use crate::{Result, angles, pythagoras};

/// The quotient and the remainder that have the fewest terms, if they have fewer than `above`.
pub(crate) fn shortest(above: &Terms, below: &Terms, atoms: &Atoms) -> Result<Option<[Terms; 2]>> {
    let mut found = Vec::new();
    for lead in leads(below) {
        found.extend(divided(above, below, lead, atoms)?);
    }
    let count = |[quotient, rest]: &[Terms; 2]| quotient.len() + rest.len();
    Ok(found.into_iter().min_by_key(count).filter(|parts| count(parts) < above.len()))
}

/// The quotient, if the formulas for angles leave no remainder.
pub(crate) fn exact(above: &Terms, below: &Terms, atoms: &Atoms) -> Result<Option<Terms>> {
    const MOST_ROUNDS: usize = 3;
    for lead in leads(below) {
        let (mut quotient, mut rest) = (Vec::new(), above.clone());
        for _ in 0..MOST_ROUNDS {
            let Some([more, left]) = divided(&rest, below, lead, atoms)? else { break };
            if more.is_empty() {
                break;
            }
            quotient.extend(more);
            rest = angles::folded_thoroughly(pythagoras::reduced(left, atoms)?, atoms)?;
            if rest.is_empty() {
                return pythagoras::reduced(quotient.into_iter().collect(), atoms).map(Some);
            }
        }
    }
    Ok(None)
}

/// The terms that lead in some order: the last, and each that alone has the highest power of an atom.
fn leads(terms: &Terms) -> Vec<&Term> {
    let lead_in = |atom: Atom| {
        let degree = terms.iter().map(|term| term.monomial.exponent(atom)).max()?;
        let mut highest = terms.iter().filter(|term| term.monomial.exponent(atom) == degree);
        highest.next().filter(|_| degree > 0 && highest.next().is_none())
    };
    let mut leads: Vec<_> =
        terms.atoms().into_iter().filter_map(lead_in).chain(terms.last()).collect();
    leads.order_by_key(|lead| &lead.monomial);
    leads.dedup();
    leads
}

/// `None` if the quotient alone grows as long as `above`.
fn divided(above: &Terms, below: &Terms, lead: &Term, atoms: &Atoms) -> Result<Option<[Terms; 2]>> {
    let is_multiple = |term: &&Term| {
        lead.monomial.powers().iter().all(|&(atom, n)| term.monomial.exponent(atom) >= n)
    };
    let (mut quotient, mut rest) = (Vec::new(), above.clone());
    while quotient.len() < above.len() {
        let next: Vec<_> = rest.iter().filter(is_multiple).map(|term| term.over(lead)).collect();
        if next.is_empty() {
            return Ok(Some([quotient.into_iter().collect(), rest]));
        }
        atoms.budget().charge_each(rest.len() + next.len() * below.len(), STEPS_PER_TERM)?;
        rest = rest.minus(&below.times(&next));
        quotient.extend(next);
    }
    Ok(None)
}
