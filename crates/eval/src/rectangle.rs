//! The cheap first try for complex constants: an `f64` interval for each part.

use simplify_expr::{Expr, Head, Meaning};
use simplify_number::Bounds;

use crate::quick;

/// Nothing is remembered of a subtree, so larger constants are left to the precise evaluation.
const MOST_SIZE: u32 = 64;
const MOST_EXPONENT: u64 = 16;

/// Encloses a complex number.
#[derive(Clone, Copy)]
pub(crate) struct Rectangle {
    pub re: Bounds,
    pub im: Bounds,
}

/// Encloses the value of `expr`, which is thereby proven to exist and to be finite.
pub(crate) fn of(expr: Expr<'_>, meaning: Meaning) -> Option<Rectangle> {
    if expr.size() > MOST_SIZE {
        return None;
    }
    if let Some(re) = quick::bounds(expr, meaning) {
        return Some(Rectangle { re, im: Bounds::point(0.0) });
    }
    let operands = || expr.args().iter().map(|&operand| of(operand, meaning));
    let first = || operands().next().flatten();
    // Only these have no branch cut and, but for a negative power, no pole.
    let value = match expr.head() {
        Head::I => Rectangle { re: Bounds::point(0.0), im: Bounds::point(1.0) },
        Head::Sum => operands().reduce(|a, b| Some(a?.plus(b?)))??,
        Head::Product => operands().reduce(|a, b| Some(a?.times(b?)))??,
        Head::Pow => first()?.powi(expr.arg(1).small_integer()?)?,
        head @ (Head::Exp | Head::SinRad | Head::CosRad | Head::Sinh | Head::Cosh) => {
            let Rectangle { re: x, im: y } = first()?;
            let (re, im) = match head {
                Head::Exp => (x.exp() * y.cos(), x.exp() * y.sin()),
                Head::SinRad => (x.sin() * y.cosh(), x.cos() * y.sinh()),
                Head::CosRad => (x.cos() * y.cosh(), -(x.sin() * y.sinh())),
                Head::Sinh => (x.sinh() * y.cos(), x.cosh() * y.sin()),
                _ => (x.cosh() * y.cos(), x.sinh() * y.sin()),
            };
            Rectangle { re, im }
        }
        _ => return None,
    };
    let ends = [value.re.lo, value.re.hi, value.im.lo, value.im.hi];
    ends.iter().all(|end| end.is_finite()).then_some(value)
}

impl Rectangle {
    fn plus(self, other: Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im }
    }

    fn times(self, other: Self) -> Self {
        let (Self { re: a, im: b }, Self { re: c, im: d }) = (self, other);
        Self { re: a * c + -(b * d), im: a * d + b * c }
    }

    fn powi(self, exponent: i64) -> Option<Self> {
        let count = Some(exponent.unsigned_abs()).filter(|&count| count <= MOST_EXPONENT)?;
        let power = std::iter::repeat_n(self, count as usize).reduce(Self::times)?;
        if exponent > 0 {
            return Some(power);
        }
        let scale = Some(power.re.powi(2) + power.im.powi(2)).filter(|norm| norm.lo > 0.0)?.recip();
        Some(Self { re: power.re * scale, im: -(power.im * scale) })
    }
}
