//! The trees of tuples, sets and intervals, which every notation builds alike.

use simplify_expr::{Arena, Expr, Exprs, Head};

use super::Names;

/// A bracket around items.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum End {
    Round,
    Square,
    /// Those of `]a, b[`.
    Outward,
}

pub(super) const NOT_TWO_ENDS: &str = "`{}` is neither a tuple nor an interval";

/// The operation that a call of this name with so many arguments is, unless the user has taken it.
pub(super) fn called(name: &str, count: usize, names: &Names, arena: &Arena<'_>) -> Option<Head> {
    let head = Head::WRITTEN_AS_CALLS.into_iter().find(|head| head.call_name() == name)?;
    let fits = head.arity().admits(count) && !(head == Head::Interval && count == 3);
    (fits && !names.declare(name) && !arena.library().hides(name)).then_some(head)
}

/// Whether the operands of this are sets.
pub(super) fn takes_sets(head: Head) -> bool {
    matches!(head, Head::Union | Head::Intersection | Head::Without)
}

pub(super) fn interval<'a>(ends: [Expr<'a>; 2], closed: [bool; 2], arena: &Arena<'a>) -> Expr<'a> {
    match closed {
        [false, false] => arena.node(Head::Interval, &ends),
        _ => arena.node(Head::Interval, &[ends, closed.map(|own| arena.truth(own))].concat()),
    }
}

/// What two or more items make between these brackets.
pub(super) fn enclosed<'a>(
    items: &[Expr<'a>],
    ends: [End; 2],
    is_answer: bool,
    arena: &Arena<'a>,
) -> Option<Expr<'a>> {
    Some(match (items, ends) {
        ([_, _], [End::Round, End::Round]) if is_answer => arena.node(Head::Pair, items),
        (_, [End::Round, End::Round]) => arena.node(Head::Tuple, items),
        (&[a, b], _) => interval([a, b], ends.map(|end| end == End::Square), arena),
        (_, [End::Square, End::Square]) if is_answer => arena.node(Head::Tuple, items),
        _ => return None,
    })
}

pub(super) fn reals<'a>(arena: &Arena<'a>) -> Expr<'a> {
    let infinity = arena.constant(Head::Inf);
    arena.node(Head::Interval, &[arena.node(Head::Neg, &[infinity]), infinity])
}

pub(super) fn integers<'a>(arena: &Arena<'a>) -> Expr<'a> {
    let n = arena.symbol("n");
    arena.node(Head::SuchThat, &[n, arena.node(Head::IsInteger, &[n])])
}

/// What stands where only a set can: there a pair is an interval, and a list a set.
pub(super) fn as_set<'a>(expr: Expr<'a>, is_answer: bool, arena: &Arena<'a>) -> Expr<'a> {
    match (expr.head(), expr.args()) {
        (Head::List, elements) => arena.node(Head::Set, elements),
        (Head::Pair | Head::Tuple, &[a, b]) => interval([a, b], [false; 2], arena),
        (Head::Matrix, [row]) if let &[a, b] = row.args() => interval([a, b], [true; 2], arena),
        (Head::Symbol, _) if is_answer && expr.name() == Some("R") => reals(arena),
        (Head::Symbol, _) if is_answer && expr.name() == Some("Z") => integers(arena),
        _ => expr,
    }
}

/// A union, an intersection or a difference.
pub(super) fn operation<'a>(
    head: Head,
    operands: &[Expr<'a>],
    is_answer: bool,
    arena: &Arena<'a>,
) -> Expr<'a> {
    arena.node(head, &operands.iter().map(|&own| as_set(own, is_answer, arena)).collect::<Exprs>())
}

/// Whether a minus between the two, in an answer, takes the second set from the first.
pub(super) fn is_difference(first: Expr<'_>, second: Expr<'_>) -> bool {
    use Head::*;
    let is_set =
        |own: Expr<'_>| matches!(own.head(), Set | Interval | SuchThat) || takes_sets(own.head());
    let may_be_set = first.is(Pair) || first.is(Symbol) && first.name() == Some("R");
    match second.head() {
        List => is_set(first) || may_be_set,
        Pair => is_set(first),
        _ => is_set(second) && (is_set(first) || may_be_set),
    }
}

/// `element ∈ set`. Those of `ℝ` and `ℤ` are the tests `real` and `integer`.
pub(super) fn membership<'a>(
    element: Expr<'a>,
    set: Expr<'a>,
    is_answer: bool,
    arena: &Arena<'a>,
) -> Expr<'a> {
    match as_set(set, is_answer, arena) {
        set if set == reals(arena) => arena.node(Head::IsReal, &[element]),
        set if set.is(Head::SuchThat) && set == integers(arena) => {
            arena.node(Head::IsInteger, &[element])
        }
        set => arena.node(Head::In, &[element, set]),
    }
}

/// `{x : a, b}` or `{x ∈ A : a, b}`, if a symbol or its membership comes first.
pub(super) fn such_that<'a>(
    first: Expr<'a>,
    conditions: &[Expr<'a>],
    arena: &Arena<'a>,
) -> Option<Expr<'a>> {
    let is_member = matches!(first.head(), Head::In | Head::IsReal | Head::IsInteger);
    let symbol =
        Some(if is_member { first.arg(0) } else { first }).filter(|own| own.is(Head::Symbol))?;
    let links = conditions.iter().flat_map(|condition| condition.operands(Head::And));
    let all: Exprs = is_member.then_some(first).into_iter().chain(links.copied()).collect();
    Some(arena.node(Head::SuchThat, &[symbol, arena.sorted(Head::And, &all)]))
}

pub(super) const NO_SYMBOL: &str = "a set with a condition is read only of one symbol, not of `{}`";
