//! A matrix of reduced entries, and its arithmetic.

use simplify_expr::{Expr, Exprs, Head, Kinds};
use simplify_number::Integer;
use simplify_pass::{Context, Failure};

use crate::{Bubbled, too_large};

/// An entry of a power is multiplied out, so that like terms meet, up to so many terms.
const MOST_TERMS: usize = 2000;

#[derive(Clone)]
pub(crate) struct Grid<'a> {
    pub rows: usize,
    pub columns: usize,
    /// Row after row.
    pub entries: Vec<Expr<'a>>,
}

impl<'a> Grid<'a> {
    pub fn of(matrix: Expr<'a>) -> Option<Self> {
        let rows = matrix.is(Head::Matrix).then(|| matrix.args())?;
        let entries = rows.iter().flat_map(|row| row.args()).copied().collect();
        Some(Self { rows: rows.len(), columns: rows[0].args().len(), entries })
    }

    pub fn from_fn(
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> Expr<'a>,
    ) -> Self {
        Self {
            rows,
            columns,
            entries: (0..rows * columns).map(|k| entry(k / columns, k % columns)).collect(),
        }
    }

    pub fn identity(side: usize, cx: &Context<'a>) -> Self {
        Self::from_fn(side, side, |i, j| cx.int((i == j).into()))
    }

    pub fn size(&self) -> [usize; 2] {
        [self.rows, self.columns]
    }

    pub fn at(&self, row: usize, column: usize) -> Expr<'a> {
        self.entries[row * self.columns + column]
    }

    /// A matrix has no value if one entry has none.
    pub fn to_expr(&self, cx: &Context<'a>) -> Expr<'a> {
        let rows = self.entries.chunks(self.columns).map(|row| cx.node(Head::Row, row));
        let none = self.entries.iter().find(|entry| entry.is_no_value());
        none.copied().unwrap_or_else(|| cx.node(Head::Matrix, &rows.collect::<Exprs>()))
    }

    /// The matrix under these conditions and those of its entries, all reduced as one scope.
    pub fn reduced(&self, conditions: &[Expr<'a>], cx: &Context<'a>) -> Expr<'a> {
        let (row, conditions) =
            cx.reduce(cx.scoped(cx.node(Head::Row, &self.entries), conditions)).scope();
        if row.is_no_value() {
            return row;
        }
        cx.scoped(Self { entries: row.args().to_vec(), ..*self }.to_expr(cx), conditions)
    }

    pub fn map(&self, image: impl FnMut(Expr<'a>) -> Expr<'a>) -> Self {
        Self { entries: self.entries.iter().copied().map(image).collect(), ..*self }
    }

    pub fn transposed(&self) -> Self {
        Self::from_fn(self.columns, self.rows, |i, j| self.at(j, i))
    }

    /// The product with a matrix that has as many rows as this has columns.
    pub fn times(&self, other: &Self, cx: &Context<'a>) -> Bubbled<'a, Self> {
        if !cx.afford((self.entries.len() * other.columns).div_ceil(2)) {
            return Err(too_large("the product of matrices"));
        }
        let entry = |i, j| cx.sum((0..self.columns).map(|k| cx.mul(self.at(i, k), other.at(k, j))));
        Ok(Self::from_fn(self.rows, other.columns, entry))
    }

    /// The power of a square matrix, by repeated squaring.
    pub fn power(&self, exponent: &Integer, cx: &Context<'a>) -> Bubbled<'a, Self> {
        let times = |a: &Self, b: &Self| {
            let product =
                a.times(b, cx)?.map(|entry| cx.expand(entry, MOST_TERMS).unwrap_or(entry));
            product.check_size(cx).map(|()| product)
        };
        let (bits, mut result) = (exponent.to_big(), None::<Self>);
        for bit in (0..bits.bits()).rev() {
            result = Some(match result {
                None => self.clone(),
                Some(half) if bits.bit(bit) => times(&times(&half, &half)?, self)?,
                Some(half) => times(&half, &half)?,
            });
        }
        // Whatever has `inf` in it may lack a value, which the identity would hide.
        let is_finite = !self.entries.iter().any(|entry| entry.has(Kinds::INFINITE));
        Ok(result.unwrap_or_else(|| {
            if is_finite {
                Self::identity(self.rows, cx)
            } else {
                self.map(|_| cx.constant(Head::Undef))
            }
        }))
    }

    /// All the entries of a power together keep to the limits of one sum and of one number.
    fn check_size(&self, cx: &Context<'a>) -> Bubbled<'a, ()> {
        let terms = self.entries.iter().flat_map(|entry| entry.terms());
        let nodes: usize = cx.node(Head::Row, &self.entries).shared_size();
        let limit = match terms.map(|term| term.coefficient().bits()).sum::<u64>() {
            bits if bits > cx.most_bits() => "digits",
            _ if nodes > cx.limits().terms / 4 => "terms",
            _ => return Ok(()),
        };
        Err(Failure::limit(limit, "the power of the matrix is too large"))
    }
}
