//! What a doubtful part of one side means, as the other side tells.

use simplify_expr::{Arena, Expr, Head, Kinds};
use simplify_units::Unit;

use super::{is_statement, scalars_of, symbols_of};

/// `own`, as it reads beside `other`.
pub(crate) fn beside<'a>(own: Expr<'a>, other: Expr<'a>, arena: &Arena<'a>) -> Expr<'a> {
    let readings = [with_units, as_range, as_choice];
    readings.into_iter().find_map(|reading| reading(own, other, arena)).unwrap_or(own)
}

/// `(C) 12`, which reads as `C = 12`, against a letter of a multiple choice.
fn as_choice<'a>(own: Expr<'a>, other: Expr<'a>, _: &Arena<'a>) -> Option<Expr<'a>> {
    let is_choice = |side: Expr<'a>| {
        side.is(Head::Symbol) && matches!(side.name(), Some("A" | "B" | "C" | "D" | "E"))
    };
    (own.is(Head::Equal) && is_choice(own.arg(0)) && is_choice(other)).then(|| own.arg(0))
}

/// `5000 m` against `5 km`: the letters are units.
fn with_units<'a>(own: Expr<'a>, other: Expr<'a>, arena: &Arena<'a>) -> Option<Expr<'a>> {
    if !other.has(Kinds::UNIT) || other.has(Kinds::SYMBOL) || !own.is(Head::Mul) {
        return None;
    }
    let unit = |symbol: Expr<'a>| Some(arena.unit(&Unit::named(symbol.name()?)?.name()));
    let is_quantity = own.arg(0).is_constant()
        && symbols_of(own, arena).into_iter().all(|symbol| unit(symbol).is_some());
    is_quantity.then(|| {
        arena.replace(own, Kinds::SYMBOL, |node| node.is(Head::Symbol).then(|| unit(node))?)
    })
}

/// `f(x) >= 0` against `y >= 0` or an interval: the call is the subject.
fn as_range<'a>(own: Expr<'a>, other: Expr<'a>, arena: &Arena<'a>) -> Option<Expr<'a>> {
    if !own.has(Kinds::CALL) || other.has(Kinds::CALL) || !is_statement(own) {
        return None;
    }
    let mut scalars = scalars_of(own);
    scalars.retain(|scalar| !scalar.is_constant());
    let &[call] = &scalars[..] else { return None };
    let is_plain = call.is(Head::Call) && matches!(call.args(), [x] if x.is(Head::Symbol));
    is_plain
        .then(|| arena.replace(own, Kinds::CALL, |node| (node == call).then(|| arena.symbol("y"))))
}
