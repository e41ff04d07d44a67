//! Runs the command and collects what it did.

use std::io::{Seek, Write};
use std::path::Path;
use std::process::{Command, Stdio};

#[derive(Debug, PartialEq, Eq)]
pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub fn success(stdout: &str) -> Self {
        Self { status: 0, stdout: stdout.to_owned(), stderr: String::new() }
    }
}

/// The command, with pipes for all three streams.
pub fn command() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_simplify-pipeline"));
    command
        .env_remove("RUST_LOG")
        .env_remove("COLUMNS")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

pub fn run(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    run_in(Path::new("."), arguments, input)
}

pub fn run_in(folder: &Path, arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    let mut stdin = tempfile::tempfile().expect("a temporary file");
    stdin.write_all(input.as_ref()).and_then(|()| stdin.rewind()).expect("room for the input");
    let output = command()
        .current_dir(folder)
        .args(arguments)
        .stdin(stdin)
        .output()
        .expect("the command starts");
    let text = |bytes| String::from_utf8(bytes).expect("the output is UTF-8");
    let status = output.status.code().expect("no signal ends the command");
    Run { status, stdout: text(output.stdout), stderr: text(output.stderr) }
}
