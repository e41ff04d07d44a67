//! A pipeline with its options, and the requests that Python makes of it.

use std::sync::Mutex;

use pyo3::IntoPyObjectExt;
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyList;
use simplify::trees::Tree;
use simplify::{Comparison, DerivationStep, Error, Options, Simplifier, Step, Watch};

use crate::batch::{Batch, Outcome};
use crate::errors::{Failure, remarks};
use crate::plugin::Plugin;
use crate::rules::Rules;
use crate::trees::{self, Encoded};

/// The rule and the expression of each step.
type Steps = Vec<(String, String)>;
/// The fields of a [`Comparison`].
type Compared =
    (String, Vec<(String, String)>, [Option<String>; 2], Option<String>, bool, Vec<String>);

#[pyclass(frozen, module = "simplify_pipeline._native")]
pub struct Engine {
    /// Never run itself: each call takes a clone, so threads and passes may share an engine.
    simplifier: Mutex<Simplifier>,
    options: Options,
    /// The names that its rules are about.
    #[pyo3(get)]
    claimed_names: Vec<String>,
}

#[pymethods]
impl Engine {
    #[new]
    fn new(
        py: Python<'_>,
        flags: Vec<(String, String)>,
        rules: Vec<Bound<'_, Rules>>,
        plugins: Vec<Plugin>,
    ) -> PyResult<Self> {
        let mut options = Options::default();
        for (flag, value) in &flags {
            match flag.as_str() {
                "define" => options
                    .define(value)
                    .map_err(|error| Failure::from(error).into_exception(py, Some(value)))?,
                _ => options.set(flag, value).map_err(value_error)?,
            }
        }
        let builder = (rules.iter()).fold(Simplifier::builder(), |builder, file| {
            builder.rules(file.get().compiled.clone())
        });
        let builder = plugins.into_iter().fold(builder, |builder, plugin| builder.pass(plugin));
        let simplifier = builder.build().map_err(value_error)?;
        simplifier.passes_under(&options).map_err(value_error)?;
        let claimed_names = simplify::trees::claimed_names(&simplifier).to_vec();
        Ok(Self { simplifier: simplifier.into(), options, claimed_names })
    }

    fn run_texts<'py>(
        &self,
        py: Python<'py>,
        texts: Vec<String>,
        first_stream: u64,
        jobs: usize,
    ) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let outcomes =
            self.batch(texts.len(), first_stream)
                .run(py, jobs, |at, simplifier, options| simplifier.run(&texts[at], options))?;
        let text_at = |place: usize, _: &Failure| Some(texts[place].as_str());
        in_python(py, outcomes, text_at, |place, answer| {
            let (stop, warnings) =
                (answer.stop().to_string(), remarks(answer.warnings(), &texts[place]));
            let whole = Some(answer.to_string()).filter(|whole| whole != answer.result());
            let lets = answer.lets().unwrap_or_default();
            (answer.result(), answer.conditions(), whole, stop, warnings, lets)
                .into_bound_py_any(py)
        })
    }

    fn run_trees<'py>(
        &self,
        py: Python<'py>,
        requests: Vec<Encoded<'py>>,
        jobs: usize,
    ) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let requests = requests.into_iter().map(trees::request).collect::<PyResult<Vec<_>>>()?;
        let outcomes = self
            .batch(requests.len(), 0)
            .run(py, jobs, |at, simplifier, options| requests[at].run(simplifier, options))?;
        in_python(
            py,
            outcomes,
            |_, _| None,
            |_, reply| {
                let conditions = reply.conditions.iter().map(|tree| trees::to_python(py, tree));
                let conditions = conditions.collect::<PyResult<Vec<_>>>()?;
                let result = trees::to_python(py, &reply.result)?;
                let lets =
                    reply.lets.iter().map(|(name, part)| Ok((name, trees::to_python(py, part)?)));
                let lets = lets.collect::<PyResult<Vec<_>>>()?;
                (result, conditions, reply.stop.to_string(), &reply.warnings, lets)
                    .into_bound_py_any(py)
            },
        )
    }

    fn steps_of_text(&self, py: Python<'_>, text: &str, stream: u64) -> PyResult<Steps> {
        let mut watch = Watch::default();
        watch.steps = true;
        let steps = self.once(py, stream, |simplifier, options| {
            let (answer, trace) = simplifier.run_watched(text, options, watch);
            answer.map(|_| trace.steps)
        })?;
        steps.map(pairs).map_err(|failure| failure.into_exception(py, Some(text)))
    }

    /// The start, the steps, the text and the LaTeX, unless the expression is too long.
    fn derivation_of_text<'py>(
        &self,
        py: Python<'py>,
        text: &str,
        stream: u64,
    ) -> PyResult<Bound<'py, PyAny>> {
        let mut explaining = self.options.clone();
        explaining.set("explain", "true").map_err(value_error)?;
        let answer = self.once(py, stream, |simplifier, options| {
            let mut explaining = explaining.clone();
            (explaining.cancel, explaining.draw_stream) =
                (options.cancel.clone(), options.draw_stream);
            simplifier.run(text, &explaining)
        })?;
        let answer = answer.map_err(|failure| failure.into_exception(py, Some(text)))?;
        let fields = answer.derivation().map(|found| {
            PyResult::Ok((
                &found.start,
                school_steps(py, &found.steps)?,
                found.to_string(),
                &found.latex,
            ))
        });
        fields.transpose()?.into_bound_py_any(py)
    }

    fn steps_of_tree(&self, py: Python<'_>, request: Encoded<'_>) -> PyResult<Steps> {
        let request = trees::request(request)?;
        let steps = self.once(py, 0, |simplifier, options| request.steps(simplifier, options))?;
        steps.map(pairs).map_err(|failure| failure.into_exception(py, None))
    }

    fn equal_texts<'py>(
        &self,
        py: Python<'py>,
        pairs: Vec<[String; 2]>,
        jobs: usize,
    ) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let outcomes = self.batch(pairs.len(), 0).run(py, jobs, |at, simplifier, options| {
            simplifier.equal(&pairs[at][0], &pairs[at][1], options)
        })?;
        let text_at =
            |place: usize, failure: &Failure| Some(pairs[place][failure.side()?].as_str());
        in_python(py, outcomes, text_at, |_, comparison| fields(comparison).into_bound_py_any(py))
    }

    fn equal_trees(&self, py: Python<'_>, request: Encoded<'_>) -> PyResult<Compared> {
        let request = trees::request(request)?;
        let outcome = self.once(py, 0, |simplifier, options| request.equal(simplifier, options))?;
        outcome.map(fields).map_err(|failure| failure.into_exception(py, None))
    }

    fn read<'py>(&self, py: Python<'py>, text: &str) -> PyResult<Bound<'py, PyList>> {
        let tree = Tree::read(text, &self.options)
            .map_err(|error| Failure::from(error).into_exception(py, Some(text)))?;
        trees::to_python(py, &tree)
    }
}

impl Engine {
    fn batch(&self, count: usize, first_stream: u64) -> Batch<'_> {
        Batch { simplifier: &self.simplifier, options: &self.options, count, first_stream }
    }

    fn once<R: Send>(
        &self,
        py: Python<'_>,
        stream: u64,
        work: impl Fn(&mut Simplifier, &Options) -> Result<R, Error> + Sync,
    ) -> PyResult<Outcome<R>> {
        let mut outcomes =
            self.batch(1, stream).run(py, 1, |_, simplifier, options| work(simplifier, options))?;
        outcomes.pop().ok_or_else(|| PyRuntimeError::new_err("the request was never run"))
    }
}

/// Each answer as `convert` gives it, and each failure as an exception in its place.
fn in_python<'py, 't, R>(
    py: Python<'py>,
    outcomes: Vec<Outcome<R>>,
    text_at: impl Fn(usize, &Failure) -> Option<&'t str>,
    convert: impl Fn(usize, R) -> PyResult<Bound<'py, PyAny>>,
) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let one = |(place, outcome): (usize, Outcome<R>)| match outcome {
        Ok(answer) => py.check_signals().and_then(|()| convert(place, answer)),
        Err(failure) if failure.is_fatal() => Err(failure.into_exception(py, None)),
        Err(failure) => {
            let text = text_at(place, &failure);
            failure.into_exception(py, text).into_bound_py_any(py)
        }
    };
    outcomes.into_iter().enumerate().map(one).collect()
}

fn value_error(problem: impl ToString) -> PyErr {
    PyValueError::new_err(problem.to_string())
}

/// Each step as a tuple of its fields.
fn school_steps<'py>(
    py: Python<'py>,
    steps: &[DerivationStep],
) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let fields = |DerivationStep { rule, text, expr, before, after, substeps, .. }: &_| {
        (rule, text, expr, before, after, school_steps(py, substeps)?).into_bound_py_any(py)
    };
    steps.iter().map(fields).collect()
}

fn pairs(steps: Vec<Step>) -> Steps {
    steps.into_iter().map(|step| (step.rule, step.expression)).collect()
}

fn fields(comparison: Comparison) -> Compared {
    let Comparison { verdict, point, first_needs, second_needs, reason, sampled, .. } = comparison;
    let warnings = comparison.warnings.into_iter().flatten().map(|warning| warning.message);
    (verdict.to_string(), point, [first_needs, second_needs], reason, sampled, warnings.collect())
}
