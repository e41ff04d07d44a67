//! The one counter of a request's work.

use std::cell::Cell;

/// Why a request cannot go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    /// It passed the limit of this name.
    Limit(&'static str),
}

/// The work that a request may do. A unit is roughly a nanosecond, and the same on every machine.
#[derive(Debug)]
pub struct Fuel {
    burnt: Cell<u64>,
    most: u64,
}

impl Fuel {
    /// So many units.
    pub fn new(most: u64) -> Self {
        Self { burnt: Cell::new(0), most }
    }

    /// Pays for work, before it is done.
    pub fn burn(&self, work: u64) -> Result<(), Halt> {
        self.burnt.set(self.burnt.get().saturating_add(work));
        if self.burnt.get() > self.most { Err(Halt::Limit("work")) } else { Ok(()) }
    }
}
