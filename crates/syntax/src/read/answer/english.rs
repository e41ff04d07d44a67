//! The English that answers hold: phrases with a meaning, and words that are no formula.

use super::cursor::Cursor;
use crate::greek;
use crate::read::vocabulary;

/// What a phrase stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) enum Phrase {
    Or,
    And,
    EmptySet,
    Reals,
    Except,
    Infinity,
    PlusMinus,
    /// Words before an answer, which add nothing to it.
    LeadIn,
}

/// The phrase that comes next.
pub(in crate::read) fn phrase(cursor: &mut Cursor<'_>) -> Option<Phrase> {
    use Phrase::*;
    cursor.attempt(|cursor| {
        let first = cursor.word().filter(|word| (2..=13).contains(&word.len()))?;
        // The longer of two endings comes first.
        let (phrase, endings): (_, &[&str]) = match first.to_ascii_lowercase().as_str() {
            "or" => (Or, &[""]),
            "and" => (And, &[""]),
            "no" => (
                EmptySet,
                &[
                    "solution exists",
                    "solution",
                    "solutions",
                    "real solution",
                    "real solutions",
                    "roots",
                    "real roots",
                    "real root",
                    "real zeros",
                ],
            ),
            "none" => (EmptySet, &[""]),
            "empty" | "null" => (EmptySet, &["set"]),
            "there" => (
                EmptySet,
                &[
                    "is no solution",
                    "are no solutions",
                    "is no real solution",
                    "are no real solutions",
                ],
            ),
            "all" | "any" | "every" => {
                (Reals, &["real numbers", "real number", "reals", "real values"])
            }
            "except" => (Except, &["for", ""]),
            "infinity" => (Infinity, &[""]),
            "plus" => (PlusMinus, &["or minus"]),
            "the" if cursor.take_words("empty set") => return Some(EmptySet),
            "the" => (LeadIn, &["answer is", "final answer is", "solution is", "solutions are"]),
            "final" => (LeadIn, &["answer"]),
            "answer" | "option" | "choice" | "approximately" | "approx" | "about" | "exactly" => {
                (LeadIn, &[""])
            }
            _ => return None,
        };
        endings.iter().find(|ending| ending.is_empty() || cursor.take_words(ending))?;
        if phrase == LeadIn && !cursor.take(":") && cursor.rest().starts_with(". ") {
            cursor.take(".");
        }
        Some(phrase)
    })
}

/// The value of a small number that is written out.
pub(super) fn number(word: &str) -> Option<i64> {
    #[rustfmt::skip]
    const NUMBERS: [&str; 21] = [
        "zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven",
        "twelve", "thirteen", "fourteen", "fifteen", "sixteen", "seventeen", "eighteen", "nineteen", "twenty",
    ];
    (0..).zip(NUMBERS).find(|own| own.1.eq_ignore_ascii_case(word)).map(|own| own.0)
}

/// What a lower-case word after a number multiplies it by.
pub(super) fn scale(word: &str) -> Option<i64> {
    Some(match word {
        "dozen" => 12,
        "hundred" => 100,
        "thousand" => 1_000,
        "lakh" => 100_000,
        "million" => 1_000_000,
        "crore" => 10_000_000,
        "billion" => 1_000_000_000,
        "trillion" => 1_000_000_000_000,
        _ => return None,
    })
}

/// Whether a number with this lower-case word may be worth something else than without it.
#[rustfmt::skip]
pub(super) fn changes_value(word: &str) -> bool {
    let singular = word.strip_suffix('s').unwrap_or(word);
    let is_part = singular.strip_suffix("th").is_some_and(|whole| {
        matches!(whole, "fif" | "eigh" | "nin" | "twelf" | "twentie") || number(whole).or(scale(whole)).is_some()
    });
    is_part || number(singular).or(scale(singular)).is_some() || matches!(
        word,
        "half" | "halves" | "third" | "thirds" | "quarter" | "quarters" | "squared" | "cubed" | "factorial"
            | "percent" | "percents" | "permille" | "more" | "less" | "fewer" | "greater" | "least" | "most"
            | "than" | "not" | "no" | "never" | "times" | "twice" | "double" | "doubled" | "triple" | "tripled"
            | "plus" | "minus" | "negative" | "over" | "under" | "above" | "below" | "divided" | "multiplied"
            | "power" | "respectively" | "except" | "between" | "through" | "onwards" | "higher" | "lower"
            | "larger" | "smaller" | "maybe" | "bn" | "mil" | "mn" | "pi" | "sqrt" | "root" | "infinity"
            | "quadrillion" | "wrong" | "incorrect"
    )
}

/// Whether letters are a word rather than a product such as `mgh` or `abcd`, or a name of mathematics.
pub(in crate::read) fn is_word(letters: &str) -> bool {
    let [first, others @ ..] = letters.as_bytes() else { return false };
    let is_vowel = |letter: &u8| b"aeiouy".contains(&letter.to_ascii_lowercase());
    let is_spoken = || {
        others.iter().all(u8::is_ascii_lowercase)
            && others.iter().chain([first]).any(|letter| is_vowel(letter) && *letter != b'y')
            && !letters.as_bytes().windows(5).any(|five| !five.iter().any(is_vowel))
            && !letters.bytes().all(|letter| b"abcduvwxyz".contains(&letter))
            && !letters.as_bytes().windows(2).all(|pair| pair[0] + 1 == pair[1])
    };
    is_answer_by_itself(letters)
        || letters.len() > 3 && letters.is_ascii() && is_spoken() && !is_mathematical(letters)
}

/// Whether it names a function, a constant or a Greek letter, or is one run into its argument.
pub(super) fn is_mathematical(word: &str) -> bool {
    vocabulary::built_in(word).is_some()
        || greek::letter(word).is_some()
        || vocabulary::run_together(word).is_some()
        || word
            .get(1..)
            .is_some_and(|rest| word.starts_with(['x', 'y']) && is_mathematical_tail(rest))
}

fn is_mathematical_tail(rest: &str) -> bool {
    vocabulary::function(rest).is_some() || vocabulary::run_together(rest).is_some()
}

/// Words that nobody takes for a symbol.
pub(super) fn is_answer_by_itself(word: &str) -> bool {
    const WORDS: [&str; 10] = [
        "yes",
        "no",
        "odd",
        "even",
        "neither",
        "both",
        "dne",
        "undefined",
        "impossible",
        "infinite",
    ];
    WORDS.iter().any(|own| own.eq_ignore_ascii_case(word))
}

/// Whether the letters that come next are running text, which would be misread as symbols.
pub(in crate::read) fn is_at_prose(mut cursor: Cursor<'_>) -> bool {
    let Some(word) = cursor.word().filter(|word| word.len() > 1) else { return false };
    if cursor.rest().starts_with(|c: char| c == '_' || c == '(' || c.is_ascii_digit()) {
        return false;
    }
    let is_spaced = cursor.skip();
    let goes_on = || cursor.is_at_digit() || cursor.clone().word().is_some_and(is_word);
    match word {
        "is" | "of" | "to" | "the" | "The" | "are" | "has" | "was" | "she" | "She" | "So" => {
            is_spaced
                && !cursor.is_at_boundary()
                && !cursor.rest().starts_with(['+', '-', '*', '/'])
        }
        "power" | "lower" => is_spaced && goes_on(),
        _ if word.len() > 2 && changes_value(word) => !is_mathematical(word),
        _ => is_spaced && is_word(word) && goes_on(),
    }
}
