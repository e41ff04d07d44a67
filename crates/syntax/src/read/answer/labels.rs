//! The name that an answer gives its value: `a_n =`, `f'(x) =`, `\angle ABC =`, `\text{Area} =`.

use simplify_expr::{Library, Takes, require};

use super::cursor::{Cursor, command, is_font};
use super::{english, whole};
use crate::characters::is_letter;
use crate::greek;
use crate::read::fold::{LOWER, RAISE};
use crate::read::{Names, vocabulary};

/// In a name, for the apostrophe, which passes keep for themselves.
pub(in crate::read) const PRIME: char = '′';

pub(in crate::read) struct Label {
    /// The same however the label is typed.
    pub name: String,
    /// Whether the value follows without a sign, as in `(B) 12` and `Area: 12`.
    pub lacks_sign: bool,
}

/// The label that comes next, at the start of an item.
pub(in crate::read) fn scan(
    cursor: &mut Cursor<'_>,
    is_latex: bool,
    names: &Names,
) -> Option<Label> {
    require(cursor.rest().starts_with(|c| is_letter(c) || matches!(c, '\\' | '(' | '∂' | '∠')))?;
    cursor.attempt(choice).or_else(|| {
        cursor.attempt(|cursor| {
            let name = cursor.attempt(derivative).or_else(|| applied(cursor, is_latex, names))?;
            let lacks_sign =
                name.split(' ').next_back().is_some_and(english::is_word) && cursor.take(":");
            cursor.leave_fonts();
            let mut sign = *cursor;
            sign.take("&");
            let has_sign = sign.take_any(&["=", r"\approx", "≈", r"\in", "∈"]);
            (has_sign != lacks_sign).then_some(Label { name, lacks_sign })
        })
    })
}

/// `\textbf{(B) }` before its value.
fn choice(cursor: &mut Cursor<'_>) -> Option<Label> {
    let is_upright = cursor.ahead().is_upright();
    require(is_upright || cursor.rest().starts_with('('))?;
    let name = whole::choice(cursor)?.into();
    require(is_upright || cursor.clone().skip() && cursor.is_at_digit())?;
    cursor.leave_fonts();
    Some(Label { name, lacks_sign: !cursor.is_at_boundary() })
}

/// A text without its spacing, fonts and braces.
fn flattened(mut text: &str) -> String {
    let mut flat = String::new();
    while let Some(first) = text.chars().next() {
        let Some((name, after)) = command(text) else {
            match first {
                '}' if text.starts_with("}{") => flat.push('/'),
                '{' | '}' | '~' | '$' | LOWER => {}
                '\'' => flat.push(PRIME),
                RAISE => flat.push('^'),
                _ => flat.extend((!first.is_whitespace()).then_some(first)),
            }
            text = &text[first.len_utf8()..];
            continue;
        };
        match name {
            "left" | "right" | "frac" | "dfrac" | "tfrac" | "," | ";" | " " | "!" => {}
            "pi" => flat.push('π'),
            "partial" => flat.push('∂'),
            "mid" => flat.push('|'),
            "le" | "leq" => flat.push_str("<="),
            "ge" | "geq" => flat.push_str(">="),
            _ if is_font(name) => {}
            _ if let Some(letter) = greek::letter(name) => flat.push(letter),
            _ => flat.push_str(name),
        }
        text = after;
    }
    flat
}

/// `\frac{dy}{dx}` or `dy/dx`.
fn derivative(cursor: &mut Cursor<'_>) -> Option<String> {
    let name = if cursor.take_any(&[r"\frac", r"\dfrac", r"\tfrac"]) {
        let above = cursor
            .enclosed('{', '}')
            .filter(|above| above.contains(['d', '∂']) || above.contains("partial"))?;
        format!("{}/{}", flattened(above), flattened(cursor.enclosed('{', '}')?))
    } else {
        require(cursor.rest().starts_with(['d', '∂']))?;
        flattened(
            cursor.run(|c| c.is_alphanumeric() || matches!(c, '/' | '^' | '∂' | RAISE | LOWER))?,
        )
    };
    let is_differential = |part: &str| {
        part.strip_prefix(['d', '∂']).is_some_and(|rest| {
            rest.contains(is_letter)
                && rest.chars().all(|c| c.is_alphanumeric() || matches!(c, '^' | '∂'))
        })
    };
    name.split_once('/')
        .is_some_and(|(above, below)| is_differential(above) && is_differential(below))
        .then_some(name)
}

/// A name with an accent or the sign of an angle, which is a symbol anywhere in an answer.
pub(in crate::read) fn decorated(cursor: &mut Cursor<'_>, takes_bars: bool) -> Option<String> {
    cursor.attempt(|cursor| {
        let mut angle = *cursor;
        require(cursor.rest().starts_with(['\\', 'm', '∠']))?;
        angle.take("m");
        if angle.take_any(&[r"\angle", r"\measuredangle", "∠"]) {
            *cursor = angle;
            let vertices =
                cursor.enclosed('{', '}').or_else(|| cursor.run(char::is_alphanumeric))?;
            return Some(format!("∠{}", flattened(vertices)));
        }
        let (accent, after) = command(cursor.rest())?;
        let mark = match accent {
            "vec" | "overrightarrow" => "\u{20d7}",
            "hat" | "widehat" => "\u{302}",
            "tilde" | "widetilde" => "\u{303}",
            "dot" => "\u{307}",
            "ddot" => "\u{308}",
            "bar" | "overline" if takes_bars => "\u{304}",
            "mathbf" | "boldsymbol" | "mathit" | "mathcal" | "mathbb" if takes_bars => "",
            _ => return None,
        };
        cursor.go_to(after);
        let inside = cursor
            .enclosed('{', '}')
            .map(flattened)
            .or_else(|| letter(cursor).map(String::from))?;
        let inside = inside.trim_start_matches("mathbf").trim_end_matches("math");
        require(
            inside.starts_with(is_letter)
                && inside.chars().all(|c| c.is_alphanumeric() || c == '_'),
        )?;
        // The bar over `AB` only says that it is a segment.
        let mut name = [
            inside,
            if mark == "\u{304}" && inside.len() > 1 && inside.is_ascii() { "" } else { mark },
        ]
        .concat();
        subscript(cursor, &mut name)?;
        Some(name)
    })
}

fn letter(cursor: &mut Cursor<'_>) -> Option<char> {
    cursor.skip();
    let rest = cursor.rest();
    let (letter, after) = match command(rest) {
        Some((name, after)) => (greek::letter(name)?, after),
        None => {
            rest.chars().next().filter(|c| is_letter(*c)).map(|c| (c, &rest[c.len_utf8()..]))?
        }
    };
    cursor.go_to(after);
    Some(letter)
}

fn subscript(cursor: &mut Cursor<'_>, name: &mut String) -> Option<()> {
    if cursor.take("_") {
        let below = (cursor.enclosed('{', '}').map(flattened))
            .or_else(|| cursor.run(|c| c.is_alphanumeric() || c == '_').map(String::from))
            .or_else(|| letter(cursor).map(String::from))?;
        name.extend(["_", &below.replace(',', "_")]);
    }
    Some(())
}

pub(in crate::read) fn is_at_prime(rest: &str) -> bool {
    rest.starts_with(['\'', '′', '″', '’'])
        || rest.starts_with(r"^\prime")
        || rest.starts_with(r"^{\prime")
}

/// Takes primes, and adds them to a name.
pub(in crate::read) fn primes(cursor: &mut Cursor<'_>, name: &mut String) {
    for _ in 0..4 {
        if !is_at_prime(cursor.ahead().rest()) {
            return;
        }
        let count = if cursor.take_any(&["″", r"^{\prime\prime}", r"^{\prime \prime}"]) {
            2
        } else {
            usize::from(cursor.take_any(&["'", "′", "’", r"^\prime", r"^{\prime}"]))
        };
        if count == 0 {
            return;
        }
        name.extend(std::iter::repeat_n(PRIME, count));
    }
}

fn base(cursor: &mut Cursor<'_>, is_latex: bool) -> Option<String> {
    if let Some(name) = decorated(cursor, true) {
        return Some(name);
    }
    let mut ahead = *cursor;
    let word = ahead
        .run(|c| is_letter(c) || !is_latex && c.is_ascii_digit())
        .filter(|word| word.starts_with(is_letter));
    let Some(word) = word.filter(|word| word.chars().count() > 1 && !word.starts_with('Δ')) else {
        let first = letter(cursor)?;
        let second = cursor.attempt(|cursor| letter(cursor).filter(|_| first == 'Δ'));
        return Some([first].into_iter().chain(second).collect());
    };
    *cursor = ahead;
    let (mut name, is_upright) = (word.to_owned(), cursor.is_upright());
    if is_upright || english::is_word(word) {
        while let Some(next) = cursor.attempt(|own| {
            own.word()
                .filter(|next| own.is_upright() == is_upright && (is_upright || next.len() > 1))
        }) {
            require(!english::changes_value(next) && !matches!(next, "or" | "and"))?;
            name.extend([" ", next]);
        }
        return Some(name);
    }
    // `AB = 5` is about a segment, and `PV = nRT` about a product.
    let is_segment = || {
        let mut value = cursor.rest().bytes().take(40).take_while(|byte| *byte != b',');
        word.bytes().all(|letter| letter.is_ascii_uppercase())
            && !value.any(|byte| byte.is_ascii_uppercase())
    };
    (!is_latex || is_segment()).then_some(name)
}

/// A name with its scripts and its arguments.
fn applied(cursor: &mut Cursor<'_>, is_latex: bool, names: &Names) -> Option<String> {
    let mut name = base(cursor, is_latex)?;
    require(matches!(name.as_str(), "e" | "i") || vocabulary::constant(&name).is_none())?;
    subscript(cursor, &mut name)?;
    let bare = name.len();
    if cursor.ahead().rest().starts_with(['=', '+', '-']) {
        return Some(name);
    }
    primes(cursor, &mut name);
    let is_inverse = cursor.take_any(&["^{-1}", "^-1", "^(-1)", "⁽-1⁾"]);
    let Some(inside) = cursor.attempt(arguments) else {
        // `A^{-1} =` names a matrix, and `x^{-1} =` is an equation.
        let is_matrix = matches!(name.as_bytes(), [b'A'..=b'Z']);
        return (!is_inverse || is_matrix).then(|| name + if is_inverse { "^-1" } else { "" });
    };
    let is_marked = is_inverse || name.len() > bare;
    require(!names.is_function(&name) && (is_marked || is_function(&name, &inside, names)))?;
    Some(format!("{name}{}({inside})", if is_inverse { "^-1" } else { "" }))
}

fn arguments(cursor: &mut Cursor<'_>) -> Option<String> {
    cursor.leave_fonts();
    let is_braced = cursor.take(r"{\left");
    cursor.take(r"\left");
    let inside = cursor.enclosed('(', ')').or_else(|| cursor.enclosed('[', ']'))?;
    (!is_braced || cursor.take("}")).then(|| flattened(inside))
}

/// Whether `name(inside)` is neither a product nor a call that can be worked out.
fn is_function(name: &str, inside: &str, names: &Names) -> bool {
    let is_event = inside.contains(|c: char| c.is_ascii_uppercase() || "<=>|".contains(c))
        || english::is_word(inside);
    if let Some(function) = vocabulary::function(name) {
        return function.definition().takes != Takes::Scalars
            && matches!(inside.as_bytes(), [b'A'..=b'Z']);
    }
    let is_simple = |part: &str| {
        let unsigned = part.strip_prefix('-').unwrap_or(part);
        unsigned.chars().count() == 1
            || unsigned.chars().all(|c| c.is_ascii_digit() || "./π".contains(c))
    };
    let is_letter = name.chars().count() == 1;
    match name {
        _ if Library::STANDARD.named(name).is_some() || name.starts_with("log_") => false,
        "P" | "E" if is_event => true,
        _ if is_letter && inside.contains(name) && !english::is_word(inside) => false,
        _ if inside.split(',').all(is_simple) => true,
        _ => {
            !names.is_value(name)
                && (matches!(name, "f" | "g" | "h") || !is_letter && !name.contains('_'))
        }
    }
}
