//! Compiled rules, and matching them at the root of an expression.

use std::ops::ControlFlow;

use rustc_hash::FxHashMap;
use simplify_expr::pattern::{Bindings, Pattern};
use simplify_expr::{Expr, Exprs, Head, Kinds};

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

impl Outcome {
    /// Calls `each` with the unreduced replacement, for every way in which the guards hold.
    pub fn for_each<'a>(
        &self,
        bindings: &Bindings<'a>,
        beside: &[Expr<'a>],
        cx: &Context<'a>,
        each: &mut dyn FnMut(Expr<'a>) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        self.under_guards_from(0, bindings, beside, cx, each)
    }

    fn under_guards_from<'a>(
        &self,
        first: usize,
        bindings: &Bindings<'a>,
        beside: &[Expr<'a>],
        cx: &Context<'a>,
        each: &mut dyn FnMut(Expr<'a>) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        for (place, (guard, subject)) in self.guards.iter().enumerate().skip(first) {
            let holds = match (guard, subject) {
                (Guard::Beside, _) => {
                    return beside.iter().try_for_each(|&other| {
                        subject.for_each_match(
                            other,
                            bindings,
                            cx,
                            &|| cx.budget().spend(1),
                            |more| self.under_guards_from(place + 1, more, beside, cx, each),
                        )
                    });
                }
                // An operand is reduced already. A rest such as `2*(x + y)` is not.
                (_, Pattern::Any(slot)) => {
                    bindings[*slot].is_some_and(|u| guard.holds_of_reduced(u, cx))
                }
                _ => cx.instantiate(subject, bindings).is_some_and(|u| guard.holds(u, cx)),
            };
            if !holds {
                return ControlFlow::Continue(());
            }
        }
        cx.instantiate(&self.replacement, bindings).map_or(ControlFlow::Continue(()), each)
    }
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

impl Rule {
    pub fn for_each_rewrite<'a>(
        &self,
        expr: Expr<'a>,
        beside: &[Expr<'a>],
        cx: &Context<'a>,
        each: Each<'_, 'a>,
    ) -> ControlFlow<()> {
        // Matching one function's operands takes a few steps; only sums and products can take many.
        let is_wide = matches!(expr.head(), Head::Sum | Head::Product);
        let proceed = || if is_wide { cx.budget().spend(1) } else { cx.afford(1) };
        self.pattern.for_each_match(expr, &Bindings::default(), cx, &proceed, |bindings| {
            let Some(bindings) = self.with_symbols(bindings, cx) else {
                return ControlFlow::Continue(());
            };
            let beside: Exprs = beside.iter().copied().filter(|other| *other != expr).collect();
            self.outcome.for_each(&bindings, &beside, cx, &mut |built| match cx.reduce(built) {
                result if cx.has_taken_name(result, expr) => ControlFlow::Continue(()),
                result => each(&self.name, result),
            })
        })
    }

    /// The bindings with each symbol in its slot, unless something else has matched there.
    fn with_symbols<'a>(&self, bindings: &Bindings<'a>, cx: &Context<'a>) -> Option<Bindings<'a>> {
        self.symbols.iter().try_fold(*bindings, |mut all, (slot, name)| {
            let symbol = cx.variable_named(name);
            (*all[*slot].get_or_insert(symbol) == symbol).then_some(all)
        })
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
