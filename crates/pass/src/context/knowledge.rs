//! The facts in force, and what they tell of an expression.

use simplify_expr::{Expr, Generation, Head};
use simplify_facts::{Known, Signs};

use super::Context;

impl<'a> Context<'a> {
    /// What holds of an expression wherever it has a value and the facts are true.
    pub fn known(&self, expr: Expr<'a>) -> Known {
        self.facts.known(expr, &self.arena)
    }

    /// Whether the value of `expr` is known to be in one of these classes.
    pub fn is(&self, expr: Expr<'a>, signs: Signs) -> bool {
        if let Some(value) = expr.number() {
            return signs.contains(Signs::of_number(value));
        }
        let may_be_sharper = || match expr.head() {
            Head::SinRad | Head::CosRad | Head::Binomial => true,
            Head::Sum if !signs.contains(Signs::SIGNED) || self.facts.has_bounds() => true,
            _ => self.facts.compares_sums(),
        };
        self.known(expr).is(signs) || may_be_sharper() && signs.contains(self.signs(expr))
    }

    pub(crate) fn generation(&self) -> Generation {
        self.facts.generation()
    }

    /// Whether no condition is among the facts.
    pub fn has_no_facts(&self) -> bool {
        self.facts.are_none()
    }

    /// Whether this very condition is among the facts.
    pub fn is_assumed(&self, condition: Expr<'a>) -> bool {
        self.facts.holds(condition)
    }

    /// Runs `work` with these reduced conditions among the facts.
    pub fn assuming<R>(&self, conditions: &[Expr<'a>], work: impl FnOnce() -> R) -> R {
        if conditions.is_empty() {
            return work();
        }
        self.facts.scoped(|| {
            conditions.iter().for_each(|&condition| self.facts.assume(condition, self));
            work()
        })
    }
}
