//! Patterns over internal expressions, matched up to the order of terms and factors.

use std::ops::ControlFlow;

use simplify_number::{Rational, Sorting};
use smallvec::SmallVec;

use crate::{Arena, Expr, Exprs, Head, Kinds, with_stack};

/// The most wildcards that one pattern may have.
pub const MOST_WILDCARDS: usize = 8;

/// What each wildcard stands for, by its number.
pub type Bindings<'a> = [Option<Expr<'a>>; MOST_WILDCARDS];

/// A tree with wildcards. It belongs to no arena, so it is built once and serves every request.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pattern {
    /// Any expression; the same one wherever the number recurs.
    Any(usize),
    /// In a sum or product, all the operands that the other patterns leave, which may be none.
    Rest(usize),
    /// This number.
    Number(Rational),
    /// This operation, on operands that match.
    Node(Head, Vec<Pattern>),
    /// The unknown or added function of this name, on operands that match.
    Call(String, Vec<Pattern>),
}

/// What to do with each match: look for the next one, or stop.
pub type Then<'t, 'a> = &'t mut dyn FnMut(&Bindings<'a>) -> ControlFlow<()>;

impl Pattern {
    /// The kinds that every matching expression has.
    pub fn kinds(&self) -> Kinds {
        let Pattern::Node(head, parts) = self else { return Kinds::empty() };
        let own = if self.matches_lone_operand() { Kinds::empty() } else { head.kinds() };
        // Whether an operation is partial depends on its operands.
        parts.iter().fold(own - Kinds::PARTIAL, |kinds, part| kinds | part.kinds())
    }

    /// Whether this is a sum or product of one pattern and a rest, which may be empty.
    fn matches_lone_operand(&self) -> bool {
        matches!(self, Pattern::Node(_, parts)
            if parts.len() == 2 && parts.iter().any(|part| matches!(part, Pattern::Rest(_))))
    }

    /// The wildcard of `-a_`, which matches whatever is written with a leading minus.
    fn negated_wildcard(&self) -> Option<usize> {
        let Pattern::Node(Head::Product, parts) = self else { return None };
        match parts[..] {
            [Pattern::Number(ref sign), Pattern::Any(slot)] if *sign == Rational::MINUS_ONE => {
                Some(slot)
            }
            _ => None,
        }
    }

    /// The ranks of the heads that a matching expression can have.
    pub fn ranks(&self) -> Vec<u8> {
        let of = |heads: &[Head]| heads.iter().map(|head| head.rank()).collect();
        let mut ranks: Vec<_> = match self {
            Pattern::Any(_) => (0..=Head::LAST_RANK).collect(),
            Pattern::Rest(_) => Vec::new(),
            Pattern::Number(_) => of(&[Head::Number]),
            Pattern::Call(..) => vec![Head::Call.rank(), Head::LIBRARY_RANK],
            _ if self.negated_wildcard().is_some() => of(&[Head::Number, Head::Sum, Head::Product]),
            Pattern::Node(head, parts) if self.matches_lone_operand() => {
                parts.iter().flat_map(Pattern::ranks).chain([head.rank()]).collect()
            }
            Pattern::Node(head, _) => of(&[*head]),
        };
        ranks.order();
        ranks.dedup();
        ranks
    }

    /// Calls `then` with each way in which `expr` matches and agrees with `bound`, until it breaks.
    ///
    /// `proceed` is asked before each attempt on an operand of a sum or product, so that the caller
    /// can bound the backtracking.
    pub fn for_each_match<'a>(
        &self,
        expr: Expr<'a>,
        bound: &Bindings<'a>,
        arena: &Arena<'a>,
        proceed: &dyn Fn() -> bool,
        mut then: impl FnMut(&Bindings<'a>) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        Matcher { arena, proceed }.one(self, expr, bound, &mut then)
    }

    /// The expression with each wildcard replaced, built from the leaves up by `operation` and
    /// `call`. `None` if a wildcard is not bound.
    pub fn instantiate<'a>(
        &self,
        bindings: &Bindings<'a>,
        arena: &Arena<'a>,
        operation: &impl Fn(Head, &[Expr<'a>]) -> Expr<'a>,
        call: &impl Fn(&str, &[Expr<'a>]) -> Expr<'a>,
    ) -> Option<Expr<'a>> {
        let all = |parts: &[Pattern]| -> Option<Exprs<'a>> {
            let build = |part: &Pattern| part.instantiate(bindings, arena, operation, call);
            with_stack(|| parts.iter().map(build).collect())
        };
        match self {
            Pattern::Any(slot) | Pattern::Rest(slot) => bindings[*slot],
            Pattern::Number(value) => Some(arena.number(value.clone())),
            Pattern::Call(name, parts) => Some(call(name, &all(parts)?)),
            Pattern::Node(head, parts) => Some(operation(*head, &all(parts)?)),
        }
    }
}

struct Matcher<'m, 'a> {
    arena: &'m Arena<'a>,
    proceed: &'m dyn Fn() -> bool,
}

/// A sum or product being matched: its operands, and the places of those already taken.
struct Pool<'p, 'a> {
    head: Head,
    operands: &'p [Expr<'a>],
    rest: Option<usize>,
    taken: SmallVec<[usize; 4]>,
}

impl<'a> Matcher<'_, 'a> {
    fn one(
        &self,
        pattern: &Pattern,
        expr: Expr<'a>,
        bound: &Bindings<'a>,
        then: Then<'_, 'a>,
    ) -> ControlFlow<()> {
        match pattern {
            Pattern::Any(slot) | Pattern::Rest(slot) => bind(*slot, expr, bound, then),
            Pattern::Number(value) if expr.number() == Some(value) => then(bound),
            _ if let Some(slot) = pattern.negated_wildcard()
                && expr.leads_with_minus() =>
            {
                bind(slot, self.arena.scale_terms(expr.terms(), &Rational::MINUS_ONE), bound, then)
            }
            Pattern::Node(head @ (Head::Sum | Head::Product), parts) => {
                let rest = parts.iter().find_map(|part| match part {
                    Pattern::Rest(slot) => Some(*slot),
                    _ => None,
                });
                let operands = expr.operands(*head);
                let fits = match rest {
                    Some(_) => operands.len() + 1 >= parts.len(),
                    None => operands.len() == parts.len(),
                };
                let pool = Pool { head: *head, operands, rest, taken: SmallVec::new() };
                if fits { self.any_order(parts, &pool, bound, then) } else { NO_MATCH }
            }
            Pattern::Call(name, parts)
                if called_name(expr) == Some(name) && parts.len() == expr.args().len() =>
            {
                self.in_order(parts, expr.args(), bound, then)
            }
            Pattern::Node(head, parts) if expr.is(*head) && parts.len() == expr.args().len() => {
                let pool =
                    Pool { head: *head, operands: expr.args(), rest: None, taken: SmallVec::new() };
                match head.definition().is_symmetric {
                    true => self.any_order(parts, &pool, bound, then),
                    false => self.in_order(parts, expr.args(), bound, then),
                }
            }
            _ => NO_MATCH,
        }
    }

    fn in_order(
        &self,
        parts: &[Pattern],
        args: &[Expr<'a>],
        bound: &Bindings<'a>,
        then: Then<'_, 'a>,
    ) -> ControlFlow<()> {
        let Some((first, others)) = parts.split_first() else { return then(bound) };
        self.one(first, args[0], bound, &mut |bound| self.in_order(others, &args[1..], bound, then))
    }

    fn any_order(
        &self,
        parts: &[Pattern],
        pool: &Pool<'_, 'a>,
        bound: &Bindings<'a>,
        then: Then<'_, 'a>,
    ) -> ControlFlow<()> {
        let mut free = (0..pool.operands.len()).filter(|place| !pool.taken.contains(place));
        match (parts, pool.rest) {
            ([], None) => then(bound),
            ([], Some(slot)) => {
                let left: Exprs = free.map(|place| pool.operands[place]).collect();
                bind(slot, self.arena.sorted(pool.head, &left), bound, then)
            }
            ([Pattern::Rest(_), others @ ..], _) => self.any_order(others, pool, bound, then),
            ([first, others @ ..], _) => free.try_for_each(|place| {
                if !(self.proceed)() {
                    return ControlFlow::Break(());
                }
                self.one(first, pool.operands[place], bound, &mut |bound| {
                    let mut taken = pool.taken.clone();
                    taken.push(place);
                    self.any_order(others, &Pool { taken, ..*pool }, bound, then)
                })
            }),
        }
    }
}

fn called_name(expr: Expr<'_>) -> Option<&str> {
    if let Head::Library(function) = expr.head() { Some(function.name) } else { expr.name() }
}

/// Nothing matches here, so the search goes on.
pub const NO_MATCH: ControlFlow<()> = ControlFlow::Continue(());

fn bind<'a>(
    slot: usize,
    expr: Expr<'a>,
    bound: &Bindings<'a>,
    then: Then<'_, 'a>,
) -> ControlFlow<()> {
    if bound[slot].is_some_and(|old| old != expr) {
        return NO_MATCH;
    }
    let mut extended = *bound;
    extended[slot] = Some(expr);
    then(&extended)
}
