//! Reads the command line, and says how to write one.

use std::env;
use std::ffi::OsString;

use clap::{Parser, Subcommand};

use crate::arguments::{Arguments, Task};
use crate::printable;

pub const FORMS: &str = "\
simplify-pipeline [OPTIONS] [FILE]...
       simplify-pipeline [OPTIONS] -e <EXPR>
       simplify-pipeline [OPTIONS] <COMMAND>";

pub const NOTES: &str = "\
Without a FILE or -e it reads standard input, or opens a prompt on a terminal.

Examples:
  simplify-pipeline -e '(x^2 - 1)/(x - 1)'           x + 1 where x != 1
  simplify-pipeline -e 'f(x) := x^3' -e 'f(2)'       8
  simplify-pipeline --form factored -e 'x^2 - 1'     (x - 1)*(x + 1)
  simplify-pipeline --to latex -e 'sqrt(8)'          2 \\sqrt{2}

A line that fails prints `error: KIND` in its place, and the others go on. The exit status is 0;
1 if a line failed; 2 for bad usage, or a file that cannot be read or written.";

/// The arguments of the process. Ends it for `--help` and for bad usage.
pub fn parse() -> Arguments {
    if let Some(arguments) = plain(env::args_os().skip(1)) {
        return arguments;
    }
    Arguments::try_parse().unwrap_or_else(|error| {
        // The error quotes the arguments as they are.
        if env::args_os().any(|word| word.to_string_lossy().contains(printable::is_hazard)) {
            let words =
                env::args_os().map(|word| printable::line(&word.to_string_lossy()).into_owned());
            Arguments::parse_from(words);
        }
        error.exit()
    })
}

/// Reads a command line that only names its input. Building the full parser takes several times as
/// long as answering a short expression.
fn plain(mut words: impl Iterator<Item = OsString>) -> Option<Arguments> {
    let mut arguments = Arguments::default();
    while let Some(word) = words.next() {
        match word.to_str()? {
            "--jsonl" => arguments.jsonl = true,
            "-e" => arguments.expressions.push(words.next()?.into_string().ok()?),
            name if name.is_empty() || name.starts_with('-') || Task::has_subcommand(name) => {
                return None;
            }
            _ => arguments.files.push(word.into()),
        }
    }
    (!arguments.jsonl || arguments.expressions.is_empty()).then_some(arguments)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_plain_command_line_is_read_as_the_full_parser_reads_it() {
        let words = ["-e", "--jsonl", "a", "-x", "--", "", "passes", "--help"];
        let mut lines = vec![Vec::new()];
        for _ in 0..4 {
            let longer = |line: &Vec<_>| words.map(|word| [line.as_slice(), &[word]].concat());
            lines = lines.iter().flat_map(longer).chain([Vec::new()]).collect();
        }
        let mut count = 0;
        for line in lines {
            let Some(short) = plain(line.iter().map(OsString::from)) else { continue };
            let full = Arguments::try_parse_from(["name"].iter().chain(&line));
            assert_eq!(Some(short), full.ok(), "{line:?}");
            count += 1;
        }
        assert!(count > 100, "{count}");
    }
}
