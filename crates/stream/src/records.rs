//! A batch of terms, and its packed form.

use std::ops::Range;

use simplify_number::Rational;

use crate::codec::{put_bytes, put_count, put_rational, take_bytes, take_count, take_rational};

/// Terms in the order in which they were pushed.
#[derive(Clone, Debug, Default)]
pub struct Records {
    keys: Vec<u8>,
    entries: Vec<(Range<usize>, Rational)>,
    /// What the large coefficients take.
    digit_bytes: usize,
}

impl Records {
    /// Adds a term whose key `write` appends.
    pub fn push_with(&mut self, coefficient: Rational, write: impl FnOnce(&mut Vec<u8>)) {
        let start = self.keys.len();
        write(&mut self.keys);
        if coefficient.to_small().is_none() {
            self.digit_bytes += coefficient.bits() as usize / 4;
        }
        self.entries.push((start..self.keys.len(), coefficient));
    }

    /// Adds a term.
    pub fn push(&mut self, key: &[u8], coefficient: Rational) {
        self.push_with(coefficient, |keys| keys.extend_from_slice(key));
    }

    /// The key and the coefficient of each term.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&[u8], &Rational)> + Clone {
        self.entries.iter().map(|(key, coefficient)| (&self.keys[key.clone()], coefficient))
    }

    /// The number of terms.
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether there is no term.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// About how much memory the terms take.
    pub fn bytes(&self) -> usize {
        self.keys.len() + size_of_val(self.entries.as_slice()) + self.digit_bytes
    }

    /// Forgets the terms, and keeps the memory.
    pub fn clear(&mut self) {
        self.keys.clear();
        self.entries.clear();
        self.digit_bytes = 0;
    }

    pub(crate) fn get(&self, place: usize) -> (&[u8], &Rational) {
        let (key, coefficient) = &self.entries[place];
        (&self.keys[key.clone()], coefficient)
    }

    pub(crate) fn sort(&mut self) {
        let keys = &self.keys;
        self.entries.sort_unstable_by(|a, b| keys[a.0.clone()].cmp(&keys[b.0.clone()]));
    }

    /// Sorted keys mostly begin alike, so each is packed as what it adds to the one before.
    pub(crate) fn pack(&self, packed: &mut Vec<u8>) {
        let mut previous: &[u8] = &[];
        put_count(packed, self.len());
        put_count(packed, self.keys.len());
        for (key, coefficient) in self.iter() {
            let shared = key.iter().zip(previous).take_while(|(a, b)| a == b).count();
            put_count(packed, shared);
            put_bytes(packed, &key[shared..]);
            put_rational(packed, coefficient);
            previous = key;
        }
    }

    pub(crate) fn unpack(mut packed: &[u8]) -> Option<Self> {
        let (mut records, mut previous) = (Self::default(), 0..0);
        records.entries.try_reserve_exact(take_count(&mut packed)?).ok()?;
        records.keys.try_reserve_exact(take_count(&mut packed)?).ok()?;
        while !packed.is_empty() {
            let shared = take_count(&mut packed).filter(|shared| *shared <= previous.len())?;
            let own = take_bytes(&mut packed)?;
            records.push_with(take_rational(&mut packed)?, |keys| {
                keys.extend_from_within(previous.start..previous.start + shared);
                keys.extend_from_slice(own);
            });
            previous = previous.end..records.keys.len();
        }
        Some(records)
    }
}
