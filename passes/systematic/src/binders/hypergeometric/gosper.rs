//! Sums whose terms are differences, by Gosper's algorithm.
//!
//! The term `r*h` is `(y + r)*h - y*h`, and the first of those is the second at the next index. So
//! the sum is `(y + r)*h` at the last index, less `y*h` at the first.

use simplify_algebra::cancelled;
use simplify_expr::{Expr, Exprs, Head, require};

use super::links::Link;
use super::{Problem, Term};
use crate::binders::exceptions::{Free, is_nonzero, patched};
use crate::binders::fractions::{divisors, factored};
use crate::binders::range::Range;
use crate::binders::root;

impl<'a> Range<'_, 'a> {
    /// What must not vanish at an index for `(y + r)*h` there to be `y*h` at the next. They are
    /// `w*above*h` and `w*below*h`, for a rational function `w`, of which these are the divisors.
    pub(super) fn obstacles(&self, y: Expr<'a>, link: &Link<'a>) -> Option<Exprs<'a>> {
        let cx = self.cx;
        divisors(cx.div(self.shifted(y, 1), cx.product(link.below.iter().copied())), cx)
    }

    fn is_zero_if_empty(&self, u: Expr<'a>) -> bool {
        let (cx, count) = (self.cx, self.count());
        let mut symbols = count.subtrees().filter(|node| node.is(Head::Variable));
        let if_empty = symbols.find_map(|x| Some(cx.substitute(u, x, root(count, x, cx)?)));
        if_empty.is_some_and(|value| cx.is_total(value) && cx.reduce(value).is_zero())
    }

    pub(super) fn without_the_last(&self) -> Self {
        Self { high: self.cx.sub(self.high, self.cx.int(1)), ..*self }
    }
}

impl<'a> Problem<'_, 'a> {
    pub(super) fn by_gosper(&self) -> Option<Expr<'a>> {
        let (range, cx, Term { rational, kernel }) = (self.range, self.range.cx, self.term);
        let link = range.link(kernel)?;
        let y = range.telescoped(link.ratio(cx), rational, &[])?.certificate;
        let free = Free::of(self.term.unreduced(cx), range.index, cx);
        let obstacles = range.obstacles(y, &link)?;
        let needs = cx.assuming(self.facts, || self.needs_between(&obstacles, &free))?;

        let granted = cx.settle(&needs)?;
        let end =
            |rational, at| cx.assuming(&granted, || self.end(Term { rational, kernel }, at, &free));
        let first = range.at(end(y, range.low), range.low);
        let last = end(factored(cx.add(y, rational), cx)?, range.high);
        let body = cx.scoped(self.term.whole(cx), self.of_terms);
        let binder = cx.node(Head::RangeSum, &[body, range.index, range.low, range.high]);
        let finished = |last, is_right_if_empty: bool| {
            let closed = range.difference(last, first);
            let closed = cx.assuming(self.facts, || patched(closed, &needs, binder, cx))?;
            // The value at an exception was found for a range that has terms.
            let mut exceptions = closed.operands(Head::Piecewise).chunks_exact(2);
            let is_right_if_empty =
                is_right_if_empty && exceptions.all(|branch| range.is_zero_if_empty(branch[0]));
            Some(match is_right_if_empty && cx.is_total(closed) {
                true => closed,
                false => cx.node(Head::Piecewise, &[closed, range.has_terms(), cx.int(0)]),
            })
        };
        let if_empty = range.difference(range.at(last, cx.sub(range.low, cx.int(1))), first);
        let is_right_if_empty =
            cx.is_total(if_empty) && cancelled(cx.reduce(if_empty), cx).is_zero();
        // `y*h` past the end is the same if nothing is in the way, and it suits an empty range.
        let past = range.past_the_end();
        let is_clear = obstacles.iter().all(|&u| self.is_nonzero_at(u, range.high, &free));
        let forms = [
            finished(range.at(last, range.high), is_right_if_empty),
            is_clear.then(|| finished(range.at(end(y, past), past), true)).flatten(),
        ];
        forms.into_iter().flatten().min_by_key(|&closed| cx.cost(cx.reduce(closed)))
    }

    /// What the parameters must avoid for the `obstacles` to be nonzero before the last index.
    fn needs_between(&self, obstacles: &[Expr<'a>], free: &Free<'a>) -> Option<Exprs<'a>> {
        let (range, cx) = (self.range.without_the_last(), self.range.cx);
        let open: Exprs = range.within(|| {
            let known = self.of_terms.iter().flat_map(|&u| [u, range.shifted(u, 1)]);
            let known: Exprs = known.filter(|u| !u.args().is_empty()).collect();
            cx.assuming(&known, || {
                obstacles.iter().copied().filter(|&u| !free.avoid(&[u], cx)).collect()
            })
        });
        require(!open.iter().any(|&u| range.varies(u)))?;
        Some(open.iter().map(|&u| cx.node(Head::NotEqual, &[u, cx.int(0)])).collect())
    }

    fn is_nonzero_at(&self, u: Expr<'a>, at: Expr<'a>, free: &Free<'a>) -> bool {
        let cx = self.range.cx;
        let holds = |u| is_nonzero(cx.reduce(self.range.at(u, at)), cx);
        cx.assuming(self.facts, || free.leave_nonzero(u, &holds, cx))
    }

    /// A short form of the term, unreduced, that is right at the index `at`.
    fn end(&self, term: Term<'a>, at: Expr<'a>, free: &Free<'a>) -> Expr<'a> {
        let (range, cx) = (self.range, self.range.cx);
        let are_nonzero = |all: &[Expr<'a>]| all.iter().all(|&u| self.is_nonzero_at(u, at, free));
        let has_value = |u| cx.assuming(self.facts, || cx.is_total(range.at(u, at)));
        // By continuity, a term that is 0 for almost all parameters leaves no pole behind.
        if !free.0.iter().any(|&symbol| at.mentions(symbol))
            && cx.reduce(range.at(term.rational, at)).is_zero()
            && has_value(term.kernel)
            && divisors(term.rational, cx).is_some_and(|all| are_nonzero(&all))
        {
            return cx.int(0);
        }
        term.absorbed(|divisors, power| are_nonzero(divisors) && has_value(power), cx).unreduced(cx)
    }
}
