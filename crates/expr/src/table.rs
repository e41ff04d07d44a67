//! A map from the ids of nodes, whose memory is in proportion to its entries.

use arrayvec::ArrayVec;
use rustc_hash::FxHashMap;

/// Most tables have no more entries than this, and need no memory of their own.
const FEW: usize = 16;
/// The ids below this, which are all that most requests have, are found without hashing.
const EARLY: usize = 1024;
/// Nodes that are built together are visited together, so later ids are kept in runs of so many.
const PAGE: usize = 256;

/// While there are `many`, there are no `few`.
pub(crate) struct Table<T> {
    /// The bit of each id in `few`, modulo 64, which spares most misses the search.
    present: u64,
    few: ArrayVec<(u32, T), FEW>,
    many: Option<Box<Many<T>>>,
}

struct Many<T> {
    early: Vec<Option<T>>,
    /// By `id / PAGE`.
    pages: FxHashMap<usize, Box<[Option<T>; PAGE]>>,
}

impl<T: Copy> Many<T> {
    fn slot(&self, id: usize) -> Option<&Option<T>> {
        self.early.get(id).or_else(|| Some(&self.pages.get(&(id / PAGE))?[id % PAGE]))
    }

    fn insert(&mut self, id: usize, value: T) {
        match self.early.get_mut(id) {
            Some(slot) => *slot = Some(value),
            None => *self.new_or_late_slot(id) = Some(value),
        }
    }

    fn new_or_late_slot(&mut self, id: usize) -> &mut Option<T> {
        if id >= EARLY {
            let page = self.pages.entry(id / PAGE).or_insert_with(|| Box::new([None; PAGE]));
            return &mut page[id % PAGE];
        }
        self.early.resize((id + id / 2 + 24).max(3 * self.early.len()).min(EARLY), None);
        &mut self.early[id]
    }
}

impl<T> Table<T> {
    pub fn new() -> Self {
        Self { present: 0, few: ArrayVec::new(), many: None }
    }
}

impl<T: Copy> Table<T> {
    fn place_among_few(&self, id: usize) -> Option<usize> {
        let may_be_there = self.present >> (id % 64) & 1 == 1;
        may_be_there.then(|| self.few.iter().rposition(|entry| entry.0 as usize == id))?
    }

    pub fn get(&self, id: usize) -> Option<T> {
        match self.place_among_few(id) {
            Some(place) => Some(self.few[place].1),
            None => *self.many.as_ref()?.slot(id)?,
        }
    }

    pub fn insert(&mut self, id: usize, value: T) {
        if let Some(many) = &mut self.many {
            many.insert(id, value);
        } else if let Some(place) = self.place_among_few(id) {
            self.few[place].1 = value;
        } else if self.few.try_push((id as u32, value)).is_ok() {
            self.present |= 1 << (id % 64);
        } else {
            self.spread();
            self.insert(id, value);
        }
    }

    /// Whether it has outgrown the room for a few entries.
    pub fn is_spread(&self) -> bool {
        self.many.is_some()
    }

    /// Makes room for many entries.
    pub fn spread(&mut self) {
        let empty = || Box::new(Many { early: Vec::new(), pages: FxHashMap::default() });
        let many = self.many.get_or_insert_with(empty);
        // The last is mostly the greatest, so the early slots are made once.
        self.few.drain(..).rev().for_each(|(id, value)| many.insert(id as usize, value));
        self.present = 0;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_value_is_found_however_the_ids_lie() {
        for (first, step) in [(0, 1), (900, -32), (980, 1), (5000, 1), (70_000, 64), (70_000, -640)]
        {
            let ids: Vec<_> =
                (0..100).map(|k| (first + k * step) as usize).filter(|id| *id < 1 << 20).collect();
            let mut table = Table::new();
            for (count, &id) in ids.iter().enumerate() {
                [0, count].into_iter().for_each(|value| table.insert(id, value));
                for (place, &other) in ids.iter().enumerate() {
                    assert_eq!(table.get(other), (place <= count).then_some(place));
                }
            }
        }
    }

    #[test]
    fn late_ids_take_only_the_pages_that_they_lie_in() {
        let mut table = Table::new();
        (0..4 * PAGE).for_each(|k| table.insert((1 << 20) + k, k));
        let many = table.many.expect("they are many");
        assert_eq!((many.early.len(), many.pages.len()), (0, 4));
    }
}
