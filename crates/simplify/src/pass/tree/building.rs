//! Building nodes in the dialect of a pass. Each is checked as it is made, and none is reduced.

use simplify_expr::{Angle, Expr, Exprs, Head, Kinds, Leaf, MARK, Memo, Role};
use simplify_syntax::Names;

use super::check::flaw;
use super::node::usual;
use super::reducing::with_definitions;
use super::stage::Stage;
use super::{TreeContext, TreeNode, TreeResult};
use crate::pass::context::unknown_functions;

impl<'a> TreeContext<'_, 'a> {
    /// An integer.
    ///
    /// ```
    /// # use simplify::pass::{tree::*, Place};
    /// let answer = apply_at(Place::after("dimension"), "x", |_, cx| {
    ///     Ok(cx.integer(-7))
    /// })?;
    /// assert_eq!(answer.to_string(), "-7");
    /// # Ok::<(), simplify::Error>(())
    /// ```
    pub fn integer(&self, n: i64) -> TreeNode<'a> {
        TreeNode(self.inner.int(n))
    }

    /// An operation, by the name that [`TreeNode::operator`] gives. Any other name is an unknown
    /// function. In the internal dialect the result is what the operation stands for there.
    ///
    /// ```
    /// # use simplify::pass::{tree::*, Place};
    /// let answer = apply_at(Place::after("systematic"), "x", |tree, cx| {
    ///     cx.build("<list>", &[tree, cx.build("*", &[tree, tree])?])
    /// })?;
    /// assert_eq!(answer.to_string(), "{x, x^2}");
    /// # Ok::<(), simplify::Error>(())
    /// ```
    pub fn build(&self, operator: &str, operands: &[TreeNode<'a>]) -> TreeResult<'a> {
        let (cx, args) = (self.inner, operands.iter().map(|node| node.0).collect::<Exprs>());
        let is_named = |&head: &Head| {
            let is_hidden = head.definition().role == Role::Leaf || head.is_internal_function();
            head.name() == operator && usual(head) == head && !is_hidden && head != Head::Quantity
        };
        let is_declared = cx.settings().declared.contains(operator);
        let of_library = || cx.library().named(operator).filter(|_| !is_declared);
        match Head::ALL.iter().copied().find(is_named).or_else(|| of_library().map(Head::Library)) {
            Some(head) => self.operation(head, &args),
            None if simplify_syntax::is_function_name(operator) => {
                self.finished(cx.call(operator, &args))
            }
            None => Err(self.broken(format_args!("there is no operator `{operator}`"))),
        }
        .map(TreeNode)
    }

    /// The same operation on other operands.
    ///
    /// ```
    /// # use simplify::pass::{tree::*, Place};
    /// let answer = apply_at(Place::after("dimension"), "sin(x)", |tree, cx| {
    ///     cx.with_operands(tree, &[cx.integer(0)])
    /// })?;
    /// assert_eq!(answer.to_string(), "0");
    /// # Ok::<(), simplify::Error>(())
    /// ```
    pub fn with_operands(&self, node: TreeNode<'a>, operands: &[TreeNode<'a>]) -> TreeResult<'a> {
        let (old, args) = (node.0, operands.iter().map(|node| node.0).collect::<Exprs>());
        match old.head() {
            _ if *args == *old.args() => Ok(old),
            // What these stand for depends on their operands.
            Head::Sum | Head::Product => self.operation(usual(old.head()), &args),
            Head::Pow if args.get(1) != old.args().get(1) => self.operation(Head::Pow, &args),
            Head::Diff => self.operation(Head::Diff, &args),
            _ if node.operator().is_none() => Err(self.broken("a leaf cannot take operands")),
            // A seeded one has its draw as one more operand.
            Head::RandIntNoRep if self.stage >= Stage::Seeded && self.stage != Stage::Printed => {
                match args.split_last() {
                    Some((draw, rest)) if old.args().last() == Some(draw) && rest.len() == 3 => {
                        Ok(self.inner.with_args(old, &args))
                    }
                    _ => Err(self.broken("`randintnorep` must keep its draw")),
                }
            }
            _ => self.finished(self.inner.with_args(old, &args)),
        }
        .map(TreeNode)
    }

    /// Reads any expression in the plain notation, with `parts` in place of the symbols that they
    /// name. This is also the way to a symbol, a unit, or a number of any size.
    ///
    /// ```
    /// # use simplify::pass::{tree::*, Place};
    /// let answer = apply_at(Place::after("systematic"), "x + 1", |tree, cx| {
    ///     cx.read("sum(u, k, 1, 3)", &[("u", tree)])
    /// })?;
    /// assert_eq!(answer.to_string(), "3*x + 3");
    /// # Ok::<(), simplify::Error>(())
    /// ```
    pub fn read(&self, text: &str, parts: &[(&str, TreeNode<'a>)]) -> TreeResult<'a> {
        let cx = self.inner;
        let names = Names { functions: &unknown_functions(self.root, cx), ..Names::default() };
        let parsed = simplify_syntax::read(text, cx, &names)
            .map_err(|error| self.broken(format_args!("{}, in `{text}`", error.message)))?;
        let mut image = |node: Expr<'a>, args: &[Expr<'a>]| match (node.head(), node.name()) {
            (Head::Symbol, Some(name)) => Ok(match parts.iter().find(|part| part.0 == name) {
                Some((_, part)) => part.0,
                None if self.stage.has_variables() => cx.variable_named(name),
                None => node,
            }),
            (head, _) if head.definition().role == Role::Leaf => {
                self.finished(cx.with_args(node, args))
            }
            (head, _) => self.operation(head, args),
        };
        self.fold(parsed.expr, &mut image, &Memo::default()).map(TreeNode)
    }

    /// Applies `rewrite` once to each distinct subtree, operands first. It enters everything:
    /// conditions, rows, binders with their variables, and both sides of definitions.
    ///
    /// ```
    /// # use simplify::pass::{tree::*, Place};
    /// let answer = apply_at(Place::after("dimension"), "{f(x), 2} where f(x) > 1", |tree, cx| {
    ///     cx.bottom_up(tree, |node| Ok(if node.operator() == Some("f") { node.operands()[0] } else { node }))
    /// })?;
    /// assert_eq!(answer.to_string(), "{x where x > 1, 2 where x > 1}");
    /// # Ok::<(), simplify::Error>(())
    /// ```
    pub fn bottom_up(
        &self,
        tree: TreeNode<'a>,
        mut rewrite: impl FnMut(TreeNode<'a>) -> TreeResult<'a>,
    ) -> TreeResult<'a> {
        let mut image = |node, args: &[Expr<'a>]| {
            let operands: Vec<_> = args.iter().copied().map(TreeNode).collect();
            Ok(rewrite(self.with_operands(TreeNode(node), &operands)?)?.0)
        };
        self.fold(tree.0, &mut image, &Memo::default()).map(TreeNode)
    }

    /// Puts `value` for each free occurrence of a symbol. In a written tree with binders or
    /// definitions, the result is a `subs`.
    ///
    /// ```
    /// # use simplify::pass::{tree::*, Place};
    /// let answer = apply_at(Place::after("systematic"), "x^2 + y", |tree, cx| {
    ///     cx.substitute(tree, cx.read("x", &[])?, cx.integer(3))
    /// })?;
    /// assert_eq!(answer.to_string(), "y + 9");
    /// # Ok::<(), simplify::Error>(())
    /// ```
    pub fn substitute(
        &self,
        node: TreeNode<'a>,
        symbol: TreeNode<'a>,
        value: TreeNode<'a>,
    ) -> TreeResult<'a> {
        let (body, definitions) = node.0.with_definitions();
        let subs = self.checked(self.inner.node(Head::Subs, &[body, symbol.0, value.0]))?;
        // Until `variables` has named bound variables apart, only it can avoid a capture.
        let may_capture = body.has(Kinds::BINDER) || self.root.is(Head::Let);
        let image = match may_capture && !self.stage.has_variables() {
            true => subs,
            false => self.inner.substitute(body, symbol.0, value.0),
        };
        Ok(TreeNode(with_definitions(image, definitions, self.inner)))
    }

    fn fold(
        &self,
        node: Expr<'a>,
        image: &mut impl FnMut(Expr<'a>, &[Expr<'a>]) -> TreeResult<'a, Expr<'a>>,
        done: &Memo<Expr<'a>>,
    ) -> TreeResult<'a, Expr<'a>> {
        done.try_get_or(node, || {
            self.afford(1)?;
            let args = node.args().iter().map(|&arg| self.fold(arg, image, done));
            let args = args.collect::<Result<Exprs, _>>()?;
            image(node, &args)
        })
    }

    /// What a written head stands for in this dialect.
    fn operation(&self, head: Head, args: &[Expr<'a>]) -> TreeResult<'a, Expr<'a>> {
        let cx = self.inner;
        if matches!(head, Head::Add | Head::Mul | Head::Where) && args.len() == 1
            || matches!(head, Head::Add | Head::Mul) && args.is_empty()
        {
            return Ok(cx.sorted(head, args));
        }
        let written = self.checked(cx.node(head, args))?;
        let is_seeded = (Stage::Seeded..Stage::Printed).contains(&self.stage);
        if is_seeded && head.kinds().contains(Kinds::RANDOM) {
            return Err(self.broken("nothing can draw at random after `seeding`"));
        }
        if self.stage.is_written() {
            return Ok(written);
        }
        // A defined name may stand for a matrix.
        let hides_matrices = self.root.is(Head::Let) && self.root.has(Kinds::MATRIX);
        let keeps_order =
            hides_matrices || args.iter().filter(|arg| arg.has(Kinds::MATRIX)).count() > 1;
        let lowered = match (head, args) {
            (Head::Mul, _) if keeps_order => written,
            (Head::Div, &[a, b]) if keeps_order => {
                cx.node(Head::Mul, &[a, cx.node(Head::Pow, &[b, cx.int(-1)])])
            }
            (Head::Subs, &[body, symbol, value]) if self.stage.has_variables() => {
                return Ok(cx.substitute(body, symbol, value));
            }
            (Head::Diff, _) => {
                cx.node(head, &[args, &[args[1], cx.int(1)][args.len() - 2..]].concat())
            }
            _ if head.is_form() => return Ok(args[0]),
            _ if head.definition().binding.is_some() || written.encloses_scopes() => written,
            (Head::Convert, _) => written,
            _ => return Ok(self.lowered_in_radians(head, args)),
        };
        self.finished(lowered)
    }

    /// Lowering takes angles to be in the request's unit.
    fn lowered_in_radians(&self, head: Head, args: &[Expr<'a>]) -> Expr<'a> {
        let (cx, pi) = (self.inner, self.inner.constant(Head::Pi));
        let scaled = |u, by, per| cx.lower(Head::Div, &[cx.lower(Head::Mul, &[u, by]), per]);
        match (head.written_angle(), cx.meaning().half_turn().map(|n| cx.int(n)), args) {
            (Some(Angle::Taken), Some(n), &[angle]) => cx.lower(head, &[scaled(angle, n, pi)]),
            (Some(Angle::Given), Some(n), _) => scaled(cx.lower(head, args), pi, n),
            _ => cx.lower(head, args),
        }
    }

    fn checked(&self, node: Expr<'a>) -> TreeResult<'a, Expr<'a>> {
        flaw(node).map_or(Ok(node), |flaw| Err(self.broken(flaw)))
    }

    /// A new node with what projection and `variables` would have given it: the needs of each scope
    /// that it encloses, and a bound variable of its own.
    fn finished(&self, node: Expr<'a>) -> TreeResult<'a, Expr<'a>> {
        let (cx, node) = (self.inner, self.checked(node)?);
        if self.stage.is_written() {
            return Ok(node);
        }
        if matches!(node.head(), Head::Unit | Head::Convert) {
            return Err(self.broken("the internal dialect has no units"));
        }
        let mut args = Exprs::from_slice(node.args());
        if node.encloses_scopes() && !node.is(Head::Held) {
            args.iter_mut().for_each(|arg| *arg = cx.with_needs(*arg));
        }
        if let Some(old) = node.bound_variable().filter(|_| self.stage.has_variables()) {
            let name = self.name(TreeNode(old)).unwrap_or_default();
            let mut is_shared = !name.contains(MARK);
            args[0].walk(|inner| {
                is_shared |= inner.bound_variable() == Some(old);
                inner.has(Kinds::BINDER)
            });
            if is_shared {
                args[1] = self.fresh_variable(name, node);
                args[0] = cx.substitute(args[0], old, args[1]);
            }
        }
        Ok(cx.with_args(node, &args))
    }

    fn fresh_variable(&self, name: &str, binder: Expr<'a>) -> Expr<'a> {
        let cx = self.inner;
        let fresh = cx.variable_named(&format!("{name}{MARK}{}", cx.node_count()));
        let may_be_complex = binder.head().is_taken_at_a_point()
            && (!cx.meaning().is_real || binder.arg(2).has(Kinds::COMPLEX));
        match fresh.leaf() {
            Leaf::Variable { index, .. } => cx.variable(index, may_be_complex),
            _ => fresh,
        }
    }
}
