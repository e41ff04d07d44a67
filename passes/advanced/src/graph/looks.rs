//! Which expressions are for condensing: the large ones, and the plain ones in many unknowns.

use simplify_expr::{Expr, Head, Kinds, Memo};
use simplify_number::Rational;

use crate::survey::is_sin_or_cos;
use crate::tuning::TUNING;

/// An expression is wide from so many unknowns on. The moves of the beam grow with their pairs.
const WIDE: usize = 4;

/// What an expression is made of.
#[derive(Clone, Copy)]
struct Look {
    /// Whether it is arithmetic on unknowns, on sines and cosines of linear angles, and on at most
    /// one logarithm or the square roots of one sum, which have nothing to be related to.
    is_plain: bool,
    /// The id of that logarithm or sum.
    other: Option<u32>,
    /// The ids of the first few unknowns.
    unknowns: [Option<u32>; WIDE],
}

impl Look {
    fn with(mut self, other: Self) -> Self {
        self.other = self.other.or(other.other);
        self.is_plain &= other.is_plain && other.other.is_none_or(|id| Some(id) == self.other);
        for unknown in other.unknowns.into_iter().flatten() {
            let place = self.unknowns.iter_mut().find(|own| own.is_none_or(|own| own == unknown));
            place.into_iter().for_each(|place| *place = Some(unknown));
        }
        self
    }
}

/// A symbol, or what an unknown function or its derivative gives.
fn is_unknown(expr: Expr<'_>) -> bool {
    matches!(expr.head(), Head::Variable | Head::Call)
        || expr.is(Head::Diff) && expr.has(Kinds::CALL)
}

/// An unknown or a sum of multiples of some, in any unit. Multiples of one have identities of their own.
fn is_linear(angle: Expr<'_>) -> bool {
    angle.terms().iter().all(|term| match *term.factors() {
        [unknown] => is_unknown(unknown) && (angle.is(Head::Sum) || term.coefficient().is_one()),
        [a, b] => a.is(Head::Pi) && is_unknown(b) || b.is(Head::Pi) && is_unknown(a),
        _ => false,
    })
}

#[derive(Default)]
pub(super) struct Looks(Memo<Look>);

impl Looks {
    fn look(&self, expr: Expr<'_>) -> Look {
        let is_root =
            expr.rational_exponent().and_then(Rational::to_small).is_some_and(|r| r.1 == 2);
        let other = (expr.is(Head::Ln) || is_root) && expr.arg(0).is(Head::Sum);
        let other = other.then(|| expr.base().id() as u32);
        let is_plain = expr.is_arithmetic()
            || other.is_some()
            || matches!(expr.head(), Head::Number | Head::Pi)
            || is_sin_or_cos(expr) && is_linear(expr.arg(0));
        let mut own = Look { is_plain, other, unknowns: [None; WIDE] };
        if is_unknown(expr) {
            own.is_plain = expr.args().iter().all(|&arg| arg.args().is_empty() || is_unknown(arg));
            own.unknowns[0] = Some(expr.id() as u32);
        }
        if is_unknown(expr) || expr.args().is_empty() {
            return own;
        }
        self.0.get_or(expr, || {
            self.0.climb(expr, |part| self.look(part));
            expr.args().iter().fold(own, |all, &u| all.with(self.look(u)))
        })
    }

    /// Whether condensing does all that the beam would, in a small part of its time.
    pub fn is_wide(&self, expr: Expr<'_>) -> bool {
        expr.size() >= TUNING.least_wide && self.has_many_unknowns(expr) && self.look(expr).is_plain
    }

    pub fn has_many_unknowns(&self, expr: Expr<'_>) -> bool {
        self.look(expr).unknowns[WIDE - 1].is_some()
    }

    pub fn is_large(&self, expr: Expr<'_>) -> bool {
        expr.size() > TUNING.most_uncondensed || self.is_wide(expr)
    }
}
