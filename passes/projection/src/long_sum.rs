//! In a very long sum, like terms are added up as they are projected. That is the one thing that
//! projection simplifies: it spares every pass the terms that would only merge later.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use simplify_expr::{Expr, Exprs, Head, Kinds, require};
use simplify_number::{Rational, Sorting};

use crate::Projector;

const LEAST_TERMS: usize = 1024;

impl<'a> Projector<'_, 'a> {
    /// The projection of a written sum, if it is long and its terms are plain finite numbers.
    pub(crate) fn long_sum(&self, sum: Expr<'a>) -> Option<Expr<'a>> {
        let is_long = sum.is(Head::Add) && sum.args().len() >= LEAST_TERMS;
        let is_plain = !sum.has(Kinds::LIST | Kinds::UNIT)
            && !self.may_hide_matrices
            && !self.cx.mentions(Kinds::INFINITE);
        require(is_long && is_plain)?;
        let cx = self.cx;
        // Small factors repeat here, so they too are worth remembering.
        self.done.expect_many();
        // Terms that keep their order lie side by side in memory, and are often sorted already.
        let mut totals = IndexMap::<Exprs<'a>, Rational, FxBuildHasher>::default();
        let mut factors = Exprs::new();
        for &term in sum.args() {
            let size = term.operand_of(Head::Neg).unwrap_or(term);
            let mut coefficient = if size == term { Rational::ONE } else { Rational::MINUS_ONE };
            factors.clear();
            for &factor in size.operands(Head::Mul) {
                match factor.number() {
                    Some(value) => coefficient *= value,
                    None => factors.push(self.project(factor)),
                }
            }
            // Any fixed order makes a key. The sum is sorted as it is built.
            factors.order_by_key(|factor| factor.id());
            match totals.get_mut(&factors) {
                Some(total) => *total += &coefficient,
                None => drop(totals.insert(factors.clone(), coefficient)),
            }
        }
        // A term whose coefficient is 0 stays, as its factors may need something.
        let term = |(mut factors, total): (Exprs<'a>, Rational)| {
            factors.push(cx.number(total));
            cx.node(Head::Product, &factors)
        };
        Some(cx.node(Head::Sum, &totals.into_iter().map(term).collect::<Exprs>()))
    }
}
