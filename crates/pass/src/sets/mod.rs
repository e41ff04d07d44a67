//! Tuples and sets in their normal form, and membership as a condition.
//!
//! The conditions of a tuple or a set belong to the whole, as those of a matrix do.

mod line;
mod membership;

use simplify_expr::{Expr, Exprs, Head, Kinds, Memo};
use simplify_number::Sorting;

use crate::{Context, order};
use line::Interval;

/// Looking for each element in each set that stays beside it takes quadratic time.
const MOST_COMPARED: usize = 4096;

impl<'a> Context<'a> {
    /// Carries out the operations on sets in a reduced expression, as far as their members compare.
    pub fn with_sets_settled(&self, expr: Expr<'a>) -> Expr<'a> {
        self.settled(expr, &Memo::default())
    }

    fn settled(&self, expr: Expr<'a>, done: &Memo<Expr<'a>>) -> Expr<'a> {
        if !expr.has(Kinds::COLLECTION) {
            return expr;
        }
        done.get_or(expr, || {
            let expr = self.map_args(expr, |arg| self.settled(arg, done));
            match (expr.head(), expr.args()) {
                _ if self.fuel().is_halted() => expr,
                (Head::Set, elements) => self.finite_set(elements),
                (Head::Interval, _) => {
                    Interval::of(expr).map_or(expr, |interval| interval.settled(self))
                }
                (Head::Union, sets) => self.union(sets),
                (Head::Intersection, sets) => self.intersection(sets),
                (Head::Without, &[set, others]) => self.without(set, others),
                (Head::In, &[element, set]) => self.membership(element, set),
                // Only a change of unit adds to a set or scales it, and that keeps its order.
                (head @ (Head::Sum | Head::Product), args)
                    if let Some(&set) = args.iter().find(|arg| arg.is_collection()) =>
                {
                    let with = |member| {
                        args.iter()
                            .map(|&arg| if arg == set { member } else { arg })
                            .collect::<Exprs>()
                    };
                    self.map_members(set, &mut |member| self.apply(head, &with(member)))
                }
                _ => expr,
            }
        })
    }

    /// What `work` makes of a tuple or a set, given its members as a matrix with its conditions.
    pub(crate) fn map_as_matrix<E>(
        &self,
        scope: Expr<'a>,
        work: impl FnOnce(Expr<'a>) -> Result<Expr<'a>, E>,
    ) -> Result<Expr<'a>, E> {
        let ((collection, conditions), mut members) = (scope.scope(), Exprs::new());
        self.map_members(collection, &mut |member| {
            members.push(member);
            member
        });
        // The empty set has conditions too.
        members.extend(members.is_empty().then(|| self.int(0)));
        let matrix = self.node(Head::Matrix, &[self.node(Head::Row, &members)]);
        let (result, conditions) = work(self.scoped(matrix, conditions))?.scope();
        let Some(row) = result.operand_of(Head::Matrix) else {
            return Ok(self.scoped(result, conditions));
        };
        let mut images = row.args().iter().copied();
        let mut collection =
            self.map_members(collection, &mut |member| images.next().unwrap_or(member));
        // Simpler members may compare where the others did not. No rule reads floats.
        if result != matrix && !result.has(Kinds::FLOAT) {
            collection = self.assuming(conditions, || self.with_sets_settled(collection));
        }
        Ok(self.scoped(collection, conditions))
    }

    /// Each element once: the real constants first, from the least.
    fn finite_set(&self, elements: &[Expr<'a>]) -> Expr<'a> {
        let mut elements = Exprs::from_slice(elements);
        elements.order();
        elements.dedup();
        let is_on_line =
            |element: &Expr<'a>| element.is_constant() && self.is_real_number(*element);
        let (constants, others): (Exprs, Exprs) = elements.into_iter().partition(is_on_line);
        let places = order(&constants, self).unwrap_or_else(|| (0..constants.len()).collect());
        let mut sorted: Exprs = places.into_iter().map(|place| constants[place]).collect();
        sorted.dedup_by(|a, b| self.holds(Head::Equal, *a, *b));
        sorted.extend(others);
        self.node(Head::Set, &sorted)
    }

    fn is_real_number(&self, member: Expr<'a>) -> bool {
        member.is(Head::Number)
            || !member.has(Kinds::COLLECTION) && self.unary(Head::IsReal, member).is(Head::True)
    }

    fn holds(&self, comparison: Head, a: Expr<'a>, b: Expr<'a>) -> bool {
        self.apply(comparison, &[a, b]).is(Head::True)
    }

    fn union(&self, sets: &[Expr<'a>]) -> Expr<'a> {
        if let Some(union) = line::combined(sets, |count, _| count > 0, self) {
            return union;
        }
        // What is constant and real is joined, and the rest stays beside it.
        let parts = sets.iter().flat_map(|set| set.operands(Head::Union)).copied();
        let singles = parts.flat_map(|part| match part.head() {
            Head::Set => {
                part.args().iter().map(|&element| self.node(Head::Set, &[element])).collect()
            }
            _ => Exprs::from_slice(&[part]),
        });
        let is_on_line = |part: &Expr<'a>| {
            part.is_constant()
                && (part.is(Head::Interval)
                    || part
                        .operand_of(Head::Set)
                        .is_some_and(|own| self.is_real_number(own) && !own.has(Kinds::INFINITE)))
        };
        let (mut parts, others): (Exprs, Exprs) = singles.partition(is_on_line);
        if let Some(joined) = line::combined(&parts, |count, _| count > 0, self) {
            parts = Exprs::from_slice(joined.operands(Head::Union));
        }
        let (finite, mut rest): (Exprs, Exprs) =
            parts.into_iter().chain(sorted(others)).partition(|part| part.is(Head::Set));
        let mut elements: Exprs = finite.iter().flat_map(|set| set.args()).copied().collect();
        if elements.len().saturating_mul(rest.len()) <= MOST_COMPARED {
            elements.retain(|element| {
                !rest.iter().any(|&part| self.decided_membership(*element, part) == Some(true))
            });
        }
        rest.extend((rest.is_empty() || !elements.is_empty()).then(|| self.finite_set(&elements)));
        self.sorted(Head::Union, &rest)
    }

    fn intersection(&self, sets: &[Expr<'a>]) -> Expr<'a> {
        let sets =
            sorted(sets.iter().flat_map(|set| set.operands(Head::Intersection)).copied().collect());
        let whole = self.sorted(Head::Intersection, &sets);
        let filtered = || sets.iter().find_map(|&set| self.filtered(set, whole, true));
        line::combined(&sets, |count, _| count == sets.len(), self)
            .or_else(filtered)
            .unwrap_or(whole)
    }

    fn without(&self, set: Expr<'a>, others: Expr<'a>) -> Expr<'a> {
        let empty = self.node(Head::Set, &[]);
        if set == others || others == empty {
            return if set == others { empty } else { set };
        }
        (line::combined(&[set, others], |count, is_in_first| is_in_first && count == 1, self))
            .or_else(|| self.filtered(set, others, false))
            .unwrap_or_else(|| self.node(Head::Without, &[set, others]))
    }

    /// The elements of a finite set that are, or are not, in another, if that is known of each.
    fn filtered(&self, set: Expr<'a>, other: Expr<'a>, are_members: bool) -> Option<Expr<'a>> {
        let mut kept = Exprs::new();
        for &element in set.is(Head::Set).then(|| set.args())? {
            kept.extend(
                (self.decided_membership(element, other)? == are_members).then_some(element),
            );
        }
        Some(self.node(Head::Set, &kept))
    }
}

fn sorted(mut sets: Exprs<'_>) -> Exprs<'_> {
    sets.order();
    sets.dedup();
    sets
}
