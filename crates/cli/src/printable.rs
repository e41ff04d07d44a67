//! Text from outside, made safe to show on a terminal.

use std::borrow::Cow;
use std::fmt::Write;

/// Whether a terminal would act on it, or reorder the text around it.
pub fn is_hazard(c: char) -> bool {
    let is_directional = matches!(
        c,
        '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}'
    );
    c.is_control() && c != '\t' || is_directional || matches!(c, '\u{2028}' | '\u{2029}')
}

fn escaped(
    text: &str,
    is_escaped: impl Fn(char) -> bool,
    escape: impl Fn(char, &mut String),
) -> Cow<'_, str> {
    if !text.contains(&is_escaped) {
        return text.into();
    }
    let mut shown = String::new();
    text.chars().for_each(|c| if is_escaped(c) { escape(c, &mut shown) } else { shown.push(c) });
    shown.into()
}

/// One line, with escapes such as `\u{1b}`.
pub fn line(text: &str) -> Cow<'_, str> {
    escaped(text, is_hazard, |c, shown| shown.extend(c.escape_default()))
}

/// Like [`line()`], for text that may have several.
pub fn lines(text: &str) -> Cow<'_, str> {
    escaped(text, |c| c != '\n' && is_hazard(c), |c, shown| shown.extend(c.escape_default()))
}

/// The same JSON, with escapes also where JSON does not demand them.
pub fn json(text: &str) -> Cow<'_, str> {
    escaped(text, is_hazard, |c, shown| {
        let _ = write!(shown, "\\u{:04x}", u32::from(c));
    })
}
