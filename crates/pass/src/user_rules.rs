//! Users' rules, which act in every reduction and in the search once their pass has run.

use std::cell::{Cell, RefCell};
use std::ops::ControlFlow;
use std::sync::Arc;

use simplify_expr::{Expr, Head};

use crate::Context;
use crate::rules::RuleSet;

/// Rules that rewrite each other's results this deeply, or this often, are taken to loop.
const MOST_DEPTH: u32 = 200;
const MOST_REWRITES: u32 = 200_000;

/// The rules of one file.
#[derive(Debug, Default)]
pub struct UserRules {
    /// Applied wherever they match.
    pub always: RuleSet,
    /// Moves that the search may try.
    pub moves: RuleSet,
}

#[derive(Default)]
pub(crate) struct ActiveRules {
    files: RefCell<Vec<Arc<UserRules>>>,
    is_on: Cell<bool>,
    depth: Cell<u32>,
    count: Cell<u32>,
    has_looped: Cell<bool>,
}

impl ActiveRules {
    pub fn clear(&self) {
        self.files.take();
        self.is_on.set(false);
    }
}

impl<'a> Context<'a> {
    /// Puts rules in force for the rest of the run.
    pub fn activate(&self, rules: Arc<UserRules>) {
        let active = &self.active_rules;
        active.files.borrow_mut().push(rules);
        active.is_on.set(!active.has_looped.get());
        self.forget_all_results();
    }

    /// Whether users' rules are in force.
    pub fn has_user_rules(&self) -> bool {
        !self.active_rules.files.borrow().is_empty()
    }

    /// Whether users' rules were switched off for looping.
    pub fn have_rules_looped(&self) -> bool {
        self.active_rules.has_looped.get()
    }

    /// Applies the first of the users' rules that matches at the root of a reduced expression.
    pub(crate) fn with_user_rules(&self, expr: Expr<'a>) -> Expr<'a> {
        let active = &self.active_rules;
        if !active.is_on.get() {
            return expr;
        }
        if active.depth.get() > MOST_DEPTH || active.count.get() > MOST_REWRITES {
            active.has_looped.set(true);
            active.is_on.set(false);
            return expr;
        }
        active.depth.set(active.depth.get() + 1);
        let (files, mut result) = (active.files.borrow(), expr);
        for file in files.iter() {
            // The result is reduced as it is built, so the rules of a loop all end up here.
            file.always.for_each_rewrite(expr, self, |name, new| {
                if active.has_looped.get() {
                    self.warn(&format!("rule `{name}` loops, so the rules were switched off"));
                } else if new != expr && self.allows(name, expr, new) {
                    active.count.set(active.count.get() + 1);
                    result = new;
                } else {
                    return ControlFlow::Continue(());
                }
                ControlFlow::Break(())
            });
            if result != expr {
                break;
            }
        }
        active.depth.set(active.depth.get() - 1);
        result
    }

    /// What each of the users' moves makes of a state, applied at its root or at one part of it.
    pub fn user_moves(&self, state: Expr<'a>) -> Vec<Expr<'a>> {
        if !self.has_user_rules() {
            return Vec::new();
        }
        let (files, mut found) = (self.active_rules.files.borrow(), Vec::new());
        state.walk(|part| {
            for file in files.iter() {
                file.moves.for_each_rewrite(part, self, |name, new| {
                    let whole = self.reduce(
                        self.replace(state, part.kinds(), |node| (node == part).then_some(new)),
                    );
                    found.extend(
                        (whole != state && self.allows(name, state, whole)).then_some(whole),
                    );
                    ControlFlow::Continue(())
                });
            }
            // The operands of functions are searched on their own.
            matches!(part.head(), Head::Sum | Head::Product | Head::Pow)
                && self.budget().spend(part.size() as usize)
        });
        found
    }
}
