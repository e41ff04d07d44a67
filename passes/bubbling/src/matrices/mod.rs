//! The operations on matrices. None adds a pole: what has a value for every entry keeps one.

mod determinant;
mod echelon;
mod grid;
mod minors;
mod parts;
mod polynomials;

use simplify_expr::{Expr, Exprs, Head, Kinds, READABLE_LEVELS};
use simplify_pass::{Context, Failure, FailureKind};

pub(crate) use grid::Grid;

use crate::bubbler::{is_undone, left_undone};
use crate::{Bubbled, bundles, misfit, within_limit};

/// An operation that takes or makes a matrix, on operands that have bubbled.
pub(crate) fn operation<'a>(expr: Expr<'a>, args: &[Expr<'a>], cx: &Context<'a>) -> Bubbled<'a> {
    match (expr.head(), args) {
        // Projection takes every base for a number. What a power of a matrix needs comes with it.
        (Head::PowDefined, _) => return Ok(cx.truth(true)),
        (Head::NotEqual, [_, zero]) if zero.is_zero() => return Ok(cx.truth(true)),
        (Head::Defined, &[matrix]) if !is_undone(matrix) => {
            return Ok(cx.node(Head::Defined, &[cx.scoped(cx.int(0), matrix.scope().1)]));
        }
        _ => {}
    }
    let (mut values, mut conditions) = (Exprs::new(), Exprs::new());
    for &arg in args {
        let scope = if arg.has(Kinds::LIST) { arg } else { cx.reduce(arg) };
        let value = scope.scope().0;
        if value.is_no_value() {
            return Ok(value);
        }
        values.push(value);
        conditions.extend(bundles::passed_on(scope, cx));
    }
    let mut work = Work { cx, expr, conditions };
    let done =
        if values.iter().any(|&value| is_undone(value)) { None } else { work.carry_out(&values)? };
    if done.is_none() && expr.is(Head::Columns) {
        let message = "`jacobian` needs a list whose length is known";
        return Err(Failure::new(FailureKind::Dimension, message));
    }
    Ok(match done.unwrap_or_else(|| left_undone(expr, &values, cx)) {
        none if none.is_no_value() => none,
        scope if scope.is(Head::Where) && scope.has(Kinds::MATRIX) => {
            cx.scoped(scope.arg(0), &[scope.scope().1, &work.conditions].concat())
        }
        value => cx.scoped(value, &work.conditions),
    })
}

struct Work<'w, 'a> {
    cx: &'w Context<'a>,
    expr: Expr<'a>,
    /// Those of the operands, and those that inverses add.
    conditions: Exprs<'a>,
}

impl<'a> Work<'_, 'a> {
    /// `None` if the result depends on the value of a symbol.
    fn carry_out(&mut self, values: &[Expr<'a>]) -> Bubbled<'a, Option<Expr<'a>>> {
        use Head::*;
        let (cx, head) = (self.cx, self.expr.head());
        if head == Identity {
            return self.identity(values[0]);
        }
        if head == Head::DIAG || head == Columns {
            return parts::assembled(self.expr, values, cx).map(Some);
        }
        if head.is_part_of_matrix() {
            self.require(values[0].is(Matrix))?;
            return Ok(parts::part(head, values[0], &values[1..], cx));
        }
        let grids: Vec<_> = values.iter().copied().filter_map(Grid::of).collect();
        let first = grids.first().ok_or_else(|| misfit(self.expr))?;
        self.require(self.fits(&grids, values.len()))?;
        let pairs =
            || first.entries.iter().copied().zip(grids[grids.len() - 1].entries.iter().copied());
        let is_finite = !values.iter().any(|value| value.has(Kinds::INFINITE));
        let grid = match head {
            Sum => Grid::from_fn(first.rows, first.columns, |i, j| {
                cx.sum(grids.iter().map(|grid| grid.at(i, j)))
            }),
            Product | Mul => {
                let scale = cx.product(values.iter().copied().filter(|value| !value.is(Matrix)));
                let product =
                    grids[1..].iter().try_fold(first.clone(), |all, next| all.times(next, cx))?;
                product.map(|entry| cx.mul(scale, entry))
            }
            Re | Im => first.map(|entry| cx.unary(head, entry)),
            Transpose => first.transposed(),
            Dim => Grid::from_fn(1, 2, |_, side| cx.int(first.size()[side] as i64)),
            Cross => {
                let part =
                    |i: usize, j: usize| cx.mul(first.entries[i % 3], grids[1].entries[j % 3]);
                let entry = |k: usize| cx.sub(part(k + 1, k + 2), part(k + 2, k + 1));
                Grid { entries: (0..3).map(entry).collect(), ..*first }
            }
            Trace => return Ok(Some(cx.sum((0..first.rows).map(|k| first.at(k, k))))),
            Dot => return Ok(Some(cx.sum(pairs().map(|(a, b)| cx.mul(a, b))))),
            Norm => {
                return Ok(Some(
                    cx.sqrt(cx.sum(pairs().map(|(a, _)| cx.powi(cx.unary(Abs, a), 2)))),
                ));
            }
            Equal | NotEqual => {
                let each: Exprs = pairs().map(|(a, b)| cx.apply(head, &[a, b])).collect();
                return Ok(Some(cx.apply(if head == Equal { And } else { Or }, &each)));
            }
            Pow | PowReal if is_finite || !values[1].leads_with_minus() => {
                return self.power(first, values[1]);
            }
            // Elimination cancels, which `inf` does not allow.
            _ if !is_finite => return Ok(None),
            Inverse => return self.power(first, cx.int(-1)),
            Det => return determinant::of(first, cx).map(Some),
            Rank => return echelon::rank(first, cx),
            Ref | Rref => {
                return Ok(echelon::form(first, head == Rref, cx)?.map(|form| form.to_expr(cx)));
            }
            _ => return Err(misfit(self.expr)),
        };
        // An entry that a long chain adds to may grow wide and stay shallow.
        let is_in_chain = self.expr.height() > READABLE_LEVELS;
        let sealed = |u| if is_in_chain { cx.unary(Sealed, u) } else { cx.sealed_if_deep(u) };
        Ok(Some(grid.map(sealed).to_expr(cx)))
    }

    fn require(&self, fits: bool) -> Bubbled<'a, ()> {
        if fits { Ok(()) } else { Err(misfit(self.expr)) }
    }

    /// The `dimension` pass has checked all the sizes that it could work out.
    fn fits(&self, grids: &[Grid<'a>], operands: usize) -> bool {
        use Head::*;
        let first = &grids[0];
        let are_alike =
            grids.len() == operands && grids.iter().all(|grid| grid.size() == first.size());
        match self.expr.head() {
            Product | Mul => grids.windows(2).all(|pair| pair[0].columns == pair[1].rows),
            Pow | PowReal | Inverse | Det | Trace => {
                grids.len() == 1 && first.rows == first.columns
            }
            Dot | Norm => are_alike && first.size().contains(&1),
            Cross => are_alike && first.entries.len() == 3,
            _ => are_alike,
        }
    }

    fn identity(&self, side: Expr<'a>) -> Bubbled<'a, Option<Expr<'a>>> {
        if !side.is_constant() {
            return Ok(None);
        }
        self.require(side.is_integer() && side.coefficient().is_positive())?;
        let entries = side.small_integer().and_then(|n| n.checked_mul(n));
        Ok(Some(Grid::identity(within_limit(entries, self.cx)?.isqrt(), self.cx).to_expr(self.cx)))
    }

    fn power(&mut self, base: &Grid<'a>, exponent: Expr<'a>) -> Bubbled<'a, Option<Expr<'a>>> {
        let cx = self.cx;
        self.require(!cx.unary(Head::IsInteger, exponent).is(Head::False))?;
        let Some(n) = exponent.number().and_then(|n| n.to_integer()) else { return Ok(None) };
        if !n.is_negative() {
            return Ok(Some(base.power(&n, cx)?.to_expr(cx)));
        }
        let Some((adjugate, determinant)) = determinant::adjugate(base, cx)? else {
            return Ok(Some(cx.constant(Head::Undef)));
        };
        self.conditions.extend(
            (!determinant.is(Head::Number))
                .then(|| cx.node(Head::NotEqual, &[determinant, cx.int(0)])),
        );
        let scale = cx.pow(determinant, exponent);
        Ok(Some(adjugate.power(&n.abs(), cx)?.map(|entry| cx.mul(entry, scale)).to_expr(cx)))
    }
}
