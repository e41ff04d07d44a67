//! What an expression is, as far as fitting together goes.

use std::fmt;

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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Shape {
    pub sort: Sort,
    /// The length, for a list.
    pub length: Option<usize>,
}

impl Shape {
    pub const fn scalar(sort: Sort) -> Self {
        Self { sort, length: None }
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let noun = if self.sort == Sort::Truth { "truth value" } else { "number" };
        match self.length {
            None => write!(f, "a {noun}"),
            Some(0) => write!(f, "an empty list"),
            Some(1) => write!(f, "a list of 1 {noun}"),
            Some(length) => write!(f, "a list of {length} {noun}s"),
        }
    }
}
