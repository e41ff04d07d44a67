//! Chores of the repository, run as `cargo xtask TASK`. Internal to simplify-pipeline.

mod bench;
mod dist;
mod guided;
mod licences;
mod outside;
mod shell;
mod web;

use std::env;
use std::process::ExitCode;

use shell::{Outcome, cargo, run};

const USAGE: &str = "\
Usage: cargo xtask TASK

  ci          check formatting, lints, licences and documentation, and run every test
  bench       measure the release build; `bench --help` lists the sections
  bless       rewrite the expectations under fixtures/, and the listings of the public surface
  dist        build the archive, the wheel, the npm package and the playground into target/dist;
              needs maturin and Node. With --guided, a profile optimises the command; needs
              llvm-profdata
  outside     test the example pass as a crate outside the workspace
  playground  build the playground and serve it; needs Node. With --quick, nothing is optimised
  web         only build it, and the npm package; takes --quick too";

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
        [task] if task == "playground" => web::serve(web::SMALL),
        [task, flag] if task == "playground" && flag == "--quick" => web::serve(web::QUICK),
        [task] if task == "web" => web::build(web::SMALL),
        [task, flag] if task == "web" && flag == "--quick" => web::build(web::QUICK),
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
