//! `--jsonl`: one line of JSON in reply to each line of input.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::Range;
use std::time::Instant;

use serde::Serialize;
use serde_json::Value;
use serde_json::value::RawValue;
use simplify::{Answer, Options, Trace};

use crate::engine::{Engine, Problem};
use crate::transcript::Transcript;
use crate::{printable, settings};

/// Values stay as text, so an id of any kind or size comes back unchanged.
type Request<'r> = BTreeMap<String, &'r RawValue>;

#[derive(Serialize)]
struct Reply<'r> {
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

/// Answers a line, or says why it could not be read.
pub fn reply(
    line: Result<&str, Problem>,
    defaults: &Options,
    engine: &mut Engine,
    transcript: &mut Transcript,
) {
    let request = line.and_then(|line| {
        serde_json::from_str::<Request>(line.trim())
            .map_err(|error| Problem::syntax(format!("the request is not a JSON object: {error}")))
    });
    let id = request.as_ref().ok().and_then(|request| request.get("id").copied());
    let job = request.and_then(|request| {
        let mut watch = engine.lookout.watch;
        (watch.dumps, watch.steps) =
            (switch(&request, "dump", watch.dumps)?, switch(&request, "steps", watch.steps)?);
        Ok((expression(&request)?, options(&request, defaults)?, watch))
    });

    let start = Instant::now();
    let (answer, trace) = match job {
        Ok((text, options, watch)) => engine.watched(&text, &options, watch),
        Err(problem) => (Err(problem), Trace::default()),
    };
    let micros = start.elapsed().as_nanos() as f64 / 1e3;

    if answer.is_err() {
        transcript.fail();
    }
    let outcome = answer.as_ref().map_or_else(Outcome::of_problem, Outcome::of_answer);
    let dumps = trace.dumps.iter().filter(|dump| engine.lookout.dumps(&dump.pass));
    let dumps = dumps
        .map(|dump| DumpEntry { pass: &dump.pass, text: &dump.text, changed: dump.changed })
        .collect();
    let steps = trace
        .steps
        .iter()
        .map(|step| StepEntry { rule: &step.rule, expression: &step.expression })
        .collect();
    match serde_json::to_string(&Reply { id, outcome, dumps, steps, micros }) {
        Ok(reply) => transcript.result(printable::json(&reply)),
        Err(error) => transcript.refuse(format_args!("cannot write a reply: {error}")),
    }
    transcript.keep(trace);
}

fn switch(request: &Request, key: &str, default: bool) -> Result<bool, Problem> {
    let value =
        request.get(key).map_or(Ok(None), |raw| serde_json::from_str::<Option<bool>>(raw.get()));
    Ok(value
        .map_err(|_| Problem::syntax(format!("`{key}` needs a truth value")))?
        .unwrap_or(default))
}

fn expression(request: &Request) -> Result<String, Problem> {
    let text = request.get("expr").and_then(|raw| serde_json::from_str(raw.get()).ok());
    text.ok_or_else(|| Problem::syntax("the request needs a string under `expr`"))
}

/// Every other key is an option. A list repeats it, and `null` leaves it as it is.
fn options<'o>(request: &Request, defaults: &'o Options) -> Result<Cow<'o, Options>, Problem> {
    let mut options = Cow::Borrowed(defaults);
    let mut flags: Vec<_> = request
        .iter()
        .filter(|(key, _)| !matches!(key.as_str(), "id" | "expr" | "dump" | "steps"))
        .collect();
    // An assumption comes after the names that decide how it is read.
    flags.sort_by_key(|(key, _)| *key == "assume");
    for (key, raw) in flags {
        let unfit =
            || Problem::syntax(format!("`{key}` needs a string, a number or a truth value"));
        let values = match serde_json::from_str(raw.get()).map_err(|_| unfit())? {
            Value::Null => Vec::new(),
            Value::Array(values) => values,
            value => vec![value],
        };
        for value in values {
            let text = match value {
                Value::String(text) => text,
                // Many programs write every number with a point, and `digits` takes none.
                Value::Number(number) => number.to_string().trim_end_matches(".0").into(),
                Value::Bool(_) => value.to_string(),
                _ => return Err(unfit()),
            };
            settings::set(options.to_mut(), key, &text)?;
        }
    }
    Ok(options)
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
