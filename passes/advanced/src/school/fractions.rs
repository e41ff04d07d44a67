//! One fraction in lowest terms, factored, with no root and no `i` below the bar.

use rustc_hash::FxHashSet;
use simplify_algebra::{Basis, Exhausted, Result, Ring, forms, is_written_as_ratio};
use simplify_expr::{Expr, Exprs, Head, Kinds, require};
use simplify_facts::Signs;
use simplify_number::{Budget, Rational};

use super::School;
use super::roots::is_root;
use crate::survey::{is_divisor, stem};

/// No key prints more terms than this.
const MOST_TERMS: usize = 20_000;
/// Each conjugate clears one square root, and may double the terms.
const MOST_CONJUGATES: usize = 3;

/// `tan(x)` and `log(x)` are quotients that no one brings to a common denominator.
const PLAIN: Basis = Basis { opens_ratios: false, ..Basis::OPAQUE };

/// Whether its arithmetic has a denominator that is more than a number.
fn is_fraction(expr: Expr<'_>) -> bool {
    has_in_arithmetic(expr, |u| is_divisor(&u) && !is_written_as_ratio(u.base()))
}

/// Whether a part of the arithmetic at the top, or a kernel of it, passes the test.
fn has_in_arithmetic<'a>(expr: Expr<'a>, test: impl Fn(Expr<'a>) -> bool) -> bool {
    let mut is_found = false;
    expr.walk(|node| {
        is_found = is_found || test(node);
        !is_found && node.is_arithmetic()
    });
    is_found
}

fn is_algebraic(expr: Expr<'_>) -> bool {
    has_in_arithmetic(expr, |u| is_root(u) || u.is(Head::I))
}

/// Whether all terms of a sum have one function as a factor, as those of `(2*x + 1)*exp(x)` do.
fn shares_function(sum: Expr<'_>) -> bool {
    let is_function = |u: Expr<'_>| {
        let is_power_of_symbol = u.base().is(Head::Variable) && u.rational_exponent().is_some();
        !u.is_constant() && !is_power_of_symbol && !is_divisor(&u)
    };
    let stems = |term: &Expr<'_>| -> FxHashSet<_> {
        term.factors().iter().filter(|&&u| is_function(u)).map(|&u| stem(u).id()).collect()
    };
    let shared = || sum.args().iter().map(stems).reduce(|shared, own| &shared & &own);
    sum.is(Head::Sum) && shared().is_some_and(|shared| !shared.is_empty())
}

impl<'a> School<'_, 'a> {
    /// A numerator and a denominator. A polynomial is multiplied out, over 1.
    pub(super) fn as_fraction(&self, value: Expr<'a>) -> Result<[Expr<'a>; 2]> {
        let cx = self.cx;
        let is_over_ratio = value.factors().iter().any(is_divisor);
        if !is_fraction(value) && !is_over_ratio {
            return Ok([self.expanded(value)?, cx.int(1)]);
        }
        let basis = Basis { relates_powers: is_algebraic(value), ..PLAIN };
        let ring = Ring::new(&[value], basis, cx.budget(), cx)?;
        let whole = ring.product(&ring.reduced(&ring.convert(value)?)?);
        let (mut above, mut below) = (Exprs::new(), Exprs::new());
        for &factor in whole.operands(Head::Product) {
            let [top, bottom] = self.rationalised(factor);
            above.push(top);
            below.push(bottom);
        }
        let mixes_roots = above.iter().any(|u| {
            u.is(Head::I) || u.factors().iter().any(|u| !is_root(*u) && is_algebraic(u.base()))
        });
        let above = cx.product(above);
        Ok([if mixes_roots { self.expanded(above)? } else { above }, cx.product(below)])
    }

    /// A fraction with both sides factored, or the polynomial that it cancels to.
    pub(super) fn quotient(&self, above: Expr<'a>, below: Expr<'a>) -> Result<Expr<'a>> {
        let cx = self.cx;
        let fraction = if below.is_one() { above } else { self.factored(above, below)? };
        if !below.is_one() && fraction.factors().iter().any(is_divisor) {
            return Ok(self.with_roots_joined(self.with_ratios_above(fraction)?));
        }
        let sum = self.expanded(fraction)?;
        Ok(self.with_roots_joined(if shares_function(sum) {
            self.factored(sum, cx.int(1))?
        } else {
            sum
        }))
    }

    /// A numerator that has a `tan` or a `sec` takes in all of them: `(x*sec(x)^2 - tan(x))/x^2`.
    fn with_ratios_above(&self, fraction: Expr<'a>) -> Result<Expr<'a>> {
        let cx = self.cx;
        let is_ratio = |u: &Expr<'a>| is_divisor(u) && is_written_as_ratio(u.base());
        let has_ratio = |u: &Expr<'a>| u.is(Head::Sum) && u.factors_of_terms().any(is_ratio);
        if !fraction.factors().iter().any(has_ratio) || !fraction.factors().iter().any(is_ratio) {
            return Ok(fraction);
        }
        let (joined, others): (Exprs, Exprs) =
            fraction.args().iter().copied().partition(|u| is_ratio(u) || has_ratio(u));
        Ok(cx.mul(self.expanded(cx.product(joined))?, cx.product(others)))
    }

    /// `above/below` in lowest terms and in irreducible factors. A radicand stays whole below the bar,
    /// where it is a power of its root: `sqrt(1 - x^2)/(1 - x^2)`.
    fn factored(&self, above: Expr<'a>, below: Expr<'a>) -> Result<Expr<'a>> {
        let (cx, budget) = (self.cx, self.cx.budget());
        let roots = above.factors().iter().filter(|&&u| is_root(u) && u.base().is(Head::Sum));
        let radicands: Exprs = roots.map(|root| root.base()).collect();
        let ring = Ring::new(&[&[above, below], &radicands[..]].concat(), PLAIN, budget, cx)?;
        let mut value = ring.convert(above)?.over(ring.convert(below)?, budget)?;
        let mut factors = Exprs::new();
        for &radicand in &radicands {
            let inverse = ring.convert(cx.int(1))?.over(ring.convert(radicand)?, budget)?;
            while let rest = value.clone().over(inverse.clone(), budget)?
                && inverse.has_divisor()
                && rest.degree_below() + inverse.degree_below() == value.degree_below()
            {
                value = rest;
                factors.push(cx.powi(radicand, -1));
            }
        }
        let (split, is_complete) = budget.share(cx.settings().steps, |share| value.split(share));
        self.is_complete.set(self.is_complete.get() && is_complete);
        factors.push(ring.product(&split));
        Ok(cx.product(factors))
    }

    fn expanded(&self, polynomial: Expr<'a>) -> Result<Expr<'a>> {
        let cx = self.cx;
        let attempt = |budget: &Budget| forms::expanded(polynomial, MOST_TERMS, budget, cx);
        let sum = cx.budget().share(cx.settings().steps, attempt)?;
        if sum.is_no_value() { Err(Exhausted) } else { Ok(sum) }
    }

    /// One factor as a numerator and a denominator that is free of roots, where that adds no pole.
    fn rationalised(&self, factor: Expr<'a>) -> [Expr<'a>; 2] {
        let (cx, base) = (self.cx, factor.base());
        let Some(r) = factor.rational_exponent().filter(|r| r.is_negative()) else {
            return [factor, cx.int(1)];
        };
        let keeps_roots = cx.spelling().has_fractional_exponents && !base.is_constant();
        let power = |u, r: Rational| cx.pow(u, cx.number(r));
        match r.is_integer() {
            _ if keeps_roots => [cx.int(1), power(base, -r)],
            false if base.is_constant() => {
                let [above, below] = self.conjugate(base).unwrap_or([cx.int(1), base]);
                let whole = r.fract() - r;
                [cx.mul(power(base, r.fract()), power(above, whole.clone())), power(below, whole)]
            }
            false => [power(base, r.fract()), power(base, r.fract() - r)],
            true => self.conjugate(base).unwrap_or([cx.int(1), base]).map(|u| power(u, -r)),
        }
    }

    /// A cofactor of a sum that is nowhere zero, and their product, which has no root and no `i`.
    fn conjugate(&self, sum: Expr<'a>) -> Option<[Expr<'a>; 2]> {
        let cx = self.cx;
        require(sum.is(Head::Sum) && is_algebraic(sum))?;
        let by_relations = || {
            let inverse = forms::rationalised(cx.powi(sum, -1), cx);
            let (below, above): (Exprs, Exprs) =
                inverse.operands(Head::Product).iter().copied().partition(is_divisor);
            let below = cx.powi(cx.product(below), -1);
            (!is_algebraic(below) && !sum.has(Kinds::ABS)).then(|| [cx.product(above), below])
        };
        self.by_square_roots(sum).or_else(by_relations)
    }

    /// `(a + b*sqrt(u))*(a - b*sqrt(u)) = a^2 - b^2*u`, for each square root in turn.
    fn by_square_roots(&self, sum: Expr<'a>) -> Option<[Expr<'a>; 2]> {
        let cx = self.cx;
        let is_square_root = |u: &Expr<'a>| {
            u.is(Head::Pow) && u.rational_exponent().is_some_and(|r| r.fract() == Rational::HALF)
        };
        let (mut cofactor, mut product) = (cx.int(1), sum);
        for _ in 0..MOST_CONJUGATES {
            let radicand = product.factors_of_terms().find(|u| is_square_root(u))?.base();
            let turned = |&term: &Expr<'a>| {
                let has_it = |u: &Expr<'a>| is_square_root(u) && u.base() == radicand;
                if term.factors().iter().any(has_it) { cx.neg(term) } else { term }
            };
            let conjugate = cx.sum(product.terms().iter().map(turned));
            cofactor = cx.mul(cofactor, conjugate);
            product = self.expanded(cx.mul(product, conjugate)).ok()?;
            // Terms of one sign add up to zero only where each is zero, and then so is the sum.
            let all_are = |signs| conjugate.terms().iter().all(|&term| cx.is(term, signs));
            let is_nonzero = |u| cx.is(u, Signs::NONZERO);
            require(
                all_are(Signs::NONNEGATIVE)
                    || all_are(Signs::NONPOSITIVE)
                    || is_nonzero(conjugate)
                    || is_nonzero(product),
            )?;
            if !is_algebraic(product) {
                return (!product.is_zero()).then_some([cofactor, product]);
            }
        }
        None
    }
}
