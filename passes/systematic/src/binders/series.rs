//! Closed forms of sums that need no more than a triangular system: polynomials times powers, and
//! terms that telescope as they stand. They are unreduced, so that the caller can check that they
//! have a value.
//!
//! A polynomial `p` times a term `h` with `h(k + 1) = r*h(k)` is the difference of `q(k)*h(k)`, for
//! the polynomial `q` with `r*q(k + 1) - q(k) = p(k)`.

use simplify_algebra::{Basis, Ring, cancelled};
use simplify_expr::{Expr, Exprs, Head, Kinds, require};
use simplify_facts::Signs;
use simplify_pass::{Budget, Context};

use super::products;
use super::range::Range;

const MOST_TERMS: usize = 512;
const MOST_DEGREE: usize = 100;
/// The budget for partial fractions, and for factoring.
const MOST_STEPS: u64 = 200_000;

/// The coefficients of a polynomial in the index, from the constant up.
type Coefficients<'a> = Vec<Expr<'a>>;

pub(super) fn closed_form<'a>(body: Expr<'a>, range: &Range<'_, 'a>) -> Option<Expr<'a>> {
    if !range.varies(body) {
        return Some(range.cx.mul(range.count(), body));
    }
    (range.termwise(body).or_else(|| range.termwise(range.in_partial_fractions(body)?)))
        .map(|closed| factored_if_polynomial(closed, range.cx))
        .or_else(|| of_logarithms(body, range))
}

/// A difference of two values of a polynomial has the number of terms as a factor.
fn factored_if_polynomial<'a>(closed: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    if closed.has(Kinds::FUNCTION | Kinds::DIVISION | Kinds::ROOT) {
        return closed;
    }
    let reduced = cx.reduce(closed);
    let factored =
        simplify_algebra::forms::factored(reduced, &Budget::new(MOST_STEPS, cx.fuel()), cx).ok();
    factored
        .map(|(product, _)| product)
        .filter(|&product| cx.cost(product) <= cx.cost(reduced))
        .unwrap_or(reduced)
}

/// The sum of the logarithms of positive numbers is the logarithm of their product.
fn of_logarithms<'a>(body: Expr<'a>, range: &Range<'_, 'a>) -> Option<Expr<'a>> {
    let (cx, (weight, varying)) = (range.cx, range.split(body));
    let [logarithm] = varying[..] else { return None };
    let u = logarithm.operand_of(Head::Ln).filter(|&u| cx.is(u, Signs::POSITIVE))?;
    Some(cx.node(Head::Product, &[weight, cx.node(Head::Ln, &[products::closed_form(u, range)?])]))
}

/// Multiplies by `k + 1`.
fn times_next<'a>(p: &[Expr<'a>], cx: &Context<'a>) -> Coefficients<'a> {
    let at = |degree: usize| p.get(degree).copied().unwrap_or(cx.int(0));
    (0..=p.len()).map(|d| cx.add(at(d), at(d.wrapping_sub(1)))).collect()
}

impl<'a> Range<'_, 'a> {
    pub fn in_partial_fractions(&self, body: Expr<'a>) -> Option<Expr<'a>> {
        require(body.has(Kinds::DIVISION))?;
        let budget = Budget::new(MOST_STEPS, self.cx.fuel());
        let ring = Ring::new(&[body], Basis::OPAQUE, &budget, self.cx).ok()?;
        ring.apart(&ring.convert(body).ok()?, ring.variable_of(self.index)?, |divisor| {
            self.cx.is(divisor, Signs::NONZERO)
        })
        .ok()?
    }

    fn termwise(&self, body: Expr<'a>) -> Option<Expr<'a>> {
        let cx = self.cx;
        // Each distinct `h`, with its polynomial.
        let mut groups: Vec<(Expr<'a>, Coefficients<'a>)> = Vec::new();
        for &term in cx.expand(body, MOST_TERMS)?.terms() {
            let (weight, mut varying) = self.split(term);
            let is_power = |u: &Expr<'a>| {
                u.base() == self.index && u.integer_exponent().is_some_and(|n| n > 0)
            };
            let power = varying.iter().position(is_power).map(|place| varying.remove(place));
            let degree =
                usize::try_from(power.and_then(Expr::integer_exponent).unwrap_or(0)).ok()?;
            require(degree <= MOST_DEGREE && groups.len() <= MOST_TERMS)?;
            let h = cx.sorted(Head::Product, &varying);
            let place = groups.iter().position(|group| group.0 == h).unwrap_or_else(|| {
                groups.push((h, Vec::new()));
                groups.len() - 1
            });
            let p = &mut groups[place].1;
            p.resize(p.len().max(degree + 1), cx.int(0));
            p[degree] = cx.add(p[degree], weight);
        }
        let (mut parts, mut unsolved) = (Exprs::new(), Vec::new());
        for (h, p) in groups {
            match self.geometric(&p, h).or_else(|| self.binomial_theorem(&p, h)) {
                Some(part) => parts.push(part),
                None => {
                    let monomials = p.iter().zip(0..).filter(|(weight, _)| !weight.is_zero());
                    unsolved.extend(
                        monomials.map(|(&weight, d)| (weight, cx.mul(cx.powi(self.index, d), h))),
                    );
                }
            }
        }
        for class in self.classes(&unsolved)? {
            require(cancelled(cx.sum(class.members.iter().map(|member| member.0)), cx).is_zero())?;
            for (weight, steps) in class.members {
                parts.extend(self.ends(class.first, steps).map(|[gained, lost]| {
                    cx.node(Head::Product, &[weight, self.difference(gained, lost)])
                }));
            }
        }
        Some(cx.node(Head::Sum, &parts))
    }

    pub fn difference(&self, a: Expr<'a>, b: Expr<'a>) -> Expr<'a> {
        self.cx.node(Head::Sum, &[a, self.cx.node(Head::Product, &[self.cx.int(-1), b])])
    }

    /// `h(k + 1)/h(k)` for a product of powers.
    fn ratio(&self, h: Expr<'a>) -> Option<Expr<'a>> {
        require(
            h.factors()
                .iter()
                .all(|u| u.is(Head::Exp) || u.is(Head::Pow) && !self.varies(u.base())),
        )?;
        Some(self.link(h)?.ratio(self.cx)).filter(|&ratio| self.cx.is_total(ratio))
    }

    fn geometric(&self, p: &[Expr<'a>], h: Expr<'a>) -> Option<Expr<'a>> {
        let (cx, ratio) = (self.cx, self.ratio(h)?);
        let gap = cx.sub(ratio, cx.int(1));
        if gap.is_zero() || cx.is(gap, Signs::NONZERO) {
            return self.with_ratio(p, h, ratio);
        }
        // A ratio that may be 1 has two formulas.
        let level = self.with_ratio(p, self.at(h, self.low), cx.int(1))?;
        let is_level = cx.node(Head::Equal, &[ratio, cx.int(1)]);
        Some(cx.node(Head::Piecewise, &[level, is_level, self.with_ratio(p, h, ratio)?]))
    }

    /// Finds `q` from its highest coefficient down. The ratio is 1 or is taken not to be.
    fn with_ratio(&self, p: &[Expr<'a>], h: Expr<'a>, ratio: Expr<'a>) -> Option<Expr<'a>> {
        let cx = self.cx;
        // The left side of the equation for each `q = k^j`.
        let (mut images, mut shifted) = (Vec::new(), vec![ratio]);
        for j in 0..=p.len() {
            let mut image = shifted.clone();
            image[j] = cx.sub(image[j], cx.int(1));
            while image.pop_if(|last| last.is_zero()).is_some() {}
            images.push(image);
            shifted = times_next(&shifted, cx);
        }
        let (mut rest, mut q) = (p.to_vec(), Exprs::new());
        while let Some(top) = rest.pop() {
            let top = cancelled(top, cx);
            if top.is_zero() {
                continue;
            }
            let j = images.iter().position(|image| image.len() == rest.len() + 1)?;
            let coefficient = cx.div(top, images[j][rest.len()]);
            rest.iter_mut()
                .zip(&images[j])
                .for_each(|(own, &part)| *own = cx.sub(*own, cx.mul(coefficient, part)));
            q.push(cx.mul(coefficient, cx.powi(self.index, j as i64)));
        }
        let antidifference = cx.node(Head::Product, &[cx.sum(q), h]);
        Some(self.difference(
            self.at(antidifference, self.past_the_end()),
            self.at(antidifference, self.low),
        ))
    }

    /// `binomial(n, k)*r^k` from 0 to `n` adds up to `(1 + r)^n`.
    fn binomial_theorem(&self, p: &[Expr<'a>], h: Expr<'a>) -> Option<Expr<'a>> {
        let (cx, &[weight]) = (self.cx, p) else { return None };
        let choices = cx.node(Head::Binomial, &[self.high, self.index]);
        let place = h
            .factors()
            .iter()
            .position(|&factor| factor == choices)
            .filter(|_| self.low.is_zero())?;
        let rest = cx.cofactor(h, place);
        let ratio = self.ratio(rest)?;
        let power = cx.node(Head::Pow, &[cx.add(ratio, cx.int(1)), self.high]);
        let closed = cx.node(Head::Product, &[weight, self.at(rest, self.low), power]);
        // The formula does not give 0 for the empty range, where `n` is -1.
        let has_terms = cx.node(Head::GreaterEq, &[self.high, self.low]);
        Some(cx.node(Head::Piecewise, &[closed, has_terms, cx.int(0)]))
    }
}
