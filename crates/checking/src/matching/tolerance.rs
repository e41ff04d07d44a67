//! Numbers that are near enough, alone or as the coefficients of a formula.

use simplify_expr::{Expr, Head, Signs, with_stack};

use super::Matcher;
use crate::Tolerance;
use crate::proof::grouped;

impl<'a> Matcher<'_, 'a> {
    /// How far from a reduced reference an answer may be, if at all.
    pub(super) fn allowance(&self, reference: Expr<'a>) -> Option<Expr<'a>> {
        let cx = self.cx;
        Some(match self.demands.tolerance.as_ref()? {
            Tolerance::Relative(share) if !reference.is_zero() => {
                cx.scale(cx.unary(Head::Abs, reference), share.clone())
            }
            Tolerance::Relative(distance) | Tolerance::Absolute(distance) => {
                cx.number(distance.clone())
            }
        })
    }

    /// Whether two reduced expressions differ only in numbers, each within the tolerance.
    pub(super) fn is_close(&self, reference: Expr<'a>, answer: Expr<'a>) -> bool {
        let cx = self.cx;
        let Some(most) = self.allowance(reference) else { return false };
        if reference.is_constant() && answer.is_constant() {
            let excess = cx.sub(cx.unary(Head::Abs, cx.sub(reference, answer)), most);
            return !excess.is_no_value()
                && Signs::NONPOSITIVE.contains(self.prover.classes(excess));
        }
        let terms = |u| grouped(u, |factor| !factor.is_constant(), cx);
        let (Some(expected), Some(mut given)) = (terms(reference), terms(answer)) else {
            return false;
        };
        let is_matched = |&(part, coefficient): &(Expr<'a>, Expr<'a>)| {
            let is_it = |&(own, factor): &(Expr<'a>, Expr<'a>)| {
                with_stack(|| self.are_alike(part, own)) && self.is_close(coefficient, factor)
            };
            given.iter().position(is_it).map(|place| given.swap_remove(place)).is_some()
        };
        cx.fuel().offer((expected.len() * expected.len()) as u64)
            && expected.iter().all(is_matched)
            && given.is_empty()
    }

    /// The same operation on close operands. A whole exponent is no measurement.
    fn are_alike(&self, a: Expr<'a>, b: Expr<'a>) -> bool {
        let is_whole_power = |u: Expr<'a>| u.is(Head::Pow) && u.arg(1).is_integer();
        a == b
            || (a.head(), a.name(), a.args().len()) == (b.head(), b.name(), b.args().len())
                && !a.args().is_empty()
                && !(is_whole_power(a) && is_whole_power(b) && a.arg(1) != b.arg(1))
                && a.args().iter().zip(b.args()).all(|(&x, &y)| self.is_close(x, y))
    }
}
