//! Looking inside a run. All of it hangs on the manager's observer, and costs nothing when off.

mod derivation;
mod dump;
mod graph;
mod steps;
mod verify;

use std::time::Duration;

use simplify_expr::Expr;
use simplify_number::platform::Instant;
use simplify_pass::{Context, Failure, Observer, Strategy};

use crate::Options;
use crate::pass::tree::stage::Stage;
pub(crate) use verify::sample;

/// What [`Simplifier::run_watched`](crate::Simplifier::run_watched) is to record.
///
/// ```
/// # use simplify::*;
/// let mut watch = Watch::default();
/// watch.search_graph = true;
/// let (_, trace) = Simplifier::new().run_watched("a*x + a*y", &Options::default(), watch);
/// assert!(trace.search_graph.is_some_and(|dot| dot.starts_with("digraph")));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Watch {
    /// The expression after each pass.
    pub dumps: bool,
    /// Whether a dump shows a tree, with a node on each line.
    pub trees: bool,
    /// The derivation, for a person.
    pub steps: bool,
    /// The states that the search explored.
    pub search_graph: bool,
    /// The work of each pass.
    pub timings: bool,
}

/// What was recorded of a run, up to its answer or its error.
///
/// ```
/// # use simplify::*;
/// let mut watch = Watch::default();
/// watch.dumps = true;
/// let (_, trace) = Simplifier::new().run_watched("x + x", &Options::default(), watch);
/// assert_eq!((trace.dumps.len(), trace.steps.len()), (10, 0));
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Trace {
    /// One for each pass that ran, and for each restart.
    pub dumps: Vec<Dump>,
    /// The input, and then each step on the way to the answer.
    pub steps: Vec<Step>,
    /// A directed graph in the DOT language.
    pub search_graph: Option<String>,
    /// One for each pass that ran.
    pub timings: Vec<Timing>,
}

/// What one pass did.
///
/// ```
/// # use simplify::*;
/// let mut watch = Watch::default();
/// watch.dumps = true;
/// let (_, trace) = Simplifier::new().run_watched("x + x", &Options::default(), watch);
/// assert_eq!((&*trace.dumps[0].pass, trace.dumps[0].changed), ("dimension", false));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Dump {
    /// The name of the pass.
    pub pass: String,
    /// The expression that it left with its conditions, or why it restarted the run. This is for
    /// people to read, and its notation may change between releases.
    pub text: String,
    /// Whether it gave something other than it was given.
    pub changed: bool,
}

/// One line of a derivation.
///
/// ```
/// # use simplify::*;
/// let mut watch = Watch::default();
/// watch.steps = true;
/// let (_, trace) = Simplifier::new().run_watched("a*x + a*y", &Options::default(), watch);
/// assert_eq!(trace.steps[1].expression, "a*(x + y)");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// What was done, in words.
    pub rule: String,
    /// The whole expression with its conditions: the same partial function as the input.
    pub expression: String,
}

/// The work of one pass.
///
/// ```
/// # use simplify::*;
/// let mut watch = Watch::default();
/// watch.timings = true;
/// let (_, trace) = Simplifier::new().run_watched("a*x + a*y", &Options::default(), watch);
/// assert!(trace.timings.iter().any(|timing| timing.pass == "advanced" && timing.steps > 0));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Timing {
    /// The name of the pass.
    pub pass: String,
    /// The time that it took.
    pub time: Duration,
    /// The steps of the budget that it spent.
    pub steps: u64,
    /// The distinct expressions that it built.
    pub nodes: u64,
    /// The bytes of the arena that those take.
    pub bytes: u64,
}

fn counters(cx: &Context<'_>) -> [u64; 3] {
    [cx.budget().spent(), cx.node_count() as u64, cx.bytes() as u64]
}

pub(crate) struct Watcher<'w> {
    watch: Watch,
    options: &'w Options,
    verifier: Option<verify::Verifier>,
    start: Option<(Instant, [u64; 3])>,
    /// That of the tree which the running pass was given.
    stage: Stage,
    /// The steps of passes whose results had no written form, for the next line to name.
    unshown: Vec<String>,
    pub trace: Trace,
}

impl<'w> Watcher<'w> {
    pub fn new(watch: Watch, options: &'w Options) -> Self {
        let verifier = options.verifies.then(verify::Verifier::default);
        let (stage, unshown) = Default::default();
        Self { watch, options, verifier, start: None, stage, unshown, trace: Trace::default() }
    }
}

impl Observer for Watcher<'_> {
    fn before_pass<'a>(&mut self, _: &str, _: Expr<'a>, cx: &Context<'a>) {
        if self.watch.steps || self.watch.search_graph || self.verifier.is_some() {
            cx.record_rewrites();
        }
        self.start = self.watch.timings.then(|| (Instant::now(), counters(cx)));
    }

    fn after_pass<'a>(
        &mut self,
        pass: &str,
        change: [Expr<'a>; 2],
        cx: &Context<'a>,
    ) -> Result<(), Failure<'a>> {
        if let Some((start, before)) = self.start {
            let (time, after) = (start.elapsed(), counters(cx));
            let [steps, nodes, bytes] = [0, 1, 2].map(|k| after[k] - before[k]);
            self.trace.timings.push(Timing { pass: pass.into(), time, steps, nodes, bytes });
        }
        let rewrites = cx.take_rewrites();
        if self.watch.dumps {
            let text = dump::text(change[1], self.watch.trees, cx)?;
            self.trace.dumps.push(Dump {
                pass: pass.into(),
                text,
                changed: change[0] != change[1],
            });
        }
        let graph = derivation::Graph::new(&rewrites);
        if self.watch.steps {
            let (steps, unshown) = (&mut self.trace.steps, &mut self.unshown);
            steps::Writer { steps, unshown, stage: self.stage, options: self.options, cx }
                .after(pass, change, &rewrites, &graph);
        }
        if self.watch.search_graph && pass == "advanced" {
            let drawing = graph::dot(&graph, change, cx);
            self.trace.search_graph = cx.fuel().check().ok().map(|()| drawing);
        }
        self.stage = self.stage.after(pass);
        cx.fuel().check()?;
        self.verifier
            .as_mut()
            .map_or(Ok(()), |verifier| verifier.check(pass, change, &rewrites, cx))
    }

    fn restart(&mut self, pass: &str, reason: &str, strategy: Strategy) {
        (self.stage, self.unshown) = Default::default();
        if self.watch.dumps {
            let text = format!("restart under `{strategy}`: {reason}");
            self.trace.dumps.push(Dump { pass: pass.into(), text, changed: true });
        }
    }
}
