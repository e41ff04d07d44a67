//! What Tab offers.

use std::collections::BTreeSet;

use rustyline::completion::Completer;
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::validate::Validator;
use rustyline::{Context, Helper};

use super::last_answer::{ANSWER, is_in_name};
use crate::settings;

pub struct Names {
    /// Those that an expression can use.
    words: BTreeSet<String>,
    passes: Vec<String>,
}

impl Names {
    pub fn new(passes: Vec<String>) -> Self {
        Self { words: simplify::names().chain([ANSWER.into()]).collect(), passes }
    }

    /// Adds the name with which a definition or a declaration starts.
    pub fn learn(&mut self, text: &str) {
        let name = text.split(|c| !is_in_name(c)).next().filter(|name| !name.is_empty());
        self.words.extend(name.map(String::from));
    }

    /// Where the last word of `typed` starts, and what it may become.
    fn offers(&self, typed: &str) -> (usize, Vec<String>) {
        let option = typed.trim_start().strip_prefix('@');
        let (word, known): (&str, Vec<&String>) = match option.map(|rest| rest.split_once(' ')) {
            Some(None) => {
                let names = settings::all().iter().map(|setting| &setting.name);
                (option.unwrap_or_default(), names.collect())
            }
            Some(Some(("passes" | "skip", list))) => {
                (list.rsplit([',', ' ']).next().unwrap_or(list), self.passes.iter().collect())
            }
            Some(Some((name, value))) if name != "assume" => {
                let choices = settings::named(name).into_iter().flat_map(|option| &option.choices);
                (value.trim_start(), choices.collect())
            }
            _ => match last_name(typed) {
                "" => ("", Vec::new()),
                name => (name, self.words.iter().collect()),
            },
        };
        let fitting = known.into_iter().filter(|name| name.starts_with(word));
        (typed.len() - word.len(), fitting.cloned().collect())
    }
}

/// Digits before a name multiply it, as in `2sin` and `3_km`.
fn last_name(typed: &str) -> &str {
    let run = &typed[typed.trim_end_matches(|c| is_in_name(c) || c == '°').len()..];
    run.trim_start_matches(char::is_numeric)
}

impl Completer for Names {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        Ok(self.offers(&line[..cursor]))
    }
}

impl Hinter for Names {
    type Hint = String;
}

impl Highlighter for Names {}

impl Validator for Names {}

impl Helper for Names {}

#[cfg(test)]
mod tests {
    use super::*;

    fn completed(typed: &str) -> Vec<String> {
        let mut names = Names::new(vec!["advanced".into(), "seeding".into()]);
        names.learn("größe(x) := 2*x");
        let (start, offers) = names.offers(typed);
        offers.iter().map(|offer| format!("{}{offer}", &typed[..start])).collect()
    }

    #[test]
    fn functions_units_and_definitions_are_completed() {
        assert_eq!(completed("θ + 2piecew"), ["θ + 2piecewise"]);
        assert!(completed("3_mi").contains(&"3_min".into()));
        assert_eq!(completed("1/grö"), ["1/größe"]);
        assert_eq!(completed("@assume sqr"), ["@assume sqrt"]);
        assert_eq!(completed("1 + "), [""; 0]);
    }

    #[test]
    fn options_and_their_values_are_completed() {
        assert_eq!(completed(" @no-"), [" @no-conditions"]);
        assert_eq!(completed("@angle  d"), ["@angle  degree"]);
        assert_eq!(completed("@skip seeding,a"), ["@skip seeding,advanced"]);
        assert_eq!(completed("@plug"), [""; 0]);
    }
}
