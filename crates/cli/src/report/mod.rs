//! Errors and warnings, drawn under the line that they point into.

mod excerpt;

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use miette::{
    Diagnostic, GraphicalReportHandler, GraphicalTheme, LabeledSpan, Severity, SourceCode,
};
use simplify::Warning;
use simplify_protocol::Problem;

use crate::colour::has_colour;
use crate::input::Line;
use crate::printable;
use excerpt::{ELLIPSIS, Excerpt};

/// A message may quote the input. Of a longer line of it, in bytes, so much of each end is shown.
const MESSAGE_END: usize = 200;
/// A generated line may repeat one doubtful form without end.
const MOST_WARNINGS: usize = 10;

type Label = (Range<usize>, String);

/// Draws a problem of the statement that is at `place` in the line.
pub fn problem(problem: &Problem, line: Line, place: &Range<usize>) -> String {
    let title = format!("{} error: {}", problem.kind, problem.message);
    let help = problem.help.as_deref().or_else(|| {
        let (span, _) = problem.labels.first()?;
        let is_colour = line.text.get(place.start + span.start..)?.starts_with("\x1b[");
        is_colour.then_some("this is a terminal's colour code; save the text without colours")
    });
    Report::new(Severity::Error, &title, &problem.labels, line, place).draw(help)
}

/// Draws the warnings about the statement that is at `place` in the line.
pub fn warnings(warnings: &[Warning], line: Line, place: &Range<usize>) -> String {
    let draw = |warning: &Warning| {
        let title = format!("warning: {}", warning.message);
        let labels = warning.span.clone().map(|span| (span, String::new()));
        Report::new(Severity::Warning, &title, labels.as_slice(), line, place).draw(None)
    };
    let drawing: String = warnings.iter().take(MOST_WARNINGS).map(draw).collect();
    match warnings.len().saturating_sub(MOST_WARNINGS) {
        0 => drawing,
        more => format!("{drawing}  and {more} more about this line\n"),
    }
}

/// Draws the warning that the characters of a line depend on a guess of its encoding.
pub fn guessed_encoding(line: Line) -> String {
    let title = "warning: this file is not UTF-8, and is read as Windows-1252";
    Report::new(Severity::Warning, title, &[], line, &(0..line.text.len()))
        .draw(Some("if this is not what you wrote, save it as UTF-8"))
}

/// An error that points into no line.
pub fn refusal(message: impl fmt::Display) -> String {
    format!("error: {}\n", readable(&message.to_string()))
}

/// A message without control characters or very long lines.
pub fn readable(message: &str) -> String {
    let shortened = |line| -> Cow<str> {
        if str::len(line) <= 2 * MESSAGE_END + ELLIPSIS.len() {
            return line.into();
        }
        let start = &line[..line.floor_char_boundary(MESSAGE_END)];
        [start, &line[line.ceil_char_boundary(line.len() - MESSAGE_END)..]].join(ELLIPSIS).into()
    };
    printable::lines(&message.lines().map(shortened).collect::<Vec<_>>().join("\n")).into()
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
        title: &str,
        labels: &[Label],
        line: Line,
        place: &Range<usize>,
    ) -> Self {
        let whole = [(0..place.len(), String::new())];
        let labels = if labels.is_empty() { &whole } else { labels };
        let in_line = |at: usize| line.text.floor_char_boundary((place.start + at).min(place.end));
        let mut spans: Vec<_> =
            labels.iter().map(|(span, _)| in_line(span.start)..in_line(span.end)).collect();
        let excerpt = Excerpt::new(line, &mut spans);
        let labels = labels.iter().zip(spans).map(|((_, text), span)| {
            LabeledSpan::new_with_span((!text.is_empty()).then(|| readable(text)), span)
        });
        Self { severity, title: readable(title), help: None, labels: labels.collect(), excerpt }
    }

    fn draw(mut self, help: Option<&str>) -> String {
        self.help = help.map(readable);
        let theme = if has_colour() {
            GraphicalTheme::unicode()
        } else {
            GraphicalTheme::unicode_nocolor()
        };
        let handler = GraphicalReportHandler::new_themed(theme).with_wrap_lines(false);
        let mut drawing = String::new();
        match handler.render_report(&mut drawing, &self) {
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
