//! The choices on which teachers differ, and the order in which they are tried.

use simplify_expr::{Expr, Head, Kinds};

use crate::view::{as_root, integer, pair};

bitflags::bitflags! {
    /// Rules that would undo one another, so that a plan allows only some.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub(crate) struct Ways: u16 {
        /// Make one logarithm, one function of an angle or one power of several.
        const JOIN = 1;
        /// Take logarithms, exponents, bars and binomial coefficients apart.
        const SPLIT = 1 << 1;
        /// Write `1 - sin(x)^2` as `cos(x)^2`, and the like.
        const PYTHAGORAS = 1 << 2;
        /// Write the other circular functions by sines and cosines.
        const RATIOS = 1 << 3;
        /// Take sums and multiples of angles apart.
        const ANGLES = 1 << 4;
        /// Write squares of sines by cosines.
        const COSINES = 1 << 5;
        /// Write squares of cosines by sines.
        const SINES = 1 << 6;
        /// Write roots as powers.
        const EXPONENTS = 1 << 7;
        /// Write powers as roots.
        const RADICALS = 1 << 8;
        /// Write all logarithms as natural ones.
        const NATURAL = 1 << 9;
        /// Keep the parts that the answer has, and make for them.
        const SHORTCUTS = 1 << 10;
    }
}

/// The distinct plans for what a request mentions, the most usual first.
pub(crate) fn plans(mentioned: Expr<'_>) -> Vec<Ways> {
    use Ways as W;
    let (join, open) = (W::JOIN | W::PYTHAGORAS, W::SPLIT | W::RATIOS | W::ANGLES);
    let all = [
        join,
        join | W::RATIOS,
        join | W::EXPONENTS,
        join | W::RADICALS,
        W::PYTHAGORAS | W::RATIOS,
        W::PYTHAGORAS | open,
        W::RATIOS | W::COSINES,
        W::RATIOS | W::SINES,
        open | W::COSINES,
        open | W::SINES,
        open | W::COSINES | W::NATURAL | W::RADICALS,
        open | W::COSINES | W::NATURAL | W::EXPONENTS,
    ];
    let (relevant, mut plans) = (relevant(mentioned), Vec::new());
    for plan in all.map(|plan| plan & relevant) {
        if !plans.contains(&plan) {
            plans.push(plan);
        }
    }
    plans
}

fn relevant(mentioned: Expr<'_>) -> Ways {
    use Head::*;
    let of_node = |node: Expr<'_>| match node.head() {
        _ if as_root(node).is_some() => Ways::EXPONENTS | Ways::RADICALS | Ways::SPLIT,
        Pow if pair(node, Pow).is_some_and(|(_, n)| integer(n).is_none()) => {
            Ways::EXPONENTS | Ways::RADICALS | Ways::SPLIT
        }
        Sin | Cos | Tan | Cot | Sec | Csc => {
            Ways::PYTHAGORAS | Ways::RATIOS | Ways::ANGLES | Ways::COSINES | Ways::SINES
        }
        Log | Log2 | Log10 => Ways::SPLIT | Ways::NATURAL,
        Ln | Abs | Binomial | Permute => Ways::SPLIT,
        head if head.kinds().contains(Kinds::HYPERBOLIC) => Ways::SPLIT | Ways::PYTHAGORAS,
        _ => Ways::empty(),
    };
    let found = mentioned.subtrees().fold(Ways::empty(), |all, node| all | of_node(node));
    if found.is_empty() { found } else { found | Ways::JOIN }
}
