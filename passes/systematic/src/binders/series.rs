//! Closed forms of sums. They are unreduced, so that the caller can check that they have a value.
//!
//! A polynomial `p` times a term `h` with `h(k + 1)/h(k) = a(k)/b(k)` is the difference of
//! `b(k - 1)*q(k)*h(k)`, if a polynomial `q` solves Gosper's equation
//! `a(k)*q(k + 1) - b(k - 1)*q(k) = p(k)`. That covers powers, geometric terms and factorials.

use simplify_algebra::{Basis, Ring, cancelled};
use simplify_expr::{Expr, Exprs, Head, Kinds, require};
use simplify_facts::Signs;
use simplify_pass::{Budget, Context};

use super::range::Range;
use super::{line, products};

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

/// Multiplies by `k + c`.
fn times_linear<'a>(p: &[Expr<'a>], c: Expr<'a>, cx: &Context<'a>) -> Coefficients<'a> {
    let at = |degree: usize| p.get(degree).copied().unwrap_or(cx.int(0));
    (0..=p.len()).map(|d| cx.add(cx.mul(c, at(d)), at(d.wrapping_sub(1)))).collect()
}

/// `h(k + 1)/h(k)`, as `scale` times factors `k + c` over other such factors.
struct Ratio<'a> {
    scale: Expr<'a>,
    above: Exprs<'a>,
    below: Exprs<'a>,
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
            let degree = power.and_then(Expr::integer_exponent).unwrap_or(0) as usize;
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
            match self.hypergeometric(&p, h).or_else(|| self.binomial_theorem(&p, h)) {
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

    fn ratio(&self, factors: &[Expr<'a>]) -> Option<Ratio<'a>> {
        let cx = self.cx;
        let mut ratio = Ratio { scale: cx.int(1), above: Exprs::new(), below: Exprs::new() };
        for &factor in factors {
            match (factor.head(), factor.args(), factor.base().operand_of(Head::Factorial)) {
                (Head::Exp, &[u], _) => {
                    ratio.scale =
                        cx.mul(ratio.scale, cx.unary(Head::Exp, line(u, self.index, cx)?[0]));
                }
                (Head::Pow, &[base, u], _) if !self.varies(base) => {
                    let [slope, _] = line(u, self.index, cx)?;
                    let is_whole = slope.is_integer()
                        && (!slope.leads_with_minus() || cx.is(base, Signs::NONZERO));
                    require(is_whole || cx.is(base, Signs::POSITIVE))?;
                    ratio.scale = cx.mul(ratio.scale, cx.pow(base, slope));
                }
                (_, _, Some(u)) => {
                    let [_, offset] =
                        line(u, self.index, cx).filter(|[slope, _]| slope.is_one())?;
                    let n = factor.integer_exponent().filter(|n| n.abs() <= 4)?;
                    let side = if n > 0 { &mut ratio.above } else { &mut ratio.below };
                    side.extend((0..n.abs()).map(|_| cx.add(offset, cx.int(1))));
                }
                _ => return None,
            }
        }
        Some(ratio)
    }

    fn hypergeometric(&self, p: &[Expr<'a>], h: Expr<'a>) -> Option<Expr<'a>> {
        let cx = self.cx;
        let ratio = self.ratio(h.factors())?;
        let is_geometric = ratio.above.is_empty() && ratio.below.is_empty();
        let gap = cx.sub(ratio.scale, cx.int(1));
        if !is_geometric || gap.is_zero() || cx.is(gap, Signs::NONZERO) {
            return self.by_gosper(p, h, &ratio);
        }
        // A ratio that may be 1 has two formulas.
        let level = self.by_gosper(p, self.at(h, self.low), &self.ratio(&[])?)?;
        let is_level = cx.node(Head::Equal, &[ratio.scale, cx.int(1)]);
        Some(cx.node(Head::Piecewise, &[level, is_level, self.by_gosper(p, h, &ratio)?]))
    }

    /// Finds `q` from its highest coefficient down. A geometric ratio is 1 or is taken not to be.
    fn by_gosper(&self, p: &[Expr<'a>], h: Expr<'a>, ratio: &Ratio<'a>) -> Option<Expr<'a>> {
        let (cx, zero) = (self.cx, self.cx.int(0));
        let a = ratio.above.iter().fold(vec![ratio.scale], |a, &c| times_linear(&a, c, cx));
        let b = ratio
            .below
            .iter()
            .fold(vec![cx.int(1)], |b, &c| times_linear(&b, cx.sub(c, cx.int(1)), cx));
        let is_geometric = a.len() == 1 && b.len() == 1;
        // The left side of the equation for each `q = k^j`.
        let (mut images, mut shifted) = (Vec::new(), a);
        for j in 0..=p.len() {
            let at = |p: &[Expr<'a>], degree: usize| p.get(degree).copied().unwrap_or(zero);
            let degrees = 0..shifted.len().max(b.len() + j);
            let mut image: Vec<_> =
                degrees.map(|d| cx.sub(at(&shifted, d), at(&b, d.wrapping_sub(j)))).collect();
            while image.pop_if(|last| last.is_zero()).is_some() {}
            images.push(image);
            shifted = times_linear(&shifted, cx.int(1), cx);
        }
        let (mut rest, mut q) = (p.to_vec(), Exprs::new());
        while let Some(top) = rest.pop() {
            let top = cancelled(top, cx);
            if top.is_zero() {
                continue;
            }
            let j = images.iter().position(|image| image.len() == rest.len() + 1)?;
            let lead = images[j][rest.len()];
            require(is_geometric || cx.is(lead, Signs::NONZERO))?;
            let coefficient = cx.div(top, lead);
            rest.iter_mut()
                .zip(&images[j])
                .for_each(|(own, &part)| *own = cx.sub(*own, cx.mul(coefficient, part)));
            q.push(cx.mul(coefficient, cx.powi(self.index, j as i64)));
        }
        let b = ratio.below.iter().map(|&c| cx.sum([self.index, c, cx.int(-1)]));
        let antidifference = cx.node(Head::Product, &b.chain([cx.sum(q), h]).collect::<Exprs>());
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
        let ratio =
            self.ratio(rest.factors()).filter(|r| r.above.is_empty() && r.below.is_empty())?;
        let power = cx.node(Head::Pow, &[cx.add(ratio.scale, cx.int(1)), self.high]);
        let closed = cx.node(Head::Product, &[weight, self.at(rest, self.low), power]);
        // The formula does not give 0 for the empty range, where `n` is -1.
        let has_terms = cx.node(Head::GreaterEq, &[self.high, self.low]);
        Some(cx.node(Head::Piecewise, &[closed, has_terms, cx.int(0)]))
    }
}
