//! What each written head stands for in the internal form.

use simplify_expr::{Angle, Expr, Exprs, Head, Leaf, require, with_stack};
use simplify_number::Rational;

use crate::Context;

impl<'a> Context<'a> {
    /// The internal form of a written operation, given that of its operands. Nothing is reduced.
    pub fn lower(&self, head: Head, args: &[Expr<'a>]) -> Expr<'a> {
        use Head::*;
        let is_real = self.meaning().is_real;
        let is_e = |u: Expr<'a>| u.operand_of(Exp).is_some_and(Expr::is_one);
        match (head, args) {
            (E, _) => self.node(Exp, &[self.int(1)]),
            (Add, _) => self.node(Sum, args),
            (Mul, _) => self.node(Product, args),
            (Neg, &[a]) => self.minus(a),
            (Div, &[a, b]) => self.over(a, b),
            (Percent, &[a]) => self.over(a, self.int(100)),
            (Pow, [_, b]) if is_real && !b.is_integer() => self.node(PowReal, args),
            (Ln, _) if is_real => self.node(LnReal, args),
            (Log, &[a, base]) if is_e(base) => self.lower(Ln, &[a]),
            _ if head.is_form() => args[0],
            _ if head.is_only_written() => {
                let formula =
                    Some(head.definition()).filter(|function| !function.stands_for.is_empty());
                (formula.and_then(|function| self.spelled_out(function, args)))
                    .unwrap_or_else(|| self.in_radians(head, args))
            }
            _ => self.node(head, args),
        }
    }

    /// The internal form of a written scalar, without the conditions of its domain.
    pub fn lower_tree(&self, written: Expr<'a>) -> Expr<'a> {
        let args: Exprs =
            with_stack(|| written.args().iter().map(|&arg| self.lower_tree(arg)).collect());
        self.lower_node(written, &args)
    }

    /// Like [`Context::lower`], for the root of `written`, which may hold a name or a number.
    pub fn lower_node(&self, written: Expr<'a>, args: &[Expr<'a>]) -> Expr<'a> {
        match written.leaf() {
            Leaf::None if written.is(Head::Pow) && written.arg(0).is(Head::E) => {
                self.node(Head::Exp, &args[1..])
            }
            Leaf::None => self.lower(written.head(), args),
            _ => self.with_args(written, args),
        }
    }

    /// A minus belongs to a literal or a coefficient, so that `x^-1` has a literal exponent.
    fn minus(&self, a: Expr<'a>) -> Expr<'a> {
        match a.split_coefficient() {
            (value, []) => self.number(-value),
            _ if let Some((scale, factors)) = multiple(a) => self.term(-scale, factors),
            _ => self.node(Head::Product, &[self.int(-1), a]),
        }
    }

    fn reciprocal(&self, a: Expr<'a>) -> Expr<'a> {
        match a.number() {
            Some(value) if !value.is_zero() => self.number(value.recip()),
            _ => self.node(Head::Pow, &[a, self.int(-1)]),
        }
    }

    fn over(&self, a: Expr<'a>, b: Expr<'a>) -> Expr<'a> {
        match (a.number(), b.number()) {
            (Some(a), Some(b)) if !b.is_zero() => self.number(a / b),
            (_, Some(b))
                if !b.is_zero()
                    && let Some((scale, factors)) = multiple(a) =>
            {
                self.term(scale / b, factors)
            }
            _ if a.is_one() => self.reciprocal(b),
            _ => self.node(Head::Product, &[a, self.reciprocal(b)]),
        }
    }

    fn in_radians(&self, head: Head, args: &[Expr<'a>]) -> Expr<'a> {
        let (twin, pi) = (head.in_radians(), self.constant(Head::Pi));
        match (head.written_angle(), self.meaning().half_turn(), args) {
            (Some(Angle::Taken), Some(half_turn), &[angle]) => {
                self.node(twin, &[self.node(Head::Product, &[self.ratio(1, half_turn), pi, angle])])
            }
            (Some(Angle::Given), Some(half_turn), _) => self.node(
                Head::Product,
                &[self.int(half_turn), self.reciprocal(pi), self.node(twin, args)],
            ),
            _ => self.node(twin, args),
        }
    }
}

/// The one number of a product, and its other factors. A zero is left beside them, for their needs.
fn multiple<'a>(product: Expr<'a>) -> Option<(&'a Rational, &'a [Expr<'a>])> {
    let [scale, factors @ ..] = product.args() else { return None };
    require(product.is(Head::Product) && !scale.is_zero() && !factors.first()?.is(Head::Number))?;
    Some((scale.number()?, factors))
}
