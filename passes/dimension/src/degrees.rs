//! A thermometer within a compound unit stands for a difference: `_J/(_kg*_degC)`, `5_degC/_min`.
//!
//! After a plain number it is otherwise a reading, so `_R*25_degC` is refused, and not misread.

use simplify_expr::{Expr, Exprs, Head, Kinds, Memo};
use simplify_pass::Context;
use simplify_units::{Measure, Unit};

use crate::units::is_unit_expression;

/// The input with the degree of a thermometer in each such place.
pub(crate) fn marked<'a>(input: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let has_thermometer = input.has(Kinds::UNIT) && input.any(|node| degree(node).is_some());
    if has_thermometer { visit(input, &Memo::default(), cx) } else { input }
}

fn degree(leaf: Expr<'_>) -> Option<Unit> {
    Unit::named(leaf.name().filter(|_| leaf.is(Head::Unit))?)?.degree()
}

fn visit<'a>(expr: Expr<'a>, done: &Memo<Expr<'a>>, cx: &Context<'a>) -> Expr<'a> {
    if !expr.has(Kinds::UNIT) {
        return expr;
    }
    done.get_or(expr, || {
        let written = expr.args();
        let mut args: Exprs = written.iter().map(|&arg| visit(arg, done, cx)).collect();
        let as_degree = |u: Expr<'a>| degree(u).map_or(u, |unit| cx.unit(&unit.name()));
        match (expr.head(), written) {
            (Head::Pow | Head::Sqrt, [_, ..]) => args[0] = as_degree(args[0]),
            (Head::Mul, _) => {
                let is_unit_at = |place| written.get(place).is_some_and(|&u| is_other_unit(u));
                for (place, arg) in args.iter_mut().enumerate() {
                    if is_unit_at(place.wrapping_sub(1)) || is_unit_at(place + 1) {
                        *arg = as_degree(*arg);
                    }
                }
            }
            (Head::Div, &[_, divisor]) => {
                args[1] = as_degree(args[1]);
                if is_other_unit(divisor) {
                    let mut above = Exprs::from_slice(args[0].operands(Head::Mul));
                    above.last_mut().into_iter().for_each(|last| *last = as_degree(*last));
                    args[0] = cx.sorted(Head::Mul, &above);
                }
            }
            _ => {}
        }
        cx.with_args(expr, &args)
    })
}

/// Whether it is made of units alone, none of which is a constant or has to do with temperature.
fn is_other_unit(factor: Expr<'_>) -> bool {
    let is_unfit = |leaf: Expr<'_>| {
        let measure = Measure::of(leaf);
        measure.dimension().has_temperature() || measure.only().is_some_and(Unit::is_constant)
    };
    factor.has(Kinds::UNIT)
        && is_unit_expression(factor)
        && !factor.any(|node| node.is(Head::Unit) && is_unfit(node))
}
