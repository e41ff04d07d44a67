//! The sizes of the parts of a matrix, and of matrices that are made from lists.

use simplify_expr::Head;

use crate::operation::{Checked, Operation};
use crate::shape::{Layout, Size};

impl<'a> Operation<'_, 'a> {
    /// An entry, a row, a column or a block. A place outside the matrix has no value.
    pub fn of_part(&self) -> Checked<'a, Layout> {
        let (rows, columns) = self.sides(0)?;
        self.require_plain(self.places().skip(1))?;
        let between = |from: usize| {
            let (first, last) = self.size(from).zip(self.size(from + 1))?;
            Some(last.checked_sub(first)? + 1)
        };
        Ok(match self.expr.head() {
            Head::Entry => Layout::Scalar,
            head if head == Head::ROW_OF => Layout::Matrix(Some(1), columns),
            head if head == Head::COLUMN_OF => Layout::Matrix(rows, Some(1)),
            _ => Layout::Matrix(between(1), between(3)),
        })
    }

    pub fn of_diagonal(&self) -> Checked<'a, Layout> {
        self.length(0).map(|side| Layout::Matrix(side, side))
    }

    /// A `jacobian`, a `hessian` or a `gradient`.
    pub fn of_derivatives(&self) -> Checked<'a, Layout> {
        let (head, variables) = (self.expr.head(), self.length(1)?);
        if head == Head::JACOBIAN {
            return Ok(Layout::Matrix(self.length(0)?, variables));
        }
        self.require_plain(0..1)?;
        Ok(Layout::Matrix(variables, if head == Head::HESSIAN { variables } else { Some(1) }))
    }

    /// The length of a list, or of a matrix with one row or one column.
    fn length(&self, place: usize) -> Checked<'a, Size> {
        match self.operands[place].layout {
            Layout::List(length @ (None | Some(1..)))
            | Layout::Matrix(Some(1), length)
            | Layout::Matrix(length, Some(1)) => Ok(length),
            Layout::Matrix(None, _) | Layout::Matrix(_, None) => Ok(None),
            _ if self.operands[place].fits_anywhere() => Ok(None),
            _ => Err(self.misfit(place, "a list or a vector of numbers")),
        }
    }
}
