//! A tree pass's handle to a node.

use std::fmt;

use simplify_expr::{Expr, Head, Role};

/// An immutable tree. Comparing two for equality takes constant time.
///
/// ```
/// # use simplify::pass::{tree::*, Place};
/// apply_at(Place::after("dimension"), "sin(x) - sin(x)", |tree, _| {
///     let terms: Vec<TreeNode> = tree.operands();
///     assert_eq!(terms[0], terms[1].operands()[0]);
///     Ok(tree)
/// })?;
/// # Ok::<(), simplify::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct TreeNode<'a>(pub(super) Expr<'a>);

impl<'a> TreeNode<'a> {
    /// The name of the constant, function or operator at the root. `None` for a number, a float, a
    /// symbol, a unit or a draw.
    ///
    /// The operators are `+`, `*`, `/`, `^`, a one-operand `-`, the comparisons, `not`, `and`, `or`,
    /// `xor`, `where` (a value, then conditions), `->`, `<list>`, `<element>`, `<matrix>` (of each
    /// `<row>`), and at the root `<let>` (a value, then each `:=` that it uses). An operation that
    /// only the simplifier can build is `<other>`.
    ///
    /// ```
    /// # use simplify::pass::{tree::*, Place};
    /// apply_at(Place::after("dimension"), "{x, y} where x > 0", |tree, _| {
    ///     assert_eq!(tree.operator(), Some("where"));
    ///     assert_eq!(tree.operands()[0].operator(), Some("<list>"));
    ///     Ok(tree)
    /// })?;
    /// # Ok::<(), simplify::Error>(())
    /// ```
    pub fn operator(self) -> Option<&'a str> {
        match usual(self.0.head()) {
            Head::Call => self.0.name(),
            head if head.definition().role == Role::Leaf => None,
            head if head.is_internal_function() => Some("<other>"),
            head => Some(head.name()),
        }
    }

    /// The operands, in order.
    ///
    /// ```
    /// # use simplify::pass::{tree::*, Place};
    /// apply_at(Place::after("dimension"), "sum(k^2, k, 1, n)", |tree, _| {
    ///     assert_eq!(tree.operands().len(), 4);
    ///     Ok(tree)
    /// })?;
    /// # Ok::<(), simplify::Error>(())
    /// ```
    pub fn operands(self) -> Vec<TreeNode<'a>> {
        self.0.args().iter().copied().map(TreeNode).collect()
    }

    /// An exact number of any size, as `-7` or `22/7` in lowest terms.
    /// [`TreeContext::read`](super::TreeContext::read) takes that back.
    ///
    /// ```
    /// # use simplify::pass::{tree::*, Place};
    /// apply_at(Place::after("systematic"), "2^70/6", |tree, _| {
    ///     assert_eq!(tree.number().as_deref(), Some("590295810358705651712/3"));
    ///     Ok(tree)
    /// })?;
    /// # Ok::<(), simplify::Error>(())
    /// ```
    pub fn number(self) -> Option<String> {
        self.0.number().map(ToString::to_string)
    }

    /// The numerator and the positive denominator of an exact number, if they fit.
    ///
    /// ```
    /// # use simplify::pass::{tree::*, Place};
    /// apply_at(Place::after("systematic"), "-0.75", |tree, _| {
    ///     assert_eq!(tree.ratio(), Some((-3, 4)));
    ///     Ok(tree)
    /// })?;
    /// # Ok::<(), simplify::Error>(())
    /// ```
    pub fn ratio(self) -> Option<(i64, i64)> {
        self.0.number()?.to_small()
    }
}

/// The written head that an internal one goes by.
pub(super) fn usual(head: Head) -> Head {
    match head {
        Head::Sum => Head::Add,
        Head::Product => Head::Mul,
        Head::PowReal => Head::Pow,
        Head::LnReal => Head::Ln,
        other => other.written(),
    }
}

impl fmt::Debug for TreeNode<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::pass::Expr(self.0).fmt(f)
    }
}
