//! Complex numbers with rational parts.

use simplify_expr::{Expr, Head};
use simplify_number::{Rational, by_squaring};
use simplify_pass::Context;

#[derive(Clone)]
pub(crate) struct Gaussian {
    pub re: Rational,
    pub im: Rational,
}

impl Gaussian {
    /// Reads `a + b*i`, with a nonzero `b`.
    pub fn of(expr: Expr<'_>) -> Option<Self> {
        let (re, [term]) = expr.split_constant() else { return None };
        let (im, [unit]) = term.split_coefficient() else { return None };
        unit.is(Head::I).then(|| Self { re: re.clone(), im: im.clone() })
    }

    pub fn to_expr<'a>(&self, cx: &Context<'a>) -> Expr<'a> {
        cx.add(cx.term(self.im.clone(), &[cx.constant(Head::I)]), cx.number(self.re.clone()))
    }

    /// The product, unless the request is halted.
    pub fn times(&self, other: &Self, cx: &Context<'_>) -> Option<Self> {
        let fuel = cx.fuel();
        let mixed = |[a, b, c, d]: [&Rational; 4]| fuel.add(&fuel.mul(a, b)?, &fuel.mul(c, d)?);
        Some(Self {
            re: mixed([&self.re, &other.re, &-&self.im, &other.im]).ok()?,
            im: mixed([&self.re, &other.im, &self.im, &other.re]).ok()?,
        })
    }

    /// An integer power, unless it is too large.
    pub fn pow(&self, n: i64, cx: &Context<'_>) -> Option<Self> {
        let bits = (self.re.bits() + self.im.bits()).checked_mul(n.unsigned_abs())?;
        if bits > crate::most_bits(cx) / 8 {
            return None;
        }
        let mut base = self.clone();
        if n < 0 {
            let norm = &self.re * &self.re + &self.im * &self.im;
            base = Self { re: &self.re / &norm, im: -&(&self.im / &norm) };
        }
        let times = |a: &Option<Self>, b: &Option<Self>| a.as_ref()?.times(b.as_ref()?, cx);
        let power = by_squaring(&Some(base), n.unsigned_abs(), |z| times(z, z), times);
        power.unwrap_or(Some(Self { re: Rational::ONE, im: Rational::ZERO }))
    }
}
