//! Side tables indexed by node, so that a shared subtree is worked on once.

use std::cell::RefCell;
use std::mem;

use arrayvec::ArrayVec;
use rustc_hash::FxHashSet;
use simplify_number::Seldom;
use smallvec::{SmallVec, smallvec};

use crate::{Expr, with_stack};

/// The state of the facts under which a value was found.
pub type Generation = u32;

/// That of a value which holds under all facts.
const LASTING: Generation = Generation::MAX;

/// Most tables have no more entries than this, and need no memory of their own.
const FEW: usize = 16;

/// A map from the expressions of one arena to values. Each holds in one generation, or in all.
pub struct Memo<T> {
    table: RefCell<Table<T>>,
}

/// Either `few` or `all` is empty.
struct Table<T> {
    /// The bit of each id in `few`, modulo 64, which spares most misses the search.
    present: u64,
    few: ArrayVec<(u32, Generation, T), FEW>,
    /// At each id.
    all: Option<Seldom<Box<[Entry<T>]>>>,
}

type Entry<T> = Option<(Generation, T)>;

impl<T: Copy> Table<T> {
    #[inline]
    fn all(&self) -> &[Entry<T>] {
        self.all.as_ref().map_or(&[], |all| &all.0)
    }

    #[inline]
    fn place_among_few(&self, id: usize) -> Option<usize> {
        let may_be_there = self.present >> (id % 64) & 1 == 1;
        may_be_there.then(|| self.few.iter().rposition(|entry| entry.0 as usize == id))?
    }

    #[inline]
    fn get(&self, id: usize) -> Option<(Generation, T)> {
        match self.place_among_few(id) {
            Some(place) => Some((self.few[place].1, self.few[place].2)),
            None => *self.all().get(id)?,
        }
    }

    #[inline(never)]
    fn insert(&mut self, id: usize, generation: Generation, value: T) {
        let entry = (id as u32, generation, value);
        if let Some(place) = self.place_among_few(id) {
            self.few[place] = entry;
        } else if self.all.is_none() && self.few.try_push(entry).is_ok() {
            self.present |= 1 << (id % 64);
        } else {
            self.with_room_for(id)[id] = Some((generation, value));
        }
    }

    #[inline]
    fn with_room_for(&mut self, id: usize) -> &mut [Entry<T>] {
        if self.all().len() <= id {
            self.grow(id);
        }
        self.all.as_mut().map_or(&mut [], |all| &mut all.0)
    }

    /// Moves the few entries among all, with room for this id.
    #[cold]
    fn grow(&mut self, id: usize) {
        let most = self.few.iter().map(|entry| entry.0 as usize).fold(id, usize::max);
        let mut all =
            self.all.as_mut().map(|all| mem::take(&mut all.0)).unwrap_or_default().into_vec();
        all.resize((most + most / 2 + 24).max(3 * all.len()), None);
        for (id, generation, value) in self.few.drain(..) {
            all[id as usize] = Some((generation, value));
        }
        (self.present, self.all) = (0, Some(Seldom(all.into())));
    }
}

impl<T> Default for Memo<T> {
    #[inline]
    fn default() -> Self {
        Self { table: RefCell::new(Table { present: 0, few: ArrayVec::new(), all: None }) }
    }
}

impl<T: Copy> Memo<T> {
    /// The value stored for `key`, in whichever generation.
    #[inline]
    pub fn get(&self, key: Expr<'_>) -> Option<T> {
        Some(self.table.borrow().get(key.id())?.1)
    }

    #[inline]
    fn get_in(&self, generation: Generation, key: Expr<'_>) -> Option<T> {
        let (own, value) = self.table.borrow().get(key.id())?;
        (own == generation || own == LASTING).then_some(value)
    }

    /// Stores a value for `key`, for all generations.
    #[inline]
    pub fn insert(&self, key: Expr<'_>, value: T) {
        self.insert_in(LASTING, key, value);
    }

    #[inline]
    fn insert_in(&self, generation: Generation, key: Expr<'_>, value: T) {
        self.table.borrow_mut().insert(key.id(), generation, value);
    }

    /// Makes room for `key` and all its subtrees.
    pub fn reserve(&self, key: Expr<'_>) {
        self.table.borrow_mut().with_room_for(key.id());
    }

    /// Like [`Memo::get_or`], but small trees are computed each time until large ones have filled the table.
    #[inline]
    pub fn get_or_if_large(&self, key: Expr<'_>, compute: impl FnOnce() -> T) -> T {
        const LARGEST_UNSTORED: u32 = 24;
        match key.size() <= LARGEST_UNSTORED && key.id() >= self.table.borrow().all().len() {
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

    /// Like [`Memo::get_or`], for a value that holds in one generation, unless it `is_lasting`.
    #[inline]
    pub fn get_or_in(
        &self,
        generation: Generation,
        key: Expr<'_>,
        is_lasting: impl FnOnce() -> bool,
        compute: impl FnOnce() -> T,
    ) -> T {
        self.get_in(generation, key).unwrap_or_else(|| {
            let value = with_stack(compute);
            self.insert_in(if is_lasting() { LASTING } else { generation }, key, value);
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
    pub fn reset(&self) {
        let mut table = self.table.borrow_mut();
        table.present = 0;
        table.few.clear();
        table.all = None;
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
                mem::replace(bits, *bits | 1 << node.id()) >> node.id() & 1 == 0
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Arena, Storage};

    #[test]
    fn each_value_is_found_however_many_there_are() {
        let storage = Storage::default();
        let arena = Arena::new(&storage);
        let nodes: Vec<_> = (100..1000).map(|n| arena.int(n)).collect();
        // Every second key has the same bit.
        let keys: Vec<_> = nodes.iter().rev().step_by(32).copied().collect();
        let memo = Memo::default();
        for (count, &key) in keys.iter().enumerate() {
            [0, count].into_iter().for_each(|value| memo.insert(key, value));
            for (place, &other) in keys.iter().enumerate() {
                assert_eq!(memo.get(other), (place <= count).then_some(place));
            }
        }
        assert!(keys.len() > FEW);
        memo.reset();
        assert!(keys.iter().all(|&key| memo.get(key).is_none()));
    }
}
