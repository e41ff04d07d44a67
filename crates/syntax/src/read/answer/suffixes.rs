//! What may follow an amount: units, a noun, or a word such as `million`.

use simplify_expr::require;
use simplify_units::{Measure, Unit};

use super::cursor::Cursor;
use super::units::{self, Factors, Reader};
use super::{english, whole};
use crate::read::{Names, vocabulary};

/// More words after a number are a sentence.
const MOST_WORDS: usize = 6;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::read) enum Suffix {
    Units(Factors),
    /// Words that leave the amount as it is.
    Noun(String),
    /// One of so many parts of a unit or a noun, as a minute is of a degree.
    Part(Box<Suffix>, i64),
    Scale(i64),
    Percent,
    /// Words that add nothing.
    Filler,
    /// Words that may change the amount, and are not understood.
    Refused,
}

/// What is known of the text before a suffix.
#[derive(Clone, Copy)]
pub(in crate::read) struct Setting<'s> {
    pub is_latex: bool,
    pub names: &'s Names<'s>,
    pub is_spaced: bool,
    pub follows_digit: bool,
    /// Whether a word has been read as a symbol, so that another is hardly a noun.
    pub has_named_symbol: bool,
    /// The last suffix, or the currency before the amount.
    pub last: Option<&'s Suffix>,
}

impl Suffix {
    /// The unit, if it is one alone.
    pub fn only_unit(&self) -> Option<Unit> {
        match self {
            Self::Units(factors) if let [(unit, 1)] = factors[..] => Some(unit),
            _ => None,
        }
    }

    /// Whether it belongs to the argument of a function without brackets: `sin 30 degrees`.
    pub fn is_angle(&self) -> bool {
        self.only_unit().is_some_and(Unit::is_angle)
    }

    fn of(symbol: &str) -> Option<Self> {
        Some(Self::Units(vec![(Unit::named(symbol)?, 1)]))
    }
}

/// The noun for the sign of a currency.
pub(in crate::read) fn currency(cursor: &mut Cursor<'_>, is_latex: bool) -> Option<&'static str> {
    require(cursor.ahead().rest().starts_with(|c: char| !c.is_ascii() || c == '$' || c == '\\'))?;
    let signs: [(&[&str], _); 5] = [
        (if is_latex { &[r"\$", r"\textdollar"] } else { &["$"] }, "dollar"),
        (&["€", r"\euro", r"\texteuro"], "euro"),
        (&["£", r"\pounds", r"\textsterling"], "pound sterling"),
        (&["¢", r"\textcent", r"\cent"], "cent"),
        (&["¥", r"\yen"], "yen"),
    ];
    signs.into_iter().find(|own| cursor.take_any(own.0)).map(|own| own.1)
}

/// Several units in one upright font, which are read outside answers too.
pub(in crate::read) fn compound_unit(cursor: &mut Cursor<'_>, is_set_off: bool) -> Option<Suffix> {
    cursor.attempt(|cursor| {
        let mut reader = Reader::new(*cursor, false);
        let factors = reader.product(cursor, 0)?;
        let is_clear = is_set_off || reader.words.iter().any(|word| word.len() > 1);
        (factors.len() > 1 && cursor.fonts == 0 && is_clear).then_some(Suffix::Units(factors))
    })
}

/// The suffix that comes next in an answer.
pub(in crate::read) fn scan(cursor: &mut Cursor<'_>, setting: Setting<'_>) -> Option<Suffix> {
    let is_spaced = setting.is_spaced || cursor.clone().skip();
    let setting = Setting { is_spaced, ..setting };
    let found = (cursor.attempt(|cursor| mark(cursor, setting)))
        .or_else(|| cursor.attempt(|cursor| known_word(cursor, setting)))
        .or_else(|| cursor.attempt(|cursor| measure(cursor, setting)))
        .or_else(|| cursor.attempt(|cursor| noun(cursor, setting)))?;
    cursor.attempt(|cursor| {
        require(cursor.take_words("and") && is_at_smaller_part(*cursor, &found, setting))
    });
    cursor.leave_fonts();
    Some(found)
}

/// `12° 30' 15"`, `5' 3"`, and a currency after its amount.
fn mark(cursor: &mut Cursor<'_>, setting: Setting<'_>) -> Option<Suffix> {
    let ahead = cursor.ahead();
    require(!ahead.rest().starts_with(|c: char| c.is_ascii_alphabetic()))?;
    if let Some(name) = currency(cursor, setting.is_latex) {
        return cursor.is_at_boundary().then(|| Suffix::Noun(name.into()));
    }
    require(setting.follows_digit)?;
    let is_double =
        cursor.take_any(&["''", "\"", "″", "′′", "”", r"^{\prime\prime}", r"^{\prime \prime}"]);
    require(is_double || cursor.take_any(&["'", "′", "’", r"^\prime", r"^{\prime}"]))?;
    let degree = Suffix::of("deg")?;
    match setting.last {
        Some(last) if *last == degree || matches!(last, Suffix::Part(..)) => {
            Some(Suffix::Part(degree.into(), if is_double { 3600 } else { 60 }))
        }
        _ if is_double => Suffix::of("in"),
        _ => Suffix::of("ft").filter(|_| cursor.is_at_digit()),
    }
}

fn known_word(cursor: &mut Cursor<'_>, setting: Setting<'_>) -> Option<Suffix> {
    let mut time = *cursor;
    let word = cursor.word().filter(|word| !setting.names.declare(word))?;
    if matches!(word, "a" | "p" | "A" | "P" | "am" | "AM" | "PM")
        && (cursor.is_upright() || setting.is_spaced && word != "am")
        && let Some(half) = whole::half_of_day(&mut time)
    {
        *cursor = time;
        return Some(Suffix::Noun(half.into()));
    }
    require(word.len() > 1)?;
    match word.to_ascii_lowercase().as_str() {
        "percent" => Some(Suffix::Percent),
        "per" => cursor.take_words("cent").then_some(Suffix::Percent),
        "times" | "total" | "exactly" | "approximately" => {
            cursor.is_at_boundary().then_some(Suffix::Filler)
        }
        "in" => (cursor.take_words("total") || cursor.take_words("all")).then_some(Suffix::Filler),
        "cents" | "cent"
            if setting.last == Some(&Suffix::Noun("dollar".into()))
                && setting.follows_digit
                && cursor.is_at_boundary() =>
        {
            Some(Suffix::Part(Suffix::Noun("dollar".into()).into(), 100))
        }
        word => english::scale(word).map(Suffix::Scale),
    }
}

fn measure(cursor: &mut Cursor<'_>, setting: Setting<'_>) -> Option<Suffix> {
    let mut reader = Reader::new(*cursor, true);
    let factors = reader.product(cursor, 0)?;
    let words = &reader.words[..];
    require(reader.is_upright() || words.iter().all(|word| !setting.names.declare(word)))?;
    if words[0] == "degrees"
        && factors.len() == 1
        && !cursor.clone().word().is_some_and(english::is_word)
    {
        return Some(Suffix::Units(factors));
    }
    skip_remark(cursor);
    let is_before_part = cursor.is_at_digit();
    let is_clear = if reader.is_upright() {
        let mut next = *cursor;
        let goes_on = next.word().is_some() && next.is_upright() && !cursor.is_at_boundary();
        let is_member = words == ["in"]
            && !(cursor.is_at_boundary()
                || is_before_part
                || cursor.clone().take_any(&["+", "-", r"\times", r"\cdot"]));
        let is_call =
            cursor.clone().take_any(&["(", r"\left"]) && vocabulary::function(words[0]).is_some();
        !(goes_on || is_member || is_call)
            && (setting.is_spaced
                || setting.follows_digit
                || words[0].len() > 1
                || reader.has_slash)
    } else {
        let is_term = !setting.is_latex && cursor.clone().take_any(&["+", "-", "±"]);
        let is_function = words.iter().any(|word| vocabulary::function(word).is_some());
        (cursor.is_at_boundary()
            || is_term
            || is_before_part && !(is_function && words[0] == "sec"))
            && (is_no_product(&reader, setting)
                || words == ["h"] && is_before_part && setting.is_spaced && !setting.is_latex)
    };
    is_clear.then_some(Suffix::Units(factors))
}

/// Whether units that are typed like symbols are units all the same.
fn is_no_product(reader: &Reader<'_>, setting: Setting<'_>) -> bool {
    let words = &reader.words[..];
    let is_sure = |word: &&str| {
        let is_common =
            matches!(*word, "cm" | "mm" | "km" | "kg" | "ft" | "lb" | "oz" | "ml" | "mL" | "Hz");
        let is_symbol = |letter: char| setting.names.declare(letter.encode_utf8(&mut [0; 4]));
        (word.chars().count() > 2 || is_common) && !word.chars().any(is_symbol)
    };
    let is_likely = |word: &&str| match setting.is_latex {
        true => matches!(*word, "in" | "mi" | "yd" | "hr" | "Ω" | "kJ" | "kW" | "Pa"),
        false => word.len() > 1,
    };
    let is_rate = reader.has_slash
        && (words.starts_with(&["m", "s"])
            || !setting.is_latex && matches!(words[0], "N" | "J" | "W" | "g"));
    let continues = !setting.is_latex && matches!(setting.last, Some(Suffix::Units(_)));
    match setting.is_spaced {
        true => {
            words.iter().any(is_sure)
                || words.iter().any(is_likely)
                || is_rate
                || continues
                || !setting.is_latex && words == ["N", "m"]
        }
        false => {
            setting.follows_digit
                && (is_sure(&words[0]) || words.starts_with(&["m", "s"]) && is_rate)
        }
    }
}

/// `long` after `5 feet`, and `of flour` after `2 cups`.
fn skip_remark(cursor: &mut Cursor<'_>) {
    cursor.attempt(|cursor| {
        match cursor.word()? {
            "long" | "tall" | "high" | "wide" | "deep" | "old" | "away" | "apart" | "each"
            | "total" => {}
            "of" => {
                while !cursor.is_at_boundary() {
                    cursor.word().filter(|word| word.len() > 2 && !english::changes_value(word))?;
                }
            }
            _ => return None,
        }
        require(cursor.is_at_boundary())
    });
}

fn noun(cursor: &mut Cursor<'_>, setting: Setting<'_>) -> Option<Suffix> {
    let is_price = matches!(setting.last, Some(Suffix::Noun(_)));
    let mut all: Vec<String> = Vec::from_iter((is_price && cursor.take("/")).then(|| "per".into()));
    let is_text = setting.is_spaced || cursor.rest().starts_with(r"\text") || cursor.is_upright();
    let is_upright = cursor.ahead().is_upright();
    let (mut exponent, mut is_evident) = (cursor.attempt(units::power_before), is_upright);
    let first = cursor.clone().word()?;
    require(is_upright || first.len() > 2 || first == "of")?;
    let is_symbol = first.chars().count() == 1
        || english::is_mathematical(first)
        || setting.names.declare(first);
    require(is_text && !is_symbol && !setting.has_named_symbol && !cursor.is_at_boundary())?;
    require(!matches!(
        first,
        "where" | "for" | "mod" | "otherwise" | "else" | "xor" | "dx" | "dy" | "dt"
    ))?;
    while all.len() < MOST_WORDS
        && !cursor.is_at_boundary()
        && let Some(typed) = cursor.word()
    {
        let word = typed.to_lowercase();
        if english::changes_value(&word) {
            return (is_upright || word.len() > 2 && word != "sqrt").then_some(Suffix::Refused);
        }
        require(
            cursor.is_upright() == is_upright
                && (is_upright || word.len() > 1 && !english::is_mathematical(typed)),
        )?;
        is_evident |=
            english::is_word(typed) && (is_plural(&word) || !all.is_empty() || exponent.is_some());
        all.push(in_the_singular(&word).map_or(word, |currency| {
            is_evident = true;
            currency.into()
        }));
        exponent = exponent.or_else(|| cursor.attempt(units::power_after));
        if cursor.take("/") {
            all.push("per".into());
        } else if is_upright && cursor.rest().starts_with(['-', '\'']) {
            cursor.at += 1;
        }
    }
    let is_before_cents = all == ["dollar"] && cursor.is_at_digit();
    require(is_evident && (cursor.is_at_boundary() || is_before_cents))?;
    match exponent {
        None => {}
        Some(2) => all.insert(0, "square".into()),
        Some(3) => all.insert(0, "cubic".into()),
        Some(_) => return None,
    }
    Some(Suffix::Noun(all.join(" ")))
}

fn is_plural(word: &str) -> bool {
    word.ends_with('s') && !["ss", "us", "is"].iter().any(|ending| word.ends_with(ending))
        || matches!(word, "people" | "children" | "women" | "sheep" | "fish" | "unit" | "each")
}

fn in_the_singular(currency: &str) -> Option<&'static str> {
    match currency {
        "dollar" | "dollars" | "usd" => Some("dollar"),
        "cent" | "cents" => Some("cent"),
        "euro" | "euros" | "eur" => Some("euro"),
        _ => None,
    }
}

/// Whether `30 minutes` follows `2 hours and`, or `50 cents` follows `3 dollars and`.
fn is_at_smaller_part(mut cursor: Cursor<'_>, larger: &Suffix, setting: Setting<'_>) -> bool {
    if cursor.run(|c| c.is_ascii_digit()).is_none() {
        return false;
    }
    let Some(larger) = larger.only_unit() else {
        return *larger == Suffix::Noun("dollar".into()) && cursor.take_words("cents");
    };
    let smaller = measure(&mut cursor, Setting { is_spaced: true, ..setting })
        .and_then(|own| own.only_unit());
    smaller.is_some_and(|smaller| {
        let [a, b] = [larger, smaller].map(Measure::from);
        // `2 m and 50 cm` may be two answers.
        !larger.takes_prefixes() && a.dimension() == b.dimension() && a.exceeds(&b)
    })
}
