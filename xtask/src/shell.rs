//! Running other programs, and where the repository's files are.

use std::env;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

pub fn target_folder() -> PathBuf {
    root().join(env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into()))
}

/// Cargo in the root, with arguments that spaces separate.
pub fn cargo(arguments: &str) -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command.args(arguments.split(' ')).current_dir(root());
    command
}

/// Runs a program to its end, and fails if it does.
pub fn run(command: &mut Command) -> Outcome {
    eprintln!("$ {}", line_of(command));
    output_of(command.stdout(Stdio::inherit())).map(drop)
}

pub fn output_of(command: &mut Command) -> Outcome<String> {
    let line = line_of(command);
    let output = command.stderr(Stdio::inherit()).output();
    match output.map_err(|error| format!("cannot start `{line}`: {error}"))? {
        output if output.status.success() => Ok(String::from_utf8(output.stdout)?),
        _ => Err(format!("`{line}` failed").into()),
    }
}

fn line_of(command: &Command) -> String {
    let program = Path::new(command.get_program()).file_name().unwrap_or_default();
    let words = [program].into_iter().chain(command.get_args());
    words.map(|word| word.to_string_lossy()).collect::<Vec<_>>().join(" ")
}

/// Builds the command for release, and gives its path.
pub fn release_build() -> Outcome<PathBuf> {
    run(&mut cargo("build --locked --release --package simplify-pipeline"))?;
    Ok(target_folder().join(format!("release/simplify-pipeline{}", env::consts::EXE_SUFFIX)))
}
