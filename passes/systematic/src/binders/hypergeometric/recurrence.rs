//! Recurrences of the first order, solved by hypergeometric terms.

use simplify_expr::{Expr, Kinds, require};

use super::links::by_relatives;
use super::{Gammas, Term};
use crate::binders::exceptions::Free;
use crate::binders::fractions::{divisors, factored, factors};
use crate::binders::range::Range;

/// `S(n + 1) = factor(n)*S(n) + rest(n)`, with a rational `factor`.
pub(super) struct Recurrence<'a> {
    pub factor: Expr<'a>,
    pub rest: Expr<'a>,
}

impl<'a> Recurrence<'a> {
    /// `S` throughout a range without end, given its first value. The facts are those within it.
    pub fn solved(
        &self,
        first: Expr<'a>,
        range: &Range<'_, 'a>,
        free: &Free<'a>,
    ) -> Option<Expr<'a>> {
        let cx = range.cx;
        let avoided = |all: &[Expr<'a>]| free.avoid(all, cx);
        let is_regular = |u| require(factors(u, cx)?.iter().all(|part| avoided(&[part.0])));
        require(!self.rest.has(Kinds::NO_VALUE) && !first.has(Kinds::NO_VALUE))?;
        is_regular(self.factor)?;

        // Each term `e*g` of the rest comes from a `y*g` with `y(n + 1)*g(n + 1) - factor*y*g = e*g`.
        let mut parts = Vec::new();
        for Term { rational, kernel } in
            range.terms_without_offsets(by_relatives(self.rest, &avoided, cx))?
        {
            let rational = factored(rational, cx)?;
            if rational.is_zero() {
                continue;
            }
            let link = range.link(kernel)?;
            let [ratio, target] = [link.ratio(cx), rational].map(|u| cx.div(u, self.factor));
            let y = range.telescoped(ratio, target, &[])?.certificate;
            require(avoided(&link.below) && avoided(&divisors(y, cx)?))?;
            parts.push(Term { rational: y, kernel });
        }

        // What is left is a multiple of the solution without a rest.
        let gammas = Gammas::of(self.factor, range)?;
        is_regular(gammas.rational)?;
        require(range.low.small_integer()? >= 0)?;
        let basic = Term { rational: gammas.rational, kernel: gammas.kernel(range.index, cx)? };
        let left = range.difference(first, cx.sum(parts.iter().map(|part| part.whole(cx))));
        let at_first = |u| by_relatives(cx.reduce(range.at(u, range.low)), &avoided, cx);
        let multiple = factored(cx.div(at_first(left), at_first(basic.whole(cx))), cx)?;
        parts.push(Term { rational: cx.mul(multiple, basic.rational), ..basic });
        let is_allowed = |divisors: &[Expr<'a>], power| avoided(divisors) && cx.is_total(power);
        Some(cx.sum(parts.iter().map(|part| part.absorbed(is_allowed, cx).whole(cx))))
    }
}
