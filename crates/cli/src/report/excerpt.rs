//! What a diagnostic shows of a line: no control characters, and of a long line only the labels.

use std::ops::Range;

use miette::{MietteError, MietteSpanContents, SourceCode, SourceSpan, SpanContents};
use unicode_width::UnicodeWidthChar;

use crate::input::Line;
use crate::printable;

/// A longer line, in bytes, is shown only around the ends of its labels.
const LONGEST_WHOLE_LINE: usize = 160;
const SURROUNDINGS: usize = 30;
pub const ELLIPSIS: &str = "...";

#[derive(Debug)]
pub struct Excerpt {
    source: String,
    text: String,
    /// Of the first span. Both count from 0, and the column counts characters.
    row: usize,
    column: usize,
}

impl Excerpt {
    /// Moves `spans` from the line into the excerpt.
    pub fn new(line: Line, spans: &mut [Range<usize>]) -> Self {
        let column = spans.first().map_or(0, |span| line.text[..span.start].chars().count());
        let ends = spans.iter().flat_map(|span| [span.start, span.end]);
        let kept = kept_stretches(line.text, ends.collect());
        let shown = |stretch: Range<usize>| printable::line(&line.text[stretch]);
        let moved = |offset: usize| -> usize {
            let before = |stretch: &Range<usize>| match stretch.end < offset {
                true => shown(stretch.clone()).len() + ELLIPSIS.len(),
                false => shown(stretch.start..offset.max(stretch.start)).len(),
            };
            kept.iter().map(before).sum()
        };
        let text = kept.iter().cloned().map(shown).collect::<Vec<_>>().join(ELLIPSIS);
        for span in spans {
            *span = start_of_cell(&text, moved(span.start))..moved(span.end);
        }
        Self { source: printable::line(line.source).into(), text, row: line.number - 1, column }
    }
}

/// A combining character is drawn on the one before it, and so must its label be.
fn start_of_cell(text: &str, offset: usize) -> usize {
    let has_no_width = |c: char| c.width() == Some(0);
    if !text[offset..].starts_with(has_no_width) {
        return offset;
    }
    text[..offset].rfind(|c| !has_no_width(c)).unwrap_or(0)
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
