//! What tuples and sets hold, and the few operations that take them.

use simplify_expr::Head;

use crate::operation::{Checked, Operation, mismatch, name_of};
use crate::shape::{Layout, Shape, Sort};

impl<'a> Operation<'_, 'a> {
    /// The shape, without its unit, if the operation makes or takes a tuple or a set.
    pub fn of_collections(&self) -> Checked<'a, Option<Shape>> {
        use Head::{
            Approximately, Convert, False, In, Intersection, Interval, List, Pair, Row, Set, Subs,
            SuchThat, True, Tuple, Union, Where, Without, Words,
        };
        let (expr, all) = (self.expr, self.places());
        let is_collection = |shape: &Shape| matches!(shape.layout, Layout::Tuple | Layout::Set);
        let layout = match expr.head() {
            Tuple | Pair => {
                self.require_layout(all, &[Layout::Scalar], "numbers").map(|()| Layout::Tuple)?
            }
            Set => self
                .require_layout(all, &[Layout::Scalar, Layout::Tuple], "numbers or tuples")
                .map(|()| Layout::Set)?,
            Interval => {
                self.require_layout(0..2, &[Layout::Scalar], "numbers for its ends")?;
                let is_literal = |place: &usize| matches!(expr.arg(*place).head(), True | False);
                if let Some(place) = (2..all.end).find(|place| all.end == 3 || !is_literal(place)) {
                    return Err(mismatch("`interval` needs `true` or `false` for each end").at(
                        expr,
                        Some(place),
                        "here",
                    ));
                }
                Layout::Set
            }
            Union | Intersection | Without => {
                self.require_layout(all, &[Layout::Set], "sets").map(|()| Layout::Set)?
            }
            In => {
                self.require_layout(
                    0..1,
                    &[Layout::Scalar, Layout::Tuple],
                    "a number or a tuple first",
                )?;
                self.require_layout(1..2, &[Layout::Set], "a set")?;
                return Ok(Some(Shape::scalar(Sort::Truth)));
            }
            SuchThat | Words | Approximately => {
                let what = match expr.head() {
                    SuchThat => "a set with a condition",
                    Words => "a word",
                    _ => "`≈`",
                };
                return Err(mismatch(format!("{what} is only compared, not simplified"))
                    .at(expr, None, "here"));
            }
            head => {
                let may_hold = |place: usize| place == 0 && matches!(head, Where | Subs | Convert);
                if let Some(place) = all
                    .clone()
                    .find(|&place| is_collection(&self.operands[place]) && !may_hold(place))
                {
                    let found = self.operands[place].to_string();
                    let message = match head {
                        List | Row => format!("a list or a matrix cannot hold {found}"),
                        _ => format!("`{}` does not take {found}", name_of(expr)),
                    };
                    return Err(mismatch(message).at(expr, Some(place), found));
                }
                match self.operands.first().filter(|first| is_collection(first)) {
                    Some(first) if head == Where => self
                        .require_layout(1..all.end, &[], "one condition")
                        .map(|()| first.layout)?,
                    Some(first) => first.layout,
                    None => return Ok(None),
                }
            }
        };
        Ok(Some(Shape::new(Sort::Number, layout)))
    }

    /// Checks that the operands at `places` hold numbers in one of these layouts, or else, if there
    /// are none, that each is one truth value.
    fn require_layout(
        &self,
        mut places: std::ops::Range<usize>,
        layouts: &[Layout],
        needs: &str,
    ) -> Checked<'a, ()> {
        let fits = |shape: &Shape| match shape.sort {
            _ if shape.fits_anywhere() => true,
            Sort::Truth => layouts.is_empty() && shape.layout == Layout::Scalar,
            _ => layouts.contains(&shape.layout),
        };
        places
            .find(|&place| !fits(&self.operands[place]))
            .map_or(Ok(()), |place| Err(self.misfit(place, needs)))
    }
}
