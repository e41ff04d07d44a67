//! `--help`, and the manual page and completions that are generated from the same definition.

#[allow(dead_code, reason = "the other tests use the rest")]
mod running;

use clap_complete::Shell;
use running::{Run, run};

const NAME: &str = "simplify-pipeline";

fn flags() -> Vec<String> {
    let command = simplify_pipeline::command();
    let flags: Vec<_> = command.get_arguments().filter_map(|flag| flag.get_long()).collect();
    assert!(flags.contains(&"jobs"));
    flags.into_iter().map(String::from).collect()
}

#[test]
fn the_examples_of_the_help_give_what_they_show() {
    let help = run(&["--help"], "").stdout;
    let examples = help.split("Examples:\n").nth(1).expect("there are examples");
    for example in examples.lines().take_while(|line| !line.is_empty()) {
        let (call, result) = example.rsplit_once("  ").unwrap();
        let words = shlex::split(call).unwrap();
        let arguments: Vec<_> = words[1..].iter().map(String::as_str).collect();
        assert_eq!(run(&arguments, ""), Run::success(&format!("{result}\n")));
    }
}

#[test]
fn the_manual_page_and_the_reference_have_every_flag() {
    let mut page = Vec::new();
    clap_mangen::Man::new(simplify_pipeline::command()).render(&mut page).unwrap();
    let page = String::from_utf8(page).unwrap().replace("\\-", "-");
    for flag in flags() {
        assert!(page.contains(&format!("--{flag}")), "{flag}");
        assert!(include_str!("../../../docs/command.md").contains(&format!("--{flag}")), "{flag}");
    }
}

#[test]
fn completions_have_every_flag_and_its_values() {
    for shell in [Shell::Bash, Shell::Zsh, Shell::Fish] {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut simplify_pipeline::command(), NAME, &mut script);
        let script = String::from_utf8(script).unwrap();
        for word in flags().iter().map(String::as_str).chain(["gradian", "bless"]) {
            assert!(script.contains(word), "{shell}: {word}");
        }
    }
}
