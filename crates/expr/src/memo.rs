//! A side table indexed by node, so that a shared subtree is worked on once.

use std::cell::{Cell, RefCell};

use crate::{Expr, with_stack};

/// A map from the expressions of one arena to values, cleared in constant time.
pub struct Memo<T> {
    /// Each entry with the generation in which it was written.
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
        (generation == self.generation.get()).then_some(value)
    }

    /// Stores a value for `key`.
    #[inline]
    pub fn insert(&self, key: Expr<'_>, value: T) {
        let mut entries = self.entries.borrow_mut();
        if entries.len() <= key.id() {
            entries.resize((key.id() + 1).next_power_of_two().max(32), None);
        }
        entries[key.id()] = Some((self.generation.get(), value));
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

    /// Forgets every value.
    pub fn clear(&self) {
        self.generation.set(self.generation.get() + 1);
    }
}
