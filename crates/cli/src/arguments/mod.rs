//! The command line. The library checks the values, so flags, `@` lines and JSON keys agree.

mod choices;
mod equal;
mod stream;
mod usage;

use std::env;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueHint, value_parser};
use simplify::Watch;

use crate::printable;
use choices::Choices;
use equal::EqualFlags;
pub use stream::StreamFlags;

/// Simplifies expressions, one a line, to short answers with the same values and the same domain.
#[derive(Debug, Parser)]
#[command(version, args_override_self = true, disable_help_subcommand = true)]
#[command(override_usage = usage::FORMS, after_help = usage::NOTES, max_term_width = 110)]
pub struct Arguments {
    #[command(subcommand)]
    pub task: Option<Task>,

    /// Files with an expression, a definition or an option on each line; `-` is standard input
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,

    /// Simplify EXPR, after any files; may repeat
    #[arg(short = 'e', value_name = "EXPR", allow_hyphen_values = true)]
    pub expressions: Vec<String>,

    /// Answer each line of JSON, such as {"id": 1, "expr": "x/x"}, with a line of JSON
    #[arg(long, conflicts_with = "expressions")]
    pub jsonl: bool,

    #[command(flatten)]
    flags: Flags,

    #[command(flatten)]
    pub watch: WatchFlags,

    #[command(flatten)]
    pub extensions: Extensions,
}

#[derive(Args, Debug)]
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
    #[arg(long, global = true, value_name = "COMMAND", value_hint = ValueHint::CommandString)]
    pub plugin: Vec<String>,
}

#[derive(Args, Debug, Default, PartialEq)]
#[command(next_help_heading = "Looking inside")]
pub struct WatchFlags {
    /// Show the expression after every pass, or after those named
    #[arg(long, global = true, value_name = "PASS")]
    #[arg(num_args = 0..=1, require_equals = true, value_delimiter = ',')]
    pub dump: Option<Vec<String>>,

    /// Dump trees, with a node on each line
    #[arg(long, global = true)]
    pub tree: bool,

    /// Show the passes' own rewrites, a step on each line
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

impl WatchFlags {
    pub fn watch(&self) -> Watch {
        let mut watch = Watch::default();
        watch.dumps = self.dump.is_some() || self.tree;
        watch.trees = self.tree;
        watch.steps = self.steps;
        watch.search_graph = self.search_graph.is_some();
        watch.timings = self.time_passes;
        watch
    }
}

#[derive(Debug, Subcommand)]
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
    /// Tell whether an answer is equal to its reference (exit 0), different (1), undecided (3) or
    /// not in the required form (4)
    Equal(EqualFlags),
    /// Map each term of one huge sum, and add up the results in bounded memory
    Stream(StreamFlags),
    /// List the passes in order
    Passes,
}

#[derive(Args, Debug)]
struct Flags {
    /// Whether values may be complex, and how they print; auto by default
    #[arg(long, global = true, help_heading = "Meaning", value_name = "FORMAT")]
    #[arg(value_parser = Choices(&["auto", "real", "cartesian", "polar"]))]
    complex: Option<String>,

    /// The unit of angles; radian by default
    #[arg(long, global = true, help_heading = "Meaning", value_name = "UNIT")]
    #[arg(value_parser = Choices(&["radian", "degree", "gradian"]))]
    angle: Option<String>,

    /// Round nothing (the default), fractions, or every constant
    #[arg(long, global = true, help_heading = "Meaning")]
    #[arg(value_parser = Choices(&["exact", "numbers-to-float", "approximate"]))]
    strategy: Option<String>,

    /// Significant digits of a float; 15 by default
    #[arg(long, global = true, help_heading = "Meaning", value_name = "N")]
    digits: Option<String>,

    /// The seed of `random()`; 0 by default
    #[arg(long, global = true, help_heading = "Meaning", value_name = "N")]
    seed: Option<String>,

    /// A condition that holds for every expression, such as 'x > 0'; may repeat
    #[arg(long, global = true, help_heading = "Meaning", value_name = "COND")]
    #[arg(allow_hyphen_values = true)]
    assume: Vec<String>,

    /// The notation that is read; plain by default
    #[arg(long, global = true, help_heading = "Form", value_name = "NOTATION")]
    #[arg(value_parser = Choices(&["plain", "python", "latex"]))]
    from: Option<String>,

    /// The notation that is printed; plain by default
    #[arg(long, global = true, help_heading = "Form", value_name = "NOTATION")]
    #[arg(value_parser = Choices(&["plain", "compact", "unicode", "latex", "python", "mathematica",
        "c", "rust", "numpy", "javascript"]))]
    to: Option<String>,

    /// The multiplication sign; auto by default
    #[arg(long, global = true, help_heading = "Form", value_name = "SIGN")]
    #[arg(value_parser = Choices(&["auto", "star", "dot", "cross", "space"]))]
    times: Option<String>,

    /// What separates thousands; none by default
    #[arg(long, global = true, help_heading = "Form", value_name = "SEPARATOR")]
    #[arg(value_parser = Choices(&["none", "underscore", "space"]))]
    group_digits: Option<String>,

    /// Print integer exponents as superscripts
    #[arg(long, global = true, help_heading = "Form")]
    superscripts: bool,

    /// The shape of the answer; simplest by default
    #[arg(long, global = true, help_heading = "Form")]
    #[arg(value_parser = Choices(&["simplest", "expanded", "factored", "school"]))]
    form: Option<String>,

    /// Leave out the `where ...` of each result
    #[arg(long, global = true, help_heading = "Form")]
    no_conditions: bool,

    /// Show how a teacher would reach each answer, on standard error
    #[arg(long, global = true, help_heading = "Form")]
    explain: bool,

    /// Compute the answer in few operations, and name shared parts on lines before it
    #[arg(long, global = true, help_heading = "Code")]
    cse: bool,

    /// Print a whole function of this name, in the language of --to
    #[arg(long, global = true, help_heading = "Code", value_name = "NAME")]
    emit_function: Option<String>,

    /// Its parameters, with commas between them; the free symbols in sorted order by default
    #[arg(long, global = true, help_heading = "Code", value_name = "LIST")]
    parameters: Option<String>,

    /// Read NAME(...) as a call; may repeat
    #[arg(long, global = true, help_heading = "Names", value_name = "NAME")]
    function: Vec<String>,

    /// Read NAME(...) as a call whose arguments may come in any order; may repeat
    #[arg(long, global = true, help_heading = "Names", value_name = "NAME")]
    symmetric: Vec<String>,

    /// Let the symbol NAME be complex; may repeat
    #[arg(long, global = true, help_heading = "Names", value_name = "NAME")]
    complex_symbol: Vec<String>,

    /// Search N times as long for a short answer; 1 by default, and 0 skips the search
    #[arg(long, global = true, help_heading = "Work", value_name = "N")]
    effort: Option<String>,

    /// End the search for each expression after so long, with the best answer so far
    #[arg(long, global = true, help_heading = "Work", value_name = "SECONDS")]
    timeout: Option<String>,

    /// Set a limit: line-bytes, nesting, digits, terms, elements, arena-bytes or work; may repeat
    #[arg(long, global = true, help_heading = "Work", value_name = "NAME=N")]
    limit: Vec<String>,

    /// Work on N lines at once, with the same output; one for each core by default
    #[arg(long, global = true, help_heading = "Work", value_name = "N")]
    #[arg(value_parser = value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
}

impl Arguments {
    /// The arguments of the process. Ends it for `--help` and for bad usage.
    pub fn of_process() -> Self {
        Self::try_parse().unwrap_or_else(|error| {
            // The error quotes the arguments as they are.
            if env::args_os().any(|word| word.to_string_lossy().contains(printable::is_hazard)) {
                let words = env::args_os()
                    .map(|word| printable::line(&word.to_string_lossy()).into_owned());
                Self::parse_from(words);
            }
            error.exit()
        })
    }

    /// The names and values of the options that the flags set, in the order to set them.
    pub fn settings(&self) -> Vec<(&'static str, String)> {
        let flags = &self.flags;
        let switch = |is_on: bool| is_on.then(|| "true".to_owned());
        let no_conditions = switch(flags.no_conditions);
        let explain = switch(flags.explain);
        let cse = switch(flags.cse);
        let superscripts = switch(flags.superscripts);
        let verify = switch(self.watch.verify);
        // The limits, the notation and the names come first, as they decide how an assumption is read.
        let values: &[(&str, &[String])] = &[
            ("limit", &flags.limit),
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
            ("explain", explain.as_slice()),
            ("cse", cse.as_slice()),
            ("emit-function", flags.emit_function.as_slice()),
            ("parameters", flags.parameters.as_slice()),
            ("effort", flags.effort.as_slice()),
            ("timeout", flags.timeout.as_slice()),
            ("verify", verify.as_slice()),
            ("passes", self.extensions.passes.as_slice()),
            ("skip", &self.extensions.skip),
            ("bisect", self.watch.bisect.as_slice()),
        ];
        let each = values
            .iter()
            .flat_map(|&(name, values)| values.iter().map(move |value| (name, value.clone())));
        match &self.task {
            Some(Task::Equal(own)) => each.chain(own.settings()).collect(),
            _ => each.collect(),
        }
    }

    /// The time that `--timeout` gives.
    pub fn timeout(&self) -> Option<Duration> {
        Duration::try_from_secs_f64(self.flags.timeout.as_ref()?.trim().parse().ok()?).ok()
    }

    /// The value of `--jobs`.
    pub fn jobs(&self) -> Option<u16> {
        self.flags.jobs
    }

    /// The value of `--from`.
    pub fn notation(&self) -> Option<&str> {
        self.flags.from.as_deref()
    }

    /// Whether anything says what to read.
    pub fn has_input(&self) -> bool {
        self.jsonl || !self.files.is_empty() || !self.expressions.is_empty()
    }

    /// Refuses input that a subcommand would ignore.
    pub fn check_task(&self) -> Result<(), String> {
        match self.task {
            Some(_) if self.has_input() => {
                Err("a subcommand cannot follow a file, -e or --jsonl".into())
            }
            _ => Ok(()),
        }
    }
}
