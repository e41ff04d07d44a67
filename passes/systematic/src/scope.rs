//! Scopes: conditions rise to the top of theirs, and are facts within it.

use simplify_expr::{Expr, Exprs, Head, Kinds, Memo};
use simplify_pass::Context;

use crate::binders::is_binder;

/// Reduces `expr` if it is, or holds, a `where` of its own scope.
pub(crate) fn reduce<'a>(expr: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let (value, stated) = expr.scope();
    let is_plain = |u: &Expr<'a>| !u.has(Kinds::WHERE) && !u.is(Head::And) && !is_spelled_out(*u);
    if !value.has(Kinds::WHERE) && stated.iter().all(is_plain) {
        return Some(under(value, stated, cx));
    }
    let mut hoister = Hoister {
        cx,
        conditions: Exprs::new(),
        required: Exprs::new(),
        done: Memo::default(),
        opened: Memo::default(),
    };
    let value = hoister.strip(expr);
    // These may share their parts, so one walk serves them all.
    hoister.conditions.extend(cx.needs(cx.sorted(Head::Row, &hoister.required)));
    (value != expr).then(|| under(value, &hoister.conditions, cx))
}

fn under<'a>(value: Expr<'a>, conditions: &[Expr<'a>], cx: &Context<'a>) -> Expr<'a> {
    let Some(settled) = cx.settle(conditions) else {
        // There is no value anywhere. The value, or a condition, may tell that it is only not real.
        let mut reduced =
            [value].into_iter().chain(conditions.iter().copied()).map(|e| cx.reduce(e));
        return reduced.find(|e| e.is_no_value()).unwrap_or_else(|| cx.constant(Head::Undef));
    };
    let value = cx.assuming(&settled, || cx.reduce(value));
    // Under these facts a binder may have been carried out, which brings up more conditions.
    let is_new = |u: &Expr<'a>| u.is(Head::Where) || is_spelled_out(*u) && !conditions.contains(u);
    match cx.scoped(value, &settled) {
        _ if value.is_no_value() => value,
        scope if value.is(Head::Where) || settled.iter().any(is_new) => cx.reduce(scope),
        scope => scope,
    }
}

/// Whether this says that an expression has a value, in a way that its own conditions can replace.
fn is_spelled_out(condition: Expr<'_>) -> bool {
    let is_done = |u: Expr<'_>| !is_binder(u) && !u.is(Head::Held);
    (condition.is(Head::Defined) || condition.operand_of(Head::HasValue).is_some_and(is_done))
        && !condition.has(Kinds::INFINITE | Kinds::NO_VALUE)
}

/// Takes every `where` of one scope out of a tree.
struct Hoister<'h, 'a> {
    cx: &'h Context<'a>,
    conditions: Exprs<'a>,
    /// What must have a value.
    required: Exprs<'a>,
    done: Memo<Expr<'a>>,
    /// The conjunctions that have been taken apart. They may be shared.
    opened: Memo<()>,
}

impl<'a> Hoister<'_, 'a> {
    fn strip(&mut self, expr: Expr<'a>) -> Expr<'a> {
        let is_closed = matches!(expr.head(), Head::Defined | Head::HasValue | Head::Held);
        if !expr.has(Kinds::WHERE) || is_closed || is_binder(expr) {
            return expr;
        }
        if let Some(stripped) = self.done.get(expr) {
            return stripped;
        }
        let cx = self.cx;
        let stripped = simplify_expr::with_stack(|| match expr.scope() {
            (_, []) => cx.map_args(expr, |arg| self.strip(arg)),
            (value, conditions) => {
                conditions.iter().for_each(|&condition| self.require(condition));
                self.strip(value)
            }
        });
        self.done.insert(expr, stripped);
        stripped
    }

    fn require(&mut self, condition: Expr<'a>) {
        let condition = self.strip(condition);
        match condition.head() {
            _ if self.cx.fuel().burn(20).is_err() => {}
            Head::And if self.opened.get(condition).is_some() => {}
            Head::And => simplify_expr::with_stack(|| {
                self.opened.insert(condition, ());
                condition.args().iter().for_each(|&part| self.require(part));
            }),
            // Where `u` must have a value, its conditions are those of this scope.
            _ if is_spelled_out(condition) => {
                let operand = self.strip(condition.arg(0));
                self.required.push(operand);
            }
            _ => self.conditions.push(condition),
        }
    }
}

/// `defined(u)` is the conjunction of the conditions of `u`, if they have a value everywhere.
pub(crate) fn defined<'a>(operand: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let reduced = cx.reduce(cx.with_needs(operand));
    let (value, conditions) = reduced.scope();
    let is_total = |&condition: &Expr<'a>| cx.is_total(condition);
    if value.is_no_value() {
        return cx.truth(false);
    }
    let is_plain = !value.has(Kinds::INFINITE) || crate::infinity::sign(value).is_some();
    if is_plain && conditions.iter().all(is_total) {
        return cx.apply(Head::And, conditions);
    }
    cx.node(Head::Defined, &[cx.scoped(value, &cx.essential(value, conditions))])
}

/// Whether the conditions that were stated around an input hold nowhere, whatever its value needs.
pub(crate) fn has_contradictory_assumptions<'a>(input: Expr<'a>, cx: &Context<'a>) -> bool {
    let (needs, mut value, mut stated) = (cx.needs(input), input, Exprs::new());
    while let (inner, conditions @ [_, ..]) = value.scope() {
        stated.extend_from_slice(conditions);
        value = inner;
    }
    simplify_expr::remove_all(&mut stated, &needs);
    let all = cx.scoped(cx.truth(true), &stated);
    !stated.is_empty() && cx.reduce(cx.with_needs(all)).is_no_value()
}
