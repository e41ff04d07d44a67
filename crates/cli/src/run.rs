//! The main job: a result for each expression of the files and of `-e`.

use std::io;
use std::path::PathBuf;

use simplify::Options;

use crate::console::Console;
use crate::engine::Engine;
use crate::input::{self, Line};
use crate::report;
use crate::session::Session;
use crate::statement::{Kind, Statement};

const PROMPT: &str = "> ";

/// Each file starts from `options`. The `expressions` go on from the end of the last.
pub fn run(
    files: &[PathBuf],
    expressions: &[String],
    options: &Options,
    engine: &mut Engine,
    console: &mut Console,
) -> io::Result<()> {
    let mut session = Session::new(engine, options);
    if !files.is_empty() || expressions.is_empty() {
        for path in input::sources(files) {
            session.restart(options);
            input::for_each_line(path, PROMPT, console, |line, console| {
                let Some(statement) = Statement::of(line.text) else { return Ok(()) };
                answer(&statement, line, &mut session, console)
            })?;
        }
    }
    let mut number = 0;
    for expression in expressions {
        let is_blank = expression.trim().is_empty();
        for text in expression.trim_end().split('\n') {
            number += 1;
            let line = Line::new("-e", number, text);
            // A blank argument is likely an unset shell variable, and must not pass in silence.
            if let Some(statement) = Statement::of(line.text).or(is_blank.then(Statement::empty)) {
                answer(&statement, line, &mut session, console)?;
            }
        }
    }
    Ok(())
}

fn answer(
    statement: &Statement,
    line: Line,
    session: &mut Session,
    console: &mut Console,
) -> io::Result<()> {
    match session.execute(statement, console) {
        Ok(None) => Ok(()),
        Ok(Some(answer)) => {
            for warning in answer.warnings() {
                console.remark(&report::warning(warning, line, &statement.place));
            }
            console.result(answer)
        }
        Err(problem) => {
            console.fail();
            console.remark(&report::problem(&problem, line, &statement.place));
            // Result N must answer expression N, so no other statement takes a line.
            match statement.kind {
                Kind::Expression => console.result(problem.summary()),
                _ => Ok(()),
            }
        }
    }
}
