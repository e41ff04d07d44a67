//! Places in the text, and the table that finds the place of a node.

use std::ops::Range;

use simplify_expr::Expr;
use smallvec::SmallVec;

/// A stretch of the text, in bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    /// The first byte.
    pub start: usize,
    /// The byte after the last.
    pub end: usize,
}

impl Span {
    /// The same stretch, for slicing.
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

/// A [`Span`] at half the size, for what is stored once an operand. The lexer bounds the text's length.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Place {
    pub start: u32,
    pub end: u32,
}

impl Place {
    pub fn of(bytes: Range<usize>) -> Place {
        Place { start: bytes.start as u32, end: bytes.end as u32 }
    }

    /// From the start of this to the end of `last`, or of this if that is later.
    pub fn to(self, last: Place) -> Place {
        Place { start: self.start, end: last.end.max(self.end) }
    }

    pub fn span(self) -> Span {
        Span { start: self.start as usize, end: self.end as usize }
    }
}

/// Where the operands of each operation were written.
///
/// Equal subtrees are one node, so a place cannot live in the node. Reading only appends here; the
/// linear search is paid by diagnostics alone.
#[derive(Clone, Debug)]
pub(crate) struct SpanTable<'a> {
    /// A bit for each node id, set if it is among the parents. Only a first occurrence is ever asked for.
    is_recorded: SmallVec<[u64; 2]>,
    /// Each distinct operation, in the order of completion.
    parents: Vec<Expr<'a>>,
    /// One run for each parent, with a place for each of its operands.
    operands: Vec<Place>,
}

impl<'a> SpanTable<'a> {
    pub fn new() -> Self {
        let is_recorded = SmallVec::from_buf([0; 2]);
        Self { is_recorded, parents: Vec::with_capacity(32), operands: Vec::with_capacity(64) }
    }

    #[inline]
    pub fn record(&mut self, parent: Expr<'a>, operands: &[Place]) {
        let (word, bit) = (parent.id() / 64, 1 << (parent.id() % 64));
        if word >= self.is_recorded.len() {
            self.is_recorded.resize(2 * word, 0);
        }
        if self.is_recorded[word] & bit == 0 {
            self.is_recorded[word] |= bit;
            self.parents.push(parent);
            operands.iter().for_each(|&place| self.operands.push(place));
        }
    }

    pub fn places_mut(&mut self) -> &mut [Place] {
        &mut self.operands
    }

    /// The leftmost place where `node` is an operand.
    pub fn first_place(&self, node: Expr<'a>) -> Option<Place> {
        let written = self.parents.iter().flat_map(|parent| parent.args()).zip(&self.operands);
        let places = written.filter(|(operand, _)| **operand == node).map(|(_, place)| *place);
        places.min_by_key(|place| place.start)
    }

    /// The place of an operand in the first occurrence of `parent`.
    pub fn operand_place(&self, parent: Expr<'a>, index: usize) -> Option<Place> {
        parent.args().get(index)?;
        let position = self.parents.iter().position(|other| *other == parent)?;
        let before: usize = self.parents[..position].iter().map(|other| other.args().len()).sum();
        self.operands.get(before + index).copied()
    }
}
