//! `p and q` is logic, and no list of two values, if the other side is logic too.

use simplify_expr::{Arena, Expr, Exprs, Head, Kinds, Signature};
use simplify_number::Sorting;

/// The symbols that are Boolean in these sides.
pub(crate) fn symbols<'a>(sides: [Expr<'a>; 2]) -> Exprs<'a> {
    let is_joint = |node: Expr<'a>| node.head().signature() == Signature::Logical;
    let (mut found, mut is_logic) = (Exprs::new(), sides.into_iter().any(is_joint));
    for side in sides {
        side.walk(|node| {
            match node.head() {
                Head::Symbol => found.push(node),
                // In `x = a or b`, the `b` is a second value.
                head => is_logic &= is_joint(node) || head.is_comparison() && head != Head::Equal,
            }
            is_logic && is_joint(node)
        });
    }
    found.retain(|_| is_logic);
    found.order();
    found
}

/// A side with `p > 0` for each Boolean `p`.
pub(crate) fn as_tests<'a>(side: Expr<'a>, symbols: &[Expr<'a>], arena: &Arena<'a>) -> Expr<'a> {
    let kinds = if symbols.is_empty() { Kinds::empty() } else { Kinds::SYMBOL };
    arena.replace(side, kinds, |node| match node.head() {
        Head::Symbol => symbols
            .binary_search(&node)
            .ok()
            .map(|_| arena.node(Head::Greater, &[node, arena.int(0)])),
        head => head.is_comparison().then_some(node),
    })
}
