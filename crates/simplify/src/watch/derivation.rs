//! Finds the way from the start to the answer among all the rewrites that a search recorded.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;
use simplify_expr::{Expr, Exprs};
use simplify_pass::{Context, Rewrite};

use super::steps::MOST_NODES;

/// Rewrites of parts are unfolded to this depth. A deeper one is one step.
const MOST_DEPTH: usize = 24;

/// The rewrites, by what they start from.
pub(super) struct Graph<'g, 'a> {
    edges: FxHashMap<Expr<'a>, Vec<&'g Rewrite<'a>>>,
}

/// Puts a part back into the whole.
type Embedding<'e, 'a> = &'e dyn Fn(Expr<'a>) -> Expr<'a>;

impl<'g, 'a> Graph<'g, 'a> {
    pub fn new(rewrites: &'g [Rewrite<'a>]) -> Self {
        let mut edges = FxHashMap::<_, Vec<&Rewrite>>::default();
        for rewrite in rewrites {
            // A move that only rewrites parts is recorded twice, and its parts come first.
            let known = edges.entry(rewrite.from).or_default();
            if !known.iter().any(|other| other.to == rewrite.to) {
                known.push(rewrite);
            }
        }
        Self { edges }
    }

    pub fn from(&self, state: Expr<'a>) -> &[&'g Rewrite<'a>] {
        self.edges.get(&state).map_or(&[], Vec::as_slice)
    }

    /// The fewest rewrites from one state to another.
    pub fn path(&self, from: Expr<'a>, to: Expr<'a>) -> Option<Vec<&'g Rewrite<'a>>> {
        let (mut reached_by, mut pending) = (FxHashMap::default(), VecDeque::from([from]));
        while let Some(state) = pending.pop_front().filter(|_| !reached_by.contains_key(&to)) {
            for &edge in self.from(state).iter().filter(|edge| edge.to != from) {
                reached_by.entry(edge.to).or_insert_with(|| {
                    pending.push_back(edge.to);
                    edge
                });
            }
        }
        let back = std::iter::successors(reached_by.get(&to), |edge| reached_by.get(&edge.from));
        let mut path: Vec<_> = back.copied().collect();
        path.reverse();
        (from == to || !path.is_empty()).then_some(path)
    }

    /// Each rule on the way, with the whole expression after it. `None` stands for several rules.
    pub fn derive(
        &self,
        from: Expr<'a>,
        to: Expr<'a>,
        cx: &Context<'a>,
    ) -> Vec<(Option<&'g str>, Expr<'a>)> {
        let mut lines = Vec::new();
        self.unfold([from, to], &|whole| whole, MOST_DEPTH, &mut lines, cx);
        lines
    }

    fn unfold(
        &self,
        [from, to]: [Expr<'a>; 2],
        embed: Embedding<'_, 'a>,
        depth: usize,
        lines: &mut Vec<(Option<&'g str>, Expr<'a>)>,
        cx: &Context<'a>,
    ) {
        // A shared part is unfolded for each of its uses, which a larger tree has too many of.
        let may_be_shown = from.size() <= MOST_NODES && !cx.fuel().is_halted();
        let Some(path) = self.path(from, to).filter(|_| depth > 0 && may_be_shown) else {
            return lines.push((None, embed(to)));
        };
        for edge in path {
            if let Some(rule) = &edge.rule {
                lines.push((Some(rule), embed(edge.to)));
            }
            for (done, &[old, new]) in edge.parts.iter().enumerate() {
                let within = |part| {
                    embed(with_parts(
                        edge.from,
                        &[&edge.parts[..done], &[[old, part]]].concat(),
                        cx,
                    ))
                };
                self.unfold([old, new], &within, depth - 1, lines, cx);
            }
        }
    }
}

/// The whole with some parts replaced. A part is an operand, or else a group of a sum's terms.
fn with_parts<'a>(whole: Expr<'a>, parts: &[[Expr<'a>; 2]], cx: &Context<'a>) -> Expr<'a> {
    let image =
        |&arg: &Expr<'a>| parts.iter().find(|part| part[0] == arg).map_or(arg, |part| part[1]);
    let rebuilt = cx.rebuild(whole, &whole.args().iter().map(image).collect::<Exprs>());
    let groups = parts.iter().filter(|part| !whole.args().contains(&part[0]));
    groups.fold(rebuilt, |sum, &[old, new]| cx.add(sum, cx.sub(new, old)))
}
