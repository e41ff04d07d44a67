//! Whether a condition holds on both sides of the centre.

use simplify_expr::{Expr, Exprs, Head, require, with_stack};

use super::Expansion;

impl<'a> Expansion<'_, 'a> {
    /// The reduced condition on the parameters under which this one holds all around the centre.
    /// `None` if it may hold on one side alone.
    pub(super) fn nearby(&mut self, condition: Expr<'a>) -> Option<Expr<'a>> {
        use Head::*;
        let cx = self.cx;
        Some(match (condition.head(), condition.args()) {
            _ if !condition.mentions(self.variable) => condition,
            (head @ (And | Or), parts) => {
                let known = parts.iter().filter_map(|&part| with_stack(|| self.nearby(part)));
                let known: Exprs = known.collect();
                let whole = cx.apply(head, &known);
                let is_decided = whole == cx.truth(head == Or);
                (is_decided || known.len() == parts.len()).then_some(whole)?
            }
            (head, &[left, right]) if head.is_comparison() => {
                let (degree, lead) = self.leading(cx.sub(left, right))?;
                let strict = match head {
                    Equal => {
                        return cx
                            .apply(NotEqual, &[lead, cx.int(0)])
                            .is(True)
                            .then(|| cx.truth(false));
                    }
                    NotEqual => NotEqual,
                    _ if degree % 2 != 0 => return None,
                    Less | LessEq => Less,
                    _ => Greater,
                };
                cx.apply(strict, &[lead, cx.int(0)])
            }
            (Not, &[test]) if test.is(IsInteger) => {
                require(self.is_regular(test.arg(0))?)?;
                let is_whole = cx.unary(IsInteger, self.coefficient(test.arg(0), 0)?);
                (!is_whole.is(True)).then(|| cx.unary(Not, is_whole))?
            }
            // The rule of a power asks for what it needs.
            (PowDefined, &[base, exponent]) => {
                self.low(cx.node(Pow, &[base, exponent])).map(|_| cx.truth(true))?
            }
            (HasValue, &[choice]) if choice.is(Piecewise) => {
                self.low(choice).map(|_| cx.truth(true))?
            }
            _ => return None,
        })
    }

    /// Whether a test holds all around the centre, or fails all around, whatever the parameters are.
    pub(super) fn decide(&mut self, test: Expr<'a>) -> Option<bool> {
        let cx = self.cx;
        let opposite = cx.unary(Head::Not, test);
        [true, false].into_iter().find(|&holds| {
            self.nearby(if holds { test } else { opposite }).is_some_and(|u| u.is(Head::True))
        })
    }
}
