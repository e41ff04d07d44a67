//! The same tree with other parts. Nothing is reduced.

use crate::{Arena, Expr, Kinds, Leaf, Memo, with_images};

impl<'a> Arena<'a> {
    /// The same operation on other operands.
    pub fn with_args(&self, expr: Expr<'a>, args: &[Expr<'a>]) -> Expr<'a> {
        match expr.leaf() {
            _ if args.iter().eq(expr.args()) => expr,
            Leaf::None => self.node(expr.head(), args),
            Leaf::Name(name) => self.named(expr.head(), name, args),
            // No other leaf has operands.
            _ => expr,
        }
    }

    /// The same operation on the images of its operands. After a halt it is `expr` itself, which ends
    /// any recursion through here.
    pub fn map_args(&self, expr: Expr<'a>, image: impl FnMut(Expr<'a>) -> Expr<'a>) -> Expr<'a> {
        match self.fuel().burn(10 + 4 * expr.args().len() as u64) {
            Ok(()) => with_images(expr.args(), image, |args| self.with_args(expr, args)),
            Err(_) => expr,
        }
    }

    /// Replaces each outermost subtree for which `image` gives something, looking only into
    /// subtrees that have one of `kinds`. It may be asked twice about a small one.
    pub fn replace(
        &self,
        expr: Expr<'a>,
        kinds: Kinds,
        mut image: impl FnMut(Expr<'a>) -> Option<Expr<'a>>,
    ) -> Expr<'a> {
        self.replace_once(expr, kinds, &mut image, &Memo::default())
    }

    fn replace_once(
        &self,
        expr: Expr<'a>,
        kinds: Kinds,
        image: &mut dyn FnMut(Expr<'a>) -> Option<Expr<'a>>,
        done: &Memo<Expr<'a>>,
    ) -> Expr<'a> {
        if !expr.has(kinds) {
            return expr;
        }
        if expr.args().is_empty() {
            return image(expr).unwrap_or(expr);
        }
        done.get_or_if_large(expr, || {
            image(expr).unwrap_or_else(|| {
                self.map_args(expr, |arg| self.replace_once(arg, kinds, image, done))
            })
        })
    }
}
