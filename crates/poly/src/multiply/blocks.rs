//! Splitting a product into blocks that fit the cache.
//!
//! A block is the part of the product with given exponents in the first few variables. It comes
//! from the pairs of runs, one from each factor, whose exponents there add up to those.

use std::cmp::Reverse;
use std::ops::Range;

use simplify_number::{Budget, Sorting};

use crate::Poly;
use crate::work::{Charge, Result, box_size};

/// So many accumulators stay in the fastest cache.
const CACHED_VOLUME: usize = 2048;
/// Smaller pairs would cost more to sort than to multiply.
const LEAST_PRODUCTS_PER_PAIR: usize = 48;
const MOST_PAIRS: usize = 1 << 20;

pub(super) struct Pair {
    /// The packed exponents of the leading variables in the product.
    pub prefix: u64,
    pub left: Range<usize>,
    pub right: Range<usize>,
}

pub(super) struct Blocks {
    /// The first variable that varies within a block.
    pub first_inner: usize,
    /// For each variable, its degree in the product plus one.
    pub extents: Vec<usize>,
    pairs: Vec<Pair>,
}

impl Blocks {
    pub fn new(a: &Poly, b: &Poly, budget: &Budget) -> Result<Self> {
        let degrees = a.degrees().into_iter().zip(b.degrees());
        let extents =
            degrees.map(|(left, right)| box_size(&[left.saturating_add(right)])).collect();
        let mut blocks = Self { first_inner: 0, extents, pairs: Vec::new() };
        let most_pairs =
            (a.len().saturating_mul(b.len()) / LEAST_PRODUCTS_PER_PAIR).min(MOST_PAIRS);
        let (mut mask, mut left, mut right) = (0, runs(a, 0), runs(b, 0));
        while blocks.volume() > CACHED_VOLUME {
            let place = a.layout.place(blocks.first_inner);
            mask |= place.mask;
            let finer = (runs(a, mask), runs(b, mask));
            if place.word > 0 || finer.0.len().saturating_mul(finer.1.len()) > most_pairs {
                break;
            }
            (left, right) = finer;
            blocks.first_inner += 1;
        }
        budget.charge_each(left.len() * right.len(), 3)?;
        for (high, left) in &left {
            blocks.pairs.extend(right.iter().map(|(low, right)| Pair {
                prefix: high + low,
                left: left.clone(),
                right: right.clone(),
            }));
        }
        blocks.pairs.order_by_key(|pair| Reverse(pair.prefix));
        Ok(blocks)
    }

    /// The number of monomials that a block could have.
    pub fn volume(&self) -> usize {
        self.extents[self.first_inner..]
            .iter()
            .fold(1, |volume, &extent| extent.saturating_mul(volume))
    }

    /// The blocks in descending order.
    pub fn iter(&self) -> impl Iterator<Item = &[Pair]> {
        self.pairs.chunk_by(|a, b| a.prefix == b.prefix)
    }
}

/// The ranges of terms that agree under the mask of their first word.
fn runs(poly: &Poly, mask: u64) -> Vec<(u64, Range<usize>)> {
    let mut runs: Vec<(u64, Range<usize>)> = Vec::new();
    for (term, (monomial, _)) in poly.terms().enumerate() {
        match runs.last_mut() {
            Some((prefix, run)) if *prefix == monomial[0] & mask => run.end = term + 1,
            _ => runs.push((monomial[0] & mask, term..term + 1)),
        }
    }
    runs
}
