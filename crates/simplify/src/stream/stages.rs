//! The pipeline in the three parts that a stream runs at different times.

use std::sync::Arc;

use simplify_beautification::Beautification;
use simplify_expr::{Arena, Expr, Head, Storage};
use simplify_number::Fuel;
use simplify_pass::{Context, Failure, Manager, Measure, Selection, Settings, Strategy};
use simplify_systematic::Systematic;

use super::StreamError;
use crate::guard::guarded;
use crate::{Error, ErrorKind, Library, Limits, Options, Simplifier};

#[derive(Clone, Copy)]
pub(super) enum Stage {
    /// The passes before `advanced`, on a mapped term.
    Reduce,
    /// Those from `advanced` on, on each of its summands.
    Shape,
    /// Those from `approximation` on, once like terms are added, so that no rounding adds up.
    Round,
}

#[derive(Clone)]
pub(super) struct Stages {
    manager: Arc<Manager>,
    measure: Arc<dyn Measure>,
    library: Arc<Library>,
    selections: [Selection; 3],
    pub has_user_passes: bool,
    pub options: Options,
    /// For work on batches of finished terms, which no limit of a single term is to stop.
    lenient: Options,
}

impl Stages {
    pub fn new(simplifier: &Simplifier, options: &Options) -> Result<Self, Error> {
        let refusal = |message: String| Error::new(ErrorKind::Syntax, message);
        if options.code.is_computed() {
            return Err(refusal(
                "a stream never holds its whole sum, which `cse` and code need".into(),
            ));
        }
        let names: Vec<_> = simplifier.manager.names().collect();
        let selection = simplifier.selection(options).map_err(|error| refusal(error.0))?;
        let mut places = selection.map_or_else(|| (0..names.len()).collect(), |some| some.0);
        // From there on a stream has loose summands and batches of them, and no tree.
        let late = names.iter().position(|&name| name == "advanced").unwrap_or_default();
        let is_tree_pass = |name: &&str| simplifier.tree_passes.iter().any(|own| own == name);
        let later = places.iter().filter(|&&place| place >= late);
        if let Some(name) = later.map(|&place| names[place]).find(is_tree_pass) {
            return Err(refusal(format!(
                "a stream cannot run the tree pass `{name}`, which is not before `advanced`"
            )));
        }
        if places.pop().is_none_or(|last| names[last] != "beautification") {
            return Err(refusal("a stream needs the passes up to `beautification`".into()));
        }
        let mut split_off = |name| {
            let start = places.iter().position(|&place| names[place] == name);
            Selection(places.split_off(start.unwrap_or(places.len())))
        };
        let (round, shape) = (split_off("approximation"), split_off("advanced"));
        let mut lenient = options.clone();
        (lenient.timeout, lenient.limits) = (None, Limits::default());
        lenient.limits.digits = options.limits.digits;
        lenient.limits.terms = usize::MAX;
        lenient.limits.arena_bytes = usize::MAX;
        lenient.limits.work = lenient.limits.work.max(options.limits.work).saturating_mul(1000);
        Ok(Self {
            manager: simplifier.manager.clone(),
            measure: simplifier.measure.clone(),
            library: simplifier.library.clone(),
            selections: [Selection(places), shape, round],
            has_user_passes: simplifier.has_user_passes,
            options: options.clone(),
            lenient,
        })
    }

    /// An arena for the work on one term.
    pub fn arena<'a>(&'a self, fuel: &'a Fuel, storage: &'a Storage) -> Arena<'a> {
        Arena::within(self.options.limits, fuel, storage).with_library(&self.library)
    }

    pub fn check_cancellation(&self) -> Result<(), StreamError> {
        match &self.options.cancel {
            Some(cancel) if cancel.poll() => Err(StreamError::Cancelled),
            _ => Ok(()),
        }
    }

    pub fn run<'a>(
        &self,
        stage: Stage,
        expr: Expr<'a>,
        cx: &Context<'a>,
    ) -> Result<Expr<'a>, Failure<'a>> {
        self.manager.run(expr, Some(&self.selections[stage as usize]), cx, &mut ())
    }

    /// The context for mapping one term exactly. Each offset draws from a stream of its own.
    pub fn term_context<'a>(
        &'a self,
        arena: Arena<'a>,
        input: Expr<'a>,
        offset: u64,
    ) -> Context<'a> {
        let draw_stream = self.options.draw_stream.rotate_right(16) ^ offset;
        let settings =
            Settings { strategy: Strategy::Exact, draw_stream, ..self.options.settings() };
        self.context(arena, input, settings)
    }

    /// Runs `work` in a fresh context, into which it can decode a batch of terms or conditions.
    pub fn on_batch<R>(
        &self,
        mentions_complex: bool,
        work: impl for<'a> FnOnce(&Context<'a>) -> Result<R, Error>,
    ) -> Result<R, StreamError> {
        let run = |fuel: &Fuel| {
            let storage = Storage::default();
            let arena =
                Arena::within(self.lenient.limits, fuel, &storage).with_library(&self.library);
            let mentioned = mention(mentions_complex, &arena);
            work(&self.context(arena, mentioned, self.options.settings()))
        };
        let outcome = guarded(&self.lenient, 0, run);
        self.check_cancellation()?;
        outcome.map_err(StreamError::Sum)
    }

    fn context<'a>(
        &'a self,
        arena: Arena<'a>,
        input: Expr<'a>,
        settings: Settings<'a>,
    ) -> Context<'a> {
        let mut cx = Context::new(arena, input, settings, &Systematic, &Beautification);
        cx.set_measure(&*self.measure);
        cx
    }
}

/// An input that decides the complex format `auto` one way or the other.
pub(super) fn mention<'a>(mentions_complex: bool, arena: &Arena<'a>) -> Expr<'a> {
    arena.constant(if mentions_complex { Head::I } else { Head::Pi })
}
