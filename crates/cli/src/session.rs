//! Carries out statements in order, keeping the options and definitions for those below.

use simplify::{Answer, Options};

use crate::console::Console;
use crate::engine::{Engine, Problem, guarded, set_option};
use crate::statement::{Kind, Statement};

pub struct Session<'s> {
    engine: &'s mut Engine,
    options: Options,
    /// Each expression draws from a stream of its own, so two lines of `random()` differ.
    expressions: u64,
}

impl<'s> Session<'s> {
    pub fn new(engine: &'s mut Engine, options: &Options) -> Self {
        Self { engine, options: options.clone(), expressions: 0 }
    }

    /// Forgets the options and definitions that statements have set.
    pub fn restart(&mut self, options: &Options) {
        self.options.clone_from(options);
    }

    /// Only an expression has an answer.
    pub fn execute(
        &mut self,
        statement: &Statement,
        console: &mut Console,
    ) -> Result<Option<Answer>, Problem> {
        match statement.kind {
            Kind::Option { flag, value } => {
                let mut changed = self.options.clone();
                set_option(&mut changed, flag, value)?;
                self.engine.passes(&changed)?;
                self.options = changed;
                Ok(None)
            }
            Kind::Definition => guarded(|| self.options.define(statement.text)).map(|()| None),
            Kind::Expression => {
                self.options.draw_stream = self.expressions;
                self.expressions += 1;
                self.engine.simplify(statement.text, &self.options, console).map(Some)
            }
        }
    }
}
