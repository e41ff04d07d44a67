//! `--rules FILE`.

use std::fs::File;
use std::io;
use std::ops::Range;
use std::path::Path;

use simplify::{Options, Rules};
use simplify_protocol::Problem;

use crate::console::Console;
use crate::input::{Line, Lines};
use crate::{printable, report};

/// The line of a file in which a span starts, and the offset of that line.
fn line_at<'t>(span: Option<&Range<usize>>, source: &'t str, text: &'t str) -> (Line<'t>, usize) {
    let before = &text[..text.floor_char_boundary(span.map_or(0, |span| span.start))];
    let start = before.rfind('\n').map_or(0, |end| end + 1);
    let own = text[start..].lines().next().unwrap_or_default();
    (Line { source, number: 1 + before.matches('\n').count(), text: own }, start)
}

/// The text of a file, with LF after each line.
fn read(path: &Path, options: &Options, console: &mut Console) -> io::Result<String> {
    let (mut lines, mut text) = (Lines::new(File::open(path)?), String::new());
    while let Some(line) = lines.next(options)? {
        if line.has_doubtful_encoding {
            console.remark(&report::guessed_encoding(line.within(&path.to_string_lossy())));
        }
        let too_long = |problem: Problem| format!("line {}: {}", line.number, problem.sentence());
        text.extend([line.whole().map_err(too_long).map_err(io::Error::other)?, "\n"]);
    }
    Ok(text)
}

/// Reads a rule file, whose pass is named after it.
pub fn load(path: &Path, options: &Options, console: &mut Console) -> Result<Rules, String> {
    let source = path.to_string_lossy();
    let text =
        read(path, options, console).map_err(|error| format!("cannot read {source}: {error}"))?;
    let name = path.file_stem().unwrap_or_default().to_string_lossy();
    let in_line = |span: &Range<usize>, start| {
        span.start.saturating_sub(start)..span.end.saturating_sub(start)
    };
    let rules = Rules::read(&printable::line(&name), &text).map_err(|error| {
        let mut problem = Problem::from(error);
        let (line, start) = line_at(problem.labels.first().map(|label| &label.0), &source, &text);
        problem.labels.iter_mut().for_each(|(span, _)| *span = in_line(span, start));
        console.remark(&report::problem(&problem, line, &(0..line.text.len())));
        format!("cannot load {source}")
    })?;
    for mut warning in rules.warnings().iter().cloned() {
        let (line, start) = line_at(warning.span.as_ref(), &source, &text);
        warning.span = warning.span.map(|span| in_line(&span, start));
        console.remark(&report::warnings(&[warning], line, &(0..line.text.len())));
    }
    Ok(rules)
}
