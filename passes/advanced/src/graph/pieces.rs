//! What is left for the beam: the pieces that are small, or that condensing does not understand.

use simplify_expr::{Expr, Head};

use super::Graph;
use crate::search::Search;
use crate::tuning::TUNING;

impl<'a> Graph<'_, 'a> {
    pub(super) fn finished(&self, expr: Expr<'a>) -> Expr<'a> {
        if expr.args().is_empty() {
            return expr;
        }
        let finished = self.finished.get_or(expr, || self.by_pieces(expr));
        self.finished.insert(finished, finished);
        finished
    }

    fn by_pieces(&self, expr: Expr<'a>) -> Expr<'a> {
        // Users' rules act within the beam.
        let is_wide = self.looks.is_wide(expr) && !self.cx.has_user_rules();
        if (is_wide || expr.args().len() > TUNING.most_unclustered)
            && let Some(sum) = self.map_clusters(expr, |cluster| self.finished(cluster))
        {
            let may_merge = !is_wide && sum.terms().len() <= TUNING.most_searched_terms;
            return if may_merge { self.searched(sum) } else { sum };
        }
        if is_wide && !self.shares.is_thorough() {
            self.shares.leave_for_more_effort();
            return expr;
        }
        if self.suits_the_beam(expr) || self.shares.are_spent() {
            return self.searched(expr);
        }
        let operands = self.shares.divide(expr.args(), |arg| self.finished(arg));
        self.searched(self.cx.with_parts(expr, &operands))
    }

    fn suits_the_beam(&self, expr: Expr<'a>) -> bool {
        let is_crowded = expr.size() > TUNING.most_crowded
            && self.looks.has_many_unknowns(expr)
            && !self.shares.is_thorough()
            && !self.cx.has_user_rules();
        expr.is(Head::Where) || expr.size() <= TUNING.most_searched && !is_crowded
    }

    /// The best form by the beam; or by its normal forms alone, which still relate the kernels.
    fn searched(&self, piece: Expr<'a>) -> Expr<'a> {
        let nodes = piece.size() as usize;
        let search = || Search::new(piece, self.cx);
        if self.suits_the_beam(piece) {
            let best = self.shares.last_job(nodes, || search().best(piece));
            // The beam soon gives up on a ring. One that would give a number is worth more steps.
            let is_worth = self.cx.budget().has_fallen_short()
                && !best.is_constant()
                && self.fingerprints.of(best).is_constant();
            let number = is_worth.then(|| self.shares.job(1, || self.constant_value(best)));
            return self.cheaper(best, number.flatten());
        }
        if piece.size() > TUNING.most_searched {
            return piece;
        }
        self.shares.leave_for_more_effort();
        self.shares.last_job(nodes, || search().normalised(piece))
    }
}
