//! Finds a node by its hash.
//!
//! A table that never removes needs only linear probing, and one probe serves both to find a node
//! and to place it. That takes half the instructions of a general table, on the hottest path.

use std::cell::Cell;
use std::hash::{Hash, Hasher};

use bumpalo::Bump;
use rustc_hash::FxHasher;
use simplify_number::Rational;

use crate::{Expr, Head, Leaf};

/// Enough for most requests.
const FIRST_SLOTS: usize = 128;
/// A larger table only doubles, as its memory matters more than the time to fill it again.
const MOST_QUADRUPLED: usize = 1 << 13;

/// The leaf of a node that is looked for, with the common kinds spelled out.
#[derive(Clone, Copy)]
pub(crate) enum Key<'k> {
    None,
    Small(i64, i64),
    Name(&'k str),
    Variable(u32, bool),
    Other(Leaf<'k>),
}

impl Key<'_> {
    #[inline(always)]
    pub fn hash(self, head: Head, args: &[Expr<'_>]) -> u64 {
        let mut hasher = FxHasher::default();
        hasher.write_u8(head as u8);
        match self {
            Self::None => {}
            Self::Small(p, q) => (p, q).hash(&mut hasher),
            Self::Name(name) => hasher.write(name.as_bytes()),
            Self::Variable(index, _) => hasher.write_u32(index),
            Self::Other(leaf) => leaf.hash(&mut hasher),
        }
        args.iter().for_each(|arg| arg.hash(&mut hasher));
        // The table takes the low bits, and needs numbers in a row spread over them.
        let wide = u128::from(hasher.finish()) * 0x9e37_79b9_7f4a_7c15;
        (wide >> 64) as u64 ^ wide as u64
    }

    /// Whether a node of the right head has this leaf.
    #[inline(always)]
    pub fn is_of(self, node: Expr<'_>) -> bool {
        match self {
            Self::None => true,
            Self::Small(p, q) => node.number().and_then(Rational::to_small) == Some((p, q)),
            Self::Name(name) => node.name() == Some(name),
            Self::Variable(index, is_complex) => {
                node.leaf() == Leaf::Variable { index, is_complex }
            }
            Self::Other(leaf) => node.leaf() == leaf,
        }
    }
}

/// A node beside its hash, so that neither a miss nor growing the table reads one.
pub(crate) type Slot<'a> = Cell<(u64, Option<Expr<'a>>)>;

pub(crate) struct Index<'a> {
    /// A power of two of them, at most half in use.
    slots: Cell<&'a [Slot<'a>]>,
    count: Cell<usize>,
}

impl<'a> Index<'a> {
    #[inline]
    pub fn new(bump: &'a Bump) -> Self {
        Self { slots: Cell::new(bump.alloc_slice_fill_default(FIRST_SLOTS)), count: Cell::new(0) }
    }

    /// The node of this hash that `is_same`, or else the slot that is free for it.
    #[inline(always)]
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
    #[inline(always)]
    pub fn fill(&self, slot: &Slot<'a>, node: Expr<'a>, bump: &'a Bump) {
        slot.set((node.0.hash, Some(node)));
        self.count.set(self.count.get() + 1);
        if 2 * self.count.get() > self.slots.get().len() {
            self.grow(bump);
        }
    }

    #[cold]
    #[inline(never)]
    fn grow(&self, bump: &'a Bump) {
        let count = self.slots.get().len();
        let count = if count <= MOST_QUADRUPLED { 4 * count } else { 2 * count };
        let old = self.slots.replace(bump.alloc_slice_fill_default(count));
        for entry in old.iter().map(Cell::get).filter(|entry| entry.1.is_some()) {
            if let Err(slot) = self.find(entry.0, |_| false) {
                slot.set(entry);
            }
        }
    }
}
