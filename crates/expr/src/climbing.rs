//! Works on a deep graph from the leaves up. A level of a recursion takes up to kilobytes of stack,
//! and a chain of definitions may have a million.

use simplify_number::Sorting;

use crate::{Expr, Generation, Kinds, Memo};

/// A recursion goes down at most about so many levels before it meets a result.
const LEVELS_APART: u32 = 256;

impl<T: Copy> Memo<T> {
    /// Runs `work`, a recursion that keeps its results here, on the parts of `expr` at every so many
    /// levels. Parts within scopes are left to the recursion, as other facts hold there.
    pub fn climb<'a, R>(&self, expr: Expr<'a>, work: impl FnMut(Expr<'a>) -> R) {
        self.climb_in(0, expr, work);
    }

    /// The same, for results that hold in one generation.
    pub fn climb_in<'a, R>(
        &self,
        generation: Generation,
        expr: Expr<'a>,
        mut work: impl FnMut(Expr<'a>) -> R,
    ) {
        if expr.height() > LEVELS_APART
            && !expr.has(Kinds::WHERE | Kinds::BINDER | Kinds::LIST)
            && !self.is_climbing.replace(true)
        {
            let is_done = |part| self.get_in(generation, part).is_some();
            landings(expr, &is_done).into_iter().for_each(|landing| _ = work(landing));
            self.is_climbing.set(false);
        }
    }
}

/// Those parts that have no result yet, the lowest first.
fn landings<'a>(expr: Expr<'a>, is_done: &dyn Fn(Expr<'a>) -> bool) -> Vec<Expr<'a>> {
    let (seen, mut pending, mut landings) = (Memo::default(), expr.args().to_vec(), Vec::new());
    while let Some(part) = pending.pop() {
        if part.height() >= LEVELS_APART && seen.get(part).is_none() && !is_done(part) {
            seen.insert(part, ());
            landings.extend(part.height().is_multiple_of(LEVELS_APART).then_some(part));
            pending.extend(part.args());
        }
    }
    landings.order_by_key(|landing| landing.height());
    landings
}
