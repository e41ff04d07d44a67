//! One walk over an expression at one precision, and the ladder of precisions for proofs.

use rustc_hash::FxHashMap;
use simplify_expr::{Expr, Head, Meaning, with_stack};
use simplify_number::Fuel;
use simplify_numeric::{Failure, Outcome};

use crate::operations::{Point, Scalar, Setting};
use crate::{quadrature, work};

/// The precisions at which a proof is tried, in bits.
const LADDER: [usize; 3] = [120, 500, 2040];

/// The outcome for each distinct subtree.
pub(crate) struct Evaluation<'p, 'a> {
    setting: Setting<'p, 'a>,
    fuel: &'p Fuel,
    known: FxHashMap<Expr<'a>, Outcome<Scalar>>,
}

impl<'p, 'a> Evaluation<'p, 'a> {
    pub fn new(setting: Setting<'p, 'a>, fuel: &'p Fuel) -> Self {
        Self { setting, fuel, known: FxHashMap::default() }
    }

    /// Gives a symbol its value.
    pub fn assign(&mut self, symbol: Expr<'a>, value: Scalar) {
        self.known.insert(symbol, Ok(value));
    }

    pub fn value(&mut self, expr: Expr<'a>) -> Outcome<Scalar> {
        self.visit(expr);
        self.known[&expr].clone()
    }

    fn visit(&mut self, expr: Expr<'a>) {
        if self.known.contains_key(&expr) {
            return;
        }
        // What is inside these has no value of its own, or none that the whole depends on.
        let is_opaque =
            matches!(expr.head(), Head::List | Head::Let | Head::Definition | Head::Held)
                || expr.bound_variable().is_some();
        let operands = if is_opaque { &[] } else { expr.args() };
        let outcome = with_stack(|| {
            self.fuel.check().map_err(|_| Failure::OutOfReach)?;
            // Whoever asks at a point asks at many, which would cost too much.
            if expr.is(Head::INTEGRAL) && self.setting.point.is_none() {
                return quadrature::integral(expr, self.setting, self.fuel).map(Scalar::from);
            }
            operands.iter().for_each(|operand| self.visit(*operand));
            let outcomes: Vec<_> = operands.iter().map(|operand| &self.known[operand]).collect();
            let work = work::of_operation(expr, &outcomes, self.setting.bits as u64);
            self.fuel.burn(work).map_err(|_| Failure::OutOfReach)?;
            self.setting.apply(expr, &outcomes, self.fuel)
        });
        self.known.insert(expr, outcome);
    }

    /// The subtrees met so far, in no particular order.
    pub fn subtrees(&self) -> impl Iterator<Item = Expr<'a>> {
        self.known.keys().copied()
    }

    /// The value of a subtree that has been met, if it has one.
    pub fn recall(&self, expr: Expr<'a>) -> Option<&Scalar> {
        self.known.get(&expr)?.as_ref().ok()
    }
}

/// The value at the first precision at which it `is_enough`, or else at the highest.
pub(crate) fn refine<'a>(
    expr: Expr<'a>,
    meaning: Meaning,
    point: Option<Point<'_, 'a>>,
    fuel: &Fuel,
    is_enough: impl Fn(&Scalar) -> bool,
) -> Outcome<Scalar> {
    let mut outcome = Err(Failure::Imprecise);
    for bits in LADDER {
        outcome = Evaluation::new(Setting { meaning, bits, point }, fuel).value(expr);
        if outcome.as_ref().map_or_else(|why| *why != Failure::Imprecise, &is_enough) {
            break;
        }
    }
    outcome
}
