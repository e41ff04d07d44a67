//! Gives binders that differ only in the name of their variable the same one.
//!
//! A variable is named after the height of its binder: how many binders nest inside it. So it
//! differs from all that are bound within, and from every free symbol.

use rustc_hash::FxHashMap;
use simplify_expr::{Expr, Exprs, Head, Kinds, MARK, Memo};
use simplify_pass::Context;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Role {
    Index,
    RealPoint,
    ComplexPoint,
}

/// Ends the name of a bound variable that may be complex.
pub(crate) const COMPLEX_SUFFIX: &str = "'z";

pub(crate) fn name_by_height<'a>(expr: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    Namer { cx, names: FxHashMap::default(), done: Memo::default() }.visit(expr).0
}

struct Namer<'n, 'a> {
    cx: &'n Context<'a>,
    /// The first binder of each role and height lends its name to the others.
    names: FxHashMap<(Role, u32), Expr<'a>>,
    done: Memo<(Expr<'a>, u32)>,
}

impl<'a> Namer<'_, 'a> {
    /// The renamed expression and its height.
    fn visit(&mut self, expr: Expr<'a>) -> (Expr<'a>, u32) {
        if !expr.has(Kinds::BINDER) {
            return (expr, 0);
        }
        if let Some(done) = self.done.get(expr) {
            return done;
        }
        let (cx, mut height) = (self.cx, 0);
        let operand = |&arg: &Expr<'a>| {
            let (renamed, own) = simplify_expr::with_stack(|| self.visit(arg));
            height = own.max(height);
            renamed
        };
        let mut args: Exprs = expr.args().iter().map(operand).collect();
        if let Some(old) = expr.bound_variable() {
            height += 1;
            let role = self.role(expr);
            let stem = old.name().and_then(|name| name.split(MARK).next()).unwrap_or_default();
            let suffix = match role {
                Role::Index => "'k",
                Role::RealPoint => "'x",
                Role::ComplexPoint => COMPLEX_SUFFIX,
            };
            let fresh = || cx.symbol(&format!("{stem}{MARK}{height}{suffix}"));
            args[1] = *self.names.entry((role, height)).or_insert_with(fresh);
            args[0] = cx.renamed(args[0], old, args[1]);
        }
        let result = (cx.with_args(expr, &args), height);
        self.done.insert(expr, result);
        result
    }

    fn role(&self, binder: Expr<'a>) -> Role {
        let cx = self.cx;
        let point = match binder.head() {
            Head::Diff => binder.arg(2),
            head if head == Head::TAYLOR => cx.node(Head::Row, &binder.args()[2..4]),
            head if head == Head::INTEGRAL => return Role::RealPoint,
            _ => return Role::Index,
        };
        let leaves_the_line = Kinds::ROOT | Kinds::LOG | Kinds::ANGLE | Kinds::HYPERBOLIC;
        // The variable of a derivative around this one may be complex in its turn.
        let is_outer = |name: &str| cx.mentions_complex() && name.contains(MARK);
        let is_declared = |name| cx.settings().complex_symbols.iter().any(|z| z == name);
        let is_complex = point.has(Kinds::COMPLEX)
            || !cx.meaning().is_real && point.has(leaves_the_line)
            || point
                .any(|node| node.name().is_some_and(|name| is_outer(name) || is_declared(name)));
        if is_complex { Role::ComplexPoint } else { Role::RealPoint }
    }
}
