//! The addition formulas, for any number of angles and in any power.
//!
//! Of three angles that add up to zero, any one can be written by the other two. Terms can merge
//! that way only if they agree in all other atoms, and in how their sign changes when an angle turns
//! by `pi` or all are negated. Each such slice is written in whichever two angles give it the fewest
//! terms. So `cos(a + b + c)` is found in two steps, and `cos(a)*cos(a + b)` in one.

use rustc_hash::FxHashSet;
use simplify_number::{Rational, Sorting};
use simplify_poly::Charge;
use smallvec::SmallVec;

use crate::atoms::{Angle, Atom, Atoms, Signed};
use crate::by_angle::ByAngle;
use crate::expansion::STEPS_PER_TERM;
use crate::terms::{Term, Terms, grouped};
use crate::{Result, pythagoras};

/// Three angles that add up to zero.
type Triangle = [Signed; 3];

/// An angle in a higher power is not written by others.
const MOST_DEGREE: i32 = 8;
/// Opening all angles may make so many terms of each, and of so many more.
const MOST_GROWTH: usize = 32;

/// What one angle contributes to a term.
#[derive(Clone, Copy)]
struct Part {
    angle: Angle,
    weight: i64,
    degree: i32,
    sines: i32,
}

fn parts(term: &Term) -> SmallVec<[Part; 8]> {
    let mut parts = SmallVec::<[Part; 8]>::new();
    for &(atom, n) in term.monomial.powers() {
        let Some(angle) = atom.angle() else { continue };
        if parts.last().is_none_or(|last| last.angle != angle) {
            parts.push(Part { angle, weight: 0, degree: 0, sines: 0 });
        }
        if let Some(part) = parts.last_mut() {
            part.weight += atom.weight(n);
            part.degree += n;
            part.sines += if atom.is_sine() { n } else { 0 };
        }
    }
    parts
}

/// Each two angles in one term, with a hash of the slice that the term is in.
fn for_each_pair(
    terms: &Terms,
    atoms: &Atoms,
    mut each: impl FnMut([Angle; 2], i64),
) -> Result<()> {
    for term in terms.iter() {
        let parts = parts(term);
        atoms.budget().charge(1 + parts.len() * parts.len() / 2)?;
        for (place, a) in parts.iter().enumerate() {
            for b in &parts[place + 1..] {
                let class = a.degree % 2 + b.degree % 2 * 2 + (a.sines + b.sines) % 2 * 4;
                let rest = term.monomial.weight.wrapping_sub(a.weight + b.weight);
                each([a.angle, b.angle], rest.wrapping_add(class.into()));
            }
        }
    }
    Ok(())
}

/// Which sums of angles may be made.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Sums {
    /// Those in which no symbol is doubled. An angle such as `2*a + b` is hard to take apart again.
    Plain,
    /// All, for what is about to be written.
    Any,
}

/// The triangles on each of these pairs.
fn triangles(mut pairs: Vec<[Angle; 2]>, sums: Sums, atoms: &Atoms) -> Vec<Triangle> {
    pairs.order();
    pairs.dedup();
    let triangle = |[a, b]: [Angle; 2], sign| {
        let (sum, own) = atoms.sum(a, (b, sign)).filter(|(sum, _)| ![a, b].contains(sum))?;
        let is_plain = atoms.height(sum) <= atoms.height(a).max(atoms.height(b));
        (is_plain || sums == Sums::Any).then_some([(a, 1), (b, sign), (sum, -own)])
    };
    pairs.into_iter().flat_map(|pair| [1, -1].map(|sign| triangle(pair, sign))).flatten().collect()
}

/// The same value, with angles joined wherever two terms of a slice have the same two.
pub(crate) fn folded(mut terms: Terms, sums: Sums, atoms: &Atoms) -> Result<Terms> {
    loop {
        let (mut seen, mut pairs, before) = (FxHashSet::default(), Vec::new(), terms.len());
        for_each_pair(&terms, atoms, |pair, slice| {
            pairs.extend((!seen.insert((pair, slice))).then_some(pair));
        })?;
        terms = folded_in(terms, &triangles(pairs, sums, atoms), atoms)?;
        if terms.len() == before {
            return Ok(terms);
        }
    }
}

/// Like [`folded`], and also wherever the angles that occur are related.
pub(crate) fn folded_thoroughly(mut terms: Terms, atoms: &Atoms) -> Result<Terms> {
    terms = without_doubles(terms, atoms)?;
    terms = folded_with_present(terms, atoms)?;
    if !are_related(&terms, atoms) {
        return Ok(terms);
    }
    // Triangles see two angles at a time. What cancels among more shows in the angles' own symbols.
    let mut fewest = Vec::with_capacity(terms.len());
    let parameters = |term: &Term| term.monomial.without(|atom| atom.angle().is_some());
    for (_, slice) in grouped(terms, parameters) {
        let slice: Terms = slice.into_iter().collect();
        let open = if are_related(&slice, atoms) { opened(slice.clone(), atoms)? } else { None };
        let refolded = open.map(|open| folded_with_present(open, atoms)).transpose()?;
        fewest.extend(refolded.filter(|other| other.len() < slice.len()).unwrap_or(slice));
    }
    Ok(fewest.into_iter().collect())
}

/// Whether three or more terms have more angles than there are symbols in those.
pub(crate) fn are_related(terms: &Terms, atoms: &Atoms) -> bool {
    let angles = angles(terms);
    let summands = angles.iter().flat_map(|&angle| atoms.summands(angle));
    terms.len() > 2 && FxHashSet::from_iter(summands).len() < angles.len()
}

/// The terms with no sum or multiple in an angle. `None` if they grow too many.
fn opened(mut terms: Terms, atoms: &Atoms) -> Result<Option<Terms>> {
    let most = MOST_GROWTH * (terms.len() + MOST_GROWTH);
    let split = |angle| atoms.split(angle).map(|[a, b]| [(angle, -1), a, b]);
    while let Some(triangle) = angles(&terms).into_iter().find_map(split) {
        match eliminated(&terms, triangle, atoms)? {
            Some(open) if open.len() <= most => terms = open,
            _ => return Ok(None),
        }
    }
    Ok(Some(terms))
}

/// Like [`folded`], and also where the sum or the difference of two angles occurs already.
fn folded_with_present(mut terms: Terms, atoms: &Atoms) -> Result<Terms> {
    loop {
        terms = folded(terms, Sums::Plain, atoms)?;
        let (mut pairs, before, present) = (Vec::new(), terms.len(), angles(&terms));
        if present.len() > 2 {
            for_each_pair(&terms, atoms, |pair, _| pairs.push(pair))?;
        }
        let mut triangles = triangles(pairs, Sums::Any, atoms);
        triangles.retain(|triangle| present.binary_search(&triangle[2].0).is_ok());
        terms = folded_in(terms, &triangles, atoms)?;
        if terms.len() == before {
            return Ok(terms);
        }
    }
}

fn angles(terms: &Terms) -> Vec<Angle> {
    let mut angles: Vec<_> = terms.atoms().into_iter().filter_map(Atom::angle).collect();
    angles.dedup();
    angles
}

/// Writes an angle by its half, where that occurs too and terms then merge.
fn without_doubles(mut terms: Terms, atoms: &Atoms) -> Result<Terms> {
    let present = angles(&terms);
    for &half in present.iter().filter(|_| present.len() > 1) {
        if let Some(double) = atoms.double(half)
            && present.binary_search(&double).is_ok()
            && let Some(opened) = eliminated(&terms, [(double, -1), (half, 1), (half, 1)], atoms)?
            && opened.len() < terms.len()
        {
            terms = opened;
        }
    }
    Ok(terms)
}

fn folded_in(terms: Terms, triangles: &[Triangle], atoms: &Atoms) -> Result<Terms> {
    if triangles.is_empty() {
        return Ok(terms);
    }
    let mut all = ByAngle::new(terms);
    for triangle in triangles {
        // An angle may be in thousands of triangles, so its terms are looked up, and not all taken.
        let mut sides = triangle.map(|side| side.0);
        sides.order_by_key(|&angle| std::cmp::Reverse(all.count(angle)));
        let place = |atom: Atom| sides.iter().position(|&side| Some(side) == atom.angle());
        let slice = |term: &Term| {
            let (mut degrees, mut sines, mut rest) = ([0; 3], 0, term.monomial.weight);
            for &(atom, n) in term.monomial.powers() {
                if let Some(place) = place(atom) {
                    degrees[place] += n;
                    sines += if atom.is_sine() { n } else { 0 };
                    rest = rest.wrapping_sub(atom.weight(n));
                }
            }
            (rest, [degrees[0] + degrees[2], degrees[1] + degrees[2], sines].map(|n| n % 2))
        };
        let involved: Vec<_> = sides[1..].iter().flat_map(|&side| all.take(side)).collect();
        atoms.budget().charge_each(involved.len(), STEPS_PER_TERM)?;
        for ((_, parities), mut slice) in grouped(involved, slice) {
            if let [first, 0, sines] = parities {
                let cofactor = slice[0].monomial.without(|atom| place(atom).is_some());
                for cosines in [0, 2, 4].map(|even| even + (first + sines) % 2) {
                    let own = [(sides[0].cosine(), cosines), (sides[0].sine(), sines)];
                    slice.extend(all.take_like(&cofactor.times(&own.into_iter().collect(), 1)));
                }
            }
            all.extend(fewest(slice, triangle, atoms)?);
        }
    }
    Ok(all.into_terms())
}

/// A slice as it is, or without whichever angle leaves the fewest terms.
fn fewest(mut slice: Vec<Term>, triangle: &Triangle, atoms: &Atoms) -> Result<Vec<Term>> {
    for turn in 0..3 {
        if slice.len() > 1
            && let Some(other) =
                eliminated(&slice, [0, 1, 2].map(|k| triangle[(k + turn) % 3]), atoms)?
            && other.len() < slice.len()
        {
            slice = other.into_iter().collect();
        }
    }
    Ok(slice)
}

/// The terms with the first angle written by the others. `None` if they lack it, or have too much.
fn eliminated(
    terms: &[Term],
    [(gone, gone_sign), (a, a_sign), (b, b_sign)]: Triangle,
    atoms: &Atoms,
) -> Result<Option<Terms>> {
    let degree =
        |term: &Term| term.monomial.exponent(gone.cosine()) + term.monomial.exponent(gone.sine());
    if !(1..=MOST_DEGREE).contains(&terms.iter().map(degree).max().unwrap_or(0)) {
        return Ok(None);
    }
    let term = |sign: i64, u: Atom, v: Atom| {
        Term::power(u, 1).times(&Term::power(v, 1)).scaled(&Rational::from(sign))
    };
    let cosine = [
        term(1, a.cosine(), b.cosine()),
        term(-gone.curvature() * a_sign * b_sign, a.sine(), b.sine()),
    ];
    let sine = [
        term(-gone_sign * a_sign, a.sine(), b.cosine()),
        term(-gone_sign * b_sign, a.cosine(), b.sine()),
    ];
    atoms.budget().charge_each(terms.len(), STEPS_PER_TERM)?;
    let mut all = Vec::new();
    for own in terms {
        let monomial = own.monomial.without(|atom| atom.angle() == Some(gone));
        let mut product = Terms::from(Term { monomial, coefficient: own.coefficient.clone() });
        for (atom, image) in [(gone.cosine(), &cosine), (gone.sine(), &sine)] {
            for _ in 0..own.monomial.exponent(atom) {
                atoms.budget().charge_each(2 * product.len(), STEPS_PER_TERM)?;
                product = product.times(image);
            }
        }
        all.extend(product);
    }
    pythagoras::reduced(all.into_iter().collect(), atoms).map(Some)
}
