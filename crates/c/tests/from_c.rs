//! Compiles C programs against the header and each library, and runs them.

#![cfg(target_os = "linux")]

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

const SHARED: &[&str] = &["-lsimplify_c"];
const STATIC: &[&str] = &["-l:libsimplify_c.a", "-lpthread", "-ldl", "-lm"];

fn file(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// Cargo leaves the libraries beside this test.
fn libraries() -> PathBuf {
    env::current_exe().expect("the test has a path").with_file_name("")
}

fn printed_by(command: &mut Command) -> String {
    let output = command.output().expect("the program starts");
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).into()
}

fn run(source: &str, linked: &[&str]) -> String {
    let folder = tempfile::tempdir().expect("there is a temporary folder");
    let program = folder.path().join("program");
    let mut cc = Command::new("cc");
    cc.args(["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror", "-pthread", "-s"]);
    cc.arg(concat!("-DVERSION=\"", env!("CARGO_PKG_VERSION"), "\""));
    cc.arg("-I").arg(file("include")).arg(file(source)).arg("-o").arg(&program);
    printed_by(cc.arg("-L").arg(libraries()).args(linked));
    printed_by(Command::new(program).env("LD_LIBRARY_PATH", libraries()))
}

fn untimed(text: &str) -> Vec<&str> {
    let replies = text.lines().filter(|line| line.starts_with(r#"{"id":"#));
    replies.filter_map(|line| Some(line.split_once(r#""micros":"#)?.0)).collect()
}

#[test]
fn the_example_prints_what_the_manual_says_with_either_library() {
    let page = fs::read_to_string(file("../../docs/c.md")).unwrap();
    assert_eq!(untimed(&page).len(), 4);
    for linked in [SHARED, STATIC] {
        assert_eq!(untimed(&run("../../docs/examples/ask.c", linked)), untimed(&page));
    }
}

#[test]
fn the_promises_of_the_header_hold() {
    assert_eq!(run("tests/promises.c", SHARED), "");
}

#[test]
fn the_shared_library_exports_the_header_and_no_more() {
    let mut nm = Command::new("nm");
    nm.args(["--dynamic", "--defined-only"]).arg(libraries().join("libsimplify_c.so"));
    let listing = printed_by(&mut nm);
    let names: Vec<_> = listing.lines().filter_map(|line| line.split(' ').next_back()).collect();
    assert_eq!(names, ["simplify_free", "simplify_new", "simplify_request", "simplify_version"]);
}
