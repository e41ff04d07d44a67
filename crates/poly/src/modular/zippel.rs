//! Zippel's sparse interpolation, which both the GCD and factoring use.
//!
//! The unknown polynomials are first known in variable 0 alone, with the others fixed at an anchor.
//! Each stage frees one more variable `y`, on the assumption that no term vanished at the anchor:
//! then the monomials in the earlier variables are known already, and their coefficients follow from
//! bivariate images at the successive powers of one point, by Vandermonde systems.

use std::borrow::Cow;

use super::bivariate::Bivariate;
use super::dense::{Dense, Ring};
use super::points::Points;
use super::sparse::{ModPoly, Point};
use crate::work::{Charge, Result};

/// The inputs of a problem, with the variables fixed at the anchor one after another.
pub(crate) struct Tower<'a> {
    /// In level `k`, the variables after `k` are fixed.
    levels: Vec<Cow<'a, [ModPoly]>>,
    degrees: &'a [u32],
}

impl<'a> Tower<'a> {
    /// The degrees bound those of the inputs and of the unknowns, and the layout holds them.
    pub fn new(
        inputs: &'a [ModPoly],
        degrees: &'a [u32],
        anchor: &Point,
        ring: &Ring,
    ) -> Result<Self> {
        let mut levels = vec![Cow::Borrowed(inputs)];
        for variable in (1..degrees.len()).rev() {
            let fix =
                |input: &ModPoly| input.substitute_last(variable, anchor.powers(variable), ring);
            levels.push(levels[levels.len() - 1].iter().map(fix).collect::<Result<_>>()?);
        }
        levels.reverse();
        Ok(Self { levels, degrees })
    }

    /// An input at the anchor.
    pub fn base(&self, input: usize, ring: &Ring) -> Result<Dense> {
        self.levels[0][input].to_dense(ring)
    }

    /// Extends the unknowns from the anchor to all variables; `None` if a point was unlucky.
    ///
    /// `solve` is given the variable `y`, the inputs in `x` and `y`, and the unknowns with `y` at the
    /// anchor, and finds the unknowns in `x` and `y`.
    pub fn interpolate(
        &self,
        at_anchor: &[Dense],
        points: &mut Points,
        ring: &Ring,
        mut solve: impl FnMut(usize, &[Bivariate], &[Bivariate]) -> Result<Option<Vec<Bivariate>>>,
    ) -> Result<Option<Vec<ModPoly>>> {
        let layout = self.levels[0][0].layout;
        let mut known: Vec<_> =
            at_anchor.iter().map(|dense| ModPoly::from_dense(dense, layout)).collect();
        let point = Point::new(ring, self.degrees, |_| points.residue(&ring.field))?;
        for (variable, inputs) in self.levels.iter().enumerate().skip(1) {
            let walks = |polys: &[ModPoly]| -> Result<Vec<_>> {
                polys.iter().map(|poly| Walk::new(poly, variable, &point, ring)).collect()
            };
            let (mut inputs, mut skeletons) = (walks(inputs)?, walks(&known)?);
            // One image more than there are unknowns tests the assumption, unless there is none.
            let longest = skeletons.iter().flat_map(Walk::rows).map(<[_]>::len).max().unwrap_or(0);
            let mut images = vec![Vec::new(); known.len()];
            for _ in 0..longest + usize::from(variable > 1) {
                let step = |walks: &mut [Walk]| -> Result<Vec<_>> {
                    walks.iter_mut().map(|walk| walk.step(ring)).collect()
                };
                let Some(solved) = solve(variable, &step(&mut inputs)?, &step(&mut skeletons)?)?
                else {
                    return Ok(None);
                };
                images.iter_mut().zip(solved).for_each(|(images, image)| images.push(image));
            }
            for ((poly, skeleton), images) in known.iter_mut().zip(&skeletons).zip(&images) {
                let Some(extended) = extend(poly, skeleton, images, variable, ring)? else {
                    return Ok(None);
                };
                *poly = extended;
            }
        }
        Ok(Some(known))
    }
}

struct WalkTerm {
    /// Where the term falls in a bivariate image.
    slot: usize,
    /// Its value at the latest power of the point.
    value: u64,
    /// The value of its monomial at the point.
    ratio: u64,
}

/// The bivariate images of a polynomial at the successive powers of a point.
struct Walk {
    terms: Vec<WalkTerm>,
    height: usize,
    width: usize,
}

impl Walk {
    fn new(poly: &ModPoly, variable: usize, point: &Point, ring: &Ring) -> Result<Self> {
        ring.budget.charge_each(poly.len(), 2 + variable / 8)?;
        let (layout, width) = (poly.layout, poly.degree(variable) + 1);
        let (x, y, mut between) = (layout.place(0), layout.place(variable), layout.unit());
        let terms = poly.terms().map(|(monomial, value)| {
            between.copy_from_slice(monomial);
            x.set(&mut between, 0);
            y.set(&mut between, 0);
            let slot = x.get(monomial) as usize * width + y.get(monomial) as usize;
            WalkTerm {
                slot,
                value,
                ratio: point.term(&ring.field, layout, &between, ring.field.one),
            }
        });
        Ok(Self { terms: terms.collect(), height: poly.height(), width })
    }

    fn step(&mut self, ring: &Ring) -> Result<Bivariate> {
        ring.budget.charge_words(self.terms.len(), 2)?;
        let (field, mut image) = (ring.field, Bivariate::zero(self.height, self.width, ring)?);
        let entries = &mut image.entries[..];
        for term in &mut self.terms {
            term.value = field.mul(term.value, term.ratio);
            entries[term.slot] = field.add(entries[term.slot], term.value);
        }
        Ok(image)
    }

    /// The terms of a skeleton, for each power of `x` that occurs.
    fn rows(&self) -> impl Iterator<Item = &[WalkTerm]> {
        self.terms.chunk_by(|a, b| a.slot == b.slot)
    }
}

/// The polynomial with these images whose monomials are the skeleton's times powers of `y`.
fn extend(
    poly: &ModPoly,
    skeleton: &Walk,
    images: &[Bivariate],
    variable: usize,
    ring: &Ring,
) -> Result<Option<ModPoly>> {
    let (field, place) = (&ring.field, poly.layout.place(variable));
    let Some(first) = images.first() else { return Ok(None) };
    let (mut extended, mut monomial) = (ModPoly::empty(poly.layout), poly.layout.unit());
    let (mut rows, mut monomials) = (skeleton.rows().peekable(), poly.terms());
    for power in (0..first.height()).rev() {
        let row = rows.next_if(|row| row[0].slot == power).unwrap_or(&[]);
        ring.budget.charge_words(row.len() + 1, (row.len() + 2).saturating_mul(first.width + 6))?;
        let Some(system) = Vandermonde::new(row, ring) else { return Ok(None) };
        let samples = |column: usize| -> Dense {
            images.iter().take(row.len() + 1).map(|image| image.row(power)[column]).collect()
        };
        let columns = (0..first.width).rev().map(|column| (column, samples(column)));
        let columns: Vec<_> =
            columns.filter(|(_, values)| values.iter().any(|&value| value != 0)).collect();
        if columns
            .iter()
            .any(|(_, values)| values.len() > row.len() && field.dot(&system.master, values) != 0)
        {
            return Ok(None);
        }
        for ((term, &weight), (known, _)) in row.iter().zip(&system.weights).zip(&mut monomials) {
            let others = system.without(term.ratio, ring);
            monomial.copy_from_slice(known);
            for (column, values) in &columns {
                place.set(&mut monomial, *column as u32);
                extended.push(&monomial, field.mul(field.dot(&others, values), weight));
            }
        }
    }
    Ok(Some(extended))
}

/// Solves `sum of c[i] * r[i]^j = v[j]` for j from 1: a polynomial that vanishes at all ratios but
/// one, applied to the values, leaves a multiple of that ratio's coefficient.
struct Vandermonde {
    /// The product of all `z - r[i]`.
    master: Dense,
    /// The inverses of those multiples.
    weights: Dense,
}

impl Vandermonde {
    /// `None` if two ratios are equal.
    fn new(row: &[WalkTerm], ring: &Ring) -> Option<Self> {
        let (field, mut master) = (&ring.field, ring.one());
        for term in row {
            master.push(0);
            let mut below = 0;
            for entry in master.iter_mut() {
                (*entry, below) = (field.sub(below, field.mul(*entry, term.ratio)), *entry);
            }
        }
        let slope = ring.derivative(&master);
        let weight = |term: &WalkTerm| {
            slope.iter().rev().fold(0, |sum, &c| field.mul(field.add(sum, c), term.ratio))
        };
        let mut weights: Dense = row.iter().map(weight).collect();
        field.invert_all(&mut weights);
        (!weights.contains(&0)).then_some(Self { master, weights })
    }

    /// The master polynomial over `z - ratio`.
    fn without(&self, ratio: u64, ring: &Ring) -> Dense {
        let (mut quotient, mut above) = (Dense::from_slice(&self.master[1..]), 0);
        for entry in quotient.iter_mut().rev() {
            above = ring.field.add(*entry, ring.field.mul(above, ratio));
            *entry = above;
        }
        quotient
    }
}
