//! What can be the variable of `diff` and `subs`: a symbol, a call of an unknown function, a
//! derivative of such a call, or an element of a list of these.

use simplify_expr::{Expr, Exprs, Head, Kinds, require, with_stack};
use simplify_pass::Context;

/// A higher derivative is no variable.
const MOST_ORDER: i64 = 64;

/// The variables that an operand may stand for. Each is a symbol, or a call whose name tells how
/// often it is differentiated.
pub(crate) struct Choice<'a> {
    pub variables: Exprs<'a>,
    /// Which of them, from 1, where that is not yet known: `k` in `X(k)`.
    place: Option<Expr<'a>>,
}

impl<'a> Choice<'a> {
    /// The one of `cases`, which are in the order of the variables, that the place selects.
    pub fn among(&self, cases: &[Expr<'a>], cx: &Context<'a>) -> Expr<'a> {
        let Some(place) = self.place else { return cases[0] };
        let cases = cases.iter().map(|&case| cx.with_needs(case));
        // A list holds only scalars.
        if !cases.clone().any(|case| case.has(Kinds::LIST)) {
            return cx
                .node(Head::Element, &[cx.node(Head::List, &cases.collect::<Exprs>()), place]);
        }
        let branch = |(case, n)| [case, cx.node(Head::Equal, &[place, cx.int(n)])];
        cx.node(Head::Piecewise, &cases.zip(1..).flat_map(branch).collect::<Exprs>())
    }
}

/// What an inlined operand stands for, if it is a variable.
pub(crate) fn choice<'a>(operand: Expr<'a>, cx: &Context<'a>) -> Option<Choice<'a>> {
    let operand = bare(operand);
    let only = |variable| Some(Choice { variables: Exprs::from_slice(&[variable]), place: None });
    match (operand.head(), operand.args()) {
        (Head::Symbol, _) => only(operand),
        // Such a call has more than one spelling.
        (Head::Call, _) if cx.settings().symmetric.iter().any(|f| operand.name() == Some(f)) => {
            None
        }
        (Head::Call, _) => only(operand),
        (Head::Diff, &[function, by, point, order]) => {
            let mut choice = with_stack(|| choice(function, cx))?;
            for variable in &mut choice.variables {
                *variable = derivative(*variable, [by, point, order], cx)?;
            }
            Some(choice)
        }
        (Head::Element, &[list, place]) => element(list, place, cx),
        (Head::Entry, &[matrix, row, column]) => match bare(matrix).args() {
            [_] if row.is_one() => element(matrix, column, cx),
            _ if column.is_one() => element(matrix, row, cx),
            _ => None,
        },
        _ => None,
    }
}

/// The variables in an inlined list or vector, if all its elements are such.
pub(crate) fn variables<'a>(list: Expr<'a>, cx: &Context<'a>) -> Option<Exprs<'a>> {
    elements(list, cx)?.into_iter().map(|element| variable(element, cx)).collect()
}

fn variable<'a>(element: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    let choice = with_stack(|| choice(element, cx))?;
    choice.place.is_none().then(|| choice.variables[0])
}

fn element<'a>(list: Expr<'a>, place: Expr<'a>, cx: &Context<'a>) -> Option<Choice<'a>> {
    let from_zero = place.small_integer().and_then(|n| usize::try_from(n).ok()?.checked_sub(1));
    match from_zero.and_then(|n| elements(list, cx)?.get(n).copied()) {
        Some(element) => with_stack(|| choice(element, cx)),
        None => Some(Choice { variables: variables(list, cx)?, place: Some(place) }),
    }
}

/// The elements of a list or a vector, where they can be told without working anything out.
fn elements<'a>(list: Expr<'a>, cx: &Context<'a>) -> Option<Exprs<'a>> {
    let list = bare(list);
    let of = |part| with_stack(|| elements(part, cx));
    let count = |end: Expr<'a>| usize::try_from(end.small_integer()?).ok();
    let all = match (list.head(), list.args()) {
        (Head::List, all) => Exprs::from_slice(all),
        (Head::Matrix, [row]) => Exprs::from_slice(row.args()),
        (Head::Matrix, rows) => {
            rows.iter().map(|row| row.operand_of(Head::Row)).collect::<Option<_>>()?
        }
        (Head::Transpose, &[vector]) => of(vector)?,
        (Head::Element, &[whole, from, to]) => {
            Exprs::from_slice(of(whole)?.get(count(from)?.checked_sub(1)?..count(to)?)?)
        }
        (Head::Sequence, &[body, index, length]) => {
            let length = count(length).filter(|length| *length <= cx.limits().elements)?;
            (1..=length as i64).map(|n| cx.renamed(body, index, cx.int(n))).collect()
        }
        (Head::Diff, [function, rest @ ..]) => {
            let each = |element| cx.node(Head::Diff, &[&[element], rest].concat());
            of(*function)?.into_iter().map(each).collect()
        }
        _ => return None,
    };
    cx.afford(all.len()).then_some(all)
}

/// The derivative of a call that has `by` as one whole argument.
fn derivative<'a>(
    call: Expr<'a>,
    [by, point, order]: [Expr<'a>; 3],
    cx: &Context<'a>,
) -> Option<Expr<'a>> {
    let order = order.small_integer().filter(|order| (0..=MOST_ORDER).contains(order))?;
    let place = call.args().iter().position(|arg| *arg == by)?;
    let mut args = Exprs::from_slice(call.args());
    args[place] = point;
    require(!args.iter().any(|arg| arg.mentions(by)))?;
    Some((0..order).fold(cx.with_args(call, &args), |call, _| cx.partial(call, place)))
}

/// Without its conditions, and without the name that it was unfolded from.
fn bare(mut expr: Expr<'_>) -> Expr<'_> {
    loop {
        expr = match expr.head() {
            Head::Where => expr.arg(0),
            Head::Definition => expr.arg(1),
            _ => return expr,
        }
    }
}
