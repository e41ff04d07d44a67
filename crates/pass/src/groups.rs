//! Sorting things into the groups that links between them make.

use petgraph::unionfind::UnionFind;

/// The places of a list, each at first in a group of its own.
pub struct Groups(UnionFind<usize>);

impl Groups {
    /// For a list of so many things.
    pub fn new(count: usize) -> Self {
        Self(UnionFind::new(count))
    }

    /// Makes one group of those of two places.
    pub fn join(&mut self, a: usize, b: usize) {
        self.0.union(a, b);
    }

    /// The things of the list by group. Groups, and the members of each, keep the list's order.
    pub fn of<T: Copy>(self, things: &[T]) -> Vec<Vec<T>> {
        let (mut groups, mut ranks) = (Vec::new(), vec![None; things.len()]);
        for (&thing, leader) in things.iter().zip(self.0.into_labeling()) {
            let rank = *ranks[leader].get_or_insert_with(|| {
                groups.push(Vec::new());
                groups.len() - 1
            });
            groups[rank].push(thing);
        }
        groups
    }
}
