//! Products: by sorting when small, by interpolation when dense in several variables, and otherwise
//! block by block, into an array or a hash table.

mod blocks;
mod dense;
mod grid;

use simplify_number::{Budget, Sorting};
use smallvec::SmallVec;

use self::blocks::Blocks;
use crate::Poly;
use crate::accumulate::{Accumulator, TermTable};
use crate::key::{Key, with_key};
use crate::layout::Layout;
use crate::work::{Charge, Exhausted, Result, product_steps};

/// Up to here, sorting all products of terms beats setting up a table.
const MOST_SORTED_PRODUCTS: usize = 400;
/// So few rows are merged by the sort in linear time, however long they are.
const MOST_MERGED_ROWS: usize = 2;

impl Poly {
    /// The product. An exponent beyond `u32` is refused like work beyond the budget.
    pub fn mul(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let (short, long) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        if short.is_zero() {
            return Ok(short.clone());
        }
        let layout = product_layout(short, long)?;
        let (short, long) = (&*short.in_layout(layout), &*long.in_layout(layout));
        let products = short.len().saturating_mul(long.len());
        let steps = product_steps(short.mean_big_bits(), long.mean_big_bits()) + layout.words() / 2;
        if products <= MOST_SORTED_PRODUCTS || short.len() <= MOST_MERGED_ROWS {
            budget.charge_each(products, steps)?;
            return Ok(match short.len() {
                1 => by_term(long, short),
                _ => with_key!(layout, by_sorting(short, long)),
            });
        }
        budget.charge(short.pass_steps() + long.pass_steps())?;
        if let Some(product) = grid::multiply(short, long, budget)? {
            return Ok(product);
        }
        let blocks = Blocks::new(short, long, budget)?;
        if let Some(product) = dense::multiply(short, long, &blocks, budget)? {
            return Ok(product);
        }
        budget.charge_each(products, steps)?;
        with_key!(layout, by_hashing(short, long, &blocks, budget))
    }
}

fn product_layout(a: &Poly, b: &Poly) -> Result<Layout> {
    let union = |poly: &Poly| poly.monomials.iter().fold(0, |union, word| union | word);
    if a.layout == b.layout && (union(a) + union(b)) & a.layout.guards() == 0 {
        return Ok(a.layout);
    }
    let mut greatest = 0;
    for (left, right) in a.degrees().into_iter().zip(b.degrees()) {
        greatest = left.checked_add(right).ok_or(Exhausted)?.max(greatest);
    }
    Ok(Layout::new(a.variables(), greatest))
}

fn by_term(poly: &Poly, term: &Poly) -> Poly {
    let mut product = poly.scale(&term.coefficients[0]);
    product.monomials.iter_mut().zip(term.monomials.iter().cycle()).for_each(|(a, b)| *a += b);
    product
}

fn by_sorting<K: Key>(short: &Poly, long: &Poly) -> Poly {
    let mut products = SmallVec::<[(K, u32, u32); 36]>::with_capacity(short.len() * long.len());
    for i in 0..short.len() {
        let row = short.key::<K>(i);
        products.extend((0..long.len()).map(|j| (row.times(&long.key(j)), i as u32, j as u32)));
    }
    products.order_by(|a, b| b.0.cmp(&a.0));
    let like_terms = || products.chunk_by(|a, b| a.0 == b.0);
    let mut product = Poly::with_capacity(short.layout, like_terms().count());
    let (rows, columns) = (short.coefficients(), long.coefficients());
    for like in like_terms() {
        let mut sum = Accumulator::ZERO;
        like.iter().for_each(|&(_, i, j)| sum.add_product(&rows[i as usize], &columns[j as usize]));
        product.push(like[0].0.words(), sum.finish());
    }
    product
}

fn by_hashing<K: Key>(a: &Poly, b: &Poly, blocks: &Blocks, budget: &Budget) -> Result<Poly> {
    let (mut product, mut table, mut terms) =
        (Poly::empty(a.layout), TermTable::<K>::new(), Vec::new());
    for block in blocks.iter() {
        for pair in block {
            for i in pair.left.clone() {
                let (row, factor) = (a.key::<K>(i), &a.coefficients[i]);
                let mut new_terms = 0;
                for (j, coefficient) in pair.right.clone().zip(&b.coefficients[pair.right.clone()])
                {
                    table.add(row.times(&b.key(j)), factor, coefficient, |_| new_terms += 1);
                }
                budget.charge_each(new_terms, 1 + a.layout.words())?;
            }
        }
        terms.extend(table.drain());
        terms.sort_unstable_by(|a, b| b.0.cmp(&a.0));
        terms.drain(..).for_each(|(key, coefficient)| product.push(key.words(), coefficient));
    }
    Ok(product)
}
