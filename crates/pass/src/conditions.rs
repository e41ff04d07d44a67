//! The conditions of a scope: reducing them together, and dropping those that go without saying.

use simplify_expr::{Expr, Exprs, Head, Kinds, remove_all};
use simplify_number::Sorting;

use crate::Context;
use crate::cases::denied_test;
use crate::domain::Domain;

/// Reducing conditions changes their order, which can allow more. This many rounds is plenty.
const MOST_ROUNDS: usize = 6;
/// Comparing each condition with all the others takes quadratic time.
const MOST_COMPARED: usize = 32;
/// The fuel for finding and sorting one, beside that for its node.
const WORK_OF_A_NEED: u64 = 100;

/// Simple subjects first, so that they are facts by the time that larger ones are reduced.
fn sort(conditions: &mut Exprs<'_>) {
    if conditions.len() < 2 {
        return;
    }
    conditions.order_by_key(|&condition| {
        let subject = condition.args().first().copied().unwrap_or(condition);
        (condition.is(Head::PowDefined), subject.size(), subject, condition.size(), condition)
    });
    conditions.dedup();
}

/// Whether these sorted, reduced conditions each compare another symbol with a number, so that none
/// can change another.
fn are_independent(conditions: &[Expr<'_>]) -> bool {
    let is_bound = |condition: &Expr<'_>| {
        condition.head().is_comparison()
            && condition.arg(0).is(Head::Variable)
            && condition.arg(1).is(Head::Number)
    };
    conditions.iter().all(is_bound)
        && conditions.windows(2).all(|pair| pair[0].arg(0) != pair[1].arg(0))
}

impl<'a> Context<'a> {
    /// The unreduced conditions under which an internal expression has a value.
    pub fn needs(&self, expr: Expr<'a>) -> Exprs<'a> {
        self.needs_beyond(expr, &[])
    }

    /// The same, where some of its parts are known to have a value.
    pub fn needs_beyond(&self, expr: Expr<'a>, parts: &[Expr<'a>]) -> Exprs<'a> {
        if !expr.has(Kinds::PARTIAL) || self.fuel().is_halted() {
            return Exprs::new();
        }
        let mut needs = Domain::new(self, expr).of(expr, parts);
        if self.fuel().burn(WORK_OF_A_NEED * needs.len() as u64).is_err() {
            return Exprs::new();
        }
        sort(&mut needs);
        needs
    }

    /// Reduced conditions that all hold exactly where these do, or `None` if that is nowhere.
    ///
    /// Each is reduced with only those before it as facts, so none can prove itself. A new fact
    /// voids what was reduced before, so only the simplest of many conditions become facts here.
    pub fn settle(&self, conditions: &[Expr<'a>]) -> Option<Exprs<'a>> {
        if conditions.is_empty() {
            return Some(Exprs::new());
        }
        let mut current = Exprs::from_slice(conditions);
        sort(&mut current);
        for _ in 0..MOST_ROUNDS {
            let mut next = self.with_cases_joined(self.reduce_in_turn(&current)?);
            sort(&mut next);
            if next == current || are_independent(&next) {
                return Some(next);
            }
            current = next;
        }
        Some(current)
    }

    fn reduce_in_turn(&self, conditions: &[Expr<'a>]) -> Option<Exprs<'a>> {
        let mut kept = Exprs::new();
        let mut reduce_all = || {
            for (place, &condition) in conditions.iter().enumerate() {
                for &part in self.reduce(condition).operands(Head::And) {
                    match part.head() {
                        Head::True => continue,
                        Head::False | Head::Undef | Head::Nonreal => return None,
                        _ if place + 1 < conditions.len().min(MOST_COMPARED) => {
                            self.facts.assume(part, self)
                        }
                        _ => {}
                    }
                    kept.push(part);
                }
            }
            Some(())
        };
        if conditions.len() > 1 { self.facts.scoped(reduce_all) } else { reduce_all() }?;
        Some(kept)
    }

    /// The settled conditions of `value` that neither its own domain nor the others imply.
    pub fn essential(&self, value: Expr<'a>, conditions: &[Expr<'a>]) -> Exprs<'a> {
        let mut kept = Exprs::from_slice(conditions);
        if kept.is_empty() {
            return kept;
        }
        let needs = self.needs(value);
        remove_all(&mut kept, &needs);
        if kept.is_empty() {
            return kept;
        }
        if (2..=MOST_COMPARED).contains(&needs.len()) {
            // Mostly each need is one of the conditions as it stands, which spares reducing them together.
            for need in needs.iter().map(|&need| self.reduce(need)) {
                kept.retain(|condition| !need.operands(Head::And).contains(condition));
            }
            if kept.is_empty() {
                return kept;
            }
        }
        let own = self.settle(&needs).unwrap_or_default();
        remove_all(&mut kept, &own);
        if !own.is_empty() && !kept.is_empty() {
            self.assuming(&own, || kept.retain(|condition| !self.is_proven(*condition)));
        }
        let has_cases = own.len() <= MOST_COMPARED
            && (own.iter().chain(&kept).any(|&other| denied_test(other).is_some())
                || kept.iter().any(|condition| condition.is(Head::Or)));
        let is_settled = kept.len() < 2 || own.is_empty() && are_independent(&kept);
        if kept.len() > MOST_COMPARED || is_settled && !has_cases {
            return kept;
        }
        for place in (0..kept.len()).rev() {
            let candidate = kept.remove(place);
            // A condition that is true has a value, so its own needs hold as well.
            let mut others: Exprs = own.iter().chain(&kept).copied().collect();
            kept.iter().for_each(|&other| others.extend(self.needs(other)));
            let others = self.settle(&others).unwrap_or_default();
            if self.assuming(&others, || self.is_proven(candidate))
                || has_cases && self.follows_by_cases(candidate, &others)
                || has_cases && self.follows_by_contradiction(candidate, &others)
            {
                continue;
            }
            match self.as_excluded_points(candidate, &others) {
                Some(points) => kept.insert_many(place, points),
                None => kept.insert(place, candidate),
            }
        }
        kept
    }

    /// Whether the facts show that a condition has a value and is true.
    pub(crate) fn is_proven(&self, condition: Expr<'a>) -> bool {
        self.is_assumed(condition)
            || self.reduce(condition).is(Head::True) && self.is_total(condition)
    }

    /// Whether the facts show that an internal expression has a value.
    pub fn is_total(&self, expr: Expr<'a>) -> bool {
        self.needs(expr).into_iter().all(|need| self.reduce(need).is(Head::True))
    }
}
