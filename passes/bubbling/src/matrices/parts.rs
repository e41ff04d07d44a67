//! Entries, rows, columns and blocks of a matrix, and matrices that are put together from vectors.
//!
//! As with a list, a place outside the matrix has no value, and one that depends on a symbol gives
//! a choice among the entries.

use simplify_expr::{Expr, Head, require};
use simplify_pass::Context;

use super::Grid;
use crate::lists::element;
use crate::{Bubbled, misfit, within_limit};

/// The part of `matrix` at these reduced places. `None` if its size depends on a symbol.
pub(super) fn part<'a>(
    head: Head,
    matrix: Expr<'a>,
    places: &[Expr<'a>],
    cx: &Context<'a>,
) -> Option<Expr<'a>> {
    let rows = matrix.args();
    let pick = |line: Vec<Expr<'a>>, place| element(&line, place, cx);
    let in_row = |row: &Expr<'a>, place| element(row.args(), place, cx);
    let grid = match *places {
        [i, j] if i.is(Head::Number) => {
            let row = element(rows, i, cx);
            return Some(if row.is(Head::Row) { in_row(&row, j) } else { row });
        }
        [i, j] => return Some(pick(rows.iter().map(|row| in_row(row, j)).collect(), i)),
        [i] if head == Head::ROW_OF => Grid::from_fn(1, rows[0].args().len(), |_, j| {
            pick(rows.iter().map(|row| row.arg(j)).collect(), i)
        }),
        [j] => Grid::from_fn(rows.len(), 1, |i, _| in_row(&rows[i], j)),
        _ => {
            require(places.iter().all(|place| place.is_constant()))?;
            return Some(block(rows, places, cx).unwrap_or_else(|| cx.constant(Head::Undef)));
        }
    };
    Some(grid.reduced(&[], cx))
}

/// Both ends are included. A matrix has at least one entry.
fn block<'a>(rows: &[Expr<'a>], ends: &[Expr<'a>], cx: &Context<'a>) -> Option<Expr<'a>> {
    let place = |n: usize| usize::try_from(ends[n].small_integer()?).ok()?.checked_sub(1);
    let (rows, columns) = (rows.get(place(0)?..=place(1)?)?, place(2)?..=place(3)?);
    let width = rows.first()?.args().get(columns.clone()).filter(|part| !part.is_empty())?.len();
    Some(Grid::from_fn(rows.len(), width, |i, j| rows[i].arg(columns.start() + j)).to_expr(cx))
}

/// A `diag` of one list or vector, or the matrix that has each of them as a column.
pub(super) fn assembled<'a>(expr: Expr<'a>, vectors: &[Expr<'a>], cx: &Context<'a>) -> Bubbled<'a> {
    let entries = |vector: &Expr<'a>| match Grid::of(*vector) {
        Some(grid) => grid.size().contains(&1).then_some(grid.entries),
        None => vector.is(Head::List).then(|| vector.args().to_vec()),
    };
    let columns: Vec<_> = vectors.iter().map(entries).collect::<Option<_>>().unwrap_or_default();
    let height = columns.first().map_or(0, Vec::len);
    if height == 0 || columns.iter().any(|column| column.len() != height) {
        return Err(misfit(expr));
    }
    let is_diagonal = expr.is(Head::DIAG);
    let width = if is_diagonal { height } else { columns.len() };
    within_limit((height as i64).checked_mul(width as i64), cx)?;
    let entry = |i: usize, j: usize| match is_diagonal {
        true if i == j => columns[0][i],
        true => cx.int(0),
        false => columns[j][i],
    };
    Ok(Grid::from_fn(height, width, entry).reduced(&[], cx))
}
