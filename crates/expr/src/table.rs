//! A map from the ids of nodes, whose memory is in proportion to its entries.

use arrayvec::ArrayVec;
use rustc_hash::FxHashMap;

/// Most tables have no more entries than this, and need no memory of their own.
const FEW: usize = 16;
/// A slot for each id is worth it once one in so many is taken.
const MOST_SLOTS_PER_ENTRY: usize = 64;

/// While there are `many`, there are no `few`.
pub(crate) struct Table<T> {
    /// The bit of each id in `few`, modulo 64, which spares most misses the search.
    present: u64,
    few: ArrayVec<(u32, T), FEW>,
    many: Option<Box<Many<T>>>,
}

/// Either `slots` or `sparse` is empty.
struct Many<T> {
    /// At each id.
    slots: Vec<Option<T>>,
    /// For a small tree among very many others.
    sparse: FxHashMap<u32, T>,
    /// No hashed id is above this.
    greatest: usize,
}

impl<T: Copy> Many<T> {
    fn get(&self, id: usize) -> Option<T> {
        match self.slots.get(id) {
            Some(slot) => *slot,
            None => self.sparse.get(&(id as u32)).copied(),
        }
    }

    fn insert_beyond_slots(&mut self, id: usize, value: T) {
        self.greatest = self.greatest.max(id);
        if self.slots.is_empty() && self.greatest > MOST_SLOTS_PER_ENTRY * self.sparse.len() {
            self.sparse.insert(id as u32, value);
        } else {
            self.make_slots(id);
            self.slots[id] = Some(value);
        }
    }

    /// Makes slots up to this id at least, and for all that were hashed.
    fn make_slots(&mut self, id: usize) {
        let most = self.greatest.max(id);
        self.slots.resize((most + most / 2 + 24).max(3 * self.slots.len()), None);
        for (own, value) in self.sparse.drain() {
            self.slots[own as usize] = Some(value);
        }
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
            None => self.many.as_ref()?.get(id),
        }
    }

    pub fn insert(&mut self, id: usize, value: T) {
        if let Some(many) = &mut self.many {
            match many.slots.get_mut(id) {
                Some(slot) => *slot = Some(value),
                None => many.insert_beyond_slots(id, value),
            }
        } else if let Some(place) = self.place_among_few(id) {
            self.few[place].1 = value;
        } else if self.few.try_push((id as u32, value)).is_ok() {
            self.present |= 1 << (id % 64);
        } else {
            self.spread(id);
            self.insert(id, value);
        }
    }

    /// Moves the few entries among many, which `id` is to join.
    fn spread(&mut self, id: usize) {
        let greatest = self.few.iter().map(|entry| entry.0 as usize).fold(id, usize::max);
        let mut many = Many { slots: Vec::new(), sparse: FxHashMap::default(), greatest };
        if greatest <= MOST_SLOTS_PER_ENTRY * FEW {
            many.make_slots(greatest);
            self.few.drain(..).for_each(|(own, value)| many.slots[own as usize] = Some(value));
        }
        many.sparse.extend(self.few.drain(..));
        self.present = 0;
        self.many = Some(Box::new(many));
    }

    pub fn has_slot_for(&self, id: usize) -> bool {
        self.many.as_ref().is_some_and(|many| id < many.slots.len())
    }

    /// Makes a slot for this id and each below it.
    pub fn reserve(&mut self, id: usize) {
        if self.many.is_none() {
            self.spread(id);
        }
        if let Some(many) = self.many.as_mut().filter(|many| many.slots.len() <= id) {
            many.make_slots(id);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_value_is_found_however_the_ids_lie() {
        for (first, step) in [(0, 1), (900, -32), (5000, 1), (70_000, 64), (70_000, -640)] {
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
    fn few_late_ids_get_no_slots_until_they_are_asked_for() {
        let mut table = Table::new();
        (0..100).for_each(|k| table.insert(1_000_000 + k, k));
        assert!(!table.has_slot_for(0));
        table.reserve(5);
        assert!(table.has_slot_for(5));
        assert_eq!(table.get(1_000_099), Some(99));
    }
}
