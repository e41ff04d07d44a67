//! Places in the text, and the table that finds the place of a node.

use std::ops::Range;

use rustc_hash::FxHashSet;
use simplify_expr::Expr;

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

/// Where the parts of a tree were written.
///
/// Equal subtrees are one node, so a place cannot live in the node. Only diagnostics need one, so
/// they read the text a second time, with this table, and search it in linear time.
#[derive(Debug, Default)]
pub struct Spans<'a> {
    pub(crate) whole: Option<(Expr<'a>, Place)>,
    /// Only a first occurrence is ever asked for.
    recorded: FxHashSet<Expr<'a>>,
    /// Each distinct operation, in the order of completion.
    parents: Vec<Expr<'a>>,
    /// One run for each parent, with a place for each of its operands.
    operands: Vec<Place>,
}

impl<'a> Spans<'a> {
    pub(crate) fn record(&mut self, parent: Expr<'a>, operands: &[Place]) {
        if self.recorded.insert(parent) {
            self.parents.push(parent);
            self.operands.extend_from_slice(operands);
        }
    }

    pub(crate) fn places_mut(&mut self) -> impl Iterator<Item = &mut Place> {
        self.operands.iter_mut().chain(self.whole.as_mut().map(|whole| &mut whole.1))
    }

    /// Where `node` first occurs, with any brackets around it.
    pub fn of(&self, node: Expr<'a>) -> Option<Span> {
        let operands = self.parents.iter().flat_map(|parent| parent.args()).copied();
        let written = self.whole.into_iter().chain(operands.zip(self.operands.iter().copied()));
        let places = written.filter(|(operand, _)| *operand == node).map(|(_, place)| place);
        places.min_by_key(|place| place.start).map(Place::span)
    }

    /// Where an operand stands in the first occurrence of `parent`.
    pub fn of_operand(&self, parent: Expr<'a>, index: usize) -> Option<Span> {
        parent.args().get(index)?;
        let position = self.parents.iter().position(|other| *other == parent)?;
        let before: usize = self.parents[..position].iter().map(|other| other.args().len()).sum();
        self.operands.get(before + index).map(|place| place.span())
    }
}
