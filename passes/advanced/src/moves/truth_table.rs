//! A truth table with open rows, and a short formula for it: prime implicants, a greedy cover of
//! the true rows, and the commonest literal taken out of that.

use std::cmp::Reverse;

use simplify_expr::{Expr, Head};
use simplify_number::Sorting;
use simplify_pass::Context;

/// A row for each set of true atoms, by its bits. One that is `None` cannot occur.
pub(super) struct Table {
    atoms: usize,
    rows: Vec<Option<bool>>,
}

/// The rows in which the atoms of `fixed` have the truths of `truths`.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Cube {
    fixed: u32,
    truths: u32,
}

impl Cube {
    fn has(self, row: u32) -> bool {
        row & self.fixed == self.truths
    }

    fn freed(self, atom: usize) -> Self {
        Self { fixed: self.fixed & !(1 << atom), truths: self.truths & !(1 << atom) }
    }

    fn literal(self, atom: usize) -> Option<bool> {
        (self.fixed >> atom & 1 == 1).then_some(self.truths >> atom & 1 == 1)
    }
}

impl Table {
    pub fn new(atoms: usize) -> Self {
        Self { atoms, rows: vec![None; 1 << atoms] }
    }

    /// About the work of its formulas.
    pub fn steps(&self) -> usize {
        self.rows.len().pow(2) / 2
    }

    pub fn set(&mut self, row: u32, holds: bool) {
        self.rows[row as usize] = Some(holds);
    }

    pub fn negated(&self) -> Self {
        Self {
            atoms: self.atoms,
            rows: self.rows.iter().map(|row| row.map(|holds| !holds)).collect(),
        }
    }

    /// An atom that turns the truth over wherever it changes, and the table of which this is its `xor`.
    pub fn without_a_flip(&self) -> Option<(usize, Self)> {
        (0..self.atoms).find_map(|atom| {
            let pair = |row: usize| {
                (self.rows[row & !(1 << atom)], self.rows[row | 1 << atom].map(|holds| !holds))
            };
            let both = || (0..self.rows.len()).filter_map(|row| pair(row).0.zip(pair(row).1));
            let rows = (0..self.rows.len()).map(|row| pair(row).0.or(pair(row).1));
            (both().next().is_some() && both().all(|(a, b)| a == b))
                .then(|| (atom, Self { atoms: self.atoms, rows: rows.collect() }))
        })
    }

    /// `literal` gives an atom or its negation.
    pub fn formula<'a>(
        &self,
        literal: &dyn Fn(usize, bool) -> Expr<'a>,
        cx: &Context<'a>,
    ) -> Expr<'a> {
        self.factored(self.cover(), literal, cx)
    }

    /// The largest cubes without a false row.
    fn primes(&self) -> Vec<Cube> {
        let size = self.rows.len();
        let place = |cube: Cube| cube.fixed as usize * size + cube.truths as usize;
        let cubes = || {
            let all = (0..size as u32)
                .rev()
                .flat_map(|fixed| (0..=fixed).map(move |truths| Cube { fixed, truths }));
            all.filter(|cube| cube.truths & !cube.fixed == 0)
        };
        let mut is_true = vec![false; size * size];
        for cube in cubes() {
            let free = 1 << cube.fixed.trailing_ones();
            let half = |bit| place(Cube { fixed: cube.fixed | free, truths: cube.truths | bit });
            is_true[place(cube)] = match free as usize == size {
                true => self.rows[cube.truths as usize] != Some(false),
                false => is_true[half(0)] && is_true[half(free)],
            };
        }
        let can_grow = |cube: Cube| {
            (0..self.atoms)
                .any(|atom| cube.literal(atom).is_some() && is_true[place(cube.freed(atom))])
        };
        cubes().filter(|&cube| is_true[place(cube)] && !can_grow(cube)).collect()
    }

    /// Takes the row that the fewest primes have, and of those the one that has the most rows left.
    fn cover(&self) -> Vec<Cube> {
        let primes = self.primes();
        let mut all: Vec<u32> =
            (0..).zip(&self.rows).filter(|row| *row.1 == Some(true)).map(|row| row.0).collect();
        all.order_by_cached_key(|&row| primes.iter().filter(|prime| prime.has(row)).count());
        let (mut left, mut cover) = (all.clone(), Vec::new());
        while let Some(&row) = left.first() {
            let worth = |prime: &Cube| {
                (
                    left.iter().filter(|&&row| prime.has(row)).count(),
                    Reverse(prime.fixed.count_ones()),
                )
            };
            let Some(best) =
                primes.iter().copied().filter(|prime| prime.has(row)).max_by_key(worth)
            else {
                break;
            };
            left.retain(|&row| !best.has(row));
            cover.push(best);
        }
        for place in (0..cover.len()).rev() {
            let cube = cover.remove(place);
            if all.iter().any(|&row| cube.has(row) && !cover.iter().any(|other| other.has(row))) {
                cover.insert(place, cube);
            }
        }
        cover
    }

    fn factored<'a>(
        &self,
        cubes: Vec<Cube>,
        literal: &dyn Fn(usize, bool) -> Expr<'a>,
        cx: &Context<'a>,
    ) -> Expr<'a> {
        let count = |&(atom, holds): &(usize, bool)| {
            cubes.iter().filter(|cube| cube.literal(atom) == Some(holds)).count()
        };
        let literals = (0..self.atoms).flat_map(|atom| [(atom, true), (atom, false)]);
        let Some((atom, holds)) =
            literals.rev().max_by_key(count).filter(|commonest| count(commonest) > 0)
        else {
            return cx.truth(!cubes.is_empty());
        };
        let (with, without): (Vec<Cube>, Vec<Cube>) =
            cubes.iter().partition(|cube| cube.literal(atom) == Some(holds));
        let rest =
            self.factored(with.into_iter().map(|cube| cube.freed(atom)).collect(), literal, cx);
        let own = cx.apply(Head::And, &[literal(atom, holds), rest]);
        cx.apply(Head::Or, &[own, self.factored(without, literal, cx)])
    }
}
