//! Rewrite rules, each one named line, in tables that are indexed by head.
//!
//! ```
//! use simplify_pass::{rule, rules::RuleSet};
//!
//! let rules = RuleSet::new(&[
//!     rule!("merge-logs": ln(a_) + ln(b_) + rest__ => ln(a_ * b_) + rest__, if positive(a_)),
//! ]);
//! assert!(rules.is_ok());
//! ```
//!
//! `a_` stands for any expression. `rest__` stands for the remaining terms of a sum or factors of a
//! product, which may be none. Angles are in radians.

mod guard;
mod reader;

use std::ops::ControlFlow;

use simplify_expr::pattern::{Bindings, MOST_WILDCARDS, Pattern};
use simplify_expr::{Expr, Head, Kinds};

use crate::Context;
use guard::Guard;

/// The name and the text of a rule: `pattern => replacement, if guard(a_) && guard(b_)`.
#[macro_export]
macro_rules! rule {
    ($name:literal: $($text:tt)+) => {
        ($name, stringify!($($text)+))
    };
}

/// Why the text of a rule is not one.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("rule `{rule}`: {problem}")]
pub struct RuleError {
    /// The name of the rule.
    pub rule: String,
    /// What is wrong with it.
    pub problem: String,
}

/// An expression without wildcards, read once and built in any request.
#[derive(Debug)]
pub struct Template(Pattern);

impl Template {
    /// Reads the text, as the replacement of a rule is read.
    pub fn new(text: &str) -> Result<Self, String> {
        reader::Wildcards::default().replacement(text).map(Self)
    }

    /// The reduced expression.
    pub fn build<'a>(&self, cx: &Context<'a>) -> Option<Expr<'a>> {
        build(&self.0, &[None; MOST_WILDCARDS], cx)
    }
}

#[derive(Debug)]
struct Rule {
    name: String,
    pattern: Pattern,
    kinds: Kinds,
    replacement: Pattern,
    guards: Vec<(Guard, Pattern)>,
}

fn build<'a>(pattern: &Pattern, bindings: &Bindings<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    // A rest such as `2*(x + y)` is not reduced, so each operation reduces its operands.
    let combine = |head, args: &[Expr<'a>]| cx.node(head, args);
    pattern.instantiate(bindings, cx, &combine).map(|built| cx.reduce(built))
}

/// Rules, tried in the order given.
#[derive(Debug)]
pub struct RuleSet {
    rules: Vec<Rule>,
    /// For each head, the rules whose pattern can match it.
    by_head: Vec<Vec<usize>>,
}

impl RuleSet {
    /// Reads rules, as [`rule!`](crate::rule) writes them.
    pub fn new(lines: &[(&str, &str)]) -> Result<Self, RuleError> {
        let read = |&(name, text): &(&str, &str)| {
            reader::rule(name, text).map_err(|problem| RuleError { rule: name.into(), problem })
        };
        let rules: Vec<Rule> = lines.iter().map(read).collect::<Result<_, _>>()?;
        let mut by_head = vec![Vec::new(); Head::ALL.len()];
        for (place, rule) in rules.iter().enumerate() {
            rule.pattern.heads().into_iter().for_each(|head| by_head[head as usize].push(place));
        }
        Ok(Self { rules, by_head })
    }

    /// Calls `each` with the name and the reduced result of every rewrite at the root of `expr`.
    pub fn for_each_rewrite<'a>(
        &self,
        expr: Expr<'a>,
        cx: &Context<'a>,
        mut each: impl FnMut(&str, Expr<'a>) -> ControlFlow<()>,
    ) {
        let rules = self.by_head[expr.head() as usize].iter().map(|&place| &self.rules[place]);
        // Matching one function's operands takes a few steps; only sums and products can take many.
        let is_wide = matches!(expr.head(), Head::Sum | Head::Product);
        let proceed = || cx.budget().spend(1) || !is_wide;
        let _ = rules.filter(|rule| expr.kinds().contains(rule.kinds)).try_for_each(|rule| {
            rule.pattern.for_each_match(expr, cx, &proceed, |bindings| {
                let passes = |(guard, subject): &(Guard, Pattern)| {
                    build(subject, bindings, cx).is_some_and(|subject| guard.holds(subject, cx))
                };
                match rule.guards.iter().all(passes).then(|| build(&rule.replacement, bindings, cx))
                {
                    Some(Some(result)) => each(&rule.name, result),
                    _ => ControlFlow::Continue(()),
                }
            })
        });
    }

    /// The result of the first rule that applies at the root of `expr`.
    pub fn rewrite<'a>(&self, expr: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
        let mut first = None;
        self.for_each_rewrite(expr, cx, |name, result| {
            first = Some(cx.fired(name, result));
            ControlFlow::Break(())
        });
        first
    }
}
