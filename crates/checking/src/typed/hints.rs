//! What a doubtful part of one side means, as the other side tells.

use simplify_expr::{Arena, Expr, Head, Kinds};
use simplify_units::Unit;

use super::{is_statement, scalars_of, symbols_of};

/// `own`, as it reads beside `other`.
pub(crate) fn beside<'a>(own: Expr<'a>, other: Expr<'a>, arena: &Arena<'a>) -> Expr<'a> {
    with_units(own, other, arena).or_else(|| as_range(own, other, arena)).unwrap_or(own)
}

/// `5000 m` against `5 km`: the letters are units.
fn with_units<'a>(own: Expr<'a>, other: Expr<'a>, arena: &Arena<'a>) -> Option<Expr<'a>> {
    if !other.has(Kinds::UNIT) || other.has(Kinds::SYMBOL) || !own.is(Head::Mul) {
        return None;
    }
    let unit = |symbol: Expr<'a>| Some(arena.unit(&Unit::named(symbol.name()?)?.name()));
    let is_quantity = own.arg(0).is_constant()
        && symbols_of(own).into_iter().all(|symbol| unit(symbol).is_some());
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
