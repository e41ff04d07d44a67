//! The contracting moves, applied from the leaves up for as long as one makes the form cheaper.

use simplify_expr::{Expr, Kinds, with_stack};

use crate::moves::{self, Tier};
use crate::search::Search;

impl<'a> Search<'_, 'a> {
    /// A form that costs no more than `expr`, found without going uphill.
    pub fn polish(&self, expr: Expr<'a>) -> Expr<'a> {
        if !expr.is_arithmetic() || expr.has(Kinds::INFINITE) {
            return expr;
        }
        if let Some(polished) = self.polished.get(expr) {
            return polished;
        }
        self.polished.insert(expr, expr);
        if !self.affords(expr) {
            return expr;
        }
        let polished = with_stack(|| self.descend(expr));
        self.polished.insert(expr, polished);
        polished
    }

    fn descend(&self, expr: Expr<'a>) -> Expr<'a> {
        let parts = self.cx.map_parts(expr, |arg| self.polish(arg));
        if self.is_better(parts, expr) {
            return self.polish(parts);
        }
        let found = moves::candidates(Tier::Contract, self, expr);
        match found.into_iter().min_by_key(|&(_, candidate)| self.cx.cost(candidate)) {
            Some((name, candidate))
                if self.is_better(candidate, expr) && self.cx.allows(name, expr, candidate) =>
            {
                self.polish(candidate)
            }
            _ => expr,
        }
    }
}
