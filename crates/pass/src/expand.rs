//! Multiplying out products and powers of sums.

use simplify_expr::{Expr, Head, Kinds, Memo};

use crate::Context;

impl<'a> Context<'a> {
    /// Multiplies out the arithmetic at the top of a reduced expression, leaving the operands of
    /// functions and the denominators alone. `None` if a step would have over `most_terms` terms.
    pub fn expand(&self, expr: Expr<'a>, most_terms: usize) -> Option<Expr<'a>> {
        Expansion { cx: self, most_terms, done: Memo::default() }.of(expr)
    }
}

struct Expansion<'e, 'a> {
    cx: &'e Context<'a>,
    most_terms: usize,
    done: Memo<Option<Expr<'a>>>,
}

fn is_power_of_sum(factor: Expr<'_>) -> bool {
    factor.base().is(Head::Sum) && factor.integer_exponent().is_some_and(|n| n > 0)
}

impl<'a> Expansion<'_, 'a> {
    fn of(&self, expr: Expr<'a>) -> Option<Expr<'a>> {
        let cx = self.cx;
        let is_open = |term: &Expr<'a>| term.factors().iter().any(|&f| is_power_of_sum(f));
        if !expr.has(Kinds::SUM) || expr.has(Kinds::INFINITE) || !expr.terms().iter().any(is_open) {
            return Some(expr);
        }
        self.done.get_or_if_large(expr, || match expr.head() {
            Head::Sum => {
                Some(cx.sum(expr.args().iter().map(|&t| self.of(t)).collect::<Option<Vec<_>>>()?))
            }
            Head::Product => {
                let plain = expr.args().iter().copied().filter(|&f| !is_power_of_sum(f));
                let mut sums = expr.args().iter().filter(|&&f| is_power_of_sum(f));
                let sums = sums.try_fold(cx.int(1), |all, &f| self.times(all, self.of(f)?))?;
                self.times(cx.product(plain), sums)
            }
            _ => {
                let (base, n) = (self.of(expr.base())?, expr.integer_exponent()?);
                // The power has at least `n + 1` terms, unless they collapse like those of a surd.
                let is_feasible = n as u64 <= self.most_terms as u64;
                (1..is_feasible.then_some(n)?).try_fold(base, |power, _| self.times(power, base))
            }
        })
    }

    /// The product of two expanded expressions.
    fn times(&self, a: Expr<'a>, b: Expr<'a>) -> Option<Expr<'a>> {
        let count = a.terms().len() * b.terms().len();
        if count > self.most_terms || !self.cx.budget().spend(count) {
            return None;
        }
        let mut terms = Vec::with_capacity(count);
        for &left in a.terms() {
            for &right in b.terms() {
                // Roots can multiply into a sum, as in `y*sqrt(x + 1)*sqrt(x + 1)`.
                terms.push(self.of(self.cx.mul(left, right))?);
            }
        }
        Some(self.cx.sum(terms))
    }
}
