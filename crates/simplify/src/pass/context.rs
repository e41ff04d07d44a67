//! What a pass can ask and build.

use simplify_dimension::Dimension;
use simplify_expr::{Head, Kinds, Memo};
use simplify_facts::Signs;
use simplify_pass::{Pass, Strategy};
use simplify_projection::Projection;
use simplify_syntax::{Names, Source};

use super::Expr;
use crate::{Error, ErrorKind, Formula};

/// Something that may be proven of an expression, from its form and the conditions of the input.
///
/// ```
/// # use simplify::pass::*;
/// apply("x^2 + 1", |expr, cx| {
///     assert!(cx.is(expr, Property::Positive));
///     Ok(expr)
/// })?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Property {
    /// Real and above zero.
    Positive,
    /// Real and below zero.
    Negative,
    /// Real and not below zero.
    Nonnegative,
    /// Real and not above zero.
    Nonpositive,
    /// Not zero.
    Nonzero,
    /// Real.
    Real,
    /// An integer.
    Integer,
}

/// The request that a pass works in. Whatever it builds is reduced.
///
/// ```
/// # use simplify::pass::*;
/// let answer = apply("x + 1", |expr, cx| {
///     Ok(cx.sum([expr, expr, cx.integer(-1)]))
/// })?;
/// assert_eq!(answer.result(), "2*x + 1");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Context<'c, 'a> {
    pub(crate) inner: &'c simplify_pass::Context<'a>,
    /// The scalar that the pass was given.
    pub(crate) root: Expr<'a>,
}

impl<'a> Context<'_, 'a> {
    /// An integer.
    ///
    /// ```
    /// # use simplify::pass::*;
    /// let answer = apply("x", |_, cx| {
    ///     Ok(cx.integer(-7))
    /// })?;
    /// assert_eq!(answer.result(), "-7");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn integer(&self, n: i64) -> Expr<'a> {
        Expr(self.inner.int(n))
    }

    /// The sum of any number of terms.
    ///
    /// ```
    /// # use simplify::pass::*;
    /// let answer = apply("x", |expr, cx| {
    ///     Ok(cx.sum([expr, expr]))
    /// })?;
    /// assert_eq!(answer.result(), "2*x");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn sum(&self, terms: impl IntoIterator<Item = Expr<'a>>) -> Expr<'a> {
        Expr(self.inner.sum(terms.into_iter().map(|term| term.0)))
    }

    /// The product of any number of factors.
    ///
    /// ```
    /// # use simplify::pass::*;
    /// let answer = apply("x", |expr, cx| {
    ///     Ok(cx.product([expr, expr]))
    /// })?;
    /// assert_eq!(answer.result(), "x^2");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn product(&self, factors: impl IntoIterator<Item = Expr<'a>>) -> Expr<'a> {
        Expr(self.inner.product(factors.into_iter().map(|factor| factor.0)))
    }

    /// A power.
    ///
    /// ```
    /// # use simplify::pass::*;
    /// let answer = apply("2*x", |expr, cx| {
    ///     Ok(cx.power(expr, cx.integer(3)))
    /// })?;
    /// assert_eq!(answer.result(), "8*x^3");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn power(&self, base: Expr<'a>, exponent: Expr<'a>) -> Expr<'a> {
        Expr(self.inner.pow(base.0, exponent.0))
    }

    /// `a/b`.
    ///
    /// ```
    /// # use simplify::pass::*;
    /// let answer = apply("2*x", |expr, cx| {
    ///     Ok(cx.quotient(expr, cx.integer(6)))
    /// })?;
    /// assert_eq!(answer.result(), "x/3");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn quotient(&self, a: Expr<'a>, b: Expr<'a>) -> Expr<'a> {
        Expr(self.inner.div(a.0, b.0))
    }

    /// Reads a scalar in the plain notation and the request's angle unit, with `parts` in place of
    /// the symbols that they name: `cx.read("ln(u) + pi", &[("u", operand)])`.
    ///
    /// Lists, matrices, units, draws, `where`, `piecewise`, `diff` and `sum` are refused.
    ///
    /// ```
    /// # use simplify::pass::*;
    /// let answer = apply("x + 1", |expr, cx| {
    ///     cx.read("sin(u)", &[("u", expr)])
    /// })?;
    /// assert_eq!(answer.result(), "sin(x + 1)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn read(&self, text: &str, parts: &[(&str, Expr<'a>)]) -> Result<Expr<'a>, Error> {
        let cx = self.inner;
        let functions = unknown_functions(self.root.0, cx);
        let names = Names { functions: &functions, ..Names::default() };
        let parsed = simplify_syntax::read(text, cx, &names).map_err(Error::from_reader)?;
        if parsed.expr.has(Kinds::LIST | Kinds::UNIT | Kinds::RANDOM | Kinds::WHERE | Kinds::BINDER)
        {
            return Err(Error::new(ErrorKind::Dimension, "a pass can read only plain scalars"));
        }
        let projected =
            Dimension.run(parsed.expr, cx).and_then(|checked| Projection.run(checked, cx));
        let failed =
            |interrupt| Error::from_interrupt(interrupt, &Source::Plain.spans(text, cx, &names));
        let value = projected.map_err(failed)?.scope().0;
        let image = |node: simplify_expr::Expr<'a>| {
            let name = node.name().filter(|_| node.is(Head::Symbol))?;
            Some(
                parts
                    .iter()
                    .find(|part| part.0 == name)
                    .map_or_else(|| cx.variable_named(name), |part| part.1.0),
            )
        };
        Ok(Expr(cx.reduce(cx.replace(value, Kinds::SYMBOL, image))))
    }

    /// Applies `rewrite` once to each distinct subtree, operands first. It does not enter what is
    /// [`View::Other`](super::View::Other), comparisons and logic apart.
    ///
    /// ```
    /// # use simplify::pass::*;
    /// let answer = apply("x^2 - 1", |expr, cx| {
    ///     Ok(cx.bottom_up(expr, |node| match node.view() {
    ///         View::Symbol => cx.integer(2),
    ///         _ => node,
    ///     }))
    /// })?;
    /// assert_eq!(answer.result(), "3");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn bottom_up(
        &self,
        expr: Expr<'a>,
        mut rewrite: impl FnMut(Expr<'a>) -> Expr<'a>,
    ) -> Expr<'a> {
        self.rewrite_once(expr, &mut rewrite, &Memo::default())
    }

    fn rewrite_once(
        &self,
        expr: Expr<'a>,
        rewrite: &mut impl FnMut(Expr<'a>) -> Expr<'a>,
        done: &Memo<Expr<'a>>,
    ) -> Expr<'a> {
        done.get_or(expr.0, || {
            let rebuilt = match expr.0.encloses_scopes() {
                true => expr,
                false => Expr(
                    self.inner
                        .map_reduced(expr.0, |arg| self.rewrite_once(Expr(arg), rewrite, done).0),
                ),
            };
            rewrite(rebuilt)
        })
    }

    /// Names a rewrite for steps, verification and bisection. It gives `to`, or `from` if bisection
    /// has ended.
    ///
    /// ```
    /// # use simplify::pass::*;
    /// let answer = apply("twice(x)", |expr, cx| {
    ///     let View::Function("twice", operands) = expr.view() else { return Ok(expr) };
    ///     Ok(cx.by_rule("double", expr, cx.product([cx.integer(2), operands[0]])))
    /// })?;
    /// assert_eq!(answer.result(), "2*x");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn by_rule(&self, rule: &str, from: Expr<'a>, to: Expr<'a>) -> Expr<'a> {
        if from != to && self.inner.allows(rule, from.0, to.0) { to } else { from }
    }

    /// Whether the property is proven wherever the input has a value. `false` may mean unknown.
    ///
    /// ```
    /// # use simplify::pass::*;
    /// apply("x - 1 where x > 3", |expr, cx| {
    ///     assert!(cx.is(expr, Property::Positive));
    ///     assert!(!cx.is(expr, Property::Integer));
    ///     Ok(expr)
    /// })?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn is(&self, expr: Expr<'a>, property: Property) -> bool {
        let signs = match property {
            Property::Positive => Signs::POSITIVE,
            Property::Negative => Signs::NEGATIVE,
            Property::Nonnegative => Signs::NONNEGATIVE,
            Property::Nonpositive => Signs::NONPOSITIVE,
            Property::Nonzero => Signs::NONZERO,
            Property::Real => Signs::REAL,
            Property::Integer => return self.inner.known(expr.0).is_integer,
        };
        self.inner.is(expr.0, signs)
    }

    /// Takes steps from the request's budget, and tells whether they were there. A pass whose work
    /// can be long should stop once they are not.
    ///
    /// ```
    /// # use simplify::pass::*;
    /// apply("x", |expr, cx| {
    ///     assert!(cx.spend(10));
    ///     assert!(!cx.spend(1 << 30));
    ///     Ok(expr)
    /// })?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn spend(&self, steps: usize) -> bool {
        self.inner.budget().spend(steps)
    }

    /// Whether the strategy is `approximate`, beyond which there is nothing to relax.
    ///
    /// ```
    /// # use simplify::pass::*;
    /// apply("x", |expr, cx| {
    ///     assert!(!cx.is_approximate());
    ///     Ok(expr)
    /// })?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn is_approximate(&self) -> bool {
        self.inner.strategy() == Strategy::Approximate
    }

    /// The expression as it would be printed.
    ///
    /// ```
    /// # use simplify::pass::*;
    /// apply("x*y^-1", |expr, cx| {
    ///     assert_eq!(cx.formula(expr).to_string(), "x/y");
    ///     Ok(expr)
    /// })?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn formula(&self, expr: Expr<'a>) -> Formula<'a> {
        Formula(self.inner.present(expr.0))
    }
}

/// The names that a text read by a pass calls as the request does: not as a product, nor from the library.
pub(super) fn unknown_functions<'a>(
    root: simplify_expr::Expr<'a>,
    cx: &simplify_pass::Context<'a>,
) -> Vec<&'a str> {
    let called = root.subtrees().filter(|node| node.is(Head::Call)).filter_map(|call| call.name());
    let known = cx.library().functions().flat_map(|function| function.spellings());
    let declared = known.filter(|name| cx.settings().declared.contains(name));
    called.chain(declared.map(|name| -> &str { name })).collect()
}
