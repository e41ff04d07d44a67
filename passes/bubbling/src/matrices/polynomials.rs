//! Entries as polynomials over the integers, in kernels that are taken to be unrelated.
//!
//! A determinant is a polynomial in the entries, so what holds of free kernels holds of any.

use rustc_hash::FxHashMap;
use simplify_expr::{Expr, Exprs, Head, require, with_stack};
use simplify_number::{Integer, Rational};
use simplify_pass::{Budget, Context};
use simplify_poly::Poly;

/// A higher power of a sum is a kernel.
const MOST_OPENED_POWER: i64 = 8;

/// The power that is multiplied out, if `u` is one.
fn open_power(u: Expr<'_>) -> Option<u32> {
    let most = if u.base().is(Head::Sum) { MOST_OPENED_POWER } else { 1 << 16 };
    let n = u
        .integer_exponent()
        .filter(|n| u.is(Head::Pow) && !u.base().is(Head::Number) && (1..=most).contains(n))?;
    Some(n as u32)
}

pub(super) struct Kernels<'k, 'a> {
    cx: &'k Context<'a>,
    budget: &'k Budget<'k>,
    kernels: Exprs<'a>,
    places: FxHashMap<Expr<'a>, usize>,
}

impl<'k, 'a> Kernels<'k, 'a> {
    pub fn of(entries: &[Expr<'a>], budget: &'k Budget<'k>, cx: &'k Context<'a>) -> Self {
        let (mut kernels, mut places) = (Exprs::new(), FxHashMap::default());
        cx.node(Head::Row, entries).walk(|node| {
            let is_arithmetic =
                matches!(node.head(), Head::Row | Head::Sum | Head::Product | Head::Number)
                    || open_power(node).is_some();
            if !is_arithmetic {
                places.insert(node, kernels.len());
                kernels.push(node);
            }
            is_arithmetic
        });
        Self { cx, budget, kernels, places }
    }

    pub fn count(&self) -> usize {
        self.kernels.len()
    }

    /// A polynomial and the positive integer that it is over.
    pub fn fraction(&self, u: Expr<'a>) -> Option<(Poly, Integer)> {
        require(self.budget.spend(1 + self.count() / 8))?;
        if let Some(value) = u.number() {
            return Some((Poly::constant(self.count(), value.numerator()), value.denominator()));
        }
        if let Some(&place) = self.places.get(&u) {
            return Some((Poly::variable(self.count(), place), Integer::ONE));
        }
        let mut parts = u.args().iter().map(|&arg| with_stack(|| self.fraction(arg)));
        let (first, below) = parts.next()??;
        if let Some(n) = open_power(u) {
            return Some((
                first.pow(n, self.budget).ok()?,
                self.budget.fuel().pow(&below.into(), &i64::from(n).into(), u64::MAX)?.numerator(),
            ));
        }
        parts.try_fold((first, below), |(a, p), part| {
            let (b, q) = part?;
            if u.is(Head::Product) {
                return Some((a.mul(&b, self.budget).ok()?, p * q));
            }
            require(self.budget.spend(a.len() + b.len()))?;
            let common = self.budget.fuel().lcm(&p, &q).ok()?;
            Some((a.scale(&common.div_exact(&p)?).add(&b.scale(&common.div_exact(&q)?)), common))
        })
    }

    /// `scale * poly`, reduced.
    pub fn to_expr(&self, poly: &Poly, scale: &Rational) -> Option<Expr<'a>> {
        let cx = self.cx;
        require(cx.afford(poly.len() * 4))?;
        let mut exponents = vec![0; self.count()];
        let term = |place: usize| {
            poly.exponents(place, &mut exponents);
            let powers = self.kernels.iter().zip(&exponents).filter(|(_, n)| **n > 0);
            let factors =
                powers.map(|(&kernel, &n)| if n == 1 { kernel } else { cx.powi(kernel, n.into()) });
            cx.product(factors.chain([cx.number(Rational::from(poly.coefficient(place)) * scale)]))
        };
        Some(cx.sum((0..poly.len()).map(term)))
    }
}
