//! The memory under an arena.

use std::cell::Cell;

use bumpalo::Bump;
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
            (self.big_numbers, self.floats) = Default::default();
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
}
