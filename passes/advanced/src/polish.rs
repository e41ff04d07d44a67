//! The contracting moves, applied from the leaves up for as long as one makes the form cheaper.

use simplify_expr::{Expr, Head, Kinds, with_stack};

use crate::finished::is_finished;
use crate::moves::{self, Found};
use crate::search::Search;
use crate::survey::is_arithmetic;

impl<'a> Search<'_, 'a> {
    /// A form that costs no more than `expr`, found without going uphill.
    pub fn polish(&self, expr: Expr<'a>) -> Expr<'a> {
        if !is_arithmetic(expr) || expr.has(Kinds::INFINITE) || is_finished(expr, self.cx) {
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
        let parts = self.map_operands(expr, |arg| self.polish(arg));
        if self.is_better(parts, expr) {
            return self.polish(parts);
        }
        let mut found = Found::new();
        match expr.head() {
            Head::Sum => moves::contract_sum(self, expr, &mut found),
            Head::Product => moves::contract_product(self, expr, &mut found),
            _ => {}
        }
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
