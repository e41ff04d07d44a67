//! Answers that are lists, matrices, sets or quantities.

use simplify_expr::{Angle, Expr, Exprs, Head, Kinds, Memo};
use simplify_number::Rational;
use simplify_pass::Context;
use simplify_units::Measure;

use crate::{binder, scalar, term};

/// The written form of a whole answer.
pub(crate) fn answer<'a>(expr: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let (value, conditions) = expr.scope();
    match value.head() {
        Head::Quantity => with_unit(answer(value.arg(0), cx), &Measure::of(value.arg(1)), cx),
        Head::List if conditions.is_empty() => cx.map_args(value, |element| scalar(element, cx)),
        head if head == Head::Matrix || value.is_collection() => {
            let written = match head {
                Head::Matrix => matrix(value, cx),
                _ => cx.map_members(value, &mut |member| scalar(member, cx)),
            };
            let mut none = None;
            written.walk(|part| {
                none = none.or(part.is_no_value().then_some(part));
                part.has(Kinds::NO_VALUE)
                    && (part.is_collection() || matches!(part.head(), Head::Matrix | Head::Row))
            });
            let conditions: Exprs =
                conditions.iter().map(|&condition| cx.present(condition)).collect();
            none.unwrap_or_else(|| cx.scoped(written, &conditions))
        }
        _ => scalar(expr, cx),
    }
}

/// A divisor that several entries have is written alike in all of them, as in an inverse.
fn matrix<'a>(matrix: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let is_divisor = |factor: &&Expr<'a>| term::is_below(**factor) && factor.base().is(Head::Sum);
    let unturned = Memo::default();
    for entry in matrix.args().iter().flat_map(|row| row.args()) {
        let has_sum_above = || entry.factors().iter().any(|factor| factor.is(Head::Sum));
        if entry.has(Kinds::DIVISION) && (!entry.leads_with_minus() || has_sum_above()) {
            entry.factors_of_terms().filter(is_divisor).for_each(|u| unturned.insert(u.base(), ()));
        }
    }
    let is_shared = |divisor: &Expr<'a>| unturned.get(divisor.base()).is_some();
    let entry = |entry: Expr<'a>| {
        let may_turn =
            entry.coefficient().is_negative() && !entry.has(Kinds::COMPLEX | Kinds::INFINITE);
        let value = cx.in_angle_unit(entry);
        match may_turn
            && value.is(Head::Product)
            && entry.factors().iter().filter(is_divisor).any(is_shared)
        {
            true => term::over_shared_divisor(value, cx),
            false => scalar(entry, cx),
        }
    };
    cx.map_args(matrix, |row| cx.map_args(row, entry))
}

/// An operation on lists or matrices that stays undone. No rule of scalars applies to it.
pub(crate) fn undone<'a>(expr: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let args: Exprs = expr.args().iter().map(|&arg| cx.present(arg)).collect();
    let half_turn = cx.meaning().half_turn().map(|n| [cx.int(n), cx.constant(Head::Pi)]);
    let scaled = |u, by: Option<[Expr<'a>; 2]>| {
        by.map_or(u, |by| cx.node(Head::Mul, &[cx.node(Head::Div, &by), u]))
    };
    let written = expr.head().written();
    match written.written_angle().filter(|_| expr.head().is_in_radians()) {
        Some(Angle::Taken) => return cx.node(written, &[scaled(args[0], half_turn)]),
        Some(Angle::Given) => {
            return scaled(cx.node(written, &args), half_turn.map(|[n, pi]| [pi, n]));
        }
        None => {}
    }
    match expr.head() {
        Head::Sum => cx.node(Head::Add, &args),
        Head::Product if expr.coefficient() == &Rational::MINUS_ONE => {
            cx.node(Head::Neg, &[cx.sorted(Head::Mul, &args[1..])])
        }
        Head::Product => cx.node(Head::Mul, &args),
        Head::PowReal => cx.node(Head::Pow, &args),
        Head::LnReal => cx.node(Head::Ln, &args),
        Head::HasValue => cx.node(Head::Defined, &args),
        Head::PowDefined => cx.node(Head::Defined, &[cx.node(Head::Pow, &args)]),
        Head::RandIntNoRep => cx.node(Head::RandIntNoRep, &args[..3]),
        head if expr.bound_variable().is_some() => binder::named(head, &args, cx),
        _ => cx.with_args(expr, &args),
    }
}

/// A written amount times its unit: `9.81*_m/_s^2`.
fn with_unit<'a>(written: Expr<'a>, measure: &Measure, cx: &Context<'a>) -> Expr<'a> {
    let (amount, conditions) = written.scope();
    if amount.is_no_value() {
        return amount;
    }
    if amount.is(Head::List) {
        return cx.map_args(amount, |element| with_unit(element, measure, cx));
    }
    if amount.is_collection() {
        return cx.scoped(
            cx.map_members(amount, &mut |member| with_unit(member, measure, cx)),
            conditions,
        );
    }
    let (is_negative, size) =
        amount.operand_of(Head::Neg).map_or((false, amount), |size| (true, size));
    let (mut above, mut below) = (Exprs::from_slice(size.operands(Head::Mul)), Exprs::new());
    for (unit, n) in measure.factors() {
        let (leaf, exponent) = (cx.unit(&unit.shown().name()), cx.present(cx.number(n.abs())));
        let power = if exponent.is_one() { leaf } else { cx.node(Head::Pow, &[leaf, exponent]) };
        if n.is_negative() { &mut below } else { &mut above }.push(power);
    }
    let mut quantity = cx.sorted(Head::Mul, &above);
    if !below.is_empty() {
        quantity = cx.node(Head::Div, &[quantity, cx.sorted(Head::Mul, &below)]);
    }
    cx.scoped(if is_negative { cx.node(Head::Neg, &[quantity]) } else { quantity }, conditions)
}
