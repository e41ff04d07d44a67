//! The cheap first try: `f64` intervals for constants that are plainly real.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;
use simplify_expr::{Expr, Head, Kinds, Meaning, with_stack};
use simplify_number::Bounds;

/// A subtree up to this size is evaluated again and not looked up, so most calls never allocate.
const MOST_REPEATED_SIZE: u32 = 32;

/// Encloses the value of `expr`, which is thereby proven to exist and to be real and finite.
pub(crate) fn bounds(expr: Expr<'_>, meaning: Meaning) -> Option<Bounds> {
    Quick { meaning, known: FxHashMap::default() }.bounds(expr)
}

/// The sign that all values share.
pub(crate) fn sign(bounds: Bounds) -> Option<Ordering> {
    let sign = bounds.lo.partial_cmp(&0.0);
    sign.filter(|_| sign == bounds.hi.partial_cmp(&0.0))
}

struct Quick<'a> {
    meaning: Meaning,
    known: FxHashMap<Expr<'a>, Bounds>,
}

impl<'a> Quick<'a> {
    fn bounds(&mut self, expr: Expr<'a>) -> Option<Bounds> {
        if expr.size() <= MOST_REPEATED_SIZE {
            return self.compute(expr);
        }
        if let Some(known) = self.known.get(&expr) {
            return Some(*known);
        }
        let bounds = with_stack(|| self.compute(expr))?;
        self.known.insert(expr, bounds);
        Some(bounds)
    }

    fn compute(&mut self, expr: Expr<'a>) -> Option<Bounds> {
        use Head::*;
        Some(match (expr.head(), expr.args()) {
            (Number, _) => Bounds::of(expr.number()?),
            (Pi, _) => Bounds::PI,
            (E, _) => Bounds::point(1.0).exp(),
            (Sum | Add, [first, rest @ ..]) => self.fold(*first, rest, |a, b| a + b)?,
            (Product | Mul, [first, rest @ ..]) => self.fold(*first, rest, |a, b| a * b)?,
            (Min, [first, rest @ ..]) => self.fold(*first, rest, Bounds::min)?,
            (Max, [first, rest @ ..]) => self.fold(*first, rest, Bounds::max)?,
            (Div, &[top, bottom]) => self.bounds(top)? * nonzero(self.bounds(bottom)?)?.recip(),
            (Pow | PowReal, &[base, exponent]) => {
                let base = self.bounds(base)?;
                match exponent.small_integer() {
                    Some(n @ 1..) => base.powi(n),
                    Some(n) => nonzero(base)?.powi(n),
                    None => positive(base)?.pow(self.bounds(exponent)?),
                }
            }
            (head, &[operand]) => {
                let is_radian = self.meaning.half_turn().is_none();
                function(if is_radian { head.in_radians() } else { head }, self.bounds(operand)?)?
            }
            _ => return None,
        })
    }

    fn fold(
        &mut self,
        first: Expr<'a>,
        rest: &[Expr<'a>],
        join: impl Fn(Bounds, Bounds) -> Bounds,
    ) -> Option<Bounds> {
        let first = self.bounds(first)?;
        rest.iter().try_fold(first, |so_far, next| Some(join(so_far, self.bounds(*next)?)))
    }
}

/// A function of one operand, if all of `x` is in its real domain.
fn function(head: Head, x: Bounds) -> Option<Bounds> {
    let function = if head == Head::LnReal { Head::Ln } else { head }.definition();
    let is_within = function.real_on.lo <= x.lo && x.hi <= function.real_on.hi;
    let image = match head {
        Head::Neg => -x,
        Head::Floor => x.floor(),
        _ => function.image.filter(|_| is_within && !head.is_only_written())?(x),
    };
    // Only a pole makes the image of a partial function unbounded.
    let is_bounded = image.lo.is_finite() && image.hi.is_finite();
    (is_bounded || !function.kinds.contains(Kinds::PARTIAL)).then_some(image)
}

fn positive(x: Bounds) -> Option<Bounds> {
    (x.lo > 0.0).then_some(x)
}

fn nonzero(x: Bounds) -> Option<Bounds> {
    (!x.contains(0.0)).then_some(x)
}
