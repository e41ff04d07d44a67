//! The search over a shared graph with many roots, in three sweeps that each see a node once.
//!
//! The first merges what is equal in another spelling. The second condenses large arithmetic from
//! its normal forms. The third hands the pieces that are left to the beam.

mod clusters;
mod condensing;
mod equals;
mod fractions;
mod looks;
mod pieces;
mod shares;

use simplify_condense::{Condenser, Fingerprints};
use simplify_expr::{Expr, Exprs, Head, Memo, require};
use simplify_pass::Context;

use crate::search::is_better;
use crate::tuning::TUNING;
use looks::Looks;
use pieces::Reach;
pub(crate) use shares::Shares;

/// Whether condensing suits it better than the beam.
pub(crate) fn is_large(expr: Expr<'_>) -> bool {
    Looks::default().is_large(expr)
}

/// Whether its tree is very large for its depth, and not for the length of a sum.
pub(crate) fn is_huge(expr: Expr<'_>) -> bool {
    expr.size() > TUNING.most_priced && expr.height() > TUNING.most_flat_height
}

/// One expression condensed on its own, unless the budget has run out.
pub(crate) fn condensed<'a>(expr: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    if !cx.budget().spend(0) {
        return expr;
    }
    let shares = Shares::new(expr, cx.settings().steps, cx);
    cx.budget().aside(|| Graph::new(&shares, cx).condensed(expr))
}

/// The search of some roots under one set of facts.
pub(crate) struct Graph<'g, 'a> {
    cx: &'g Context<'a>,
    shares: &'g Shares<'g, 'a>,
    condenser: Condenser<'g, 'a>,
    fingerprints: Fingerprints,
    looks: Looks,
    needs_ring: Memo<bool>,
    prepared: Memo<Expr<'a>>,
    condensed: Memo<Expr<'a>>,
    /// Fractions that are better in parts than over one divisor. The beam may yet join some.
    left_apart: Memo<()>,
    finished: Memo<Expr<'a>>,
}

impl<'g, 'a> Graph<'g, 'a> {
    pub fn new(shares: &'g Shares<'g, 'a>, cx: &'g Context<'a>) -> Self {
        let (fingerprints, looks, needs_ring, prepared, condensed, left_apart, finished) =
            Default::default();
        let condenser = Condenser::new(cx);
        Self {
            cx,
            shares,
            condenser,
            fingerprints,
            looks,
            needs_ring,
            prepared,
            condensed,
            left_apart,
            finished,
        }
    }

    /// The cheapest form found of each root.
    pub fn best(&self, roots: &[Expr<'a>]) -> Exprs<'a> {
        self.shares.divide(&self.with_equals_merged(roots), |root| {
            let settled = self.settled(root);
            // Condensing may hide a relation that it does not know from the beam.
            let is_for_the_beam = settled.size() > TUNING.most_condensed_well
                && !self.looks.is_wide(root)
                && self.reach(root) == Reach::Beam;
            let other = is_for_the_beam.then(|| self.finished(root));
            other.filter(|&other| is_better(other, settled, self.cx)).unwrap_or(settled)
        })
    }

    /// A condensed form has a structure of its own, from which the next round may gain.
    fn settled(&self, mut root: Expr<'a>) -> Expr<'a> {
        for _ in 0..TUNING.most_rounds {
            let is_large = self.looks.is_large(root);
            let next = self.finished(if is_large { self.condensed(root) } else { root });
            if std::mem::replace(&mut root, next) == next || !is_large && !self.looks.is_large(next)
            {
                break;
            }
            if root.args().len() > TUNING.most_terms_again && !self.shares.is_thorough() {
                self.shares.leave_for_more_effort();
                break;
            }
        }
        root
    }

    /// The sum of the images of its clusters, each on its own share. `None` if it is one cluster.
    fn map_clusters(
        &self,
        sum: Expr<'a>,
        image: impl Fn(Expr<'a>) -> Expr<'a>,
    ) -> Option<Expr<'a>> {
        let cx = self.cx;
        require(sum.is(Head::Sum))?;
        let clusters = self.shares.job(sum.args().len(), || clusters::of(sum, cx))?;
        let images = self.shares.divide(&clusters, image);
        let parts = || clusters.iter().zip(&images).map(|(old, new)| [*old, *new]).collect();
        Some(if images == clusters { sum } else { cx.by_parts(sum, cx.sum(images.clone()), parts) })
    }
}
