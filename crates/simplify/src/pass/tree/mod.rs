//! Passes that see the whole tree, at any place in the pipeline.
//!
//! A [`TreePass`] must keep the value and the domain. All that it is given, builds or gets back from
//! its [`TreeContext`] is in the [`Dialect`] of its place, so the two dialects cannot be mixed.
//! Operands that do not fit their operation are an error that names the pass.

pub(crate) mod adapter;
mod apply;
mod building;
mod check;
mod context;
mod error;
mod node;
mod reducing;
mod services;
pub(crate) mod stage;

pub use apply::apply_at;
pub use context::TreeContext;
pub use error::{TreeError, TreeResult};
pub use node::TreeNode;

use super::Place;

/// One stage of the pipeline, on the whole tree. It shows in dumps, steps, timing and verification
/// like any other.
///
/// ```
/// use simplify::pass::Place;
/// use simplify::pass::tree::{TreeContext, TreeNode, TreePass, TreeResult};
///
/// /// Prints `sqrt(u)` as a power.
/// struct NoRoots;
///
/// impl TreePass for NoRoots {
///     fn name(&self) -> &str {
///         "no-roots"
///     }
///
///     fn places(&self) -> Vec<Place> {
///         vec![Place::after("beautification")]
///     }
///
///     fn run<'a>(&self, tree: TreeNode<'a>, cx: &TreeContext<'_, 'a>) -> TreeResult<'a> {
///         cx.bottom_up(tree, |node| match node.operator() {
///             Some("sqrt") => cx.read("u^(1/2)", &[("u", node.operands()[0])]),
///             _ => Ok(node),
///         })
///     }
/// }
///
/// let mut simplifier = simplify::Simplifier::builder().tree_pass(NoRoots).build()?;
/// assert_eq!(simplifier.run("sqrt(4*x)", &Default::default())?.result(), "2*x^(1/2)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait TreePass: Send + Sync + 'static {
    /// The name that places, dumps and `--skip` use.
    fn name(&self) -> &str;

    /// Where it goes. With a [`Place::after`] among these it runs as early as they allow, and
    /// otherwise as late.
    fn places(&self) -> Vec<Place>;

    /// Rewrites the tree into the same partial function. From `systematic` to `beautification`,
    /// what it gives is reduced for the next pass.
    fn run<'a>(&self, tree: TreeNode<'a>, cx: &TreeContext<'_, 'a>) -> TreeResult<'a>;
}

/// The operations that a tree is made of.
///
/// ```
/// # use simplify::pass::{tree::*, Place};
/// apply_at(Place::after("systematic"), "x - y", |tree, cx| {
///     assert_eq!((cx.dialect(), tree.operator()), (Dialect::Internal, Some("+")));
///     Ok(tree)
/// })?;
/// # Ok::<(), simplify::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// Before `projection` and after `beautification`: what is typed and printed, in that order,
    /// with units, and with angles in the request's unit.
    Written,
    /// Between those: `+` and `*` are flat and sorted, `a - b` is `a + (-1)*b`, `a/b` is `a*b^-1`,
    /// angles are in radians, a quantity is its amount alone, and a `where` records the domain.
    Internal,
}

/// The example of the manual's page runs with this crate's tests.
#[cfg(doctest)]
#[doc = include_str!("../../../../../docs/tree-passes.md")]
struct Manual;
