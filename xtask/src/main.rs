//! Chores of the repository, run as `cargo xtask TASK`. Internal to simplify-pipeline.

mod bench;
mod dist;
mod guided;
mod licences;
mod outside;
mod shell;

use std::env;
use std::process::ExitCode;

use shell::{Outcome, cargo, run};

const USAGE: &str = "\
Usage: cargo xtask TASK

  ci       check formatting, lints, licences and documentation, and run every test
  bench    measure the release build; `bench --help` lists the sections
  bless    rewrite the expectations under fixtures/, and the listings of the public surface
  dist     build the archive and the wheel into target/dist; needs maturin
           with --guided, a profile optimises the command; needs llvm-profdata
  outside  test the example pass as a crate outside the workspace";

fn main() -> ExitCode {
    let arguments: Vec<_> =
        env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    let outcome = match arguments.as_slice() {
        [task] if task == "ci" => ci(),
        [task, rest @ ..] if task == "bench" => bench::run(rest),
        [task] if task == "dist" => dist::build(shell::release_build),
        [task, flag] if task == "dist" && flag == "--guided" => dist::build(guided::build),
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

fn ci() -> Outcome {
    run(&mut cargo("fmt --all --check"))?;
    licences::check()?;
    run(&mut cargo("clippy --workspace --all-targets -- -D warnings"))?;
    run(cargo("doc --workspace --no-deps").env("RUSTDOCFLAGS", "-D warnings"))?;
    run(&mut cargo("test --no-fail-fast"))?;
    run(&mut cargo("run -p simplify --profile abort --example limits"))?;
    outside::test_example_pass()
}

fn bless() -> Outcome {
    run(cargo("test --test fixtures --test surface").env("BLESS", "1"))
}
