//! Rearranges sums and products, so that fewer operations compute them once parts are shared.
//!
//! Beside the few identities of `calls`, it uses only that addition and multiplication commute,
//! associate and distribute. It cancels nothing, so the domain stays, and it multiplies out no sum
//! of inputs, which may be exact.
//!
//! `reading` and `arranging` build a `graph`, `annealing` improves it by `opening` and `closing` one
//! piece after another, and `writing` gives the expression.

mod annealing;
mod arranging;
mod calls;
mod closing;
mod dice;
mod graph;
mod opening;
mod reading;
mod term;
mod writing;

use simplify_expr::{Arena, Expr, Head, Memo};

use crate::sharing::is_literal;

/// The fuel for reading one operation into both graphs. What is left then suffices to write it.
const WORK_OF_AN_OPERATION: u64 = 2000;

/// The operations of the value of a written expression, each distinct one once. A negation and a
/// fraction of two numbers are none.
pub fn operations(written: Expr<'_>) -> usize {
    let (seen, mut pending, mut count) = (Memo::default(), vec![written], 0);
    while let Some(node) = pending.pop() {
        if node.args().is_empty() || seen.get(node).is_some() {
            continue;
        }
        seen.insert(node, ());
        count += match node.head() {
            Head::Neg | Head::List | Head::Matrix | Head::Row | Head::Where => 0,
            Head::Add | Head::Mul => node.args().len() - 1,
            _ => usize::from(!is_literal(node)),
        };
        pending.extend(if node.is(Head::Where) { &node.args()[..1] } else { node.args() });
    }
    count
}

/// An expression with the same value, the same domain and no more operations.
pub fn optimise<'a>(written: Expr<'a>, effort: u32, arena: &Arena<'a>) -> Expr<'a> {
    let before = operations(written);
    if before < 2 || !arena.fuel().offer(before as u64 * WORK_OF_AN_OPERATION) {
        return written;
    }
    let [plain, horner] = [false, true].map(|by_horner| reading::read(written, by_horner, arena));
    let mut reading = std::cmp::min_by_key(plain, horner, |reading| reading.graph.operations());
    reading.graph = annealing::anneal(reading.graph, effort, arena.fuel());
    let new = writing::write(&reading, arena);
    if operations(new) < before { new } else { written }
}
