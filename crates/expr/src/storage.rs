//! The memory under an arena, and the account of how much of it is taken.

use std::cell::Cell;

use bumpalo::Bump;
use simplify_number::meter::{self, Halt};
use simplify_number::{Decimal, Rational};

/// The memory of one request. It outlives the [`Arena`](crate::Arena) that fills it, and can then be
/// reset.
#[derive(Default)]
pub struct Storage {
    pub(crate) bump: Bump,
    // bumpalo runs no destructors, so numbers that own heap memory live beside it.
    big_numbers: typed_arena::Arena<Rational>,
    floats: typed_arena::Arena<Decimal>,
    has_heap_numbers: Cell<bool>,
}

impl Storage {
    /// Frees every expression, keeping the largest block for the next request.
    pub fn reset(&mut self) {
        self.bump.reset();
        if self.has_heap_numbers.take() {
            self.free_heap_numbers();
        }
    }

    pub(crate) fn keep_big(&self, value: &Rational) -> &Rational {
        self.has_heap_numbers.set(true);
        self.big_numbers.alloc(value.clone())
    }

    pub(crate) fn keep_float(&self, value: &Decimal) -> &Decimal {
        self.has_heap_numbers.set(true);
        self.floats.alloc(value.clone())
    }

    fn free_heap_numbers(&mut self) {
        (self.big_numbers, self.floats) = Default::default();
    }
}

/// The limit and the meter are consulted after at most so many bytes.
const MOST_CREDIT: usize = 4096;
const CACHED_BYTES: usize = 4 << 20;

/// Counts bytes, and halts the request at their limit.
pub(crate) struct Account {
    most: usize,
    /// The bytes that are accounted for, of which `credit` are not taken yet.
    granted: Cell<usize>,
    credit: Cell<isize>,
}

impl Account {
    pub fn new(most: usize) -> Self {
        let credit = most.min(MOST_CREDIT);
        Self { most, granted: Cell::new(credit), credit: Cell::new(credit as isize) }
    }

    pub fn taken(&self) -> usize {
        self.granted.get().wrapping_add_signed(-self.credit.get())
    }

    /// Pays for memory that is about to be taken.
    pub fn take(&self, bytes: usize) {
        self.credit.set(self.credit.get() - bytes as isize);
        if self.credit.get() < 0 {
            self.renew_credit();
        }
    }

    fn renew_credit(&self) {
        let taken = self.taken();
        let Some(left) = self.most.checked_sub(taken) else {
            meter::halt(Halt::Limit("arena-bytes"));
        };
        let credit = left.min(MOST_CREDIT);
        let more = taken + credit - self.granted.replace(taken + credit);
        self.credit.set(credit as isize);
        // Beyond the processor's caches, each byte takes longer.
        let rate = if taken > CACHED_BYTES { 8 } else { 1 };
        meter::charge_estimate(rate * more as u64);
    }
}

#[cfg(test)]
mod tests {
    use simplify_number::meter::Allowance;

    use super::*;

    #[test]
    fn the_limit_holds_to_the_byte() {
        for most in [0, 100, MOST_CREDIT, 3 * MOST_CREDIT + 7] {
            let account = Account::new(most);
            let take = |bytes| {
                let allowance = Allowance { work: u64::MAX, ..Allowance::default() };
                meter::run(allowance, || account.take(bytes))
            };
            assert!((0..most).all(|_| take(1).is_ok()));
            assert_eq!(account.taken(), most);
            assert!(matches!(take(1), Err(Halt::Limit("arena-bytes"))));
        }
    }
}
