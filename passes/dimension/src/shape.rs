//! What an expression is, as far as fitting together goes.

use std::fmt;

use simplify_units::Measure;

/// The sort of a scalar, or of the elements of a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Sort {
    Number,
    Truth,
    /// `undef`, which fits anywhere.
    Any,
}

impl Sort {
    /// The sort that both are, if there is one.
    pub fn meet(self, other: Sort) -> Option<Sort> {
        match (self, other) {
            (Sort::Any, sort) | (sort, Sort::Any) => Some(sort),
            _ => (self == other).then_some(self),
        }
    }
}

/// A length, unless it depends on a symbol. The `bubbling` pass checks those that turn out known.
pub(crate) type Size = Option<usize>;

/// The size that both are, if they may be the same.
pub(crate) fn common_size(a: Size, b: Size) -> Option<Size> {
    (a.is_none() || b.is_none() || a == b).then_some(a.or(b))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Layout {
    Scalar,
    List(Size),
    Matrix(Size, Size),
    Tuple,
    Set,
}

impl Layout {
    /// The layout that both are, if they may be the same.
    pub fn meet(self, other: Self) -> Option<Self> {
        match (self, other) {
            (Self::Scalar, Self::Scalar) => Some(self),
            (Self::List(a), Self::List(b)) => common_size(a, b).map(Self::List),
            (Self::Matrix(a, b), Self::Matrix(c, d)) => {
                Some(Self::Matrix(common_size(a, c)?, common_size(b, d)?))
            }
            _ => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Shape {
    pub sort: Sort,
    pub layout: Layout,
    /// The units as they were written, which the answer keeps if it can.
    pub measure: Measure,
    /// Whether it is one thermometer reading less another, which no thermometer shows.
    pub is_difference: bool,
}

impl Shape {
    pub fn new(sort: Sort, layout: Layout) -> Self {
        Self { sort, layout, measure: Measure::default(), is_difference: false }
    }

    pub fn scalar(sort: Sort) -> Self {
        Self::new(sort, Layout::Scalar)
    }

    /// Whether it is a bare `undef`.
    pub fn fits_anywhere(&self) -> bool {
        self.sort == Sort::Any && self.layout == Layout::Scalar
    }

    pub fn is_matrix(&self) -> bool {
        matches!(self.layout, Layout::Matrix(..))
    }

    /// Whether it has a dimension: `_m/_km` has none.
    pub fn has_unit(&self) -> bool {
        self.measure.has_dimension()
    }

    /// Whether it is one number without a dimension.
    pub fn is_plain(&self) -> bool {
        self.sort != Sort::Truth && self.layout == Layout::Scalar && !self.has_unit()
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let noun = if self.sort == Sort::Truth { "truth value" } else { "number" };
        match self.layout {
            Layout::Scalar if self.measure.is_thermometer() => write!(f, "a thermometer reading"),
            Layout::Scalar if self.is_difference => write!(f, "a difference of temperatures"),
            Layout::Scalar if self.has_unit() => write!(f, "{}", self.measure.dimension()),
            Layout::Scalar => write!(f, "a {noun}"),
            Layout::Tuple => write!(f, "a tuple"),
            Layout::Set => write!(f, "a set"),
            Layout::List(_) if self.has_unit() => {
                write!(f, "a list, each element {}", self.measure.dimension())
            }
            Layout::List(None) => write!(f, "a list of {noun}s"),
            Layout::List(Some(0)) => write!(f, "an empty list"),
            Layout::List(Some(1)) => write!(f, "a list of 1 {noun}"),
            Layout::List(Some(length)) => write!(f, "a list of {length} {noun}s"),
            Layout::Matrix(Some(rows), Some(columns)) => write!(f, "a {rows}x{columns} matrix"),
            Layout::Matrix(..) => write!(f, "a matrix"),
        }
    }
}
