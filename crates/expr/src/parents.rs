//! An index of operations by their youngest operand, for arenas that outgrow the processor's caches.
//!
//! The terms of a long sum are visited in the order in which they were built, so this index is read
//! in order too, where a hash table would wait for memory at each node.

use crate::{Expr, Head};

/// Operands older than this are left to the hash table, which is fast while it is small.
const LEAST_ID: usize = 4096;

/// For each node, the first two operations whose youngest operand it is. A slot is filled once, so
/// an operation that finds a free one is in no other index.
#[derive(Default)]
pub(crate) struct Parents<'a>(Vec<[Option<Expr<'a>>; 2]>);

impl<'a> Parents<'a> {
    /// Whether an arena whose ids lie below this one has any node for this index.
    pub fn are_used_below(next_id: u32) -> bool {
        next_id as usize > LEAST_ID
    }

    /// The slot that holds this operation, or else is free for it.
    pub fn slot(&mut self, head: Head, args: &[Expr<'a>]) -> Option<&mut Option<Expr<'a>>> {
        let place = args.iter().map(|arg| arg.id()).max()?.checked_sub(LEAST_ID)?;
        if place >= self.0.len() {
            self.0.resize(place + 1, [None; 2]);
        }
        let fits = |old: Expr<'a>| old.is(head) && old.args() == args;
        self.0[place].iter_mut().find(|slot| slot.is_none_or(fits))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Arena, Storage};

    #[test]
    fn an_operation_is_built_once_whichever_index_holds_it() {
        let storage = Storage::default();
        let arena = Arena::new(&storage);
        let count = 2 * LEAST_ID;
        let build = || -> Vec<_> {
            let heads = [Head::Sin, Head::Cos, Head::Tan];
            (100..100 + count as i64)
                .map(|n| heads.map(|head| arena.node(head, &[arena.int(n)])))
                .collect()
        };
        assert!(build() == build());
        assert_eq!(arena.node_count(), 4 * count);
    }
}
