//! The hyperbolic functions as exponentials and logarithms, and the way back.
//!
//! Recognition guesses the operand, builds the definition for it and compares handles, so the two
//! directions cannot disagree.

use crate::{Arena, Expr, Exprs, Head, Kinds};

/// Builds definitions with one choice of heads for roots and logarithms.
#[derive(Clone, Copy)]
struct Builder<'b, 'a> {
    arena: &'b Arena<'a>,
    pow: Head,
    ln: Head,
}

impl<'b, 'a> Builder<'b, 'a> {
    fn new(arena: &'b Arena<'a>, has_real_heads: bool) -> Self {
        match has_real_heads {
            true => Self { arena, pow: Head::PowReal, ln: Head::LnReal },
            false => Self { arena, pow: Head::Pow, ln: Head::Ln },
        }
    }

    fn times(self, n: i64, a: Expr<'a>) -> Expr<'a> {
        if n == 1 { a } else { self.arena.node(Head::Product, &[self.arena.int(n), a]) }
    }

    fn plus(self, a: Expr<'a>, n: i64) -> Expr<'a> {
        self.arena.node(Head::Sum, &[a, self.arena.int(n)])
    }

    fn sqrt(self, a: Expr<'a>) -> Expr<'a> {
        self.arena.node(self.pow, &[a, self.arena.ratio(1, 2)])
    }

    /// `exp(a) ± exp(-a)`.
    fn exponentials(self, a: Expr<'a>, sign: i64) -> Expr<'a> {
        let [up, down] = [a, self.times(-1, a)].map(|u| self.arena.node(Head::Exp, &[u]));
        self.arena.node(Head::Sum, &[up, self.times(sign, down)])
    }

    /// `exp(u) - 1` and `1/(exp(u) + 1)`, whose product is `tanh(u/2)`.
    fn tanh_factors(self, u: Expr<'a>) -> [Expr<'a>; 2] {
        let exp = self.arena.node(Head::Exp, &[u]);
        [self.plus(exp, -1), self.arena.node(Head::Pow, &[self.plus(exp, 1), self.arena.int(-1)])]
    }

    /// `ln(a + sqrt(a^2 + 1))`.
    fn asinh(self, a: Expr<'a>) -> Expr<'a> {
        let root = self.sqrt(self.plus(self.arena.node(Head::Pow, &[a, self.arena.int(2)]), 1));
        self.arena.node(self.ln, &[self.arena.node(Head::Sum, &[a, root])])
    }

    /// `ln(a + sqrt(a - 1)*sqrt(a + 1))`.
    fn acosh(self, a: Expr<'a>) -> Expr<'a> {
        let roots = self.arena.node(Head::Product, &[-1, 1].map(|n| self.sqrt(self.plus(a, n))));
        self.arena.node(self.ln, &[self.arena.node(Head::Sum, &[a, roots])])
    }

    /// `ln(1 + a) - ln(1 - a)`.
    fn logarithms(self, a: Expr<'a>) -> Expr<'a> {
        let ln = |sign| self.arena.node(self.ln, &[self.plus(self.times(sign, a), 1)]);
        self.arena.node(Head::Sum, &[ln(1), self.times(-1, ln(-1))])
    }

    /// The operands of a sum or product but for the one at `place`.
    fn without(self, whole: Expr<'a>, place: usize) -> Expr<'a> {
        let mut rest = Exprs::from_slice(whole.args());
        rest.remove(place);
        self.arena.sorted(whole.head(), &rest)
    }
}

/// The definition of `head(a)`, for `sinh`, `cosh`, `tanh` and their inverses.
pub fn definition<'a>(
    arena: &Arena<'a>,
    head: Head,
    a: Expr<'a>,
    is_real_format: bool,
) -> Option<Expr<'a>> {
    let build = Builder::new(arena, is_real_format);
    let half = |u| arena.node(Head::Product, &[arena.ratio(1, 2), u]);
    Some(match head {
        Head::Sinh => half(build.exponentials(a, -1)),
        Head::Cosh => half(build.exponentials(a, 1)),
        Head::Tanh => arena.node(Head::Product, &build.tanh_factors(build.times(2, a))),
        Head::Asinh => build.asinh(a),
        Head::Acosh => build.acosh(a),
        Head::Atanh => half(build.logarithms(a)),
        _ => return None,
    })
}

/// The same value in terms of a hyperbolic function, if the root of `expr` spells one out.
pub fn recognise<'a>(arena: &Arena<'a>, expr: Expr<'a>) -> Option<Expr<'a>> {
    crate::require(expr.has(Kinds::EXP | Kinds::LOG) && expr.has(Kinds::SUM))?;
    match expr.head() {
        Head::Sum if expr.args().len() == 2 => twice_a_function(arena, expr),
        Head::Product => tanh_among_factors(arena, expr),
        Head::Ln | Head::LnReal => inverse_function(arena, expr),
        _ => None,
    }
}

fn twice_a_function<'a>(arena: &Arena<'a>, sum: Expr<'a>) -> Option<Expr<'a>> {
    let heads = [0, 1].map(|k| sum.arg(k).factors().first().map(|factor| factor.head()));
    let is_unit = |term: &Expr<'a>| term.coefficient().abs().is_one() && term.factors().len() == 1;
    if heads[0] != heads[1] || !sum.args().iter().all(is_unit) {
        return None;
    }
    let is_difference = sum.args().iter().any(|term| term.is(Head::Product));
    sum.args().iter().find_map(|&term| {
        let build = Builder::new(arena, term.is(Head::LnReal));
        let (head, a) = match (term.head(), term.args()) {
            (Head::Exp, &[a]) => {
                let (head, sign) = if is_difference { (Head::Sinh, -1) } else { (Head::Cosh, 1) };
                (build.exponentials(a, sign) == sum).then_some((head, a))?
            }
            (Head::Ln | Head::LnReal, &[inner]) if inner.is(Head::Sum) && is_difference => {
                let a = build.without(inner, inner.args().iter().position(|t| t.is_one())?);
                (build.logarithms(a) == sum).then_some((Head::Atanh, a))?
            }
            _ => return None,
        };
        Some(build.times(2, arena.node(head, &[a])))
    })
}

fn tanh_among_factors<'a>(arena: &Arena<'a>, product: Expr<'a>) -> Option<Expr<'a>> {
    let mut sums = product.args().iter().filter(|f| f.is(Head::Sum) && f.args().len() == 2);
    sums.find_map(|sum| {
        let u = sum.arg(0).operand_of(Head::Exp)?;
        let mut factors = Exprs::from_slice(product.args());
        for part in Builder::new(arena, false).tanh_factors(u) {
            factors.remove(factors.iter().position(|factor| *factor == part)?);
        }
        let half = arena.node(Head::Product, &[arena.ratio(1, 2), u]);
        factors.push(arena.node(Head::Tanh, &[half]));
        Some(arena.node(Head::Product, &factors))
    })
}

fn inverse_function<'a>(arena: &Arena<'a>, ln: Expr<'a>) -> Option<Expr<'a>> {
    let build = Builder::new(arena, ln.is(Head::LnReal));
    let sum = Some(ln.arg(0)).filter(|sum| sum.is(Head::Sum) && sum.has(Kinds::ROOT))?;
    sum.args().iter().enumerate().find_map(|(place, &term)| {
        let is_root = |root: &Expr<'a>| root.is(build.pow) && root.arg(0).is(Head::Sum);
        let head = match term.operands(Head::Product) {
            [root] if is_root(root) => Head::Asinh,
            [left, right] if is_root(left) && is_root(right) => Head::Acosh,
            _ => return None,
        };
        // The operand stands twice in the sum, so no term of it is this large.
        if term.size() < sum.size() / 2 {
            return None;
        }
        let a = build.without(sum, place);
        let rebuilt = if head == Head::Asinh { build.asinh(a) } else { build.acosh(a) };
        (rebuilt == ln).then(|| arena.node(head, &[a]))
    })
}
