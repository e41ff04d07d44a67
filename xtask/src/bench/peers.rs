//! Other systems, each timed by its own clock on reading, working out and printing an input.

use std::env;
use std::ffi::OsString;
use std::process::Command;

use super::Outcome;
use super::meter::{Meter, least_of_rounds, succeeds};
use crate::shell::root;

const GIAC_TIMER: &str = "\
benchseconds(text):={local start; start:=monotonic(); string(eval(expr(text))); return monotonic()-start;}:;\n";
/// Giac's fastest function for each of ours.
const GIAC_NAMES: [(&str, &str); 4] = [
    ("expand(", "normal("),
    ("cancel(", "normal("),
    ("together(", "normal("),
    ("apart(", "partfrac("),
];

pub enum Peer {
    Giac(OsString),
    /// With the interpreter.
    SymPy(OsString),
}

impl Peer {
    pub fn installed(meter: &Meter) -> Vec<Self> {
        let program = |variable, usual: &str| env::var_os(variable).unwrap_or(usual.into());
        let (giac, python) = (program("GIAC", "giac"), program("PYTHON", "python3"));
        // Giac leaves files in the folder that it runs in.
        let has_giac = succeeds(Command::new(&giac).arg("1").current_dir(meter.folder()));
        let has_sympy = succeeds(Command::new(&python).args(["-c", "import sympy"]));
        let found =
            [has_giac.then_some(Self::Giac(giac)), has_sympy.then_some(Self::SymPy(python))];
        found.into_iter().flatten().collect()
    }

    pub fn name(&self) -> &'static str {
        match self {
            Self::Giac(_) => "Giac",
            Self::SymPy(_) => "SymPy",
        }
    }

    /// The seconds for each input; not a number where it gives no answer. SymPy gets one round.
    pub fn seconds_of_each(
        &self,
        inputs: &[String],
        rounds: usize,
        meter: &Meter,
    ) -> Outcome<Vec<f64>> {
        let rounds = match self {
            Self::Giac(giac) => {
                let call = |input: &String| {
                    let renamed =
                        |text: String, (ours, its): &(&str, &str)| text.replace(ours, its);
                    format!(
                        "benchseconds(\"{}\");\n",
                        GIAC_NAMES.iter().fold(input.clone(), renamed)
                    )
                };
                let calls = inputs.iter().map(call).cycle().take(rounds * inputs.len());
                meter.write_input([GIAC_TIMER.to_owned()].into_iter().chain(calls))?;
                meter.timed(Command::new(giac).arg("input"))?;
                rounds
            }
            Self::SymPy(python) => {
                meter.write_input(inputs.iter().map(|input| format!("{input}\n")))?;
                let script = root().join("xtask/time_sympy.py");
                meter.timed(Command::new(python).arg(script).arg("input"))?;
                1
            }
        };
        let printed = meter.read("stdout")?;
        let replies = printed.lines().filter(|line| !line.starts_with("\"Done\""));
        let all: Vec<_> =
            replies.map(|line| line.trim_end_matches(',').parse().unwrap_or(f64::NAN)).collect();
        least_of_rounds(&all, inputs.len(), rounds)
            .map_err(|error| format!("{}: {error}", self.name()).into())
    }
}
