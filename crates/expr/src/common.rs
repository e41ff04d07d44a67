//! The leaves that nearly every request uses. They are built at compile time and belong to every
//! arena, so that `int(1)` is an address and `is_one` a comparison.

use std::mem;

use simplify_number::Rational;

use crate::node::Node;
use crate::{Expr, Head, Kinds, Leaf};

const LEAST: i64 = -8;
const INTEGERS: usize = 33;
/// After the integers come `1/2` and `-1/2`.
const NUMBERS: usize = INTEGERS + 2;
/// Then the named constants, each with the kinds of its definition, which no `const` can read.
const CONSTANTS: [(Head, Kinds); 8] = [
    (Head::Pi, Kinds::empty()),
    (Head::E, Kinds::empty()),
    (Head::I, Kinds::COMPLEX),
    (Head::Inf, Kinds::INFINITE),
    (Head::True, Kinds::LOGIC.union(Kinds::PARTIAL)),
    (Head::False, Kinds::LOGIC.union(Kinds::PARTIAL)),
    (Head::Undef, Kinds::NO_VALUE),
    (Head::Nonreal, Kinds::NO_VALUE),
];

/// How many there are. The ids of an arena's own nodes start here.
pub(crate) const COUNT: usize = NUMBERS + CONSTANTS.len();

static VALUES: [Rational; NUMBERS] = {
    let (mut values, mut place) = ([Rational::ZERO; NUMBERS], 0);
    while place < NUMBERS {
        let value = match place.checked_sub(INTEGERS) {
            None => Rational::from_small(LEAST + place as i64, 1),
            Some(side) => Rational::from_small(1 - 2 * side as i64, 2),
        };
        // An assignment would drop the old value, which a constant may not.
        mem::forget(mem::replace(&mut values[place], value));
        place += 1;
    }
    values
};

static LEAVES: [Node<'static>; COUNT] = {
    let (mut leaves, mut id) = ([const { leaf(0) }; COUNT], 0);
    while id < COUNT {
        leaves[id] = leaf(id);
        id += 1;
    }
    leaves
};

const fn leaf(id: usize) -> Node<'static> {
    let ((head, kinds), leaf) = match id.checked_sub(NUMBERS) {
        None => ((Head::Number, Kinds::empty()), Leaf::Number(&VALUES[id])),
        Some(place) => (CONSTANTS[place], Leaf::None),
    };
    let hash = (id as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    Node { hash, id: id as u32, size: 1, height: 0, kinds, head, leaf, args: &[] }
}

/// The fraction `p/q` in lowest terms, if it is among them.
pub(crate) fn number(p: i64, q: i64) -> Option<Expr<'static>> {
    let place = match (p, q) {
        (_, 1) => Some(p.wrapping_sub(LEAST) as u64).filter(|&n| n < INTEGERS as u64)? as usize,
        (1, 2) => INTEGERS,
        (-1, 2) => INTEGERS + 1,
        _ => return None,
    };
    Some(Expr(&LEAVES[place]))
}

/// The named constant, if the head is one.
pub(crate) fn constant(head: Head) -> Option<Expr<'static>> {
    LEAVES[NUMBERS..].iter().find(|leaf| leaf.head == head).map(Expr)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Arena, Storage};

    #[test]
    fn each_number_and_constant_is_one_node_with_its_own_value() {
        let storage = Storage::default();
        let arena = Arena::new(&storage);
        for value in (-40..60).flat_map(|p| [1, 2, 3].map(|q| Rational::ratio(p, q))) {
            let node = arena.number(value.clone());
            assert_eq!((node.number(), node), (Some(&value), arena.number(value.clone())));
            assert_eq!([node.is_zero(), node.is_one()], [value.is_zero(), value.is_one()]);
        }
        for &head in Head::ALL.iter().filter(|head| head.is_constant()) {
            let node = arena.constant(head);
            assert_eq!((node.head(), node.kinds()), (head, head.kinds()));
            assert_eq!(node, arena.node(head, &[]));
        }
        for name in (' '..='~').map(String::from) {
            assert_eq!(arena.symbol(&name).name(), Some(&*name));
            assert_eq!(arena.symbol(&name), arena.symbol(&name));
        }
    }
}
