//! Options by name, as flags, `@` lines and JSON keys give them, with advice on a wrong one.

use clap::{Arg, CommandFactory};
use simplify::Options;
use simplify_protocol::Problem;

use crate::arguments::Arguments;

/// The flags that belong to a whole run, and so are not options.
const ONLY_FLAGS: [&str; 9] =
    ["jsonl", "jobs", "dump", "tree", "steps", "search-graph", "time-passes", "rules", "plugin"];
/// Of 1, for equal words.
const LEAST_LIKENESS: f64 = 0.8;

/// An option, as the command line describes it.
pub struct Setting {
    pub name: String,
    /// Empty unless it takes one of a few words.
    pub choices: Vec<String>,
}

pub fn all() -> &'static [Setting] {
    static ALL: std::sync::OnceLock<Vec<Setting>> = std::sync::OnceLock::new();
    let describe = |flag: &Arg| {
        let name = flag.get_long().filter(|name| !ONLY_FLAGS.contains(name))?.to_owned();
        let values = flag.get_possible_values();
        Some(Setting {
            name,
            choices: values.iter().map(|value| value.get_name().into()).collect(),
        })
    };
    ALL.get_or_init(|| Arguments::command().get_arguments().filter_map(describe).collect())
}

pub fn named(name: &str) -> Option<&'static Setting> {
    all().iter().find(|setting| setting.name == name)
}

/// The options that the flags ask for.
pub fn of_flags(arguments: &Arguments) -> Result<Options, String> {
    let mut options = Options::default();
    for (name, value) in arguments.settings() {
        set(&mut options, name, &value).map_err(|problem| problem.sentence())?;
    }
    Ok(options)
}

pub fn set(options: &mut Options, name: &str, value: &str) -> Result<(), Problem> {
    options.set(name, value).map_err(|error| Problem {
        help: advice(name, value),
        ..Problem::syntax(error.to_string())
    })
}

/// The help for an option that was refused.
pub fn advice(name: &str, value: &str) -> Option<String> {
    if ONLY_FLAGS.contains(&name) {
        return Some(format!("`--{name}` holds for a whole run, so give it on the command line"));
    }
    let meant = match named(name) {
        Some(setting) => nearest(value, setting.choices.iter()),
        None => nearest(name.trim_start_matches('-'), all().iter().map(|setting| &setting.name)),
    };
    Some(format!("did you mean `{}`?", meant?))
}

fn nearest<'w>(typed: &str, words: impl Iterator<Item = &'w String>) -> Option<&'w String> {
    // The comparison takes quadratic time, and no word is this long.
    let typed = typed[..typed.floor_char_boundary(64)].to_lowercase();
    let rated = words.map(|word| (strsim::jaro_winkler(&typed, word), word));
    let (likeness, word) = rated.max_by(|(one, _), (other, _)| one.total_cmp(other))?;
    (likeness >= LEAST_LIKENESS).then_some(word)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_library_takes_what_the_command_line_describes() {
        assert_eq!(named("angle").unwrap().choices, ["radian", "degree", "gradian"]);
        for Setting { name, choices } in all() {
            for choice in choices {
                assert_eq!(Options::default().set(name, choice), Ok(()));
            }
            let refusal = Options::default().set(name, "?").err().map(|error| error.to_string());
            let refusal = refusal.unwrap_or_default();
            assert!(!refusal.contains("no option"), "{refusal}");
            if let Some((_, listed)) = refusal.split_once("expected one of ")
                && !choices.is_empty()
            {
                assert_eq!(listed, choices.join(", "));
            }
        }
    }
}
