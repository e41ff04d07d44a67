//! Work is counted in steps, never in time, so that every machine gives the same answer.

use std::cell::Cell;

/// The steps that a request may still spend on optional work.
#[derive(Debug)]
pub struct Budget {
    left: Cell<u64>,
    is_exhausted: Cell<bool>,
}

impl Budget {
    /// A budget of so many steps.
    pub fn new(steps: u64) -> Self {
        Self { left: Cell::new(steps), is_exhausted: Cell::new(false) }
    }

    /// Takes `steps`, and tells whether they were there. After one refusal all are refused.
    #[inline]
    pub fn spend(&self, steps: usize) -> bool {
        let left = self.left.get().checked_sub(steps as u64);
        self.left.set(left.unwrap_or(0));
        if left.is_none() {
            self.is_exhausted.set(true);
        }
        !self.is_exhausted.get()
    }

    /// The steps that remain.
    pub fn left(&self) -> u64 {
        self.left.get()
    }

    /// Whether some work was refused.
    pub fn is_exhausted(&self) -> bool {
        self.is_exhausted.get()
    }
}
