//! The items of an answer that has several, and what they make together.

use simplify_expr::{Arena, Expr, Exprs, Head, Kinds};

/// What stands between two items.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::read) enum Separator {
    Comma,
    Semicolon,
    /// The end of a row of a block.
    Row,
    /// A comma, then `and`.
    And,
    /// A comma, then `or`.
    Or,
}

pub(in crate::read) const UNCLEAR: &str = "commas beside semicolons are not read in `{}`";

fn is_statement(item: &Expr<'_>) -> bool {
    item.head().kinds().contains(Kinds::LOGIC)
        && item
            .args()
            .iter()
            .all(|own| !item.is(Head::And) && !item.is(Head::Or) || own.has(Kinds::LOGIC))
}

/// The whole answer. There is one separator less than there are items.
pub(in crate::read) fn joined<'a>(
    items: &[Expr<'a>],
    separators: &[Separator],
    arena: &Arena<'a>,
) -> Option<Expr<'a>> {
    let has = |separator| separators.contains(&separator);
    let [others @ .., last] = items else { return None };
    if others.is_empty() {
        return Some(*last);
    }
    let are_statements = items.iter().all(is_statement);
    let is_mixed = |separator| has(separator) && has(Separator::Comma);
    let is_divided = is_mixed(Separator::Semicolon)
        || others.iter().any(|item| item.is(Head::Or))
        || has(Separator::Or) && separators.last() != Some(&Separator::Or);
    if are_statements
        && is_divided
        && items.iter().all(|item| item.operands(Head::Or).iter().all(|own| own.is(Head::Equal)))
    {
        return Some(alternatives(items, separators, arena));
    }
    let head = match separators {
        _ if is_mixed(Separator::Semicolon) => return None,
        _ if has(Separator::Or) && items.iter().any(is_statement) => Head::Or,
        _ if are_statements && (has(Separator::And) || has(Separator::Row)) => Head::And,
        _ => Head::Set,
    };
    // `1, 2 and 3` has three items.
    let is_run =
        matches!(last.head(), Head::And | Head::Or) && !last.args().iter().any(is_statement);
    let last = if is_run { last.args() } else { std::slice::from_ref(last) };
    Some(arena.node(head, &[others, last].concat()))
}

/// `x = 1, y = 2 or x = 3, y = 4`: the commas bind tighter.
fn alternatives<'a>(items: &[Expr<'a>], separators: &[Separator], arena: &Arena<'a>) -> Expr<'a> {
    let (mut all, mut group) = (Exprs::new(), Exprs::new());
    for (place, item) in items.iter().enumerate() {
        let follows_break =
            place > 0 && matches!(separators[place - 1], Separator::Semicolon | Separator::Or);
        for (index, &equation) in item.operands(Head::Or).iter().enumerate() {
            if index > 0 || follows_break {
                all.push(arena.sorted(Head::And, &std::mem::take(&mut group)));
            }
            group.push(equation);
        }
    }
    all.push(arena.sorted(Head::And, &group));
    // `x = 1 or x = 2, x = 3` has no groups.
    let repeats =
        |group: &Expr<'a>| group.is(Head::And) && group.arg(0).arg(0) == group.arg(1).arg(0);
    if all.iter().any(repeats) {
        all = all.iter().flat_map(|group| group.operands(Head::And)).copied().collect();
    }
    arena.sorted(Head::Or, &all)
}
