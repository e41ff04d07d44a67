//! The two ends of a run's length: one short answer, and a large file on two cores.

use std::env;
use std::path::Path;
use std::process::Command;

use super::table::{Table, figure, ratio, time};
use super::{Bench, Outcome, requests, streaming};

const STARTS: usize = 300;
const ROUNDS: usize = 3;
const LINES: usize = 100_000;
const TERMS: usize = 1_000_000;

pub fn startup(bench: &Bench) -> Outcome {
    let meter = &bench.meter;
    let empty = meter.folder().join(format!("empty{}", env::consts::EXE_SUFFIX));
    meter.write_input(["fn main() {}"])?;
    let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()));
    if !meter.timed(rustc.args(["-O", "input", "-o"]).arg(&empty))?.has_succeeded {
        return Err(format!("cannot build an empty program: {}", meter.read("stderr")?).into());
    }
    let programs: [(&str, &Path, &[&str]); 3] = [
        ("An empty Rust program", &empty, &[]),
        ("`-e 'x + x'`", &meter.binary, &["-e", "x + x"]),
        ("`--angle degree -e 'sin(30)'`", &meter.binary, &["--angle", "degree", "-e", "sin(30)"]),
    ];
    // They take turns, so that a busy moment slows all alike.
    let mut amounts = programs.map(|_| Vec::new());
    for _ in 0..if meter.counts_instructions { 1 } else { STARTS } {
        for ((_, program, arguments), amounts) in programs.iter().zip(&mut amounts) {
            amounts.push(meter.bare(program, arguments)?.amount);
        }
    }
    let medians = amounts.map(|mut amounts| {
        amounts.sort_by(f64::total_cmp);
        amounts[amounts.len() / 2]
    });
    let mut table = Table::new(["From start to exit", "Median", "Against the empty program"]);
    for ((name, ..), median) in programs.into_iter().zip(medians) {
        table.row([name.into(), meter.show(median), ratio(median / medians[0])]);
    }
    table.print();
    Ok(())
}

pub fn jobs(bench: &Bench) -> Outcome {
    let meter = &bench.meter;
    if meter.counts_instructions {
        println!("Only the clock can tell.\n");
        return Ok(());
    }
    let mut table = Table::new(["Input", "One job", "Two jobs", "Speed-up", "A second, with two"]);
    let mut compare = |count: usize, what: &str, flags: &[&str]| -> Outcome {
        let under = |jobs| meter.best(ROUNDS, &[flags, &["--jobs", jobs, "input"]].concat());
        let (one, expected) = (under("1")?.amount, meter.read("stdout")?);
        let two = under("2")?.amount;
        if meter.read("stdout")? != expected {
            return Err(format!("two jobs print other {what} than one").into());
        }
        let rate = figure(count as f64 / two, &format!(" {what}"));
        table.row([format!("{count} {what}"), time(one), time(two), ratio(one / two), rate]);
        Ok(())
    };
    meter.write_input(requests::lines(LINES))?;
    compare(LINES, "lines", &[])?;
    meter.write_input(streaming::sum(TERMS as u64))?;
    compare(TERMS, "terms", &["stream", "--map", "diff(term, x)"])?;
    table.print();
    Ok(())
}
