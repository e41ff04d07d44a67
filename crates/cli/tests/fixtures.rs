//! Checks each `.simp` file under `fixtures/`, as a test of its own name.
//!
//! A file under `fixtures/errors/` is also run, and its diagnostics are compared with the `.stderr`
//! file beside it. With `BLESS=1`, as by `cargo xtask bless`, whatever differs is rewritten.

mod support;

use std::path::Path;
use std::process::ExitCode;
use std::{env, fs};

use libtest_mimic::{Arguments, Failed, Trial};
use support::{BINARY, check, files_below, program, root};

fn main() -> ExitCode {
    let bless = env::var_os("BLESS").is_some_and(|value| value == "1");
    let fixtures = files_below("fixtures", "simp");
    assert!(!fixtures.is_empty(), "there are no fixtures");
    let trials = fixtures.into_iter().map(|path| {
        Trial::test(path.clone(), move || {
            check(Path::new(&path), bless)?;
            match path.starts_with("fixtures/errors/") {
                true => compare_diagnostics(&path, bless),
                false => Ok(()),
            }
        })
    });
    libtest_mimic::run(&Arguments::from_args(), trials.collect()).exit_code()
}

fn compare_diagnostics(fixture: &str, bless: bool) -> Result<(), Failed> {
    let actual = String::from_utf8(program(BINARY).arg(fixture).output()?.stderr)?;
    let snapshot = root().join(fixture).with_extension("stderr");
    if bless {
        return Ok(fs::write(snapshot, actual)?);
    }
    let advice = "if that is right, run `cargo xtask bless`";
    match fs::read_to_string(snapshot) {
        Ok(expected) if expected == actual => Ok(()),
        Ok(expected) => Err(format!("expected:\n{expected}\nactual:\n{actual}\n{advice}").into()),
        Err(error) => Err(format!("no snapshot ({error}) of:\n{actual}\n{advice}").into()),
    }
}
