//! What a tree must be like for the other passes and the services to take it.

use std::fmt::Display;

use simplify_dimension::Dimension;
use simplify_expr::{Expr, Exprs, Head, Leaf, MARK, Takes};
use simplify_pass::{Interrupt, Pass};

use super::node::usual;
use super::reducing::with_definitions;
use super::stage::Stage;
use super::{TreeContext, TreeError, TreeNode, TreeResult};
use crate::ErrorKind;

/// What is wrong with the number or the kinds of a node's own operands, if anything.
pub(super) fn flaw(node: Expr<'_>) -> Option<String> {
    let (head, args) = (node.head(), node.args());
    let (arity, count) = (head.arity(), args.len());
    let is_either_end =
        head.definition().binding.is_some() && head.definition().takes == Takes::ScalarsOrList;
    let is_between = arity.least < count && count < arity.most && !is_either_end;
    let is_symbol = |u: &Expr<'_>| matches!(u.head(), Head::Symbol | Head::Variable);
    let is_misplaced = |(place, arg): (usize, &Expr<'_>)| {
        arg.is(Head::Let)
            || arg.is(Head::Row) != (head == Head::Matrix)
            || arg.is(Head::Definition) != (head == Head::Let && place > 0)
    };
    let is_definable = |target: Expr<'_>| {
        let parameters = target.args();
        matches!(target.head(), Head::Symbol | Head::Call)
            && (parameters.iter().enumerate())
                .all(|(place, u)| is_symbol(u) && !parameters[..place].contains(u))
    };
    let problem = match head {
        _ if count != arity.least && count != arity.most && !is_between => {
            format!("cannot take {count} operand{}", if count == 1 { "" } else { "s" })
        }
        _ if let Some(place) = args.iter().enumerate().position(is_misplaced) => {
            format!("cannot take this as operand {}", place + 1)
        }
        _ if node.bound_variable().is_some_and(|u| !is_symbol(&u)) => {
            "needs a symbol as its second operand".into()
        }
        Head::Definition if !is_definable(args[0]) => {
            "needs a symbol, or a call of distinct symbols, first".into()
        }
        _ => return None,
    };
    Some(format!("`{}` {problem}", TreeNode(node).operator().unwrap_or_default()))
}

impl<'a> TreeContext<'_, 'a> {
    pub(super) fn broken(&self, flaw: impl Display) -> TreeError<'a> {
        TreeError::new(ErrorKind::Internal, format!("pass `{}` broke the tree: {flaw}", self.pass))
    }

    /// Has `dimension` check a tree of either dialect, under these definitions. It gives the
    /// quantity that a written tree with units is.
    pub(super) fn check(
        &self,
        value: Expr<'a>,
        definitions: &[Expr<'a>],
    ) -> TreeResult<'a, Option<Expr<'a>>> {
        let cx = self.inner;
        if matches!(value.head(), Head::Row | Head::Definition | Head::Let)
            || !definitions.is_empty() && self.stage > Stage::Projected
        {
            let operator = TreeNode(value).operator().filter(|_| definitions.is_empty());
            return Err(
                self.broken(format_args!("`{}` has no value here", operator.unwrap_or("<let>")))
            );
        }
        match Dimension.run(self.outline(with_definitions(value, definitions, cx)), cx) {
            Ok(checked) => Ok(Some(checked.with_definitions().0).filter(|u| u.is(Head::Quantity))),
            Err(Interrupt::Fail(failure)) => Err(self.broken(failure.message)),
            Err(other) => Err(TreeError(other)),
        }
    }

    /// A written tree with the same shapes and sorts, which need not have the same value.
    pub(super) fn outline(&self, node: Expr<'a>) -> Expr<'a> {
        let cx = self.inner;
        self.outlines.get_or(node, || {
            let args: Exprs = node.args().iter().map(|&arg| self.outline(arg)).collect();
            match (node.head(), node.leaf()) {
                (_, Leaf::Variable { index, .. }) => cx.symbol_of(index).unwrap_or(node),
                (Head::Held, _) => args[0],
                (Head::HasValue, _) => cx.node(Head::Defined, &args),
                (Head::RandIntNoRep, _) => cx.node(Head::RandIntNoRep, &args[..3]),
                (head, Leaf::None) => cx.node(usual(head), &args),
                _ => cx.with_args(node, &args),
            }
        })
    }

    /// Checks that each bound variable is still inside its binder.
    pub(super) fn check_bindings(&self, tree: Expr<'a>) -> TreeResult<'a, ()> {
        let cx = self.inner;
        let is_bound =
            |&node: &Expr<'a>| self.name(TreeNode(node)).is_some_and(|name| name.contains(MARK));
        match tree
            .subtrees()
            .filter(is_bound)
            .any(|bound| cx.substitute(tree, bound, cx.int(0)) != tree)
        {
            true => Err(self.broken("a bound variable is outside its binder")),
            false => Ok(()),
        }
    }
}
