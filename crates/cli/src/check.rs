//! `check`: compares results with the expectations in `.simp` files, or rewrites those.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use simplify::Options;
use tempfile::NamedTempFile;
use walkdir::WalkDir;

use crate::console::Console;
use crate::engine::{Engine, Problem};
use crate::input::Line;
use crate::report;
use crate::session::Session;
use crate::statement::Statement;

pub fn check(
    paths: &[PathBuf],
    bless: bool,
    options: &Options,
    engine: &mut Engine,
    console: &mut Console,
) -> io::Result<()> {
    let mut checker = Checker { console, bless, passed: 0, failed: 0, blessed: 0 };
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
        if file.extension().is_some_and(|extension| extension == "simp") && !file.is_dir() {
            files.push(file);
        }
    }
    if files.is_empty() { Err(io::Error::other("it holds no .simp file")) } else { Ok(files) }
}

struct Checker<'c> {
    console: &'c mut Console,
    bless: bool,
    passed: usize,
    failed: usize,
    blessed: usize,
}

impl Checker<'_> {
    fn file(&mut self, path: &Path, session: &mut Session) -> io::Result<()> {
        let old = match fs::read_to_string(path) {
            Ok(text) => text,
            Err(error) => {
                self.refuse("read", path, &error);
                return Ok(());
            }
        };
        let (source, mut new) = (path.to_string_lossy(), String::new());
        for (index, raw) in old.split_inclusive('\n').enumerate() {
            let line = Line::new(&source, index + 1, raw);
            match self.line(line, session)? {
                Some(blessed) => new.push_str(&raw.replacen(line.text, &blessed, 1)),
                None => new.push_str(raw),
            }
        }
        if new != old
            && let Err(error) = replace_file(path, &new)
        {
            self.refuse("write", path, &error);
        }
        Ok(())
    }

    /// Gives the line's new text, if it is to be blessed.
    fn line(&mut self, line: Line, session: &mut Session) -> io::Result<Option<String>> {
        let Some(statement) = Statement::of(line.text) else { return Ok(None) };
        let outcome = session.execute(&statement, self.console);
        let actual = match &outcome {
            Ok(answer) => answer.as_ref().map(ToString::to_string).unwrap_or_default(),
            Err(problem) => problem.summary(),
        };
        // A fault of the simplifier is never what a fixture should expect.
        let is_fault = outcome.as_ref().is_err_and(Problem::is_internal);
        let is_blessed = match statement.expectation {
            None if outcome.is_ok() => return Ok(None),
            Some(expected) if expected == actual && !is_fault => {
                self.passed += 1;
                return Ok(None);
            }
            expectation => self.bless && expectation.is_some() && !is_fault,
        };
        if is_blessed {
            self.blessed += 1;
        } else {
            self.failed += 1;
            self.console.fail();
        }
        self.console.result(format_args!("{}:{}: {}", line.source, line.number, statement.text))?;
        if let Some(expected) = statement.expectation {
            self.console.result(format_args!("  expected: {expected}"))?;
        }
        self.console.result(format_args!("    actual: {actual}"))?;
        if let Err(problem) = &outcome {
            self.console.remark(&report::problem(problem, line, &statement.place));
        }
        Ok(is_blessed.then(|| statement.expecting(line.text, &actual)))
    }

    fn refuse(&mut self, verb: &str, path: &Path, error: &io::Error) {
        self.console.refuse(format_args!("cannot {verb} {}: {error}", path.display()));
    }
}

/// Renames a finished copy over the file, so that a full disk cannot leave half of it.
fn replace_file(path: &Path, text: &str) -> io::Result<()> {
    let path = path.canonicalize()?;
    let mut copy = NamedTempFile::new_in(path.parent().unwrap_or(&path))?;
    copy.write_all(text.as_bytes())?;
    copy.as_file().set_permissions(path.metadata()?.permissions())?;
    copy.persist(&path)?;
    Ok(())
}
