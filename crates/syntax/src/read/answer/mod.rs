//! Answers, read as a teacher reads them.
//!
//! Each notation keeps its parser. What people add to a formula is the same in all of them, so it is
//! recognised here, in the text, and a parser passes over the tokens that it covers.

pub(super) mod cursor;
pub(super) mod english;
pub(super) mod labels;
pub(super) mod listing;
pub(super) mod numerals;
pub(super) mod quantities;
pub(super) mod suffixes;
mod units;
mod whole;

use simplify_expr::Arena;

use super::{Folded, Foreign, Names, Parsed};
use crate::spans::Place;
use crate::{ReadError, Span, Spans};

/// The work of reading a byte, beside that of the nodes, and the same where Unicode is folded.
const WORK_PER_BYTE: u64 = 150;
const WORK_PER_FOLDED_BYTE: u64 = 500;

/// Reads an answer, in the plain notation unless a foreign one is given.
pub(crate) fn read<'a>(
    text: &str,
    foreign: Option<Foreign>,
    arena: &Arena<'a>,
    names: &Names,
) -> Result<Parsed<'a>, ReadError> {
    let rate = if text.is_ascii() { WORK_PER_BYTE } else { WORK_PER_FOLDED_BYTE };
    arena.fuel().charge(text.len() as u64 * rate);
    ReadError::check_fuel(arena, Span::default()).map_err(|error| *error)?;
    let (start, inner) = unwrapped(text);
    let shift = |span: &mut Span| *span = Span { start: span.start + start, end: span.end + start };
    let mut reading = read_unwrapped(inner, foreign, arena, names, None);
    match &mut reading {
        Ok(parsed) => parsed.warnings.iter_mut().for_each(|warning| shift(&mut warning.span)),
        Err(error) => error.labels.iter_mut().for_each(|label| shift(&mut label.0)),
    }
    reading
}

/// Where the parts stand of the answer that [`read`] gave.
pub(crate) fn spans<'a>(
    text: &str,
    foreign: Option<Foreign>,
    arena: &Arena<'a>,
    names: &Names,
) -> Spans<'a> {
    let ((start, inner), mut spans) = (unwrapped(text), Spans::default());
    let reading = read_unwrapped(inner, foreign, arena, names, Some(&mut spans));
    let Ok(typed) = reading.and_then(|_| Folded::new(inner)) else { return Spans::default() };
    typed.unfold_spans(&mut spans);
    for place in spans.places_mut() {
        *place = Place::of(place.span().start + start..place.span().end + start);
    }
    spans
}

fn read_unwrapped<'a>(
    text: &str,
    foreign: Option<Foreign>,
    arena: &Arena<'a>,
    names: &Names,
    spans: Option<&mut Spans<'a>>,
) -> Result<Parsed<'a>, ReadError> {
    let typed = Folded::new(text)?.into_answer();
    if !matches!(foreign, Some(Foreign::Python))
        && let Some(expr) = whole::read(typed.text(), foreign.is_some(), arena, names)
    {
        return Ok(Parsed { expr, warnings: Vec::new(), factors: Vec::new(), has_array: false });
    }
    match foreign {
        Some(foreign) => foreign.read_folded(&typed, arena, names, spans),
        None => {
            let mut parser = super::parser::Parser::new(&typed, arena, *names, spans);
            let reading = parser.answer().and_then(|()| parser.finish());
            typed.unfold(reading).map_err(|error| super::hints::with_notation_hint(error, text))
        }
    }
}

/// What is left without Markdown's emphasis, a pair of dollars and a full stop, and where it starts.
fn unwrapped(text: &str) -> (usize, &str) {
    let (mut start, mut inner) = (0, text);
    for mark in ["**", "`", "$$", "$", ""] {
        let trimmed = inner.trim_start_matches(' ');
        start += inner.len() - trimmed.len();
        // The last space may be LaTeX's.
        inner = Some(trimmed.trim_end()).filter(|rest| !rest.ends_with('\\')).unwrap_or(trimmed);
        let is_sentence =
            |rest: &&str| !rest.ends_with('.') && !rest.trim_end().ends_with(r"\right");
        inner = inner.strip_suffix('.').filter(is_sentence).unwrap_or(inner);
        if let Some(inside) = inner.strip_prefix(mark).and_then(|rest| rest.strip_suffix(mark))
            && !(inside.contains(mark) || inside.ends_with('\\'))
        {
            (start, inner) = (start + mark.len(), inside);
        }
    }
    (start, inner)
}
