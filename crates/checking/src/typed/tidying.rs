//! Spells out what a writer abbreviates: `±`, `x != 1, 2`, and a condition after a comma.

use simplify_expr::{Arena, Expr, Exprs, Head, Kinds, with_stack};
use simplify_pass::{Failure, FailureKind};

use super::{chain, is_statement, is_structure};

type Outcome<'a, T> = Result<T, Failure<'a>>;

/// The same answer without `±`. Values that are listed in any way are a [`Head::Set`].
pub(crate) fn tidied<'a>(expr: Expr<'a>, arena: &Arena<'a>) -> Outcome<'a, Expr<'a>> {
    arena.fuel().check()?;
    if !is_structure(expr) && !expr.is(Head::Where) || expr.is(Head::Words) {
        return alternatives(expr, arena);
    }
    let is_listing =
        matches!(expr.head(), Head::Set | Head::Or | Head::And) && chain(expr).is_none();
    if expr.has(Kinds::EITHER_SIGN) && !is_listing && !expr.is(Head::Where) && !expr.is(Head::In) {
        return alternatives(expr, arena);
    }
    let parts = expr.args().iter().map(|&part| with_stack(|| tidied(part, arena)));
    let parts = parts.collect::<Outcome<Exprs>>()?;
    Ok(match expr.head() {
        Head::Where => conditioned(parts[0], &parts[1..], arena),
        // `3 = x`
        Head::Equal if parts[0].is_constant() && parts[1].is(Head::Symbol) => {
            arena.with_args(expr, &[parts[1], parts[0]])
        }
        _ if is_listing => listing(expr, &parts, arena),
        _ => arena.with_args(expr, &parts),
    })
}

/// What an item with `±` stands for.
fn alternatives<'a>(item: Expr<'a>, arena: &Arena<'a>) -> Outcome<'a, Expr<'a>> {
    if !item.has(Kinds::EITHER_SIGN) {
        return Ok(item);
    }
    let choices_of = |expr| {
        let too_many = || Failure::new(FailureKind::Limit, "an answer may have six `±` at most");
        arena.sign_choices(expr).ok_or_else(too_many)
    };
    let choices = match (item.is(Head::And), item.args()) {
        // In `x = ±sqrt(2) ≈ ±1.41` the signs go together.
        (true, links) => {
            let sides = |link: &Expr<'a>| Ok([choices_of(link.arg(0))?, choices_of(link.arg(1))?]);
            let sides = links.iter().map(sides).collect::<Outcome<Vec<_>>>()?;
            let count = sides.iter().flatten().map(|own| own.len()).max().unwrap_or(1);
            let with_choice = |n: usize| {
                let links = links.iter().zip(&sides).map(|(&link, sides)| {
                    arena.with_args(link, &sides.each_ref().map(|own| own[n % own.len()]))
                });
                arena.node(Head::And, &links.collect::<Exprs>())
            };
            (0..count).map(with_choice).collect()
        }
        _ => choices_of(item)?,
    };
    let joint = match item.head() {
        _ if chain(item).is_some() => Head::Or,
        Head::NotEqual => Head::And,
        _ if is_statement(item) => {
            let message = "`±` has no meaning in an inequality";
            return Err(Failure::new(FailureKind::Dimension, message).at(item, None, ""));
        }
        _ => Head::Set,
    };
    Ok(arena.node(joint, &choices))
}

/// Items between commas, `and` or `or`, each of them tidied.
fn listing<'a>(whole: Expr<'a>, parts: &[Expr<'a>], arena: &Arena<'a>) -> Expr<'a> {
    let mut items = Exprs::new();
    for (typed, &part) in whole.args().iter().zip(parts) {
        // A set that is typed within another is one element of it.
        let is_spread = part.is(Head::Set) && !typed.is(Head::Set);
        items.extend_from_slice(if is_spread { part.args() } else { std::slice::from_ref(&part) });
    }
    let count = items.iter().take_while(|&&item| !is_statement(item)).count();
    match items.split_at(count) {
        (_, []) => arena.node(Head::Set, &items),
        ([], _) => arena.node(whole.head(), &continued(&items, arena)),
        // `x, y > 0`
        (symbols, &[last])
            if last.head().is_comparison()
                && last.arg(1).is_constant()
                && symbols.iter().chain([&last.arg(0)]).all(|symbol| symbol.is(Head::Symbol)) =>
        {
            let each = symbols.iter().map(|&symbol| arena.with_args(last, &[symbol, last.arg(1)]));
            arena.node(Head::And, &each.chain([last]).collect::<Exprs>())
        }
        // `x + 1, x != 1`
        (values, conditions) => {
            conditioned(arena.sorted(Head::Set, values), &continued(conditions, arena), arena)
        }
    }
}

/// In `x = 1, 2` and `x != 1, 2`, a bare value goes on with the relation before it.
fn continued<'a>(items: &[Expr<'a>], arena: &Arena<'a>) -> Exprs<'a> {
    fn last_relation(statement: Expr<'_>) -> Option<Expr<'_>> {
        match statement.head() {
            Head::Equal | Head::NotEqual | Head::Approximately => Some(statement),
            Head::And if chain(statement).is_some() => Some(statement.arg(0)),
            Head::And | Head::Or => last_relation(*statement.args().last()?),
            _ => None,
        }
    }
    let mut relation = None;
    let mut statements = Exprs::new();
    for &item in items {
        match relation {
            _ if is_statement(item) => {
                relation = last_relation(item);
                statements.push(item);
            }
            Some(relation) => statements.push(arena.with_args(relation, &[relation.arg(0), item])),
            None => statements.push(item),
        }
    }
    statements
}

/// `value where conditions`, with the conditions on each scalar unless it is a statement.
pub(crate) fn conditioned<'a>(
    value: Expr<'a>,
    conditions: &[Expr<'a>],
    arena: &Arena<'a>,
) -> Expr<'a> {
    use Head::*;
    match value.head() {
        Words | True | False if !is_statement(value) => value,
        Tuple | Pair | Set | List | Matrix | Row | Union | Intersection | Without
            if !is_statement(value) =>
        {
            arena.map_args(value, |part| with_stack(|| conditioned(part, conditions, arena)))
        }
        Interval | SuchThat => {
            let mut parts = Exprs::from_slice(value.args());
            parts[1] = arena.scoped(parts[1], conditions);
            arena.with_args(value, &parts)
        }
        _ => arena.scoped(value, conditions),
    }
}
