//! From an answer to its scalars, each searched under its own conditions, and back.

use rustc_hash::FxHashMap;
use simplify_expr::{Expr, Exprs, Head, Kinds, Memo};
use simplify_number::Sorting;
use simplify_pass::{ComplexFormat, Context, Form};

use crate::graph::{Graph, Shares, is_huge};
use crate::search::Search;
use crate::tuning::TUNING;
use crate::{conditions, school};

/// The cheapest form found of a reduced scalar, list or matrix, with all its conditions.
pub(crate) fn searched<'a>(
    amount: Expr<'a>,
    shares: &Shares<'_, 'a>,
    cx: &Context<'a>,
) -> Expr<'a> {
    match amount.scope() {
        _ if !amount.has(Kinds::LIST) => alike(&[amount], shares, cx)[0],
        (list, []) if list.is(Head::List) => cx.with_args(list, &elements(list.args(), shares, cx)),
        (matrix, conditions) if matrix.is(Head::Matrix) => {
            let entries: Exprs = matrix.args().iter().flat_map(|row| row.args()).copied().collect();
            let best = values(&entries, conditions, shares, cx);
            if let Some(&none) = best.iter().find(|entry| entry.is_no_value()) {
                return none;
            }
            let rows = best.chunks(matrix.arg(0).args().len()).map(|row| cx.node(Head::Row, row));
            cx.scoped(cx.with_args(matrix, &rows.collect::<Exprs>()), conditions)
        }
        // An operation on lists or matrices that stays undone.
        _ => amount,
    }
}

/// Those with the same conditions share their work.
fn elements<'a>(elements: &[Expr<'a>], shares: &Shares<'_, 'a>, cx: &Context<'a>) -> Exprs<'a> {
    let mut distinct = elements.to_vec();
    distinct.order_by_key(|&element| (element.scope().1, element));
    distinct.dedup();
    let groups = distinct.chunk_by(|a, b| a.scope().1 == b.scope().1);
    let groups: Exprs = groups.map(|group| cx.node(Head::Row, group)).collect();
    let best = Memo::default();
    shares.divide(&groups, |group| {
        let found = alike(group.args(), shares, cx);
        group.args().iter().zip(found).for_each(|(&old, new)| best.insert(old, new));
        group
    });
    elements.iter().map(|&element| best.get(element).unwrap_or(element)).collect()
}

/// One or more scopes that have the same conditions.
fn alike<'a>(scopes: &[Expr<'a>], shares: &Shares<'_, 'a>, cx: &Context<'a>) -> Exprs<'a> {
    let conditions = scopes[0].scope().1;
    let old: Exprs = scopes.iter().map(|scope| scope.scope().0).collect();
    let new = values(&old, conditions, shares, cx);
    let scope = |(old, new)| {
        cx.scoped(
            if conditions::outweigh(new, old, conditions, cx) { old } else { new },
            conditions,
        )
    };
    old.into_iter().zip(new).map(scope).collect()
}

fn values<'a>(
    values: &[Expr<'a>],
    conditions: &[Expr<'a>],
    shares: &Shares<'_, 'a>,
    cx: &Context<'a>,
) -> Exprs<'a> {
    let roots = at_fixed_symbols(values, conditions, cx);
    if roots.iter().all(|root| root.args().is_empty()) {
        return roots;
    }
    let found = cx.assuming(conditions, || {
        if cx.form() == Form::School {
            return shares.divide(&roots, |root| school::of(root, shares, cx));
        }
        let best = Graph::new(shares, cx).best(&roots);
        best.into_iter().map(|value| in_cartesian_form(value, shares, cx)).collect()
    });
    if !has_doubled(&roots, &found, conditions, cx) {
        return found;
    }
    roots.into_iter().zip(found).map(|(old, new)| if is_huge(new) { old } else { new }).collect()
}

/// Whether a graph that no cost can judge has come to hold a chain in two spellings. So it is if the
/// budget ends halfway through, or if the conditions keep the old one.
fn has_doubled<'a>(
    old: &[Expr<'a>],
    new: &[Expr<'a>],
    conditions: &[Expr<'a>],
    cx: &Context<'a>,
) -> bool {
    let nodes = |values| {
        let row = cx.node(Head::Row, values);
        cx.scoped(row, &cx.unrecorded(|| cx.essential(row, conditions))).graph_size()
    };
    new != old && new.iter().copied().any(is_huge) && 2 * nodes(new) > 3 * nodes(old)
}

/// The cheapest form found of a scope within a piece that the beam is searching.
pub(crate) fn nested<'a>(scope: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let (value, conditions) = scope.scope();
    let value = at_fixed_symbols(&[value], conditions, cx)[0];
    let best = cx.assuming(conditions, || Search::new(value, cx).best(value));
    let is_outweighed = conditions::outweigh(best, value, conditions, cx);
    crate::pruned(cx.scoped(if is_outweighed { value } else { best }, conditions), cx)
}

/// Puts in the number that a condition such as `x = 2` fixes a symbol to.
fn at_fixed_symbols<'a>(
    values: &[Expr<'a>],
    conditions: &[Expr<'a>],
    cx: &Context<'a>,
) -> Exprs<'a> {
    let fixes =
        |condition: &&Expr<'a>| condition.is(Head::Equal) && condition.arg(0).is(Head::Variable);
    let fixed: FxHashMap<_, _> =
        conditions.iter().rev().filter(fixes).map(|c| (c.arg(0), c.arg(1))).collect();
    if fixed.is_empty() {
        return Exprs::from_slice(values);
    }
    let there = |&value: &Expr<'a>| {
        let number_of = |symbol| fixed.get(&symbol).copied().filter(|_| !value.has(Kinds::WHERE));
        let there = cx.reduce(cx.replace(value, Kinds::SYMBOL, number_of));
        if there != value && cx.allows("fixed-symbols", value, there) { there } else { value }
    };
    cx.assuming(conditions, || values.iter().map(there).collect())
}

/// The cartesian format shows a constant as `a + b*i`, even if `r*exp(t*i)` is a little cheaper.
fn in_cartesian_form<'a>(value: Expr<'a>, shares: &Shares<'_, 'a>, cx: &Context<'a>) -> Expr<'a> {
    if !value.kinds().contains(Kinds::COMPLEX | Kinds::EXP)
        || !value.is_constant()
        || value.has(Kinds::LOGIC)
        || cx.settings().complex == ComplexFormat::Polar
    {
        return value;
    }
    let parts = cx.add(cx.unary(Head::Re, value), cx.times_i(cx.unary(Head::Im, value)));
    let best = |parts| shares.last_job(1, || Search::new(parts, cx).best(parts));
    let parts = if parts.has(Kinds::ANGLE | Kinds::EXP) { value } else { best(parts) };
    let is_short = parts != value
        && cx.cost(parts) <= cx.cost(value).saturating_add(TUNING.cartesian_allowance);
    if is_short && cx.allows("cartesian-form", value, parts) { parts } else { value }
}
