//! A hash that is the same on 32 and 64 bits.
//!
//! This is the algorithm that the `rustc-hash` crate (MIT or Apache-2.0) uses on 64 bits. On 32
//! bits that crate has another, so it serves only for tables.

use std::hash::{Hash, Hasher};

use num_bigint::BigInt;

/// For a hash whose value can reach an answer: as an order, a sample or a fingerprint.
///
/// The value must hold no slice of `usize`, which is hashed by its bytes.
#[inline]
pub fn portable_hash(value: impl Hash) -> u64 {
    let mut hasher = Portable(0);
    value.hash(&mut hasher);
    hasher.finish()
}

/// A `BigInt` would hash its words, which are as wide as the machine's.
pub(crate) fn hash_big(big: &BigInt, state: &mut impl Hasher) {
    (big.sign(), big.bits()).hash(state);
    big.iter_u64_digits().for_each(|digit| state.write_u64(digit));
}

struct Portable(u64);

impl Hasher for Portable {
    #[inline]
    fn write_u64(&mut self, word: u64) {
        self.0 = self.0.wrapping_add(word).wrapping_mul(0xf135_7aea_2e62_a9c5);
    }

    #[inline]
    fn write_u8(&mut self, byte: u8) {
        self.write_u64(byte.into());
    }

    #[inline]
    fn write_u32(&mut self, word: u32) {
        self.write_u64(word.into());
    }

    #[inline]
    fn write_usize(&mut self, word: usize) {
        self.write_u64(word as u64);
    }

    #[inline]
    fn write_isize(&mut self, word: isize) {
        self.write_i64(word as i64);
    }

    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        self.write_u64(of_bytes(bytes));
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0.rotate_left(26)
    }
}

#[inline]
fn of_bytes(bytes: &[u8]) -> u64 {
    let length = bytes.len();
    let word = |start: usize, width: usize| {
        let mut word = [0; 8];
        word[..width].copy_from_slice(&bytes[start..start + width]);
        u64::from_le_bytes(word)
    };
    let (mut first, mut second) = (0x243f_6a88_85a3_08d3, 0x1319_8a2e_0370_7344);
    for start in (0..length.saturating_sub(1) / 16).map(|block| 16 * block) {
        let mixed =
            folded_product(first ^ word(start, 8), 0xa409_3822_299f_31d0 ^ word(start + 8, 8));
        (first, second) = (second, mixed);
    }
    let (low, high) = match length {
        0 => (0, 0),
        1..4 => (word(0, 1), word(length - 1, 1) << 8 | word(length / 2, 1)),
        4..8 => (word(0, 4), word(length - 4, 4)),
        _ => (word(length.saturating_sub(16), 8), word(length - 8, 8)),
    };
    folded_product(first ^ low, second ^ high) ^ length as u64
}

#[inline]
fn folded_product(a: u64, b: u64) -> u64 {
    let wide = u128::from(a) * u128::from(b);
    (wide >> 64) as u64 ^ wide as u64
}
