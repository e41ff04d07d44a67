//! Answers that are no formula: a choice, words, a time of day, or digits in a base.

use simplify_expr::{Arena, Expr, Head, require};

use super::cursor::{Cursor, command};
use super::english::{self, Phrase};
use super::quantities::words;
use crate::read::{Names, vocabulary};

/// The whole of `text`, if it is one of those.
pub(super) fn read<'a>(
    text: &str,
    is_latex: bool,
    arena: &Arena<'a>,
    names: &Names,
) -> Option<Expr<'a>> {
    let mut cursor = Cursor::new(text, 0);
    skip_wrappers(&mut cursor);
    let first = cursor.rest().chars().next()?;
    let only = |found: Option<Expr<'a>>, mut cursor: Cursor<'_>| {
        found.filter(|_| {
            skip_wrappers(&mut cursor);
            cursor.rest().is_empty()
        })
    };
    if first.is_ascii_digit() {
        let text =
            cursor.attempt(time_of_day).or_else(|| is_latex.then(|| in_base(&mut cursor))?);
        return only(text.map(|text| words(&text, arena)), cursor);
    }
    require(first == '(' || first.is_alphabetic())?;
    let mut ahead = cursor;
    only(choice(&mut ahead).map(|letter| arena.symbol(letter)), ahead)
        .or_else(|| only(prose(&mut cursor, is_latex, arena, names), cursor))
}

/// Boxes, the delimiters of math mode, and a full stop.
fn skip_wrappers(cursor: &mut Cursor<'_>) {
    for _ in 0..16 {
        cursor.skip();
        let rest = cursor.rest();
        match command(rest) {
            Some(("boxed" | "fbox" | "mathbf", after)) => {
                cursor.go_to(after.strip_prefix('{').unwrap_or(after))
            }
            Some(("displaystyle" | "(" | ")" | "[" | "]", after)) => cursor.go_to(after),
            _ if rest.starts_with(['$', '}', '.']) && !rest.starts_with("..") => cursor.at += 1,
            _ => return,
        }
    }
}

/// `(B)` or `B)`, without its brackets.
pub(super) fn choice<'t>(cursor: &mut Cursor<'t>) -> Option<&'t str> {
    cursor.attempt(|cursor| {
        cursor.take("(");
        let letter = cursor.word().filter(|word| matches!(word.as_bytes(), [b'A'..=b'Z']))?;
        cursor.take(")").then_some(letter)
    })
}

/// `4:30 p.m.` and `9:05` are no ratios.
fn time_of_day(cursor: &mut Cursor<'_>) -> Option<String> {
    let hours = cursor.run(|c| c.is_ascii_digit()).filter(|hours| hours.len() <= 2)?;
    require(cursor.take_any(&[":", "{:}"]))?;
    let minutes = cursor.run(|c| c.is_ascii_digit()).filter(|minutes| minutes.len() == 2)?;
    let hours = hours.strip_prefix('0').filter(|digit| !digit.is_empty()).unwrap_or(hours);
    match half_of_day(cursor) {
        Some(half) => Some(format!("{hours}:{minutes} {half}")),
        None => minutes.starts_with('0').then(|| format!("{hours}:{minutes}")),
    }
}

/// `4210_{5}`, whose digits are the answer, and not its value.
fn in_base(cursor: &mut Cursor<'_>) -> Option<String> {
    let digits = cursor.run(|c| c.is_ascii_digit() || matches!(c, 'A'..='F' | '.'))?;
    require(cursor.take("_"))?;
    let base = cursor.enclosed('{', '}').or_else(|| cursor.run(|c| c.is_ascii_digit()))?;
    let base: u8 = base.trim().parse().ok()?;
    Some(format!("{} base {base}", digits.to_lowercase()))
}

/// `am` or `pm`, however it is written.
pub(super) fn half_of_day(cursor: &mut Cursor<'_>) -> Option<&'static str> {
    cursor.attempt(|cursor| {
        let letters = cursor.run(|c| c.is_ascii_alphabetic() || c == '.')?;
        let is_it = |half: &&str| {
            letters
                .bytes()
                .filter(|byte| *byte != b'.')
                .map(|byte| byte.to_ascii_lowercase())
                .eq(half.bytes())
        };
        ["am", "pm"].into_iter().find(is_it)
    })
}

fn prose<'a>(
    cursor: &mut Cursor<'_>,
    is_latex: bool,
    arena: &Arena<'a>,
    names: &Names,
) -> Option<Expr<'a>> {
    let (start, is_upright, mut all) = (*cursor, cursor.is_upright(), Vec::new());
    while let Some(word) = cursor.word() {
        require(
            cursor.is_upright() == is_upright && (word.len() > 1 || is_upright || word == "a"),
        )?;
        all.push(word);
        if is_upright && cursor.rest().starts_with(['-', '\'']) {
            cursor.at += 1;
        }
    }
    require(cursor.is_at_boundary() && all.iter().all(|word| !names.declare(word)))?;
    let is_word = |word: &&str| match is_upright {
        true => {
            word.len() > 1
                && !matches!(*word, "and" | "or" | "not" | "xor")
                && word.contains(|c| "aeiouAEIOU".contains(c))
        }
        false => english::is_word(word),
    };
    match all[..] {
        [only] if let Some(number) = english::number(only) => return Some(arena.int(number)),
        [only] if only.eq_ignore_ascii_case("dne") => return Some(words("does not exist", arena)),
        [only] if let Some(truth) = truth(only) => return Some(arena.constant(truth)),
        [only] => require(
            vocabulary::constant(only).is_none()
                && (is_latex || english::is_answer_by_itself(only)),
        )?,
        [first, .., last] => require(!english::is_mathematical(first) || is_word(&last))?,
        [] => return None,
    }
    require(all.iter().any(is_word))?;
    // The parsers know these.
    let mut ahead = start;
    let is_known = english::phrase(&mut ahead)
        .is_some_and(|phrase| phrase == Phrase::LeadIn || ahead.is_at_boundary());
    (!is_known).then(|| words(&all.join(" ").to_lowercase(), arena))
}

fn truth(word: &str) -> Option<Head> {
    [Head::True, Head::False].into_iter().find(|head| head.name().eq_ignore_ascii_case(word))
}
