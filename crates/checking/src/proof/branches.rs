//! Opens `piecewise`, `abs`, `sign`, `min` and `max` in a formula into their cases.

use simplify_expr::{Expr, Exprs, Head, Kinds, require};

use super::Prover;
use super::formula::{all, negated};

impl<'a> Prover<'_, 'a> {
    /// Formulas that have one such node fewer, and hold just where this one does.
    pub(super) fn branches(&self, formula: Expr<'a>) -> Option<Exprs<'a>> {
        let cx = self.cx;
        let mut found = None;
        // What is inside a binder may hold its variable.
        formula.walk(|node| {
            found = found.take().or_else(|| Some((node, self.cases(node)?)));
            found.is_none() && node.bound_variable().is_none()
        });
        let (node, cases) = found?;
        let case = |&(test, value): &(Expr<'a>, Expr<'a>)| {
            let put = |atom| cx.replace(atom, node.kinds(), |own| (own == node).then_some(value));
            all([test, self.rewritten(formula, put)], cx)
        };
        Some(cases.iter().map(case).collect())
    }

    /// Tests of which one holds at each point, and the value of the node there.
    fn cases(&self, node: Expr<'a>) -> Option<Vec<(Expr<'a>, Expr<'a>)>> {
        let cx = self.cx;
        let is_total = |part: &Expr<'a>| cx.is_total(*part) && !part.has(Kinds::WHERE);
        let by_test = |test, [then, otherwise]: [Expr<'a>; 2]| {
            Some(vec![(test, then), (negated(test, cx), otherwise)])
        };
        let has_real_operands =
            || node.args().iter().all(|u| is_total(u) && cx.known(*u).is_real());
        match (node.head(), node.args()) {
            (Head::Piecewise, &[value, test, ref others @ ..]) => {
                require(is_total(&test))?;
                let otherwise = match *others {
                    [] => cx.constant(Head::Undef),
                    [last] => last,
                    _ => cx.node(Head::Piecewise, others),
                };
                by_test(self.formula_of(&[test]), [value, otherwise])
            }
            (Head::Abs, &[u]) if has_real_operands() => {
                by_test(self.atom(Head::GreaterEq, u), [u, cx.neg(u)])
            }
            (Head::Sign, &[u]) if has_real_operands() => {
                let signs = [(Head::Less, -1), (Head::Equal, 0), (Head::Greater, 1)];
                Some(signs.map(|(head, sign)| (self.atom(head, u), cx.int(sign))).into())
            }
            (head @ (Head::Min | Head::Max), &[first, ref others @ ..]) if has_real_operands() => {
                let rest = cx.sorted(head, others);
                let order = if head == Head::Min { Head::LessEq } else { Head::GreaterEq };
                by_test(self.atom(order, cx.sub(first, rest)), [first, rest])
            }
            _ => None,
        }
    }
}
