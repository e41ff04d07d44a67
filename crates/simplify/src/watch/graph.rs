//! The explored states as a graph in the DOT language.

use std::collections::VecDeque;

use petgraph::dot::{Config, Dot};
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::{FxHashMap, FxHashSet};
use simplify_expr::{Expr, Head};
use simplify_pass::Context;
use simplify_syntax::Notation;

use crate::printing::text_of;

use super::derivation::Graph;

/// Beside the winning path, only so many states are drawn, the nearest to it first.
const MOST_STATES: usize = 24;
const MOST_CHARACTERS: usize = 48;
const WINNING: &str = ", color=\"#1a7f37\", penwidth=2.5";

/// Nodes and edges hold their DOT attributes.
struct Drawing<'d, 'a> {
    cx: &'d Context<'a>,
    graph: DiGraph<String, String>,
    nodes: FxHashMap<Expr<'a>, NodeIndex>,
    pending: VecDeque<Expr<'a>>,
}

impl<'a> Drawing<'_, 'a> {
    fn node(&mut self, state: Expr<'a>, style: &str) -> NodeIndex {
        *self.nodes.entry(state).or_insert_with(|| {
            let text = match state.size() {
                ..10_000 => {
                    text_of(self.cx.present(state), Notation::Plain, self.cx).unwrap_or_default()
                }
                size => format!("({size} nodes)"),
            };
            let cut =
                text.char_indices().nth(MOST_CHARACTERS).map_or(text.len(), |(place, _)| place);
            let (shown, more) =
                (text[..cut].replace(['"', '\\'], ""), if cut < text.len() { "..." } else { "" });
            self.pending.push_back(state);
            self.graph.add_node(format!(
                "shape=box, label=\"{shown}{more}\\ncost {}\"{style}",
                self.cx.cost(state)
            ))
        })
    }

    fn edge(&mut self, ends: [Expr<'a>; 2], label: &str, style: &str) {
        let [from, to] = ends.map(|state| self.node(state, style));
        if !self.graph.contains_edge(from, to) {
            self.graph.add_edge(from, to, format!("label=\" {label}\"{style}"));
        }
    }
}

/// The scalars of a scope, a list or a matrix.
fn scalars<'a>(expr: Expr<'a>) -> Vec<Expr<'a>> {
    match expr.scope().0 {
        value if matches!(value.head(), Head::List | Head::Matrix | Head::Row) => {
            value.args().iter().copied().flat_map(scalars).collect()
        }
        value if value.is(Head::Quantity) => scalars(value.arg(0)),
        value => vec![value],
    }
}

pub(super) fn dot<'a>(explored: &Graph<'_, 'a>, change: [Expr<'a>; 2], cx: &Context<'a>) -> String {
    let (graph, nodes, pending) = Default::default();
    let mut drawing = Drawing { cx, graph, nodes, pending };
    let [starts, ends] = change.map(scalars);
    let mut searches: VecDeque<_> =
        starts.into_iter().zip(ends).take(MOST_STATES).map(|(start, end)| [start, end]).collect();
    let mut seen = FxHashSet::default();
    while let Some([start, end]) = searches.pop_front() {
        drawing.node(start, WINNING);
        for edge in explored.path(start, end).unwrap_or_default() {
            drawing.edge([edge.from, edge.to], edge.rule.as_deref().unwrap_or("parts"), WINNING);
            for &part in &edge.parts {
                if drawing.nodes.len() < MOST_STATES && seen.insert(part) {
                    drawing.node(part[0], WINNING);
                    drawing.edge([edge.from, part[0]], "part", ", style=dashed");
                    searches.push_back(part);
                }
            }
        }
    }
    let most = drawing.nodes.len() + MOST_STATES;
    while let Some(state) = drawing.pending.pop_front() {
        for edge in explored.from(state) {
            if drawing.nodes.len() < most || drawing.nodes.contains_key(&edge.to) {
                drawing.edge([edge.from, edge.to], edge.rule.as_deref().unwrap_or("parts"), "");
            }
        }
    }
    let plain = [Config::NodeNoLabel, Config::EdgeNoLabel];
    Dot::with_attr_getters(&drawing.graph, &plain, &|_, edge| edge.weight().clone(), &|_, node| {
        node.1.clone()
    })
    .to_string()
}
