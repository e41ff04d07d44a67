//! Which expression is meant: definitions, substitutions, short ranges, and what has no value.

use simplify_expr::{Expr, Head, Kinds, Signs, require};

use super::angles::is_pole;
use crate::desk::Desk;
use crate::rule::{Rule, Stage::*};
use crate::step::Move;
use crate::view::{as_root, integer, value};

const MOST_UNROLLED: i64 = 12;

const SUBSTITUTE: Rule = Rule::new("substitute", "put in what the names stand for").on_anything();

#[rustfmt::skip]
pub(super) static RULES: &[&Rule] = &[
    &Rule::new("no-value", "find a part that has no value").says("{a} has no value: {0}").by(Setup, no_value).on_anything(),
    &Rule::new("task", "read what is asked for").says("the task is to {0} {b}").by(Setup, task).on_anything(),
    &SUBSTITUTE.says("{a} stands for {b}").by(Setup, definition),
    &SUBSTITUTE.says("put {0} in place of {1}").by(Setup, substitution),
    &Rule::new("write-out", "write out a sum or a product").says("write it out, with {0} from {1} to {2}").by(Setup, unrolled),
];

/// The whole has no value if a part has none, unless it is a list or takes only some of its parts.
fn no_value<'a>(d: &Desk<'_, 'a>, whole: Expr<'a>) -> Option<Move<'a>> {
    require(
        d.goal.is_no_value() && !whole.has(Kinds::LIST) && !d.start.mentions_head(Head::Piecewise),
    )?;
    if whole.args().iter().any(|operand| operand.is_no_value()) {
        return Some(Move::to(d.goal).saying("so the whole has no value"));
    }
    let is = |expr: Expr<'a>, signs| expr.is_constant() && d.is(expr, signs);
    let reason = match (whole.head(), whole.args()) {
        (Head::Div, &[_, below]) if below.is_zero() => "nothing can be divided by zero",
        (Head::Pow, &[base, n]) if base.is_zero() && is(n, Signs::NONPOSITIVE) => {
            "zero has only positive powers"
        }
        (Head::Asin | Head::Acos, &[of]) if d.is_real() && value(of)?.abs() > 1.into() => {
            "sines and cosines lie between -1 and 1"
        }
        _ if is_pole(d, whole) => "it would be a division by zero",
        (_, &[of, ..]) if d.as_logarithm(whole).is_some() && d.is_real() => {
            require(is(of, Signs::NONPOSITIVE))?;
            "only positive numbers have logarithms"
        }
        _ => {
            let (under, index) = as_root(whole)?;
            require(d.is_real() && index % 2 == 0 && is(under, Signs::NEGATIVE))?;
            "an even power of a real number is never negative"
        }
    };
    Some(Move::to(d.goal).with(reason))
}

fn task<'a>(_: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let verb = match node.head() {
        Head::Expand => "multiply out",
        Head::Factor => "factor",
        Head::Cancel => "reduce",
        Head::Together => "make one fraction of",
        Head::Apart => "find the partial fractions of",
        Head::Collect => "collect the powers in",
        _ => return None,
    };
    Some(Move::to(node.arg(0)).with(verb))
}

/// Whether putting operands into it, or copying it, could change what it means.
fn is_delicate(expr: Expr<'_>) -> bool {
    expr.has(Kinds::BINDER | Kinds::RANDOM | Kinds::WHERE)
}

fn definition<'a>(d: &Desk<'_, 'a>, used: Expr<'a>) -> Option<Move<'a>> {
    let definition = d.definitions.of_use(used)?;
    let (parameters, body) = (definition.arg(0).args(), d.tidy(definition.arg(1), true));
    require(parameters.len() == used.args().len() && !is_delicate(body) && !is_delicate(used))?;
    let operand = |node| Some(used.arg(parameters.iter().position(|&name| name == node)?));
    let result = Move::to(d.replaced(body, &operand));
    Some(match parameters {
        [] => result,
        _ => result.saying("use {0} for {a}").with(d.equation(definition.arg(0), body)),
    })
}

/// The body with a value for a variable, if nothing hidden depends on that.
fn at_point<'a>(
    d: &Desk<'_, 'a>,
    body: Expr<'a>,
    variable: Expr<'a>,
    point: Expr<'a>,
) -> Option<Expr<'a>> {
    require(
        variable.is(Head::Symbol) && d.is_scalar(body) && !is_delicate(body) && !is_delicate(point),
    )?;
    Some(d.replaced(body, &|node| (node == variable).then_some(point)))
}

fn substitution<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (Head::Subs, &[body, variable, point]) = (node.head(), node.args()) else { return None };
    Some(Move::to(at_point(d, body, variable, point)?).with(point).with(variable))
}

fn unrolled<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (Head::RangeSum | Head::RangeProduct, &[body, index, low, high]) =
        (node.head(), node.args())
    else {
        return None;
    };
    let (first, last) = (integer(low)?, integer(high)?);
    require((0..MOST_UNROLLED).contains(&(last - first)))?;
    let parts: Option<Vec<_>> =
        (first..=last).map(|k| at_point(d, body, index, d.whole(k))).collect();
    let result = if node.is(Head::RangeSum) { d.add(parts?) } else { d.mul(parts?) };
    Some(Move::to(result).with(index).with(low).with(high))
}
