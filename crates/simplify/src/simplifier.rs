//! The standard pipeline.

use std::fmt;

use simplify_beautification::Beautification;
use simplify_expr::{Arena, Expr, Storage};
use simplify_pass::{Context, Manager, Observer, Pass, Strategy};
use simplify_syntax::{Notation, print};
use simplify_systematic::Systematic;

use crate::{Answer, Dump, Error, Options, request};

/// A larger tree is dumped as its size alone.
const MOST_DUMPED_NODES: u32 = 5_000_000;

/// The ten passes, and memory that one request after another reuses. Keep one for each thread.
pub struct Simplifier {
    manager: Manager,
    storage: Storage,
}

impl Default for Simplifier {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Simplifier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Simplifier").field("passes", &self.passes().collect::<Vec<_>>()).finish()
    }
}

pub(crate) fn standard_passes() -> Vec<Box<dyn Pass>> {
    vec![
        Box::new(simplify_dimension::Dimension),
        Box::new(simplify_strategy::Strategy),
        Box::new(simplify_seeding::Seeding),
        Box::new(simplify_projection::Projection),
        Box::new(simplify_variables::Variables),
        Box::new(Systematic),
        Box::new(simplify_bubbling::Bubbling),
        Box::new(simplify_advanced::Advanced),
        Box::new(simplify_approximation::Approximation),
        Box::new(Beautification),
    ]
}

impl Simplifier {
    /// The standard pipeline.
    pub fn new() -> Self {
        let manager = Manager::new(standard_passes()).expect("the standard passes form a chain");
        Self { manager, storage: Storage::default() }
    }

    /// The names of the passes, in order.
    pub fn passes(&self) -> impl Iterator<Item = &str> {
        self.manager.names()
    }

    /// Simplifies one expression. No request reuses the work of another.
    pub fn run(&mut self, text: &str, options: &Options) -> Result<Answer, Error> {
        self.observe(text, options, &mut ())
    }

    /// Like [`Simplifier::run`], showing the expression after each pass.
    ///
    /// ```
    /// let mut passes = Vec::new();
    /// let mut watch = |dump: simplify::Dump| passes.push(dump.pass.to_owned());
    /// simplify::Simplifier::new().run_with_dumps("x + x", &Default::default(), &mut watch)?;
    /// assert_eq!(passes[3], "projection");
    /// # Ok::<(), simplify::Error>(())
    /// ```
    pub fn run_with_dumps(
        &mut self,
        text: &str,
        options: &Options,
        watch: &mut dyn FnMut(Dump),
    ) -> Result<Answer, Error> {
        self.observe(text, options, &mut Dumper(watch))
    }

    fn observe(
        &mut self,
        text: &str,
        options: &Options,
        observer: &mut dyn Observer,
    ) -> Result<Answer, Error> {
        self.storage.reset();
        let arena = Arena::new(&self.storage);
        let (parsed, input) = request::read(text, options, &arena)?;
        let cx = Context::new(arena, input, options.settings(), &Systematic, &Beautification);
        match self.manager.run(input, &cx, observer) {
            Ok(written) => request::answer(written, parsed, options, &cx),
            Err(failure) => Err(Error::from_pass(failure, &parsed)),
        }
    }
}

struct Dumper<'d>(&'d mut dyn FnMut(Dump));

impl Observer for Dumper<'_> {
    fn after_pass<'a>(&mut self, pass: &str, result: Expr<'a>, _: &Context<'a>) {
        let tree = match result.size() {
            ..=MOST_DUMPED_NODES => print(result, Notation::Plain),
            _ => format!("(more than {MOST_DUMPED_NODES} nodes)"),
        };
        self.0(Dump { pass, tree: &tree });
    }

    fn restart(&mut self, pass: &str, reason: &str, strategy: Strategy) {
        self.0(Dump { pass, tree: &format!("restart under `{strategy}`: {reason}") });
    }
}
