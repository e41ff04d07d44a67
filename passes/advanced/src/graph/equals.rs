//! One spelling for each value among the operands of functions, and among very large nodes, whose
//! costs tell nothing. Fingerprints find the candidates, and algebra proves them equal.

use rustc_hash::FxHashMap;
use simplify_condense::Fingerprint;
use simplify_expr::{Expr, Exprs, Head, Kinds, Memo};
use simplify_number::Sorting;

use super::{Graph, is_huge};
use crate::tuning::TUNING;

/// Whether its operands have values wherever it has one, so that they may stand in for others.
fn is_open(node: Expr<'_>) -> bool {
    !node.head().kinds().intersects(Kinds::BINDER | Kinds::WHERE | Kinds::LIST)
        && !matches!(node.head(), Head::Defined | Head::HasValue | Head::Held)
        && !node.has(Kinds::INFINITE | Kinds::NO_VALUE)
}

impl<'a> Graph<'_, 'a> {
    pub(super) fn with_equals_merged(&self, roots: &[Expr<'a>]) -> Exprs<'a> {
        let may_have_equals =
            |root: &Expr<'a>| root.size() > TUNING.most_without_equals && root.has(Kinds::SUM);
        let twins = if roots.iter().any(may_have_equals) { self.twins(roots) } else { Vec::new() };
        if twins.is_empty() {
            return Exprs::from_slice(roots);
        }
        let (twins, done) = (twins.into_iter().collect(), Memo::default());
        self.shares.divide(roots, |root| self.merged(root, &twins, &done))
    }

    /// Each node that seems to have the value of a smaller one, with the smallest such.
    fn twins(&self, roots: &[Expr<'a>]) -> Vec<(Expr<'a>, Expr<'a>)> {
        let mut nodes = Vec::new();
        self.cx.node(Head::Row, roots).walk(|node| {
            let enters = is_open(node) || node.is(Head::Row);
            if enters && !node.is_arithmetic() && !node.is(Head::Row) {
                nodes.extend(node.args().iter().filter(|arg| !arg.is_constant()));
            }
            nodes.extend(self.radicand(node).filter(|_| enters));
            if is_huge(node) && node.is_arithmetic() {
                nodes.push(node);
            }
            enters
        });
        nodes.retain(|node| !node.has(Kinds::INFINITE | Kinds::NO_VALUE | Kinds::LIST));
        if !nodes.iter().any(|node| node.has(Kinds::SUM)) {
            return Vec::new();
        }
        let mut nodes: Vec<(Fingerprint, _)> =
            nodes.into_iter().map(|node| (self.fingerprints.of(node), node)).collect();
        // Of those whose size has saturated, the walk has met each parent before one of its uses.
        nodes.reverse();
        nodes.order_by_key(|&(fingerprint, node)| (fingerprint, node.size()));
        let classes = nodes.chunk_by(|a, b| a.0 == b.0);
        let twins = classes.flat_map(|class| class.iter().map(|other| (other.1, class[0].1)));
        twins.filter(|(node, twin)| node != twin).collect()
    }

    /// What is under the root in `asinh(u) = ln(u + sqrt(u^2 + 1))`, and likewise for `acosh`.
    /// Reduction knows those logarithms in this spelling.
    fn radicand(&self, node: Expr<'a>) -> Option<Expr<'a>> {
        let offset = match node.head() {
            Head::Asinh => 1,
            Head::Acosh => -1,
            _ => return None,
        };
        Some(self.cx.add(self.cx.powi(node.arg(0), 2), self.cx.int(offset)))
    }

    fn merged(
        &self,
        node: Expr<'a>,
        twins: &FxHashMap<Expr<'a>, Expr<'a>>,
        done: &Memo<Expr<'a>>,
    ) -> Expr<'a> {
        if node.args().is_empty() || !is_open(node) {
            return node;
        }
        done.get_or(node, || {
            let own = self.cx.map_parts(node, |arg| self.merged(arg, twins, done));
            // The twin may have this node in it.
            done.insert(node, own);
            match twins.get(&node).map(|&twin| self.merged(twin, twins, done)) {
                Some(twin)
                    if twin != own
                        && twin.size() <= own.size()
                        && self.are_equal(own, twin)
                        && self.cx.allows("same-value", own, twin) =>
                {
                    twin
                }
                _ => own,
            }
        })
    }

    fn are_equal(&self, a: Expr<'a>, b: Expr<'a>) -> bool {
        self.shares.job(a.args().len(), || {
            self.condenser.are_equal(a, b) == Ok(true)
                || self.constant_value(self.cx.sub(a, b)).is_some_and(Expr::is_zero)
        })
    }
}
