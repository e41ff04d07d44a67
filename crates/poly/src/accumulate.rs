//! Sums of products, kept in wide integers until they overflow.

use std::collections::BinaryHeap;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use simplify_number::Integer;

use crate::Poly;
use crate::key::Key;

/// The value `wide + big`, where products of words go to `wide`.
pub(crate) struct Accumulator {
    wide: i128,
    big: Integer,
}

impl Accumulator {
    pub const ZERO: Self = Self { wide: 0, big: Integer::ZERO };

    pub fn add_product(&mut self, a: &Integer, b: &Integer) {
        if let (Some(a), Some(b)) = (a.to_i64(), b.to_i64())
            && let Some(sum) = self.wide.checked_add(i128::from(a) * i128::from(b))
        {
            self.wide = sum;
        } else {
            self.big.add_product(a, b);
        }
    }

    pub fn finish(self) -> Integer {
        match (self.wide, self.big) {
            (0, big) => big,
            (wide, big) if big.is_zero() => wide.into(),
            (wide, big) => big + Integer::from(wide),
        }
    }

    /// The least non-negative residue modulo a positive number.
    pub fn modulo(self, modulus: &Integer) -> Integer {
        match modulus.to_i64() {
            Some(word) if self.big.is_zero() => self.wide.rem_euclid(word.into()).into(),
            _ => self.finish().div_rem(modulus).map_or(Integer::ZERO, |(_, rest)| rest),
        }
    }
}

/// Sums of products, by monomial.
pub(crate) struct TermTable<K>(HashTable<(K, Accumulator)>);

impl<K: Key> TermTable<K> {
    pub fn new() -> Self {
        Self(HashTable::new())
    }

    /// Adds `a * b * key`, and shows the key to `on_new` if it was not there.
    pub fn add(&mut self, key: K, a: &Integer, b: &Integer, on_new: impl FnOnce(&K)) {
        let entry =
            match self.0.entry(key.digest(), |entry| entry.0 == key, |entry| entry.0.digest()) {
                Entry::Occupied(entry) => entry,
                Entry::Vacant(entry) => {
                    on_new(&key);
                    entry.insert((key, Accumulator::ZERO))
                }
            };
        entry.into_mut().1.add_product(a, b);
    }

    /// Empties the table, in no useful order.
    pub fn drain(&mut self) -> impl Iterator<Item = (K, Integer)> {
        self.0.drain().map(|(key, sum)| (key, sum.finish()))
    }

    fn take(&mut self, key: &K) -> Integer {
        let entry = self.0.find_entry(key.digest(), |entry| entry.0 == *key);
        entry.map_or(Integer::ZERO, |entry| entry.remove().0.1.finish())
    }
}

/// A polynomial less some products, read from the greatest term down while more are subtracted.
///
/// A product costs one look-up; only a monomial that is new goes through the heap.
pub(crate) struct Remainder<'a, K> {
    minuend: &'a Poly,
    next_term: usize,
    subtracted: TermTable<K>,
    pending: BinaryHeap<K>,
}

impl<'a, K: Key> Remainder<'a, K> {
    pub fn new(minuend: &'a Poly) -> Self {
        Self { minuend, next_term: 0, subtracted: TermTable::new(), pending: BinaryHeap::new() }
    }

    /// Subtracts `a * b * key`, where the key is below all that were popped.
    pub fn subtract(&mut self, key: K, a: &Integer, b: &Integer) {
        self.subtracted.add(key, a, b, |key| self.pending.push(key.clone()));
    }

    /// The number of monomials that the subtracted products have.
    pub fn pending(&self) -> usize {
        self.pending.len()
    }

    /// Takes the greatest nonzero term.
    pub fn pop(&mut self) -> Option<(K, Integer)> {
        loop {
            let own = (self.next_term < self.minuend.len())
                .then(|| self.minuend.key::<K>(self.next_term));
            let key = own.as_ref().max(self.pending.peek())?.clone();
            let mut coefficient = Integer::ZERO;
            if own.as_ref() == Some(&key) {
                coefficient = self.minuend.coefficient(self.next_term);
                self.next_term += 1;
            }
            if self.pending.peek() == Some(&key) {
                self.pending.pop();
                coefficient -= &self.subtracted.take(&key);
            }
            if !coefficient.is_zero() {
                return Some((key, coefficient));
            }
        }
    }
}
