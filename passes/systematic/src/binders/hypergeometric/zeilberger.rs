//! Definite sums `S(n)` of terms `F(n, k)`, by Zeilberger's algorithm.
//!
//! `F(n + 1, k) - c(n)*F(n, k)` is a difference in `k`. Summed over the indices where no divisor
//! vanishes, and with the few others added one by one, that is a recurrence for `S`. It is proven
//! for all `n` from a start on, and each `n` before the start is added up directly.

use simplify_algebra::cancelled;
use simplify_expr::{Expr, Exprs, Head, require};
use simplify_facts::Signs;

use super::links::by_relatives;
use super::recurrence::Recurrence;
use super::{Problem, Term};
use crate::binders::exceptions::Free;
use crate::binders::fractions::{divisors, factored};
use crate::binders::line;
use crate::binders::range::Range;

/// So many values of `n` come before the start.
const SMALL_CASES: i64 = 4;
/// How many indices may be left out of the telescoping sum, at its low and its high end.
const MARGINS: [[i64; 2]; 4] = [[0, 0], [0, 1], [1, 1], [1, 2]];
/// The most terms that are added one by one.
const MOST_TERMS: i64 = 32;

/// A sum whose bounds are linear in `n`.
#[derive(Clone, Copy)]
struct Family<'f, 'a> {
    range: Range<'f, 'a>,
    term: Term<'a>,
    /// Its index is `n`, and its bounds mean nothing.
    outer: Range<'f, 'a>,
}

impl<'a> Problem<'_, 'a> {
    pub(super) fn by_zeilberger(&self) -> Option<Expr<'a>> {
        let (range, cx, count) = (self.range, self.range.cx, self.range.count());
        let n = count.subtrees().find(|node| node.is(Head::Variable))?;
        require(cx.known(n).is_integer && self.term.kernel.mentions(n))?;
        let whole_line = |u| {
            line(u, n, cx)
                .map(|both| both.map(|u| u.small_integer().filter(|m| m.unsigned_abs() < 1000)))
        };
        let ([Some(slope @ 1..), Some(offset)], [Some(_), Some(_)]) =
            (whole_line(count)?, whole_line(range.low)?)
        else {
            return None;
        };
        let least = -offset.div_euclid(slope);
        let start = least + SMALL_CASES;
        let given = Family { range, term: self.term, outer: Range { index: n, ..range } };

        // The induction passes through values that the facts exclude, so it has symbols of its own.
        let mut free = Free::of(self.term.unreduced(cx), range.index, cx);
        free.0.retain(|symbol| *symbol != n);
        let symbols: Exprs = [n, range.index].into_iter().chain(free.0.iter().copied()).collect();
        let twins: Exprs = symbols.iter().map(|&symbol| cx.fresh_variable(symbol)).collect();
        let renamed = |u, from: &[Expr<'a>], to: &[Expr<'a>]| {
            from.iter().zip(to).fold(u, |u, (&old, &new)| cx.substitute(u, old, new))
        };
        let twin = |u| cx.reduce(renamed(u, &symbols, &twins));
        let outer = Range { cx, index: twins[0], low: cx.int(start), high: cx.constant(Head::Inf) };
        let formula = outer.within(|| {
            let range = Range { cx, index: twins[1], low: twin(range.low), high: twin(range.high) };
            let term = Term { rational: twin(self.term.rational), kernel: twin(self.term.kernel) };
            let (family, free) = (Family { range, term, outer }, Free(twins[2..].into()));
            require(family.has_values(&free))?;
            family.recurrence(&free)?.solved(family.added_up(start)?, &outer, &free)
        })?;
        given.with_small_cases(renamed(formula, &twins, &symbols), least..start, self.facts, &free)
    }
}

impl<'a> Family<'_, 'a> {
    /// The sum with `value` for `n`.
    fn at(&self, value: Expr<'a>) -> Self {
        let at = |u| self.range.cx.reduce(self.outer.at(u, value));
        Self {
            range: Range { low: at(self.range.low), high: at(self.range.high), ..self.range },
            term: Term { rational: at(self.term.rational), kernel: at(self.term.kernel) },
            outer: self.outer,
        }
    }

    /// The terms from `low` on and before `end`, of which there are few.
    fn part(&self, low: Expr<'a>, end: Expr<'a>) -> Option<Expr<'a>> {
        self.range.added_up(self.term.unreduced(self.range.cx), low, end)
    }

    fn added_up(&self, n: i64) -> Option<Expr<'a>> {
        let (cx, at) = (self.range.cx, |u| self.outer.at(u, self.range.cx.int(n)));
        let [low, end] = [self.range.low, self.range.past_the_end()].map(|u| cx.reduce(at(u)));
        require(cx.sub(end, low).small_integer()? <= MOST_TERMS)?;
        self.range.added_up(at(self.term.unreduced(cx)), low, end)
    }

    /// Whether every term has a value, for almost all values of the free parameters.
    fn has_values(&self, free: &Free<'a>) -> bool {
        fn holds<'a>(condition: Expr<'a>, free: &Free<'a>, range: &Range<'_, 'a>) -> bool {
            match (condition.head(), condition.args()) {
                (Head::And, parts) => parts.iter().all(|&part| holds(part, free, range)),
                (Head::Or, parts) => parts.iter().any(|&part| holds(part, free, range)),
                (Head::NotEqual, &[a, b]) => free.avoid(&[range.cx.sub(a, b)], range.cx),
                (head, _) => head == Head::True,
            }
        }
        let (range, cx) = (&self.range, self.range.cx);
        let needs = cx.needs(self.term.unreduced(cx));
        range.within(|| needs.iter().all(|&need| holds(cx.reduce(need), free, range)))
    }

    fn recurrence(&self, free: &Free<'a>) -> Option<Recurrence<'a>> {
        let (cx, link) = (self.range.cx, self.outer.link(self.term.kernel)?);
        let next = self.at(cx.add(self.outer.index, cx.int(1)));
        let (ratio, [old, new]) = (link.ratio(cx), [self.term, next.term]);
        // Both terms are multiples of either kernel, but for the zeros of a divisor.
        let ways = [
            (new.kernel, [cx.div(old.rational, ratio), new.rational], &link.above),
            (old.kernel, [old.rational, cx.mul(new.rational, ratio)], &link.below),
        ];
        for (kernel, [old, new], divisor) in ways {
            let along = self.range.link(kernel)?;
            let found = self.range.telescoped(along.ratio(cx), new, &[old])?;
            let (y, factor) = (found.certificate, found.multipliers[0]);
            let obstacles = self.range.obstacles(y, &along)?;
            let poles = [&divisors(y, cx)?, divisor].map(|all| all.as_slice()).concat();
            let is_clear = |inner: &Range<'_, 'a>| {
                cx.is(inner.count(), Signs::POSITIVE)
                    && inner.within(|| free.avoid(&poles, cx))
                    && inner.without_the_last().within(|| free.avoid(&obstacles, cx))
            };
            let Some(inner) =
                MARGINS.iter().map(|&margins| self.shared(&next, margins)).find(is_clear)
            else {
                continue;
            };
            let end = |rational, at| inner.at(Term { rational, kernel }.unreduced(cx), at);
            let last = factored(cx.sum([y, new, cx.neg(cx.mul(factor, old))]), cx)?;
            let margins = |family: &Self| {
                let below = family.part(family.range.low, inner.low)?;
                Some(cx.add(below, family.part(inner.past_the_end(), family.range.past_the_end())?))
            };
            let between = cx.reduce(inner.difference(end(last, inner.high), end(y, inner.low)));
            let rest = cx.sum([between, margins(&next)?, cx.neg(cx.mul(factor, margins(self)?))]);
            return Some(Recurrence { factor, rest });
        }
        None
    }

    /// The indices that this sum and the next have in common, without some at each end.
    fn shared(&self, next: &Self, [below, above]: [i64; 2]) -> Range<'_, 'a> {
        let (cx, own, next) = (self.range.cx, self.range, next.range);
        let rises = |old, new| cx.is(cx.sub(new, old), Signs::POSITIVE);
        let low = if rises(own.low, next.low) { next.low } else { own.low };
        let high = if rises(own.high, next.high) { own.high } else { next.high };
        Range { low: cx.add(low, cx.int(below)), high: cx.sub(high, cx.int(above)), ..own }
    }

    /// The formula, with a branch for each small `n` up to the last at which it fails.
    fn with_small_cases(
        &self,
        formula: Expr<'a>,
        small: std::ops::Range<i64>,
        facts: &[Expr<'a>],
        free: &Free<'a>,
    ) -> Option<Expr<'a>> {
        let (cx, n) = (self.range.cx, self.outer.index);
        let (mut branches, formula) = (Exprs::new(), cx.reduce(formula));
        for m in small.rev() {
            let (value, claimed) = (self.added_up(m)?, self.outer.at(formula, cx.int(m)));
            let agrees = || {
                let gap = cx.reduce(self.range.difference(claimed, value));
                let gap = by_relatives(gap, &|all| free.avoid(all, cx), cx);
                cx.assuming(facts, || cx.is_total(claimed)) && cancelled(gap, cx).is_zero()
            };
            if value.is_no_value() || branches.is_empty() && agrees() {
                continue;
            }
            if branches.is_empty() {
                branches.extend([formula, cx.node(Head::GreaterEq, &[n, cx.int(m + 1)])]);
            }
            branches.extend([value, cx.node(Head::GreaterEq, &[n, cx.int(m)])]);
        }
        Some(branches.pop().map_or(formula, |_| cx.node(Head::Piecewise, &branches)))
    }
}
