//! `a*x + a*y + b*x + b*y + c = (a + b)*(x + y) + c`, for sums of any length.
//!
//! The terms of such a product form a rectangle, in which each row is its first term times the same
//! ratios. A rectangle grows from a frequent ratio, each time by the one that keeps the most rows.

use rustc_hash::FxHashMap;
use simplify_expr::require;
use simplify_number::{Rational, Sorting};

use super::values::{Places, Values};
use super::{Split, best};
use crate::fingerprint::FIELD;
use crate::terms::{Term, Terms};

/// So many rectangles are grown for each that is wanted.
const SEEDS_PER_SPLIT: usize = 3;

/// A ratio, and the terms that have a later one in that ratio to them.
type Column = (u64, Places);

#[derive(PartialEq)]
struct Rectangle {
    rows: Places,
    ratios: Vec<u64>,
}

impl Rectangle {
    /// The terms that it spares, and one more.
    fn gain(&self) -> usize {
        (self.rows.count_ones() as usize - 1) * self.ratios.len()
    }
}

pub(super) fn splits(terms: &Terms, values: &Values, count: usize) -> Vec<Split> {
    let columns = columns(values);
    let mut rectangles = Vec::new();
    for &seed in columns.iter().take(SEEDS_PER_SPLIT * count) {
        let rectangle = grown(seed, columns.clone());
        if !rectangles.contains(&rectangle) {
            rectangles.push(rectangle);
        }
    }
    let rectangles = best(rectangles, count, Rectangle::gain);
    rectangles.iter().filter_map(|rectangle| split(rectangle, terms, values)).collect()
}

/// The ratios that occur twice or more, the most frequent first.
fn columns(Values { values, inverses, .. }: &Values) -> Vec<Column> {
    let mut rows = FxHashMap::<u64, Places>::default();
    rows.reserve(values.len() * values.len() / 2);
    for (first, &inverse) in inverses.iter().enumerate() {
        for &later in &values[first + 1..] {
            *rows.entry(FIELD.mul(later, inverse)).or_default() |= 1 << first;
        }
    }
    let mut columns: Vec<_> = rows.into_iter().filter(|column| column.1.count_ones() > 1).collect();
    columns.order_by_key(|&(ratio, rows)| (rows.count_zeros(), ratio));
    columns
}

/// The best of the rectangles on the way from one column to two rows.
fn grown((seed, mut rows): Column, mut others: Vec<Column>) -> Rectangle {
    let mut ratios = vec![seed];
    let mut best = Rectangle { rows, ratios: ratios.clone() };
    loop {
        let last = ratios[ratios.len() - 1];
        others.retain(|&(ratio, own)| ratio != last && (own & rows).count_ones() > 1);
        let Some(&(ratio, own)) = others.iter().min_by_key(|other| (other.1 & rows).count_zeros())
        else {
            best.ratios.order();
            return best;
        };
        rows &= own;
        ratios.push(ratio);
        let next = Rectangle { rows, ratios: ratios.clone() };
        if next.gain() > best.gain() {
            best = next;
        }
    }
}

/// The rows that share no term, as a product. Multiplying it out confirms it.
fn split(rectangle: &Rectangle, terms: &Terms, values: &Values) -> Option<Split> {
    let (mut covered, mut rows): (Places, Vec<Places>) = (0, Vec::new());
    for first in (0..terms.len()).filter(|place| rectangle.rows >> place & 1 == 1) {
        let partner = |&ratio: &u64| values.place(FIELD.mul(values.values[first], ratio));
        let row =
            rectangle.ratios.iter().try_fold(1 << first, |all, r| Some(all | 1 << partner(r)?))?;
        if row & covered == 0 {
            covered |= row;
            rows.push(row);
        }
    }
    require(rows.len() > 1)?;
    let chosen = |places: Places| -> Terms {
        terms
            .iter()
            .zip(0..)
            .filter(|(_, k)| places >> k & 1 == 1)
            .map(|(t, _)| t.clone())
            .collect()
    };
    let (_, across) = chosen(rows[0]).primitive();
    let down = rows.iter().map(|row| terms[row.trailing_zeros() as usize].over(&across[0]));
    let down: Terms = down.collect();
    require(across.times(&down) == chosen(covered))?;
    let outside = Term::number(Rational::ONE);
    Some(Split { outside, factors: vec![(across, 1), (down, 1)], rest: chosen(!covered) })
}
