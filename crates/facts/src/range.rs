//! What the facts say of one subject.

use std::cmp::Ordering;

use simplify_number::{Bounds, Rational};

use crate::Signs;
use crate::residues::Progression;

/// One end of a range.
#[derive(Clone, Copy)]
pub(crate) struct End<'a> {
    pub at: &'a Rational,
    pub is_open: bool,
}

/// What the facts say of one subject: the `u` of reduced comparisons `u < 3`.
#[derive(Clone, Copy, Default)]
pub(crate) struct Range<'a> {
    pub low: Option<End<'a>>,
    pub high: Option<End<'a>>,
    /// From comparisons with irrational constants.
    pub loose: Option<Bounds>,
    pub is_real: bool,
    pub is_integer: bool,
    pub is_no_integer: bool,
    /// Where it is an integer of a known residue.
    pub progression: Option<Progression>,
}

impl Range<'_> {
    /// The classes that `subject - point` may be in.
    pub fn side_of(&self, point: &Rational) -> Signs {
        let beyond = |end: Option<End<'_>>, inward: Ordering| match end {
            Some(end) if end.at.cmp(point) == inward || end.at == point && end.is_open => {
                Signs::of(inward)
            }
            Some(end) if end.at == point => Signs::of(inward) | Signs::ZERO,
            _ if self.is_real => Signs::REAL,
            _ => Signs::all(),
        };
        beyond(self.low, Ordering::Greater) & beyond(self.high, Ordering::Less)
    }

    pub fn bounds(&self, is_integer: bool) -> Bounds {
        let closed =
            |end: End<'_>, inward: i64| match is_integer && end.is_open && end.at.is_integer() {
                true => Bounds::of(&(end.at + &Rational::from(inward))),
                false => Bounds::of(end.at),
            };
        let lo = self.low.map_or(f64::NEG_INFINITY, |end| closed(end, 1).lo);
        let hi = self.high.map_or(f64::INFINITY, |end| closed(end, -1).hi);
        let bounds = Bounds { lo, hi }.intersect(self.loose.unwrap_or(Bounds::ALL));
        if bounds.is_empty() { Bounds::ALL } else { bounds }
    }
}
