//! Orders the passes and runs them.

use petgraph::Direction::Incoming;
use petgraph::algo::{astar, has_path_connecting};
use petgraph::graph::{DiGraph, NodeIndex};
use simplify_expr::Expr;

use crate::{Context, Failure, FailureKind, Interrupt, Pass, Place, Selection, Strategy};

/// Why a set of passes has no order.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum OrderError {
    /// Each of these passes must run before the next, and the last is the first.
    #[error("the passes cannot be ordered: {}", .0.join(" -> "))]
    Cycle(Vec<String>),
    /// A constraint names a pass that is not there.
    #[error("pass `{pass}` is placed next to `{missing}`, which is not in the pipeline")]
    Unknown {
        /// The pass with the constraint.
        pass: String,
        /// The name in the constraint.
        missing: String,
    },
    /// Two passes have this name.
    #[error("the pipeline has `{0}` twice")]
    Duplicate(String),
    /// A selection names a pass that is not there.
    #[error("there is no pass `{name}`; the passes are {}", .known.join(", "))]
    NoSuchPass {
        /// The name given.
        name: String,
        /// The names that there are.
        known: Vec<String>,
    },
    /// A selection puts two passes the wrong way round.
    #[error("`{early}` must run before `{late}`, which works on what it leaves")]
    Misordered {
        /// The pass that must come first.
        early: String,
        /// The pass that was listed first.
        late: String,
    },
    /// A selection leaves out passes that one of its own needs.
    #[error("`{pass}` cannot run without {}", .needs.join(", "))]
    Unmet {
        /// The pass that is selected.
        pass: String,
        /// Those that are not.
        needs: Vec<String>,
    },
}

/// Watches a run. The unit type watches nothing.
pub trait Observer {
    /// Whether it need be told anything.
    fn is_watching(&self) -> bool {
        true
    }

    /// A pass is about to run on `input`.
    fn before_pass<'a>(&mut self, _pass: &str, _input: Expr<'a>, _cx: &Context<'a>) {}

    /// A pass has made the second expression of the first. A failure ends the run.
    fn after_pass<'a>(
        &mut self,
        _pass: &str,
        _change: [Expr<'a>; 2],
        _cx: &Context<'a>,
    ) -> Result<(), Failure<'a>> {
        Ok(())
    }

    /// A pass has made the run start again, under `strategy`.
    fn restart(&mut self, _pass: &str, _reason: &str, _strategy: Strategy) {}
}

impl Observer for () {
    fn is_watching(&self) -> bool {
        false
    }
}

/// Passes in an order that meets their constraints.
pub struct Manager {
    pub(crate) passes: Vec<Box<dyn Pass>>,
}

impl Manager {
    /// Sorts the passes. Where the constraints leave a choice, the one given first runs first.
    pub fn new(passes: Vec<Box<dyn Pass>>) -> Result<Self, OrderError> {
        let graph = constraints(&passes)?;
        let order =
            stable_order(&graph).ok_or_else(|| OrderError::Cycle(shortest_cycle(&graph)))?;
        let mut slots: Vec<_> = passes.into_iter().map(Some).collect();
        let passes = order.into_iter().filter_map(|place| slots[place.index()].take()).collect();
        Ok(Self { passes })
    }

    /// The names of the passes, in order.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.passes.iter().map(|pass| pass.name())
    }

    /// Whether the constraints put the pass at one place before that at another.
    pub(crate) fn must_precede(&self, early: usize, late: usize) -> bool {
        let is_path =
            |graph| has_path_connecting(&graph, NodeIndex::new(early), NodeIndex::new(late), None);
        early < late && constraints(&self.passes).is_ok_and(is_path)
    }

    /// Takes `input` through every pass, or those selected, starting again whenever one asks to relax the context.
    pub fn run<'a>(
        &self,
        input: Expr<'a>,
        selection: Option<&Selection>,
        cx: &Context<'a>,
        observer: &mut dyn Observer,
    ) -> Result<Expr<'a>, Failure<'a>> {
        let is_traced = tracing::Level::INFO <= tracing::level_filters::LevelFilter::current();
        let is_watched = is_traced || observer.is_watching();
        let count = selection.map_or(self.passes.len(), |selected| selected.0.len());
        let may_pass_by = !is_watched && selection.is_none() && cx.strategy() == Strategy::Exact;
        let is_idle = |kinds, expr: Expr<'a>| !expr.has(kinds) && !cx.mentions(kinds);
        let mut expr = input;
        for position in 0..count {
            cx.fuel().check()?;
            let pass = &*self.passes[selection.map_or(position, |selected| selected.0[position])];
            if may_pass_by && pass.concerns().is_some_and(|kinds| is_idle(kinds, expr)) {
                continue;
            }
            match if is_watched {
                run_watched(pass, expr, cx, observer)
            } else {
                run(pass, expr, cx)
            } {
                Ok(result) => expr = result,
                Err(interrupt) => {
                    restart(pass, interrupt, cx, observer)?;
                    return self.run(input, selection, cx, observer);
                }
            }
        }
        Ok(expr)
    }
}

/// Whatever a pass gives after a halt means nothing, be it a result or an interrupt.
fn run<'a>(pass: &dyn Pass, expr: Expr<'a>, cx: &Context<'a>) -> Result<Expr<'a>, Interrupt<'a>> {
    // What this pass has to do must not use up the steps that an earlier one was granted.
    cx.budget().reopen();
    let outcome = pass.run(expr, cx);
    cx.fuel().check().map_err(Failure::from)?;
    outcome
}

fn run_watched<'a>(
    pass: &dyn Pass,
    expr: Expr<'a>,
    cx: &Context<'a>,
    observer: &mut dyn Observer,
) -> Result<Expr<'a>, Interrupt<'a>> {
    let name = pass.name();
    let _span = tracing::info_span!("pass", name).entered();
    observer.before_pass(name, expr, cx);
    let result = run(pass, expr, cx)?;
    tracing::info!(changed = result != expr, size = result.size(), "finished");
    observer.after_pass(name, [expr, result], cx)?;
    Ok(result)
}

/// Makes ready for another attempt, if the interrupt allows one.
fn restart<'a>(
    pass: &dyn Pass,
    interrupt: Interrupt<'a>,
    cx: &Context<'a>,
    observer: &mut dyn Observer,
) -> Result<(), Failure<'a>> {
    let (name, reason) = match interrupt {
        Interrupt::Fail(failure) => return Err(failure),
        Interrupt::RelaxContext { reason } => (pass.name(), reason),
    };
    let Some(strategy) = cx.relax() else {
        let message = format!("pass `{name}` has no strategy left: {reason}");
        return Err(Failure::new(FailureKind::Limit, message));
    };
    tracing::info_span!("pass", name).in_scope(|| tracing::info!(reason, %strategy, "restart"));
    observer.restart(name, &reason, strategy);
    Ok(())
}

/// A node for each pass, at its index, and an edge from each pass to those that must follow it.
fn constraints(passes: &[Box<dyn Pass>]) -> Result<DiGraph<&str, ()>, OrderError> {
    let mut graph = DiGraph::new();
    for pass in passes {
        if graph.node_weights().any(|name| *name == pass.name()) {
            return Err(OrderError::Duplicate(pass.name().into()));
        }
        graph.add_node(pass.name());
    }
    for (own, pass) in graph.node_indices().zip(passes) {
        for place in pass.places() {
            let (Place::After(name) | Place::Before(name)) = place;
            let unknown = || OrderError::Unknown { pass: pass.name().into(), missing: name.into() };
            let other =
                graph.node_indices().find(|&node| graph[node] == name).ok_or_else(unknown)?;
            match place {
                Place::After(_) => graph.update_edge(other, own, ()),
                Place::Before(_) => graph.update_edge(own, other, ()),
            };
        }
    }
    Ok(graph)
}

fn shortest_cycle(graph: &DiGraph<&str, ()>) -> Vec<String> {
    let cycles = graph.raw_edges().iter().filter_map(|edge| {
        let (_, back) = astar(graph, edge.target(), |node| node == edge.source(), |_| 1, |_| 0)?;
        Some([edge.source()].into_iter().chain(back).collect::<Vec<_>>())
    });
    let nodes = cycles.min_by_key(|cycle| (cycle.len(), cycle[0])).unwrap_or_default();
    nodes.into_iter().map(|node| graph[node].to_owned()).collect()
}

/// Takes the lowest index that is ready each time; `toposort` promises no particular one.
fn stable_order(graph: &DiGraph<&str, ()>) -> Option<Vec<NodeIndex>> {
    let mut order = Vec::new();
    while order.len() < graph.node_count() {
        let is_ready =
            |node| graph.neighbors_directed(node, Incoming).all(|early| order.contains(&early));
        order.push(graph.node_indices().find(|&node| !order.contains(&node) && is_ready(node))?);
    }
    Some(order)
}
