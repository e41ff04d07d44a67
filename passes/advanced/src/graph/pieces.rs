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
        self.finished.get_or(expr, || {
            let is_wide = self.looks.is_wide(expr) && !self.cx.has_user_rules();
            let is_long = expr.args().len() > TUNING.most_unclustered;
            if let Some(by_clusters) = (is_long || is_wide)
                .then(|| self.map_clusters(expr, |cluster| self.finished(cluster)))
                .flatten()
            {
                let may_merge = !is_wide
                    && by_clusters.size() <= TUNING.most_searched
                    && by_clusters.terms().len() <= TUNING.most_searched_terms;
                return if may_merge { self.searched(by_clusters) } else { by_clusters };
            }
            if is_wide && !self.shares.is_thorough() {
                self.shares.leave_for_more_effort();
                expr
            } else if expr.size() <= TUNING.most_searched || expr.is(Head::Where) {
                self.searched(expr)
            } else if self.shares.are_spent() {
                expr
            } else {
                let operands = self.shares.divide(expr.args(), |arg| self.finished(arg));
                let by_parts = self.cx.with_parts(expr, &operands);
                if by_parts.size() <= TUNING.most_searched {
                    self.searched(by_parts)
                } else {
                    by_parts
                }
            }
        })
    }

    fn searched(&self, piece: Expr<'a>) -> Expr<'a> {
        let nodes = piece.size().min(TUNING.most_searched) as usize;
        self.shares.last_job(nodes, || Search::new(piece, self.cx).best(piece))
    }
}
