//! The standard pipeline.

use std::fmt;
use std::sync::Arc;

use simplify_beautification::Beautification;
use simplify_expr::{Arena, Expr, Library, Storage};
use simplify_number::Fuel;
use simplify_pass::{
    Context, Length, Manager, Measure, MeasuredBy, Observer, Pass, Selection, Settings,
};

use simplify_systematic::Systematic;

use crate::explain;
use crate::guard::guarded;
use crate::reading::with_letters;
use crate::request;
use crate::watch::Watcher;
use crate::{Answer, Builder, Error, ErrorKind, Formula, Options, PipelineError, Trace, Watch};

/// The ten passes, and memory that one request after another reuses. Keep one for each thread:
/// a clone shares the passes and has memory of its own.
///
/// ```
/// # use simplify::*;
/// let (mut simplifier, options) = (Simplifier::new(), Options::default());
/// for text in ["x + x", "3*x - x"] {
///     assert_eq!(simplifier.run(text, &options)?.result(), "2*x");
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Simplifier {
    pub(crate) manager: Arc<Manager>,
    /// Passes that never run, yet still hold the others in their order.
    removed: Vec<String>,
    pub(crate) storage: Storage,
    pub(crate) library: Arc<Library>,
    pub(crate) measure: Arc<dyn Measure>,
    /// Whether a pass was added or replaced.
    pub(crate) has_user_passes: bool,
    /// The names of those that see the whole tree.
    pub(crate) tree_passes: Vec<String>,
}

impl Clone for Simplifier {
    fn clone(&self) -> Self {
        Self {
            manager: self.manager.clone(),
            removed: self.removed.clone(),
            storage: Storage::default(),
            library: self.library.clone(),
            measure: self.measure.clone(),
            has_user_passes: self.has_user_passes,
            tree_passes: self.tree_passes.clone(),
        }
    }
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
    ///
    /// ```
    /// assert_eq!(simplify::Simplifier::new().passes().count(), 10);
    /// ```
    pub fn new() -> Self {
        Self::of(
            Manager::new(standard_passes()).expect("the standard passes form a chain"),
            Vec::new(),
        )
    }

    /// Starts from the standard pipeline, to add, replace or remove passes.
    ///
    /// ```
    /// # use simplify::*;
    /// assert!(Simplifier::builder().build()?.passes().eq(Simplifier::new().passes()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn builder() -> Builder {
        Builder::default()
    }

    pub(crate) fn of(manager: Manager, removed: Vec<String>) -> Self {
        Self {
            manager: Arc::new(manager),
            removed,
            storage: Storage::default(),
            library: Arc::default(),
            measure: Arc::new(Length),
            has_user_passes: false,
            tree_passes: Vec::new(),
        }
    }

    /// The same pipeline with another cost for the search to lower, of the answer as it is printed.
    ///
    /// ```
    /// use simplify::{Formula, Options, Simplifier};
    ///
    /// fn divisions(formula: Formula) -> u32 {
    ///     u32::from(formula.operator() == Some("/")) + formula.operands().map(divisions).sum::<u32>()
    /// }
    /// let answer = Simplifier::new().with_cost(divisions).run("a/b + c/d", &Options::default())?;
    /// assert_eq!(answer.result(), "(a*d + b*c)/(b*d)");
    /// # Ok::<(), simplify::Error>(())
    /// ```
    pub fn with_cost(self, cost: impl Fn(Formula<'_>) -> u32 + Send + Sync + 'static) -> Self {
        let measure = MeasuredBy(move |written: Expr<'_>| cost(Formula(written)));
        Self { measure: Arc::new(measure), ..self }
    }

    /// Compiles the rules of every function now, which takes a few milliseconds. Otherwise the first
    /// request of the process that uses a function waits for its rules.
    ///
    /// ```
    /// # use simplify::*;
    /// let mut simplifier = Simplifier::new();
    /// simplifier.prepare();
    /// assert_eq!(simplifier.run("gamma(5)", &Options::default())?.result(), "24");
    /// # Ok::<(), simplify::Error>(())
    /// ```
    pub fn prepare(&self) {
        let arena = Arena::new(&self.storage).with_library(&self.library);
        let nothing = arena.int(0);
        Context::new(arena, nothing, Settings::default(), &Systematic, &Beautification)
            .compile_all_definitions();
    }

    /// The names of the passes, in order.
    ///
    /// ```
    /// assert_eq!(simplify::Simplifier::new().passes().last(), Some("beautification"));
    /// ```
    pub fn passes(&self) -> impl Iterator<Item = &str> {
        self.manager.names().filter(|name| !self.removed.iter().any(|removed| removed == name))
    }

    /// The names of the passes that run under the options `passes` and `skip`, or why they cannot.
    ///
    /// ```
    /// # use simplify::*;
    /// let mut options = Options::default();
    /// options.set("skip", "advanced")?;
    /// assert_eq!(Simplifier::new().passes_under(&options)?.len(), 9);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn passes_under(&self, options: &Options) -> Result<Vec<String>, PipelineError> {
        Ok(match self.selection(options)? {
            Some(selection) => self.manager.names_of(&selection).map(String::from).collect(),
            None => self.passes().map(String::from).collect(),
        })
    }

    /// `None` for all the passes.
    pub(crate) fn selection(&self, options: &Options) -> Result<Option<Selection>, PipelineError> {
        let is_all = options.listed_passes.is_none()
            && options.skipped_passes.is_empty()
            && self.removed.is_empty();
        if is_all {
            return Ok(None);
        }
        let skipped: Vec<_> =
            options.skipped_passes.iter().chain(&self.removed).map(String::as_str).collect();
        if skipped.contains(&"dimension") {
            return Err(PipelineError(
                "no pass can run without `dimension`, which checks the input".into(),
            ));
        }
        let selection = self.manager.select(options.listed_passes.as_deref(), &skipped);
        selection.map(Some).map_err(PipelineError::of)
    }

    /// Simplifies one expression. No request reuses the work of another.
    ///
    /// ```
    /// # use simplify::*;
    /// assert_eq!(Simplifier::new().run("sqrt(12)/2", &Options::default())?.result(), "sqrt(3)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn run(&mut self, text: &str, options: &Options) -> Result<Answer, Error> {
        match options.verifies {
            true => self.run_watched(text, options, Watch::default()).0,
            false => self.observe(text, options, &mut ()),
        }
    }

    /// Like [`Simplifier::run`], with a record of what was asked for. Watching changes no answer.
    ///
    /// ```
    /// use simplify::{Options, Simplifier, Watch};
    ///
    /// let mut watch = Watch::default();
    /// watch.steps = true;
    /// let (answer, trace) = Simplifier::new().run_watched("a*x + a*y", &Options::default(), watch);
    /// assert_eq!(answer?.result(), "a*(x + y)");
    /// assert_eq!(trace.steps[1].rule, "take out a common factor");
    /// # Ok::<(), simplify::Error>(())
    /// ```
    pub fn run_watched(
        &mut self,
        text: &str,
        options: &Options,
        watch: Watch,
    ) -> (Result<Answer, Error>, Trace) {
        let mut watcher = Watcher::new(watch, options);
        (self.observe(text, options, &mut watcher), watcher.trace)
    }

    pub(crate) fn observe(
        &mut self,
        text: &str,
        options: &Options,
        observer: &mut dyn Observer,
    ) -> Result<Answer, Error> {
        self.storage.reset();
        guarded(options, text.len(), |fuel| self.unguarded(text, options, observer, fuel))
    }

    pub(crate) fn unguarded(
        &self,
        text: &str,
        options: &Options,
        observer: &mut dyn Observer,
        fuel: &Fuel,
    ) -> Result<Answer, Error> {
        let selection =
            self.selection(options).map_err(|error| Error::new(ErrorKind::Syntax, error.0))?;
        let arena = Arena::within(options.limits, fuel, &self.storage).with_library(&self.library);
        let reading = with_letters(options, &arena, |reader| {
            let expr = reader.expression(text)?;
            reader.in_setting(expr)
        })?;
        let input = reading.input;
        let mut cx = Context::new(arena, input, options.settings(), &Systematic, &Beautification);
        cx.set_measure(&*self.measure);
        reading.remarks.iter().for_each(|remark| cx.warn(remark));
        match self.forms(input, selection.as_ref(), options, &cx, observer) {
            Ok(forms) if options.explains => {
                let answer = request::answer(forms, input, reading.doubts, options, &cx)?;
                Ok(explain::added_to(answer, input, forms.answer, options, &cx))
            }
            Ok(forms) => request::answer(forms, input, reading.doubts, options, &cx),
            Err(failure) => Err(request::blame(failure, text, &reading.letters, options, &cx)),
        }
    }
}
