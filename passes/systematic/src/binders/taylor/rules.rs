//! How the series of each operation follows from those of its operands.

use simplify_expr::{Expr, Exprs, Head, Kinds, Signs, require};
use simplify_number::Rational;

use super::Expansion;
use crate::binders::chain_rule::ChainRule;
use crate::binders::completed;

/// No degree is beyond this, so that none overflows.
const MOST_DEGREE: i64 = 1 << 40;

#[derive(Clone, Copy)]
pub(super) enum Rule<'a> {
    /// It has this value all around the centre.
    Constant(Expr<'a>),
    Variable,
    /// It equals another expression there.
    Same(Expr<'a>),
    Sum,
    Product(Expr<'a>, Expr<'a>),
    /// The first term of the base has this degree and the coefficient `lead`. That of the power has `first`.
    Power {
        degree: i64,
        lead: Expr<'a>,
        first: Expr<'a>,
    },
    /// Its value at the centre, and a row of each varying operand and the derivative by it.
    Function {
        value: Expr<'a>,
        slopes: Expr<'a>,
    },
}

/// A rule, and a degree below which all coefficients vanish.
type Found<'a> = Option<(Rule<'a>, i64)>;

impl<'a> Expansion<'_, 'a> {
    pub(super) fn find_rule(&mut self, u: Expr<'a>) -> Found<'a> {
        let cx = self.cx;
        require(cx.budget().spend(u.args().len()))?;
        let found = match (u.head(), u.args()) {
            _ if u == self.variable => Some((Rule::Variable, self.centre.is_zero().into())),
            _ if !u.mentions(self.variable) => Some((Rule::Constant(u), 0)),
            (Head::Sum, terms) => {
                let least = |least: i64, &term| Some(self.low(term)?.min(least));
                Some((Rule::Sum, terms.iter().try_fold(MOST_DEGREE, least)?))
            }
            (Head::Product, factors) => {
                let (front, back) = factors.split_at(factors.len() / 2);
                self.product(cx.sorted(Head::Product, front), cx.sorted(Head::Product, back))
            }
            (Head::Pow, &[base, exponent]) if exponent.mentions(self.variable) => {
                let logarithm = match cx.node(Head::Ln, &[base]) {
                    constant if !base.mentions(self.variable) => self.at_centre(constant)?,
                    varying => varying,
                };
                self.same(cx.node(Head::Exp, &[cx.node(Head::Product, &[exponent, logarithm])]))
            }
            (Head::Pow, &[base, exponent]) => self.power(base, exponent),
            (Head::Abs | Head::Sign, &[operand]) => {
                let (degree, lead) = self.leading(operand)?;
                require(degree % 2 == 0 && cx.known(operand).is_real())?;
                self.need(cx.node(Head::NotEqual, &[lead, cx.int(0)]))?;
                let sign = cx.unary(Head::Sign, lead);
                if u.is(Head::Abs) { self.product(sign, operand) } else { self.same(sign) }
            }
            (Head::Floor, &[operand]) => {
                let between =
                    self.nearby(cx.node(Head::Not, &[cx.node(Head::IsInteger, &[operand])]))?;
                self.need(between)?;
                let value = self.coefficient(operand, 0)?;
                self.same(cx.unary(Head::Floor, value))
            }
            (Head::Min | Head::Max, [first, others @ ..]) => {
                let beats = if u.is(Head::Min) { Head::Less } else { Head::Greater };
                let best = others.iter().try_fold(*first, |best, &next| {
                    Some(if self.decide(cx.node(beats, &[next, best]))? { next } else { best })
                })?;
                self.same(best)
            }
            (Head::Piecewise, branches) => self.branch(branches),
            (head, _) if head == Head::INTEGRAL => self.integral(u),
            _ if u.encloses_scopes() => None,
            _ => self.function(u),
        };
        found.filter(|(_, low)| low.abs() <= MOST_DEGREE)
    }

    fn same(&mut self, other: Expr<'a>) -> Found<'a> {
        Some((Rule::Same(other), self.low(other)?))
    }

    fn product(&mut self, a: Expr<'a>, b: Expr<'a>) -> Found<'a> {
        Some((Rule::Product(a, b), self.low(a)? + self.low(b)?))
    }

    fn power(&mut self, base: Expr<'a>, exponent: Expr<'a>) -> Found<'a> {
        let cx = self.cx;
        // By halves, which divides by nothing.
        if let Some(n @ 2..) = exponent.small_integer() {
            let [a, b] = [n / 2, n - n / 2]
                .map(|n| if n == 1 { base } else { cx.node(Head::Pow, &[base, cx.int(n)]) });
            return self.product(a, b);
        }
        let (degree, lead) = self.leading(base)?;
        self.need(cx.node(Head::NotEqual, &[lead, cx.int(0)]))?;
        let low = cx.scale(exponent, degree.into()).small_integer()?;
        if !exponent.is_integer() {
            // `(t^4)^(1/2)` is `t^2` for real `t`, but `(t^2)^(1/2)` has a corner.
            let is_smooth = degree % 2 == 0 && low % 2 == 0 && cx.known(base).is_real();
            require((degree == 0 || is_smooth) && self.is_off_the_cut(base, lead))?;
        }
        let first = self.at_centre(cx.node(Head::Pow, &[lead, exponent]))?;
        Some((Rule::Power { degree, lead, first }, low))
    }

    /// Whether a logarithm of `operand` is continuous where that has this value.
    fn is_off_the_cut(&self, operand: Expr<'a>, value: Expr<'a>) -> bool {
        self.cx.known(operand).is_real() || self.cx.is(value, Signs::POSITIVE | Signs::NONREAL)
    }

    /// The value of an unreduced expression without the variable, whose conditions are noted.
    fn at_centre(&mut self, u: Expr<'a>) -> Option<Expr<'a>> {
        let (value, conditions) = completed(u, self.cx).scope();
        conditions.iter().try_for_each(|&condition| self.need(condition))?;
        (!value.has(Kinds::NO_VALUE | Kinds::INFINITE)).then_some(value)
    }

    fn branch(&mut self, branches: &[Expr<'a>]) -> Found<'a> {
        for branch in branches.chunks(2) {
            if branch.get(1).map_or(Some(true), |&test| self.decide(test))? {
                let (value, conditions) = completed(branch[0], self.cx).scope();
                for &condition in conditions {
                    let nearby = self.nearby(condition)?;
                    self.need(nearby)?;
                }
                require(!value.has(Kinds::NO_VALUE | Kinds::INFINITE))?;
                return self.same(value);
            }
        }
        None
    }

    fn integral(&mut self, u: Expr<'a>) -> Found<'a> {
        let (cx, mut rule) = (self.cx, ChainRule::new(self.variable, self.cx));
        let slope = rule.of(u).filter(|_| rule.kinks.is_empty())?;
        let value = self.at_centre(cx.substitute(u, self.variable, self.centre))?;
        Some((Rule::Function { value, slopes: cx.node(Head::Row, &[self.variable, slope]) }, 0))
    }

    fn function(&mut self, call: Expr<'a>) -> Found<'a> {
        let (cx, mut values, mut slopes) = (self.cx, Exprs::new(), Exprs::new());
        for (place, &operand) in call.args().iter().enumerate() {
            require(self.is_regular(operand)?)?;
            values.push(self.coefficient(operand, 0)?);
            if operand.mentions(self.variable) {
                require(self.is_continuous(call, operand, values[place]))?;
                let Some(slope) = self.slope(call, place) else {
                    let split = cx.split_by_rules(call, &[call]);
                    return self.same(split);
                };
                slopes.extend([operand, slope.scope().0]);
                for &condition in slope.scope().1 {
                    let there =
                        self.at_centre(cx.substitute(condition, self.variable, self.centre))?;
                    self.need(there)?;
                }
            }
        }
        let value = self.at_centre(cx.with_args(call, &values))?;
        Some((Rule::Function { value, slopes: cx.node(Head::Row, &slopes) }, 0))
    }

    /// The reduced derivative by one operand, with what its definition states that it needs.
    fn slope(&self, call: Expr<'a>, place: usize) -> Option<Expr<'a>> {
        let cx = self.cx;
        match call.head() {
            Head::Call => Some(cx.partial(call, place)),
            Head::Binomial if place == 0 => ChainRule::new(call.arg(0), cx).of(call),
            _ => {
                let (formula, stated) = cx.partial_derivative(call, place)?.scope();
                Some(cx.scoped(cx.reduce(formula), stated))
            }
        }
    }

    /// Whether an operand that has this value at the centre crosses no branch cut there.
    fn is_continuous(&self, call: Expr<'a>, operand: Expr<'a>, value: Expr<'a>) -> bool {
        use Head::*;
        let function = call.head().definition();
        match call.head() {
            _ if self.cx.known(operand).is_real() => true,
            Exp | SinRad | CosRad | Sinh | Cosh | Call => true,
            Library(_) if function.real_domain.is_empty() => true,
            Ln => self.is_off_the_cut(operand, value),
            AsinRad | AcosRad | AtanRad | Asinh | Atanh => {
                value.number().is_some_and(|value| value.abs() < Rational::ONE)
            }
            Library(_) => self.cx.is(value, Signs::POSITIVE),
            _ => false,
        }
    }
}
