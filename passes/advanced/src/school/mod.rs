//! The school form. The search applies the identities, and what it finds is then put into the one
//! shape that a textbook's key has: a polynomial, one fraction, or `a + b*i` of those.

mod fractions;
mod functions;
mod roots;

use std::cell::Cell;

use simplify_algebra::{Exhausted, Result};
use simplify_expr::{Expr, Exprs, Head, Kinds, Memo};
use simplify_pass::{Context, Form};

use crate::graph::{Graph, Shares};

/// The search may find more in the new shape. It hardly ever does so twice.
const MOST_ROUNDS: usize = 4;
/// Shaping a value may take this many times the budget of its search.
const BUDGETS: u64 = 4;

/// The school form of a value, under the facts in force.
pub(crate) fn of<'a>(value: Expr<'a>, shares: &Shares<'_, 'a>, cx: &Context<'a>) -> Expr<'a> {
    let mut seen = Exprs::new();
    let mut current = value;
    for _ in 0..MOST_ROUNDS {
        // A fraction of polynomials has its form whatever the search makes of it.
        let is_rational = !current.has(Kinds::FUNCTION | Kinds::ROOT | Kinds::LOGIC | Kinds::CALL)
            && !cx.has_user_rules();
        let found = if is_rational { current } else { searched(current, shares, cx) };
        let next = shares.large_job(BUDGETS, || School::shaped(found, cx));
        if is_rational || next == current || next.has(Kinds::BINDER) || shares.has_run_out() {
            return next;
        }
        // Wherever a cycle is entered, the same one of its forms is the answer.
        if let Some(start) = seen.iter().position(|&old| old == next) {
            return seen[start..].iter().copied().min().unwrap_or(next);
        }
        seen.push(next);
        current = next;
    }
    current
}

/// The shortest form, by the price of its usual writing.
fn searched<'a>(value: Expr<'a>, shares: &Shares<'_, 'a>, cx: &Context<'a>) -> Expr<'a> {
    cx.set_form(Form::Simplest, None);
    let best = Graph::new(shares, cx).best(&[value])[0];
    cx.set_form(Form::School, None);
    best
}

struct School<'s, 'a> {
    cx: &'s Context<'a>,
    done: Memo<Expr<'a>>,
    with_kernels_done: Memo<Expr<'a>>,
    is_complete: Cell<bool>,
}

impl<'s, 'a> School<'s, 'a> {
    fn shaped(value: Expr<'a>, cx: &'s Context<'a>) -> Expr<'a> {
        let (done, with_kernels_done) = Default::default();
        let school = Self { cx, done, with_kernels_done, is_complete: Cell::new(true) };
        let shaped = school.shape(value);
        if !school.is_complete.get() {
            cx.budget().exhaust();
        }
        if shaped == value || cx.allows("school-form", value, shaped) { shaped } else { value }
    }

    /// What is too large for the form stays as it is.
    fn shape(&self, expr: Expr<'a>) -> Expr<'a> {
        let cx = self.cx;
        if expr.args().is_empty() || expr.has(Kinds::INFINITE | Kinds::LIST | Kinds::FLOAT) {
            return expr;
        }
        self.done.get_or(expr, || {
            let kernel = |u: Expr<'a>| (!u.is_arithmetic()).then(|| self.kernel(u));
            let value = self.as_one_term(expr).or_else(|| self.by_angles(expr)).unwrap_or(expr);
            let value = self.with_one_logarithm(value);
            let value = cx.map_arithmetic(value, &kernel, &self.with_kernels_done);
            let is_scalar =
                !value.is_no_value() && !value.has(Kinds::LOGIC) || value.is_arithmetic();
            let shaped = if is_scalar { self.arithmetic(value) } else { Ok(value) };
            shaped.unwrap_or_else(|Exhausted| {
                self.is_complete.set(false);
                value
            })
        })
    }

    fn kernel(&self, kernel: Expr<'a>) -> Expr<'a> {
        let cx = self.cx;
        match kernel.head() {
            Head::Pow if roots::is_root(kernel) => self.root(kernel),
            Head::Exp if let Some(parts) = self.by_euler(kernel) => parts,
            Head::Ln if let Some(product) = self.without_power(kernel) => product,
            // Multiplying out would hide the power that a logarithm is mostly there to undo.
            Head::Ln | Head::Abs if kernel.arg(0).factors().iter().any(is_power_of_sum) => kernel,
            head if head.is_comparison() => self.comparison(kernel),
            Head::Piecewise => self.branches(kernel),
            head if head == Head::Where || head.kinds().contains(Kinds::BINDER) => kernel,
            _ => cx.map_reduced(kernel, |arg| self.shape(arg)),
        }
    }

    /// An input such as `y = 1/x + 1` stays solved for its symbol.
    fn comparison(&self, comparison: Expr<'a>) -> Expr<'a> {
        let (cx, [subject, limit]) = (self.cx, [comparison.arg(0), comparison.arg(1)]);
        let symbol = cx.solved_for().and_then(|symbol| cx.variable_of(symbol));
        let own = subject.terms().iter().find(|term| symbol.is_some_and(|y| term.factors() == [y]));
        let sides = match own {
            Some(&own) => [own, cx.sub(cx.add(limit, own), subject)],
            None => [subject, limit],
        };
        cx.apply(comparison.head(), &sides.map(|side| self.shape(side)))
    }

    /// Each value of a `piecewise` is a scope, which no longer states what goes without saying.
    fn branches(&self, piecewise: Expr<'a>) -> Expr<'a> {
        let cx = self.cx;
        let mut args = Exprs::from_slice(piecewise.args());
        for branch in args.iter_mut().step_by(2) {
            let (value, stated) = branch.scope();
            let Some(conditions) = cx.settle(&[stated, &cx.needs(value)].concat()) else {
                continue;
            };
            let shaped = cx.unrecorded(|| cx.assuming(&conditions, || Self::shaped(value, cx)));
            if shaped != value {
                *branch = crate::pruned(cx.scoped(shaped, &conditions), cx);
            }
        }
        cx.rebuild(piecewise, &args)
    }

    /// The real and the imaginary part, each a polynomial or a fraction.
    fn arithmetic(&self, value: Expr<'a>) -> Result<Expr<'a>> {
        let cx = self.cx;
        let [above, below] = self.as_fraction(value)?;
        let is_imaginary = |term: &Expr<'a>| term.factors().iter().any(|u| u.is(Head::I));
        let (imaginary, real): (Exprs, Exprs) =
            above.terms().iter().copied().partition(is_imaginary);
        let imaginary = cx.sum(imaginary.iter().map(|&term| cx.neg(cx.times_i(term))));
        let parts = [cx.sum(real), imaginary];
        if imaginary.is_zero() || parts.iter().chain([&below]).any(|u| u.has(Kinds::COMPLEX)) {
            return self.quotient(above, below);
        }
        Ok(cx.add(self.quotient(parts[0], below)?, cx.times_i(self.quotient(parts[1], below)?)))
    }
}

fn is_power_of_sum(factor: &Expr<'_>) -> bool {
    factor.is(Head::Pow) && factor.base().is(Head::Sum)
}
