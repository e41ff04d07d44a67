//! Rectangles among too many terms to compare in pairs: one is found among the terms that have some
//! atom, and then extended over all.

use rustc_hash::FxHashSet;
use simplify_number::Rational;
use simplify_poly::Charge;

use super::values::{self, Values};
use super::{Split, common, rectangles};
use crate::Result;
use crate::atoms::Atoms;
use crate::expansion::STEPS_PER_TERM;
use crate::terms::{Term, Terms};

/// Beyond this, a sum is only cut up by its atoms.
pub(super) const MOST_TERMS: usize = 1024;
/// So many samples are taken for each split that is wanted.
const SAMPLES_PER_SPLIT: usize = 4;

pub(super) fn splits(terms: &Terms, count: usize, atoms: &Atoms) -> Result<Vec<Split>> {
    let within = |mut split: Split| split.factors.swap_remove(0).0;
    let mut found = Vec::new();
    for mut sample in
        common::splits(terms, SAMPLES_PER_SPLIT * count, atoms).into_iter().map(within)
    {
        while sample.len() > values::MOST_TERMS {
            atoms.budget().charge_each(sample.len(), STEPS_PER_TERM)?;
            sample = common::splits(&sample, 1, atoms).pop().map(within).unwrap_or_default();
        }
        for rectangle in rectangles::splits(&sample, &Values::of(&sample, atoms)?, 1) {
            for (side, _) in &rectangle.factors {
                atoms.budget().charge_each(terms.len(), 4 * STEPS_PER_TERM)?;
                let down = multiples(terms, &side.primitive().1);
                found.extend((down.len() > 1).then(|| split(terms, &down.primitive().1)));
            }
        }
    }
    Ok(found)
}

fn split(terms: &Terms, down: &Terms) -> Split {
    let across = multiples(terms, down);
    let rest = terms.minus(&across.times(down));
    Split {
        outside: Term::number(Rational::ONE),
        factors: vec![(across, 1), (down.clone(), 1)],
        rest,
    }
}

/// The terms whose products with all of `factor`, which is primitive, are distinct ones of `terms`.
fn multiples(terms: &Terms, factor: &Terms) -> Terms {
    let mut free: FxHashSet<&Term> = terms.iter().collect();
    let mut claims = |multiple: &Term| {
        let products = || factor.iter().map(|term| term.times(multiple));
        products().all(|product| free.contains(&product))
            && products().all(|product| free.remove(&product))
    };
    terms.iter().map(|term| term.over(&factor[0])).filter(|multiple| claims(multiple)).collect()
}
