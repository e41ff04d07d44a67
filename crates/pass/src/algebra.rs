//! Arithmetic on reduced expressions, with reduced results.

use simplify_expr::{Expr, Exprs, Head, Kinds, READABLE_LEVELS, with_images};
use simplify_number::Rational;

use crate::Context;

impl<'a> Context<'a> {
    /// The sum of any number of terms.
    pub fn sum(&self, terms: impl IntoIterator<Item = Expr<'a>>) -> Expr<'a> {
        self.apply_to_all(Head::Sum, terms)
    }

    /// The product of any number of factors.
    pub fn product(&self, factors: impl IntoIterator<Item = Expr<'a>>) -> Expr<'a> {
        self.apply_to_all(Head::Product, factors)
    }

    /// Gathers by internal iteration, which chained iterators are much quicker at.
    fn apply_to_all(&self, head: Head, args: impl IntoIterator<Item = Expr<'a>>) -> Expr<'a> {
        let mut all = Exprs::new();
        args.into_iter().for_each(|arg| all.push(arg));
        self.apply(head, &all)
    }

    /// The same value, kept from being flattened into others if it is a line of a long chain.
    pub fn sealed_if_deep(&self, u: Expr<'a>) -> Expr<'a> {
        if u.height() > READABLE_LEVELS { self.unary(Head::Sealed, u) } else { u }
    }

    /// `a + b`.
    pub fn add(&self, a: Expr<'a>, b: Expr<'a>) -> Expr<'a> {
        self.apply(Head::Sum, &[a, b])
    }

    /// `a - b`.
    pub fn sub(&self, a: Expr<'a>, b: Expr<'a>) -> Expr<'a> {
        self.add(a, self.neg(b))
    }

    /// `-a`.
    pub fn neg(&self, a: Expr<'a>) -> Expr<'a> {
        self.scale(a, Rational::MINUS_ONE)
    }

    /// `a * b`.
    pub fn mul(&self, a: Expr<'a>, b: Expr<'a>) -> Expr<'a> {
        self.apply(Head::Product, &[a, b])
    }

    /// `a` times a rational.
    pub fn scale(&self, a: Expr<'a>, by: Rational) -> Expr<'a> {
        if let Some(value) = a.number().filter(|_| !self.has_user_rules()) {
            return self.number(by * value);
        }
        let special = Kinds::INFINITE | Kinds::NO_VALUE | Kinds::LIST | Kinds::LOGIC;
        // A sum of two exponentials or logarithms can scale into a hyperbolic function.
        let may_cancel = a.has(Kinds::SUM) && a.has(Kinds::EXP | Kinds::LOG);
        let is_plain = !a.has(special) && !may_cancel && !self.has_user_rules();
        match by {
            _ if by.is_one() => a,
            _ if is_plain && !by.is_zero() && a.is(Head::Sum) => self.scale_terms(a.args(), &by),
            _ if is_plain && !a.factors().iter().any(|factor| factor.is(Head::Sum)) => {
                self.term(by * a.coefficient(), a.factors())
            }
            _ => self.mul(self.number(by), a),
        }
    }

    /// `a / b`. The caller knows that `b` is not zero: a rewrite adds no pole.
    pub fn div(&self, a: Expr<'a>, b: Expr<'a>) -> Expr<'a> {
        self.mul(a, self.powi(b, -1))
    }

    /// `base ^ exponent`.
    pub fn pow(&self, base: Expr<'a>, exponent: Expr<'a>) -> Expr<'a> {
        self.apply(Head::Pow, &[base, exponent])
    }

    /// An integer power.
    pub fn powi(&self, base: Expr<'a>, exponent: i64) -> Expr<'a> {
        self.pow(base, self.int(exponent))
    }

    /// The square root.
    pub fn sqrt(&self, a: Expr<'a>) -> Expr<'a> {
        self.pow(a, self.number(Rational::HALF))
    }

    /// A function of one operand.
    pub fn unary(&self, head: Head, a: Expr<'a>) -> Expr<'a> {
        self.apply(head, &[a])
    }

    /// A rational multiple of `pi`.
    pub fn half_turns(&self, multiple: Rational) -> Expr<'a> {
        self.term(multiple, &[self.constant(Head::Pi)])
    }

    /// `i * a`.
    pub fn times_i(&self, a: Expr<'a>) -> Expr<'a> {
        self.mul(self.constant(Head::I), a)
    }

    /// The term without its factor at `place`, counted among [`Expr::factors`].
    pub fn cofactor(&self, term: Expr<'a>, place: usize) -> Expr<'a> {
        if term.factors().len() == 1 && !self.has_user_rules() {
            return if term.is(Head::Product) { term.arg(0) } else { self.int(1) };
        }
        let mut others = Exprs::from_slice(term.factors());
        others[place] = self.number(term.coefficient().clone());
        self.apply(Head::Product, &others)
    }

    /// The same operation as `expr` on other reduced operands.
    pub fn rebuild(&self, expr: Expr<'a>, args: &[Expr<'a>]) -> Expr<'a> {
        match expr.head() {
            _ if args == expr.args() => expr,
            Head::Call => self.reduce(self.with_args(expr, args)),
            head => self.apply(head, args),
        }
    }

    /// The same operation as `expr` on the reduced images of its operands.
    pub fn map_reduced(&self, expr: Expr<'a>, image: impl FnMut(Expr<'a>) -> Expr<'a>) -> Expr<'a> {
        with_images(expr.args(), image, |args| self.rebuild(expr, args))
    }
}
