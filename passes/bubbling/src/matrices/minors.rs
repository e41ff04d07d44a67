//! Determinants and adjugates as a graph of shared minors. No entry is multiplied out, so nothing
//! swells, and the search finds what cancels.

use rustc_hash::FxHashMap;
use simplify_expr::{Expr, Exprs, require, with_stack};
use simplify_pass::Context;

use super::Grid;

/// Enough for the determinant of a full matrix of side 15, and for the inverse of one of side 12.
const MOST_PRODUCTS: usize = 1 << 18;

/// A bit for each row, or for each column.
type Lines = u128;

pub(super) struct Minors<'m, 'a> {
    grid: &'m Grid<'a>,
    cx: &'m Context<'a>,
    all: Lines,
    products: usize,
    known: FxHashMap<[Lines; 2], Expr<'a>>,
}

impl<'m, 'a> Minors<'m, 'a> {
    /// Those of a square matrix. This and each method give `None` if they take too many products.
    pub fn of(grid: &'m Grid<'a>, cx: &'m Context<'a>) -> Option<Self> {
        let unused = Lines::BITS.checked_sub(u32::try_from(grid.rows).ok()?)?;
        Some(Self { grid, cx, all: Lines::MAX >> unused, products: 0, known: FxHashMap::default() })
    }

    pub fn determinant(&mut self) -> Option<Expr<'a>> {
        self.minor(self.all, self.all)
    }

    pub fn adjugate(&mut self) -> Option<Grid<'a>> {
        let side = self.grid.rows;
        let cofactor = |place: usize| {
            let (column, row) = (place / side, place % side);
            let minor = self.minor(self.all ^ 1 << row, self.all ^ 1 << column)?;
            Some(if (row + column) % 2 == 0 { minor } else { self.cx.neg(minor) })
        };
        let entries = (0..side * side).map(cofactor).collect::<Option<_>>()?;
        Some(Grid { rows: side, columns: side, entries })
    }

    /// Laplace's expansion along the first of the rows.
    fn minor(&mut self, rows: Lines, columns: Lines) -> Option<Expr<'a>> {
        let cx = self.cx;
        if rows == 0 {
            return Some(cx.int(1));
        }
        if let Some(&minor) = self.known.get(&[rows, columns]) {
            return Some(minor);
        }
        let (row, mut terms) = (rows.trailing_zeros(), Exprs::new());
        let chosen = (0..self.grid.columns).filter(|column| columns >> column & 1 == 1);
        for (column, sign) in chosen.zip([1, -1].into_iter().cycle()) {
            let entry = self.grid.at(row as usize, column);
            if !entry.is_zero() {
                self.products += 1;
                require(self.products <= MOST_PRODUCTS && cx.afford(1))?;
                let rest = with_stack(|| self.minor(rows ^ 1 << row, columns ^ 1 << column))?;
                terms.push(cx.product([cx.int(sign), entry, rest]));
            }
        }
        let minor = cx.sum(terms);
        self.known.insert([rows, columns], minor);
        Some(minor)
    }
}
