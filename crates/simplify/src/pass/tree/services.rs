//! What a tree pass can have worked out.

use simplify_beautification::Beautification;
use simplify_expr::{Expr, Head, Kinds, with_stack};
use simplify_pass::{Context, Interrupt, Pass};

use super::stage::Stage;
use super::{TreeContext, TreeError, TreeNode, TreeResult};
use crate::Formula;
use crate::pass::{self, Property};

/// Each scalar of a reduced tree after `work`, under its conditions.
fn each_scalar<'a>(
    reduced: Expr<'a>,
    cx: &Context<'a>,
    work: impl Fn(Expr<'a>) -> Option<Expr<'a>>,
) -> Expr<'a> {
    let image = |scope: Expr<'a>| {
        let (value, conditions) = scope.scope();
        let image = cx.assuming(conditions, || work(value));
        Ok::<_, Interrupt>(image.map_or(scope, |image| cx.scoped(image, conditions)))
    };
    cx.map_elements(reduced, image).unwrap_or(reduced)
}

impl<'a> TreeContext<'_, 'a> {
    /// The node after `systematic` and `bubbling`, with the same domain.
    ///
    /// ```
    /// # use simplify::pass::{tree::*, Place};
    /// apply_at(Place::after("dimension"), "x/x + 1", |tree, cx| {
    ///     assert_eq!(cx.reduce(tree)?, cx.read("2 where x != 0", &[])?);
    ///     Ok(tree)
    /// })?;
    /// # Ok::<(), simplify::Error>(())
    /// ```
    pub fn reduce(&self, node: TreeNode<'a>) -> TreeResult<'a> {
        self.through_reduced(node, |reduced, _| reduced)
    }

    /// The node reduced, with each scalar multiplied out unless that takes over `most_terms` terms.
    ///
    /// ```
    /// # use simplify::pass::{tree::*, Place};
    /// let answer = apply_at(Place::after("advanced"), "(x + 1)^2", |tree, cx| {
    ///     cx.expand(tree, 100)
    /// })?;
    /// assert_eq!(answer.to_string(), "x^2 + 2*x + 1");
    /// # Ok::<(), simplify::Error>(())
    /// ```
    pub fn expand(&self, node: TreeNode<'a>, most_terms: usize) -> TreeResult<'a> {
        self.through_reduced(node, |reduced, cx| {
            each_scalar(reduced, cx, |value| cx.expand(value, most_terms))
        })
    }

    /// The node reduced, with each scalar that is a constant as a float of the request's digits.
    ///
    /// ```
    /// # use simplify::pass::{tree::*, Place};
    /// let answer = apply_at(Place::after("advanced"), "{pi, x}", |tree, cx| {
    ///     cx.round(tree)
    /// })?;
    /// assert_eq!(answer.to_string(), "{3.14159265358979, x}");
    /// # Ok::<(), simplify::Error>(())
    /// ```
    pub fn round(&self, node: TreeNode<'a>) -> TreeResult<'a> {
        let other = Kinds::VARYING | Kinds::LOGIC | Kinds::LIST | Kinds::INFINITE;
        self.through_reduced(node, |reduced, cx| {
            each_scalar(reduced, cx, |value| (!value.has(other)).then(|| cx.rounded(value))?)
        })
    }

    /// The conditions under which a node has a value, beyond those that are assumed.
    ///
    /// ```
    /// # use simplify::pass::{tree::*, Place};
    /// apply_at(Place::after("dimension"), "ln(x) + 1", |tree, cx| {
    ///     assert_eq!(cx.needs(tree)?, [cx.read("x > 0", &[])?]);
    ///     Ok(tree)
    /// })?;
    /// # Ok::<(), simplify::Error>(())
    /// ```
    pub fn needs(&self, node: TreeNode<'a>) -> TreeResult<'a, Vec<TreeNode<'a>>> {
        let value = TreeNode(node.0.with_definitions().0);
        let all = self.reduce(self.build("defined", &[value])?)?.0;
        let parts = all.operands(Head::And).iter().filter(|part| !part.is(Head::True));
        Ok(parts.copied().map(TreeNode).collect())
    }

    /// Whether the property is proven of a scalar without a unit, wherever it has a value and the
    /// assumed conditions hold. `false` may mean unknown. For a constant, this is its exact sign.
    ///
    /// ```
    /// # use simplify::pass::{tree::*, Place, Property};
    /// apply_at(Place::after("dimension"), "pi - 22/7", |tree, cx| {
    ///     assert!(cx.is(tree, Property::Negative));
    ///     Ok(tree)
    /// })?;
    /// # Ok::<(), simplify::Error>(())
    /// ```
    pub fn is(&self, node: TreeNode<'a>, property: Property) -> bool {
        let proven = self.through_reduced(node, |reduced, inner| {
            let (value, conditions) = reduced.scope();
            let is_number = !value.has(Kinds::LIST | Kinds::UNIT | Kinds::NO_VALUE);
            let (root, cx) = (pass::Expr(value), pass::Context { inner, root: pass::Expr(value) });
            inner.truth(is_number && inner.assuming(conditions, || cx.is(root, property)))
        });
        proven.is_ok_and(|truth| truth.0.is(Head::True))
    }

    /// The value of a real constant. It may suggest a rewrite, and proves none.
    ///
    /// ```
    /// # use simplify::pass::{tree::*, Place};
    /// apply_at(Place::after("dimension"), "sqrt(2)", |tree, cx| {
    ///     assert_eq!(cx.float(tree), Some(std::f64::consts::SQRT_2));
    ///     Ok(tree)
    /// })?;
    /// # Ok::<(), simplify::Error>(())
    /// ```
    pub fn float(&self, node: TreeNode<'a>) -> Option<f64> {
        const DIGITS: u32 = 25;
        let mut parts = None;
        let evaluated = self.through_reduced(node, |reduced, cx| {
            if !reduced.has(Kinds::VARYING | Kinds::LIST | Kinds::UNIT) {
                parts = simplify_eval::approximate(reduced, cx.meaning(), DIGITS, cx.fuel());
            }
            cx.int(0)
        });
        let [real, imaginary] = evaluated.ok().and(parts)?;
        imaginary.mantissa().is_zero().then(|| real.to_string().parse().ok())?
    }

    /// The node as it would be printed. An internal one is reduced first.
    ///
    /// ```
    /// # use simplify::pass::{tree::*, Place};
    /// apply_at(Place::after("systematic"), "x*y^-1", |tree, cx| {
    ///     assert_eq!(cx.formula(tree)?.to_string(), "x/y");
    ///     Ok(tree)
    /// })?;
    /// # Ok::<(), simplify::Error>(())
    /// ```
    pub fn formula(&self, node: TreeNode<'a>) -> TreeResult<'a, Formula<'a>> {
        Ok(Formula(match self.stage {
            stage if stage.is_written() => node.0,
            Stage::Projected => self.worked_out(node, |reduced, _| reduced)?,
            _ => Beautification.run(self.reduce(node)?.0, self.inner).map_err(TreeError)?,
        }))
    }

    /// What the search lowers: the length of the [formula](Self::formula), or the cost that has
    /// replaced it. Only comparisons of costs mean anything.
    ///
    /// ```
    /// # use simplify::pass::{tree::*, Place};
    /// apply_at(Place::after("systematic"), "(x + 1)^5", |tree, cx| {
    ///     assert!(cx.cost(tree)? < cx.cost(cx.expand(tree, 100)?)?);
    ///     Ok(tree)
    /// })?;
    /// # Ok::<(), simplify::Error>(())
    /// ```
    pub fn cost(&self, node: TreeNode<'a>) -> TreeResult<'a, u32> {
        Ok(self.inner.written_cost(self.formula(node)?.0))
    }

    /// Runs `work` with these conditions among the facts of the services. None is at first, not
    /// even those of the tree.
    ///
    /// ```
    /// # use simplify::pass::{tree::*, Place};
    /// apply_at(Place::after("dimension"), "abs(x) where x < 0", |tree, cx| {
    ///     let parts = tree.operands();
    ///     assert_eq!(cx.assuming(&parts[1..], || cx.reduce(parts[0]))?, cx.read("-x", &[])?);
    ///     Ok(tree)
    /// })?;
    /// # Ok::<(), simplify::Error>(())
    /// ```
    pub fn assuming<R>(&self, conditions: &[TreeNode<'a>], work: impl FnOnce() -> R) -> R {
        let before = self.assumed.borrow().len();
        // One about a list holds for some elements only, and a draw may differ from its copy.
        let is_fact = |condition: &Expr<'a>| !condition.has(Kinds::LIST | Kinds::RANDOM);
        self.assumed.borrow_mut().extend(conditions.iter().map(|node| node.0).filter(is_fact));
        let result = work();
        self.assumed.borrow_mut().truncate(before);
        result
    }

    /// Applies `rewrite` to the value below any `<let>` and `where`, or to each of its elements or
    /// entries. The conditions around it are assumed, and its domain is kept.
    ///
    /// ```
    /// # use simplify::pass::{tree::*, Place};
    /// let answer = apply_at(Place::after("advanced"), "{1/x, 2}", |tree, cx| {
    ///     cx.map_values(tree, |_| Ok(cx.integer(0)))
    /// })?;
    /// assert_eq!(answer.to_string(), "{0 where x != 0, 0}");
    /// # Ok::<(), simplify::Error>(())
    /// ```
    pub fn map_values(
        &self,
        tree: TreeNode<'a>,
        mut rewrite: impl FnMut(TreeNode<'a>) -> TreeResult<'a>,
    ) -> TreeResult<'a> {
        self.each_value(tree, &mut rewrite)
    }

    fn each_value(
        &self,
        node: TreeNode<'a>,
        rewrite: &mut impl FnMut(TreeNode<'a>) -> TreeResult<'a>,
    ) -> TreeResult<'a> {
        self.afford(1)?;
        let (mut parts, head) = (node.operands(), node.0.head());
        let mut image = |part| with_stack(|| self.each_value(part, rewrite));
        match head {
            Head::Let => parts[0] = image(parts[0])?,
            Head::Where => parts[0] = self.assuming(&parts[1..], || image(parts[0]))?,
            Head::List | Head::Matrix | Head::Row => {
                parts = parts.into_iter().map(image).collect::<Result<_, _>>()?;
            }
            _ => return self.with_domain_of(node, rewrite(node)?),
        }
        self.with_operands(node, &parts)
    }

    fn with_domain_of(&self, old: TreeNode<'a>, new: TreeNode<'a>) -> TreeResult<'a> {
        let is_on_record = !self.stage.is_written() && !self.inner.are_conditions_pruned();
        if new == old || is_on_record {
            return Ok(new);
        }
        let (mut parts, implied) = (self.needs(old)?, self.needs(new)?);
        parts.retain(|need| !implied.contains(need));
        parts.insert(0, new);
        self.build("where", &parts)
    }
}
