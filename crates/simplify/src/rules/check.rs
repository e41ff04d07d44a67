//! Tries a rule over known functions at sample points.

use simplify_eval::{Value, value_at};
use simplify_expr::{Arena, Expr, Head, Kinds, Meaning};

use simplify_pass::Context;

use crate::watch::sample;

const POINTS: usize = 60;

/// The condition that a guard stands for, as far as values tell.
fn condition<'a>(guard: &str, subject: Expr<'a>, arena: &Arena<'a>) -> Option<Expr<'a>> {
    let head = match guard {
        "positive" => Head::Greater,
        "negative" => Head::Less,
        "nonnegative" => Head::GreaterEq,
        "nonpositive" => Head::LessEq,
        "nonzero" => Head::NotEqual,
        "zero" => Head::Equal,
        "integer" => return Some(arena.node(Head::IsInteger, &[subject])),
        _ => return None,
    };
    Some(arena.node(head, &[subject, arena.int(0)]))
}

/// A real point at which the guards hold and the left side has a value that the right has not.
pub(super) fn counterexample<'a>(
    [left, right]: [Expr<'a>; 2],
    guards: &[(&str, Expr<'a>)],
    arena: &Arena<'a>,
) -> Option<String> {
    let conditions: Vec<_> =
        guards.iter().filter_map(|&(guard, subject)| condition(guard, subject, arena)).collect();
    let (left, kinds) = (arena.scoped(left, &conditions), left.kinds() | right.kinds());
    // A rule is what defines an unknown function or a named constant.
    let mut names = Vec::new();
    arena.node(Head::List, &[left, right]).walk(|node| {
        names.extend(node.name());
        true
    });
    if left.has(Kinds::CALL) || names.iter().any(|name| !name.ends_with('_')) {
        return None;
    }
    let meaning = if kinds.contains(Kinds::COMPLEX) { Meaning::COMPLEX } else { Meaning::REAL };
    let point = (0..POINTS).find(|&point| {
        let value = |side| {
            value_at(
                side,
                meaning,
                &|leaf| leaf.name().map(|name| sample(name, point)),
                arena.fuel(),
            )
        };
        let expected = value(left);
        !matches!(expected, Value::None) && expected.differs_from(&value(right))
    })?;
    names.sort_unstable();
    let values: Vec<_> =
        names.iter().map(|name| format!("{name} = {}", sample(name, point))).collect();
    Some(if values.is_empty() { String::new() } else { format!(" at {}", values.join(", ")) })
}

/// How a rule breaks what the other passes assume of an unknown function: that it is total and real.
pub(super) fn misfit<'a>(
    [left, right]: [Expr<'a>; 2],
    is_guarded: bool,
    cx: &Context<'a>,
) -> Option<String> {
    let is_new = |need: &Expr<'a>| !need.is_constant() && !cx.needs(left).contains(need);
    let fault = match left.has(Kinds::CALL) {
        true if right.has(Kinds::COMPLEX) && !left.has(Kinds::COMPLEX) => {
            "gives complex values to a function that is taken to be real"
        }
        true if !is_guarded && cx.needs(right).iter().any(is_new) => {
            "may leave no value, and that condition is not kept"
        }
        _ => return None,
    };
    Some(format!("{fault}; define the function with `:=` instead"))
}
