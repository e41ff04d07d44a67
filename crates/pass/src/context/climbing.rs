//! Works on a deep graph from the leaves up. A level of reducing or presenting takes kilobytes of
//! stack, and a chain of definitions may have a million.

use simplify_expr::{Expr, Kinds, Memo};
use simplify_number::Sorting;

use super::Context;

/// A recursion goes down at most about so many levels before it meets a result.
const LEVELS_APART: u32 = 256;

impl<'a> Context<'a> {
    /// Runs `work`, which keeps its results in `memo`, on the parts of `expr` at every so many
    /// levels. Parts within scopes are left to the recursion, as other facts hold there.
    pub(super) fn climb(
        &self,
        expr: Expr<'a>,
        memo: &Memo<Expr<'a>>,
        work: fn(&Self, Expr<'a>) -> Expr<'a>,
    ) {
        if expr.height() > LEVELS_APART
            && !expr.has(Kinds::WHERE | Kinds::BINDER | Kinds::LIST)
            && !self.is_climbing.replace(true)
        {
            self.landings(expr, memo).into_iter().for_each(|landing| _ = work(self, landing));
            self.is_climbing.set(false);
        }
    }

    /// Those parts that have no result yet, the lowest first.
    fn landings(&self, expr: Expr<'a>, memo: &Memo<Expr<'a>>) -> Vec<Expr<'a>> {
        let (seen, mut pending, mut landings) = (Memo::default(), expr.args().to_vec(), Vec::new());
        while let Some(part) = pending.pop() {
            if part.height() >= LEVELS_APART
                && seen.get(part).is_none()
                && memo.get_in(self.facts.generation(), part).is_none()
            {
                seen.insert(part, ());
                landings.extend(part.height().is_multiple_of(LEVELS_APART).then_some(part));
                pending.extend(part.args());
            }
        }
        landings.order_by_key(|landing| landing.height());
        landings
    }
}
