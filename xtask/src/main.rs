//! Chores of the repository, run as `cargo xtask TASK`. Internal to simplify-pipeline.

mod bench;
mod outside;

use std::env;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

const USAGE: &str = "\
Usage: cargo xtask TASK

  ci       check formatting, lints and documentation, and run every test
  bench    measure the release build; `bench --help` lists the sections
  bless    rewrite the expectations and diagnostics under fixtures/
  outside  test the example pass as a crate outside the workspace";

fn main() -> ExitCode {
    let arguments: Vec<_> =
        env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    let outcome = match arguments.as_slice() {
        [task] if task == "ci" => ci(),
        [task, rest @ ..] if task == "bench" => bench::run(rest).map_err(|error| error.to_string()),
        [task] if task == "bless" => bless(),
        [task] if task == "outside" => outside::test_example_pass(),
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}

fn ci() -> Result<(), String> {
    cargo("fmt --all --check", &[])?;
    cargo("clippy --workspace --all-targets -- -D warnings", &[])?;
    cargo("doc --workspace --no-deps", &[("RUSTDOCFLAGS", "-D warnings")])?;
    cargo("test --workspace --no-fail-fast", &[])?;
    outside::test_example_pass()
}

fn bless() -> Result<(), String> {
    cargo("test --package simplify-pipeline --test fixtures", &[("BLESS", "1")])
}

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

fn cargo(arguments: &str, variables: &[(&str, &str)]) -> Result<(), String> {
    cargo_in(&root(), arguments, variables)
}

fn cargo_in(folder: &Path, arguments: &str, variables: &[(&str, &str)]) -> Result<(), String> {
    eprintln!("$ cargo {arguments}");
    let status = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
        .args(arguments.split(' '))
        .envs(variables.iter().copied())
        .current_dir(folder)
        .status()
        .map_err(|error| format!("cannot start cargo: {error}"))?;
    if status.success() { Ok(()) } else { Err(format!("`cargo {arguments}` failed")) }
}
