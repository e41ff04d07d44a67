//! Sums of powers that are not rational functions, such as `1/k^s`, by the zeta function.

use simplify_expr::{Expr, Head, require};
use simplify_facts::Signs;
use simplify_number::Rational;

use super::{Outcome, Series};
use crate::binders::exceptions::patched;
use crate::binders::range::Range;
use crate::binders::{library_call, line};

impl<'a> Range<'_, 'a> {
    /// Whether `(-1)^k` is a factor of `u`, and the product of the others.
    pub(super) fn without_alternation(&self, u: Expr<'a>) -> (bool, Expr<'a>) {
        let sign = self.cx.node(Head::Pow, &[self.cx.int(-1), self.index]);
        let place = u.factors().iter().position(|&factor| factor == sign);
        (place.is_some(), place.map_or(u, |place| self.cx.cofactor(u, place)))
    }
}

impl<'a> Series<'_, 'a> {
    pub(super) fn of_powers(&self) -> Option<Outcome<'a>> {
        let (range, cx, one) = (self.range, self.range.cx, self.range.cx.int(1));
        let (weight, varying) = range.split(self.term.whole(cx));
        let term = cx.sorted(Head::Product, &varying);
        let (alternates, power) = range.without_alternation(term);
        let s = cx.neg(cx.exponent(power));
        require(!s.is_integer() && !range.varies(s) && cx.known(s).is_real())?;
        let [slope, intercept] = line(power.base(), range.index, cx)?;
        let offset = intercept.number()? / slope.number().filter(|slope| slope.is_positive())?;
        let two_to = |u| cx.pow(cx.int(2), u);
        // The base is `slope` times the positive integers, or the odd halves, from `first` on.
        let (least, multiple) = match (offset.fract(), alternates) {
            (part, false) if part.is_zero() => (Rational::ONE, one),
            (part, true) if part.is_zero() => (Rational::ONE, cx.sub(one, two_to(cx.sub(one, s)))),
            (part, false) if part == Rational::HALF => (part, cx.sub(two_to(s), one)),
            _ => return None,
        };
        let first = cx.number(least - offset);
        let sign = cx.pow(cx.int(if alternates { -1 } else { 1 }), first);
        let whole = [sign, multiple, cx.pow(slope, cx.neg(s)), library_call("zeta", &[s], cx)?];
        let sum = cx.node(Head::Sum, &[cx.node(Head::Product, &whole), range.beside(term, first)?]);

        let converges = cx.apply(Head::Greater, &[s, cx.int(i64::from(!alternates))]);
        let facts = cx.settle(&[converges])?;
        let closed = cx.node(Head::Product, &[weight, sum]);
        let closed = cx.assuming(&facts, || patched(closed, &[], self.binder(), cx))?;
        if converges.is(Head::True) {
            return Some(Outcome::Sum(closed));
        }
        let vanishes = cx.node(Head::Equal, &[weight, cx.int(0)]);
        Some(Outcome::Doubtful(match cx.is(weight, Signs::NONZERO) {
            true => cx.scoped(closed, &facts),
            false => cx.node(Head::Piecewise, &[closed, converges, cx.int(0), vanishes]),
        }))
    }
}
