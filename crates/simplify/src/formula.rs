//! A view of an expression as it would be printed, for a user's cost function.

use std::fmt;

use simplify_expr::{Expr, Head};
use simplify_syntax::{Notation, print};

/// An expression as it would be printed. It displays in the plain notation.
///
/// ```
/// # use simplify::pass::*;
/// apply("x^(1/2)", |expr, cx| {
///     assert_eq!(cx.formula(expr).to_string(), "sqrt(x)");
///     Ok(expr)
/// })?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
pub struct Formula<'a>(pub(crate) Expr<'a>);

impl<'a> Formula<'a> {
    /// The operator or the name at the root: `+`, `*`, `/`, `^`, `sin`, `pi`, a symbol's name.
    /// `a - b` is a `+` of `a` and a one-operand `-`. `None` for a number.
    ///
    /// ```
    /// # use simplify::pass::*;
    /// apply("x/y", |expr, cx| {
    ///     assert_eq!(cx.formula(expr).operator(), Some("/"));
    ///     Ok(expr)
    /// })?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn operator(self) -> Option<&'a str> {
        match self.0.head() {
            Head::Number | Head::Float => None,
            head => Some(self.0.name().unwrap_or(head.name())),
        }
    }

    /// The operands, in the order printed.
    ///
    /// ```
    /// # use simplify::pass::*;
    /// apply("x/y", |expr, cx| {
    ///     let operands: Vec<_> = cx.formula(expr).operands().map(|part| part.to_string()).collect();
    ///     assert_eq!(operands, ["x", "y"]);
    ///     Ok(expr)
    /// })?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn operands(self) -> impl ExactSizeIterator<Item = Formula<'a>> {
        self.0.args().iter().copied().map(Formula)
    }
}

impl fmt::Display for Formula<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&print(self.0, Notation::Plain))
    }
}

impl fmt::Debug for Formula<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Formula({self})")
    }
}
