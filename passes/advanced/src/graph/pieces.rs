//! What is left for the beam: the pieces that are small, or that condensing does not understand.

use simplify_expr::{Expr, Head};

use super::{Graph, is_huge};
use crate::moves::is_formula;
use crate::search::Search;
use crate::tuning::TUNING;

/// How much of the search a piece gets.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reach {
    Beam,
    /// Its operands are searched, and the normal forms of the whole still relate its kernels.
    NormalForms,
    /// Only its operands are searched.
    Operands,
}

impl<'a> Graph<'_, 'a> {
    pub(super) fn finished(&self, expr: Expr<'a>) -> Expr<'a> {
        if expr.args().is_empty() || self.cx.is_needed_whole(expr) {
            return expr;
        }
        let finished = self.finished.get_or(expr, || self.by_pieces(expr));
        self.finished.insert(finished, finished);
        finished
    }

    fn by_pieces(&self, expr: Expr<'a>) -> Expr<'a> {
        // Users' rules act within the beam.
        let is_unsettled =
            self.left_apart.get(expr).is_some() && expr.size() <= TUNING.most_crowded;
        let is_wide = self.looks.is_wide(expr) && !is_unsettled && !self.cx.has_user_rules();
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
        if self.reach(expr) == Reach::Beam || self.shares.are_spent() {
            return self.searched(expr);
        }
        // Dividing at each level of a deep graph would leave nothing for its leaves.
        if is_huge(expr) && expr.args().len() <= TUNING.most_unclustered {
            return self.searched(self.cx.map_parts(expr, |arg| self.finished(arg)));
        }
        let operands = self.shares.divide(expr.args(), |arg| self.finished(arg));
        self.searched(self.cx.with_parts(expr, &operands))
    }

    pub(super) fn reach(&self, piece: Expr<'a>) -> Reach {
        match piece.size() {
            size if size <= TUNING.most_crowded || piece.is(Head::Where) => Reach::Beam,
            size if size > TUNING.most_searched => Reach::Operands,
            _ if is_formula(piece) || self.shares.is_thorough() || self.cx.has_user_rules() => {
                Reach::Beam
            }
            size if size as usize > TUNING.most_repeats * piece.graph_size() => Reach::Operands,
            _ if self.looks.has_many_unknowns(piece) => Reach::NormalForms,
            _ => Reach::Beam,
        }
    }

    fn searched(&self, piece: Expr<'a>) -> Expr<'a> {
        let (nodes, reach) = (piece.size() as usize, self.reach(piece));
        let search = || Search::new(piece, self.cx);
        if reach != Reach::Beam && piece.size() <= TUNING.most_searched {
            self.shares.leave_for_more_effort();
        }
        match reach {
            Reach::Operands => piece,
            Reach::NormalForms => self.shares.last_job(nodes, || search().normalised(piece)),
            Reach::Beam => self.as_number(self.shares.last_job(nodes, || search().best(piece))),
        }
    }

    /// The beam soon gives up on a ring. One that would give a number is worth more steps.
    fn as_number(&self, best: Expr<'a>) -> Expr<'a> {
        let is_worth = self.cx.budget().has_fallen_short()
            && !best.is_constant()
            && self.fingerprints.of(best).is_constant();
        let number = is_worth.then(|| self.shares.job(1, || self.constant_value(best)));
        self.cheaper(best, number.flatten())
    }
}
