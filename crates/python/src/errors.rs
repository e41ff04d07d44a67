//! Errors and warnings as Python gets them, with spans in characters.

use std::cell::RefCell;
use std::ops::Range;

use pyo3::exceptions::PyException;
use pyo3::prelude::*;
use simplify::{Error, Warning};

/// The first character, and the one after the last.
type Span = (usize, usize);

/// A warning's message and span.
pub type Remark = (String, Option<Span>);

thread_local! {
    /// What a Python pass raised in this thread's request, whose own error can only hold text.
    static RAISED: RefCell<Option<PyErr>> = const { RefCell::new(None) };
}

/// Keeps an exception as the cause of the error that is about to end this thread's request.
pub fn keep_cause(cause: PyErr) {
    RAISED.replace(Some(cause));
}

fn in_characters(bytes: &Range<usize>, text: &str) -> Span {
    let count_before = |end| text.char_indices().take_while(|(at, _)| *at < end).count();
    (count_before(bytes.start), count_before(bytes.end))
}

pub fn remarks(warnings: &[Warning], text: &str) -> Vec<Remark> {
    let remark = |warning: &Warning| {
        (warning.message.clone(), warning.span.as_ref().map(|span| in_characters(span, text)))
    };
    warnings.iter().map(remark).collect()
}

/// A request that gave no answer.
pub struct Failure {
    error: Box<Error>,
    cause: Option<PyErr>,
}

impl From<Error> for Failure {
    /// To be called on the thread of the request.
    fn from(error: Error) -> Self {
        Self { error: error.into(), cause: RAISED.take() }
    }
}

impl Failure {
    /// In a comparison, the text that its spans point into.
    pub fn side(&self) -> Option<usize> {
        self.error.side.map(usize::from)
    }

    /// Whether a pass raised something that must end the whole call, such as `SystemExit`.
    pub fn is_fatal(&self) -> bool {
        let is_fatal =
            |cause: &PyErr| Python::attach(|py| !cause.is_instance_of::<PyException>(py));
        self.cause.as_ref().is_some_and(is_fatal)
    }

    /// The exception for it. The spans point into `text`.
    pub fn into_exception(self, py: Python<'_>, text: Option<&str>) -> PyErr {
        let is_fatal = self.is_fatal();
        let (Error { kind, message, labels, help, .. }, cause) = match self.cause {
            Some(cause) if is_fatal => return cause,
            cause => (*self.error, cause),
        };
        let labels: Vec<_> = labels
            .into_iter()
            .filter_map(|label| Some((in_characters(&label.span, text?), label.text)))
            .collect();
        let made = py.import("simplify_pipeline._errors").and_then(|module| {
            module.call_method1("Error", (kind.to_string(), message, labels, help, text))
        });
        let exception = made.map_or_else(|problem| problem, PyErr::from_value);
        exception.set_cause(py, cause);
        exception
    }
}
