//! Side tables indexed by node, so that a shared subtree is worked on once.

use std::cell::{Cell, RefCell};

use rustc_hash::FxHashSet;
use smallvec::{SmallVec, smallvec};

use crate::{Expr, with_stack};

/// A map from the expressions of one arena to values, cleared in constant time.
pub struct Memo<T> {
    /// Each entry with the last generation in which it holds.
    entries: RefCell<Vec<Option<(u32, T)>>>,
    generation: Cell<u32>,
}

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Self { entries: RefCell::default(), generation: Cell::new(0) }
    }
}

impl<T: Copy> Memo<T> {
    /// The value stored for `key`.
    #[inline]
    pub fn get(&self, key: Expr<'_>) -> Option<T> {
        let (generation, value) = (*self.entries.borrow().get(key.id())?)?;
        (generation >= self.generation.get()).then_some(value)
    }

    /// Stores a value for `key`.
    #[inline]
    pub fn insert(&self, key: Expr<'_>, value: T) {
        self.insert_until(self.generation.get(), key, value);
    }

    /// Stores a value that [`Memo::clear`] keeps.
    pub fn keep(&self, key: Expr<'_>, value: T) {
        self.insert_until(u32::MAX, key, value);
    }

    #[inline]
    fn insert_until(&self, generation: u32, key: Expr<'_>, value: T) {
        let mut entries = self.entries.borrow_mut();
        if entries.len() <= key.id() {
            Self::grow(&mut entries, key.id());
        }
        entries[key.id()] = Some((generation, value));
    }

    #[cold]
    fn grow(entries: &mut Vec<Option<(u32, T)>>, id: usize) {
        entries.resize((id + id / 2 + 16).max(2 * entries.len()), None);
    }

    /// Like [`Memo::get_or`], but small trees are computed each time until a large one has made the table.
    #[inline]
    pub fn get_or_if_large(&self, key: Expr<'_>, compute: impl FnOnce() -> T) -> T {
        const LARGEST_UNSTORED: u32 = 16;
        match key.size() <= LARGEST_UNSTORED && key.id() >= self.entries.borrow().len() {
            true => compute(),
            false => self.get_or(key, compute),
        }
    }

    /// The stored value, computed if absent. `compute` may recurse to any depth.
    #[inline]
    pub fn get_or(&self, key: Expr<'_>, compute: impl FnOnce() -> T) -> T {
        self.get(key).unwrap_or_else(|| {
            let value = with_stack(compute);
            self.insert(key, value);
            value
        })
    }

    /// Like [`Memo::get_or`], but if `is_lasting` says so, [`Memo::clear`] keeps the value.
    #[inline]
    pub fn get_or_keep(
        &self,
        key: Expr<'_>,
        is_lasting: impl FnOnce() -> bool,
        compute: impl FnOnce() -> T,
    ) -> T {
        self.get(key).unwrap_or_else(|| {
            let value = with_stack(compute);
            self.insert_until(
                if is_lasting() { u32::MAX } else { self.generation.get() },
                key,
                value,
            );
            value
        })
    }

    /// Like [`Memo::get_or`], for a computation that can fail.
    #[inline]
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

    /// Forgets every value, lasting ones too.
    pub fn reset(&self) {
        self.entries.borrow_mut().clear();
    }

    /// Forgets every value that is not lasting.
    pub fn clear(&self) {
        self.generation.set(self.generation.get() + 1);
    }
}

/// A set of nodes: a bit for each, unless a small tree lies among very many others.
pub(crate) enum Seen {
    Few(u128),
    Dense(SmallVec<[u64; 16]>),
    Sparse(FxHashSet<u32>),
}

impl Seen {
    pub fn for_tree(root: Expr<'_>) -> Self {
        // Operands are older than their operation, so the root has the greatest id.
        let words = root.id() / 64 + 1;
        match words <= 16 + 4 * root.size() as usize {
            _ if words <= 2 => Self::Few(0),
            true => Self::Dense(smallvec![0; words]),
            false => Self::Sparse(FxHashSet::default()),
        }
    }

    /// Tells whether the node is new.
    #[inline]
    pub fn insert(&mut self, node: Expr<'_>) -> bool {
        match self {
            Self::Few(bits) if node.id() < 128 => {
                std::mem::replace(bits, *bits | 1 << node.id()) >> node.id() & 1 == 0
            }
            // A walk may go on with a node that it has just made.
            Self::Few(bits) => {
                *self = Self::Dense(smallvec![*bits as u64, (*bits >> 64) as u64]);
                self.insert(node)
            }
            Self::Sparse(ids) => ids.insert(node.id() as u32),
            Self::Dense(words) => {
                let (word, bit) = (node.id() / 64, 1 << (node.id() % 64));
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
