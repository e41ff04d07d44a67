//! The request, as a tree pass sees it.

use std::cell::RefCell;

use simplify_expr::{AngleUnit, Expr, Head, Leaf, Memo};
use simplify_pass::{ComplexFormat, Context, Failure};

use super::stage::Stage;
use super::{Dialect, TreeError, TreeNode, TreeResult};

/// The request that a tree pass works in.
///
/// A service takes a symbol to mean what it does at the root, definitions included. One that has to
/// reduce a `random()` fails, except between `variables` and `beautification`.
///
/// ```
/// # use simplify::pass::{tree::*, Place};
/// apply_at(Place::after("dimension"), "x + x", |tree, cx| {
///     assert_eq!(cx.reduce(tree)?, cx.read("2*x", &[])?);
///     Ok(tree)
/// })?;
/// # Ok::<(), simplify::Error>(())
/// ```
pub struct TreeContext<'c, 'a> {
    pub(super) inner: &'c Context<'a>,
    pub(super) pass: &'c str,
    pub(super) stage: Stage,
    /// The tree that the pass was given.
    pub(super) root: Expr<'a>,
    pub(super) assumed: RefCell<Vec<Expr<'a>>>,
    pub(super) outlines: Memo<Expr<'a>>,
}

impl<'a> TreeContext<'_, 'a> {
    /// The dialect of the pass's place.
    ///
    /// ```
    /// # use simplify::pass::{tree::*, Place};
    /// apply_at(Place::after("beautification"), "x", |tree, cx| {
    ///     assert_eq!(cx.dialect(), Dialect::Written);
    ///     Ok(tree)
    /// })?;
    /// # Ok::<(), simplify::Error>(())
    /// ```
    pub fn dialect(&self) -> Dialect {
        if self.stage.is_written() { Dialect::Written } else { Dialect::Internal }
    }

    /// The name of a symbol, or of a unit with its underscore. After `variables`, that of a bound
    /// variable has a suffix which sets it apart.
    ///
    /// ```
    /// # use simplify::pass::{tree::*, Place};
    /// apply_at(Place::after("systematic"), "x + 0", |tree, cx| {
    ///     assert_eq!(cx.name(tree), Some("x"));
    ///     Ok(tree)
    /// })?;
    /// # Ok::<(), simplify::Error>(())
    /// ```
    pub fn name(&self, node: TreeNode<'a>) -> Option<&'a str> {
        match node.0.leaf() {
            Leaf::Variable { index, .. } => self.inner.symbol_of(index)?.name(),
            _ => node.0.name().filter(|_| !node.0.is(Head::Call)),
        }
    }

    /// The value in force of the option `angle`, `complex`, `strategy`, `form`, `digits`, `effort`
    /// or `seed`. `complex` is never `auto`: the input has decided it. From `projection` on, `form`
    /// may be the `cancelled`, `together`, `apart` or `collected` that the input asks for.
    ///
    /// ```
    /// # use simplify::pass::{tree::*, Place};
    /// apply_at(Place::after("dimension"), "x + i", |tree, cx| {
    ///     assert_eq!(cx.setting("complex").as_deref(), Some("cartesian"));
    ///     Ok(tree)
    /// })?;
    /// # Ok::<(), simplify::Error>(())
    /// ```
    pub fn setting(&self, option: &str) -> Option<String> {
        let (cx, settings) = (self.inner, self.inner.settings());
        Some(match option {
            "angle" if settings.angle == AngleUnit::Degree => "degree".into(),
            "angle" if settings.angle == AngleUnit::Gradian => "gradian".into(),
            "angle" => "radian".into(),
            "complex" if cx.meaning().is_real => "real".into(),
            "complex" if settings.complex == ComplexFormat::Polar => "polar".into(),
            "complex" => "cartesian".into(),
            "strategy" => cx.strategy().to_string(),
            "form" => format!("{:?}", cx.form()).to_lowercase(),
            "digits" => settings.digits.to_string(),
            "effort" => settings.effort.to_string(),
            "seed" => settings.seed.to_string(),
            _ => return None,
        })
    }

    /// Tells the user something about the answer, once.
    ///
    /// ```
    /// # use simplify::pass::{tree::*, Place};
    /// let answer = apply_at(Place::after("dimension"), "x", |tree, cx| {
    ///     cx.warn("take care");
    ///     Ok(tree)
    /// })?;
    /// assert_eq!(answer.warnings()[0].message, "take care");
    /// # Ok::<(), simplify::Error>(())
    /// ```
    pub fn warn(&self, message: &str) {
        self.inner.warn(message);
    }

    /// Names a rewrite for steps, verification and bisection. It gives `to`, or `from` if bisection
    /// has ended.
    ///
    /// ```
    /// # use simplify::pass::{tree::*, Place};
    /// let answer = apply_at(Place::after("dimension"), "same(x)", |tree, cx| {
    ///     Ok(cx.by_rule("unwrap", tree, tree.operands()[0]))
    /// })?;
    /// assert_eq!(answer.to_string(), "x");
    /// # Ok::<(), simplify::Error>(())
    /// ```
    pub fn by_rule(&self, rule: &str, from: TreeNode<'a>, to: TreeNode<'a>) -> TreeNode<'a> {
        if from != to && self.inner.allows(rule, from.0, to.0) { to } else { from }
    }

    /// Takes steps for optional work from the budget, and tells whether they were there. If not,
    /// the pass should give what it has.
    ///
    /// ```
    /// # use simplify::pass::{tree::*, Place};
    /// apply_at(Place::after("dimension"), "x", |tree, cx| {
    ///     assert!(cx.spend(10) && !cx.spend(1 << 30));
    ///     Ok(tree)
    /// })?;
    /// # Ok::<(), simplify::Error>(())
    /// ```
    pub fn spend(&self, steps: usize) -> bool {
        self.inner.budget().spend(steps)
    }

    /// Pays for work that cannot be left out. It fails once the request has passed a limit, has
    /// timed out or is cancelled.
    ///
    /// ```
    /// # use simplify::pass::{tree::*, Place};
    /// let answer = apply_at(Place::after("dimension"), "x", |_, cx| {
    ///     loop {
    ///         cx.afford(1_000_000)?;
    ///     }
    /// });
    /// assert_eq!(answer.unwrap_err().kind, simplify::ErrorKind::Limit);
    /// ```
    pub fn afford(&self, steps: usize) -> TreeResult<'a, ()> {
        self.inner.afford(steps);
        self.inner.fuel().check().map_err(|halt| TreeError(Failure::from(halt).into()))
    }
}
