//! One operation with the shapes of its operands, and the ways to say that they do not fit.

use simplify_expr::{Expr, Head, Kinds, Signature};
use simplify_number::Rational;
use simplify_pass::{Failure, FailureKind};

use crate::shape::{Layout, Shape, Sort};

pub(crate) type Checked<'a, T> = Result<T, Failure<'a>>;

pub(crate) fn mismatch<'a>(message: impl Into<String>) -> Failure<'a> {
    Failure::new(FailureKind::Dimension, message)
}

pub(crate) fn name_of(expr: Expr<'_>) -> &str {
    match expr.head() {
        Head::Element => "L(n)",
        Head::Entry => "A(i, j)",
        Head::Matrix | Head::Row => "[...]",
        head => expr.name().unwrap_or(head.call_name()),
    }
}

pub(crate) struct Operation<'o, 'a> {
    pub expr: Expr<'a>,
    pub operands: &'o [Shape],
    /// The value of an expression, if it is a rational that no symbol changes.
    pub value_of: &'o dyn Fn(Expr<'a>) -> Option<Rational>,
}

impl<'a> Operation<'_, 'a> {
    pub fn shape(&self) -> Checked<'a, Shape> {
        if self.expr.head().is_form() {
            return self.of_form();
        }
        let mut shape = match self.of_collections()? {
            Some(shape) => shape,
            None => Shape::new(self.sort()?, self.layout()?),
        };
        if self.operands.iter().any(|operand| !operand.measure.is_empty())
            || self.expr.is(Head::Convert)
        {
            (shape.measure, shape.is_difference) = self.measure()?;
        }
        match shape.is_matrix() && shape.has_unit() {
            true => Err(mismatch("a matrix cannot have a unit").at(
                self.expr,
                None,
                "a matrix with a unit",
            )),
            false => Ok(shape),
        }
    }

    pub fn constant(&self, place: usize) -> Option<Rational> {
        (self.value_of)(self.expr.arg(place))
    }

    /// The operand at `place` is not what the operation `needs`.
    pub fn misfit(&self, place: usize, needs: &str) -> Failure<'a> {
        let found = self.operands[place].to_string();
        let message = format!("`{}` needs {needs}, not {found}", name_of(self.expr));
        mismatch(message).at(self.expr, Some(place), found)
    }

    /// The operands at `places` do not fit each other.
    pub fn clash(&self, places: [usize; 2], what: &str) -> Failure<'a> {
        let [a, b] = places.map(|place| self.operands[place].to_string());
        let failure = mismatch(format!("{what}: {a} and {b}"));
        failure.at(self.expr, Some(places[0]), a).at(self.expr, Some(places[1]), b)
    }

    /// The places of the values of a `piecewise`.
    pub fn branches(&self) -> impl Iterator<Item = usize> + Clone + use<> {
        (0..self.operands.len()).step_by(2)
    }

    pub fn places(&self) -> std::ops::Range<usize> {
        0..self.operands.len()
    }

    /// Checks that the operands at `places` are single numbers without a unit.
    pub fn require_plain(&self, mut places: impl Iterator<Item = usize>) -> Checked<'a, ()> {
        let misfit = places.find(|&place| !self.operands[place].is_plain());
        misfit.map_or(Ok(()), |place| Err(self.misfit(place, "a number")))
    }

    fn require(&self, sort: Sort, mut places: impl Iterator<Item = usize>) -> Checked<'a, ()> {
        let Some(place) = places.find(|&place| sort.meet(self.operands[place].sort).is_none())
        else {
            return Ok(());
        };
        let failure = self.misfit(place, &Shape::scalar(sort).to_string());
        Err(match self.operands.iter().position(|shape| shape.sort == sort) {
            Some(other) => failure.at(self.expr, Some(other), self.operands[other].to_string()),
            None => failure,
        })
    }

    fn common_sort(&self, places: impl Iterator<Item = usize>, what: &str) -> Checked<'a, Sort> {
        let mut sorted = places.filter(|&place| self.operands[place].sort != Sort::Any);
        let Some(first) = sorted.next() else { return Ok(Sort::Any) };
        match sorted.find(|&other| self.operands[other].sort != self.operands[first].sort) {
            Some(other) => Err(self.clash([first, other], what)),
            None => Ok(self.operands[first].sort),
        }
    }

    fn sort(&self) -> Checked<'a, Sort> {
        let all = self.places();
        let mapping = |takes, gives| self.require(takes, all.clone()).map(|()| gives);
        match (self.expr.head(), self.expr.head().signature()) {
            (Head::List, _) => self.common_sort(all, "a list is mixed"),
            (Head::Where, _) => {
                self.require(Sort::Truth, all.skip(1)).map(|()| self.operands[0].sort)
            }
            (Head::Piecewise, _) => {
                self.require(Sort::Truth, all.skip(1).step_by(2))?;
                self.common_sort(self.branches(), "the branches differ")
            }
            (Head::Subs | Head::Sequence | Head::Element, _) => Ok(self.operands[0].sort),
            (Head::Undef | Head::Nonreal, _) => Ok(Sort::Any),
            (Head::Dim, _) => Ok(Sort::Number),
            (Head::Defined, _) => Ok(Sort::Truth),
            (_, Signature::Predicate) => mapping(Sort::Number, Sort::Truth),
            (_, Signature::Logical) => mapping(Sort::Truth, Sort::Truth),
            (_, Signature::Numeric | Signature::Special) => mapping(Sort::Number, Sort::Number),
        }
    }

    fn of_form(&self) -> Checked<'a, Shape> {
        let is_kernel =
            |u: Expr<'a>| u.has(Kinds::SYMBOL) && (u.name().is_some() || u.head().is_function());
        match (self.expr.args(), self.operands) {
            ([_, subject], [_, shape])
                if !is_kernel(*subject)
                    || shape.layout != Layout::Scalar
                    || shape.sort != Sort::Number =>
            {
                let name = name_of(self.expr);
                let message = format!("`{name}` needs a symbol, or a function of one, last");
                Err(mismatch(message).at(self.expr, Some(1), "this is neither"))
            }
            _ => Ok(self.operands[0].clone()),
        }
    }
}
