//! Tuples, lists and matrices in their order, and finite sets in any.

use rustc_hash::FxHashSet;
use simplify_expr::{Expr, Exprs, Head};

use super::{Matcher, kind_of};
use crate::Verdict;
use crate::finding::{Finding, Reason};
use crate::typed::is_structure;

impl<'a> Matcher<'_, 'a> {
    pub(super) fn collections(&self, a: Expr<'a>, b: Expr<'a>) -> Finding<'a> {
        use Head::*;
        match (a.head(), b.head()) {
            (Set, List) | (List, Set) => Finding::different(kind_of(b)),
            (Set, _) | (_, Set) => self.sets(a.operands(Set), b.operands(Set)),
            (Matrix, Matrix) | (Row, Row) => self.in_order(a.args(), b.args()),
            (Matrix, List) | (List, Matrix) => Finding::different(kind_of(b)),
            _ => match (components(a), components(b)) {
                (Some(first), Some(second)) => self.in_order(&first, &second),
                _ => Finding::different(kind_of(b)),
            },
        }
    }

    pub(super) fn in_order(&self, first: &[Expr<'a>], second: &[Expr<'a>]) -> Finding<'a> {
        if first.len() != second.len() {
            return Finding::different("the sizes differ");
        }
        Finding::all(first.iter().zip(second).map(|(&a, &b)| match self.elements(a, b) {
            finding if finding.verdict == Verdict::Different && !b.is(Head::Row) => Finding {
                reason: Some(Reason("the entry `{}` of the answer differs", Some(b))),
                ..finding
            },
            finding => finding,
        }))
    }

    /// Only as a whole answer is a set of one element that element.
    fn elements(&self, a: Expr<'a>, b: Expr<'a>) -> Finding<'a> {
        let is_wrapped = |set: Expr<'a>, other: Expr<'a>| set.is(Head::Set) && !is_structure(other);
        match is_wrapped(a, b) || is_wrapped(b, a) {
            true => Finding::different(kind_of(b)),
            false => self.parts(a, b),
        }
    }

    /// Each element of either set must be in the other.
    fn sets(&self, first: &[Expr<'a>], second: &[Expr<'a>]) -> Finding<'a> {
        if let ([a], [b]) = (first, second) {
            return self.elements(*a, *b);
        }
        let lacking =
            self.each_among(first, second, "the answer lacks `{}`", |a, b| self.elements(a, b));
        let extra = || {
            self.each_among(second, first, "the reference lacks `{}`", |b, a| self.elements(a, b))
        };
        match lacking.verdict {
            Verdict::Different => lacking,
            _ => Finding::all([lacking, extra()]),
        }
    }

    fn each_among(
        &self,
        elements: &[Expr<'a>],
        others: &[Expr<'a>],
        complaint: &'static str,
        compare: impl Fn(Expr<'a>, Expr<'a>) -> Finding<'a>,
    ) -> Finding<'a> {
        let values: FxHashSet<_> =
            others.iter().filter_map(|&other| self.plain_value(other)).collect();
        let is_there = |element: &&Expr<'a>| {
            self.plain_value(**element).is_some_and(|value| values.contains(&value))
        };
        Finding::all(elements.iter().filter(|element| !is_there(element)).map(|&element| {
            match Finding::any(others.iter().map(|&other| compare(element, other))) {
                Some(finding) if finding.verdict != Verdict::Different => finding,
                _ => Finding {
                    reason: Some(Reason(complaint, Some(element))),
                    ..Finding::of(Verdict::Different)
                },
            }
        }))
    }

    /// The reduced form of a scalar or a tuple of them, if it has no unit and no condition.
    fn plain_value(&self, element: Expr<'a>) -> Option<Expr<'a>> {
        let scalar = |&part: &Expr<'a>| {
            let value =
                self.scalars.amount(part)?.of.is_none().then(|| self.scalars.reduced(part))??;
            (!value.is(Head::Where) && !value.is_no_value()).then_some(value)
        };
        match element.head() {
            Head::Pair | Head::Tuple => {
                Some(self.cx.node(
                    Head::Row,
                    &element.args().iter().map(scalar).collect::<Option<Exprs>>()?,
                ))
            }
            _ => scalar(&element),
        }
    }
}

/// Those of a tuple, a list or a vector.
fn components(expr: Expr<'_>) -> Option<Exprs<'_>> {
    match (expr.head(), expr.args()) {
        (Head::Pair | Head::Tuple | Head::List, parts) => Some(parts.into()),
        (Head::Matrix, [row]) => Some(row.args().into()),
        (Head::Matrix, rows) => {
            rows.iter().map(|row| (row.args().len() == 1).then(|| row.arg(0))).collect()
        }
        _ => None,
    }
}
