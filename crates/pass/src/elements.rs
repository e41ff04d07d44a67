//! The scalars of an answer that is a list, a matrix or a quantity.

use simplify_expr::{Expr, Exprs, Head, Kinds};

use crate::Context;

impl<'a> Context<'a> {
    /// Applies `work` to the amount of a quantity, or to the expression if it is not one. A tuple or
    /// a set comes as the matrix of its members.
    pub fn map_amount<E>(
        &self,
        expr: Expr<'a>,
        work: impl FnOnce(Expr<'a>) -> Result<Expr<'a>, E>,
    ) -> Result<Expr<'a>, E> {
        let work = |amount: Expr<'a>| match amount.scope().0.is_collection() {
            true => self.map_as_matrix(amount, work),
            false => work(amount),
        };
        if !expr.is(Head::Quantity) {
            return work(expr);
        }
        let mut args = Exprs::from_slice(expr.args());
        args[0] = work(args[0])?;
        Ok(if args[0].is_no_value() { args[0] } else { self.with_args(expr, &args) })
    }

    /// Applies `work` to each scalar of a reduced answer.
    ///
    /// An element of a list comes with its conditions. An entry of a matrix comes without, as they
    /// belong to the whole: they are facts meanwhile, and those that the result implies are dropped.
    pub fn map_elements<E>(
        &self,
        expr: Expr<'a>,
        mut work: impl FnMut(Expr<'a>) -> Result<Expr<'a>, E>,
    ) -> Result<Expr<'a>, E> {
        self.map_amount(expr, |amount| match amount.scope() {
            _ if !amount.has(Kinds::LIST) => work(amount),
            (list, []) if list.is(Head::List) => {
                let elements = list.args().iter().copied().map(work);
                Ok(self.with_args(list, &elements.collect::<Result<Exprs, E>>()?))
            }
            (matrix, conditions) if matrix.is(Head::Matrix) => {
                self.map_entries(matrix, conditions, work)
            }
            // An operation on lists or matrices that stays undone.
            _ => Ok(amount),
        })
    }

    fn map_entries<E>(
        &self,
        matrix: Expr<'a>,
        conditions: &[Expr<'a>],
        mut work: impl FnMut(Expr<'a>) -> Result<Expr<'a>, E>,
    ) -> Result<Expr<'a>, E> {
        let mut all = Exprs::from_slice(conditions);
        let mut entry = |&entry: &Expr<'a>| {
            let (value, own) = work(entry)?.scope();
            all.extend_from_slice(own);
            Ok(value)
        };
        let row = |row: &Expr<'a>| {
            Ok(self
                .with_args(*row, &row.args().iter().map(&mut entry).collect::<Result<Exprs, E>>()?))
        };
        let rows = self
            .assuming(conditions, || matrix.args().iter().map(row).collect::<Result<Exprs, E>>())?;
        if let Some(none) = rows.iter().flat_map(|row| row.args()).find(|e| e.is_no_value()) {
            return Ok(*none);
        }
        let matrix = self.with_args(matrix, &rows);
        // No rule reads floats, and the conditions were pruned before any was made.
        let kept = if matrix.has(Kinds::FLOAT) { all } else { self.essential(matrix, &all) };
        Ok(self.scoped(matrix, &kept))
    }
}
