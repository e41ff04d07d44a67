//! Dense products, accumulated in an array of 128-bit integers.
//!
//! A long coefficient is cut into limbs, which are multiplied like the coefficients of one more
//! variable, so the inner loop never sees a big integer.

use std::ops::Range;

use simplify_number::{Budget, Integer};

use super::blocks::Blocks;
use crate::Poly;
use crate::work::{Charge, Result};

const LIMB_BITS: u64 = 52;
/// Beyond this, big integers multiply faster by themselves.
const MOST_LIMBS: usize = 48;
/// Also bounds the products in one slot, so that 2 * 52 + 22 bits hold their sum.
const MOST_SLOTS: usize = 1 << 22;
/// Scanning more slots than this for each product costs more than hashing.
const MOST_SLOTS_PER_PRODUCT: usize = 8;

/// The limbs of a factor, each with its place in a block.
struct Limbs {
    per_term: usize,
    entries: Vec<(usize, i64)>,
}

impl Limbs {
    fn new(poly: &Poly, blocks: &Blocks, per_term: usize, slots_per_term: usize) -> Self {
        let (mut entries, radix) = (Vec::with_capacity(poly.len() * per_term), radix());
        let mut exponents = poly.layout.unpacked(&[]);
        for (monomial, coefficient) in poly.terms() {
            poly.layout.unpack(monomial, &mut exponents);
            let inner = exponents.iter().zip(&blocks.extents).skip(blocks.first_inner);
            let index = inner.fold(0, |index, (&exponent, extent)| index * extent + exponent as usize);
            let mut rest = coefficient.clone();
            for limb in 0..per_term {
                let split = if limb + 1 < per_term { rest.div_rem(&radix) } else { None };
                let (high, low) = split.unwrap_or((Integer::ZERO, rest));
                entries.push((index * slots_per_term + limb, low.to_i64().unwrap_or(0)));
                rest = high;
            }
        }
        Self { per_term, entries }
    }

    fn of(&self, terms: &Range<usize>) -> &[(usize, i64)] {
        &self.entries[terms.start * self.per_term..terms.end * self.per_term]
    }
}

fn radix() -> Integer {
    Integer::from(1i64 << LIMB_BITS)
}

/// The product, or `None` if it is too sparse for an array.
pub(super) fn multiply(a: &Poly, b: &Poly, blocks: &Blocks, budget: &Budget) -> Result<Option<Poly>> {
    let (a_bits, b_bits) = (a.height_bits(), b.height_bits());
    let carry_bits = u64::from(a.len().ilog2()) + 1;
    let is_narrow = a_bits.max(b_bits) < 64 && a_bits + b_bits + carry_bits < 128;
    let limbs = |bits: u64| if is_narrow { 1 } else { bits.div_ceil(LIMB_BITS) as usize };
    let (a_limbs, b_limbs) = (limbs(a_bits), limbs(b_bits));
    let width = a_limbs + b_limbs - 1;
    let scanned = blocks.volume().saturating_mul(blocks.iter().count());
    if a.layout.words() > 1
        || a_limbs.max(b_limbs) > MOST_LIMBS
        || blocks.volume().saturating_mul(width) > MOST_SLOTS
        || a.len() * a_limbs > MOST_SLOTS
        || scanned / MOST_SLOTS_PER_PRODUCT > a.len().saturating_mul(b.len())
    {
        return Ok(None);
    }
    budget.charge_words(a.len() * a_limbs, (b.len() * b_limbs).div_ceil(2))?;
    budget.charge_words(scanned, width)?;
    budget.reserve(blocks.volume(), 2 * width)?;
    let (left, right) = (Limbs::new(a, blocks, a_limbs, width), Limbs::new(b, blocks, b_limbs, width));
    let (suffixes, mut slots) = (suffixes(a, blocks), vec![0; blocks.volume() * width]);
    let mut product = Poly::empty(a.layout);
    for block in blocks.iter() {
        let mut end = 0;
        for pair in block {
            let (left, right) = (left.of(&pair.left), right.of(&pair.right));
            end = end.max(left[0].0 + right[0].0 + width);
            add_products(&mut slots, left, right);
        }
        let before = product.len();
        for (limbs, suffix) in slots[..end].chunks_exact_mut(width).zip(&suffixes).rev() {
            if limbs.iter().any(|&limb| limb != 0) {
                product.push(&[block[0].prefix + suffix], join_limbs(limbs));
                limbs.fill(0);
            }
        }
        budget.charge_each(product.len() - before, if is_narrow { 2 } else { 6 * width })?;
    }
    Ok(Some(product))
}

fn add_products(slots: &mut [i128], left: &[(usize, i64)], right: &[(usize, i64)]) {
    let (outer, inner) = if left.len() < right.len() { (left, right) } else { (right, left) };
    for &(start, factor) in outer {
        let row = &mut slots[start..];
        for &(index, limb) in inner {
            row[index] += i128::from(factor) * i128::from(limb);
        }
    }
}

fn join_limbs(limbs: &[i128]) -> Integer {
    let descending = limbs.iter().rev().map(|&limb| Integer::from(limb));
    descending.reduce(|high, low| high * radix() + low).unwrap_or(Integer::ZERO)
}

/// The packed exponents of the inner variables, for each place in a block.
fn suffixes(poly: &Poly, blocks: &Blocks) -> Vec<u64> {
    let mut suffixes = Vec::with_capacity(blocks.volume());
    suffixes.push(0);
    for variable in (blocks.first_inner..poly.variables()).rev() {
        let (stride, step) = (suffixes.len(), 1 << poly.layout.place(variable).shift);
        for index in 0..stride * (blocks.extents[variable] - 1) {
            suffixes.push(suffixes[index] + step);
        }
    }
    suffixes
}
