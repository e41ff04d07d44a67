//! Reads the keys of a request.

use std::borrow::Cow;
use std::collections::BTreeMap;

use serde_json::Value;
use serde_json::value::RawValue;
use simplify::{Options, Watch};
use simplify_number::Sorting;

use crate::problem::{Problem, Within};

/// Every other key is an option.
const OWN_KEYS: [&str; 8] = ["id", "expr", "equal", "lets", "dump", "steps", "text", "draw-stream"];

/// The help for an option that was refused, by its name and value.
pub type Advice = fn(&str, &str) -> Option<String>;

/// Values stay as text, so an id of any kind or size comes back unchanged.
pub struct Request<'r>(BTreeMap<String, &'r RawValue>);

impl<'r> Request<'r> {
    pub fn parse(text: &'r str) -> Result<Self, Problem> {
        serde_json::from_str(text.trim())
            .map(Self)
            .map_err(|error| Problem::syntax(format!("the request is not a JSON object: {error}")))
    }

    pub fn id(&self) -> Option<&'r RawValue> {
        self.0.get("id").copied()
    }

    pub fn expression(&self) -> Result<String, Problem> {
        let text = self.0.get("expr").and_then(|raw| serde_json::from_str(raw.get()).ok());
        text.ok_or_else(|| Problem::syntax("the request needs a string under `expr`"))
    }

    /// The reference and the answer, if it asks for a comparison.
    pub fn pair(&self) -> Option<Result<[String; 2], Problem>> {
        let raw = self.0.get("equal").filter(|raw| raw.get() != "null")?;
        // A reference in a data set is often a bare number, whose text is then what was typed.
        let text = |raw: &RawValue| match raw
            .get()
            .starts_with(|c: char| c == '-' || c.is_ascii_digit())
        {
            true => Some(raw.get().to_owned()),
            false => serde_json::from_str(raw.get()).ok(),
        };
        let sides = serde_json::from_str::<[&RawValue; 2]>(raw.get()).ok();
        Some(match sides.map(|sides| sides.map(text)) {
            _ if self.0.contains_key("expr") => {
                Err(Problem::syntax("a request has `expr` or `equal`, not both"))
            }
            Some([Some(first), Some(second)]) => Ok([first, second]),
            _ => Err(Problem::syntax(
                "`equal` needs a list of two strings: the reference and the answer",
            )),
        })
    }

    /// Takes out the text under the key `rules`, which is otherwise refused as an option.
    pub fn take_rules(&mut self) -> Result<Option<String>, Problem> {
        let Some(raw) = self.0.remove("rules") else { return Ok(None) };
        serde_json::from_str(raw.get())
            .map_err(|_| Problem::syntax("`rules` needs the text of a rule file, as a string"))
    }

    /// Whether the reply is to have the answer as the command prints it.
    pub fn wants_text(&self) -> Result<bool, Problem> {
        Ok(self.switch("text")?.unwrap_or(false))
    }

    /// `options`, with the definitions under the key `lets`.
    pub fn with_lets<'o>(
        &self,
        mut options: Cow<'o, Options>,
    ) -> Result<Cow<'o, Options>, Problem> {
        let Some(raw) = self.0.get("lets") else { return Ok(options) };
        let lets: Option<Vec<(String, String)>> =
            serde_json::from_str(raw.get()).map_err(|_| {
                Problem::syntax("`lets` needs a list of pairs of a name and an expression")
            })?;
        for (name, value) in lets.into_iter().flatten() {
            // A span would be taken for a part of `expr`.
            options.to_mut().define(&format!("{name} := {value}")).map_err(|error| Problem {
                message: format!("{}, in the definition of `{name}`", error.message),
                labels: Vec::new(),
                ..error.into()
            })?;
        }
        Ok(options)
    }

    /// `watch`, as the keys `dump` and `steps` change it.
    pub fn watch(&self, mut watch: Watch) -> Result<Watch, Problem> {
        watch.dumps = self.switch("dump")?.unwrap_or(watch.dumps);
        watch.steps = self.switch("steps")?.unwrap_or(watch.steps);
        Ok(watch)
    }

    fn switch(&self, key: &str) -> Result<Option<bool>, Problem> {
        let Some(raw) = self.0.get(key) else { return Ok(None) };
        serde_json::from_str(raw.get())
            .map_err(|_| Problem::syntax(format!("`{key}` needs a truth value")))
    }

    /// `defaults`, as the other keys change them.
    pub fn options<'o>(
        &self,
        defaults: &'o Options,
        advice: Advice,
    ) -> Result<Cow<'o, Options>, Problem> {
        let mut options = Cow::Borrowed(defaults);
        if let Some(raw) = self.0.get("draw-stream").filter(|raw| raw.get() != "null") {
            options.to_mut().draw_stream = serde_json::from_str(raw.get())
                .map_err(|_| Problem::syntax("`draw-stream` needs a whole number below 2^64"))?;
        }
        let mut entries: Vec<_> =
            self.0.iter().filter(|(key, _)| !OWN_KEYS.contains(&key.as_str())).collect();
        // These are read at once, so they come after the names that decide how.
        entries.order_by_key(|(key, _)| ["define", "assume"].iter().position(|late| late == key));
        for (key, raw) in entries {
            let unfit =
                || Problem::syntax(format!("`{key}` needs a string, a number or a truth value"));
            // A list repeats the option, and `null` leaves it as it is.
            let values = match serde_json::from_str(raw.get()).map_err(|_| unfit())? {
                Value::Null => Vec::new(),
                Value::Array(values) => values,
                value => vec![value],
            };
            let texts: Option<Vec<_>> = values.into_iter().map(option_text).collect();
            let mut texts = texts.ok_or_else(unfit)?;
            // This list is one value.
            if key == "parameters" && !texts.is_empty() {
                texts = vec![texts.join(",")];
            }
            for (index, text) in texts.into_iter().enumerate() {
                if key == "define" {
                    let within = Some(Within::Definition(index));
                    options
                        .to_mut()
                        .define(&text)
                        .map_err(|error| Problem { within, ..error.into() })?;
                    continue;
                }
                options.to_mut().set(key, &text).map_err(|error| Problem {
                    help: advice(key, &text),
                    ..Problem::syntax(error.to_string())
                })?;
            }
        }
        Ok(options)
    }
}

/// A value as it would stand after its flag.
fn option_text(value: Value) -> Option<String> {
    match value {
        Value::String(text) => Some(text),
        // Many programs write every number with a point, and `digits` takes none.
        Value::Number(number) => Some(number.to_string().trim_end_matches(".0").into()),
        Value::Bool(truth) => Some(truth.to_string()),
        _ => None,
    }
}
