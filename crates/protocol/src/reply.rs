//! Writes a reply. The fields of the private types are its keys, in order.

use std::ops::Range;
use std::time::Duration;

use serde::Serialize;
use serde_json::value::RawValue;
use simplify::{Answer, Trace};

use crate::problem::Problem;

/// The reply to one request.
pub struct Reply {
    /// One line, without its ending.
    pub json: String,
    /// Whether it has an `error` in place of a `result`.
    pub is_error: bool,
    /// All that was watched. The JSON has no place for its timings and search graph.
    pub trace: Trace,
}

impl Reply {
    /// The reply to a request of which not even the id could be read.
    pub fn to_unreadable(problem: Problem) -> Self {
        Self::new(None, &Err(problem), Trace::default(), Duration::ZERO)
    }

    pub(crate) fn new(
        id: Option<&RawValue>,
        answer: &Result<Answer, Problem>,
        trace: Trace,
        time: Duration,
    ) -> Self {
        let dumps = trace.dumps.iter().map(|dump| DumpEntry {
            pass: &dump.pass,
            text: &dump.text,
            changed: dump.changed,
        });
        let steps = trace.steps.iter();
        let steps = steps.map(|step| StepEntry { rule: &step.rule, expression: &step.expression });
        let object = Object {
            id,
            outcome: answer.as_ref().map_or_else(Outcome::of_problem, Outcome::of_answer),
            dumps: dumps.collect(),
            steps: steps.collect(),
            micros: time.as_nanos() as f64 / 1e3,
        };
        let json = serde_json::to_string(&object).expect("every key is a string");
        Self { json, is_error: answer.is_err(), trace }
    }
}

#[derive(Serialize)]
struct Object<'r> {
    id: Option<&'r RawValue>,
    #[serde(flatten)]
    outcome: Outcome<'r>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    dumps: Vec<DumpEntry<'r>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    steps: Vec<StepEntry<'r>>,
    micros: f64,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Outcome<'r> {
    Answer {
        #[serde(skip_serializing_if = "Option::is_none")]
        lets: Option<&'r [(String, String)]>,
        result: &'r str,
        conditions: &'r [String],
        stop: String,
        #[serde(skip_serializing_if = "Vec::is_empty")]
        warnings: Vec<Remark<'r>>,
    },
    Error {
        error: Remark<'r>,
    },
}

#[derive(Serialize)]
struct Remark<'r> {
    #[serde(skip_serializing_if = "Option::is_none")]
    kind: Option<String>,
    message: &'r str,
    #[serde(skip_serializing_if = "Option::is_none")]
    span: Option<[usize; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    help: Option<&'r str>,
}

#[derive(Serialize)]
struct DumpEntry<'r> {
    pass: &'r str,
    text: &'r str,
    changed: bool,
}

#[derive(Serialize)]
struct StepEntry<'r> {
    rule: &'r str,
    expression: &'r str,
}

impl<'r> Outcome<'r> {
    fn of_answer(answer: &'r Answer) -> Self {
        let warnings = answer.warnings().iter().map(|warning| Remark {
            kind: None,
            message: &warning.message,
            span: warning.span.as_ref().map(ends),
            help: None,
        });
        Self::Answer {
            lets: answer.lets(),
            result: answer.result(),
            conditions: answer.conditions(),
            stop: answer.stop().to_string(),
            warnings: warnings.collect(),
        }
    }

    fn of_problem(problem: &'r Problem) -> Self {
        let error = Remark {
            kind: Some(problem.kind.to_string()),
            message: &problem.message,
            span: problem.labels.first().map(|(span, _)| ends(span)),
            help: problem.help.as_deref(),
        };
        Self::Error { error }
    }
}

fn ends(span: &Range<usize>) -> [usize; 2] {
    [span.start, span.end]
}
