//! Carries out statements in order, keeping the options and definitions for those below.

use simplify::{Answer, Options};
use simplify_protocol::Problem;

use crate::engine::Engine;
use crate::input::Line;
use crate::statement::{Kind, Statement};
use crate::transcript::Transcript;
use crate::{printable, report, settings};

/// Only an expression has an answer.
pub type Outcome = Result<Option<Answer>, Problem>;

pub struct Session {
    pub engine: Engine,
    pub options: Options,
    expressions: u64,
}

impl Session {
    pub fn new(engine: &Engine, options: &Options) -> Self {
        Self { engine: engine.clone(), options: options.clone(), expressions: 0 }
    }

    /// Each expression draws from a stream of its own, so two lines of `random()` differ.
    pub fn next_draw_stream(&mut self) -> u64 {
        self.expressions += 1;
        self.expressions - 1
    }

    pub fn execute(&mut self, statement: &Statement, transcript: &mut Transcript) -> Outcome {
        match statement.kind {
            Kind::Option { flag, value } => {
                self.set(flag, value).map(|()| None).map_err(|problem| Problem {
                    labels: vec![(wrong_part(statement, flag, value), String::new())],
                    ..problem
                })
            }
            Kind::Definition => Ok(self.options.define(statement.text).map(|()| None)?),
            Kind::Expression => {
                self.options.draw_stream = self.next_draw_stream();
                self.engine.simplify(statement.text, &self.options, transcript).map(Some)
            }
        }
    }

    fn set(&mut self, flag: &str, value: &str) -> Result<(), Problem> {
        let mut changed = self.options.clone();
        settings::set(&mut changed, flag, value)?;
        self.engine.passes(&changed)?;
        self.options = changed;
        Ok(())
    }
}

/// The part of a refused `@` line that is wrong.
fn wrong_part(statement: &Statement, flag: &str, value: &str) -> std::ops::Range<usize> {
    let (text, name) = (statement.text, 0..1 + flag.len());
    let is_value_wrong = settings::named(flag).is_some() && text.len() > name.end;
    if is_value_wrong { text.len() - value.len()..text.len() } else { name }
}

/// Writes the result of a statement and its diagnostics.
pub fn record(outcome: &Outcome, statement: &Statement, line: Line, transcript: &mut Transcript) {
    match outcome {
        Ok(None) => {}
        Ok(Some(answer)) => {
            transcript.remark(report::warnings(answer.warnings(), line, &statement.place));
            if let Some(derivation) = answer.derivation() {
                transcript.remark(format!("{}\n", printable::lines(&derivation.to_string())));
            }
            transcript.result(answer);
        }
        Err(problem) => {
            transcript.fail();
            transcript.remark(report::problem(problem, line, &statement.place));
            // Result N must answer expression N, so no other statement takes a line.
            if statement.kind == Kind::Expression {
                transcript.result(problem.summary());
            }
        }
    }
}
