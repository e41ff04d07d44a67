//! The pipeline that the flags ask for: rule files and plugins beside the passes given.

use std::fs;
use std::ops::Range;
use std::path::Path;

use simplify::{Builder, Rules, Simplifier};

use crate::arguments::Arguments;
use crate::console::Console;
use crate::engine::{Problem, guarded};
use crate::input::Line;
use crate::plugin::{PATIENCE, Plugin};
use crate::report;

pub fn build(
    mut builder: Builder,
    arguments: &Arguments,
    console: &mut Console,
) -> Result<Simplifier, String> {
    for path in &arguments.extensions.rules {
        builder = builder.rules(load(path, console)?);
    }
    for command in &arguments.extensions.plugin {
        builder = builder.pass(Plugin::start(command, arguments.timeout().unwrap_or(PATIENCE))?);
    }
    builder.build().map_err(|error| error.to_string())
}

/// The line of a file in which a span starts, and the offset of that line.
fn line_at<'t>(span: Option<&Range<usize>>, source: &'t str, text: &'t str) -> (Line<'t>, usize) {
    let before = &text[..span.map_or(0, |span| span.start)];
    let start = before.rfind(['\n', '\r']).map_or(0, |end| end + 1);
    let own = text[start..].split(['\n', '\r']).next().unwrap_or_default();
    (Line { source, number: 1 + before.matches('\n').count(), text: own }, start)
}

/// Reads a rule file, whose pass is named after it.
fn load(path: &Path, console: &mut Console) -> Result<Rules, String> {
    let source = path.to_string_lossy();
    let text =
        fs::read_to_string(path).map_err(|error| format!("cannot read {source}: {error}"))?;
    let name = path.file_stem().unwrap_or_default().to_string_lossy();
    let rules = guarded(|| Rules::read(&name, &text)).map_err(|mut problem: Problem| {
        let (line, start) = line_at(problem.labels.first().map(|label| &label.0), &source, &text);
        problem
            .labels
            .iter_mut()
            .for_each(|(span, _)| *span = span.start - start..span.end - start);
        console.remark(&report::problem(&problem, line, &(0..line.text.len())));
        format!("cannot load {source}")
    })?;
    for mut warning in rules.warnings().iter().cloned() {
        let (line, start) = line_at(warning.span.as_ref(), &source, &text);
        warning.span = warning.span.map(|span| span.start - start..span.end - start);
        console.remark(&report::warning(&warning, line, &(0..line.text.len())));
    }
    Ok(rules)
}
