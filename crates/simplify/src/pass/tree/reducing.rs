//! The way from a node of either dialect to its reduced form, and back.

use simplify_beautification::Beautification;
use simplify_bubbling::Bubbling;
use simplify_expr::{Arena, Expr, Exprs, Head, Kinds, Leaf, Memo, Storage};
use simplify_pass::{ComplexFormat, Context, Failure, Interrupt, Pass, Settings};
use simplify_projection::Projection;
use simplify_systematic::Systematic;
use simplify_variables::Variables;

use super::stage::Stage;
use super::{TreeContext, TreeError, TreeNode, TreeResult};
use crate::ErrorKind;

type Outcome<'a> = Result<Expr<'a>, Interrupt<'a>>;

pub(super) fn with_definitions<'a>(
    value: Expr<'a>,
    definitions: &[Expr<'a>],
    arena: &Arena<'a>,
) -> Expr<'a> {
    arena.sorted(Head::Let, &[&[value], definitions].concat())
}

/// The quantity with `value` as its amount, or else the value alone.
pub(super) fn as_amount<'a>(
    value: Expr<'a>,
    quantity: Option<Expr<'a>>,
    arena: &Arena<'a>,
) -> Expr<'a> {
    quantity.map_or(value, |old| arena.with_args(old, &[value, old.arg(1), old.arg(2)]))
}

/// The reduced form, with the domain on record.
pub(super) fn reduced<'a>(expr: Expr<'a>, cx: &Context<'a>) -> Outcome<'a> {
    Systematic.run(cx.map_amount(expr, |amount| Outcome::Ok(cx.with_needs(amount)))?, cx)
}

/// A reduced tree without the conditions that its values imply.
pub(super) fn pruned<'a>(expr: Expr<'a>, cx: &Context<'a>) -> Outcome<'a> {
    cx.map_elements(expr, |scope| Ok(simplify_advanced::pruned(scope, cx)))
}

/// `facts` is `true` under the conditions to assume.
fn on_reduced<'a>(
    [expr, facts]: [Expr<'a>; 2],
    cx: &Context<'a>,
    work: impl FnOnce(Expr<'a>, &Context<'a>) -> Expr<'a>,
) -> Outcome<'a> {
    // These rewrites may never reach the answer.
    cx.unrecorded(|| {
        cx.assuming(cx.reduce(cx.with_needs(facts)).scope().1, || {
            pruned(work(Bubbling.run(reduced(expr, cx)?, cx)?, cx), cx)
        })
    })
}

fn copy<'b>(node: Expr<'_>, to: &Arena<'b>, done: &Memo<Expr<'b>>) -> Expr<'b> {
    done.get_or(node, || {
        let args: Exprs = node.args().iter().map(|&arg| copy(arg, to, done)).collect();
        match (node.head(), node.leaf()) {
            (_, Leaf::Number(value)) => to.number(value.clone()),
            (_, Leaf::Float(value)) => to.float(value),
            (Head::Symbol, Leaf::Name(name)) => to.symbol(name),
            (Head::Unit, Leaf::Name(name)) => to.unit(name),
            (_, Leaf::Name(name)) => to.call(name, &args),
            (head, _) => to.node(head, &args),
        }
    })
}

impl<'a> TreeContext<'_, 'a> {
    /// What `work` makes of the reduced form of a node under the assumed conditions, in the dialect
    /// of the pass.
    pub(super) fn through_reduced(
        &self,
        node: TreeNode<'a>,
        work: impl for<'b> FnOnce(Expr<'b>, &Context<'b>) -> Expr<'b>,
    ) -> TreeResult<'a> {
        let result = self.worked_out(node, work)?;
        match self.stage {
            Stage::Projected => Projection.run(result, self.inner).map(TreeNode).map_err(TreeError),
            _ => Ok(TreeNode(result)),
        }
    }

    /// The same, but written unless the stage has variables.
    pub(super) fn worked_out(
        &self,
        node: TreeNode<'a>,
        work: impl for<'b> FnOnce(Expr<'b>, &Context<'b>) -> Expr<'b>,
    ) -> TreeResult<'a, Expr<'a>> {
        let (cx, (value, own)) = (self.inner, node.0.with_definitions());
        let definitions = if own.is_empty() { self.root.with_definitions().1 } else { own };
        let facts = cx.scoped(cx.truth(true), &self.assumed.borrow());
        self.check(facts, definitions)?;
        let value = as_amount(value, self.check(value, definitions)?, cx);
        // As elements of a list, the two are scopes of their own with the same symbols.
        let both = with_definitions(cx.node(Head::List, &[value, facts]), definitions, cx);
        let result = match self.stage.has_variables() {
            true => on_reduced([value, facts], cx, work),
            false if both.has(Kinds::RANDOM) => {
                let message = format!("pass `{}` cannot reduce a draw at its place", self.pass);
                return Err(TreeError::new(ErrorKind::Plugin, message));
            }
            false => self.in_own_context(both, work),
        };
        self.afford(0)?;
        result.map_err(TreeError)
    }

    /// The request remembers results by the numbers of its variables, so a tree that is numbered in
    /// another way needs another context. The result is written.
    fn in_own_context(
        &self,
        both: Expr<'a>,
        work: impl for<'b> FnOnce(Expr<'b>, &Context<'b>) -> Expr<'b>,
    ) -> Outcome<'a> {
        let (outer, storage) = (self.inner, Storage::default());
        let arena =
            Arena::within(*outer.limits(), outer.fuel(), &storage).with_library(outer.library());
        let both = copy(both, &arena, &Memo::default());
        let complex = match outer.settings().complex {
            ComplexFormat::Auto if outer.meaning().is_real => ComplexFormat::Real,
            ComplexFormat::Auto => ComplexFormat::Cartesian,
            decided => decided,
        };
        let settings = Settings { complex, bisect: None, ..*outer.settings() };
        let cx = &Context::new(arena, both, settings, &Systematic, &Beautification);
        let projected = if self.stage.is_written() { Projection.run(both, cx) } else { Ok(both) };
        let written = (projected.and_then(|both| Variables.run(both, cx)))
            .and_then(|both| match *both.args() {
                [value, facts] => on_reduced([value, facts], cx, work),
                // The request is halted.
                _ => Ok(both),
            })
            .and_then(|result| Beautification.run(result, cx));
        match written {
            Ok(written) => Ok(copy(written, outer, &Memo::default())),
            Err(Interrupt::Fail(failure)) => {
                Err(Failure::new(failure.kind, failure.message).into())
            }
            Err(Interrupt::RelaxContext { reason }) => Err(Interrupt::RelaxContext { reason }),
        }
    }
}
