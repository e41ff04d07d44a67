//! What each input that could run away takes, up to its answer or its limit.

use std::fs;

use super::table::{Table, memory};
use super::{Bench, Outcome, oversized};
use crate::shell::root;

pub fn run(bench: &Bench) -> Outcome {
    let (meter, mut rows) = (&bench.meter, Vec::new());
    let file = fs::read_to_string(root().join("fixtures/limits/oversized.txt"))?;
    for case in oversized::cases(&file) {
        meter.write_input([case.text()])?;
        let measure = meter.attempt(&["input"])?;
        let complaint = meter.read("stderr")?;
        let limit = complaint.split_once("the limit `").and_then(|parts| parts.1.split_once('`'));
        let outcome = match limit {
            _ if measure.has_succeeded => "answer",
            Some((name, _)) => name,
            None => "another error",
        };
        let outcome = match outcome == case.outcome {
            true => outcome.to_owned(),
            false => format!("{outcome}, but expected {}", case.outcome),
        };
        rows.push((measure, format!("`{}`", case.template), outcome));
    }
    rows.sort_by(|a, b| b.0.amount.total_cmp(&a.0.amount));
    let mut table = Table::new(["Input", "Answer or limit", "Whole", "Peak"]);
    for (measure, input, outcome) in rows {
        table.row([input, outcome, meter.show(measure.amount), memory(measure.peak_bytes)]);
    }
    table.print();
    Ok(())
}
