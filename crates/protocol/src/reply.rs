//! Writes a reply. The fields of the private types are its keys, in order.

use std::ops::Range;
use std::time::Duration;

use serde::{Serialize, Serializer};
use serde_json::value::RawValue;
use simplify::{Answer, Comparison, DerivationStep, Trace, Verdict, Warning};

use crate::problem::{Problem, Within};

/// The reply to one request.
pub struct Reply {
    /// One line, without its ending.
    pub json: String,
    /// Whether it has an `error` in place of a `result`.
    pub is_error: bool,
    /// All that was watched. The JSON has no place for its timings and search graph.
    pub trace: Trace,
}

/// What a reply holds whatever its outcome.
#[derive(Default)]
pub(crate) struct Frame<'r> {
    pub id: Option<&'r RawValue>,
    pub rule_warnings: &'r [Warning],
    pub time: Duration,
}

impl Reply {
    /// The reply to a request of which not even the id could be read.
    pub fn to_unreadable(problem: Problem) -> Self {
        Self::to_refused(None, problem)
    }

    /// The reply to a request that was never run.
    pub(crate) fn to_refused(id: Option<&RawValue>, problem: Problem) -> Self {
        Self::new(Frame { id, ..Frame::default() }, &Err(problem), false, Trace::default())
    }

    pub(crate) fn to_comparison(
        frame: Frame<'_>,
        comparison: &Result<Comparison, Problem>,
    ) -> Self {
        let outcome = comparison.as_ref().map_or_else(Outcome::of_problem, Outcome::of_comparison);
        let json = Object::new(frame, outcome).json();
        Self { json, is_error: comparison.is_err(), trace: Trace::default() }
    }

    pub(crate) fn new(
        frame: Frame<'_>,
        answer: &Result<Answer, Problem>,
        has_text: bool,
        trace: Trace,
    ) -> Self {
        let dumps = trace.dumps.iter().map(|dump| DumpEntry {
            pass: &dump.pass,
            text: &dump.text,
            changed: dump.changed,
        });
        let steps = trace.steps.iter();
        let steps = steps.map(|step| StepEntry { rule: &step.rule, expression: &step.expression });
        let outcome = answer.as_ref().map_or_else(Outcome::of_problem, Outcome::of_answer);
        let object = Object {
            text: answer.as_ref().ok().filter(|_| has_text).map(Answer::to_string),
            dumps: dumps.collect(),
            steps: steps.collect(),
            ..Object::new(frame, outcome)
        };
        Self { json: object.json(), is_error: answer.is_err(), trace }
    }
}

#[derive(Serialize)]
struct Object<'r> {
    id: Option<&'r RawValue>,
    #[serde(flatten)]
    outcome: Outcome<'r>,
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    dumps: Vec<DumpEntry<'r>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    steps: Vec<StepEntry<'r>>,
    micros: f64,
}

impl<'r> Object<'r> {
    fn new(Frame { id, rule_warnings, time }: Frame<'r>, mut outcome: Outcome<'r>) -> Self {
        if let Outcome::Answer { warnings, .. } | Outcome::Comparison { warnings, .. } =
            &mut outcome
        {
            let of_rules = |warning| Remark::of_warning(warning, None).within(Some(Within::Rules));
            warnings.extend(rule_warnings.iter().map(of_rules));
        }
        let (text, dumps, steps) = Default::default();
        Self { id, outcome, text, dumps, steps, micros: time.as_nanos() as f64 / 1e3 }
    }

    fn json(&self) -> String {
        serde_json::to_string(self).expect("every key is a string")
    }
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
        #[serde(skip_serializing_if = "Option::is_none")]
        derivation: Option<Vec<DerivationEntry<'r>>>,
    },
    Comparison {
        verdict: String,
        #[serde(skip_serializing_if = "Option::is_none")]
        witness: Option<Witness<'r>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        sampled: Option<bool>,
        #[serde(skip_serializing_if = "Option::is_none")]
        reason: Option<&'r str>,
        #[serde(skip_serializing_if = "Option::is_none")]
        first_needs: Option<&'r str>,
        #[serde(skip_serializing_if = "Option::is_none")]
        second_needs: Option<&'r str>,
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
    #[serde(skip_serializing_if = "Option::is_none")]
    side: Option<usize>,
    #[serde(rename = "in", skip_serializing_if = "Option::is_none")]
    key: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    index: Option<usize>,
}

impl<'r> Remark<'r> {
    fn of_warning(warning: &'r Warning, side: Option<usize>) -> Self {
        let span = warning.span.as_ref().map(ends);
        Self {
            kind: None,
            message: &warning.message,
            span,
            help: None,
            side,
            key: None,
            index: None,
        }
    }

    fn within(self, text: Option<Within>) -> Self {
        match text {
            None => self,
            Some(Within::Rules) => Self { key: Some("rules"), ..self },
            Some(Within::Definition(index)) => {
                Self { key: Some("define"), index: Some(index), ..self }
            }
        }
    }
}

/// An object from each symbol to its value, in their order.
struct Witness<'r>(&'r [(String, String)]);

impl Serialize for Witness<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(symbol, value)| (symbol, value)))
    }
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

#[derive(Serialize)]
struct DerivationEntry<'r> {
    rule: &'r str,
    text: &'r str,
    expr: &'r str,
    before: &'r str,
    after: &'r str,
    substeps: Vec<DerivationEntry<'r>>,
}

impl<'r> DerivationEntry<'r> {
    fn all(steps: &'r [DerivationStep]) -> Vec<Self> {
        let entry = |DerivationStep { rule, text, expr, before, after, substeps, .. }: &'r _| {
            Self { rule, text, expr, before, after, substeps: Self::all(substeps) }
        };
        steps.iter().map(entry).collect()
    }
}

impl<'r> Outcome<'r> {
    fn of_answer(answer: &'r Answer) -> Self {
        let warnings = answer.warnings().iter().map(|warning| Remark::of_warning(warning, None));
        Self::Answer {
            lets: answer.lets(),
            result: answer.result(),
            conditions: answer.conditions(),
            stop: answer.stop().to_string(),
            warnings: warnings.collect(),
            derivation: answer.derivation().map(|found| DerivationEntry::all(&found.steps)),
        }
    }

    fn of_comparison(comparison: &'r Comparison) -> Self {
        let warnings = comparison.warnings.iter().enumerate().flat_map(|(side, own)| {
            own.iter().map(move |warning| Remark::of_warning(warning, Some(side)))
        });
        Self::Comparison {
            verdict: comparison.verdict.to_string(),
            witness: (comparison.verdict == Verdict::Different)
                .then_some(Witness(&comparison.point)),
            sampled: (comparison.verdict == Verdict::Unknown).then_some(comparison.sampled),
            reason: comparison.reason.as_deref(),
            first_needs: comparison.first_needs.as_deref(),
            second_needs: comparison.second_needs.as_deref(),
            warnings: warnings.collect(),
        }
    }

    fn of_problem(problem: &'r Problem) -> Self {
        let error = Remark {
            kind: Some(problem.kind.to_string()),
            message: &problem.message,
            span: problem.labels.first().map(|(span, _)| ends(span)),
            help: problem.help.as_deref(),
            side: problem.side,
            key: None,
            index: None,
        };
        Self::Error { error: error.within(problem.within) }
    }
}

fn ends(span: &Range<usize>) -> [usize; 2] {
    [span.start, span.end]
}
