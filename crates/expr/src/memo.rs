//! Side tables indexed by node, so that a shared subtree is worked on once.

use std::cell::{Cell, RefCell};

use rustc_hash::FxHashSet;
use smallvec::{SmallVec, smallvec};

use crate::table::Table;
use crate::{Expr, with_stack};

/// The state of the facts under which a value was found.
pub type Generation = u32;

/// That of a value which holds under all facts.
const LASTING: Generation = Generation::MAX;

/// A map from the expressions of one arena to values. Each holds in one generation, or in all.
pub struct Memo<T> {
    table: RefCell<Table<(Generation, T)>>,
    pub(crate) is_climbing: Cell<bool>,
}

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Self { table: RefCell::new(Table::new()), is_climbing: Cell::new(false) }
    }
}

impl<T: Copy> Memo<T> {
    /// The value stored for `key`, in whichever generation.
    pub fn get(&self, key: Expr<'_>) -> Option<T> {
        Some(self.table.borrow().get(key.id())?.1)
    }

    /// The value stored for `key`, if it holds in this generation.
    pub(crate) fn get_in(&self, generation: Generation, key: Expr<'_>) -> Option<T> {
        let (own, value) = self.table.borrow().get(key.id())?;
        (own == generation || own == LASTING).then_some(value)
    }

    /// Stores a value for `key`, for all generations.
    pub fn insert(&self, key: Expr<'_>, value: T) {
        self.insert_in(LASTING, key, value);
    }

    fn insert_in(&self, generation: Generation, key: Expr<'_>, value: T) {
        self.table.borrow_mut().insert(key.id(), (generation, value));
    }

    /// Makes room for many values, so that those of small trees are kept too.
    pub fn expect_many(&self) {
        self.table.borrow_mut().spread();
    }

    /// Like [`Memo::get_or`], but small trees are computed each time until large ones have filled the table.
    pub fn get_or_if_large(&self, key: Expr<'_>, compute: impl FnOnce() -> T) -> T {
        const LARGEST_UNSTORED: u32 = 24;
        match key.size() <= LARGEST_UNSTORED && !self.table.borrow().is_spread() {
            true => compute(),
            false => self.get_or(key, compute),
        }
    }

    /// The stored value, computed if absent. `compute` may recurse to any depth.
    pub fn get_or(&self, key: Expr<'_>, compute: impl FnOnce() -> T) -> T {
        self.get(key).unwrap_or_else(|| {
            let value = with_stack(compute);
            self.insert(key, value);
            value
        })
    }

    /// Like [`Memo::get_or`], for a value that holds in one generation, unless it `is_lasting`.
    /// Here `compute` must see to the stack itself.
    pub fn get_or_in(
        &self,
        generation: Generation,
        key: Expr<'_>,
        is_lasting: impl FnOnce() -> bool,
        compute: impl FnOnce() -> T,
    ) -> T {
        self.get_in(generation, key).unwrap_or_else(|| {
            let value = compute();
            self.insert_in(if is_lasting() { LASTING } else { generation }, key, value);
            value
        })
    }

    /// Like [`Memo::get_or`], for a computation that can fail.
    pub fn try_get_or<E>(
        &self,
        key: Expr<'_>,
        compute: impl FnOnce() -> Result<T, E>,
    ) -> Result<T, E> {
        match self.get(key) {
            Some(value) => Ok(value),
            None => with_stack(compute).inspect(|value| self.insert(key, *value)),
        }
    }

    /// Forgets every value.
    pub fn reset(&self) {
        self.table.replace(Table::new());
    }
}

/// A set of nodes: a bit for each, unless a small tree lies among very many others.
pub(crate) enum Seen {
    Dense(SmallVec<[u64; 4]>),
    Sparse(FxHashSet<u32>),
}

impl Seen {
    pub fn for_tree(root: Expr<'_>) -> Self {
        // Operands are older than their operation, so the root has the greatest id.
        let words = root.id() / 64 + 1;
        match words as u64 <= 16 + 4 * u64::from(root.size()) {
            true => Self::Dense(smallvec![0; words]),
            false => Self::Sparse(FxHashSet::default()),
        }
    }

    /// Tells whether the node is new.
    pub fn insert(&mut self, node: Expr<'_>) -> bool {
        match self {
            Self::Sparse(ids) => ids.insert(node.id() as u32),
            Self::Dense(words) => {
                let (word, bit) = (node.id() / 64, 1 << (node.id() % 64));
                // A walk may go on with a node that it has just made.
                if word >= words.len() {
                    words.resize(word + 1, 0);
                }
                let is_new = words[word] & bit == 0;
                words[word] |= bit;
                is_new
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Arena, Storage};

    #[test]
    fn a_reset_forgets_few_values_and_many() {
        let storage = Storage::default();
        let arena = Arena::new(&storage);
        for count in [3, 900] {
            let keys: Vec<_> = (100..100 + count).map(|n| arena.int(n)).collect();
            let memo = Memo::default();
            keys.iter().for_each(|&key| memo.insert(key, key.id()));
            assert!(keys.iter().all(|&key| memo.get(key) == Some(key.id())));
            memo.reset();
            assert!(keys.iter().all(|&key| memo.get(key).is_none()));
        }
    }
}
