//! `stream --map EXPR FILE`.

mod open_ended;
mod retractable;

use std::io::{self, Read, Write};
use std::sync::Once;
use std::time::Duration;
use std::{env, thread};

use simplify::stream::{Stream, StreamError, Sum};
use simplify::{Cancel, Error, Options};
use simplify_protocol::Problem;

use crate::arguments::{Arguments, StreamFlags, WatchFlags};
use crate::console::Console;
use crate::engine::Engine;
use crate::input::{Decoder, Line, Source};
use crate::progress::{Position, Progress};
use crate::report;
use crate::status::Status;
use crate::termination::{self, Duty};
use open_ended::OpenEnded;
use retractable::Retractable;

/// How long after a signal the process ends, even if it is waiting on a pipe.
const GRACE: Duration = Duration::from_millis(500);

/// Prints the mapped sum. Fails only if standard output does.
pub fn stream(
    flags: &StreamFlags,
    arguments: &Arguments,
    options: &Options,
    engine: &Engine,
    console: &mut Console,
) -> io::Result<()> {
    if arguments.watch != WatchFlags::default() {
        console.refuse("a stream cannot be looked inside; try the map on one term with -e");
        return Ok(());
    }
    let mut options = options.clone();
    let _duty = cancel_before_ending(options.cancel.insert(Cancel::default()).clone());
    let stream = Stream::new(&engine.simplifier, &options)
        .map(&flags.map)
        .memory(flags.memory)
        .jobs(arguments.jobs().map_or(0, usize::from));
    let outcome = read(&stream, flags, console).and_then(|sum| {
        for warning in sum.warnings() {
            let place = warning.span.as_ref().map(|span| format!("at byte {}: ", span.start));
            let message = report::readable(&warning.message);
            console.remark(&format!("warning: {}{message}\n", place.unwrap_or_default()));
        }
        print(&sum)
    });
    outcome.or_else(|error| explain(error, flags, console))
}

/// Gives the stream the time to take back what it has printed.
fn cancel_before_ending(cancel: Cancel) -> Duty {
    termination::before_ending(move || {
        cancel.cancel();
        thread::sleep(GRACE);
        tell_of_interruption();
    })
}

fn tell_of_interruption() {
    static TOLD: Once = Once::new();
    let message = report::refusal("interrupted before the sum was complete");
    TOLD.call_once(|| drop(io::stderr().write_all(message.as_bytes())));
}

/// Moves the progress bar as it is read.
struct Input<'p> {
    decoder: Decoder<Source>,
    progress: &'p mut Progress,
}

impl Read for Input<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.progress.advance(Position { bytes: self.decoder.source_offset(), answers: 0 });
        self.decoder.read(buffer)
    }
}

fn read(stream: &Stream, flags: &StreamFlags, console: &mut Console) -> Result<Sum, StreamError> {
    let decoder = Decoder::new(Source::open(&flags.file, true).map_err(StreamError::Read)?);
    console.progress.start(|| Source::length(&flags.file));
    let mut input = Input { decoder, progress: &mut console.progress };
    let (sum, has_guessed) = (stream.run(&mut input), input.decoder.has_guessed());
    console.progress.stop();
    if has_guessed {
        console.remark("warning: the sum is not UTF-8, and is read as Windows-1252\n");
    }
    sum
}

fn print(sum: &Sum) -> Result<(), StreamError> {
    let write = |output: &mut dyn Write| {
        let mut output = OpenEnded::new(output);
        sum.write_to(&mut output)?;
        output.write_all(b"\n").and_then(|()| output.flush()).map_err(StreamError::Write)
    };
    match Retractable::standard_output() {
        // The error is told whether or not the file can be cut back.
        Some(mut file) => write(&mut file).inspect_err(|_| drop(file.retract())),
        None => write(&mut io::stdout().lock()),
    }
}

fn explain(error: StreamError, flags: &StreamFlags, console: &mut Console) -> io::Result<()> {
    let name = Source::name(&flags.file);
    match error {
        StreamError::Term { offset, text, mut error, .. } => {
            error.message = format!("{name}, the term at byte {offset}: {}", error.message);
            let problem = draw(error, "term", &text, console);
            console.end_with(Status::Failure);
            return console.result(problem.summary());
        }
        StreamError::Map(error) if !error.labels.is_empty() => {
            draw(error, "--map", &flags.map, console);
            console.end_with(Status::Refusal);
        }
        StreamError::Map(error) => console.refuse(Problem::from(error).sentence()),
        StreamError::Sum(error) => {
            console.refuse(Problem::from(error).sentence());
            console.end_with(Status::Failure);
        }
        StreamError::Read(error) => console.refuse(format_args!("cannot read {name}: {error}")),
        StreamError::Spill(error) => console.refuse(format_args!(
            "cannot use a temporary file in {}: {error}\n  \
             help: raise `--memory`, or set TMPDIR to a folder with more room",
            env::temp_dir().display()
        )),
        StreamError::Write(error) => return Err(error),
        StreamError::Cancelled => {
            tell_of_interruption();
            console.end_with(termination::cause());
        }
        other => console.refuse(other),
    }
    Ok(())
}

fn draw(error: Error, source: &str, text: &str, console: &mut Console) -> Problem {
    let (problem, text) = (Problem::from(error), &text.replace(['\n', '\r'], " "));
    console.remark(&report::problem(&problem, Line { source, number: 1, text }, &(0..text.len())));
    problem
}
