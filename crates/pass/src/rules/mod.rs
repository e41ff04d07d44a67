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
mod trees;

use std::ops::ControlFlow;

use simplify_expr::pattern::{Bindings, MOST_WILDCARDS, Pattern};
use simplify_expr::{Expr, Head, Kinds};

use crate::Context;
use guard::Guard;
pub use trees::{RuleTrees, is_guard};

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
    /// The slots that stand for one symbol each, with its name.
    symbols: Vec<(usize, String)>,
}

impl Rule {
    /// The bindings with each symbol in its slot, unless something else has matched there.
    fn with_symbols<'a>(&self, bindings: &Bindings<'a>, cx: &Context<'a>) -> Option<Bindings<'a>> {
        self.symbols.iter().try_fold(*bindings, |mut all, (slot, name)| {
            let symbol = cx.variable_named(name);
            (*all[*slot].get_or_insert(symbol) == symbol).then_some(all)
        })
    }
}

fn build<'a>(pattern: &Pattern, bindings: &Bindings<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    // A rest such as `2*(x + y)` is not reduced, so each operation reduces its operands.
    let combine = |head, args: &[Expr<'a>]| cx.node(head, args);
    pattern.instantiate(bindings, cx, &combine).map(|built| cx.reduce(built))
}

/// Rules, tried in the order given.
#[derive(Debug, Default)]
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
        let mut set = Self::default();
        lines.iter().try_for_each(|line| read(line).map(|rule| set.index(rule)))?;
        Ok(set)
    }

    fn index(&mut self, rule: Rule) {
        self.by_head.resize(Head::ALL.len(), Vec::new());
        rule.pattern
            .heads()
            .into_iter()
            .for_each(|head| self.by_head[head as usize].push(self.rules.len()));
        self.rules.push(rule);
    }

    /// Calls `each` with the name and the reduced result of every rewrite at the root of `expr`.
    pub fn for_each_rewrite<'a>(
        &self,
        expr: Expr<'a>,
        cx: &Context<'a>,
        mut each: impl FnMut(&str, Expr<'a>) -> ControlFlow<()>,
    ) {
        let rules = self
            .by_head
            .get(expr.head() as usize)
            .into_iter()
            .flatten()
            .map(|&place| &self.rules[place]);
        // Matching one function's operands takes a few steps; only sums and products can take many.
        let is_wide = matches!(expr.head(), Head::Sum | Head::Product);
        let proceed = || cx.budget().spend(1) || !is_wide;
        let _ = rules.filter(|rule| expr.kinds().contains(rule.kinds)).try_for_each(|rule| {
            rule.pattern.for_each_match(expr, cx, &proceed, |bindings| {
                let Some(bindings) = &rule.with_symbols(bindings, cx) else {
                    return ControlFlow::Continue(());
                };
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
