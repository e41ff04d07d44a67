//! The part in which two trees differ, and putting another in its place.

use simplify_eval::{Value, value_at};
use simplify_expr::{Expr, Head, Kinds};
use simplify_number::Rational;

use crate::desk::Desk;
use crate::view::{merged, numeral, pair, picked};

/// A node with some of its operands left open.
struct Frame<'a> {
    parent: Expr<'a>,
    places: Vec<usize>,
}

/// Where one tree is to become another of the same value.
pub(crate) struct Difference<'a> {
    pub before: Expr<'a>,
    pub after: Expr<'a>,
    frames: Vec<Frame<'a>>,
}

impl<'a> Difference<'a> {
    /// The smallest part that holds all that differs, and has the same value in both.
    pub fn of(desk: &Desk<'_, 'a>, before: Expr<'a>, after: Expr<'a>) -> Self {
        let mut difference = Self { before, after, frames: Vec::new() };
        while let Some((places, after)) = narrowed(desk, difference.before, difference.after) {
            let parent = difference.before;
            let before = desk.sorted(parent.head(), &picked(parent.args(), &places));
            if !can_be_undone(parent) && !seem_equal(desk, before, after) {
                break;
            }
            difference.frames.push(Frame { parent, places });
            (difference.before, difference.after) = (before, after);
        }
        difference
    }

    /// The first tree, with `part` in place of the part that differs.
    pub fn whole(&self, desk: &Desk<'_, 'a>, part: Expr<'a>) -> Expr<'a> {
        self.frames.iter().rev().fold(part, |part, Frame { parent, places }| {
            desk.rebuild(*parent, &merged(parent.args(), places, part))
        })
    }
}

/// Whether the operation's value tells that of an operand, given the others.
fn can_be_undone(parent: Expr<'_>) -> bool {
    use Head::*;
    match parent.head() {
        List | Matrix | Row => true,
        _ if parent.has(Kinds::INFINITE | Kinds::NO_VALUE) => false,
        Mul | Div => !parent.args().iter().any(|arg| arg.is_zero()),
        head => matches!(head, Add | Neg),
    }
}

/// The places of the operands that differ, and what stands for them in `after`.
fn narrowed<'a>(
    desk: &Desk<'_, 'a>,
    before: Expr<'a>,
    after: Expr<'a>,
) -> Option<(Vec<usize>, Expr<'a>)> {
    if matches!(before.head(), Head::Add | Head::Mul) && !before.has(Kinds::MATRIX) {
        let (mut rest, mut places) = (after.operands(before.head()).to_vec(), Vec::new());
        for (place, &operand) in before.args().iter().enumerate() {
            match rest.iter().position(|&other| desk.are_alike(operand, other)) {
                Some(same) => drop(rest.remove(same)),
                None => places.push(place),
            }
        }
        let is_part = (1..before.args().len()).contains(&places.len());
        let is_kept = !rest.is_empty() || places.len() > 1;
        return (is_part && is_kept).then(|| (places, desk.sorted(before.head(), &rest)));
    }
    // The minus before a fraction may be its numerator's.
    let after = match after
        .operand_of(Head::Neg)
        .and_then(|size| pair(size, before.head()).filter(|_| before.is(Head::Div)))
    {
        Some((above, below)) => desk.node(Head::Div, &[desk.neg(above), below]),
        None => after,
    };
    let is_parallel = after.is(before.head())
        && before.leaf() == after.leaf()
        && before.args().len() == after.args().len();
    let differs = |&place: &usize| !desk.are_alike(before.arg(place), after.arg(place));
    match Vec::from_iter((0..before.args().len()).filter(|_| is_parallel).filter(differs))[..] {
        [place] => Some((vec![place], after.arg(place))),
        _ => None,
    }
}

/// Whether a few points suggest that two parts are equal. It decides only how much a step shows.
pub(crate) fn seem_equal<'a>(desk: &Desk<'_, 'a>, a: Expr<'a>, b: Expr<'a>) -> bool {
    let exact = |expr| desk.replace(expr, Kinds::FLOAT, |node| Some(desk.number(numeral(node)?)));
    let (a, b, mut agreements) = (exact(a), exact(b), 0);
    for scale in [3, -5, 41] {
        let point = |symbol: Expr<'a>| {
            let letters: i64 = symbol.name()?.bytes().map(i64::from).sum();
            Some(Rational::ratio(scale * (7 + letters % 29), 131))
        };
        match [a, b].map(|expr| value_at(expr, desk.cx.meaning(), &point, desk.fuel())) {
            [Value::None | Value::Unknown, _] => {}
            [_, Value::Unknown] => return false,
            [a, b] if a.differs_from(&b) => return false,
            _ => agreements += 1,
        }
    }
    agreements > 0
}
