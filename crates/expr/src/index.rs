//! Finds a node by its hash.
//!
//! A table that never removes needs only linear probing, and one probe serves both to find a node
//! and to place it. That takes half the instructions of a general table, on the hottest path.

use std::cell::Cell;
use std::mem::discriminant;

use bumpalo::Bump;
use simplify_number::portable_hash;

use crate::{Expr, Head};

/// Enough for most requests.
const FIRST_SLOTS: usize = 128;
/// In a larger table memory matters more than probes, so it is filled further and grows by less.
const MOST_SPARSE: usize = 1 << 15;

/// The hash of a node, given that of its leaf.
pub(crate) fn hash(head: Head, leaf: u64, args: &[Expr<'_>]) -> u64 {
    let own = portable_hash((discriminant(&head), leaf));
    args.iter().fold(own, |hash, arg| mix(hash ^ arg.0.hash))
}

/// The table takes the low bits, and needs numbers in a row spread over them.
fn mix(word: u64) -> u64 {
    let wide = u128::from(word) * 0x9e37_79b9_7f4a_7c15;
    (wide >> 64) as u64 ^ wide as u64
}

/// A node beside its hash, so that neither a miss nor growing the table reads one.
pub(crate) type Slot<'a> = Cell<(u64, Option<Expr<'a>>)>;

pub(crate) struct Index<'a> {
    /// A power of two of them.
    slots: Cell<&'a [Slot<'a>]>,
    /// How many more may be filled.
    room: Cell<usize>,
}

impl<'a> Index<'a> {
    pub fn new(bump: &'a Bump) -> Self {
        let slots = Cell::new(&*bump.alloc_slice_fill_default(FIRST_SLOTS));
        Self { slots, room: Cell::new(capacity(FIRST_SLOTS)) }
    }

    /// The node of this hash that `is_same`, or else the slot that is free for it.
    pub fn find(
        &self,
        hash: u64,
        is_same: impl Fn(Expr<'a>) -> bool,
    ) -> Result<Expr<'a>, &'a Slot<'a>> {
        let (slots, mut place) = (self.slots.get(), hash as usize);
        loop {
            let slot = &slots[place & (slots.len() - 1)];
            match slot.get() {
                (_, None) => return Err(slot),
                (own, Some(node)) if own == hash && is_same(node) => return Ok(node),
                _ => place = place.wrapping_add(1),
            }
        }
    }

    /// Fills the slot that the last [`Index::find`] gave.
    pub fn fill(&self, slot: &Slot<'a>, node: Expr<'a>, bump: &'a Bump) {
        slot.set((node.0.hash, Some(node)));
        self.room.set(self.room.get() - 1);
        if self.room.get() == 0 {
            self.grow(bump);
        }
    }

    fn grow(&self, bump: &'a Bump) {
        let count = self.slots.get().len();
        let count = if count < MOST_SPARSE { 4 * count } else { 2 * count };
        let old = self.slots.replace(bump.alloc_slice_fill_default(count));
        self.room.set(capacity(count) - capacity(old.len()));
        for entry in old.iter().map(Cell::get).filter(|entry| entry.1.is_some()) {
            if let Err(slot) = self.find(entry.0, |_| false) {
                slot.set(entry);
            }
        }
    }
}

/// The nodes that a table of so many slots takes.
fn capacity(slots: usize) -> usize {
    if slots <= MOST_SPARSE { slots / 2 } else { slots / 4 * 3 }
}
