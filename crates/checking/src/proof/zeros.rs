//! Finds all the values of one variable at which an expression can be zero or have a pole, by
//! factoring it and undoing the functions in each factor. Some that are found may be neither.

use std::collections::BTreeMap;

use simplify_algebra::{Basis, Ring};
use simplify_expr::{Expr, Exprs, Head, Kinds, Signs, require, with_stack};
use simplify_number::{Budget, Integer, Rational};
use simplify_poly::{Poly, PolyBuilder};

use super::{Prover, grouped};
use crate::typed::symbols_of;

const STEPS: u64 = 100_000;
/// Functions are undone, and `abs` opened, at most so many times in all.
const MOST_EQUATIONS: usize = 200;
const MOST_DEGREE: u32 = 200;

/// An irreducible polynomial over the integers, whose roots have no closed form that is used here.
pub(super) struct Stem<'a> {
    pub expr: Expr<'a>,
    pub poly: Poly,
    /// Whether it divides the expression, which is then zero at all its roots.
    pub is_factor: bool,
}

#[derive(Default)]
pub(super) struct Zeros<'a> {
    /// They may hold other variables.
    pub points: Exprs<'a>,
    pub stems: Vec<Stem<'a>>,
    /// Where one of these expressions in the other variables is zero, there may be more.
    pub unless_zero: Exprs<'a>,
    /// Whether it may also be zero all the way between two of them.
    pub has_stretches: bool,
    /// Whether there may be more that were not found.
    pub is_partial: bool,
}

/// Each product of factors that have the variable, with its coefficient.
type Terms<'a> = [(Expr<'a>, Expr<'a>)];

struct Solver<'s, 'a> {
    prover: Prover<'s, 'a>,
    x: Expr<'a>,
    budget: Budget<'a>,
    equations: usize,
    zeros: Zeros<'a>,
}

impl<'a> Prover<'_, 'a> {
    pub(super) fn zeros(&self, u: Expr<'a>, x: Expr<'a>) -> Zeros<'a> {
        let budget = Budget::new(STEPS, self.cx.fuel());
        let mut solver = Solver { prover: *self, x, budget, equations: 0, zeros: Zeros::default() };
        solver.solve(u);
        solver.zeros
    }
}

impl<'a> Solver<'_, 'a> {
    fn varies(&self, u: Expr<'a>) -> bool {
        symbols_of(u, self.prover.cx).contains(&self.x)
    }

    fn is_real(&self, u: Expr<'a>) -> bool {
        self.prover.cx.known(u).is_real()
    }

    fn classes(&self, u: Expr<'a>) -> Signs {
        if u.is_constant() { self.prover.classes(u) } else { self.prover.cx.known(u).signs }
    }

    fn solve(&mut self, u: Expr<'a>) {
        self.equations += 1;
        let is_done =
            self.equations <= MOST_EQUATIONS && with_stack(|| self.by_factors(u)).is_some();
        self.zeros.is_partial |= !is_done;
    }

    /// Makes sure of a coefficient that is divided by.
    fn take_nonzero(&mut self, u: Expr<'a>) -> Option<()> {
        if self.classes(u).contains(Signs::ZERO) {
            require(!u.is_constant())?;
            self.zeros.unless_zero.push(u);
        }
        Some(())
    }

    fn by_factors(&mut self, u: Expr<'a>) -> Option<()> {
        let (cx, is_whole) = (self.prover.cx, self.equations == 1);
        require(!u.has(Kinds::NO_VALUE | Kinds::INFINITE) && self.budget.spend(1))?;
        require(self.budget.spend(u.shared_size()))?;
        let mut inner = u.subtrees().filter_map(|node| node.operand_of(Head::Abs));
        if let Some(v) = inner.find(|&v| self.varies(v) && self.is_real(v)) {
            self.solve(v);
            for image in [v, cx.neg(v)] {
                let is_it =
                    |node: Expr<'a>| (node.operand_of(Head::Abs) == Some(v)).then_some(image);
                self.solve(cx.reduce(cx.replace(u, Kinds::ABS, is_it)));
            }
            return Some(());
        }
        let ring = Ring::new(&[u], Basis::POWERS, &self.budget, cx).ok()?;
        let (factors, is_split) = ring.convert(u).ok()?.split(&self.budget);
        let (unit, stems) = ring.powers(&factors);
        self.zeros.has_stretches |= unit.is_zero();
        for (stem, n) in stems {
            let outcome = match self.varies(stem) {
                _ if cx.is(stem, Signs::POSITIVE) || cx.is(stem, Signs::NEGATIVE) => Some(()),
                true => self.by_terms(stem, is_split, is_whole && n > 0),
                false if n > 0 => self.take_nonzero(stem),
                false => Some(()),
            };
            self.zeros.is_partial |= outcome.is_none();
        }
        Some(())
    }

    fn by_terms(&mut self, stem: Expr<'a>, is_irreducible: bool, is_factor: bool) -> Option<()> {
        let terms = grouped(stem, |factor| self.varies(factor), self.prover.cx)?;
        self.zeros.has_stretches |= terms.is_empty();
        if let Some(poly) =
            self.polynomial(&terms).filter(|poly| is_irreducible && poly.degree(0) > 2)
            && (poly.len() > 2 || !self.is_real(self.x))
        {
            self.zeros.stems.push(Stem { expr: stem, poly, is_factor });
            return Some(());
        }
        if terms.is_empty() {
            return Some(());
        }
        (self.of_one_kernel(&terms))
            .or_else(|| self.of_exponentials(&terms))
            .or_else(|| self.of_logarithms(&terms))
            .or_else(|| self.by_squaring(&terms))
    }

    fn polynomial(&self, terms: &Terms<'a>) -> Option<Poly> {
        let mut poly = PolyBuilder::new(1);
        for &(part, coefficient) in terms {
            let degree = if part.is_one() {
                0
            } else {
                part.integer_exponent().filter(|_| part.base() == self.x)?
            };
            let degree = u32::try_from(degree).ok().filter(|degree| *degree <= MOST_DEGREE)?;
            poly.push(coefficient.number()?.to_integer()?, &[degree]);
        }
        Some(poly.finish())
    }

    /// The step of the exponents, and the roots in `t^step` of the sum of each coefficient times its
    /// power of `t`, if that is at most quadratic. A root at 0 is left out.
    fn roots(
        &mut self,
        powers: &[(Rational, Expr<'a>)],
        keeps_step: bool,
    ) -> Option<(Rational, Exprs<'a>)> {
        let cx = self.prover.cx;
        let least = powers.iter().map(|(r, _)| r).min()?;
        let step = match keeps_step {
            true => Rational::ONE,
            false => powers.iter().fold(Rational::ZERO, |step, (r, _)| step.gcd(&(r - least))),
        };
        let mut by_degree = BTreeMap::new();
        for (r, coefficient) in powers {
            let degree = if r == least { 0 } else { (&(r - least) / &step).to_i64()? };
            let sum = by_degree.entry(degree).or_insert(cx.int(0));
            *sum = cx.add(*sum, *coefficient);
        }
        let (&degree, &leading) = by_degree.last_key_value().filter(|(degree, _)| **degree <= 2)?;
        let [c, b] = [0, 1].map(|degree| by_degree.get(&degree).copied().unwrap_or(cx.int(0)));
        self.take_nonzero(leading)?;
        let roots = match degree {
            0 => Exprs::new(),
            1 => Exprs::from_slice(&[cx.neg(cx.div(c, leading))]),
            _ => {
                let discriminant = cx.sub(cx.powi(b, 2), cx.scale(cx.mul(leading, c), 4.into()));
                let root = match self.classes(discriminant) {
                    Signs::NEGATIVE => cx.times_i(cx.sqrt(cx.neg(discriminant))),
                    // In the real format the root of a negative number has no value.
                    signs
                        if cx.meaning().is_real
                            && !self.is_real(self.x)
                            && !Signs::NONNEGATIVE.contains(signs) =>
                    {
                        return None;
                    }
                    _ => cx.sqrt(discriminant),
                };
                let solution = |root| cx.div(cx.sub(root, b), cx.add(leading, leading));
                [root, cx.neg(root)].map(solution).into_iter().collect()
            }
        };
        Some((step, roots))
    }

    /// A polynomial in the rational powers of one base.
    fn of_one_kernel(&mut self, terms: &Terms<'a>) -> Option<()> {
        let cx = self.prover.cx;
        let split = |part: Expr<'a>| match part.rational_exponent() {
            Some(r) => (part.base(), r.clone()),
            None => (part, Rational::ONE),
        };
        let base = split(terms.iter().find(|(part, _)| !part.is_one())?.0).0;
        let power = |&(part, coefficient): &(Expr<'a>, Expr<'a>)| match split(part) {
            _ if part.is_one() => Some((Rational::ZERO, coefficient)),
            (own, r) => (own == base).then_some((r, coefficient)),
        };
        let powers = terms.iter().map(power).collect::<Option<Vec<_>>>()?;
        require(!base.is(Head::Product) || powers.iter().all(|(r, _)| !r.is_one()))?;
        require(self.logarithm(base).is_none())?;
        let is_real = self.is_real(base);
        let (step, roots) = self.roots(&powers, !is_real)?;
        let (has_root, has_constant) = (
            powers.iter().any(|(r, _)| !r.is_integer()),
            terms.iter().any(|(part, _)| part.is_one()),
        );
        let mut values = Exprs::new();
        values.extend(
            (has_root || !has_constant || powers.iter().any(|(r, _)| r.is_negative()))
                .then(|| cx.int(0)),
        );
        for root in roots {
            let size = || cx.pow(cx.unary(Head::Abs, root), cx.number(step.recip()));
            match step.is_one() {
                true => values.push(root),
                false => values.extend([size(), cx.neg(size())]),
            }
        }
        values.retain(|value| {
            !is_real || !value.is_constant() || self.classes(*value) != Signs::NONREAL
        });
        values.into_iter().try_for_each(|value| self.undo(base, value))
    }

    /// Solves `kernel = value`.
    fn undo(&mut self, kernel: Expr<'a>, value: Expr<'a>) -> Option<()> {
        use Head::*;
        let cx = self.prover.cx;
        let (of, pi) = (|head| cx.unary(head, value), cx.constant(Pi));
        let images = match kernel.head() {
            Variable => {
                self.zeros.points.push(value);
                return Some(());
            }
            Sum | Product => {
                self.solve(cx.sub(kernel, value));
                return Some(());
            }
            Ln => vec![of(Exp)],
            _ if !self.is_real(kernel)
                || kernel.args().len() != 1
                || !self.is_real(kernel.arg(0)) =>
            {
                return None;
            }
            AsinRad => vec![of(SinRad)],
            AcosRad => vec![of(CosRad)],
            AtanRad => vec![cx.div(of(SinRad), of(CosRad))],
            Sinh => vec![of(Asinh)],
            Asinh => vec![of(Sinh)],
            Acosh => vec![of(Cosh)],
            Cosh => vec![of(Acosh), cx.neg(of(Acosh))],
            // Those of a turn or two may show a difference, but never all.
            SinRad | CosRad => {
                self.zeros.is_partial = true;
                let first = of(if kernel.is(SinRad) { AsinRad } else { AcosRad });
                let second = cx.sub(if kernel.is(SinRad) { pi } else { cx.add(pi, pi) }, first);
                vec![first, second, cx.sum([first, pi, pi]), cx.sub(second, cx.add(pi, pi))]
            }
            _ => return None,
        };
        for image in images.into_iter().filter(|image| !image.is_no_value()) {
            self.solve(cx.sub(kernel.arg(0), image));
        }
        Some(())
    }

    /// The real `w` of a product of exponentials `exp(w)`.
    fn logarithm(&self, part: Expr<'a>) -> Option<Expr<'a>> {
        let cx = self.prover.cx;
        let of_factor = |factor: &Expr<'a>| match (factor.head(), factor.args()) {
            (Head::Exp, &[w]) => Some(w),
            (Head::Pow, &[base, w]) if !self.varies(base) && cx.is(base, Signs::POSITIVE) => {
                Some(cx.mul(w, cx.unary(Head::Ln, base)))
            }
            _ => None,
        };
        let all = part.factors().iter().map(of_factor).collect::<Option<Exprs>>()?;
        Some(cx.sum(all)).filter(|&w| self.is_real(w))
    }

    /// A sum of exponentials whose quotients are powers of one: `4^x - 3*2^x + 2`, `2^x - 5*3^x`.
    fn of_exponentials(&mut self, terms: &Terms<'a>) -> Option<()> {
        let cx = self.prover.cx;
        let mut exponentials = Vec::new();
        for &(part, coefficient) in terms {
            let half = cx.scale(coefficient, Rational::HALF);
            match (part.head(), part.args()) {
                (Head::Cosh, &[w]) if self.is_real(w) => {
                    exponentials.extend([(w, half), (cx.neg(w), half)])
                }
                (Head::Sinh, &[w]) if self.is_real(w) => {
                    exponentials.extend([(w, half), (cx.neg(w), cx.neg(half))])
                }
                _ => exponentials.push((self.logarithm(part)?, coefficient)),
            }
        }
        let first = exponentials.first()?.0;
        let (mut unit, mut powers) = (None, Vec::new());
        for (w, coefficient) in exponentials {
            let parts = grouped(cx.sub(w, first), |factor| self.varies(factor), cx)?;
            let (fixed, varying): (Vec<_>, Vec<_>) =
                parts.iter().partition(|(part, _)| part.is_one());
            let [fixed, varying] =
                [fixed, varying].map(|own| cx.sum(own.iter().map(|&&(part, c)| cx.mul(part, c))));
            let multiple = match unit.filter(|_| !varying.is_zero()) {
                Some(unit) => {
                    simplify_algebra::cancelled(cx.div(varying, unit), cx).number()?.clone()
                }
                None if varying.is_zero() => Rational::ZERO,
                None => {
                    unit = Some(varying);
                    Rational::ONE
                }
            };
            powers.push((multiple, cx.mul(coefficient, cx.unary(Head::Exp, fixed))));
        }
        let (step, roots) = self.roots(&powers, false)?;
        for root in roots {
            if self.classes(root).contains(Signs::POSITIVE) {
                self.solve(cx.sub(cx.scale(unit?, step.clone()), cx.unary(Head::Ln, root)));
            }
        }
        Some(())
    }

    /// `a*ln(u) + b*ln(v) + c = 0` needs `u^a*v^b = exp(-c)`, for integers `a` and `b`.
    fn of_logarithms(&mut self, terms: &Terms<'a>) -> Option<()> {
        let cx = self.prover.cx;
        let unit = terms.iter().find(|(part, _)| !part.is_one())?.1;
        let (mut constant, mut powers, mut common) = (cx.int(0), Vec::new(), Integer::from(1));
        for &(part, coefficient) in terms {
            let multiple = cx.div(coefficient, unit);
            if part.is_one() {
                constant = multiple;
                continue;
            }
            common = common.lcm(&multiple.number()?.denominator());
            powers.push((part.operand_of(Head::Ln)?, multiple));
        }
        self.take_nonzero(unit)?;
        let whole = |multiple| cx.scale(multiple, common.clone().into());
        let product = cx.product(powers.iter().map(|&(u, multiple)| cx.pow(u, whole(multiple))));
        self.solve(cx.sub(product, cx.unary(Head::Exp, cx.neg(whole(constant)))));
        Some(())
    }

    /// `a + b*sqrt(v) = 0` needs `a^2 = b^2*v`. Where that is an identity, the signs of `a` decide.
    fn by_squaring(&mut self, terms: &Terms<'a>) -> Option<()> {
        let cx = self.prover.cx;
        let is_root = |factor: &&Expr<'a>| {
            factor.rational_exponent().is_some_and(|r| r.denominator() == 2.into())
        };
        let v = terms
            .iter()
            .find_map(|(part, _)| part.factors().iter().find(is_root).map(|root| root.base()))?;
        let (mut a, mut b) = (cx.int(0), cx.int(0));
        for &(part, coefficient) in terms {
            match part.factors().iter().filter(is_root).any(|root| root.base() == v) {
                true => b = cx.add(b, cx.mul(coefficient, cx.div(part, cx.sqrt(v)))),
                false => a = cx.add(a, cx.mul(coefficient, part)),
            }
        }
        let norm = cx.expand(cx.sub(cx.powi(a, 2), cx.mul(cx.powi(b, 2), v)), super::MOST_TERMS)?;
        let is_identity = simplify_algebra::cancelled(norm, cx).is_zero();
        self.zeros.has_stretches |= is_identity;
        self.solve(v);
        self.solve(if is_identity { a } else { norm });
        Some(())
    }
}
