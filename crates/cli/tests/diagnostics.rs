//! What diagnostics do with hostile or huge text. Their looks are under `fixtures/errors/`.

#[allow(dead_code, reason = "the other tests use the rest")]
mod running;

use std::fs;

use running::{Run, run, run_in};
use serde_json::{Value, json};

/// An escape sequence, a bell, a backspace, a delete, an 8-bit CSI and a right-to-left override.
const HOSTILE: &str = "\u{1b}]0;a\u{7}\u{8}\u{7f}\u{9b}\u{202e}";

fn assert_escaped(output: &Run) {
    let all = format!("{}{}", output.stdout, output.stderr);
    assert!(!all.contains(|c: char| !c.is_ascii_graphic() && HOSTILE.contains(c)), "{all:?}");
    assert!(all.contains("1b"), "{all:?}");
}

#[test]
fn control_characters_in_lines_and_arguments_are_escaped() {
    let (flag, definition) = (format!("--{HOSTILE}"), format!("a := {HOSTILE}"));
    let cases: [&[&str]; 11] = [
        &["-e", HOSTILE],
        &["-e", &definition],
        &["-e", &format!("@{HOSTILE} 1")],
        &["-e", &format!("1/2x # {HOSTILE}")],
        &["equal", "x", HOSTILE],
        &["--angle", HOSTILE],
        &["--jobs", HOSTILE],
        &["--skip", HOSTILE],
        &["--plugin", HOSTILE],
        &[&flag],
        &[HOSTILE],
    ];
    cases.iter().for_each(|arguments| assert_escaped(&run(arguments, "")));
}

#[test]
#[cfg(unix)]
fn control_characters_in_file_names_and_from_plugins_are_escaped() {
    let folder = tempfile::tempdir().unwrap();
    let with = |text: &str, arguments: &[&str]| {
        fs::write(folder.path().join(HOSTILE), text).unwrap();
        assert_escaped(&run_in(folder.path(), arguments, "x"));
    };
    with("1 +", &[HOSTILE]);
    with(&format!("{HOSTILE} => {HOSTILE}"), &["check", HOSTILE]);
    with("always r: f(a_) => a_", &["--rules", HOSTILE, "--dump", "--time-passes"]);
    let plugin = format!("sh '{HOSTILE}'");
    with(&format!("echo '{HOSTILE}' >&2"), &["--plugin", &plugin, "--dump"]);
    with(&format!("echo '{HOSTILE}' >&2"), &["--plugin", &plugin, "passes"]);
}

#[test]
fn a_reply_escapes_them_and_still_holds_the_same_text() {
    let output = run(&["--jsonl"], json!({"id": HOSTILE, "expr": "1", HOSTILE: 1}).to_string());
    assert_escaped(&output);
    assert_eq!(serde_json::from_str::<Value>(&output.stdout).unwrap()["id"], HOSTILE);
}

#[test]
fn a_result_holds_no_invisible_character_of_its_input() {
    assert_eq!(run(&["-e", "\u{202e}x\u{200f} + x\u{202c}"], "").stdout, "2*x\n");
}

#[test]
fn huge_input_gets_short_diagnostics() {
    for line in [format!("@angle {}", "θ".repeat(99_999)), "1/2x + ".repeat(9999) + "1"] {
        let output = run(&[], line);
        assert!((100..6000).contains(&output.stderr.len()), "{}", output.stderr);
    }
}

#[test]
fn a_slip_in_a_flag_or_a_key_gets_a_suggestion() {
    assert!(run(&["--angle", "deg"], "").stderr.contains("did you mean `degree`?"));
    let reply = run(&["--jsonl"], r#"{"expr": "1", "no_conditions": true}"#).stdout;
    assert!(reply.contains("did you mean `no-conditions`?"), "{reply}");
}
