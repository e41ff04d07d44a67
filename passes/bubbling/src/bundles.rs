//! Passes the conditions of a long chain of matrices from line to line as one.
//!
//! Otherwise each line would copy all those before it, and reduce the whole chain again with them as
//! facts. A bundle is a held conjunction: no rule looks into it, and it is no fact.

use simplify_expr::{Expr, Exprs, Head, Kinds, Memo, READABLE_LEVELS};
use simplify_pass::Context;

/// Those of a shallow operand stay apart, up to so many.
const MOST_LOOSE: usize = 32;

/// The conditions of an operand, for its operation to pass on.
pub(crate) fn passed_on<'a>(scope: Expr<'a>, cx: &Context<'a>) -> Exprs<'a> {
    let own = scope.scope().1;
    let is_long = own.len() > MOST_LOOSE || scope.height() > READABLE_LEVELS;
    let is_bundled = own.len() < 2 && own.iter().all(|only| only.bundled().is_some());
    match is_long && !is_bundled && !own.iter().any(|condition| condition.has(Kinds::LIST)) {
        true => Exprs::from_slice(&[cx.node(Head::Held, &[cx.node(Head::And, own)])]),
        false => Exprs::from_slice(own),
    }
}

/// The same with a plain conjunction for each bundle, unreduced.
pub(crate) fn opened<'a>(expr: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    fn within<'a>(expr: Expr<'a>, done: &Memo<Expr<'a>>, cx: &Context<'a>) -> Expr<'a> {
        if !expr.has(Kinds::LOGIC) {
            return expr;
        }
        let open = || cx.map_args(expr.bundled().unwrap_or(expr), |arg| within(arg, done, cx));
        done.get_or(expr, open)
    }
    within(expr, &Memo::default(), cx)
}
