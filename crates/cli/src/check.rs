//! `check`: compares results with the expectations in `.simp` files, or rewrites those.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use simplify::{Answer, ErrorKind, Options};
use walkdir::WalkDir;

use crate::console::Console;
use crate::engine::Engine;
use crate::input::{self, Edit, Lines, SavedLine};
use crate::session::{Outcome, Session};
use crate::statement::{Kind, Statement};
use crate::transcript::Transcript;
use crate::{printable, report};

pub fn check(
    paths: &[PathBuf],
    bless: bool,
    options: &Options,
    engine: &Engine,
    console: &mut Console,
) -> io::Result<()> {
    let mut checker =
        Checker { console, bless, broken_line: None, passed: 0, failed: 0, blessed: 0 };
    for path in paths {
        match fixtures(path) {
            Ok(files) => {
                for file in files {
                    checker.file(&file, &mut Session::new(engine, options))?;
                }
            }
            Err(error) => checker.refuse("read", path, &error),
        }
    }
    let Checker { passed, failed, blessed, .. } = checker;
    let blessed = if bless { format!(", {blessed} blessed") } else { String::new() };
    console.result(format_args!("{passed} passed, {failed} failed{blessed}"))
}

/// The file itself, or the `.simp` files below a folder, sorted.
fn fixtures(path: &Path) -> io::Result<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let mut files = Vec::new();
    for entry in WalkDir::new(path).sort_by_file_name() {
        let file = entry?.into_path();
        if file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("simp"))
            && !file.is_dir()
        {
            files.push(file);
        }
    }
    if files.is_empty() { Err(io::Error::other("it holds no .simp file")) } else { Ok(files) }
}

/// An expectation has one line, so those of an answer are joined, as statements are. It ends at a
/// `#`, so the comments and directives of code are left out.
fn on_one_line(answer: &Answer) -> String {
    let (text, mut joined) = (answer.to_string(), String::new());
    let lines =
        text.lines().map(|line| line.split_once("  # ").map_or(line, |(code, _)| code).trim());
    for line in lines.filter(|line| !line.is_empty() && !line.starts_with('#')) {
        joined += match joined.chars().next_back() {
            None => "",
            Some(last) if ";{[,:".contains(last) || line == "}" => " ",
            Some(_) => "; ",
        };
        joined += line;
    }
    joined
}

struct Checker<'c> {
    console: &'c mut Console,
    bless: bool,
    /// The first definition or option of this file that failed, on which the results below rest.
    broken_line: Option<usize>,
    passed: usize,
    failed: usize,
    blessed: usize,
}

impl Checker<'_> {
    fn file(&mut self, path: &Path, session: &mut Session) -> io::Result<()> {
        let mut lines = match File::open(path) {
            Ok(file) => Lines::new(file),
            Err(error) => {
                self.refuse("read", path, &error);
                return Ok(());
            }
        };
        let (source, mut edits) = (path.to_string_lossy(), Vec::new());
        self.broken_line = None;
        loop {
            let mut transcript = Transcript::default();
            match lines.next(&session.options) {
                Ok(Some(line)) => edits.extend(self.line(&line, &source, session, &mut transcript)),
                Ok(None) => break,
                Err(error) => {
                    self.refuse("read", path, &error);
                    return Ok(());
                }
            }
            self.console.write_transcript(&transcript)?;
        }
        // Not every system can replace a file that is open.
        drop(lines);
        if !edits.is_empty() {
            match input::rewrite(path, &edits) {
                Ok(()) => self.blessed += edits.len(),
                Err(error) => {
                    self.failed += edits.len();
                    self.refuse("write", path, &error);
                }
            }
        }
        Ok(())
    }

    /// Gives the change to the line, if it is to be blessed.
    fn line(
        &mut self,
        saved: &SavedLine,
        source: &str,
        session: &mut Session,
        transcript: &mut Transcript,
    ) -> Option<Edit> {
        let (statement, line) = (Statement::of(&saved.text)?, saved.within(source));
        if saved.has_doubtful_encoding {
            transcript.remark(report::guessed_encoding(line));
        }
        let outcome = saved.whole().and_then(|_| session.execute(&statement, transcript));
        let actual = match &outcome {
            Ok(answer) => answer.as_ref().map(on_one_line).unwrap_or_default(),
            Err(problem) => problem.summary(),
        };
        // A fault of the simplifier is never what a fixture should expect, and of a line that was
        // cut it is not known what it expects.
        let is_fault = outcome.as_ref().is_err_and(|problem| problem.kind == ErrorKind::Internal)
            || saved.whole().is_err();
        let is_blessed = match statement.expectation {
            None if outcome.is_ok() => return None,
            // Text from a web page has no-break spaces, which nobody could see to differ.
            Some(expected) if expected.replace('\u{a0}', " ") == actual && !is_fault => {
                self.passed += 1;
                return None;
            }
            None => false,
            Some(_) => self.bless && !is_fault && self.may_bless(&outcome, transcript),
        };
        if !is_blessed && outcome.is_err() && statement.kind != Kind::Expression {
            self.broken_line.get_or_insert(line.number);
        }
        if !is_blessed {
            self.failed += 1;
            transcript.fail();
        }
        transcript
            .result(printable::line(&format!("{source}:{}: {}", line.number, statement.text)));
        if let Some(expected) = statement.expectation {
            transcript.result(format_args!("  expected: {}", printable::line(expected)));
        }
        transcript.result(format_args!("    actual: {actual}"));
        if let Err(problem) = &outcome {
            transcript.remark(report::problem(problem, line, &statement.place));
        }
        is_blessed.then(|| {
            let (old, new) = statement.expecting(&actual);
            Edit { offset: saved.offset + old.start as u64, old: line.text[old].into(), new }
        })
    }

    /// Not a result that tells only of a failure elsewhere.
    fn may_bless(&self, outcome: &Outcome, transcript: &mut Transcript) -> bool {
        let reason = match (outcome, self.broken_line) {
            (_, Some(number)) => format!("line {number} has failed"),
            (Err(problem), _) if problem.kind == ErrorKind::Plugin => "a plugin has failed".into(),
            _ => return true,
        };
        transcript.remark(format!("warning: an expectation is kept, since {reason}\n"));
        false
    }

    fn refuse(&mut self, verb: &str, path: &Path, error: &io::Error) {
        self.console.refuse(format_args!("cannot {verb} {}: {error}", path.display()));
    }
}
