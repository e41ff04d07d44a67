//! Takes units out: every quantity becomes its amount in coherent SI units.

use simplify_expr::{Expr, Head, Kinds};
use simplify_pass::Context;
use simplify_units::Measure;

/// The amount of a unit, of a thermometer's reading or of a conversion.
pub(crate) fn project<'a>(
    written: Expr<'a>,
    args: &[Expr<'a>],
    cx: &Context<'a>,
) -> Option<Expr<'a>> {
    let reading = |factors: &[Expr<'a>], unit: Expr<'a>| {
        let scale = Measure::of(unit);
        let zero = cx.number(scale.only()?.zero()?);
        let degrees = cx.node(Head::Sum, &[cx.node(Head::Product, factors), zero]);
        Some(cx.node(Head::Product, &[degrees, scale.size(cx, cx.meaning())]))
    };
    match (written.head(), written.args()) {
        _ if !written.has(Kinds::UNIT) => None,
        (Head::Unit, _) => {
            reading(&[], written).or_else(|| Some(Measure::of(written).size(cx, cx.meaning())))
        }
        (Head::Mul, [factors @ .., last]) if last.is(Head::Unit) => {
            reading(&args[..factors.len()], *last)
        }
        (Head::Convert, _) => Some(args[0]),
        _ => None,
    }
}

/// How many of `unit` an amount in coherent SI units is.
pub(crate) fn counted_in<'a>(amount: Expr<'a>, unit: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let measure = Measure::of(unit);
    let per_unit = measure.pow(&(-1).into()).size(cx, cx.meaning());
    let count = cx.node(Head::Product, &[amount, per_unit]);
    match measure.only().and_then(|unit| unit.zero()) {
        Some(zero) => cx.node(Head::Sum, &[count, cx.number(-&zero)]),
        None => count,
    }
}
