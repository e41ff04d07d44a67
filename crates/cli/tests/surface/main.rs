//! Everything that a release promises, compared with the listings in this folder.
//!
//! A line may be added to a listing with `cargo xtask bless`. One that is released never goes.

mod library;
#[allow(dead_code, reason = "the other tests use the rest")]
#[path = "../running/mod.rs"]
mod running;

use std::collections::BTreeSet;
use std::path::Path;
use std::{env, fs};

use serde_json::Value;

fn compare(listing: &str, actual: &BTreeSet<String>) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/surface").join(listing);
    if env::var_os("BLESS").is_some_and(|value| value == "1") {
        let text: String = actual.iter().map(|line| format!("{line}\n")).collect();
        fs::write(&path, text).expect("the listing is writable");
    }
    let listed = fs::read_to_string(path).expect("the listing is readable");
    let listed: BTreeSet<_> = listed.lines().map(String::from).collect();
    let gone: Vec<_> = listed.difference(actual).collect();
    assert!(gone.is_empty(), "programs may rely on these, which are gone: {gone:#?}");
    let new: Vec<_> = actual.difference(&listed).collect();
    assert!(new.is_empty(), "if these are to be promised, run `cargo xtask bless`: {new:#?}");
}

#[test]
fn the_library_is_as_listed() {
    compare("library.txt", &library::Surface::read().lines);
}

#[test]
fn every_public_type_and_function_has_an_example() {
    assert_eq!(library::Surface::read().without_example, [""; 0]);
}

#[test]
fn the_flags_are_as_listed() {
    fn list(command: &clap::Command, lines: &mut BTreeSet<String>) {
        let name = command.get_name();
        lines.insert(name.into());
        for argument in command.get_arguments() {
            let short = argument.get_short().map(|short| format!("-{short}"));
            let spelling = match argument.get_long() {
                Some(long) => format!("--{long}"),
                None => short.clone().unwrap_or(format!("<{}>", argument.get_id())),
            };
            let mut values = argument.get_possible_values();
            values.retain(|_| argument.get_action().takes_values());
            let values = values.iter().map(|value| format!("{spelling}={}", value.get_name()));
            let spellings = values.chain(short).chain([spelling.clone()]);
            lines.extend(spellings.map(|spelling| format!("{name} {spelling}")));
        }
        command.get_subcommands().for_each(|task| list(task, lines));
    }
    let mut lines = BTreeSet::new();
    list(&simplify_pipeline::command(), &mut lines);
    compare("command.txt", &lines);
}

#[test]
fn the_json_keys_are_as_listed() {
    fn list(path: &str, value: &Value, lines: &mut BTreeSet<String>) {
        let kind = match value {
            Value::Object(fields) => {
                fields.iter().for_each(|(key, it)| list(&format!("{path}.{key}"), it, lines));
                return;
            }
            Value::Array(elements) => {
                elements.iter().for_each(|it| list(&format!("{path}[]"), it, lines));
                return;
            }
            Value::String(_) => "string",
            Value::Number(_) => "number",
            Value::Bool(_) => "boolean",
            Value::Null => "null",
        };
        lines.insert(format!("{path}: {kind}"));
    }
    let requests = r#"{"id": 1, "expr": "1/2x/x*y/y", "dump": true, "steps": true}
                      {"expr": "sin(a + b)*ln(a + b)", "cse": true, "text": true}
                      {"equal": ["x/x", "1/2x + 0/(x - 1)"]}
                      {"equal": ["x/x", "(x - 1)/(x - 1)"], "strict": true}
                      {"equal": ["1/0", "ln(0)"]}
                      {"equal": ["1", "(1"]}
                      {"expr": "1/2 + 1/3", "explain": true}
                      {"expr": "a", "define": "a := )"}
                      {"expr": "(1"}"#;
    let mut lines = BTreeSet::new();
    for reply in running::run(&["--jsonl"], requests).stdout.lines() {
        list("", &serde_json::from_str(reply).unwrap(), &mut lines);
    }
    compare("json.txt", &lines);
}
