//! Ranks and echelon forms, which depend on which entries are zero. A pivot is proven not to be.

use simplify_algebra::cancelled;
use simplify_expr::{Expr, Head};
use simplify_facts::Signs;
use simplify_pass::Context;

use super::{Grid, determinant};
use crate::{Bubbled, too_large};

/// A rank that takes more nested cases than this stays undone.
const MOST_CASES: usize = 2;

type Rows<'a> = Vec<Vec<Expr<'a>>>;

fn rows_of<'a>(grid: &Grid<'a>, cx: &Context<'a>) -> Bubbled<'a, Rows<'a>> {
    if !cx.afford(grid.entries.len() * grid.rows.min(grid.columns)) {
        return Err(too_large("the matrix"));
    }
    Ok(grid
        .map(|entry| tidied(entry, cx))
        .entries
        .chunks(grid.columns)
        .map(<[_]>::to_vec)
        .collect())
}

/// The entry in lowest terms, which shows a zero as 0.
fn tidied<'a>(entry: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    cx.afford(entry.size() as usize - 1 + entry.coefficient().bits() as usize / 64);
    cancelled(entry, cx)
}

fn is_pivot<'a>(entry: Expr<'a>, cx: &Context<'a>) -> bool {
    cx.is(entry, Signs::NONZERO) || cx.apply(Head::NotEqual, &[entry, cx.int(0)]).is(Head::True)
}

/// Whether the matrix is square, with a determinant that is proven not to be zero.
fn is_regular<'a>(grid: &Grid<'a>, cx: &Context<'a>) -> bool {
    grid.rows == grid.columns
        && determinant::multiplied_out(grid, cx).is_ok_and(|det| is_pivot(det, cx))
}

/// Subtracts from `row` the multiple of `lead` that makes its entry in `column` zero.
fn clear<'a>(row: &mut [Expr<'a>], lead: &[Expr<'a>], column: usize, cx: &Context<'a>) {
    let multiple = cx.div(row[column], lead[column]);
    if !multiple.is_zero() && cx.afford(1) {
        for (entry, &above) in row.iter_mut().zip(lead).filter(|(_, above)| !above.is_zero()) {
            *entry = tidied(cx.sub(*entry, cx.mul(multiple, above)), cx);
        }
        row[column] = cx.int(0);
    }
}

/// The echelon form with leading ones. `None` if it depends on the value of a symbol.
pub(super) fn form<'a>(
    grid: &Grid<'a>,
    is_reduced: bool,
    cx: &Context<'a>,
) -> Bubbled<'a, Option<Grid<'a>>> {
    let (mut rows, mut rank) = (rows_of(grid, cx)?, 0);
    for column in 0..grid.columns {
        let Some(chosen) = (rank..grid.rows).find(|&i| is_pivot(rows[i][column], cx)) else {
            if rows[rank..].iter().all(|row| row[column].is_zero()) {
                continue;
            }
            return Ok((is_reduced && is_regular(grid, cx)).then(|| Grid::identity(grid.rows, cx)));
        };
        rows.swap(rank, chosen);
        let mut lead: Vec<_> =
            rows[rank].iter().map(|&entry| tidied(cx.div(entry, rows[rank][column]), cx)).collect();
        lead[column] = cx.int(1);
        for (_, row) in
            rows.iter_mut().enumerate().filter(|(i, _)| *i > rank || is_reduced && *i < rank)
        {
            clear(row, &lead, column, cx);
        }
        rows[rank] = lead;
        rank += 1;
    }
    Ok(Some(Grid { entries: rows.concat(), ..*grid }))
}

/// The rank, by cases where it depends on a symbol. `None` if there are too many.
pub(super) fn rank<'a>(grid: &Grid<'a>, cx: &Context<'a>) -> Bubbled<'a, Option<Expr<'a>>> {
    let by_cases = rank_of(rows_of(grid, cx)?, 0, MOST_CASES, cx);
    Ok(match by_cases {
        Some(rank) if rank.is(Head::Number) => Some(rank),
        _ if is_regular(grid, cx) => Some(cx.int(grid.rows as i64)),
        _ => by_cases,
    })
}

/// `found` plus the rank of the rows. Any entry may be the pivot.
fn rank_of<'a>(
    mut rows: Rows<'a>,
    mut found: i64,
    cases: usize,
    cx: &Context<'a>,
) -> Option<Expr<'a>> {
    let find = |rows: &Rows<'a>, is_wanted: &dyn Fn(Expr<'a>) -> bool| {
        rows.iter()
            .enumerate()
            .find_map(|(i, row)| Some((i, row.iter().position(|&entry| is_wanted(entry))?)))
    };
    while let Some((i, j)) = find(&rows, &|entry| !entry.is_zero() && is_pivot(entry, cx)) {
        let lead = rows.swap_remove(i);
        rows.iter_mut().for_each(|row| clear(row, &lead, j, cx));
        found += 1;
    }
    let Some((i, j)) = find(&rows, &|entry| !entry.is_zero()) else { return Some(cx.int(found)) };
    let (open, cases) = (rows[i][j], cases.checked_sub(1)?);
    let is_nonzero = cx.apply(Head::NotEqual, &[open, cx.int(0)]);
    let if_nonzero = cx.assuming(is_nonzero.operands(Head::And), || {
        is_pivot(open, cx).then(|| rank_of(rows.clone(), found, cases, cx))?
    })?;
    let cleared = rows
        .iter_mut()
        .flatten()
        .filter(|entry| cx.apply(Head::NotEqual, &[**entry, cx.int(0)]) == is_nonzero);
    cleared.for_each(|entry| *entry = cx.int(0));
    Some(cx.node(Head::Piecewise, &[if_nonzero, is_nonzero, rank_of(rows, found, cases, cx)?]))
}
