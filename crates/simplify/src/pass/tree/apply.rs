//! A closure as the one added tree pass of a request.

use super::{TreeContext, TreeNode, TreePass, TreeResult};
use crate::pass::Place;
use crate::{Answer, Error, ErrorKind, Options, Simplifier};

/// Simplifies `text` with the default options, and with `rewrite` as a pass at `place`.
/// This is for trying a rewrite out: it builds a pipeline each time.
///
/// ```
/// # use simplify::pass::{tree::*, Place};
/// let answer = apply_at(Place::before("dimension"), "first({a + a, b}, [[1]])", |tree, _| {
///     Ok(tree.operands()[0].operands()[0])
/// })?;
/// assert_eq!(answer.to_string(), "2*a");
/// # Ok::<(), simplify::Error>(())
/// ```
pub fn apply_at(
    place: Place,
    text: &str,
    rewrite: impl for<'a> Fn(TreeNode<'a>, &TreeContext<'_, 'a>) -> TreeResult<'a>
    + Send
    + Sync
    + 'static,
) -> Result<Answer, Error> {
    let built = Simplifier::builder().tree_pass(Closure(place, rewrite)).build();
    built.map_err(|error| Error::new(ErrorKind::Internal, error.0))?.run(text, &Options::default())
}

struct Closure<F>(Place, F);

impl<F> TreePass for Closure<F>
where
    F: for<'a> Fn(TreeNode<'a>, &TreeContext<'_, 'a>) -> TreeResult<'a> + Send + Sync + 'static,
{
    fn name(&self) -> &str {
        "apply"
    }

    fn places(&self) -> Vec<Place> {
        vec![self.0.clone()]
    }

    fn run<'a>(&self, tree: TreeNode<'a>, cx: &TreeContext<'_, 'a>) -> TreeResult<'a> {
        self.1(tree, cx)
    }
}
