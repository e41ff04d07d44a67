//! Roots: whole powers taken out of them, and those of one index under one sign.

use simplify_expr::{Expr, Exprs, Head, Kinds, Memo};
use simplify_facts::Signs;
use simplify_number::{Rational, Sorting};

use super::School;
use crate::moves::split_power;
use crate::search::Search;

/// Whether it is a rational power that is not a whole one.
pub(super) fn is_root(factor: Expr<'_>) -> bool {
    factor.rational_exponent().is_some_and(|r| !r.is_integer())
}

impl<'a> School<'_, 'a> {
    /// The roots of the factors of the radicand, as far as the known signs allow.
    pub(super) fn root(&self, root: Expr<'a>) -> Expr<'a> {
        let cx = self.cx;
        let split = split_power(&Search::new(root, cx), root).unwrap_or(root);
        let shaped = |&factor: &Expr<'a>| match is_root(factor) {
            true => self.without_whole_powers(factor),
            false => factor,
        };
        cx.product(split.operands(Head::Product).iter().map(shaped))
    }

    /// `sqrt(x^3/y) = abs(x)*sqrt(x*y)/abs(y)`, whatever the signs: an even power comes out of a
    /// factor that stays, so the radicand keeps its sign and its zeros.
    fn without_whole_powers(&self, root: Expr<'a>) -> Expr<'a> {
        let (cx, radicand) = (self.cx, self.shape(root.base()));
        let index = root.rational_exponent().and_then(|r| r.denominator().to_i64());
        let index = index.filter(|index| index % 2 == 0 && !cx.spelling().has_fractional_exponents);
        let (mut outside, mut inside) = (Exprs::new(), Exprs::new());
        for &factor in radicand.operands(Head::Product) {
            let base = factor.base();
            match factor.integer_exponent().zip(index) {
                Some((n, index))
                    if n % index != 0 && !base.is(Head::Sum) && cx.known(base).is_real() =>
                {
                    let rest = n.rem_euclid(index);
                    outside.push(
                        cx.pow(cx.unary(Head::Abs, base), cx.scale(root.arg(1), (n - rest).into())),
                    );
                    inside.push(cx.powi(base, rest));
                }
                _ => inside.push(factor),
            }
        }
        cx.mul(cx.product(outside), cx.pow(cx.product(inside), root.arg(1)))
    }

    /// The same arithmetic with one root of each index in each term.
    pub(super) fn with_roots_joined(&self, expr: Expr<'a>) -> Expr<'a> {
        match self.cx.spelling().has_fractional_exponents {
            true => expr,
            false => self.joined(expr, &Memo::default()),
        }
    }

    fn joined(&self, expr: Expr<'a>, done: &Memo<Expr<'a>>) -> Expr<'a> {
        match expr.is_arithmetic() {
            _ if !expr.has(Kinds::ROOT) => expr,
            false => self.joined_in_term(expr),
            true => done.get_or(expr, || {
                self.joined_in_term(self.cx.map_reduced(expr, |arg| self.joined(arg, done)))
            }),
        }
    }

    /// `x^(3/2)*sqrt(y) = x*sqrt(x*y)`. The roots of numbers are left to beautification.
    fn joined_in_term(&self, term: Expr<'a>) -> Expr<'a> {
        let cx = self.cx;
        let index = |root: &Expr<'a>| root.rational_exponent().map(Rational::denominator);
        let joins = |factor: &Expr<'a>| {
            let is_odd = cx.meaning().is_real && index(factor).is_some_and(|n| !n.is_even());
            is_root(*factor)
                && !factor.base().is(Head::Number)
                && cx.is(factor.base(), if is_odd { Signs::REAL } else { Signs::NONNEGATIVE })
        };
        let (mut roots, mut factors): (Exprs, Exprs) =
            term.operands(Head::Product).iter().copied().partition(joins);
        roots.order_by_key(index);
        for alike in roots.chunk_by(|a, b| index(a) == index(b)) {
            // `1/(sqrt(1 - x)*sqrt(1 + x))` is over `1 - x^2`, and not over its factors.
            let is_like_first =
                |u: &Expr<'a>| u.base().is(Head::Sum) && u.arg(1) == alike[0].arg(1);
            if alike.len() > 1 && alike.iter().all(is_like_first) {
                let radicand = self.shape(cx.product(alike.iter().map(|root| root.base())));
                factors.push(cx.pow(radicand, alike[0].arg(1)));
                continue;
            }
            let index = Rational::from(index(&alike[0]).unwrap_or(1.into()));
            let mut radicand = Exprs::new();
            for root in alike {
                let fraction = root.rational_exponent().map_or(Rational::ZERO, Rational::fract);
                factors.push(cx.pow(root.base(), cx.sub(root.arg(1), cx.number(fraction.clone()))));
                radicand.push(cx.pow(root.base(), cx.number(fraction * &index)));
            }
            let radicand = cx.product(radicand);
            let radicand = if alike.len() > 1 { self.shape(radicand) } else { radicand };
            factors.push(cx.pow(radicand, cx.number(index.recip())));
        }
        if roots.is_empty() { term } else { cx.product(factors) }
    }
}
