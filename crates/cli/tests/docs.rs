//! Runs the examples in `README.md` and `docs/`, each as a test named after its first line.
//!
//! A `simp` block is checked as a fixture. In a `console` block, each line after `$ ` that calls
//! `simplify-pipeline` is run by `sh` in the root, and must print the lines below it, standard
//! error included. Other commands, such as `cargo test`, are not run. A block marked
//! `,from=PATH` must stand in that file.

mod support;

use std::path::Path;
use std::process::ExitCode;
use std::{env, fs};

use libtest_mimic::{Arguments, Failed, Trial};
use support::{BINARY, check, files_below, program, root};

fn main() -> ExitCode {
    let readme = Some("README.md".to_owned()).filter(|name| root().join(name).exists());
    let pages = readme.into_iter().chain(files_below("docs", "md"));
    let trials: Vec<Trial> = pages.flat_map(|page| trials(&page)).collect();
    assert!(!trials.is_empty(), "there are no examples");
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

fn trials(page: &str) -> Vec<Trial> {
    let text = fs::read_to_string(root().join(page)).expect("the page is readable");
    let mut lines = (1..).zip(text.lines());
    let mut trials = Vec::new();
    while let Some((number, line)) = lines.next() {
        let Some(language) = line.trim_start().strip_prefix("```") else { continue };
        let indent = &line[..line.len() - line.trim_start().len()];
        let block = lines.by_ref().take_while(|(_, line)| line.trim() != "```");
        let block: Vec<_> =
            block.map(|(n, line)| (n, line.strip_prefix(indent).unwrap_or(line))).collect();
        match language.trim() {
            "simp" => {
                let fixture = joined(&block);
                trials.push(Trial::test(format!("{page}:{number}"), move || check_text(&fixture)));
            }
            "console" => {
                let exchanges = block.chunk_by(|_, (_, next)| !next.starts_with("$ "));
                trials.extend(exchanges.filter_map(|exchange| console_trial(page, exchange)));
            }
            _ if let Some((_, path)) = language.trim().split_once(",from=") => {
                let (excerpt, path) = (joined(&block), root().join(path));
                trials.push(Trial::test(format!("{page}:{number}"), move || {
                    check_excerpt(&excerpt, &path)
                }));
            }
            _ => {}
        }
    }
    trials
}

fn joined(lines: &[(usize, &str)]) -> String {
    lines.iter().flat_map(|(_, line)| [line, "\n"]).collect()
}

fn check_text(fixture: &str) -> Result<(), Failed> {
    let file = tempfile::NamedTempFile::new()?;
    fs::write(&file, fixture)?;
    check(file.path(), false)
}

fn check_excerpt(excerpt: &str, path: &Path) -> Result<(), Failed> {
    let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    match words(&fs::read_to_string(path)?).contains(&words(excerpt)) {
        true => Ok(()),
        false => Err(format!("this is not in {}:\n{excerpt}", path.display()).into()),
    }
}

/// `exchange` is a command and what it prints.
fn console_trial(page: &str, exchange: &[(usize, &str)]) -> Option<Trial> {
    let ((number, first), printed) = exchange.split_first()?;
    let (script, expected) = (first.strip_prefix("$ ")?.to_owned(), joined(printed));
    let calls_the_command = |stage: &str| {
        stage.split_whitespace().find(|word| !word.contains('=')) == Some("simplify-pipeline")
    };
    // The tutorial is read beside the files that it has the reader save.
    let script_folder = if page.ends_with("extending.md") { "docs/examples" } else { "." };
    script.split(['|', ';', '&']).any(calls_the_command).then(|| {
        Trial::test(format!("{page}:{number}"), move || {
            run_script(&format!("cd {script_folder}; {script}"), &expected)
        })
        .with_ignored_flag(!cfg!(unix))
    })
}

fn run_script(script: &str, expected: &str) -> Result<(), Failed> {
    let inherited = env::var_os("PATH").unwrap_or_default();
    let own = Path::new(BINARY).parent().map(Path::to_owned);
    let path = env::join_paths(own.into_iter().chain(env::split_paths(&inherited)))?;
    let output =
        program("sh").arg("-c").arg(format!("exec 2>&1; {script}")).env("PATH", path).output()?;
    let actual = String::from_utf8(output.stdout)?;
    match comparable(&actual) == comparable(expected) {
        true => Ok(()),
        false => Err(format!("$ {script}\nexpected:\n{expected}\nactual:\n{actual}").into()),
    }
}

/// The lines without trailing blanks, and without the time that ends a JSON reply.
fn comparable(output: &str) -> Vec<&str> {
    let untimed = |line| str::split_once(line, "\"micros\":").map_or(line, |(reply, _)| reply);
    output.trim_end().lines().map(|line| untimed(line).trim_end()).collect()
}
