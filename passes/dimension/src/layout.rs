//! The lengths of lists and the sizes of matrices.

use simplify_expr::Head;

use crate::operation::{Checked, Operation, mismatch, name_of};
use crate::shape::{Layout, Shape, Size, common_size};

impl<'a> Operation<'_, 'a> {
    pub fn layout(&self) -> Checked<'a, Layout> {
        use Head::*;
        let (head, count) = (self.expr.head(), self.operands.len());
        let first = self.operands.first().map_or(Layout::Scalar, |first| first.layout);
        let after = |skipped| self.places().skip(skipped);
        match head {
            List => self.require_scalars(self.places()).map(|()| Layout::List(Some(count))),
            Row => self.require_plain(self.places()).map(|()| Layout::List(Some(count))),
            Matrix => self.of_rows(),
            Subs => Ok(first),
            Sequence => {
                self.require_scalars(0..1)?;
                self.require_plain(after(2)).map(|()| Layout::List(self.size(2)))
            }
            RandIntNoRep => self.require_plain(self.places()).map(|()| Layout::List(self.size(2))),
            Identity => self.of_identity(),
            Diff => {
                self.require_scalars(after(2))?;
                self.require_plain(after(3)).map(|()| first)
            }
            _ if head == Head::INTEGRAL || head == Head::SERIES => {
                self.require_scalars(after(2)).map(|()| first)
            }
            RangeSum | RangeProduct if count > 1 => {
                self.require_plain(after(2))?;
                if head == RangeProduct && self.operands[0].is_matrix() {
                    self.square(0)?;
                }
                Ok(first)
            }
            Piecewise => {
                self.require_scalars(after(1).step_by(2))?;
                self.common_layout(self.branches(), "the branches differ")
            }
            Dim if self.operands[0].is_matrix() => Ok(Layout::Matrix(Some(1), Some(2))),
            Min | Max if count == 1 && first == Layout::Scalar => Ok(first),
            _ if head.is_part_of_matrix() => self.of_part(),
            _ if head == Head::DIAG => self.of_diagonal(),
            _ if head.is_matrix_of_derivatives() => self.of_derivatives(),
            _ if self.expr.is_aggregate() => self.of_lists(),
            _ if head.takes_matrices() => self.of_matrices(),
            _ if self.operands.iter().any(Shape::is_matrix) => self.with_matrices(),
            _ => {
                let lists =
                    self.places().filter(|&place| self.operands[place].layout != Layout::Scalar);
                self.common_layout(lists, "the lengths differ")
            }
        }
    }

    pub fn size(&self, place: usize) -> Size {
        usize::try_from(self.constant(place)?.to_i64()?).ok()
    }

    fn require_scalars(&self, mut places: impl Iterator<Item = usize>) -> Checked<'a, ()> {
        let Some(place) = places.find(|&place| self.operands[place].layout != Layout::Scalar)
        else {
            return Ok(());
        };
        let found = self.operands[place].to_string();
        Err(match self.expr.head() {
            Head::List => {
                mismatch(format!("a list cannot hold {found}")).at(self.expr, Some(place), found)
            }
            _ => self.misfit(place, "one value here"),
        })
    }

    fn common_layout(
        &self,
        places: impl Iterator<Item = usize>,
        what: &str,
    ) -> Checked<'a, Layout> {
        let mut places = places.filter(|&place| !self.operands[place].fits_anywhere());
        let Some(mut witness) = places.next() else { return Ok(Layout::Scalar) };
        places.try_fold(self.operands[witness].layout, |common, place| {
            let met = common
                .meet(self.operands[place].layout)
                .ok_or_else(|| self.clash([witness, place], what))?;
            if met != common {
                witness = place;
            }
            Ok(met)
        })
    }

    fn of_rows(&self) -> Checked<'a, Layout> {
        match self.common_layout(self.places(), "the rows of a matrix differ")? {
            Layout::List(columns) => Ok(Layout::Matrix(Some(self.operands.len()), columns)),
            other => Ok(other),
        }
    }

    fn of_identity(&self) -> Checked<'a, Layout> {
        self.require_plain(0..1)?;
        match self.constant(0) {
            Some(n) if !n.is_integer() || !n.is_positive() => Err(mismatch(
                "`identity` needs a positive integer",
            )
            .at(self.expr, Some(0), "not one")),
            _ => Ok(Layout::Matrix(self.size(0), self.size(0))),
        }
    }

    fn of_lists(&self) -> Checked<'a, Layout> {
        let lists = if self.expr.is(Head::Element) { 0..1 } else { self.places() };
        let is_list =
            |shape: &Shape| matches!(shape.layout, Layout::List(_)) || shape.fits_anywhere();
        if let Some(place) = lists.clone().find(|&place| !is_list(&self.operands[place])) {
            return Err(self.misfit(place, "a list"));
        }
        self.require_plain(lists.end..self.operands.len())?;
        let list = self.common_layout(lists, "each element needs one weight")?;
        Ok(match (self.expr.head(), self.operands.len()) {
            (Head::Sort, _) => list,
            (Head::Element, 3) => {
                let ends = self.size(1).zip(self.size(2));
                Layout::List(ends.and_then(|(from, to)| (to + 1).checked_sub(from)))
            }
            _ => Layout::Scalar,
        })
    }

    pub fn sides(&self, place: usize) -> Checked<'a, (Size, Size)> {
        match self.operands[place].layout {
            Layout::Matrix(rows, columns) => Ok((rows, columns)),
            _ if self.operands[place].fits_anywhere() => Ok((None, None)),
            _ => Err(self.misfit(place, "a matrix")),
        }
    }

    fn square(&self, place: usize) -> Checked<'a, Layout> {
        let (rows, columns) = self.sides(place)?;
        let side =
            common_size(rows, columns).ok_or_else(|| self.misfit(place, "a square matrix"))?;
        Ok(Layout::Matrix(side, side))
    }

    /// The layout of operands that are alike, and each one row or one column.
    fn vectors(&self, length: Size) -> Checked<'a, Layout> {
        for place in self.places() {
            let (rows, columns) = self.sides(place)?;
            let fits =
                |one, other| common_size(one, Some(1)).and(common_size(other, length)).is_some();
            if !fits(rows, columns) && !fits(columns, rows) {
                let entries = length.map_or(String::new(), |length| format!(" of {length}"));
                return Err(self.misfit(place, &format!("one row or column{entries}")));
            }
        }
        self.common_layout(self.places(), "the vectors differ")
    }

    /// The functions that take nothing but matrices.
    fn of_matrices(&self) -> Checked<'a, Layout> {
        let (rows, columns) = self.sides(0)?;
        match self.expr.head() {
            Head::Det | Head::Trace => self.square(0).map(|_| Layout::Scalar),
            Head::Inverse => self.square(0),
            Head::Transpose => Ok(Layout::Matrix(columns, rows)),
            Head::Dot | Head::Norm => self.vectors(None).map(|_| Layout::Scalar),
            Head::Cross => self.vectors(Some(3)),
            Head::Rank => Ok(Layout::Scalar),
            _ => Ok(Layout::Matrix(rows, columns)),
        }
    }

    /// An operation of scalars, given a matrix.
    fn with_matrices(&self) -> Checked<'a, Layout> {
        use Head::*;
        let first = self.operands.iter().position(Shape::is_matrix).unwrap_or_default();
        if let Some(list) =
            self.operands.iter().position(|shape| matches!(shape.layout, Layout::List(_)))
        {
            return Err(
                self.clash([first.min(list), first.max(list)], "lists and matrices do not mix")
            );
        }
        match self.expr.head() {
            Add => self.common_layout(self.places(), "the sizes differ"),
            Equal | NotEqual => {
                self.common_layout(self.places(), "the sizes differ").map(|_| Layout::Scalar)
            }
            Defined => Ok(Layout::Scalar),
            Neg | Re | Im | Conj | Where => Ok(self.operands[first].layout),
            Div if self.operands[1].is_matrix() => {
                self.square(1).and_then(|_| self.of_product(first))
            }
            Mul | Div => self.of_product(first),
            Pow if !self.operands[1].is_matrix() => {
                match self.constant(1) {
                    Some(n) if !n.is_integer() => Err(mismatch("a matrix has only integer powers")
                        .at(self.expr, Some(1), "not an integer")),
                    _ => self.square(0),
                }
            }
            Pow => Err(self.misfit(1, "a number for its exponent")),
            _ => {
                let found = self.operands[first].to_string();
                let message = format!("`{}` does not take {found}", name_of(self.expr));
                Err(mismatch(message).at(self.expr, Some(first), found))
            }
        }
    }

    fn of_product(&self, first: usize) -> Checked<'a, Layout> {
        let (mut last, (rows, mut columns)) = (first, self.sides(first)?);
        for place in self.places().skip(first + 1).filter(|&place| self.operands[place].is_matrix())
        {
            let (height, width) = self.sides(place)?;
            if common_size(columns, height).is_none() {
                return Err(self.clash(
                    [last, place],
                    "the columns of one factor are not the rows of the next",
                ));
            }
            (last, columns) = (place, width);
        }
        Ok(Layout::Matrix(rows, columns))
    }
}
