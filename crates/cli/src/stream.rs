//! `stream --map EXPR FILE`.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::PathBuf;
use std::sync::Once;
use std::time::Duration;
use std::{env, process, thread};

use clap::Args;
use simplify::stream::{Stream, StreamError, Sum};
use simplify::{Cancel, Error, Options};

use crate::arguments::{Arguments, WatchFlags};
use crate::console::{Console, Status};
use crate::engine::{Engine, Problem};
use crate::input::{Decoder, Line, STANDARD_INPUT, Source};
use crate::progress::{Position, Progress};
use crate::{report, transcript};

/// How long after Ctrl-C the process ends, even if it is waiting on a pipe.
const GRACE: Duration = Duration::from_millis(500);

#[derive(Args, Debug, PartialEq)]
pub struct StreamFlags {
    /// What to make of each `term`, such as 'diff(term, x)'
    #[arg(long, value_name = "EXPR", default_value = "term", allow_hyphen_values = true)]
    map: String,

    /// Keep so much of the result in memory, and the rest in temporary files
    #[arg(long, value_name = "SIZE", default_value = "256M", value_parser = size)]
    memory: usize,

    /// The file that holds the sum; `-` is standard input
    #[arg(value_name = "FILE", default_value = STANDARD_INPUT)]
    file: PathBuf,
}

/// Bytes, or powers of 1,024 of them: `4096`, `64K`, `256MiB`, `1.5G`.
fn size(text: &str) -> Result<usize, &'static str> {
    let text = text.trim().to_ascii_uppercase();
    let number = text.trim_end_matches(char::is_alphabetic);
    let power = match &text[number.len()..] {
        "" | "B" => Some(0),
        "K" | "KB" | "KIB" => Some(1),
        "M" | "MB" | "MIB" => Some(2),
        "G" | "GB" | "GIB" => Some(3),
        "T" | "TB" | "TIB" => Some(4),
        _ => None,
    };
    let amount = number.trim_end().parse::<f64>().ok().filter(|amount| *amount >= 0.0);
    let (amount, power) = amount.zip(power).ok_or("expected a size such as 64K, 256M or 1.5G")?;
    Ok((amount * 1024_f64.powi(power)) as usize)
}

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
    cancel_on_interrupt(options.cancel.insert(Cancel::default()).clone());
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

fn cancel_on_interrupt(cancel: Cancel) {
    // Without a handler Ctrl-C still ends the process, and the temporary files have no name.
    let _ = ctrlc::set_handler(move || {
        cancel.cancel();
        thread::sleep(GRACE);
        tell_of_interruption();
        process::exit(Status::Interrupted as i32);
    });
}

fn tell_of_interruption() {
    static TOLD: Once = Once::new();
    let message = transcript::refusal("interrupted before the sum was complete");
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
    let write = |mut output: &mut dyn Write| {
        sum.write_to(&mut output)?;
        output.write_all(b"\n").and_then(|()| output.flush()).map_err(StreamError::Write)
    };
    match Retractable::standard_output() {
        // The error is told whether or not the file can be cut back.
        Some(mut file) => write(&mut file).inspect_err(|_| drop(file.retract())),
        None => write(&mut io::stdout().lock()),
    }
}

/// A regular file from which what was written can be taken back. On a full disk a sum may end after
/// any term, and would then pass for whole.
struct Retractable {
    file: File,
    start: u64,
    written: u64,
}

impl Retractable {
    fn standard_output() -> Option<Self> {
        #[cfg(unix)]
        let handle = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned();
        #[cfg(windows)]
        let handle = std::os::windows::io::AsHandle::as_handle(&io::stdout()).try_clone_to_owned();
        let file = File::from(handle.ok()?);
        let start = file.metadata().ok().filter(|metadata| metadata.is_file())?.len();
        Some(Self { file, start, written: 0 })
    }

    fn retract(&mut self) -> io::Result<()> {
        // What anyone else has written to it stays.
        if self.file.metadata()?.len() == self.start + self.written {
            self.file.set_len(self.start)?;
            self.file.seek(SeekFrom::Start(self.start))?;
        }
        Ok(())
    }
}

impl Write for Retractable {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes).inspect(|count| self.written += *count as u64)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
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
        StreamError::Map(error) => console.refuse(Problem::from(error).into_sentence()),
        StreamError::Sum(error) => {
            console.refuse(Problem::from(error).into_sentence());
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
            console.end_with(Status::Interrupted);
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_count_in_powers_of_1024() {
        let sizes = ["0", "4096", "64k", "256M", "256 MiB", "1.5GB"].map(size);
        assert_eq!(sizes, [0, 4096, 64 << 10, 256 << 20, 256 << 20, 3 << 29].map(Ok));
        for bad in ["", "M", "-1M", "12Q", "inf", "nan", "1,5G"] {
            assert!(size(bad).is_err(), "{bad}");
        }
    }
}
