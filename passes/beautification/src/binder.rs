//! Bound variables get names that capture nothing, and derivatives their shortest form.

use simplify_expr::{Expr, Exprs, Head, MARK};
use simplify_pass::Context;

/// `stem`, or else `stem1`, `stem2` and so on: the first name that `body` does not use.
fn unused_name<'a>(stem: &str, body: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let name = |node: Expr<'a>| node.name().or(node.is(Head::I).then(|| Head::I.name()));
    let used: Vec<_> = body.subtrees().filter_map(name).collect();
    let mut names = (0..).map(|k| if k == 0 { stem.to_owned() } else { format!("{stem}{k}") });
    cx.symbol(&names.find(|name| !used.contains(&name.as_str())).unwrap_or_default())
}

/// A binder on written operands, whose variable still has its internal name.
pub(crate) fn named<'a>(head: Head, args: &[Expr<'a>], cx: &Context<'a>) -> Expr<'a> {
    let mut args = Exprs::from_slice(args);
    let (body, old) = (args[0], args[1]);
    let stem = old.name().and_then(|name| name.split(MARK).next()).unwrap_or("k");
    let is_at_itself =
        head.is_taken_at_a_point() && args[2].is(Head::Symbol) && !body.mentions(args[2]);
    if head == Head::TAYLOR {
        // The variable is free in the polynomial, so it must differ from those of the centre too.
        let name =
            if is_at_itself { args[2] } else { unused_name(stem, cx.node(Head::Row, &args), cx) };
        let series = cx.node(Head::SERIES, &[cx.renamed(body, old, name), name, args[3], args[4]]);
        return if is_at_itself { series } else { cx.node(Head::Subs, &[series, name, args[2]]) };
    }
    args[1] = if is_at_itself { args[2] } else { unused_name(stem, body, cx) };
    args[0] = cx.renamed(body, old, args[1]);
    if head == Head::Diff && args[3].is_one() {
        args.truncate(if is_at_itself { 2 } else { 3 });
    }
    cx.node(head, &args)
}

/// A call on written operands. A partial derivative of an unknown function becomes a `diff`.
pub(crate) fn call<'a>(call: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    if !call.name().is_some_and(|name| name.contains(MARK)) {
        return call;
    }
    let (name, orders) = call.partial_orders();
    let varied = || orders.iter().enumerate().filter(|(_, order)| **order > 0);
    let variable = |place| cx.symbol(&format!("t{MARK}{place}"));
    let mut operands = Exprs::from_slice(call.args());
    varied().for_each(|(place, _)| operands[place] = variable(place));
    varied().fold(cx.call(name, &operands), |body, (place, &order)| {
        named(Head::Diff, &[body, variable(place), call.arg(place), cx.int(order.into())], cx)
    })
}
