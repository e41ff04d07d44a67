//! Irreducible factors. They also find the products whose terms have merged, as in `(a + b)^3`.

use simplify_number::{Integer, Rational};
use simplify_poly::{Charge, Poly, PolyBuilder, factor};

use super::Split;
use crate::atoms::{Atom, Atoms};
use crate::terms::{Term, Terms};
use crate::{Result, angles, division, pythagoras};

/// One attempt may take so many steps for each term, and as if it had a hundred more.
const STEPS_PER_TERM: u64 = 400;
/// In a polynomial, each term has room for every atom.
const MOST_ATOMS: usize = 64;
/// Each trial division joins the angles of its remainder again, which is slow for more terms.
const MOST_DIVIDED: usize = 24;

/// The terms as a product, if they have two or more factors that are sums.
pub(super) fn of(terms: &Terms, atoms: &Atoms) -> Result<Option<Split>> {
    if terms.len() < 3 || terms.atoms().len() > MOST_ATOMS {
        return Ok(None);
    }
    let (common, primitive) = pythagoras::sparsest(terms.clone(), atoms)?.primitive();
    let reduced = pythagoras::reduced(primitive, atoms)?;
    let split = match irreducible(&reduced, atoms)? {
        None if reduced.len() <= MOST_DIVIDED && angles::are_related(&reduced, atoms) => {
            by_a_coefficient(&reduced, atoms)?
        }
        split => split,
    };
    Ok(split.map(|split| Split { outside: split.outside.times(&common), ..split }))
}

/// Among related angles a product may be written so that it is no product as a polynomial. But a
/// factor without some parameter is one of that parameter's coefficient too.
fn by_a_coefficient(terms: &Terms, atoms: &Atoms) -> Result<Option<Split>> {
    for parameter in terms.atoms().into_iter().filter(|atom| atom.angle().is_none()) {
        let degree = |term: &Term| term.monomial.exponent(parameter);
        let highest = terms.iter().map(degree).max();
        let leading: Terms =
            terms.iter().filter(|term| Some(degree(term)) == highest).cloned().collect();
        if (2..=terms.len() / 2).contains(&leading.len())
            && let factor = leading.primitive().1
            && let Some(cofactor) = division::exact(terms, &factor, atoms)?
        {
            let (outside, factors) =
                (Term::number(Rational::ONE), vec![(factor, 1), (cofactor, 1)]);
            return Ok(Some(Split { outside, factors, rest: Terms::default() }));
        }
    }
    Ok(None)
}

fn irreducible(reduced: &Terms, atoms: &Atoms) -> Result<Option<Split>> {
    let variables = reduced.atoms();
    atoms.budget().charge_each(reduced.len(), variables.len())?;
    if reduced.len() < 3 || variables.iter().any(|&atom| shows_irreducible(reduced, atom)) {
        return Ok(None);
    }
    let lowest = |atom| reduced.iter().map(|term| term.monomial.exponent(atom)).min().unwrap_or(0);
    let shift = Term {
        monomial: variables.iter().map(|&atom| (atom, lowest(atom))).collect(),
        coefficient: reduced.primitive().0.coefficient,
    };
    let poly = to_poly(reduced.iter().map(|term| term.over(&shift)), &variables);
    let steps = STEPS_PER_TERM * (100 + reduced.len() as u64);
    let found = atoms.budget().share(steps, |budget| factor(&poly, budget));
    if found.factors.iter().map(|(_, k)| k).sum::<u32>() < 2 {
        return Ok(None);
    }
    let outside = shift.scaled(&found.unit.into());
    let factors = found.factors.iter().map(|(poly, k)| (to_terms(poly, &variables), *k)).collect();
    Ok(Some(Split { outside, factors, rest: Terms::default() }))
}

/// `x*a + b` has no factor but a monomial if `a` or `b` is one term.
fn shows_irreducible(terms: &Terms, x: Atom) -> bool {
    let with = terms.iter().filter(|term| term.monomial.exponent(x) == 1).count();
    let without = terms.iter().filter(|term| term.monomial.exponent(x) == 0).count();
    with + without == terms.len() && with.min(without) == 1
}

/// The terms have integer coefficients, and no negative exponent.
fn to_poly(terms: impl Iterator<Item = Term>, variables: &[Atom]) -> Poly {
    let mut builder = PolyBuilder::new(variables.len());
    for term in terms {
        let exponent = |&atom: &Atom| term.monomial.exponent(atom).unsigned_abs();
        builder.push(
            term.coefficient.numerator(),
            &variables.iter().map(exponent).collect::<Vec<_>>(),
        );
    }
    builder.finish()
}

fn to_terms(poly: &Poly, variables: &[Atom]) -> Terms {
    let mut exponents = vec![0; variables.len()];
    let term = |(place, coefficient): (usize, &Integer)| {
        poly.exponents(place, &mut exponents);
        let monomial =
            variables.iter().zip(&exponents).map(|(&atom, &n)| (atom, n as i32)).collect();
        Term { monomial, coefficient: Rational::from(coefficient.clone()) }
    };
    poly.coefficients().iter().enumerate().map(term).collect()
}
