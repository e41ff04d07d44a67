//! Tidy trees in the spelling of the request.

use simplify_expr::{Arena, Expr, Head, Memo};

use crate::Derivation;
use crate::desk::Desk;
use crate::step::{Slot, Step};

/// The derivation, with `exp(u)` or `e^u` as the input has it, and at the end as the answer has it.
pub(crate) fn as_typed<'a>(
    desk: &Desk<'_, 'a>,
    input: Expr<'a>,
    answer: Expr<'a>,
    mut steps: Vec<Step<'a>>,
) -> Derivation<'a> {
    let has_power = input.any(|node| node.is(Head::Pow) && node.arg(0).is(Head::E));
    let known = Memo::default();
    let spelled = |expr| if has_power { expr } else { with_exp(desk, expr, &known) };
    steps.iter_mut().for_each(|step| respell(step, &spelled));
    if let Some(last) = steps.last_mut().filter(|_| answer.mentions_head(Head::Exp)) {
        last.expr = with_exp(desk, last.expr, &known);
    }
    Derivation { start: spelled(desk.start), steps }
}

fn with_exp<'a>(arena: &Arena<'a>, expr: Expr<'a>, known: &Memo<Expr<'a>>) -> Expr<'a> {
    known.get_or(expr, || match arena.map_args(expr, |arg| with_exp(arena, arg, known)) {
        power if power.is(Head::Pow) && power.arg(0).is(Head::E) => {
            arena.node(Head::Exp, &power.args()[1..])
        }
        other => other,
    })
}

fn respell<'a>(step: &mut Step<'a>, spelled: &impl Fn(Expr<'a>) -> Expr<'a>) {
    let in_slots = step.slots.iter_mut().flat_map(|slot| match slot {
        Slot::Math(exprs) => &mut exprs[..],
        Slot::Words(_) => &mut [],
    });
    for expr in in_slots.chain([&mut step.before, &mut step.after, &mut step.expr]) {
        *expr = spelled(*expr);
    }
    step.substeps.iter_mut().for_each(|step| respell(step, spelled));
}

/// For printing on one line: `(1/2)/(3/4)` and `(2/3)*(4/5)`, whose first brackets the printers save.
/// A call with no name is a pair of brackets.
pub fn bracketed<'a>(arena: &Arena<'a>, expr: Expr<'a>) -> Expr<'a> {
    let mut args: Vec<_> = expr.args().iter().map(|&arg| bracketed(arena, arg)).collect();
    let is_quantity = expr.is(Head::Mul) && args[1].base().is(Head::Unit);
    if matches!(expr.head(), Head::Mul | Head::Div) && args[0].is(Head::Div) && !is_quantity {
        args[0] = arena.call("", &args[..1]);
    }
    arena.with_args(expr, &args)
}
