//! Two reduced scalars as partial functions: their values where both have one, and their domains.

use simplify_expr::{Expr, Exprs, Head, Kinds};

use super::Matcher;
use crate::Verdict;
use crate::finding::Finding;
use crate::proof::formula::{all, map_atoms, without};
use crate::proof::{Found, Point};

impl<'a> Matcher<'_, 'a> {
    pub(crate) fn functions(&self, a: Expr<'a>, b: Expr<'a>) -> Finding<'a> {
        let (prover, cx) = (self.prover, self.cx);
        let domains = [a, b].map(|side| prover.domain(side));
        let shared = all(domains, cx);
        let values = match shared.is(Head::False) {
            true => Finding::equal(),
            false => self.values(a, b, shared),
        };
        if values.verdict == Verdict::Different || shared.is(Head::True) {
            return values;
        }
        let (mut needs, mut gap) = (<[Exprs; 2]>::default(), None);
        for (own, side) in [a, b].into_iter().enumerate() {
            needs[own] = self.further_needs(side, domains[1 - own], &mut gap);
        }
        // Sides that meet in a few points, or in none, are not equal merely for that.
        let is_ample = matches!(prover.find(self.interior(shared)), Found::At(_));
        match gap {
            Some(point) if self.demands.is_strict || !is_ample && self.is_thin(shared) => {
                Finding { needs, point, ..Finding::different("only one has a value") }
            }
            _ if !is_ample => Finding {
                needs,
                ..Finding::unknown("no interval was found on which both have a value")
            },
            _ if self.demands.is_strict && needs.iter().any(|own| !own.is_empty()) => {
                Finding { needs, ..Finding::unknown("the domains may differ") }
            }
            _ => Finding { needs, ..values },
        }
    }

    fn values(&self, a: Expr<'a>, b: Expr<'a>, shared: Expr<'a>) -> Finding<'a> {
        let (prover, cx) = (self.prover, self.cx);
        let ((x, first_needs), (y, second_needs)) = (a.scope(), b.scope());
        if x == y || self.is_close(x, y) {
            return Finding::equal();
        }
        if x.has(Kinds::INFINITE) || y.has(Kinds::INFINITE) {
            let is_plain =
                |u: Expr<'a>| !u.has(Kinds::INFINITE) || u.factors() == [cx.constant(Head::Inf)];
            return match is_plain(x) && is_plain(y) {
                true => Finding::different("one is infinite, and the other is not the same"),
                false => Finding::unknown("one may be infinite"),
            };
        }
        let difference = cx.sub(x, y);
        let scope = || cx.reduce(cx.scoped(difference, &[first_needs, second_needs].concat()));
        let is_off = match self.allowance(x) {
            Some(most) => {
                cx.node(Head::Greater, &[cx.sub(cx.unary(Head::Abs, difference), most), cx.int(0)])
            }
            None => cx.node(Head::NotEqual, &[difference, cx.int(0)]),
        };
        let differs = all([shared, is_off], cx);
        if let Some(point) = prover.glance(differs) {
            return Finding::different_at(point);
        }
        if prover.is_zero(scope()) {
            return Finding::equal();
        }
        match prover.find(differs) {
            Found::At(point) => Finding::different_at(point),
            Found::Nowhere => Finding::equal(),
            Found::Open => {
                Finding::of(Verdict::Unknown { sampled: prover.seems_zero(difference, shared) })
            }
        }
    }

    /// The conditions of a side that may fail within the other's domain. Notes a point where one does.
    fn further_needs(
        &self,
        side: Expr<'a>,
        other: Expr<'a>,
        gap: &mut Option<Point<'a>>,
    ) -> Exprs<'a> {
        let prover = self.prover;
        let mut may_fail = |condition: Expr<'a>| {
            let is_shared = other.operands(Head::And).contains(&condition);
            match if is_shared {
                Found::Nowhere
            } else {
                prover.find(without(other, condition, self.cx))
            } {
                Found::Nowhere => false,
                Found::Open => true,
                Found::At(point) => {
                    gap.get_or_insert(point);
                    true
                }
            }
        };
        if side.is_no_value() {
            may_fail(self.cx.truth(false));
        }
        side.scope()
            .1
            .iter()
            .copied()
            .filter(|&condition| may_fail(prover.formula_of(&[condition])))
            .collect()
    }

    /// A domain without its boundary. What is assumed stays, and so does `integer(n)`.
    fn interior(&self, domain: Expr<'a>) -> Expr<'a> {
        let (cx, assumed) = (self.cx, self.prover.formula_of(self.scalars.assumed));
        map_atoms(domain, cx, &|atom| match atom.head() {
            _ if assumed.any(|own| own == atom) => atom,
            Head::GreaterEq => cx.node(Head::Greater, atom.args()),
            Head::LessEq => cx.node(Head::Less, atom.args()),
            Head::Equal => cx.truth(false),
            _ => atom,
        })
    }

    fn is_thin(&self, domain: Expr<'a>) -> bool {
        matches!(self.prover.find(self.interior(domain)), Found::Nowhere)
    }
}
