//! What each written head stands for.

use simplify_expr::{Expr, Head, Kinds, hyperbolic, require};
use simplify_number::Rational;
use simplify_pass::Context;

#[derive(Clone, Copy)]
pub(crate) struct Rows<'r, 'a>(pub &'r Context<'a>);

impl<'a> Rows<'_, 'a> {
    /// The internal form of the operation of `written`, on operands that are projected already.
    pub fn project(self, written: Expr<'a>, args: &[Expr<'a>]) -> Expr<'a> {
        use Head::*;
        let cx = self.0;
        match (written.head(), args) {
            (E, _) => self.of(Exp, cx.int(1)),
            (Add, _) => cx.node(Sum, args),
            (Mul, _) => cx.node(Product, args),
            (Neg, &[a]) => self.minus(a),
            (Div, &[a, b]) => self.over(a, b),
            (Pow, &[_, b]) if written.arg(0).is(E) => self.of(Exp, b),
            (Pow, &[a, b]) => self.power(a, b),
            (Sqrt, &[a]) => self.power(a, cx.ratio(1, 2)),
            (Cbrt, &[a]) => self.power(a, cx.ratio(1, 3)),
            (Root, &[a, n]) => self.power(a, self.reciprocal(n)),
            (Ln, &[a]) => self.ln(a),
            (Log, &[a, _]) if written.arg(1).is(E) => self.ln(a),
            (Log, &[a, base]) => self.over(self.ln(a), self.ln(base)),
            (Log | Log10, &[a]) => self.over(self.ln(a), self.ln(cx.int(10))),
            (Log2, &[a]) => self.over(self.ln(a), self.ln(cx.int(2))),
            (head @ (Sin | Cos | Tan), &[a]) => self.of_angle(head, a),
            (Cot, &[a]) => self.over(self.of_angle(Cos, a), self.of_angle(Sin, a)),
            (Sec, &[a]) => self.reciprocal(self.of_angle(Cos, a)),
            (Csc, &[a]) => self.reciprocal(self.of_angle(Sin, a)),
            (head @ (Asin | Acos | Atan | Arg), &[a]) => self.to_angle(head, a),
            (Acot, &[a]) => {
                let right_angle = self.to_angle(Acos, cx.int(0));
                cx.node(Sum, &[right_angle, self.minus(self.to_angle(Atan, a))])
            }
            (Asec, &[a]) => self.to_angle(Acos, self.reciprocal(a)),
            (Acsc, &[a]) => self.to_angle(Asin, self.reciprocal(a)),
            (head @ (Sinh | Cosh | Tanh | Asinh | Acosh | Atanh), &[a]) => self.hyperbolic(head, a),
            (Coth, &[a]) => self.reciprocal(self.hyperbolic(Tanh, a)),
            (Sech, &[a]) => self.reciprocal(self.hyperbolic(Cosh, a)),
            (Csch, &[a]) => self.reciprocal(self.hyperbolic(Sinh, a)),
            (Ceil, &[a]) => self.minus(self.of(Floor, self.minus(a))),
            (Frac, &[a]) => cx.node(Sum, &[a, self.minus(self.of(Floor, a))]),
            (Conj, &[a]) => {
                let imaginary = cx.node(Product, &[cx.int(-1), cx.constant(I), self.of(Im, a)]);
                cx.node(Sum, &[self.of(Re, a), imaginary])
            }
            (head, _) if head.is_form() => args[0],
            _ => cx.with_args(written, args),
        }
    }

    fn of(self, head: Head, a: Expr<'a>) -> Expr<'a> {
        self.0.node(head, &[a])
    }

    /// A minus belongs to a literal or a coefficient, so that `x^-1` has a literal exponent.
    pub fn minus(self, a: Expr<'a>) -> Expr<'a> {
        match a.split_coefficient() {
            (value, []) => self.0.number(-value),
            _ if let Some((scale, factors)) = multiple(a) => self.0.term(-scale, factors),
            _ => self.0.node(Head::Product, &[self.0.int(-1), a]),
        }
    }

    fn reciprocal(self, a: Expr<'a>) -> Expr<'a> {
        match a.number() {
            Some(value) if !value.is_zero() => self.0.number(value.recip()),
            _ => self.0.node(Head::Pow, &[a, self.0.int(-1)]),
        }
    }

    pub fn over(self, a: Expr<'a>, b: Expr<'a>) -> Expr<'a> {
        match (a.number(), b.number()) {
            (Some(a), Some(b)) if !b.is_zero() => self.0.number(a / b),
            (_, Some(b))
                if !b.is_zero()
                    && let Some((scale, factors)) = multiple(a) =>
            {
                self.0.term(scale / b, factors)
            }
            _ if a.is_one() => self.reciprocal(b),
            _ => self.0.node(Head::Product, &[a, self.reciprocal(b)]),
        }
    }

    fn power(self, a: Expr<'a>, b: Expr<'a>) -> Expr<'a> {
        let is_real = self.0.meaning().is_real && !b.is_integer();
        self.0.node(if is_real { Head::PowReal } else { Head::Pow }, &[a, b])
    }

    fn ln(self, a: Expr<'a>) -> Expr<'a> {
        self.of(if self.0.meaning().is_real { Head::LnReal } else { Head::Ln }, a)
    }

    fn of_angle(self, head: Head, angle: Expr<'a>) -> Expr<'a> {
        let cx = self.0;
        let radians = cx.meaning().half_turn().map_or(angle, |half_turn| {
            cx.node(Head::Product, &[cx.ratio(1, half_turn), cx.constant(Head::Pi), angle])
        });
        self.of(head.in_radians(), radians)
    }

    fn to_angle(self, head: Head, a: Expr<'a>) -> Expr<'a> {
        let (cx, radians) = (self.0, self.of(head.in_radians(), a));
        cx.meaning().half_turn().map_or(radians, |half_turn| {
            let per_pi = self.reciprocal(cx.constant(Head::Pi));
            cx.node(Head::Product, &[cx.int(half_turn), per_pi, radians])
        })
    }

    /// The definition by exponentials, where that is the same partial function. It is not at `inf`,
    /// nor in the real format on complex operands, whose logarithms have no value there.
    fn hyperbolic(self, head: Head, a: Expr<'a>) -> Expr<'a> {
        let (cx, is_real) = (self.0, self.0.meaning().is_real);
        let is_kept = cx.mentions(Kinds::INFINITE) || is_real && cx.mentions_complex();
        let definition = if is_kept { None } else { hyperbolic::definition(cx, head, a, is_real) };
        definition.unwrap_or_else(|| self.of(head, a))
    }
}

/// The one number of a product, and its other factors. A zero is left beside them, for their needs.
fn multiple<'a>(product: Expr<'a>) -> Option<(&'a Rational, &'a [Expr<'a>])> {
    let [scale, factors @ ..] = product.args() else { return None };
    require(product.is(Head::Product) && !scale.is_zero() && !factors.first()?.is(Head::Number))?;
    Some((scale.number()?, factors))
}
