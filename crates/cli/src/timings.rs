//! The table of `--time-passes`: the work of each pass, summed over the run.

use std::fmt::Write;

use simplify::Timing;

use crate::printable;

#[derive(Default)]
pub struct Timings(Vec<Timing>);

impl Timings {
    pub fn add(&mut self, timings: &[Timing]) {
        for timing in timings {
            match self.0.iter_mut().find(|total| total.pass == timing.pass) {
                Some(total) => add(total, timing),
                None => self.0.push(timing.clone()),
            }
        }
    }

    pub fn table(&self) -> String {
        let (totals, mut all) = (&self.0, Timing::default());
        all.pass = "total".into();
        totals.iter().for_each(|total| add(&mut all, total));
        let mut table = format!(
            "{:16}{:>12}{:>7}{:>12}{:>12}{:>12}\n",
            "pass", "micros", "share", "steps", "nodes", "bytes"
        );
        for Timing { pass, time, steps, nodes, bytes, .. } in totals.iter().chain([&all]) {
            let (pass, micros) = (printable::line(pass), time.as_secs_f64() * 1e6);
            let share = 100.0 * time.as_secs_f64() / all.time.as_secs_f64().max(1e-12);
            let _ =
                writeln!(table, "{pass:16}{micros:12.1}{share:6.0}%{steps:12}{nodes:12}{bytes:12}");
        }
        table
    }
}

fn add(total: &mut Timing, more: &Timing) {
    total.time += more.time;
    total.steps = total.steps.saturating_add(more.steps);
    total.nodes += more.nodes;
    total.bytes += more.bytes;
}
