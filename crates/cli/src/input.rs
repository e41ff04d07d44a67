//! Lines from a file or from standard input.

use std::fs::File;
use std::io::{self, BufRead, BufReader, IsTerminal, Read};
use std::path::{Path, PathBuf};

use crate::console::Console;

const STANDARD_INPUT: &str = "-";
const BYTE_ORDER_MARK: char = '\u{feff}';

/// One line of input, and where it came from.
#[derive(Clone, Copy)]
pub struct Line<'l> {
    pub source: &'l str,
    /// Counts from 1.
    pub number: usize,
    /// Without the line ending.
    pub text: &'l str,
}

impl<'l> Line<'l> {
    /// Takes off the line ending, and the mark with which some editors begin a file.
    pub fn new(source: &'l str, number: usize, raw: &'l str) -> Self {
        let text = raw.trim_end_matches(['\n', '\r']).trim_start_matches(BYTE_ORDER_MARK);
        Self { source, number, text }
    }
}

/// The files to read: standard input if none is named.
pub fn sources(files: &[PathBuf]) -> impl Iterator<Item = &Path> {
    let fallback = files.is_empty().then_some(Path::new(STANDARD_INPUT));
    files.iter().map(PathBuf::as_path).chain(fallback)
}

/// Hands each line to `answer`, and flushes the answers before any read that could wait.
/// An unreadable file is reported here, so the only errors returned are those of writing.
pub fn for_each_line(
    path: &Path,
    prompt: &str,
    console: &mut Console,
    mut answer: impl FnMut(Line, &mut Console) -> io::Result<()>,
) -> io::Result<()> {
    let is_standard = path == Path::new(STANDARD_INPUT);
    let source = if is_standard { "<stdin>".into() } else { path.to_string_lossy() };
    let is_prompted = is_standard && !prompt.is_empty() && io::stdin().is_terminal();
    let refuse = |console: &mut Console, error: io::Error| {
        console.refuse(format_args!("cannot read {source}: {error}"));
        Ok(())
    };
    let stream: Box<dyn Read> = match (!is_standard).then(|| File::open(path)) {
        None => Box::new(io::stdin()),
        Some(Ok(file)) => Box::new(file),
        Some(Err(error)) => return refuse(console, error),
    };
    let mut reader = BufReader::with_capacity(64 << 10, stream);
    let mut bytes = Vec::new();
    for number in 1.. {
        if !reader.buffer().contains(&b'\n') {
            console.flush()?;
        }
        if is_prompted {
            console.remark(prompt);
        }
        bytes.clear();
        match reader.read_until(b'\n', &mut bytes) {
            Ok(0) => break,
            // A byte that is not UTF-8 becomes a character that the reader points at.
            Ok(_) => answer(Line::new(&source, number, &String::from_utf8_lossy(&bytes)), console)?,
            Err(error) => return refuse(console, error),
        }
    }
    if is_prompted {
        console.remark("\n");
    }
    Ok(())
}
