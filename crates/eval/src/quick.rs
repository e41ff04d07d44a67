//! The cheap first try: `f64` intervals for constants that are plainly real.

use std::cmp::Ordering;

use simplify_expr::{Expr, Head, Kinds, Meaning, Memo};
use simplify_number::Bounds;

/// Encloses the value of `expr`, which is thereby proven to exist and to be real and finite.
pub(crate) fn bounds(expr: Expr<'_>, meaning: Meaning) -> Option<Bounds> {
    Quick { meaning, known: Memo::default() }.bounds(expr)
}

/// The sign that all values share.
pub(crate) fn sign(bounds: Bounds) -> Option<Ordering> {
    let sign = bounds.lo.partial_cmp(&0.0);
    sign.filter(|_| sign == bounds.hi.partial_cmp(&0.0))
}

struct Quick {
    meaning: Meaning,
    known: Memo<Option<Bounds>>,
}

impl Quick {
    fn bounds(&self, expr: Expr<'_>) -> Option<Bounds> {
        self.known.get_or_if_large(expr, || self.compute(expr))
    }

    fn compute(&self, expr: Expr<'_>) -> Option<Bounds> {
        use Head::*;
        Some(match (expr.head(), expr.args()) {
            (Number, _) => Bounds::of(expr.number()?),
            (Pi, _) => Bounds::PI,
            (E, _) => Bounds::point(1.0).exp(),
            (Sum | Add, args) => self.fold(args, |a, b| a + b)?,
            (Product | Mul, args) => self.fold(args, |a, b| a * b)?,
            (Min, args) => self.fold(args, Bounds::min)?,
            (Max, args) => self.fold(args, Bounds::max)?,
            (Div, &[top, bottom]) => self.bounds(top)? * nonzero(self.bounds(bottom)?)?.recip(),
            (Pow | PowReal, &[base, exponent]) => {
                let base = self.bounds(base)?;
                match exponent.small_integer() {
                    Some(n @ 1..) => base.powi(n),
                    Some(n) => nonzero(base)?.powi(n),
                    None => Some(base).filter(|base| base.lo > 0.0)?.pow(self.bounds(exponent)?),
                }
            }
            (head, &[operand]) => {
                let is_radian = self.meaning.half_turn().is_none();
                function(if is_radian { head.in_radians() } else { head }, self.bounds(operand)?)?
            }
            _ => return None,
        })
    }

    fn fold(&self, args: &[Expr<'_>], join: fn(Bounds, Bounds) -> Bounds) -> Option<Bounds> {
        let (first, rest) = (self.bounds(*args.first()?)?, &args[1..]);
        rest.iter().try_fold(first, |so_far, next| Some(join(so_far, self.bounds(*next)?)))
    }
}

/// A function of one operand, if all of `x` is in its real domain.
fn function(head: Head, x: Bounds) -> Option<Bounds> {
    let function = if head == Head::LnReal { Head::Ln } else { head }.definition();
    let is_within = function.real_on.lo <= x.lo && x.hi <= function.real_on.hi;
    let image = match head {
        Head::Sealed => x,
        Head::Neg => -x,
        Head::Floor => x.floor(),
        _ => function.image.filter(|_| is_within && !head.is_only_written())?(x),
    };
    // Only a pole makes the image of a partial function unbounded.
    let is_bounded = image.lo.is_finite() && image.hi.is_finite();
    (is_bounded || !function.kinds.contains(Kinds::PARTIAL)).then_some(image)
}

fn nonzero(x: Bounds) -> Option<Bounds> {
    (!x.contains(0.0)).then_some(x)
}
