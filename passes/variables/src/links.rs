//! The sums and products of a long chain that a later line would take in, while another part uses
//! them whole. Flattening those takes quadratic time and memory.

use simplify_expr::{Expr, Head, Kinds, Memo, READABLE_LEVELS};

#[derive(Clone, Copy)]
struct Uses {
    are_several: bool,
    is_taken_in: bool,
}

pub(crate) struct Links(Memo<Uses>);

impl Links {
    /// Those of an expression that still has the marks of inlining. A use in a condition is none.
    pub fn of(root: Expr<'_>) -> Self {
        let uses = Memo::<Uses>::default();
        let mut pending = Vec::from_iter((root.height() > READABLE_LEVELS).then(|| value_of(root)));
        while let Some(node) = pending.pop() {
            let is_multiple = is_multiple(node);
            for operand in node.args().iter().map(|&arg| value_of(arg)) {
                let takes_in = match (node.head(), likely_head(operand)) {
                    (Head::Sum, Head::Sum) | (Head::Product | Head::Pow, Head::Product) => true,
                    (Head::Product, Head::Sum) => is_multiple,
                    _ => false,
                };
                let old = uses.get(operand);
                let is_taken_in = takes_in || old.is_some_and(|old| old.is_taken_in);
                uses.insert(operand, Uses { are_several: old.is_some(), is_taken_in });
                pending.extend(old.is_none().then_some(operand));
            }
        }
        Self(uses)
    }

    /// The entries of a matrix are sealed as they are worked out.
    pub fn has(&self, node: Expr<'_>) -> bool {
        self.0.get(node).is_some_and(|uses| uses.are_several && uses.is_taken_in)
            && !node.has(Kinds::MATRIX | Kinds::UNIT | Kinds::COLLECTION)
    }
}

/// Whether it is a constant times one thing. A number is multiplied into a sum.
fn is_multiple(expr: Expr<'_>) -> bool {
    expr.is(Head::Product) && expr.args().iter().filter(|arg| !arg.is_constant()).nth(1).is_none()
}

/// The head that it will have once it is reduced, as far as its first two levels tell.
fn likely_head(expr: Expr<'_>) -> Head {
    let has = |head| expr.args().iter().any(|&arg| value_of(arg).is(head));
    match expr.head() {
        Head::Product if is_multiple(expr) && has(Head::Sum) => Head::Sum,
        Head::Pow if has(Head::Product) => Head::Product,
        head => head,
    }
}

/// What stands under the marks and the conditions.
fn value_of(mut expr: Expr<'_>) -> Expr<'_> {
    loop {
        expr = match expr.head() {
            Head::Scope | Head::Where => expr.arg(0),
            Head::Definition => expr.arg(1),
            _ => return expr,
        };
    }
}
