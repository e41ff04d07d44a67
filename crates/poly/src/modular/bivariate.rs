//! Dense polynomials in two variables over a prime field.

use super::dense::{Dense, Ring, trimmed};
use crate::work::{Charge, Result};

/// A row for each power of `x`, which holds its coefficient by ascending powers of `y`.
#[derive(Clone)]
pub(crate) struct Bivariate {
    pub width: usize,
    pub entries: Vec<u64>,
}

impl Bivariate {
    pub fn zero(height: usize, width: usize, ring: &Ring) -> Result<Self> {
        ring.budget.reserve(height, width)?;
        Ok(Self { width, entries: vec![0; height * width] })
    }

    pub fn height(&self) -> usize {
        self.entries.len() / self.width
    }

    pub fn row(&self, power: usize) -> &[u64] {
        &self.entries[power * self.width..][..self.width]
    }

    pub fn rows(&self) -> impl Iterator<Item = &[u64]> {
        self.entries.chunks_exact(self.width)
    }

    pub fn rows_mut(&mut self) -> impl Iterator<Item = &mut [u64]> {
        self.entries.chunks_exact_mut(self.width)
    }

    /// The coefficient of a power of `y`, with any zeros at its end.
    pub fn column(&self, power: usize) -> Dense {
        self.rows().map(|row| row[power]).collect()
    }

    pub fn set_column(&mut self, power: usize, column: &[u64]) {
        self.rows_mut().zip(column).for_each(|(row, &entry)| row[power] = entry);
    }

    /// Substitutes for `y` the value that has these powers.
    pub fn at(&self, powers: &[u64], ring: &Ring) -> Result<Dense> {
        ring.budget.charge_words(self.entries.len(), 1)?;
        Ok(trimmed(self.rows().map(|row| ring.field.dot(row, powers)).collect()))
    }
}
