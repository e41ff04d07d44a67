//! Keeps the sums and products of a long chain from being flattened into one another.
//!
//! In `t2 := t1/2 + 1/t1` each line would hold all the terms of the one before, which is quadratic.
//! So what a long chain shares comes here as [`Head::Sealed`]. Mostly the seal goes at once. It stays
//! on what has grown wide, and from there on at each line that would take in a sealed one.

use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;
use simplify_expr::{Expr, Head, Kinds, READABLE_LEVELS};
use simplify_number::Rational;
use simplify_pass::{Context, Form};

/// A shallow sum or product may have so many operands, as they are likely to merge with others.
const MOST_SHALLOW_OPERANDS: usize = 128;
/// A deeper one may have so many.
const MOST_DEEP_OPERANDS: usize = 16;
const MOST_SHALLOW_LEVELS: u32 = 16;

/// The reduced form of a seal around `u`.
pub(crate) fn sealed<'a>(u: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let may_stay = matches!(u.head(), Head::Sum | Head::Product)
        && !u.has(Kinds::LIST | Kinds::INFINITE | Kinds::NO_VALUE)
        && cx.form() == Form::Simplest;
    if may_stay && (is_wide(u) || takes_in_a_seal(u)) { cx.node(Head::Sealed, &[u]) } else { u }
}

/// What becomes of a deep sum or product once it is reduced. Not every link of a chain shows
/// beforehand, as in `t2 := sqrt(t1^2 + sin(t1))`, so a wide one gets its seal here.
pub(crate) fn deep<'a>(reduced: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let u = cancelled(reduced, cx);
    let is_link = u.height() > READABLE_LEVELS && u.args().len() > MOST_DEEP_OPERANDS;
    if is_link { sealed(u, cx) } else { u }
}

fn is_wide(u: Expr<'_>) -> bool {
    let is_shallow = u.height() <= MOST_SHALLOW_LEVELS;
    // The exponents of exponentials are added up.
    let width = |part: &Expr<'_>| part.operand_of(Head::Exp).map_or(1, |sum| sum.terms().len());
    u.args().iter().map(width).sum::<usize>()
        > if is_shallow { MOST_SHALLOW_OPERANDS } else { MOST_DEEP_OPERANDS }
}

fn takes_in_a_seal(u: Expr<'_>) -> bool {
    let is_alike = |part: Expr<'_>| part.operand_of(Head::Sealed).is_some_and(|v| v.is(u.head()));
    u.args().iter().any(|operand| matches!(*operand.factors(), [only] if is_alike(only.base())))
}

/// A reduced sum of sealed lines, without what cancels among them: in a step `t9 - t8`, or in a
/// total that each line conserves. It opens the latest line for as long as that soon leads to no
/// more terms.
fn cancelled<'a>(sum: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let seals = sum.terms().iter().map(Expr::factors).filter(|factors| is_sealed_sum(factors));
    if seals.clone().count() < 2 {
        return sum;
    }
    // Each term under these seals may take an opening or two to meet its like.
    let patience: usize = seals.map(|seal| 2 * seal[0].arg(0).args().len()).sum();
    let mut ledger = Ledger::default();
    ledger.add(sum, cx);
    let (mut fewest, mut best, mut idle) = (ledger.totals.len(), ledger.entries.len(), 0);
    while idle < patience
        && let Some((_, seal)) = ledger.seals.pop()
    {
        let Some(total) = ledger.totals.get(&seal).cloned() else { continue };
        if !cx.afford(seal.arg(0).args().len()) {
            return sum;
        }
        ledger.add(cx.scale(seal, -&total), cx);
        ledger.add(cx.scale(seal.arg(0), total), cx);
        idle += 1;
        if ledger.totals.len() <= fewest {
            (fewest, best, idle) = (ledger.totals.len(), ledger.entries.len(), 0);
        }
    }
    cx.sum(ledger.entries[..best].iter().copied())
}

fn is_sealed_sum(factors: &[Expr<'_>]) -> bool {
    matches!(factors, [only] if only.is(Head::Sealed) && only.arg(0).is(Head::Sum))
}

/// A sum that grows by entries, and knows how many terms it has without being built.
#[derive(Default)]
struct Ledger<'a> {
    entries: Vec<Expr<'a>>,
    /// The coefficient of each term. None is 0.
    totals: FxHashMap<Expr<'a>, Rational>,
    /// The sealed sums that have been entered, by their height.
    seals: BinaryHeap<(u32, Expr<'a>)>,
}

impl<'a> Ledger<'a> {
    fn add(&mut self, entry: Expr<'a>, cx: &Context<'a>) {
        self.entries.push(entry);
        for term in entry.terms() {
            let unit = cx.term(Rational::ONE, term.factors());
            let total = self.totals.remove(&unit).unwrap_or(Rational::ZERO) + term.coefficient();
            if !total.is_zero() {
                self.seals.extend(is_sealed_sum(&[unit]).then_some((unit.height(), unit)));
                self.totals.insert(unit, total);
            }
        }
    }
}
