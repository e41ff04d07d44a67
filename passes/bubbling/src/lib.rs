//! The `bubbling` pass: brings lists to the top, by mapping scalar operations over them.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.

use simplify_expr::{Expr, Exprs, Head, Kinds, Memo};
use simplify_pass::{Context, Interrupt, Pass, Place};

/// Leaves a scalar or one list of scalars, each reduced under its own conditions.
pub struct Bubbling;

impl Pass for Bubbling {
    fn name(&self) -> &str {
        "bubbling"
    }

    fn places(&self) -> Vec<Place<'_>> {
        vec![Place::After("systematic")]
    }

    fn run<'a>(&self, expr: Expr<'a>, cx: &Context<'a>) -> Result<Expr<'a>, Interrupt<'a>> {
        Ok(match expr.has(Kinds::LIST) {
            true => cx.reduce(bubble(expr, cx, &Memo::default())),
            false => expr,
        })
    }
}

fn bubble<'a>(expr: Expr<'a>, cx: &Context<'a>, done: &Memo<Expr<'a>>) -> Expr<'a> {
    if !expr.has(Kinds::LIST) {
        return expr;
    }
    done.get_or(expr, || {
        let args: Exprs = expr.args().iter().map(|&arg| bubble(arg, cx, done)).collect();
        let Some(list) = args.iter().find(|arg| arg.is(Head::List)) else {
            return cx.with_args(expr, &args);
        };
        if expr.is_aggregate() {
            return aggregate(expr.head(), list.args(), cx);
        }
        // The `dimension` pass has seen to it that all lists here are equally long.
        let element = |place: usize| {
            let pick = |&arg: &Expr<'a>| if arg.is(Head::List) { arg.arg(place) } else { arg };
            cx.with_args(expr, &args.iter().map(pick).collect::<Exprs>())
        };
        cx.node(Head::List, &(0..list.args().len()).map(element).collect::<Exprs>())
    })
}

fn aggregate<'a>(head: Head, elements: &[Expr<'a>], cx: &Context<'a>) -> Expr<'a> {
    if elements.is_empty() {
        return cx.constant(Head::Undef);
    }
    let value = cx.node(head, elements);
    cx.scoped(value, &cx.needs(value))
}
