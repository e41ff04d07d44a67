//! Large arithmetic: the cheaper of its normal form, written short, and of its operands' best forms.
//!
//! Normal forms are found from the leaves up and remembered, but written from the root down, and
//! only as far down as the structure of the input may still win.

use simplify_expr::{Expr, Head, Kinds};

use super::{Graph, is_huge};
use crate::search::is_better;
use crate::survey::{has_brackets, is_sin_or_cos};
use crate::tuning::TUNING;

/// Whether it has a fraction within a divisor.
fn is_compound(expr: Expr<'_>) -> bool {
    let is_divisor = |factor: &&Expr<'_>| factor.integer_exponent().is_some_and(|n| n < 0);
    expr.factors_of_terms().filter(is_divisor).any(|divisor| divisor.base().has(Kinds::DIVISION))
}

impl<'a> Graph<'_, 'a> {
    pub(super) fn condensed(&self, expr: Expr<'a>) -> Expr<'a> {
        if expr.size() < TUNING.least_condensed
            || expr.is(Head::Where)
            || self.cx.is_needed_whole(expr)
        {
            return expr;
        }
        self.condensed.get_or(expr, || {
            if self.shares.are_spent() {
                return expr;
            }
            if !expr.is_arithmetic() || expr.has(Kinds::INFINITE | Kinds::NO_VALUE | Kinds::LIST) {
                return self.cx.map_parts(expr, |arg| self.condensed(arg));
            }
            if is_huge(expr) {
                return self.huge(expr);
            }
            let is_long = expr.args().len() > TUNING.most_unclustered;
            let by_clusters = is_long.then(|| self.map_clusters(expr, |part| self.condensed(part)));
            by_clusters.flatten().unwrap_or_else(|| self.arithmetic(self.prepared(expr)))
        })
    }

    /// Arithmetic whose tree is too large to go by, as in a long chain of definitions. If its operands
    /// do not shrink, only its own terms may merge, and it is an atom to the nodes above.
    fn huge(&self, expr: Expr<'a>) -> Expr<'a> {
        self.condensed.climb(expr, |part| is_huge(part).then(|| self.condensed(part)));
        let by_parts = self.cx.map_parts(expr, |arg| self.condensed(arg));
        if !is_huge(by_parts) {
            return self.condensed(by_parts);
        }
        if !by_parts.is(Head::Sum) {
            return by_parts;
        }
        let merged = self.shares.job(by_parts.args().len(), || self.condenser.merged(by_parts));
        // A sum that takes in the one before it at each level would grow with the square of the depth.
        let is_short =
            |new: &Expr<'a>| new.terms().len() < by_parts.args().len() + TUNING.most_unclustered;
        let merged = merged.ok().flatten().filter(is_short);
        let merged = merged.filter(|&new| self.cx.allows("condense", by_parts, new));
        let best = merged.unwrap_or(by_parts);
        self.condenser.seal(best);
        best
    }

    /// The same arithmetic, with the operands of its kernels condensed. If it takes a ring, then
    /// also its parts that take none, as a ring does not join angles.
    fn prepared(&self, expr: Expr<'a>) -> Expr<'a> {
        if !expr.is_arithmetic() {
            return self.condensed(expr);
        }
        if !expr.has(Kinds::FUNCTION | Kinds::ROOT | Kinds::CALL) {
            return expr;
        }
        self.prepared.get_or(expr, || {
            let prepared = self.cx.map_parts(expr, |arg| match arg.has(Kinds::ANGLE) {
                true if self.needs_ring(expr) && !self.needs_ring(arg) => self.condensed(arg),
                _ => self.prepared(arg),
            });
            self.prepared.insert(prepared, prepared);
            prepared
        })
    }

    /// Whether its arithmetic divides by a sum or a sine, or has kernels that are powers.
    fn needs_ring(&self, expr: Expr<'a>) -> bool {
        let divides = expr.integer_exponent().is_some_and(|n| n < 0)
            && (expr.base().is(Head::Sum) || is_sin_or_cos(expr.base()));
        match expr.is_arithmetic() {
            false => matches!(expr.head(), Head::Pow | Head::Exp | Head::Abs | Head::I),
            true if divides => true,
            true => {
                self.needs_ring.get_or(expr, || expr.args().iter().any(|&u| self.needs_ring(u)))
            }
        }
    }

    fn arithmetic(&self, expr: Expr<'a>) -> Expr<'a> {
        if !expr.is_arithmetic() {
            return expr;
        }
        let is_whole = || self.needs_ring(expr) || self.condenser.opens_wholly(expr) == Ok(true);
        let job = |work: &dyn Fn() -> _| self.shares.job(expr.args().len(), work);
        let normal = job(&|| is_whole().then(|| self.normal_form(expr)).flatten());
        let best = self.cheaper(expr, normal);
        if best != expr && self.cx.cost(best) <= self.cx.least_cost(expr) / TUNING.far_shorter {
            return best;
        }
        let by_parts = self.cx.map_parts(expr, |arg| self.condensed(arg));
        let again = match normal {
            None => job(&|| self.normal_form(by_parts)),
            // Fractions that are better left apart may still have like terms and common factors.
            Some(_) if self.needs_ring(by_parts) && by_parts.is(Head::Sum) => {
                job(&|| self.condenser.condensed(by_parts).ok().flatten())
            }
            Some(_) => None,
        };
        self.condenser.close(by_parts);
        let by_parts = self.cheaper(by_parts, again);
        let has_brackets = by_parts.is(Head::Sum) && has_brackets(by_parts);
        let collected = has_brackets.then(|| job(&|| self.condenser.collected(by_parts).ok()));
        let by_parts = self.cheaper(by_parts, collected.flatten());
        let handicap =
            if is_compound(by_parts) && !is_compound(best) { TUNING.compound } else { 0 };
        let saving = self.cx.cost(best).saturating_sub(self.cx.cost(by_parts));
        if best != expr && saving < TUNING.least_saving + handicap {
            return best;
        }
        if self.needs_ring(by_parts)
            && normal.is_none_or(|whole| is_better(by_parts, whole, self.cx))
        {
            self.left_apart.insert(by_parts, ());
        }
        by_parts
    }

    /// `normal`, if it is better than `expr`.
    pub(super) fn cheaper(&self, expr: Expr<'a>, normal: Option<Expr<'a>>) -> Expr<'a> {
        let cx = self.cx;
        let is_taken = |&normal: &Expr<'a>| {
            let is_far_cheaper = cx.cost(normal) < cx.least_cost(expr) / 2;
            !normal.is_no_value()
                && (is_far_cheaper || is_better(normal, expr, cx))
                && cx.allows("condense", expr, normal)
        };
        normal.filter(is_taken).unwrap_or(expr)
    }

    /// The value written anew. `None` if that takes too long, or is far too long itself.
    fn normal_form(&self, expr: Expr<'a>) -> Option<Expr<'a>> {
        let written = match self.needs_ring(expr) {
            true => self.in_lowest_terms(expr),
            false => self.condenser.condensed(expr).ok().flatten(),
        };
        let hides_a_number = written.is_none_or(|written| !written.is_constant())
            && self.fingerprints.of(written.unwrap_or(expr)).is_constant();
        hides_a_number.then(|| self.constant_value(written.unwrap_or(expr))).flatten().or(written)
    }
}
