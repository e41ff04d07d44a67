//! The ring of one expression's kernels, and the way from expressions into it.

use std::cell::RefCell;

use rustc_hash::FxHashMap;
use simplify_expr::{Expr, Head, Kinds, with_stack};
use simplify_number::{Budget, Rational};
use simplify_pass::Context;
use simplify_poly::{Charge, Poly};

use crate::kernels::{Family, Kernels, Role};
use crate::{Basis, Exhausted, Factored, Result};

/// Rational functions of the kernels of some expressions.
pub struct Ring<'r, 'a> {
    pub(crate) cx: &'r Context<'a>,
    pub(crate) budget: &'r Budget<'r>,
    /// One for each variable.
    pub(crate) families: Vec<Family<'a>>,
    roles: FxHashMap<Expr<'a>, Role<'a>>,
    /// Each variable that has one, with a monic polynomial in it that is zero; the last goes first.
    pub(crate) relations: Vec<(usize, Poly)>,
    reduces_sums: bool,
    converted: RefCell<FxHashMap<Expr<'a>, Factored>>,
}

impl<'r, 'a> Ring<'r, 'a> {
    /// The ring in which these reduced expressions lie. Its work draws on `budget`.
    pub fn new(
        exprs: &[Expr<'a>],
        basis: Basis,
        budget: &'r Budget<'r>,
        cx: &'r Context<'a>,
    ) -> Result<Self> {
        if exprs.iter().any(|expr| expr.has(Kinds::INFINITE | Kinds::NO_VALUE)) {
            return Err(Exhausted);
        }
        let Kernels { families, roles, .. } = Kernels::of(exprs, basis, cx);
        let mut ring = Self {
            cx,
            budget,
            families,
            roles,
            relations: Vec::new(),
            reduces_sums: basis.reduces_sums,
            converted: RefCell::default(),
        };
        ring.relations = ring.find_relations()?;
        Ok(ring)
    }

    /// The budget that its work draws on.
    pub fn budget(&self) -> &'r Budget<'r> {
        self.budget
    }

    /// The variable whose generator this kernel is.
    pub fn variable_of(&self, kernel: Expr<'a>) -> Option<usize> {
        (0..self.families.len()).find(|&variable| self.generator_power(variable, 1) == kernel)
    }

    /// The generator of a variable.
    pub fn kernel_of(&self, variable: usize) -> Expr<'a> {
        self.generator_power(variable, 1)
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.families.len()
    }

    /// One of the ring's expressions as a rational function in lowest terms. Relations are not used.
    pub fn convert(&self, expr: Expr<'a>) -> Result<Factored> {
        let mut product = Factored::constant(Rational::ONE, self.variables());
        self.budget.charge(1 + self.variables() / 4)?;
        self.multiply(&mut product, expr, 1)?;
        Ok(product)
    }

    /// Multiplies `product` by `expr^n`. Monomials, the common case, allocate nothing.
    fn multiply(&self, product: &mut Factored, expr: Expr<'a>, n: i64) -> Result<()> {
        let times = |k: Option<i64>| {
            k.and_then(|k| k.checked_mul(n)).filter(|k| i32::try_from(*k).is_ok()).ok_or(Exhausted)
        };
        if let Some(value) = expr.number() {
            match n {
                1 => product.scale(value, self.budget)?,
                _ => product
                    .scale(&Factored::constant(value.clone(), 0).pow(n)?.unit, self.budget)?,
            }
            return Ok(());
        }
        if expr.is(Head::Product) {
            return expr.args().iter().try_for_each(|&factor| self.multiply(product, factor, n));
        }
        match self.roles.get(&expr).ok_or(Exhausted)? {
            Role::Member(variable, r) => {
                let step = &self.families[*variable].step;
                let k = if step.is_one() { r.to_i64() } else { (r / step).to_i64() };
                product.monomial[*variable] += times(k)?;
                i32::try_from(product.monomial[*variable]).map(|_| ()).map_err(|_| Exhausted)
            }
            Role::Image(image) => with_stack(|| self.multiply(product, *image, n)),
            Role::Arithmetic if expr.is(Head::Pow) => {
                self.multiply(product, expr.arg(0), times(expr.integer_exponent())?)
            }
            Role::Arithmetic => {
                let sum = with_stack(|| self.sum(expr))?;
                product.multiply(&if n == 1 { sum } else { sum.pow(n)? }, self.budget)
            }
        }
    }

    fn sum(&self, sum: Expr<'a>) -> Result<Factored> {
        if let Some(done) = self.converted.borrow().get(&sum) {
            return Ok(done.clone());
        }
        let mut terms = Vec::with_capacity(sum.args().len());
        for &term in sum.args() {
            terms.push(self.convert(term)?);
        }
        let mut total = Factored::sum(terms, self.budget)?;
        if self.reduces_sums {
            total = self.with_reduced_sums(total)?;
        }
        self.converted.borrow_mut().insert(sum, total.clone());
        Ok(total)
    }

    /// A power of the generator of a variable, reduced.
    pub(crate) fn generator_power(&self, variable: usize, k: i64) -> Expr<'a> {
        let (cx, Family { base, index, step, .. }) = (self.cx, &self.families[variable]);
        match base.head() {
            Head::Variable if step.is_one() && index.is_one() && k != 0 => {
                if k == 1 {
                    *base
                } else {
                    cx.node(Head::Pow, &[*base, cx.int(k)])
                }
            }
            Head::E => cx.unary(Head::Exp, cx.scale(*index, step * &k.into())),
            _ => cx.pow(*base, cx.scale(*index, step * &k.into())),
        }
    }
}
