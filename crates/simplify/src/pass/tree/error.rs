//! Why a tree pass gave no result.

use simplify_pass::{Failure, Interrupt};

use super::TreeNode;
use crate::ErrorKind;

/// What a pass and its services give. A pass hands an error on with `?`.
pub type TreeResult<'a, T = TreeNode<'a>> = Result<T, TreeError<'a>>;

/// A failure, a restart, or the end of the request at one of its limits.
///
/// ```
/// # use simplify::pass::{tree::*, Place};
/// let answer = apply_at(Place::after("dimension"), "x", |tree, cx| {
///     let outcome: Result<TreeNode, TreeError> = cx.build("sin", &[tree, tree]);
///     outcome
/// });
/// assert_eq!(answer.unwrap_err().message, "pass `apply` broke the tree: `sin` cannot take 2 operands");
/// ```
#[derive(Debug)]
pub struct TreeError<'a>(pub(super) Interrupt<'a>);

impl<'a> TreeError<'a> {
    /// The request fails, with this kind and message.
    ///
    /// ```
    /// # use simplify::pass::{tree::*, Place};
    /// let answer = apply_at(Place::after("dimension"), "x", |_, _| {
    ///     Err(TreeError::new(simplify::ErrorKind::Plugin, "not today"))
    /// });
    /// assert_eq!(answer.unwrap_err().message, "not today");
    /// ```
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Failure::new(kind.of_pass(), message).into())
    }

    /// Adds a label to a failure, if the node is found in the input as it was typed.
    ///
    /// ```
    /// # use simplify::pass::{tree::*, Place};
    /// let answer = apply_at(Place::after("dimension"), "1 + tan(x)", |tree, _| {
    ///     Err(TreeError::new(simplify::ErrorKind::Syntax, "no tangents").at(tree.operands()[1], "here"))
    /// });
    /// assert_eq!(answer.unwrap_err().labels[0].span, 4..10);
    /// ```
    #[must_use]
    pub fn at(self, node: TreeNode<'a>, label: impl Into<String>) -> Self {
        match self.0 {
            Interrupt::Fail(failure) => Self(failure.at(node.0, None, label).into()),
            Interrupt::RelaxContext { .. } => self,
        }
    }

    /// Start again from the input under the strategy `approximate`. Under that, the request fails.
    ///
    /// ```
    /// # use simplify::pass::{tree::*, Place};
    /// let answer = apply_at(Place::after("dimension"), "1/4", |tree, cx| {
    ///     match cx.setting("strategy").as_deref() {
    ///         Some("approximate") => Ok(tree),
    ///         _ => Err(TreeError::restart("floats are wanted")),
    ///     }
    /// })?;
    /// assert_eq!(answer.to_string(), "0.25");
    /// # Ok::<(), simplify::Error>(())
    /// ```
    pub fn restart(reason: impl Into<String>) -> Self {
        Self(Interrupt::RelaxContext { reason: reason.into() })
    }
}
