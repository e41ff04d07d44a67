//! Compiled rules, and matching them at the root of an expression.

use std::ops::ControlFlow;

use rustc_hash::FxHashMap;
use simplify_expr::pattern::{Bindings, NO_MATCH, Pattern, Then};
use simplify_expr::{Expr, Head, Kinds};

use super::Mark;
use super::guard::Guard;
use crate::Context;

/// What to do with each rewrite, given the name of its rule: look for the next one, or stop.
pub(super) type Each<'e, 'a> = &'e mut dyn FnMut(&str, Expr<'a>) -> ControlFlow<()>;

/// What a rule gives, and under which guards.
#[derive(Debug)]
pub(super) struct Outcome {
    pub guards: Vec<(Guard, Pattern)>,
    pub replacement: Pattern,
}

#[derive(Debug)]
pub(super) struct Rule {
    pub name: String,
    pub pattern: Pattern,
    /// Those that every match has.
    pub kinds: Kinds,
    /// The slots that stand for one symbol each, with its name.
    pub symbols: Vec<(usize, String)>,
    pub outcome: Outcome,
}

/// Where rules are tried: at the root of `part`, which is one of those `beside`, if there are any.
#[derive(Clone, Copy)]
pub(super) struct Site<'s, 'a> {
    pub cx: &'s Context<'a>,
    pub part: Expr<'a>,
    pub beside: &'s [Expr<'a>],
}

impl<'a> Site<'_, 'a> {
    /// Calls `each` with every rewrite by one rule.
    pub fn by_rule(self, rule: &Rule, each: Each<'_, 'a>) -> ControlFlow<()> {
        let Self { cx, part, .. } = self;
        // Matching one function's operands takes a few steps; only sums and products can take many.
        let is_wide = matches!(part.head(), Head::Sum | Head::Product);
        let proceed = || if is_wide { cx.budget().spend(1) } else { cx.afford(1) };
        let mut offer = |bindings: &Bindings<'a>| {
            let result =
                cx.instantiate(&rule.outcome.replacement, bindings).map(|new| cx.reduce(new));
            let result = result.filter(|&result| !cx.has_taken_name(result, part));
            result.map_or(NO_MATCH, |result| each(&rule.name, result))
        };
        rule.pattern.for_each_match(part, &Bindings::default(), cx, &proceed, |bindings| {
            // The slot of a symbol holds that symbol, unless something else has matched there.
            let bindings = rule.symbols.iter().try_fold(*bindings, |mut all, (slot, name)| {
                let symbol = cx.variable_named(name);
                (*all[*slot].get_or_insert(symbol) == symbol).then_some(all)
            });
            bindings.map_or(NO_MATCH, |all| self.under(&rule.outcome.guards, &all, &mut offer))
        })
    }

    /// Calls `then` for every way in which the guards hold.
    fn under(
        self,
        guards: &[(Guard, Pattern)],
        bindings: &Bindings<'a>,
        then: Then<'_, 'a>,
    ) -> ControlFlow<()> {
        for (place, (guard, subject)) in guards.iter().enumerate() {
            if *guard == Guard::Beside {
                let mut others = self.beside.iter().filter(|&&other| other != self.part);
                let proceed = || self.cx.budget().spend(1);
                let mut rest = |more: &Bindings<'a>| self.under(&guards[place + 1..], more, then);
                return others.try_for_each(|&other| {
                    subject.for_each_match(other, bindings, self.cx, &proceed, &mut rest)
                });
            }
            if !guard.holds(subject, bindings, self.cx) {
                return NO_MATCH;
            }
        }
        then(bindings)
    }
}

/// The rules of one file or one function. Those with the same mark are tried in the order given.
#[derive(Debug, Default)]
pub struct RuleSet {
    rules: Vec<Rule>,
    /// For each mark and each rank of a head, the rules that can match it.
    index: FxHashMap<(Mark, u8), Vec<usize>>,
}

impl RuleSet {
    pub(super) fn push(&mut self, mark: Mark, rule: Rule) {
        for rank in rule.pattern.ranks() {
            self.index.entry((mark, rank)).or_default().push(self.rules.len());
        }
        self.rules.push(rule);
    }

    pub(super) fn has(&self, mark: Mark) -> bool {
        self.index.keys().any(|key| key.0 == mark)
    }

    /// The rules with this mark that may match at the root of `expr`.
    pub(super) fn candidates(&self, mark: Mark, expr: Expr<'_>) -> impl Iterator<Item = &Rule> {
        let places = self.index.get(&(mark, expr.head().rank())).into_iter().flatten();
        let kinds = expr.kinds();
        places.map(|&place| &self.rules[place]).filter(move |rule| kinds.contains(rule.kinds))
    }
}
