//! Formulas: `and` and `or` of atoms. An atom compares a reduced expression with 0, or is any other
//! reduced condition, or the `not` of one.
//!
//! Beside each atom stand the conditions for it to have a value. So where it has none, some other
//! atom decides the formula.

use simplify_expr::{Expr, Exprs, Head, Kinds, Signs, with_stack};
use simplify_pass::Context;

use super::{Precision, Prover};
use crate::typed::symbols_of;

/// The `and` or the `or` of formulas.
pub(crate) fn joined<'a>(
    joint: Head,
    parts: impl IntoIterator<Item = Expr<'a>>,
    cx: &Context<'a>,
) -> Expr<'a> {
    let (neutral, deciding) = (cx.truth(joint == Head::And), cx.truth(joint != Head::And));
    let mut kept = Exprs::new();
    for part in parts {
        if part == deciding {
            return deciding;
        }
        kept.extend(part.operands(joint).iter().copied().filter(|&own| own != neutral));
    }
    kept.dedup();
    if kept.is_empty() { neutral } else { cx.sorted(joint, &kept) }
}

pub(crate) fn all<'a>(parts: impl IntoIterator<Item = Expr<'a>>, cx: &Context<'a>) -> Expr<'a> {
    joined(Head::And, parts, cx)
}

pub(crate) fn any<'a>(parts: impl IntoIterator<Item = Expr<'a>>, cx: &Context<'a>) -> Expr<'a> {
    joined(Head::Or, parts, cx)
}

/// Holds where the first does and the second does not.
pub(crate) fn without<'a>(first: Expr<'a>, second: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    if first == second { cx.truth(false) } else { all([first, negated(second, cx)], cx) }
}

/// Holds where just one of the two does.
pub(crate) fn either<'a>(a: Expr<'a>, b: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    any([without(a, b, cx), without(b, a, cx)], cx)
}

pub(crate) fn negated<'a>(formula: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let parts = || formula.args().iter().map(|&part| with_stack(|| negated(part, cx)));
    match formula.head() {
        _ if cx.fuel().burn(WORK_OF_A_PART).is_err() => formula,
        Head::And => any(parts(), cx),
        Head::Or => all(parts(), cx),
        Head::True | Head::False => cx.truth(formula.is(Head::False)),
        Head::Not => formula.arg(0),
        head if head.is_comparison() => {
            cx.node(Head::comparison_for(!head.accepted_signs()).unwrap_or(head), formula.args())
        }
        _ => cx.node(Head::Not, &[formula]),
    }
}

/// The formula with the image of each atom in its place.
pub(crate) fn map_atoms<'a>(
    formula: Expr<'a>,
    cx: &Context<'a>,
    image: &impl Fn(Expr<'a>) -> Expr<'a>,
) -> Expr<'a> {
    match formula.head() {
        _ if cx.fuel().burn(WORK_OF_A_PART).is_err() => formula,
        Head::True | Head::False => formula,
        joint @ (Head::And | Head::Or) => {
            let parts =
                formula.args().iter().map(|&part| with_stack(|| map_atoms(part, cx, image)));
            joined(joint, parts, cx)
        }
        _ => image(formula),
    }
}

/// Its distinct atoms.
pub(super) fn atoms(formula: Expr<'_>) -> Exprs<'_> {
    let mut atoms = Exprs::new();
    formula.walk(|node| {
        let is_joint = matches!(node.head(), Head::And | Head::Or | Head::True | Head::False);
        atoms.extend((!is_joint).then_some(node));
        is_joint
    });
    atoms
}

/// Its truth, as far as that of the atoms decides it.
pub(super) fn truth<'a>(
    formula: Expr<'a>,
    cx: &Context<'a>,
    of_atom: &impl Fn(Expr<'a>) -> Option<bool>,
) -> Option<bool> {
    cx.fuel().burn(WORK_OF_A_PART).ok()?;
    match formula.head() {
        Head::True | Head::False => Some(formula.is(Head::True)),
        joint @ (Head::And | Head::Or) => {
            let (deciding, mut is_known) = (joint == Head::Or, true);
            for &part in formula.args() {
                match with_stack(|| truth(part, cx, of_atom)) {
                    Some(holds) if holds == deciding => return Some(deciding),
                    other => is_known &= other.is_some(),
                }
            }
            is_known.then_some(!deciding)
        }
        _ => of_atom(formula),
    }
}

const WORK_OF_A_PART: u64 = 20;

/// Whether a comparison with 0 holds of a value in these classes. An order needs a real one.
pub(super) fn accepts(comparison: Head, classes: Signs) -> Option<bool> {
    let accepted = comparison.accepted_signs();
    match comparison {
        _ if classes.is_empty() => None,
        _ if accepted.contains(classes) => Some(true),
        Head::Equal | Head::NotEqual => (!accepted.intersects(classes)).then_some(false),
        _ => (!(accepted | Signs::NONREAL).intersects(classes)).then_some(false),
    }
}

impl<'a> Prover<'_, 'a> {
    /// The comparison of `u` with 0, or its truth if `u` is a constant that decides it.
    pub fn atom(&self, comparison: Head, u: Expr<'a>) -> Expr<'a> {
        let cx = self.cx;
        let is_decidable = u.is_constant() && !u.has(Kinds::NO_VALUE);
        let holds = is_decidable.then(|| accepts(comparison, self.classes(u))).flatten();
        holds.map_or_else(|| cx.node(comparison, &[u, cx.int(0)]), |holds| cx.truth(holds))
    }

    /// Holds where all of these reduced conditions do.
    pub fn formula_of(&self, conditions: &[Expr<'a>]) -> Expr<'a> {
        all(conditions.iter().map(|&condition| with_stack(|| self.condition(condition))), self.cx)
    }

    fn condition(&self, condition: Expr<'a>) -> Expr<'a> {
        let cx = self.cx;
        let part = |part: &Expr<'a>| self.formula_of(&[*part]);
        match (condition.head(), condition.args()) {
            _ if cx.fuel().burn(WORK_OF_A_PART).is_err() => condition,
            (joint @ (Head::And | Head::Or), parts) => joined(joint, parts.iter().map(part), cx),
            (Head::Not, [inner]) => negated(part(inner), cx),
            (Head::Where, parts) => self.formula_of(parts),
            (head, &[a, b]) if head.is_comparison() => self.atom(head, cx.sub(a, b)),
            _ if condition.is_no_value() => cx.truth(false),
            _ => condition,
        }
    }

    /// Holds where a reduced scope has a value.
    pub fn domain(&self, scope: Expr<'a>) -> Expr<'a> {
        if scope.is_no_value() { self.cx.truth(false) } else { self.formula_of(scope.scope().1) }
    }

    /// The formula where some variables have these values.
    pub fn restricted(&self, formula: Expr<'a>, values: &[(Expr<'a>, Expr<'a>)]) -> Expr<'a> {
        self.rewritten(formula, |atom| substituted(atom, values, self.cx))
    }

    /// The formula with each atom changed, and reduced again.
    pub(super) fn rewritten(
        &self,
        formula: Expr<'a>,
        change: impl Fn(Expr<'a>) -> Expr<'a>,
    ) -> Expr<'a> {
        let cx = self.cx;
        map_atoms(formula, cx, &|atom| match change(atom) {
            there if there == atom => atom,
            there if atom.head().is_comparison() => {
                let u = cx.reduce(there.arg(0)).scope().0;
                self.atom(atom.head(), if self.vanishes(u) { cx.int(0) } else { u })
            }
            there => match cx.reduce(there) {
                reduced if reduced.is_no_value() => there,
                reduced => self.condition(reduced),
            },
        })
    }

    /// Whether a reduced expression with variables is proven to be zero wherever it has a value.
    pub fn vanishes(&self, u: Expr<'a>) -> bool {
        let cx = self.cx;
        let is_nonzero_somewhere = || {
            let first =
                symbols_of(u, cx).into_iter().zip(2..).map(|(x, n)| (x, cx.ratio(n, n + 5)));
            let there = substituted(u, &first.collect::<Vec<_>>(), cx);
            self.classes_by_intervals(there, Precision::Machine)
                .is_some_and(|signs| signs != Signs::ZERO)
        };
        !u.is_constant() && !is_nonzero_somewhere() && self.is_zero(cx.reduce(cx.with_needs(u)))
    }
}

/// Unreduced.
pub(crate) fn substituted<'a>(
    expr: Expr<'a>,
    values: &[(Expr<'a>, Expr<'a>)],
    cx: &Context<'a>,
) -> Expr<'a> {
    let value_of = |x: Expr<'a>| values.iter().find(|own| own.0 == x).map(|own| own.1);
    cx.fuel().charge((expr.shared_size() * values.len().div_ceil(8)) as u64);
    cx.replace(expr, Kinds::SYMBOL, |node| node.is(Head::Variable).then(|| value_of(node))?)
}
