//! Sums within sums, and products within products, that come from definitions.
//!
//! Flattening each as it is unfolded takes quadratic time for `s2 := s1 + x2`, and exponential for
//! `s2 := s1 + s1`. So a long one waits in a [`Head::Scope`]. In the end, one that is used once is
//! flattened from the top. Any other stays apart, for its like terms to be joined first.
//! If it links a long chain it also gets a [`Head::Sealed`], which systematic reduction keeps or drops.

use simplify_expr::{Expr, Exprs, Head, Kinds, Memo, READABLE_LEVELS};
use simplify_pass::Context;

use crate::links::Links;

/// So many operands are flattened at once.
const MOST_FLATTENED: usize = 8;

/// Whether `operand` of a sum or a product is not to be flattened into it yet.
pub(crate) fn must_wait(head: Head, operand: Expr<'_>) -> bool {
    let (value, conditions) = operand.scope();
    let is_large = value.args().len() > MOST_FLATTENED || value.height() > READABLE_LEVELS;
    value.is(head) && (is_large || !conditions.is_empty())
}

/// Without the marks that inlining has left.
pub(crate) fn unmarked<'a>(expr: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let is_shared = Memo::default();
    expr.walk(|node| {
        node.args().iter().for_each(|&arg| is_shared.insert(arg, is_shared.get(arg).is_some()));
        true
    });
    Flattener { cx, is_shared, links: Links::of(expr), done: Memo::default() }.visit(expr)
}

struct Flattener<'f, 'a> {
    cx: &'f Context<'a>,
    is_shared: Memo<bool>,
    links: Links,
    done: Memo<Expr<'a>>,
}

impl<'a> Flattener<'_, 'a> {
    fn visit(&self, expr: Expr<'a>) -> Expr<'a> {
        if expr.args().is_empty() {
            return expr;
        }
        self.done.get_or(expr, || {
            let image = match expr.head() {
                Head::Definition => self.visit(expr.arg(1)),
                Head::Scope => self.visit(expr.arg(0)),
                Head::Sum | Head::Product => self.flattened(expr),
                _ => self.cx.map_args(expr, |arg| self.visit(arg)),
            };
            let (cx, (value, conditions)) = (self.cx, image.scope());
            match self.links.has(expr) {
                true => cx.scoped(cx.node(Head::Sealed, &[value]), conditions),
                false => image,
            }
        })
    }

    fn flattened(&self, whole: Expr<'a>) -> Expr<'a> {
        let (cx, head) = (self.cx, whole.head());
        let (mut operands, mut conditions) = (Exprs::new(), Exprs::new());
        let mut pending = Exprs::from_slice(whole.args());
        while let Some(next) = pending.pop() {
            let Some(inner) = next.operand_of(Head::Scope) else {
                operands.push(self.visit(next));
                continue;
            };
            let (value, own) = inner.scope();
            // The conditions of a list are those of each element, and an empty one has none.
            let may_rise = own.is_empty() || !whole.has(Kinds::LIST);
            let is_shared =
                [next, inner, value].map(|u| self.is_shared.get(u)).contains(&Some(true));
            if value.is(head) && may_rise && !is_shared {
                pending.extend_from_slice(value.args());
                conditions.extend(own.iter().map(|&condition| self.visit(condition)));
            } else {
                operands.push(self.apart(head, self.visit(inner)));
            }
        }
        cx.scoped(cx.node(head, &operands), &conditions)
    }

    /// The same value, under a root that an operation with this head does not flatten.
    fn apart(&self, head: Head, operand: Expr<'a>) -> Expr<'a> {
        let (cx, one) = (self.cx, self.cx.int(1));
        match head {
            Head::Sum if !operand.is(Head::Product) => cx.node(Head::Product, &[one, operand]),
            Head::Product if !operand.has(Kinds::MATRIX) => cx.node(Head::Pow, &[operand, one]),
            _ => operand,
        }
    }
}
