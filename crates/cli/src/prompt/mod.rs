//! The prompt on a terminal.

mod completion;
mod history;
mod last_answer;

use std::io;

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{Behavior, CompletionType, Config, Editor};
use simplify::{Cancel, Options};

use crate::console::Console;
use crate::engine::Engine;
use crate::input::Line;
use crate::session::{self, Session};
use crate::statement::{Kind, Statement};
use crate::status::Status;
use crate::transcript::Transcript;
use completion::Names;
use history::History;
use last_answer::LastAnswer;

const PROMPT: &str = "> ";
const MOST_REMEMBERED_LINES: usize = 1000;
const GREETING: &str =
    concat!("simplify-pipeline ", env!("CARGO_PKG_VERSION"), ". Type an expression, or `help`.\n");
const HELP: &str = "\
(x^2 - 1)/(x - 1)       simplify an expression
sqrt(x^2) where x > 0   with an assumption
ans                     the last answer, in any expression
f(x) := x^2 + 1         define a function or a value, for the lines that follow
@angle degree           set an option, for the lines that follow; `@` and Tab lists them

Tab                     complete a function, a unit such as `_km`, a definition or an option
Up, Down, Ctrl-R        go through earlier lines, or search them
Ctrl-C                  stop the expression that is running, or drop the line
Ctrl-D, quit            leave
";

struct Prompt {
    session: Session,
    last_answer: LastAnswer,
    cancel: Cancel,
    /// How many lines have been entered.
    number: usize,
}

/// `notation` is the value of `--from`.
pub fn run(
    options: &Options,
    notation: Option<&str>,
    engine: &Engine,
    console: &mut Console,
) -> io::Result<()> {
    let mut prompt = Prompt {
        session: Session::new(engine, options),
        last_answer: LastAnswer::new(notation),
        cancel: Cancel::default(),
        number: 0,
    };
    prompt.session.options.cancel = Some(prompt.cancel.clone());
    crate::termination::cancel_on_ctrl_c(prompt.cancel.clone());
    let mut editor = match editor() {
        Ok(editor) => editor,
        Err(error) => {
            console.refuse(format_args!("cannot use the terminal: {error}"));
            return Ok(());
        }
    };
    editor.set_helper(Some(Names::new(engine.passes(options).unwrap_or_default())));
    let mut history = History::load(&mut editor);
    console.remark(GREETING);
    loop {
        let entry = match editor.readline(PROMPT) {
            Ok(entry) => entry,
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                console.remark("error: the terminal sent text that is not UTF-8\n");
                continue;
            }
            Err(ReadlineError::Eof) => return Ok(()),
            Err(error) => {
                console.refuse(format_args!("cannot read the terminal: {error}"));
                return Ok(());
            }
        };
        history.add(&entry, &mut editor, console);
        prompt.cancel.reset();
        // A paste may hold several lines.
        for text in entry.split(['\n', '\r']) {
            match text.trim() {
                "help" | "?" => console.remark(HELP),
                "quit" | "exit" => return Ok(()),
                _ => prompt.enter(text, editor.helper_mut(), console)?,
            }
            if prompt.cancel.is_cancelled() {
                console.remark("\ninterrupted\n");
                break;
            }
        }
    }
}

fn editor() -> rustyline::Result<Editor<Names, FileHistory>> {
    let config = Config::builder()
        .completion_type(CompletionType::List)
        .completion_show_all_if_ambiguous(true)
        .max_history_size(MOST_REMEMBERED_LINES)?
        // Standard output may be a file, which is to get only the results.
        .behavior(Behavior::PreferTerm);
    Editor::with_config(config.build())
}

impl Prompt {
    fn enter(
        &mut self,
        text: &str,
        names: Option<&mut Names>,
        console: &mut Console,
    ) -> io::Result<()> {
        let Some(statement) = Statement::of(text) else { return Ok(()) };
        self.number += 1;
        let mut transcript = Transcript::default();
        let outcome = self.last_answer.execute(&statement, &mut self.session, &mut transcript);
        if self.cancel.is_cancelled() {
            return Ok(());
        }
        if let (Some(names), Ok(_)) = (names, &outcome) {
            match statement.kind {
                Kind::Definition => names.learn(statement.text),
                Kind::Option { flag: "function" | "symmetric" | "complex-symbol", value } => {
                    names.learn(value);
                }
                _ => {}
            }
        }
        let line = Line { source: "prompt", number: self.number, text };
        session::record(&outcome, &statement, line, &mut transcript);
        // A slip that was seen and typed again is no failure of the session.
        transcript.status = Status::Success;
        console.write_transcript(&transcript)?;
        console.flush()
    }
}
