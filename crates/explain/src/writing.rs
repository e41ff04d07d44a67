//! Building tidy trees, which differ only where their texts do.
//!
//! In a tidy tree sums and products are flat, a leading minus covers its whole term, a number is a
//! whole one or a decimal without a sign, and `exp(u)` is `e^u`. Nothing here simplifies.

use simplify_expr::{Expr, Head, Kinds, Leaf};
use simplify_number::{Decimal, Integer, Rational, Sorting};

use crate::desk::Desk;
use crate::view::{Scaled, Term, as_root, counted, numeral, unsigned};

/// The places after the point of the longest decimal that is written.
const MOST_PLACES: i64 = 40;

/// The number as a decimal, if that ends.
pub(crate) fn as_decimal(value: &Rational) -> Option<Decimal> {
    let shifted = value * &Rational::from(10).pow(MOST_PLACES);
    Some(Decimal::new(shifted.to_integer()?, -MOST_PLACES))
}

impl<'a> Desk<'_, 'a> {
    /// The tidy form. In what was typed, a number that is not whole was a decimal.
    pub fn tidy(&self, expr: Expr<'a>, is_typed: bool) -> Expr<'a> {
        match (expr.leaf(), numeral(expr)) {
            (Leaf::Number(_), Some(value)) => self.literal(&value, is_typed),
            (Leaf::Float(float), Some(value)) => match as_decimal(&value) {
                Some(_) => self.literal(&value, true),
                None => self.signed(float.is_negative(), self.float(&float.abs())),
            },
            _ => {
                let args: Vec<_> =
                    expr.args().iter().map(|&arg| self.tidy(arg, is_typed)).collect();
                self.rebuild(expr, &args)
            }
        }
    }

    /// The same operation on other tidy operands.
    pub fn rebuild(&self, expr: Expr<'a>, args: &[Expr<'a>]) -> Expr<'a> {
        match (expr.head(), args) {
            (Head::Add, _) => self.add(args.iter().copied()),
            (Head::Mul, _) => self.mul(args.iter().copied()),
            (Head::Div, &[above, below]) => self.div(above, below),
            (Head::Exp, &[exponent]) if exponent.is_one() => self.constant(Head::E),
            (Head::Exp, &[exponent]) => self.pow(self.constant(Head::E), exponent),
            _ => self.with_args(expr, args),
        }
    }

    /// Replaces each outermost subtree for which `image` gives something.
    pub fn replaced(
        &self,
        expr: Expr<'a>,
        image: &dyn Fn(Expr<'a>) -> Option<Expr<'a>>,
    ) -> Expr<'a> {
        image(expr).unwrap_or_else(|| {
            let args: Vec<_> = expr.args().iter().map(|&arg| self.replaced(arg, image)).collect();
            self.rebuild(expr, &args)
        })
    }

    fn flat(&self, head: Head, operands: impl IntoIterator<Item = Expr<'a>>) -> Expr<'a> {
        let mut flat = Vec::new();
        operands.into_iter().for_each(|operand| flat.extend_from_slice(operand.operands(head)));
        self.sorted(head, &flat)
    }

    pub fn add(&self, terms: impl IntoIterator<Item = Expr<'a>>) -> Expr<'a> {
        self.flat(Head::Add, terms)
    }

    pub fn sub(&self, a: Expr<'a>, b: Expr<'a>) -> Expr<'a> {
        self.add([a, self.neg(b)])
    }

    /// A product, with any factor 1 that it is given.
    pub fn mul(&self, factors: impl IntoIterator<Item = Expr<'a>>) -> Expr<'a> {
        let mut factors = Vec::from_iter(factors);
        match factors.first().map(|&first| unsigned(first)) {
            Some((true, first)) if factors.len() > 1 && !first.is(Head::Neg) => {
                factors[0] = first;
                self.neg(self.flat(Head::Mul, factors))
            }
            _ => self.flat(Head::Mul, factors),
        }
    }

    /// A product without factors 1.
    pub fn product(&self, factors: impl IntoIterator<Item = Expr<'a>>) -> Expr<'a> {
        self.mul(factors.into_iter().filter(|factor| !factor.is_one()))
    }

    pub fn neg(&self, expr: Expr<'a>) -> Expr<'a> {
        self.node(Head::Neg, &[expr])
    }

    /// The term with the other sign.
    pub fn opposite(&self, term: Expr<'a>) -> Expr<'a> {
        let (is_negative, size) = unsigned(term);
        self.signed(!is_negative && !size.is_zero(), size)
    }

    /// The sum with the other sign on each term.
    pub fn negated(&self, sum: Expr<'a>) -> Expr<'a> {
        self.add(sum.operands(Head::Add).iter().map(|&term| self.opposite(term)))
    }

    pub fn signed(&self, is_negative: bool, size: Expr<'a>) -> Expr<'a> {
        if is_negative { self.neg(size) } else { size }
    }

    pub fn div(&self, above: Expr<'a>, below: Expr<'a>) -> Expr<'a> {
        let (is_negative, above) = unsigned(above);
        self.signed(is_negative, self.node(Head::Div, &[above, below]))
    }

    /// A quotient, unless it would be by 1.
    pub fn over(&self, above: Expr<'a>, below: Expr<'a>) -> Expr<'a> {
        if below.is_one() { above } else { self.div(above, below) }
    }

    pub fn pow(&self, base: Expr<'a>, exponent: Expr<'a>) -> Expr<'a> {
        self.node(Head::Pow, &[base, exponent])
    }

    /// A power, unless it would be the first or the zeroth.
    pub fn raised(&self, base: Expr<'a>, exponent: impl Into<Rational>) -> Expr<'a> {
        match exponent.into() {
            n if n.is_zero() => self.int(1),
            n if n.is_one() => base,
            n => self.pow(base, self.fraction(&n)),
        }
    }

    pub fn root(&self, under: Expr<'a>, index: i64) -> Expr<'a> {
        match index {
            1 => under,
            2 => self.call_of(Head::Sqrt, under),
            3 => self.call_of(Head::Cbrt, under),
            _ => self.node(Head::Root, &[under, self.int(index)]),
        }
    }

    pub fn call_of(&self, head: Head, operand: Expr<'a>) -> Expr<'a> {
        self.node(head, &[operand])
    }

    pub fn equation(&self, left: Expr<'a>, right: Expr<'a>) -> Expr<'a> {
        self.node(Head::Equal, &[left, right])
    }

    pub fn whole(&self, n: impl Into<Integer>) -> Expr<'a> {
        self.fraction(&n.into().into())
    }

    pub fn fraction(&self, value: &Rational) -> Expr<'a> {
        let [p, q] = [value.numerator().abs(), value.denominator()].map(|n| self.number(n.into()));
        self.signed(value.is_negative(), self.over(p, q))
    }

    /// A number, with a point if that is wished for and possible.
    pub fn literal(&self, value: &Rational, is_decimal: bool) -> Expr<'a> {
        match (is_decimal && !value.is_integer()).then(|| as_decimal(value)).flatten() {
            Some(decimal) => self.signed(value.is_negative(), self.float(&decimal.abs())),
            None => self.fraction(value),
        }
    }

    pub fn term(&self, term: &Term<'a>) -> Expr<'a> {
        let [above, below] = [&term.above, &term.below].map(|side| self.product(side.clone()));
        self.signed(term.is_negative, self.over(above, below))
    }

    pub fn scaled(&self, scaled: &Scaled<'a>) -> Expr<'a> {
        if scaled.coefficient.is_zero() {
            return self.int(0);
        }
        let mut term = Term::of(self.literal(&scaled.coefficient, scaled.is_decimal));
        term.above.extend(&scaled.rest.above);
        term.below.extend(&scaled.rest.below);
        self.term(&term)
    }

    /// A multiple of a term.
    pub fn times(&self, by: &Rational, term: Expr<'a>) -> Expr<'a> {
        let scaled = Scaled::of(term);
        self.scaled(&scaled.with(&scaled.coefficient * by))
    }

    /// Each base of some factors once, with how often it is taken.
    pub fn counts(&self, factors: &[Expr<'a>]) -> Vec<(Expr<'a>, i64)> {
        let mut all: Vec<(Expr<'a>, i64)> = Vec::new();
        for (base, count) in factors.iter().map(|&factor| counted(factor)) {
            match all.iter_mut().find(|(known, _)| self.are_alike(*known, base)) {
                Some((_, total)) => *total += count,
                None => all.push((base, count)),
            }
        }
        all
    }

    pub fn powers(&self, counts: &[(Expr<'a>, i64)]) -> Vec<Expr<'a>> {
        counts.iter().filter(|(_, n)| *n != 0).map(|&(base, n)| self.raised(base, n)).collect()
    }

    /// Factors in the order of a textbook: numbers, letters, sums, then the rest.
    pub fn ordered(&self, mut factors: Vec<Expr<'a>>) -> Vec<Expr<'a>> {
        factors.order_by_key(|&factor| match counted(factor).0 {
            base if numeral(base).is_some() => (0, None),
            base if base.is(Head::Pi) => (1, None),
            base if base.is(Head::Symbol) => (2, base.name()),
            base if base.is(Head::Add) => (3, None),
            base if base.is(Head::I) || base.is(Head::Unit) => (5, None),
            _ => (4, None),
        });
        factors
    }

    /// A key that is the same for two trees that differ only in order and spelling.
    pub fn shape(&self, expr: Expr<'a>) -> Expr<'a> {
        if expr.args().is_empty() {
            return expr;
        }
        self.shapes.get_or(expr, || {
            let mut args: Vec<_> = expr.args().iter().map(|&arg| self.shape(arg)).collect();
            let is_commutative =
                matches!(expr.head(), Head::Add | Head::And | Head::Or | Head::Set)
                    || expr.is(Head::Mul) && !expr.has(Kinds::MATRIX);
            if is_commutative {
                args.order();
            }
            // `1*_km` is `_km`.
            if expr.is(Head::Mul)
                && args.len() > 1
                && expr.arg(0).is_one()
                && counted(expr.arg(1)).0.is(Head::Unit)
            {
                return self
                    .sorted(Head::Mul, &Vec::from_iter(args.into_iter().filter(|u| !u.is_one())));
            }
            let sorted = self.with_args(expr, &args);
            match (as_root(sorted), self.as_logarithm(sorted)) {
                (Some((under, index)), _) => self.root(under, index),
                (_, Some((of, base))) => self.node(Head::Log, &[of, base]),
                _ => sorted,
            }
        })
    }

    pub fn are_alike(&self, a: Expr<'a>, b: Expr<'a>) -> bool {
        self.shape(a) == self.shape(b)
    }

    /// What a logarithm is taken of, and its base.
    pub fn as_logarithm(&self, expr: Expr<'a>) -> Option<(Expr<'a>, Expr<'a>)> {
        match (expr.head(), expr.args()) {
            (Head::Ln, &[of]) => Some((of, self.constant(Head::E))),
            (Head::Log | Head::Log10, &[of]) => Some((of, self.int(10))),
            (Head::Log2, &[of]) => Some((of, self.int(2))),
            (Head::Log, &[of, base]) => Some((of, base)),
            _ => None,
        }
    }
}
