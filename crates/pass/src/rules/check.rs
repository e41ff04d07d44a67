//! Tries a rule at sample points.

use simplify_eval::{Value, value_at};
use simplify_expr::{Expr, Exprs, Head, Kinds, Meaning, Signs};
use simplify_number::{Rational, Sorting};

use super::guard::Guard;
use super::reading::{is_wildcard, names_in};
use super::{Doubt, WrittenRule};
use crate::Context;

const POINTS: usize = 60;

/// The condition that a guard stands for, as far as values tell.
fn condition<'a>(
    guard: Guard,
    subject: Expr<'a>,
    meaning: Meaning,
    cx: &Context<'a>,
) -> Option<Expr<'a>> {
    use Head::*;
    let (test, versus_zero) =
        (|head| cx.node(head, &[subject]), |head| cx.node(head, &[subject, cx.int(0)]));
    match guard {
        Guard::Within(Signs::REAL) => Some(test(IsReal)),
        Guard::Within(signs) => Head::comparison_for(signs).map(versus_zero),
        Guard::Integer => Some(test(IsInteger)),
        Guard::Number => Some(test(IsReal)),
        Guard::Steps => Some(cx.node(And, &[test(IsInteger), versus_zero(Greater)])),
        Guard::Rooted => meaning.is_real.then(|| test(IsReal)),
        Guard::Defined | Guard::Beside => Some(test(Defined)),
        Guard::Constant | Guard::Varying | Guard::Minus => None,
    }
}

/// ` at a = 1, b = 2`, or nothing if there is no name.
pub fn at_point(mut names: Vec<&str>, value: impl Fn(&str) -> Rational) -> String {
    names.order();
    let values: Vec<_> = names.iter().map(|name| format!("{name} = {}", value(name))).collect();
    if values.is_empty() { String::new() } else { format!(" at {}", values.join(", ")) }
}

impl<'a> WrittenRule<'_, 'a> {
    /// Whether the right side has the value of the left, where each wildcard is the constant that
    /// `point` gives. `None` if a guard fails there, or the left side has no known value.
    pub fn holds_at(
        &self,
        point: &dyn Fn(&str) -> Expr<'a>,
        meaning: Meaning,
        cx: &Context<'a>,
    ) -> Option<bool> {
        let value = |side| {
            let there = cx.replace(side, Kinds::SYMBOL, |node| {
                node.name().filter(|_| node.is(Head::Symbol)).map(point)
            });
            value_at(there, meaning, &|_| None, cx.fuel())
        };
        let conditions = self
            .guards
            .iter()
            .filter_map(|(guard, subject)| condition(*guard, subject.tree, meaning, cx));
        // Most points fail a guard, and those without a special function are quick to test.
        let (slow, quick): (Exprs, Exprs) = conditions.partition(|guard| guard.has(Kinds::LIBRARY));
        let mut conditions = quick.into_iter().chain(slow);
        let expected = conditions
            .all(|guard| matches!(value(guard), Value::Truth(true)))
            .then(|| value(self.pattern.tree))?;
        matches!(expected, Value::Number(_) | Value::Truth(_))
            .then(|| !expected.differs_from(&value(self.replacement.tree)))
    }

    /// A warning if the rule is false at one of the real points that `sample` gives, or breaks what
    /// the passes assume of an unknown function.
    pub fn doubt(&self, sample: fn(&str, usize) -> Rational, cx: &Context<'a>) -> Option<Doubt> {
        let fault = self.counterexample(sample, cx).map(|point| format!("is false{point}"));
        let fault = fault.or_else(|| self.misfit(cx))?;
        Some((
            format!("rule `{}` {fault}", self.name.text),
            self.pattern.piece.start..self.replacement.piece.span().end,
        ))
    }

    fn counterexample(
        &self,
        sample: fn(&str, usize) -> Rational,
        cx: &Context<'a>,
    ) -> Option<String> {
        let both = cx.node(Head::List, &[self.pattern.tree, self.replacement.tree]);
        let names = names_in(both, Head::Symbol);
        // A rule is what defines an unknown function or a named constant.
        if both.has(Kinds::CALL) || !names.iter().all(|name| is_wildcard(name)) {
            return None;
        }
        let meaning = if both.has(Kinds::COMPLEX) { Meaning::COMPLEX } else { Meaning::REAL };
        let is_false = |&point: &usize| {
            self.holds_at(&|name| cx.number(sample(name, point)), meaning, cx) == Some(false)
        };
        let point = (0..POINTS).find(is_false)?;
        Some(at_point(names, |name| sample(name, point)))
    }

    /// How the rule breaks that an unknown function is total and real.
    fn misfit(&self, cx: &Context<'a>) -> Option<String> {
        let [left, right] = [self.pattern, self.replacement].map(|side| cx.lower_tree(side.tree));
        let needs: Exprs = cx.needs(left);
        let is_new = |need: &Expr<'a>| !need.is_constant() && !needs.contains(need);
        let fault = match left.has(Kinds::CALL) {
            true if right.has(Kinds::COMPLEX) && !left.has(Kinds::COMPLEX) => {
                "gives complex values to a function that is taken to be real"
            }
            true if self.guards.is_empty() && cx.needs(right).iter().any(is_new) => {
                "may leave no value, and that condition is not kept"
            }
            _ => return None,
        };
        Some(format!("{fault}; define the function with `:=` instead"))
    }
}
