//! `x in A` as comparisons.

use simplify_expr::{Expr, Exprs, Head, Kinds, with_stack};

use super::line::Interval;
use crate::Context;

impl<'a> Context<'a> {
    /// The reduced condition under which a reduced number or tuple is in a settled set.
    pub(super) fn membership(&self, element: Expr<'a>, set: Expr<'a>) -> Expr<'a> {
        let each = || set.args().iter().map(|&part| with_stack(|| self.membership(element, part)));
        match (set.head(), set.args()) {
            _ if self.fuel().burn(50 * set.args().len() as u64).is_err() => {
                self.constant(Head::Undef)
            }
            (Head::Set, elements) if elements.contains(&element) => self.truth(true),
            (Head::Set, elements) => {
                self.joined(Head::Or, elements.iter().map(|&own| self.sameness(element, own)))
            }
            (Head::Union, _) => self.joined(Head::Or, each()),
            (Head::Intersection, _) => self.joined(Head::And, each()),
            (Head::Without, _) => {
                let turned =
                    |(place, test)| if place == 0 { test } else { self.unary(Head::Not, test) };
                self.joined(Head::And, each().enumerate().map(turned))
            }
            _ if element.is(Head::Tuple) => self.truth(false),
            _ if let Some(interval) = Interval::of(set) => self.within(element, interval),
            _ => self.constant(Head::Undef),
        }
    }

    pub(super) fn decided_membership(&self, element: Expr<'a>, set: Expr<'a>) -> Option<bool> {
        let test = self.membership(element, set);
        matches!(test.head(), Head::True | Head::False).then(|| test.is(Head::True))
    }

    fn joined(&self, head: Head, tests: impl Iterator<Item = Expr<'a>>) -> Expr<'a> {
        match tests.collect::<Exprs>()[..] {
            [] => self.truth(head == Head::And),
            [only] => only,
            ref tests => self.apply(head, tests),
        }
    }

    fn sameness(&self, a: Expr<'a>, b: Expr<'a>) -> Expr<'a> {
        let [a_parts, b_parts] = [&a, &b].map(|own| own.operands(Head::Tuple));
        if a.is(Head::Tuple) != b.is(Head::Tuple) || a_parts.len() != b_parts.len() {
            return self.truth(false);
        }
        self.joined(
            Head::And,
            a_parts.iter().zip(b_parts).map(|(&a, &b)| self.apply(Head::Equal, &[a, b])),
        )
    }

    /// What is not real is in no interval, though it cannot be compared with the ends.
    fn within(&self, element: Expr<'a>, interval: Interval<'a>) -> Expr<'a> {
        let is_real = self.unary(Head::IsReal, element);
        let value = if is_real.is(Head::True) { element } else { self.unary(Head::Re, element) };
        let bound = |end: usize| {
            let head = [[Head::Greater, Head::GreaterEq], [Head::Less, Head::LessEq]][end]
                [usize::from(interval.closed[end])];
            let is_met = interval.is_unbounded(end) && !element.has(Kinds::INFINITE);
            if is_met { self.truth(true) } else { self.apply(head, &[value, interval.ends[end]]) }
        };
        self.joined(Head::And, [is_real, bound(0), bound(1)].into_iter())
    }
}
