//! Rewrites Unicode into the few forms that the lexers know, and finds the way back for spans.
//!
//! ASCII is not rewritten. A run of superscripts becomes ordinary characters between [`RAISE`] and
//! [`LOWER`], a run of subscripts becomes `_` and ordinary characters, and `2½` becomes `(2+1/2)`.

use std::borrow::Cow;

use super::Parsed;
use crate::characters::{from_subscript, from_superscript, is_invisible, usual, vulgar_fraction};
use crate::diagnostic::excerpt;
use crate::spans::Place;
use crate::{ReadError, Span, Spans};

/// Being superscripts themselves, these two never come through as they were typed.
pub(super) const RAISE: char = '⁽';
pub(super) const LOWER: char = '⁾';

const FRACTION_SLASH: char = '⁄';

pub(crate) struct Folded<'t> {
    typed: &'t str,
    text: Cow<'t, str>,
    /// For each byte of `text`, the typed character that gave it. Unused if `text` is borrowed.
    origins: Vec<Place>,
    /// Whether it is read as a teacher reads.
    pub is_answer: bool,
}

impl<'t> Folded<'t> {
    /// Refuses a text that a [`Place`] cannot index.
    pub fn new(typed: &'t str) -> Result<Self, ReadError> {
        check_length(typed)?;
        let mut folded = Self { typed, text: typed.into(), origins: Vec::new(), is_answer: false };
        if !typed.is_ascii() {
            folded.fold();
            check_length(&folded.text)?;
        }
        Ok(folded)
    }

    pub fn into_answer(self) -> Self {
        Self { is_answer: true, ..self }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether anything was other than ASCII.
    pub fn is_folded(&self) -> bool {
        matches!(self.text, Cow::Owned(_))
    }

    /// What was typed for a span of the folded text, fit for a message.
    pub fn quote(&self, span: Span) -> Cow<'t, str> {
        excerpt(self.typed, self.typed_span(span))
    }

    pub fn typed_span(&self, span: Span) -> Span {
        if !self.is_folded() {
            return span;
        }
        let last = span.end.checked_sub(1).and_then(|last| self.origins.get(last));
        let end = last.map_or(0, |last| last.span().end);
        let first = self.origins.get(span.start).filter(|_| span.start < span.end);
        Span { start: first.map_or(end, |first| first.span().start), end }
    }

    /// Makes the spans of a reading point into the text as it was typed.
    pub fn unfold<'a>(
        &self,
        reading: Result<Parsed<'a>, Box<ReadError>>,
    ) -> Result<Parsed<'a>, ReadError> {
        let mut parsed = reading.map_err(|error| self.unfold_error(*error))?;
        for warning in &mut parsed.warnings {
            warning.span = self.typed_span(warning.span);
        }
        Ok(parsed)
    }

    pub fn unfold_spans(&self, spans: &mut Spans<'_>) {
        for place in spans.places_mut() {
            *place = Place::of(self.typed_span(place.span()).range());
        }
    }

    pub fn unfold_error(&self, mut error: ReadError) -> ReadError {
        for (span, _) in &mut error.labels {
            *span = self.typed_span(*span);
        }
        error
    }

    fn fold(&mut self) {
        self.text = String::with_capacity(self.typed.len()).into();
        let visible = self.typed.char_indices().filter(|(_, c)| !is_invisible(*c));
        let characters: Vec<Typed> =
            visible.map(|(at, c)| (usual(c), Place::of(at..at + c.len_utf8()))).collect();
        let mut rest = characters.as_slice();
        while !rest.is_empty() {
            rest = &rest[self.fold_start(rest)..];
        }
    }

    /// Folds the first of the characters, and tells how many went with it.
    fn fold_start(&mut self, rest: &[Typed]) -> usize {
        let (c, place) = rest[0];
        let follows_digit = self.text.ends_with(|c: char| c.is_ascii_digit());
        let is_inside = |c: char| c.is_alphanumeric() || matches!(c, '.' | '_' | '^');
        if !(c.is_ascii() && self.text.ends_with(is_inside))
            && let Some((fraction, length)) = fraction(rest)
        {
            self.push_fraction(&fraction, place.to(rest[length - 1].1));
            return length;
        }
        if from_superscript(c).is_some() {
            self.push(RAISE, place);
            let length = self.push_run(rest, from_superscript);
            self.push(LOWER, rest[length - 1].1);
            return length;
        }
        if from_subscript(c).is_some() {
            if !self.text.ends_with('_') {
                self.push('_', place);
            }
            let length = self.push_run(rest, from_subscript);
            // The name ends with its subscript: `a₁b₂` has two.
            if rest
                .get(length)
                .is_some_and(|next| next.0.is_alphanumeric() && from_superscript(next.0).is_none())
            {
                self.push(' ', rest[length - 1].1);
            }
            return length;
        }
        let is_exponent = || {
            (follows_digit || self.text.ends_with('.'))
                && matches!(rest[1..], [('0'..='9', _), ..] | [('+' | '-', _), ('0'..='9', _), ..])
        };
        match c {
            'ᴇ' | '⏨' if is_exponent() => self.push('e', place),
            '≤' => self.push_str("<=", place),
            '≥' => self.push_str(">=", place),
            '≠' => self.push_str(" != ", place),
            '≔' => self.push_str(":=", place),
            '℃' => self.push_str("°C", place),
            '℉' => self.push_str("°F", place),
            '‼' => self.push_str("!!", place),
            // Two signs in a row are no power.
            '*' if self.text.ends_with('*')
                && !matches!(&self.typed[place.span().range()], "*" | "＊" | "∗") =>
            {
                self.push_str(" *", place)
            }
            FRACTION_SLASH => self.push('/', place),
            _ => self.push(c, place),
        }
        1
    }

    fn push_run(&mut self, rest: &[Typed], ordinary: fn(char) -> Option<char>) -> usize {
        let run = rest.iter().map_while(|&(c, place)| Some((ordinary(c)?, place)));
        run.map(|(c, place)| self.push(c, place)).count()
    }

    /// After a whole number, with at most one space between, a fraction makes a mixed number.
    fn push_fraction(&mut self, fraction: &str, place: Place) {
        let before = self.text.strip_suffix(char::is_whitespace).unwrap_or(&self.text);
        let others = before.trim_end_matches(|c: char| c.is_ascii_digit());
        let is_whole = others.len() < before.len()
            && !others.ends_with(|c: char| c.is_alphabetic() || matches!(c, '.' | '_' | '^'));
        if is_whole {
            let start = others.len();
            self.text.to_mut().insert(start, '(');
            self.origins.insert(start, self.origins[start]);
        }
        self.push(if is_whole { '+' } else { '(' }, place);
        self.push_str(fraction, place);
        self.push(')', place);
    }

    fn push(&mut self, c: char, place: Place) {
        self.push_str(c.encode_utf8(&mut [0; 4]), place);
    }

    fn push_str(&mut self, text: &str, place: Place) {
        self.text.to_mut().push_str(text);
        self.origins.resize(self.text.len(), place);
    }
}

/// A character in its usual form, and where it was typed.
type Typed = (char, Place);

/// `¾`, `3⁄4` or `³⁄₄` at the start, as `3/4`, and its number of characters.
fn fraction(rest: &[Typed]) -> Option<(String, usize)> {
    if let Some(fraction) = vulgar_fraction(rest.first()?.0) {
        return Some((fraction.into(), 1));
    }
    let digits = |from: usize, ordinary: fn(char) -> Option<char>| -> String {
        let run =
            rest[from..].iter().map_while(|typed| ordinary(typed.0).filter(char::is_ascii_digit));
        run.collect()
    };
    let is_small = !rest[0].0.is_ascii();
    let above = digits(0, if is_small { from_superscript } else { Some });
    let slash = rest.get(above.len()).filter(|_| !above.is_empty())?.0;
    if slash != FRACTION_SLASH && !(is_small && slash == '/') {
        return None;
    }
    let below = digits(above.len() + 1, if is_small { from_subscript } else { Some });
    (!below.is_empty()).then(|| (format!("{above}/{below}"), above.len() + 1 + below.len()))
}

fn check_length(text: &str) -> Result<(), ReadError> {
    match u32::try_from(text.len()) {
        Ok(_) => Ok(()),
        Err(_) => {
            Err(ReadError::limit("the text is 4 GiB or longer", Span::default(), "from here"))
        }
    }
}
