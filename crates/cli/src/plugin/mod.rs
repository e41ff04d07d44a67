//! `--plugin COMMAND`: a pass in any language, behind JSON lines.

mod child;

use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use simplify::pass::{Context, Expr, Interrupt, Pass, Place};
use simplify::{ErrorKind, Formula};

use crate::printable::{self, is_hazard};
use child::Child;

const PROTOCOL: u32 = 1;
/// How long an answer is waited for, unless `--timeout` is longer or shorter.
pub const DEFAULT_TIMEOUT: Duration = Duration::from_secs(10);
/// Common JSON readers refuse deeper nesting, so a deeper expression comes as text alone.
const MOST_TREE_DEPTH: usize = 60;
const MOST_QUOTED_CHARACTERS: usize = 80;

#[derive(Deserialize)]
struct Greeting {
    protocol: u32,
    name: String,
    #[serde(default)]
    after: Vec<String>,
    #[serde(default)]
    before: Vec<String>,
}

#[derive(Deserialize)]
struct Reply {
    id: u64,
    text: Option<String>,
    #[serde(default)]
    unchanged: bool,
    relax: Option<String>,
}

pub struct Plugin {
    name: String,
    places: Vec<Place>,
    timeout: Duration,
    /// The child and the id of its last request, or why it is gone.
    state: Mutex<Result<(Child, u64), String>>,
}

fn exchange<T: DeserializeOwned>(
    child: &Child,
    request: &Value,
    timeout: Duration,
) -> Result<T, String> {
    let line = child.ask(request.to_string(), timeout)?;
    serde_json::from_slice(&line).map_err(|error| {
        let start: String = String::from_utf8_lossy(&line)
            .trim_end()
            .chars()
            .take(MOST_QUOTED_CHARACTERS)
            .collect();
        format!("answered {start:?}, which is not in the protocol: {error}")
    })
}

/// Ends the child, and gives the message that tells why.
fn end_after_fault(name: &str, fault: &str, child: Child) -> String {
    match child.finish() {
        stderr_tail if stderr_tail.is_empty() => format!("plugin `{name}` {fault}"),
        stderr_tail => format!("plugin `{name}` {fault}; its standard error:\n{stderr_tail}"),
    }
}

fn tree(formula: Formula<'_>, depth: usize) -> Option<Value> {
    Some(match (formula.operator(), formula.operands()) {
        (None, _) => json!({"number": formula.to_string()}),
        (Some(name), operands) if operands.len() == 0 => json!({"name": name}),
        (Some(operator), operands) => {
            let below = depth.checked_sub(1)?;
            json!({"op": operator, "args": operands.map(|operand| tree(operand, below)).collect::<Option<Vec<_>>>()?})
        }
    })
}

fn greet(child: &Child, timeout: Duration) -> Result<Greeting, String> {
    let timeout = timeout.max(Duration::from_secs(2));
    let greeting: Greeting = exchange(child, &json!({"protocol": PROTOCOL}), timeout)?;
    let is_odd = |c: char| c == ',' || c.is_control() || is_hazard(c);
    match greeting.protocol {
        PROTOCOL if greeting.name.is_empty() || greeting.name.contains(is_odd) => {
            Err("gave a name that no pass can have".into())
        }
        PROTOCOL => Ok(greeting),
        other => Err(format!("speaks protocol {other}, and this release speaks {PROTOCOL}")),
    }
}

impl Plugin {
    /// Starts the command and asks for its name and place. One that fails at that is a pass all the
    /// same, named after its program, which fails every request.
    pub fn start(command: &str, timeout: Duration) -> Result<Self, String> {
        let words = shlex::split(command).unwrap_or_default();
        let (program, arguments) =
            words.split_first().ok_or(format!("`{command}` is no command"))?;
        let child = Child::start(program, arguments)
            .map_err(|fault| format!("plugin `{command}` {fault}"))?;
        Ok(match greet(&child, timeout) {
            Ok(Greeting { name, after, before, .. }) => {
                let after = after.iter().map(|pass| Place::after(pass));
                let places = after.chain(before.iter().map(|pass| Place::before(pass))).collect();
                Self { name, places, timeout, state: Mutex::new(Ok((child, 0))) }
            }
            Err(fault) => {
                let state = Mutex::new(Err(end_after_fault(command, &fault, child)));
                Self { name: printable::line(command).into(), places: Vec::new(), timeout, state }
            }
        })
    }

    fn ask<'a>(
        &self,
        child: &Child,
        id: u64,
        expr: Expr<'a>,
        cx: &Context<'_, 'a>,
    ) -> Result<Result<Expr<'a>, Interrupt>, String> {
        let formula = cx.formula(expr);
        let text = formula.to_string();
        // What could not be read back is not offered.
        if cx.read(&text, &[]).is_err() {
            return Ok(Ok(expr));
        }
        let (tree, approximate) = (tree(formula, MOST_TREE_DEPTH), cx.is_approximate());
        let request = json!({"id": id, "text": text, "tree": tree, "approximate": approximate});
        let reply: Reply = exchange(child, &request, self.timeout)?;
        if reply.id != id {
            return Err(format!("answered request {id} with the id {}", reply.id));
        }
        match (reply.text, reply.unchanged, reply.relax) {
            (None, true, None) => Ok(Ok(expr)),
            (None, false, Some(reason)) if !approximate => Ok(Err(Interrupt::RelaxContext(reason))),
            (Some(text), false, None) => match cx.read(&text, &[]) {
                Ok(new) => Ok(Ok(cx.by_rule(&self.name, expr, new))),
                Err(error) => {
                    Err(format!("answered with an expression that cannot be read: {error}"))
                }
            },
            _ => Err(
                "must answer with one of `text`, `unchanged` and, unless `approximate` is set, \
                      `relax`"
                    .into(),
            ),
        }
    }
}

impl Pass for Plugin {
    fn name(&self) -> &str {
        &self.name
    }

    fn places(&self) -> Vec<Place> {
        self.places.clone()
    }

    fn run<'a>(&self, expr: Expr<'a>, cx: &Context<'_, 'a>) -> Result<Expr<'a>, Interrupt> {
        let mut state = self.state.lock().unwrap_or_else(PoisonError::into_inner);
        let fail = |message: &String| Interrupt::Fail(ErrorKind::Plugin, message.clone());
        let (child, id) = state.as_mut().map_err(|message| fail(message))?;
        *id += 1;
        self.ask(child, *id, expr, cx).unwrap_or_else(|fault| {
            // After a fault, no later answer can be matched to its request.
            let gone = std::mem::replace(&mut *state, Err(String::new()));
            let message = gone.map_or_else(
                |message| message,
                |(child, _)| end_after_fault(&self.name, &fault, child),
            );
            *state = Err(message.clone());
            Err(fail(&message))
        })
    }
}
