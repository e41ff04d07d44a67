//! From radians back to the angle unit of the request.

use simplify_expr::{Angle, Expr, Exprs, Head, Kinds, with_stack};
use simplify_number::Rational;

use crate::Context;

impl<'a> Context<'a> {
    /// The same value with the written functions of degrees or gradians in place of the internal
    /// ones of radians. No rule knows those, so this comes last. In radians it changes nothing.
    pub fn in_angle_unit(&self, expr: Expr<'a>) -> Expr<'a> {
        match self.meaning().half_turn() {
            Some(half_turn) => self.convert_angles(expr, half_turn),
            None => expr,
        }
    }

    /// `angle/pi`, term by term.
    pub fn over_pi(&self, angle: Expr<'a>) -> Expr<'a> {
        let per_pi = self.powi(self.constant(Head::Pi), -1);
        self.sum(angle.terms().iter().map(|&term| self.mul(term, per_pi)))
    }

    fn convert_angles(&self, expr: Expr<'a>, half_turn: i64) -> Expr<'a> {
        if !expr.has(Kinds::ANGLE) {
            return expr;
        }
        let convert = || with_stack(|| self.convert_root(expr, half_turn));
        self.in_angle_units.get_or_in(self.generation(), expr, || false, convert)
    }

    fn convert_root(&self, expr: Expr<'a>, half_turn: i64) -> Expr<'a> {
        let convert = |&arg| self.convert_angles(arg, half_turn);
        let args: Exprs = expr.args().iter().map(convert).collect();
        let written = expr.head().written();
        match written.written_angle().filter(|_| expr.head().is_in_radians()) {
            Some(Angle::Taken) => {
                return self.node(written, &[self.scale(self.over_pi(args[0]), half_turn.into())]);
            }
            Some(Angle::Given) => {
                let unit = self.half_turns(Rational::ratio(1, half_turn));
                return self.mul(unit, self.node(written, &args));
            }
            None => {}
        }
        if args[..] == *expr.args() || !matches!(expr.head(), Head::Sum | Head::Product | Head::Pow)
        {
            return self.with_args(expr, &args);
        }
        // A `pi` in every term of a sum comes out, to cancel against the unit around it.
        let (pi, converted) = (self.constant(Head::Pi), self.apply(expr.head(), &args));
        match converted.terms().iter().all(|term| term.factors().contains(&pi)) {
            true => self.mul(pi, self.over_pi(converted)),
            false => converted,
        }
    }
}
