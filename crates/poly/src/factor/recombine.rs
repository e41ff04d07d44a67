//! Finding which products of lifted factors are factors over the integers.

use simplify_number::{Budget, Integer};

use super::Part;
use super::padic::{Coefficients, Lifted, Modulo};
use super::univariate::Axis;
use crate::Poly;
use crate::linear::divided;
use crate::work::{Charge, Result};

/// The sums of the roots, and of their squares.
const TRACES: usize = 2;

struct Piece {
    coefficients: Coefficients,
    /// The power sums of the scaled roots, as 64-bit fractions of the modulus.
    traces: [u64; TRACES],
}

struct Search<'a> {
    ring: Modulo<'a>,
    axis: Axis,
    /// Whether a factor can have each degree.
    degrees: &'a [bool],
    /// How far from zero the traces of a true factor can lie.
    tolerances: [u64; TRACES],
    pieces: Vec<Piece>,
    rest: Poly,
    found: Vec<Part>,
}

/// Tries subsets in order of size. If the budget runs out, the last part is not final.
pub(super) fn recombine(
    whole: &[Integer],
    axis: Axis,
    lifted: Lifted,
    degrees: &[bool],
    budget: &Budget,
) -> Vec<Part> {
    let ring = Modulo { modulus: &lifted.modulus, budget };
    let piece = |coefficients: Coefficients| Piece {
        traces: traces(&coefficients, &whole[whole.len() - 1], &ring),
        coefficients,
    };
    let pieces = lifted.factors.into_iter().map(piece).collect();
    let tolerances = tolerances(whole, lifted.modulus.bits());
    let mut search = Search {
        ring,
        axis,
        degrees,
        tolerances,
        pieces,
        rest: axis.poly(whole),
        found: Vec::new(),
    };
    let is_final = search.run().is_ok();
    search.found.push(Part { is_final, ..Part::open(search.rest) });
    search.found
}

impl Search<'_> {
    fn run(&mut self) -> Result<()> {
        let mut subset = vec![0];
        while 2 * subset.len() <= self.pieces.len() {
            self.ring.budget.charge(1 + subset.len() / 16)?;
            let size = subset.len();
            if self.is_plausible(&subset) && self.take(&subset)? {
                // Every subset that starts earlier has been tried.
                subset = (subset[0]..).take(size).collect();
                if subset[size - 1] < self.pieces.len() {
                    continue;
                }
            } else if advance(&mut subset, self.pieces.len()) {
                continue;
            }
            subset = (0..=size).collect();
        }
        Ok(())
    }

    fn is_plausible(&self, subset: &[usize]) -> bool {
        let pieces = || subset.iter().map(|&index| &self.pieces[index]);
        let trace = |k: usize| pieces().fold(0u64, |sum, piece| sum.wrapping_add(piece.traces[k]));
        (0..TRACES).all(|k| (trace(k) as i64).unsigned_abs() <= self.tolerances[k])
            && self.degrees[pieces().map(|piece| piece.coefficients.len() - 1).sum::<usize>()]
    }

    /// Divides out the product of a subset, if it is a factor.
    fn take(&mut self, subset: &[usize]) -> Result<bool> {
        let (ring, leading) = (&self.ring, self.rest.leading_coefficient());
        let pieces = || subset.iter().map(|&index| &self.pieces[index].coefficients);
        ring.charge(3 * subset.len() + 3)?;
        let constant =
            pieces().fold(leading.clone(), |product, piece| ring.reduce(&(product * &piece[0])));
        if (&leading * &self.rest.coefficients[self.rest.len() - 1])
            .div_exact(&ring.balanced(constant))
            .is_none()
        {
            return Ok(false);
        }
        let product =
            pieces().try_fold(vec![leading], |product, piece| ring.mul(&product, piece))?;
        let multiple =
            self.axis.poly(&product.into_iter().map(|c| ring.balanced(c)).collect::<Vec<_>>());
        let candidate = multiple.over_integer(&multiple.content(ring.budget)?);
        let Some(rest) = self.rest.div_exact(&candidate, ring.budget)? else { return Ok(false) };
        self.rest = rest;
        self.found.push(Part::done(candidate));
        for &index in subset.iter().rev() {
            self.pieces.remove(index);
        }
        Ok(true)
    }
}

/// Moves to the next subset of the same size, if there is one.
fn advance(subset: &mut [usize], count: usize) -> bool {
    let size = subset.len();
    let Some(position) = (0..size).rev().find(|&k| subset[k] + size - k < count) else {
        return false;
    };
    let start = subset[position] + 1;
    subset[position..].iter_mut().zip(start..).for_each(|(slot, index)| *slot = index);
    true
}

/// The roots times the leading coefficient are algebraic integers, so over a true factor their
/// power sums are small integers.
fn traces(factor: &[Integer], leading: &Integer, ring: &Modulo) -> [u64; TRACES] {
    let below = |steps: usize| factor.iter().rev().nth(steps).cloned().unwrap_or(Integer::ZERO);
    let (first, second) = (below(1) * leading, below(2) * leading * leading);
    let squares = &first * &first - (&second + &second);
    [first, squares].map(|sum| {
        let fraction = divided(&(ring.reduce(&sum) * Integer::from(1i64 << 62)), ring.modulus);
        (fraction.to_i64().unwrap_or(0) as u64) << 2
    })
}

/// From Fujiwara's bound on the roots, with room for the rounding of every fraction.
fn tolerances(whole: &[Integer], modulus_bits: u64) -> [u64; TRACES] {
    let leading_bits = whole[whole.len() - 1].bits();
    let bounds = whole
        .iter()
        .rev()
        .zip(0..)
        .skip(1)
        .map(|(c, k)| (c.bits() + (k - 1) * leading_bits).div_ceil(k));
    let (root_bits, count_bits) =
        (1 + bounds.max().unwrap_or(0), u64::from(whole.len().ilog2()) + 1);
    [1, 2].map(|power| {
        let bits = (65 + power * root_bits + count_bits).saturating_sub(modulus_bits);
        (1 << bits.min(63)) + 4 * whole.len() as u64
    })
}
