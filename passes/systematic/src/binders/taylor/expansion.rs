//! Laurent series, a coefficient at a time.
//!
//! Each coefficient of each part is found once, when it is first asked for. So nothing is truncated
//! too early where terms cancel, and a function may stand in its own derivative.

use rustc_hash::FxHashMap;
use simplify_eval::{Value, any_value_at};
use simplify_expr::{Expr, Exprs, Head, Leaf, Signs, require, with_stack};
use simplify_number::Rational;
use simplify_pass::Context;

use super::rules::Rule;

/// A part whose first so many coefficients vanish may be zero all around.
const MOST_VANISHING: i64 = 100;
/// A coefficient has at most so many terms.
const MOST_TERMS: usize = 2000;
/// What a product of two coefficients costs.
const STEPS_OF_A_PRODUCT: usize = 8;

/// The series of reduced expressions in the powers of `variable - centre`.
pub(in crate::binders) struct Expansion<'e, 'a> {
    pub(super) cx: &'e Context<'a>,
    pub(super) variable: Expr<'a>,
    pub(super) centre: Expr<'a>,
    /// The conditions on the parameters under which the coefficients hold.
    pub needs: Exprs<'a>,
    /// With each, a degree below which all coefficients vanish. `None` while it is being found.
    rules: FxHashMap<Expr<'a>, Option<(Rule<'a>, i64)>>,
    coefficients: FxHashMap<(Expr<'a>, i64), Option<Expr<'a>>>,
}

impl<'e, 'a> Expansion<'e, 'a> {
    pub fn new(variable: Expr<'a>, centre: Expr<'a>, cx: &'e Context<'a>) -> Self {
        let (rules, coefficients) = Default::default();
        Self { cx, variable, centre, needs: Exprs::new(), rules, coefficients }
    }

    fn rule(&mut self, u: Expr<'a>) -> Option<(Rule<'a>, i64)> {
        if let Some(&known) = self.rules.get(&u) {
            return known;
        }
        self.rules.insert(u, None);
        let (rule, mut low) = with_stack(|| self.find_rule(u))?;
        self.rules.insert(u, Some((rule, low)));
        // Poles that cancel would have a product ask its other factor for too much.
        while low < 0 && self.coefficient(u, low)?.is_zero() {
            low += 1;
        }
        self.rules.insert(u, Some((rule, low)));
        Some((rule, low))
    }

    /// A degree below which all coefficients vanish.
    pub(super) fn low(&mut self, u: Expr<'a>) -> Option<i64> {
        Some(self.rule(u)?.1)
    }

    /// Whether it has no negative powers.
    pub(super) fn is_regular(&mut self, u: Expr<'a>) -> Option<bool> {
        Some(self.low(u)? >= 0)
    }

    /// Whether it has a negative power, whatever the parameters are.
    pub fn has_pole(&mut self, u: Expr<'a>) -> bool {
        let cx = self.cx;
        let is_pole = |(low, lead)| low < 0 && cx.is(lead, Signs::NONZERO);
        self.leading(u).is_some_and(is_pole) && cx.settle(&self.needs).is_some_and(|n| n.is_empty())
    }

    /// The least degree with its coefficient, which is proven not to vanish for all parameters.
    pub fn leading(&mut self, u: Expr<'a>) -> Option<(i64, Expr<'a>)> {
        let low = self.low(u)?;
        for degree in low..low + MOST_VANISHING {
            let lead = self.coefficient(u, degree)?;
            if !lead.is_zero() {
                return self.is_somewhere_nonzero(lead).then_some((degree, lead));
            }
        }
        None
    }

    fn is_somewhere_nonzero(&self, u: Expr<'a>) -> bool {
        let cx = self.cx;
        let is_nonzero_near = |start: i64| {
            let point = |leaf: Expr<'a>| match leaf.leaf() {
                Leaf::Variable { index, .. } => {
                    Some(Rational::ratio(start, 7) + Rational::ratio(1, 11 + i64::from(index)))
                }
                _ => None,
            };
            let value = any_value_at(u, cx.meaning(), &point, cx.fuel());
            matches!(value, Value::Number(number) if !number.classes().contains(Signs::ZERO))
        };
        cx.is(u, Signs::NONZERO) || [2, 9, -3, 800].into_iter().any(is_nonzero_near)
    }

    pub fn coefficient(&mut self, u: Expr<'a>, k: i64) -> Option<Expr<'a>> {
        require(self.cx.budget().spend(1))?;
        let (rule, low) = self.rule(u)?;
        if k < low {
            return Some(self.cx.int(0));
        }
        if let Some(&known) = self.coefficients.get(&(u, k)) {
            return known;
        }
        self.coefficients.insert((u, k), None);
        let found = with_stack(|| self.by_rule(u, rule, k))?;
        self.coefficients.insert((u, k), Some(found));
        Some(found)
    }

    /// The coefficients multiplied out, so that like terms meet and zeros show.
    fn times(&self, factors: [Expr<'a>; 3]) -> Option<Expr<'a>> {
        require(self.cx.budget().spend(STEPS_OF_A_PRODUCT))?;
        self.cx.expand(self.cx.product(factors), MOST_TERMS)
    }

    fn by_rule(&mut self, u: Expr<'a>, rule: Rule<'a>, k: i64) -> Option<Expr<'a>> {
        let (cx, mut terms) = (self.cx, Exprs::new());
        let one = cx.int(1);
        match rule {
            Rule::Constant(value) => terms.extend((k == 0).then_some(value)),
            Rule::Variable => terms.extend([self.centre, one].get(k as usize).copied()),
            Rule::Sum => {
                for &term in u.args() {
                    terms.push(self.coefficient(term, k)?);
                }
            }
            Rule::Same(other) => return self.coefficient(other, k),
            Rule::Product(a, b) => {
                let last = k - self.low(b)?;
                let last = if a.mentions(self.variable) { last } else { last.min(0) };
                for j in self.low(a)?..=last {
                    let left = self.coefficient(a, j)?;
                    if !left.is_zero() {
                        let right = self.coefficient(b, k - j)?;
                        terms.push(self.times([left, right, one])?);
                    }
                }
            }
            // From `base*w' = exponent*base'*w`, with both series counted from their first terms.
            Rule::Power { first, .. } if k == self.low(u)? => return Some(first),
            Rule::Power { degree, lead, .. } => {
                let m = k - self.low(u)?;
                for j in 1..=m {
                    let of_base = self.coefficient(u.arg(0), degree + j)?;
                    if !of_base.is_zero() {
                        let weight = cx.add(cx.scale(u.arg(1), j.into()), cx.int(j - m));
                        let weight = cx.scale(weight, Rational::ratio(1, m));
                        let earlier = self.coefficient(u, k - j)?;
                        terms.push(self.times([weight, cx.div(of_base, lead), earlier])?);
                    }
                }
            }
            Rule::Function { value, .. } if k == 0 => return Some(value),
            // The chain rule, with the derivative by each operand as a series too.
            Rule::Function { slopes, .. } => {
                for &[operand, slope] in slopes.args().as_chunks().0 {
                    require(self.is_regular(slope)?)?;
                    for j in 1..=k {
                        let inner = self.coefficient(operand, j)?;
                        if !inner.is_zero() {
                            let outer = self.coefficient(slope, k - j)?;
                            terms.push(self.times([cx.ratio(j, k), inner, outer])?);
                        }
                    }
                }
            }
        }
        let sum = cx.expand(cx.sum(terms), MOST_TERMS)?;
        (sum.terms().len() <= MOST_TERMS && !sum.is_no_value()).then_some(sum)
    }

    /// Notes a condition on the parameters. `None` if it is false.
    pub(super) fn need(&mut self, condition: Expr<'a>) -> Option<()> {
        let condition = self.cx.reduce(condition);
        if !condition.is(Head::True) && !self.needs.contains(&condition) {
            self.needs.push(condition);
        }
        require(!condition.is(Head::False) && !condition.is_no_value())
    }
}
