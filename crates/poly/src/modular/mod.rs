//! Polynomials over prime fields, and the way back from their values to the integers.

pub(crate) mod bivariate;
pub(crate) mod chinese;
pub(crate) mod dense;
pub(crate) mod field;
pub(crate) mod points;
pub(crate) mod sparse;
pub(crate) mod zippel;
