//! A map whose latest entries can be taken back.

use std::hash::Hash;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// So few entries are found sooner by looking at each than by hashing.
const MOST_SCANNED: usize = 12;

pub(crate) struct Ledger<K, V> {
    /// In the order of their entry. A later one hides an earlier one of its key.
    entries: SmallVec<[(K, V); 3]>,
    /// The places of each key's entries beyond the scanned ones.
    places: FxHashMap<K, SmallVec<[u32; 4]>>,
}

impl<K, V> Default for Ledger<K, V> {
    fn default() -> Self {
        Self { entries: SmallVec::new(), places: FxHashMap::default() }
    }
}

impl<K: Clone + Eq + Hash, V> Ledger<K, V> {
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn get(&self, key: &K) -> Option<&V> {
        let scanned = || self.entries.iter().take(MOST_SCANNED).rfind(|entry| entry.0 == *key);
        self.indexed(key).or_else(scanned).map(|entry| &entry.1)
    }

    fn indexed(&self, key: &K) -> Option<&(K, V)> {
        Some(&self.entries[*self.places.get(key)?.last()? as usize])
    }

    pub fn insert(&mut self, key: K, value: V) {
        if self.len() >= MOST_SCANNED {
            self.places.entry(key.clone()).or_default().push(self.entries.len() as u32);
        }
        self.entries.push((key, value));
    }

    /// Takes back all but the first `count` entries.
    pub fn truncate(&mut self, count: usize) {
        for (key, _) in self.entries.get(count.max(MOST_SCANNED)..).unwrap_or_default() {
            self.places.get_mut(key).and_then(SmallVec::pop);
        }
        self.entries.truncate(count);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn taking_entries_back_uncovers_the_earlier_ones() {
        let mut ledger = Ledger::default();
        (0..3 * MOST_SCANNED).for_each(|place| ledger.insert(place % 5, place));
        for count in (0..=3 * MOST_SCANNED).rev() {
            ledger.truncate(count);
            for key in 0..6 {
                let latest = (0..count).rfind(|place| place % 5 == key);
                assert_eq!(ledger.get(&key).copied(), latest, "{key} among {count}");
            }
        }
    }
}
