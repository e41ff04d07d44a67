//! A pass's handle to an expression.

use std::fmt;

use simplify_expr::Head;

/// An immutable expression in reduced form. Comparing two for equality takes constant time.
///
/// ```
/// # use simplify::pass::*;
/// apply("x + x", |expr, cx| {
///     assert_eq!(expr, cx.read("2*x", &[])?);
///     Ok(expr)
/// })?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Expr<'a>(pub(crate) simplify_expr::Expr<'a>);

/// The root of an expression.
///
/// ```
/// # use simplify::pass::*;
/// apply("sqrt(x)", |expr, _| {
///     assert!(matches!(expr.view(), View::Power(_, half) if half.ratio() == Some((1, 2))));
///     Ok(expr)
/// })?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum View<'a> {
    /// An exact rational: see [`Expr::ratio`].
    Number,
    /// A symbol. [`Context::formula`](super::Context::formula) gives its name.
    Symbol,
    /// A named constant: `pi`, `i`, `inf`, `true`, `false`, `undef` or `nonreal`. `e` is `exp(1)`.
    Constant(&'a str),
    /// Two or more terms, none of them a sum. A number comes last.
    Sum(Vec<Expr<'a>>),
    /// Two or more factors, none of them a product. A number comes first.
    Product(Vec<Expr<'a>>),
    /// A base and an exponent.
    Power(Expr<'a>, Expr<'a>),
    /// A built-in or unknown function, by its name.
    Function(&'a str, Vec<Expr<'a>>),
    /// Anything else, such as a comparison, a draw, or a `sum` that stays undone.
    Other,
}

impl<'a> Expr<'a> {
    /// What the root is.
    ///
    /// ```
    /// # use simplify::pass::*;
    /// apply("pi", |expr, _| {
    ///     assert_eq!(expr.view(), View::Constant("pi"));
    ///     Ok(expr)
    /// })?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn view(self) -> View<'a> {
        let operands = || self.0.args().iter().copied().map(Expr).collect();
        match self.0.head().written() {
            Head::Number => View::Number,
            Head::Variable => View::Symbol,
            Head::Sum => View::Sum(operands()),
            Head::Product => View::Product(operands()),
            Head::Pow => View::Power(Expr(self.0.arg(0)), Expr(self.0.arg(1))),
            Head::Call => View::Function(self.0.name().unwrap_or_default(), operands()),
            head if head.is_constant() => View::Constant(head.name()),
            head if head.is_function() && !self.0.encloses_scopes() => {
                View::Function(head.name(), operands())
            }
            _ => View::Other,
        }
    }

    /// The numerator and the positive denominator of a number, if they fit.
    ///
    /// ```
    /// # use simplify::pass::*;
    /// apply("-0.75", |expr, _| {
    ///     assert_eq!(expr.ratio(), Some((-3, 4)));
    ///     Ok(expr)
    /// })?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn ratio(self) -> Option<(i64, i64)> {
        self.0.number()?.to_small()
    }

    /// The terms of a sum, or the expression alone.
    ///
    /// ```
    /// # use simplify::pass::*;
    /// apply("x - (y + 1)", |expr, _| {
    ///     assert_eq!(expr.terms().len(), 3);
    ///     Ok(expr)
    /// })?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn terms(self) -> Vec<Expr<'a>> {
        self.0.terms().iter().copied().map(Expr).collect()
    }

    /// The factors of a product, or the expression alone.
    ///
    /// ```
    /// # use simplify::pass::*;
    /// apply("x/y", |expr, _| {
    ///     assert_eq!(expr.factors().len(), 2);
    ///     Ok(expr)
    /// })?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn factors(self) -> Vec<Expr<'a>> {
        self.0.operands(Head::Product).iter().copied().map(Expr).collect()
    }
}

impl fmt::Debug for Expr<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&simplify_syntax::print(self.0, simplify_syntax::Notation::Plain))
    }
}
