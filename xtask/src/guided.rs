//! A build of the command that is optimised by a profile of the benchmarks and the fixtures.

use std::env::{self, consts::EXE_SUFFIX};
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::bench;
use crate::shell::{Outcome, cargo, output_of, root, run, target_folder};

/// Long loops would otherwise make the code of small requests look cold.
const WEIGHT_OF_SMALL_REQUESTS: u32 = 300;

/// Builds the command twice, and gives the path of the second build.
pub fn build() -> Outcome<PathBuf> {
    let merger = env::var_os("LLVM_PROFDATA").unwrap_or("llvm-profdata".into());
    output_of(Command::new(&merger).arg("--version")).map_err(|error| {
        format!("{error}; set LLVM_PROFDATA to the one of the LLVM that `rustc -vV` names")
    })?;
    let folder = target_folder().join("guided");
    let [raw, small, large, all] =
        ["raw", "small.profdata", "large.profdata", "all.profdata"].map(|name| folder.join(name));
    let merge = |inputs: &[OsString], output: &Path| {
        run(Command::new(&merger).arg("merge").args(inputs).arg("--output").arg(output))
    };

    let counting = build_with("-Cprofile-generate=", &raw, &folder)?;
    let record = |sections: &[&str], profile: &Path| {
        if raw.exists() {
            fs::remove_dir_all(&raw)?;
        }
        bench::exercise(&counting, sections)?;
        output_of(Command::new(&counting).args(["check", "fixtures"]).current_dir(root()))?;
        merge(&[raw.clone().into()], profile)
    };
    record(&["requests"], &small)?;
    record(&["polynomials", "streaming"], &large)?;
    let weighted = followed_by(&format!("--weighted-input={WEIGHT_OF_SMALL_REQUESTS},"), &small);
    merge(&[weighted, large.into()], &all)?;
    build_with("-Cprofile-use=", &all, &folder)
}

fn build_with(flag: &str, path: &Path, folder: &Path) -> Outcome<PathBuf> {
    let mut build = cargo("build --locked --release --package simplify-pipeline --target-dir");
    run(build.arg(folder).env("CARGO_ENCODED_RUSTFLAGS", followed_by(flag, path)))?;
    Ok(folder.join(format!("release/simplify-pipeline{EXE_SUFFIX}")))
}

fn followed_by(flag: &str, path: &Path) -> OsString {
    [flag.as_ref(), path.as_os_str()].into_iter().collect()
}
