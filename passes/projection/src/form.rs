//! The form that an input asks for. Below the top, `expand(u)` and its kin are just `u`.

use simplify_expr::{Definitions, Expr, Head};
use simplify_pass::Form;

/// The form at the top of `input`, under any `where` and definitions, and its written subject.
pub(crate) fn asked_for<'a>(
    input: Expr<'a>,
    definitions: &Definitions<'a>,
) -> Option<(Form, Option<Expr<'a>>)> {
    let mut top = input.with_definitions().0;
    // The parameters of the definition that `top` is the body of, and their arguments.
    let mut bound: Vec<(Expr<'_>, Expr<'_>)> = Vec::new();
    for _ in 0..=definitions.count() {
        while matches!(top.head(), Head::Where | Head::Convert | Head::Quantity) {
            top = top.arg(0);
        }
        let resolve = |u| bound.iter().find(|pair| pair.0 == u).map_or(u, |pair| pair.1);
        let form = match top.head() {
            Head::Expand => Form::Expanded,
            Head::Factor => Form::Factored,
            Head::Cancel => Form::Cancelled,
            Head::Together => Form::Together,
            Head::Apart => Form::Apart,
            Head::Collect => Form::Collected,
            head if head == Head::SERIES => Form::Series,
            _ => {
                let definition = definitions.of_use(top)?;
                let arguments = top.args().iter().map(|&arg| resolve(arg));
                bound = definition.arg(0).args().iter().copied().zip(arguments).collect();
                top = definition.arg(1);
                continue;
            }
        };
        return Some((form, top.args().get(1).map(|&subject| resolve(subject))));
    }
    None
}
