//! Units as they are typed: `km/h`, `square feet`, `\mathrm{kg\,m\,s^{-2}}`, `\text{ m/s}^2`.

use simplify_expr::require;
use simplify_units::{Unit, in_english};

use super::cursor::Cursor;
use crate::read::fold::{LOWER, RAISE};

/// Each unit with its exponent.
pub(in crate::read) type Factors = Vec<(Unit, i64)>;

const MOST_FACTORS: usize = 12;
const MOST_LEVELS: usize = 2;

/// Reads units, and keeps what tells them from a product of symbols.
pub(super) struct Reader<'t> {
    /// Whether English names are known, and the units may go on beyond their font.
    is_answer: bool,
    is_upright: bool,
    /// The names, as they were typed.
    pub words: Vec<&'t str>,
    pub has_slash: bool,
}

impl<'t> Reader<'t> {
    pub fn new(cursor: Cursor<'t>, is_answer: bool) -> Self {
        let mut first = cursor;
        first.take_any(&[r"\frac{", r"\dfrac{", r"\mu", r"^\circ", r"^{\circ}", "°"]);
        Self {
            is_answer,
            is_upright: first.ahead().is_upright(),
            words: Vec::new(),
            has_slash: false,
        }
    }

    pub fn is_upright(&self) -> bool {
        self.is_upright
    }

    /// All that follows a slash is in the divisor: `J/kg K`.
    pub fn product(&mut self, cursor: &mut Cursor<'t>, level: usize) -> Option<Factors> {
        let (mut all, mut sign) = (cursor.attempt(|cursor| self.factor(cursor, level))?, 1);
        while all.len() < MOST_FACTORS {
            cursor.leave_fonts();
            if !self.is_answer && cursor.fonts == 0 {
                break;
            }
            let count = self.words.len();
            let next = cursor.attempt(|cursor| {
                let divides = cursor.take("/") || self.is_answer && cursor.take_words("per");
                if !divides
                    && !cursor.take_any(&[r"\cdot", "*"])
                    && cursor.rest().starts_with(['-', '.'])
                {
                    cursor.at += usize::from(cursor.is_upright());
                }
                require(
                    divides
                        || cursor.ahead().is_upright()
                        || !self.is_upright
                        || cursor.clone().take_any(&[r"\Omega", r"\mu", r"^\circ"]),
                )?;
                // `360° m` is a multiple of a turn.
                require(divides || self.words[..] != ["degrees"] || cursor.ahead().is_upright())?;
                Some((divides, self.factor(cursor, level)?))
            });
            let Some((divides, factors)) = next else {
                self.words.truncate(count);
                break;
            };
            self.has_slash |= divides;
            sign = if divides { -1 } else { sign };
            all.extend(raised(factors, sign));
        }
        Some(all)
    }

    fn factor(&mut self, cursor: &mut Cursor<'t>, level: usize) -> Option<Factors> {
        let is_shallow = level < MOST_LEVELS;
        if is_shallow && cursor.take_any(&[r"\frac{", r"\dfrac{"]) {
            let fonts = std::mem::take(&mut cursor.fonts);
            let mut part = |cursor: &mut Cursor<'t>| {
                require(fonts > 0 || cursor.ahead().is_upright())?;
                self.product(cursor, MOST_LEVELS).filter(|_| cursor.take("}"))
            };
            let above = part(cursor).filter(|_| cursor.take("{"))?;
            let below = part(cursor)?;
            cursor.fonts += fonts;
            return Some([above, raised(below, -1)].concat());
        }
        let base = if is_shallow && !self.words.is_empty() && cursor.take("(") {
            self.product(cursor, level + 1).filter(|_| cursor.take(")"))?
        } else {
            let before = cursor.attempt(power_before).filter(|_| self.is_answer);
            raised(self.unit(cursor)?, before.unwrap_or(1))
        };
        Some(raised(base, cursor.attempt(power_after).unwrap_or(1)))
    }

    fn unit(&mut self, cursor: &mut Cursor<'t>) -> Option<Factors> {
        let one = |symbol: &str| Some(vec![(Unit::named(symbol)?, 1)]);
        if cursor.take_any(&["°", r"^\circ", r"^{\circ}", r"\degree", r"\textdegree"])
            || self.is_answer
                && ["degrees", "degree", "deg"].iter().any(|word| cursor.take_words(word))
        {
            self.words.push("degrees");
            return one(cursor.attempt(thermometer).unwrap_or("deg"));
        }
        if cursor.take(r"\Omega") {
            self.words.push("Ω");
            return one("ohm");
        }
        if cursor.take(r"\mu") {
            let word = if cursor.take(r"\Omega") { "ohm" } else { cursor.word()? };
            self.words.push("μ");
            return one(&format!("u{word}"));
        }
        let word = cursor.word()?;
        self.words.push(word);
        if cursor.take(r"\Omega") && matches!(word, "k" | "M" | "m") {
            return one(&format!("{word}ohm"));
        }
        let symbol = Unit::named(word);
        let found = match symbol {
            Some(unit) if unit.has_usual_prefix() || !self.is_answer => one(word),
            _ if !self.is_answer => None,
            _ if matches!(word, "fl" | "fluid") => {
                cursor.take(".");
                one("floz")
                    .filter(|_| ["oz", "ounce", "ounces"].iter().any(|own| cursor.take_words(own)))
            }
            _ => in_english(word)
                .or_else(|| one(word).filter(|_| self.is_upright && !word.starts_with('a'))),
        };
        // The point of an abbreviation.
        if self.is_answer && word.len() > 1 && cursor.rest().starts_with(". ") {
            cursor.at += 1;
        }
        found
    }
}

fn raised(mut factors: Factors, exponent: i64) -> Factors {
    factors.iter_mut().for_each(|factor| factor.1 *= exponent);
    factors
}

fn thermometer(cursor: &mut Cursor<'_>) -> Option<&'static str> {
    match cursor.word()? {
        "C" | "Celsius" | "celsius" | "centigrade" => Some("degC"),
        "F" | "Fahrenheit" | "fahrenheit" => Some("degF"),
        _ => None,
    }
}

/// `square` or `cubic`, as an exponent.
pub(super) fn power_before(cursor: &mut Cursor<'_>) -> Option<i64> {
    let exponent = match cursor.word()? {
        "square" | "Square" | "sq" => 2,
        "cubic" | "Cubic" | "cu" => 3,
        _ => return None,
    };
    cursor.take(".");
    Some(exponent)
}

/// A whole exponent of one digit, or `squared` or `cubed`.
pub(super) fn power_after(cursor: &mut Cursor<'_>) -> Option<i64> {
    if let Some(found) = [(2, "squared"), (3, "cubed")].iter().find(|own| cursor.take_words(own.1))
    {
        return Some(found.0);
    }
    let inside = match cursor.take_any(&["^", "$^", "**"]) {
        true => cursor.enclosed('{', '}').or_else(|| cursor.enclosed('(', ')')).or_else(|| {
            let rest = cursor.rest();
            let (digits, after) = rest.split_at_checked(1 + usize::from(rest.starts_with('-')))?;
            cursor.go_to(after.strip_prefix('$').filter(|_| cursor.is_upright()).unwrap_or(after));
            Some(digits).filter(|_| !after.starts_with(|c: char| c.is_ascii_digit()))
        }),
        false => {
            cursor.leave_fonts();
            cursor.enclosed(RAISE, LOWER)
        }
    };
    inside?.trim().parse().ok().filter(|exponent: &i64| (1..=9).contains(&exponent.unsigned_abs()))
}
