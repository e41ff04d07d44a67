//! The command line. The library checks the values, so flags, `@` lines and JSON keys agree.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand};
use simplify::Options;

use crate::engine::set_option;

/// Simplifies expressions, one a line, to short answers with the same values and the same domain.
#[derive(Parser)]
#[command(version, args_override_self = true, disable_help_subcommand = true)]
#[command(after_help = "Example: simplify-pipeline -e '(x^2 - 1)/(x - 1)'")]
pub struct Arguments {
    #[command(subcommand)]
    pub task: Option<Task>,

    /// Files of statements; standard input if there is none, or for `-`
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,

    /// Simplify EXPR, after any files; may repeat
    #[arg(short = 'e', value_name = "EXPR", allow_hyphen_values = true)]
    pub expressions: Vec<String>,

    /// Answer each line of JSON with a line of JSON
    #[arg(long, conflicts_with = "expressions")]
    pub jsonl: bool,

    #[command(flatten)]
    flags: Flags,

    #[command(flatten)]
    pub watch: WatchFlags,

    #[command(flatten)]
    pub extensions: Extensions,
}

#[derive(Args)]
#[command(next_help_heading = "Extending")]
pub struct Extensions {
    /// Run only these passes, in this order, with commas between them
    #[arg(long, global = true, value_name = "LIST")]
    passes: Option<String>,

    /// Leave out a pass; may repeat
    #[arg(long, global = true, value_name = "PASS")]
    skip: Vec<String>,

    /// Add the rules of a file, as a pass named after it; may repeat
    #[arg(long, global = true, value_name = "FILE")]
    pub rules: Vec<PathBuf>,

    /// Add a pass that is another program, started without a shell; may repeat
    #[arg(long, global = true, value_name = "COMMAND")]
    pub plugin: Vec<String>,
}

#[derive(Args)]
#[command(next_help_heading = "Looking inside")]
pub struct WatchFlags {
    /// Show the expression after every pass, or after those named
    #[arg(long, global = true, value_name = "PASS")]
    #[arg(num_args = 0..=1, require_equals = true, value_delimiter = ',')]
    pub dump: Option<Vec<String>>,

    /// Dump trees, with a node on each line
    #[arg(long, global = true)]
    pub tree: bool,

    /// Show the derivation, a step on each line
    #[arg(long, global = true)]
    pub steps: bool,

    /// Write the states that the search explored to FILE, in the DOT language
    #[arg(long, global = true, value_name = "FILE")]
    pub search_graph: Option<PathBuf>,

    /// Show the work of each pass, summed over the run
    #[arg(long, global = true)]
    pub time_passes: bool,

    /// After each pass, check the tree and compare its value with the input's
    #[arg(long, global = true)]
    verify: bool,

    /// Apply only the first N optional rewrites, and name the last
    #[arg(long, global = true, value_name = "N")]
    bisect: Option<String>,
}

#[derive(Subcommand)]
pub enum Task {
    /// Compare each result with the expectation after its `=>`
    Check {
        /// Rewrite the expectations that differ
        #[arg(long)]
        bless: bool,

        /// Files, or folders to search for `.simp` files
        #[arg(value_name = "PATH", required = true)]
        paths: Vec<PathBuf>,
    },
    /// Tell whether two expressions are equal, different or neither is known: exit 0, 1 or 3
    Equal {
        /// Count a point where only one has a value as a difference
        #[arg(long)]
        strict: bool,

        /// The first expression
        #[arg(value_name = "A", allow_hyphen_values = true)]
        first: String,

        /// The second expression
        #[arg(value_name = "B", allow_hyphen_values = true)]
        second: String,
    },
    /// List the passes in order
    Passes,
}

#[derive(Args)]
struct Flags {
    /// auto (the default), real, cartesian or polar
    #[arg(long, global = true, help_heading = "Meaning", value_name = "FORMAT")]
    complex: Option<String>,

    /// radian (the default), degree or gradian
    #[arg(long, global = true, help_heading = "Meaning", value_name = "UNIT")]
    angle: Option<String>,

    /// exact (the default), numbers-to-float or approximate
    #[arg(long, global = true, help_heading = "Meaning")]
    strategy: Option<String>,

    /// Significant digits of a float; 15 by default
    #[arg(long, global = true, help_heading = "Meaning", value_name = "N")]
    digits: Option<String>,

    /// The key of the draws of `random()`; 0 by default
    #[arg(long, global = true, help_heading = "Meaning", value_name = "N")]
    seed: Option<String>,

    /// A condition that holds for every expression; may repeat
    #[arg(long, global = true, help_heading = "Meaning", value_name = "COND")]
    #[arg(allow_hyphen_values = true)]
    assume: Vec<String>,

    /// plain (the default), python or latex
    #[arg(long, global = true, help_heading = "Form", value_name = "NOTATION")]
    from: Option<String>,

    /// plain (the default), compact, unicode, latex, python or mathematica
    #[arg(long, global = true, help_heading = "Form", value_name = "NOTATION")]
    to: Option<String>,

    /// The multiplication sign: auto (the default), star, dot, cross or space
    #[arg(long, global = true, help_heading = "Form", value_name = "SIGN")]
    times: Option<String>,

    /// What separates thousands: none (the default), underscore or space
    #[arg(long, global = true, help_heading = "Form", value_name = "SEPARATOR")]
    group_digits: Option<String>,

    /// Print integer exponents as superscripts
    #[arg(long, global = true, help_heading = "Form")]
    superscripts: bool,

    /// simplest (the default), expanded or factored
    #[arg(long, global = true, help_heading = "Form")]
    form: Option<String>,

    /// Leave out the conditions of each result
    #[arg(long, global = true, help_heading = "Form")]
    no_conditions: bool,

    /// Read NAME(...) as a call; may repeat
    #[arg(long, global = true, help_heading = "Names", value_name = "NAME")]
    function: Vec<String>,

    /// Read NAME(...) as a call whose arguments may come in any order; may repeat
    #[arg(long, global = true, help_heading = "Names", value_name = "NAME")]
    symmetric: Vec<String>,

    /// Let the symbol NAME be complex; may repeat
    #[arg(long, global = true, help_heading = "Names", value_name = "NAME")]
    complex_symbol: Vec<String>,

    /// How many step budgets the search may spend; 1 by default, and 0 skips it
    #[arg(long, global = true, help_heading = "Work", value_name = "N")]
    effort: Option<String>,

    /// End the search for each expression after so long, with the best answer so far
    #[arg(long, global = true, help_heading = "Work", value_name = "SECONDS")]
    timeout: Option<String>,
}

impl Arguments {
    /// The options that the flags ask for.
    pub fn options(&self) -> Result<Options, String> {
        let flags = &self.flags;
        let no_conditions = flags.no_conditions.then(|| "true".to_owned());
        let superscripts = flags.superscripts.then(|| "true".to_owned());
        let verify = self.watch.verify.then(|| "true".to_owned());
        let strict =
            matches!(self.task, Some(Task::Equal { strict: true, .. })).then(|| "true".to_owned());
        // The notation and the names come first, as they decide how an assumption is read.
        let values: &[(&str, &[String])] = &[
            ("from", flags.from.as_slice()),
            ("function", &flags.function),
            ("symmetric", &flags.symmetric),
            ("complex-symbol", &flags.complex_symbol),
            ("complex", flags.complex.as_slice()),
            ("angle", flags.angle.as_slice()),
            ("strategy", flags.strategy.as_slice()),
            ("digits", flags.digits.as_slice()),
            ("seed", flags.seed.as_slice()),
            ("assume", &flags.assume),
            ("to", flags.to.as_slice()),
            ("times", flags.times.as_slice()),
            ("group-digits", flags.group_digits.as_slice()),
            ("superscripts", superscripts.as_slice()),
            ("form", flags.form.as_slice()),
            ("no-conditions", no_conditions.as_slice()),
            ("effort", flags.effort.as_slice()),
            ("timeout", flags.timeout.as_slice()),
            ("strict", strict.as_slice()),
            ("verify", verify.as_slice()),
            ("passes", self.extensions.passes.as_slice()),
            ("skip", &self.extensions.skip),
            ("bisect", self.watch.bisect.as_slice()),
        ];
        let mut options = Options::default();
        for &(flag, values) in values {
            for value in values {
                set_option(&mut options, flag, value).map_err(|problem| problem.message)?;
            }
        }
        Ok(options)
    }

    /// The time that `--timeout` gives.
    pub fn timeout(&self) -> Option<Duration> {
        Duration::try_from_secs_f64(self.flags.timeout.as_ref()?.trim().parse().ok()?).ok()
    }

    /// Refuses input that a subcommand would ignore.
    pub fn check_task(&self) -> Result<(), String> {
        let has_input = self.jsonl || !self.files.is_empty() || !self.expressions.is_empty();
        match self.task {
            Some(_) if has_input => Err("a subcommand cannot follow a file, -e or --jsonl".into()),
            _ => Ok(()),
        }
    }
}
