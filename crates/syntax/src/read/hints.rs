//! Messages for text that belongs to another notation, or to another country.

use super::fold::Folded;
use crate::spans::Place;
use crate::{ReadError, Span};

pub(super) const LATEX_HINT: &str = "this looks like LaTeX, which `--from latex` reads";

/// The error for a character that begins no token.
pub(super) fn unreadable(typed: &Folded, span: Span) -> ReadError {
    let message = format!("unexpected character `{}`", typed.quote(span));
    let error = ReadError::syntax(message, span, "not part of the language");
    let help = match &typed.text()[span.range()] {
        "&" => "join conditions with `and`",
        "%" => "write a remainder as `rem(a, b)`, and a percentage as `p/100`",
        "'" | "′" | "’" | "″" | "∂" => "write a derivative as `diff(f(x), x)`",
        "∑" => "write a sum as `sum(k^2, k, 1, n)`",
        "∏" => "write a product as `product(k^2, k, 1, n)`",
        ":" | "∶" => "divide with `/`",
        _ => return error,
    };
    error.with_help(help)
}

/// The error for a comma, if it stands between two digits.
pub(super) fn decimal_comma(text: &str, comma: Span) -> Option<ReadError> {
    let is_digit = |c: char| c.is_ascii_digit();
    let (before, after) = (&text[..comma.start], &text[comma.end..]);
    let places = after.len() - after.trim_start_matches(is_digit).len();
    let (message, help) = match places {
        _ if !before.ends_with(is_digit) => return None,
        0 => return None,
        3 => (
            "a decimal comma, or a comma between thousands, is not read",
            "write a decimal with a point, as `1.5`, and group digits with `_`, as `1_500`",
        ),
        _ => ("a decimal comma is not read", "write a decimal with a point, as `1.5`"),
    };
    Some(ReadError::syntax(message, comma, "a comma between digits").with_help(help))
}

/// The commas of one bracket.
#[derive(Default)]
pub(super) struct Commas {
    /// The first that stands between a digit and exactly three more.
    doubtful: Option<Place>,
    /// Whether a space follows another, or the three digits are no number of their own.
    is_telling: bool,
}

impl Commas {
    pub fn note(&mut self, text: &str, comma: Place) {
        let (before, after) = (&text[..comma.span().start], &text[comma.span().end..]);
        let places = after.bytes().take_while(u8::is_ascii_digit).count();
        let is_doubtful = places == 3 && before.ends_with(|c: char| c.is_ascii_digit());
        self.doubtful = self.doubtful.or(is_doubtful.then_some(comma));
        self.is_telling |= after.starts_with(' ') || is_doubtful && after.starts_with('0');
    }

    /// The one that was probably meant to group digits, as in `max(1,500, 20)`.
    pub fn between_thousands(&self) -> Option<Place> {
        self.doubtful.filter(|_| self.is_telling)
    }
}

/// Names the notation that a refused text seems to be in.
pub(crate) fn with_notation_hint(error: ReadError, text: &str) -> ReadError {
    let has = |marks: &[&str]| marks.iter().any(|mark| text.contains(mark));
    if has(&["\\", "_{"]) || text.trim_start().starts_with('$') {
        error.with_help(LATEX_HINT)
    } else if has(&["math.", "np.", "numpy.", "sp.", "sympy."]) {
        error.with_help("this looks like Python, which `--from python` reads")
    } else {
        error
    }
}
