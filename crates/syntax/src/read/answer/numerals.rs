//! Numbers beyond a plain literal: `1,204,500`, `2 1/2`, `0.1(6)`, `0.\dot1\dot2`, `2{,}5`.

use simplify_expr::{Arena, Expr, Head, require};

use super::cursor::{Cursor, command};
use crate::read::fold::{LOWER, RAISE};
use crate::read::literal;

/// What is known of a number's surroundings.
#[derive(Clone, Copy)]
pub(in crate::read) struct Setting {
    /// Outside an answer only a period is read.
    pub is_answer: bool,
    pub is_latex: bool,
    /// Whether it stands directly in brackets, where commas part items.
    pub is_bracketed: bool,
}

pub(in crate::read) struct Numeral<'t> {
    pub end: usize,
    /// A plain literal.
    digits: String,
    period: String,
    fraction: Option<[&'t str; 2]>,
    /// Why it is refused, with `{}` for its text.
    pub fault: Option<&'static str>,
}

fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}

/// The number at `start`, unless a plain literal is all there is to it.
pub(in crate::read) fn scan(text: &str, start: usize, setting: Setting) -> Option<Numeral<'_>> {
    let (before, (first, mut rest)) = (&text[..start], split_digits(&text[start..]));
    let follows_comma =
        before.strip_suffix(',').is_some_and(|own| own.ends_with(|c: char| c.is_ascii_digit()));
    let is_padded = setting.is_answer && follows_comma && first.len() > 1 && first.starts_with('0');
    require(
        is_padded
            || rest.starts_with([',', '.', '{', '\\', '~', 'e', 'E', 'x', 'X'])
            || rest.starts_with(char::is_whitespace),
    )?;
    let mut numeral = Numeral {
        end: 0,
        digits: first.into(),
        period: String::new(),
        fraction: None,
        fault: None,
    };
    let mut is_special = is_padded;
    if is_padded {
        numeral.fault = Some("it is not clear what the comma before `{}` means");
    } else if setting.is_answer && fraction(rest).is_none() {
        is_special = numeral.groups(before, &mut rest, setting.is_bracketed, follows_comma);
    }
    let has_comma_for_point =
        setting.is_answer && !is_special && rest.strip_prefix("{,}").is_some_and(starts_with_digit);
    if let Some(after) = rest
        .strip_prefix(if has_comma_for_point { "{,}" } else { "." })
        .filter(|after| !after.starts_with('.'))
    {
        let decimals;
        (decimals, rest) = split_digits(after);
        numeral.digits.extend([".", decimals]);
        is_special |= has_comma_for_point | numeral.period(decimals, &mut rest, setting.is_answer);
    } else if setting.is_answer
        && !before.trim_end().ends_with(['/', '^'])
        && let Some((parts, after)) = fraction(rest)
    {
        (numeral.fraction, rest, is_special) = (Some(parts), after, true);
    }
    if setting.is_answer && numeral.period.is_empty() && numeral.fraction.is_none() {
        is_special |=
            numeral.power_of_ten(&mut rest) || setting.is_latex && numeral.exponent(&mut rest);
    }
    numeral.end = text.len() - rest.len();
    is_special.then_some(numeral)
}

/// ` 1/2` after a whole number, and what follows.
fn fraction(rest: &str) -> Option<([&str; 2], &str)> {
    let mut cursor = Cursor::new(rest, 0);
    require(cursor.skip() && cursor.fonts == 0)?;
    let (above, after) = split_digits(cursor.rest());
    let (below, after) = split_digits(after.trim_start().strip_prefix('/')?.trim_start());
    let goes_on = after.starts_with(['^', '/', '!'])
        || after.starts_with("**")
        || after.strip_prefix('.').is_some_and(starts_with_digit);
    (!above.is_empty() && !below.is_empty() && !goes_on).then_some(([above, below], after))
}

impl Numeral<'_> {
    /// Takes groups of three digits, and tells whether there were any.
    fn groups(
        &mut self,
        before: &str,
        rest: &mut &str,
        is_bracketed: bool,
        follows_comma: bool,
    ) -> bool {
        const SEPARATORS: [&str; 13] = [
            "{,}",
            r",\! ",
            r",\!",
            r",\,",
            ",",
            r"\, ",
            r"\,",
            r"\ ",
            r"\;",
            "~",
            " ",
            "\u{a0}",
            r"\thinspace ",
        ];
        let separator = SEPARATORS.into_iter().find(|own| rest.starts_with(own));
        let Some(separator) = separator
            .filter(|_| (1..=3).contains(&self.digits.len()) && !self.digits.starts_with('0'))
        else {
            return false;
        };
        if follows_comma && separator == "," {
            return false;
        }
        let (mut after, mut digits, mut is_padded) = (*rest, String::new(), false);
        while let Some(next) = after.strip_prefix(separator).filter(|next| starts_with_digit(next))
        {
            let group;
            (group, after) = split_digits(next);
            if group.len() != 3 {
                return false;
            }
            is_padded |= group.starts_with('0');
            digits.push_str(group);
        }
        let is_number = match separator {
            "," => {
                !is_bracketed
                    || is_padded
                    || before.ends_with(", ")
                    || after.starts_with(", ")
                    || before.ends_with(['$', '€', '£'])
            }
            r",\," => is_padded,
            _ => true,
        };
        if is_number && !digits.is_empty() {
            self.digits.push_str(&digits);
            *rest = after;
        }
        is_number && !digits.is_empty()
    }

    /// Takes the digits that repeat, and tells whether there were any.
    fn period(&mut self, decimals: &str, rest: &mut &str, is_answer: bool) -> bool {
        let dots = ["...", "…", r"\ldots", r"\dots", r"\cdots"]
            .iter()
            .find_map(|dots| rest.trim_start().strip_prefix(dots));
        if let Some(after) = dots.filter(|_| is_answer) {
            match evident_period(decimals) {
                Some(period) => self.period = period.into(),
                None => self.fault = Some("it is not clear how `{}` goes on"),
            }
            *rest = after;
            return true;
        }
        let bracketed = || bracketed_period(rest).filter(|_| is_answer || decimals.is_empty());
        let Some((period, after)) = marked_period(rest).or_else(bracketed) else { return false };
        if starts_with_digit(after) {
            self.fault = Some("a digit follows the period of `{}`");
        }
        (self.period, *rest) = (period, after);
        true
    }

    /// `1.5 x 10^3`, whose letter is a sign.
    fn power_of_ten(&mut self, rest: &mut &str) -> bool {
        let mut cursor = Cursor::new(rest, 0);
        if !(rest.trim_start().starts_with(['x', 'X'])
            && cursor.take_any(&["x", "X"])
            && cursor.take("10"))
        {
            return false;
        }
        let exponent = match cursor.take("^") {
            true => (cursor.enclosed('{', '}').or_else(|| cursor.enclosed('(', ')')))
                .or_else(|| cursor.run(|c| c == '-' || c.is_ascii_digit())),
            false => cursor.enclosed(RAISE, LOWER),
        };
        let Some(exponent) = exponent.filter(|own| own.parse::<i32>().is_ok()) else {
            return false;
        };
        self.digits.extend(["e", exponent]);
        *rest = cursor.rest();
        true
    }

    /// In LaTeX `2e-1` is more often a difference than `3.5e-3` and `1e-6` are.
    fn exponent(&mut self, rest: &mut &str) -> bool {
        let Some(signed) = rest.strip_prefix(['e', 'E']) else { return false };
        let unsigned = signed.strip_prefix(['+', '-']).unwrap_or(signed);
        let (size, after) = split_digits(unsigned);
        let is_evident = unsigned.len() == signed.len()
            || self.digits == "1"
            || self.digits.contains('.')
            || rest.starts_with('E')
            || size.len() > 1;
        let goes_on = after.starts_with(|c: char| c == '^' || c.is_alphabetic());
        let is_exponent = !size.is_empty() && is_evident && !goes_on;
        if is_exponent {
            self.digits.push_str(&rest[..rest.len() - after.len()]);
            *rest = after;
        }
        is_exponent
    }

    /// `None` if it is malformed, or the request is halted.
    pub fn value<'a>(&self, arena: &Arena<'a>) -> Option<Expr<'a>> {
        let whole = literal::value(&self.digits, arena)?;
        if let Some([above, below]) = self.fraction {
            let parts = [literal::value(above, arena)?, literal::value(below, arena)?];
            return Some(arena.node(Head::Add, &[whole, arena.node(Head::Div, &parts)]));
        }
        if self.period.is_empty() {
            return Some(whole);
        }
        // `0.1(6)` is `0.1 + 0.06/0.9`.
        let once = literal::value(&(self.digits.replace(|c| c != '.', "0") + &self.period), arena)?;
        let nines = literal::value(&format!("0.{}", "9".repeat(self.period.len())), arena)?;
        let tail = arena.fuel().mul(once.number()?, &nines.number()?.recip()).ok()?;
        Some(arena.number(arena.fuel().add(whole.number()?, &tail).ok()?))
    }
}

/// What a command takes, if that is digits, and what follows.
fn digits_taken(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start();
    match text.strip_prefix('{') {
        Some(inside) => {
            let (digits, after) = split_digits(inside.trim_start());
            Some((digits, after.trim_start().strip_prefix('}').filter(|_| !digits.is_empty())?))
        }
        None => starts_with_digit(text).then(|| text.split_at(1)),
    }
}

/// The digits under a bar, or from one dot to the last.
fn marked_period(rest: &str) -> Option<(String, &str)> {
    let (mark, after) =
        command(rest.trim_start()).filter(|own| matches!(own.0, "overline" | "bar" | "dot"))?;
    let (first, mut rest) = digits_taken(after)?;
    let mut period = first.to_owned();
    loop {
        let (between, after) = split_digits(rest.trim_start());
        let next = command(after.trim_start())
            .filter(|next| next.0 == mark && (mark == "dot" || between.is_empty()));
        let Some((last, after)) = next.and_then(|next| digits_taken(next.1)) else {
            return Some((period, rest));
        };
        period.extend([between, last]);
        rest = after;
    }
}

/// `(3)`, unless it is a factor, as in `0.5(3)^x`.
fn bracketed_period(rest: &str) -> Option<(String, &str)> {
    let (digits, after) =
        split_digits(rest.strip_prefix(r"\left").unwrap_or(rest).strip_prefix('(')?);
    let after = after.strip_prefix(r"\right").unwrap_or(after).strip_prefix(')')?;
    let is_factor = after.starts_with(['^', '(', '⁽'])
        || after.starts_with("**")
        || after.starts_with(r"\left");
    (!digits.is_empty() && !is_factor).then(|| (digits.into(), after))
}

/// The block that decimals end with three times, or twice if it is longer than one digit.
fn evident_period(decimals: &str) -> Option<&str> {
    const LONGEST: usize = 18;
    let mut blocks =
        (1..=LONGEST.min(decimals.len() / 2)).map(|length| &decimals[decimals.len() - length..]);
    blocks.find(|block| decimals.ends_with(&block.repeat(if block.len() == 1 { 3 } else { 2 })))
}
