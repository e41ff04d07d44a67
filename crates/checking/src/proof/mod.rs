//! Decides reduced expressions: whether one is zero, and whether a formula holds anywhere.
//!
//! `Nowhere` is always proven by algebra, and a point is always confirmed, exactly or by intervals.

mod branches;
mod elimination;
pub(crate) mod formula;
mod line;
mod logarithms;
mod sampling;
mod separation;
mod sign_table;
mod terms;
mod zeros;

use simplify_expr::{Expr, Head, Kinds, Signs};
use simplify_number::Rational;
use simplify_pass::Context;

pub(crate) use sampling::Precision;
pub(crate) use terms::grouped;

use elimination::Depth;

use crate::Pipeline;
use crate::typed::symbols_of;

/// An expansion that is only a means to an end has at most so many terms.
pub(crate) const MOST_TERMS: usize = 256;

/// The value of one variable.
#[derive(Clone)]
pub(crate) enum Coordinate<'a> {
    Exact(Expr<'a>),
    /// One that has no closed form. A real one is told from the others by a number near it.
    Root {
        of: Expr<'a>,
        near: Option<Rational>,
    },
}

/// Each variable with its value.
pub(crate) type Point<'a> = Vec<(Expr<'a>, Coordinate<'a>)>;

/// Where a formula holds.
pub(crate) enum Found<'a> {
    At(Point<'a>),
    Nowhere,
    /// Neither is shown.
    Open,
}

#[derive(Clone, Copy)]
pub(crate) struct Prover<'p, 'a> {
    pub cx: &'p Context<'a>,
    pub pipeline: &'p Pipeline<'a>,
}

impl<'a> Prover<'_, 'a> {
    /// Whether there is fuel for work that can be given up.
    fn may_try(&self, work: u64) -> bool {
        self.cx.fuel().offer(work)
    }

    /// The shortest form that the search finds. A halt is left for the fuel's owner to report.
    pub fn searched(&self, scope: Expr<'a>) -> Expr<'a> {
        let Pipeline { manager, search, .. } = self.pipeline;
        manager.run(scope, Some(search), self.cx, &mut ()).unwrap_or(scope)
    }

    /// Whether a reduced scope is proven to be zero wherever it has a value.
    pub fn is_zero(&self, scope: Expr<'a>) -> bool {
        let (cx, value) = (self.cx, scope.scope().0);
        if value.args().is_empty() || value.has(Kinds::INFINITE | Kinds::NO_VALUE) {
            return value.is_zero();
        }
        cx.budget().reopen();
        simplify_algebra::cancelled(value, cx).is_zero() || logarithms::is_zero(value, cx) || {
            let left = self.searched(scope).scope().0;
            left.is_zero() || left.is_constant() && separation::is_zero(left, cx)
        }
    }

    /// The classes that a reduced constant may be in: one, if it is decided.
    pub fn classes(&self, constant: Expr<'a>) -> Signs {
        if let Some(signs) = self.classes_by_intervals(constant, Precision::Machine) {
            return signs;
        }
        let constant = self.cx.expand(constant, MOST_TERMS).unwrap_or(constant);
        match self.classes_by_intervals(constant, Precision::High) {
            Some(signs) if signs == Signs::ZERO || !signs.contains(Signs::ZERO) => signs,
            Some(_) if self.is_zero(constant) => Signs::ZERO,
            _ => self.cx.known(constant).signs,
        }
    }

    /// A point where a formula holds, or a proof that there is none.
    pub fn find(&self, formula: Expr<'a>) -> Found<'a> {
        match formula.head() {
            Head::False => return Found::Nowhere,
            Head::True => return Found::At(Point::new()),
            _ => {}
        }
        if let Some(point) = self.glance(formula) {
            return Found::At(point);
        }
        if self.is_contradictory(formula) {
            return Found::Nowhere;
        }
        let found = match symbols_of(formula, self.cx)[..] {
            [] => Found::Open,
            [x] => match self.on_line(formula, x) {
                Found::Open => self.by_branches(formula, Depth::default()),
                decided => decided,
            },
            ref variables => self
                .on_some_line(formula, variables)
                .map_or_else(|| self.by_cases(formula, Depth::default()), Found::At),
        };
        match found {
            Found::Open => self.sample(formula).map_or(Found::Open, Found::At),
            decided => decided,
        }
    }
}
