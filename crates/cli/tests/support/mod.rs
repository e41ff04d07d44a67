//! What the harnesses for fixtures and for documents share.

use std::path::{Path, PathBuf};
use std::process::Command;

use libtest_mimic::Failed;
use walkdir::WalkDir;

pub const BINARY: &str = env!("CARGO_BIN_EXE_simplify-pipeline");

/// The root of the repository.
pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// A program that runs in the root, and logs nothing.
pub fn program(name: &str) -> Command {
    let mut command = Command::new(name);
    command.current_dir(root()).env_remove("RUST_LOG");
    command
}

/// The files with an extension below a path, as sorted paths from the root.
pub fn files_below(path: &str, extension: &str) -> Vec<String> {
    let entries = WalkDir::new(root().join(path)).sort_by_file_name().into_iter();
    let paths = entries.map(|entry| entry.expect("the repository is readable").into_path());
    let matching = paths.filter(|path| path.extension().is_some_and(|other| other == extension));
    let relative =
        |path: PathBuf| Some(path.strip_prefix(root()).ok()?.to_str()?.replace('\\', "/"));
    matching.map(|path| relative(path).expect("the path is UTF-8")).collect()
}

/// Runs `check --verify` on a file, and fails with what it printed.
pub fn check(path: &Path, bless: bool) -> Result<(), Failed> {
    let output = program(BINARY)
        .args(["check", "--verify"])
        .args(bless.then_some("--bless"))
        .arg(path)
        .output()?;
    let [stdout, stderr] = [output.stdout, output.stderr].map(String::from_utf8);
    match output.status.success() {
        true => Ok(()),
        false => Err(format!("{}{}", stdout?, stderr?).into()),
    }
}
