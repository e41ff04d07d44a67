//! Two scalars, with their units.

use simplify_expr::{Expr, Head};

use super::Matcher;
use crate::Verdict;
use crate::finding::Finding;
use crate::scalars::slope;

impl<'a> Matcher<'_, 'a> {
    /// A unit on one side only is left out. An angle may also be meant in radians.
    pub(super) fn amounts(&self, a: Expr<'a>, b: Expr<'a>) -> Finding<'a> {
        let (Some(a), Some(b)) = (self.scalars.amount(a), self.scalars.amount(b)) else {
            return Finding::unknown("a part is not a number");
        };
        let standard = || self.forms(a.standard, b.standard);
        let bare = || a.bare.zip(b.bare).map(|(a, b)| self.forms(a, b));
        match (&a.of, &b.of) {
            (None, None) => standard(),
            (Some(own), None) | (None, Some(own)) => {
                let as_angle = own.dimension().is_angle().then(standard);
                Finding::any(bare().into_iter().chain(as_angle))
                    .unwrap_or_else(|| Finding::different("only one has units"))
            }
            (Some(x), Some(y)) if x.nouns == y.nouns && x.dimension() == y.dimension() => {
                // A tolerance is in the unit of the reference, if the answer has that too.
                bare()
                    .filter(|_| x == y && self.demands.tolerance.is_some() && x.nouns.is_empty())
                    .unwrap_or_else(standard)
            }
            (Some(x), Some(y)) if x.nouns == y.nouns => Finding::different("the dimensions differ"),
            _ => match bare() {
                Some(finding) if finding.verdict != Verdict::Different => {
                    Finding::unknown("the same number counts things of different names")
                }
                _ => Finding::different("they count different things"),
            },
        }
    }

    /// Two of the written forms that were reduced.
    fn forms(&self, a: Expr<'a>, b: Expr<'a>) -> Finding<'a> {
        let compare = |a, b| match (self.scalars.reduced(a), self.scalars.reduced(b)) {
            (Some(x), Some(y)) => self.functions(x, y),
            _ => Finding::unknown("a part is not a number"),
        };
        // To say `undef` is to say of the other side that it has no value.
        let says_undefined = |own: Expr<'a>, other| {
            matches!(own.head(), Head::Undef | Head::Nonreal)
                && self.scalars.reduced(other).is_some_and(|value| value.is(own.head()))
        };
        match self.demands.ignores_constants {
            _ if says_undefined(a, b) || says_undefined(b, a) => Finding::equal(),
            true => Finding::all(
                (self.scalars.variables.iter())
                    .map(|&x| compare(slope(a, x, self.cx), slope(b, x, self.cx))),
            ),
            false => compare(a, b),
        }
    }
}
