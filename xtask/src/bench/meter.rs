//! Runs a program, and tells what that took.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use tempfile::TempDir;

use super::{Outcome, table};

/// A longer run is made only once.
const MOST_REPEATED_SECONDS: f64 = 10.0;

pub struct Meter {
    pub binary: PathBuf,
    pub counts_instructions: bool,
    /// Whether GNU `time` is there to tell the processor's time and the peak of memory.
    has_gnu_time: bool,
    folder: TempDir,
}

/// One run. What could not be measured is not a number.
#[derive(Clone, Copy)]
pub struct Measure {
    /// Seconds on the clock, or instructions.
    pub amount: f64,
    pub processor_seconds: f64,
    pub peak_bytes: f64,
    pub has_succeeded: bool,
}

pub fn succeeds(command: &mut Command) -> bool {
    command.stdin(Stdio::null()).output().is_ok_and(|output| output.status.success())
}

impl Meter {
    pub fn new(binary: PathBuf, counts_instructions: bool) -> Outcome<Self> {
        if counts_instructions && !succeeds(Command::new("valgrind").arg("--version")) {
            return Err("counting instructions takes valgrind".into());
        }
        let binary =
            binary.canonicalize().map_err(|error| format!("{}: {error}", binary.display()))?;
        let has_gnu_time = succeeds(Command::new("time").args(["--format=%M", "true"]));
        Ok(Self { binary, counts_instructions, has_gnu_time, folder: tempfile::tempdir()? })
    }

    /// The folder in which programs run. It holds their input, `stdout` and `stderr`.
    pub fn folder(&self) -> &Path {
        self.folder.path()
    }

    /// Writes the file `input`, a piece at a time.
    pub fn write_input(&self, pieces: impl IntoIterator<Item = impl AsRef<str>>) -> Outcome {
        let mut file = BufWriter::new(File::create(self.folder().join("input"))?);
        pieces.into_iter().try_for_each(|piece| file.write_all(piece.as_ref().as_bytes()))?;
        Ok(file.flush()?)
    }

    pub fn read(&self, name: &str) -> Outcome<String> {
        Ok(fs::read_to_string(self.folder().join(name))?)
    }

    pub fn show(&self, amount: f64) -> String {
        match amount {
            _ if !self.counts_instructions => table::time(amount),
            1e6.. => table::figure(amount / 1e6, " M instr."),
            _ => table::figure(amount / 1e3, " k instr."),
        }
    }

    /// The least of some runs of the command, which must succeed. A count needs only one.
    pub fn best(&self, rounds: usize, arguments: &[&str]) -> Outcome<Measure> {
        let mut best = self.attempt(arguments)?;
        if !best.has_succeeded {
            return Err(format!("{arguments:?} failed: {}", self.read("stderr")?).into());
        }
        let is_enough = self.counts_instructions || best.amount > MOST_REPEATED_SECONDS;
        for _ in 1..if is_enough { 1 } else { rounds } {
            best = std::cmp::min_by(best, self.attempt(arguments)?, |a, b| {
                a.amount.total_cmp(&b.amount)
            });
        }
        Ok(best)
    }

    /// One run of the command, which may fail.
    pub fn attempt(&self, arguments: &[&str]) -> Outcome<Measure> {
        if self.counts_instructions || !self.has_gnu_time {
            return self.bare(&self.binary, arguments);
        }
        let mut command = Command::new("time");
        command.args(["--quiet", "--format=%U %S %M", "--output=usage"]).arg(&self.binary);
        let measure = self.timed(command.args(arguments))?;
        let usage: Result<Vec<f64>, _> =
            self.read("usage")?.split_whitespace().map(str::parse).collect();
        let [user, system, peak] = usage?[..] else { return Err("`time` told nothing".into()) };
        Ok(Measure { processor_seconds: user + system, peak_bytes: peak * 1024.0, ..measure })
    }

    /// The units of work that the command counts on all its requests. A stream tells of none.
    pub fn work(&self, arguments: &[&str]) -> Outcome<f64> {
        let mut command = Command::new(&self.binary);
        command.args(arguments).current_dir(self.folder()).env("RUST_LOG", "work=debug");
        let log = command.env("NO_COLOR", "1").stdout(Stdio::null()).output()?.stderr;
        let units = |line: &str| line.rsplit_once("units=")?.1.parse::<f64>().ok();
        let total = String::from_utf8_lossy(&log).lines().filter_map(units).reduce(|a, b| a + b);
        Ok(total.unwrap_or(f64::NAN))
    }

    /// One run of any program, with no other process on the clock.
    pub fn bare(&self, program: impl AsRef<OsStr>, arguments: &[&str]) -> Outcome<Measure> {
        if !self.counts_instructions {
            return self.timed(Command::new(program).args(arguments));
        }
        let mut command = Command::new("valgrind");
        command.args(["--tool=callgrind", "--quiet", "--callgrind-out-file=counts"]);
        let measure = self.timed(command.arg(program).args(arguments))?;
        let counts = self.read("counts")?;
        let total = counts.lines().find_map(|line| line.strip_prefix("summary: "));
        Ok(Measure { amount: total.ok_or("callgrind counted nothing")?.parse()?, ..measure })
    }

    pub fn timed(&self, command: &mut Command) -> Outcome<Measure> {
        let create = |name| File::create(self.folder().join(name));
        command.current_dir(self.folder()).env_remove("RUST_LOG").stdin(Stdio::null());
        command.stdout(create("stdout")?).stderr(create("stderr")?);
        let start = Instant::now();
        let has_succeeded = command.status()?.success();
        let (amount, unknown) = (start.elapsed().as_secs_f64(), f64::NAN);
        Ok(Measure { amount, processor_seconds: unknown, peak_bytes: unknown, has_succeeded })
    }

    /// The least seconds that the command tells of reading, simplifying and printing each input.
    pub fn seconds_of_each(&self, inputs: &[String], rounds: usize) -> Outcome<Vec<f64>> {
        // No workload has a quote or a backslash.
        let requests = inputs.iter().map(|input| format!("{{\"expr\": \"{input}\"}}\n"));
        self.write_input(requests.cycle().take(rounds * inputs.len()))?;
        self.timed(Command::new(&self.binary).args(["--jsonl", "--jobs", "1", "input"]))?;
        let seconds = |reply: &str| {
            let micros = reply.rsplit_once("\"micros\":").filter(|_| reply.contains("\"result\":"));
            let micros =
                micros.and_then(|parts| parts.1.trim_matches([' ', '}']).parse::<f64>().ok());
            micros.map(|micros| micros / 1e6).ok_or_else(|| format!("no answer: {reply}"))
        };
        let all: Vec<_> = self.read("stdout")?.lines().map(seconds).collect::<Result<_, _>>()?;
        least_of_rounds(&all, inputs.len(), rounds)
    }
}

/// For each of `count` inputs that were timed in turn, its least time.
pub fn least_of_rounds(all: &[f64], count: usize, rounds: usize) -> Outcome<Vec<f64>> {
    if all.len() != count * rounds {
        return Err(format!("expected {} times, and got {}", count * rounds, all.len()).into());
    }
    Ok((0..count)
        .map(|at| all[at..].iter().step_by(count).copied().fold(f64::NAN, f64::min))
        .collect())
}
