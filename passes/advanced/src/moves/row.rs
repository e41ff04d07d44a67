//! What a row of the table says, and how the search consults it.

use simplify_expr::{Expr, Exprs};
use smallvec::SmallVec;

use super::{MOVES, OTHER_STEPS};
use crate::search::Search;

/// Candidates, each with the name of its move.
pub(crate) type Found<'a> = SmallVec<[(&'a str, Expr<'a>); 8]>;

/// A rewrite that keeps the value wherever the facts hold, and needs nothing that they do not give.
/// It only offers candidates: the search prices them, and names and records the one that it takes.
pub(super) struct Move {
    /// For traces, search graphs and `--bisect`.
    pub name: &'static str,
    /// For `--steps`.
    pub words: &'static str,
    /// A quick test of the root and of the kinds of node below it.
    pub when: Trigger,
    pub tier: Tier,
    pub apply: Apply,
}

/// Where in the search a move is tried.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Tier {
    /// On each kernel before it enters a ring, to write it by simpler ones. The first image is
    /// taken at any price, and remembered.
    Split,
    /// Likewise on a kernel that did not split, with the other kernels at hand.
    Relate,
    /// On each sum and product of each candidate, from the leaves up, while the form gets cheaper.
    Contract,
    /// On each state of the beam. It may search a part, or go uphill.
    Explore,
}

pub(super) enum Apply {
    /// Gives a candidate, or none.
    One(Rewrite),
    /// Adds any number of candidates.
    Many(for<'a> fn(&Search<'_, 'a>, Expr<'a>, &mut Exprs<'a>)),
    /// Adds the results of a set of rules, each under the name of its rule.
    Rules(for<'a> fn(&Search<'_, 'a>, Expr<'a>, &mut Found<'a>)),
    /// Gives a candidate, or none, from a kernel and all the kernels of its expression.
    AmongKernels(KernelRewrite),
}

type Trigger = fn(Expr<'_>) -> bool;
type Rewrite = for<'a> fn(&Search<'_, 'a>, Expr<'a>) -> Option<Expr<'a>>;
type KernelRewrite = for<'a> fn(&Search<'_, 'a>, Expr<'a>, &[Expr<'a>]) -> Option<Expr<'a>>;

/// All the kernels of an expression are rewritten in one step, which has this name.
pub(super) const SPLIT_KERNELS: &str = "split-kernels";
const SPLIT_WORDS: &str = "write the functions and roots by simpler ones";

/// A row of [`Tier::Split`].
pub(super) const fn split(when: Trigger, rewrite: Rewrite) -> Move {
    let (tier, apply) = (Tier::Split, Apply::One(rewrite));
    Move { name: SPLIT_KERNELS, words: SPLIT_WORDS, when, tier, apply }
}

/// A row of [`Tier::Relate`].
pub(super) const fn relate(when: Trigger, rewrite: KernelRewrite) -> Move {
    let (tier, apply) = (Tier::Relate, Apply::AmongKernels(rewrite));
    Move { name: SPLIT_KERNELS, words: SPLIT_WORDS, when, tier, apply }
}

impl Move {
    fn offer<'a>(
        &self,
        search: &Search<'_, 'a>,
        expr: Expr<'a>,
        kernels: &[Expr<'a>],
        found: &mut Found<'a>,
    ) {
        let named = |candidate| (self.name, candidate);
        match self.apply {
            Apply::One(apply) => found.extend(apply(search, expr).map(named)),
            Apply::AmongKernels(apply) => found.extend(apply(search, expr, kernels).map(named)),
            Apply::Rules(apply) => apply(search, expr, found),
            Apply::Many(apply) => {
                let mut candidates = Exprs::new();
                apply(search, expr, &mut candidates);
                found.extend(candidates.into_iter().map(named));
            }
        }
    }
}

fn triggered(tier: Tier, expr: Expr<'_>) -> impl Iterator<Item = &'static Move> {
    MOVES.iter().filter(move |row| row.tier == tier && (row.when)(expr))
}

/// All that the moves of a tier offer for `expr`, in the order of the table.
pub(crate) fn candidates<'a>(tier: Tier, search: &Search<'_, 'a>, expr: Expr<'a>) -> Found<'a> {
    let mut found = Found::new();
    triggered(tier, expr).for_each(|row| row.offer(search, expr, &[], &mut found));
    found
}

/// The first image of one of `kernels` that a move gives.
pub(super) fn image<'a>(
    search: &Search<'_, 'a>,
    kernel: Expr<'a>,
    kernels: &[Expr<'a>],
) -> Option<Expr<'a>> {
    let first = |tier| {
        triggered(tier, kernel).find_map(|row| {
            let mut found = Found::new();
            row.offer(search, kernel, kernels, &mut found);
            found.first().map(|&(_, image)| image)
        })
    };
    search.split.get_or(kernel, || first(Tier::Split)).or_else(|| first(Tier::Relate))
}

/// What the move or rule of this name does, for a person. A name without words is spaced out.
pub fn describe(name: &str) -> String {
    let mut steps =
        MOVES.iter().map(|row| (row.name, row.words)).chain(OTHER_STEPS.iter().copied());
    steps.find(|step| step.0 == name).map_or_else(|| name.replace('-', " "), |step| step.1.into())
}

#[test]
fn a_name_has_one_wording() {
    let rows = MOVES.iter().map(|row| (row.name, row.words));
    for (name, words) in rows.chain(OTHER_STEPS.iter().copied()) {
        assert_eq!(describe(name), words);
    }
}
