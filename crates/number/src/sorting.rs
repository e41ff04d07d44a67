//! Stable sorting with little machine code.
//!
//! Each use of the standard sort compiles to kilobytes of its own, and a browser has to download
//! them all. Here they share one. Call the standard one where long lists are sorted often, as the terms
//! of a polynomial are.

use std::cmp::Ordering;

/// Up to this length, the standard sort is by insertion too.
const MOST_INSERTED: usize = 20;

/// The standard library's stable sorts, with the same results.
pub trait Sorting<T> {
    /// As `sort_by`.
    fn order_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    /// As `sort_by_cached_key`.
    fn order_by_cached_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);

    /// As `sort_by_key`.
    fn order_by_key<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        self.order_by(|a, b| key(a).cmp(&key(b)));
    }

    /// As `sort`.
    fn order(&mut self)
    where
        T: Ord,
    {
        self.order_by(T::cmp);
    }
}

impl<T> Sorting<T> for [T] {
    fn order_by(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        if self.len() > MOST_INSERTED {
            let places = places_in_order(self.len(), &mut |a, b| compare(&self[a], &self[b]));
            return rearrange(places, &mut |a, b| self.swap(a, b));
        }
        for mut place in 1..self.len() {
            while place > 0 && compare(&self[place], &self[place - 1]).is_lt() {
                self.swap(place, place - 1);
                place -= 1;
            }
        }
    }

    fn order_by_cached_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        if self.len() > 1 {
            let keys: Vec<_> = self.iter().map(key).collect();
            let places = places_in_order(keys.len(), &mut |a, b| keys[a].cmp(&keys[b]));
            rearrange(places, &mut |a, b| self.swap(a, b));
        }
    }
}

/// A key in the order of texts without NUL. A short text is compared without a read from afar.
pub fn text_key(text: &str) -> (u64, Option<&[u8]>) {
    let (start, rest) = text.as_bytes().split_at(text.len().min(8));
    let mut word = [0; 8];
    word[..start.len()].copy_from_slice(start);
    (u64::from_be_bytes(word), Some(rest).filter(|rest| !rest.is_empty()))
}

fn places_in_order(count: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<usize> {
    let mut places: Vec<_> = (0..count).collect();
    places.sort_by(|&a, &b| compare(a, b));
    places
}

/// Brings to each place what is at its source, one cycle at a time.
fn rearrange(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        let mut place = start;
        while sources[place] != start {
            let source = std::mem::replace(&mut sources[place], place);
            swap(place, source);
            place = source;
        }
        sources[place] = place;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_keys_of_texts_are_in_their_order() {
        let texts = ["", "a", "a1", "abcdefg", "abcdefgh", "abcdefgh0", "abcdefgha", "b", "θ"];
        assert!(texts.is_sorted() && texts.map(text_key).is_sorted_by(|a, b| a < b));
    }

    #[test]
    fn short_and_long_lists_with_ties_come_out_as_from_the_standard_sort() {
        for length in 0..3 * MOST_INSERTED {
            let key = |place: &usize| (place * place * 7 + length * place) % 11;
            let [mut standard, mut plain, mut cached] = [(); 3].map(|()| Vec::from_iter(0..length));
            standard.sort_by_key(key);
            plain.order_by_key(key);
            cached.order_by_cached_key(key);
            assert_eq!([&plain, &cached], [&standard; 2]);
        }
    }
}
