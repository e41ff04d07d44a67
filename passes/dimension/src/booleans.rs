//! A free symbol that stands where a truth value must is Boolean.

use simplify_expr::{Definitions, Expr, Exprs, Head, Kinds, Signature};
use simplify_number::Sorting;
use simplify_pass::Context;

/// The Boolean symbols of an input, sorted. One that is defined, or is a parameter or a bound
/// variable anywhere, has the sort of what it stands for.
pub(crate) fn symbols<'a>(input: Expr<'a>) -> Exprs<'a> {
    let (mut found, mut bound) = (Exprs::new(), Exprs::new());
    if !input.has(Kinds::SYMBOL) || !input.has(Kinds::LOGIC | Kinds::WHERE | Kinds::BINDER) {
        return found;
    }
    input.walk(|node| {
        let (first, step) = match node.head() {
            Head::Where => (1, 1),
            Head::Piecewise => (1, 2),
            head if head.signature() == Signature::Logical => (0, 1),
            _ => (node.args().len(), 1),
        };
        found.extend(
            node.args().iter().skip(first).step_by(step).copied().filter(|u| u.is(Head::Symbol)),
        );
        bound.extend(node.bound_variable());
        if node.is(Head::Definition) {
            bound.extend_from_slice(node.arg(0).args());
        }
        node.has(Kinds::SYMBOL)
    });
    if !found.is_empty() {
        let definitions = Definitions::of(input);
        simplify_expr::remove_all(&mut found, &bound);
        found.retain(|symbol| definitions.of_use(*symbol).is_none());
        found.order();
        found.dedup();
    }
    found
}

/// Puts each under [`Head::Holds`], so that later passes see a test like any other.
pub(crate) fn marked<'a>(input: Expr<'a>, symbols: &[Expr<'a>], cx: &Context<'a>) -> Expr<'a> {
    let kinds = if symbols.is_empty() { Kinds::empty() } else { Kinds::SYMBOL };
    cx.replace(input, kinds, |node| {
        (node.is(Head::Symbol) && symbols.binary_search(&node).is_ok())
            .then(|| cx.node(Head::Holds, &[node]))
    })
}
