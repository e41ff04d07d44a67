//! Errors and warnings, drawn under the line that they point into.

use std::fmt;
use std::ops::Range;

use miette::{
    Diagnostic, GraphicalReportHandler, GraphicalTheme, LabeledSpan, MietteError,
    MietteSpanContents, Severity, SourceCode, SourceSpan, SpanContents,
};
use simplify::Warning;

use crate::console::has_colour;
use crate::engine::Problem;
use crate::input::Line;

/// A longer line, in bytes, is shown only around the ends of its labels.
const LONGEST_WHOLE_LINE: usize = 160;
const SURROUNDINGS: usize = 30;
const ELLIPSIS: &str = "...";

type Label = (Range<usize>, String);

/// Draws a problem of the statement that is at `place` in the line.
pub fn problem(problem: &Problem, line: Line, place: &Range<usize>) -> String {
    let title = format!("{} error: {}", problem.kind, problem.message);
    let mut report = Report::new(Severity::Error, title, &problem.labels, line, place);
    report.help.clone_from(&problem.help);
    report.draw()
}

/// Draws a warning about the statement that is at `place` in the line.
pub fn warning(warning: &Warning, line: Line, place: &Range<usize>) -> String {
    let title = format!("warning: {}", warning.message);
    let labels = warning.span.clone().map(|span| (span, String::new()));
    Report::new(Severity::Warning, title, labels.as_slice(), line, place).draw()
}

#[derive(Debug, thiserror::Error)]
#[error("{title}")]
struct Report {
    severity: Severity,
    title: String,
    help: Option<String>,
    labels: Vec<LabeledSpan>,
    excerpt: Excerpt,
}

impl Report {
    /// The spans of `labels` count from the start of the statement.
    fn new(
        severity: Severity,
        title: String,
        labels: &[Label],
        line: Line,
        place: &Range<usize>,
    ) -> Self {
        let in_line = |at: usize| line.text.floor_char_boundary((place.start + at).min(place.end));
        let moved = |(span, text): &Label| (in_line(span.start)..in_line(span.end), text.clone());
        let mut labels: Vec<Label> = labels.iter().map(moved).collect();
        if labels.is_empty() {
            labels.push((place.clone(), String::new()));
        }
        let ends = labels.iter().flat_map(|(span, _)| [span.start, span.end]);
        let kept = kept_stretches(line.text, ends.collect());
        let excerpt = Excerpt::new(line, &kept, labels[0].0.start);
        let labels = labels.into_iter().map(|(span, text)| {
            let span = offset_in_excerpt(&kept, span.start)..offset_in_excerpt(&kept, span.end);
            LabeledSpan::new_with_span(Some(text).filter(|text| !text.is_empty()), span)
        });
        Self { severity, title, help: None, labels: labels.collect(), excerpt }
    }

    fn draw(&self) -> String {
        let theme = if has_colour() {
            GraphicalTheme::unicode()
        } else {
            GraphicalTheme::unicode_nocolor()
        };
        let handler = GraphicalReportHandler::new_themed(theme).with_wrap_lines(false);
        let mut drawing = String::new();
        match handler.render_report(&mut drawing, self) {
            Ok(()) => drawing,
            Err(fmt::Error) => format!("{self}\n"),
        }
    }
}

impl Diagnostic for Report {
    fn severity(&self) -> Option<Severity> {
        Some(self.severity)
    }

    fn help(&self) -> Option<Box<dyn fmt::Display + '_>> {
        Some(Box::new(self.help.as_ref()?))
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(&self.excerpt)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        Some(Box::new(self.labels.iter().cloned()))
    }
}

/// What is shown of a line, with the true position of the first label.
#[derive(Debug)]
struct Excerpt {
    source: String,
    text: String,
    /// Both count from 0, and the column counts characters.
    row: usize,
    column: usize,
}

impl Excerpt {
    fn new(line: Line, kept: &[Range<usize>], first_label: usize) -> Self {
        let stretches: Vec<&str> = kept.iter().map(|stretch| &line.text[stretch.clone()]).collect();
        Self {
            source: line.source.to_owned(),
            text: stretches.join(ELLIPSIS).replace(|c: char| c.is_ascii_control(), " "),
            row: line.number - 1,
            column: line.text[..first_label].chars().count(),
        }
    }
}

impl SourceCode for Excerpt {
    fn read_span(
        &self,
        _: &SourceSpan,
        _: usize,
        _: usize,
    ) -> Result<Box<dyn SpanContents<'_> + '_>, MietteError> {
        let (name, bytes) = (self.source.clone(), self.text.as_bytes());
        let whole = (0..bytes.len()).into();
        Ok(Box::new(MietteSpanContents::new_named(name, bytes, whole, self.row, self.column, 1)))
    }
}

/// The stretches of `text` to show, in order. The first begins it and the last ends it.
fn kept_stretches(text: &str, mut offsets: Vec<usize>) -> Vec<Range<usize>> {
    let reach = if text.len() <= LONGEST_WHOLE_LINE { text.len() } else { SURROUNDINGS };
    offsets.sort_unstable();
    let around = |at: usize| {
        text.floor_char_boundary(at.saturating_sub(reach))..text.ceil_char_boundary(at + reach)
    };
    let (mut kept, mut current) = (Vec::new(), 0..0);
    for next in offsets.into_iter().map(around).chain(Some(text.len()..text.len())) {
        if next.start <= current.end + ELLIPSIS.len() {
            current.end = next.end;
        } else {
            kept.push(std::mem::replace(&mut current, next));
        }
    }
    kept.push(current);
    kept
}

fn offset_in_excerpt(kept: &[Range<usize>], offset: usize) -> usize {
    let shown = |stretch: &Range<usize>| match stretch.end < offset {
        true => stretch.len() + ELLIPSIS.len(),
        false => offset.saturating_sub(stretch.start),
    };
    kept.iter().map(shown).sum()
}
