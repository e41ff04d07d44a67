//! What is gathered over the whole run: search graphs, and the work of each pass.

use std::fmt::Write as _;
use std::fs::File;
use std::io::Write as _;
use std::path::PathBuf;

use simplify::Timing;

use crate::arguments::WatchFlags;
use crate::printable;
use crate::transcript::Transcript;

#[derive(Default)]
pub struct Tally {
    graphs: Option<(PathBuf, File)>,
    /// `None` unless they are asked for.
    totals: Option<Vec<Timing>>,
}

impl Tally {
    pub fn new(flags: &WatchFlags) -> Result<Self, String> {
        let create = |path: &PathBuf| match File::create(path) {
            Ok(file) => Ok((path.clone(), file)),
            Err(error) => Err(format!("cannot write {}: {error}", path.display())),
        };
        let graphs = flags.search_graph.as_ref().map(create).transpose()?;
        Ok(Self { graphs, totals: flags.time_passes.then(Vec::new) })
    }

    /// Fails at most once, if the graphs cannot be written.
    pub fn keep(&mut self, transcript: &Transcript) -> Result<(), String> {
        if let Some(totals) = &mut self.totals {
            for timing in &transcript.timings {
                match totals.iter_mut().find(|total| total.pass == timing.pass) {
                    Some(total) => add(total, timing),
                    None => totals.push(timing.clone()),
                }
            }
        }
        if let Some((path, mut file)) = self.graphs.take() {
            file.write_all(transcript.search_graphs.as_bytes())
                .map_err(|error| format!("cannot write {}: {error}", path.display()))?;
            self.graphs = Some((path, file));
        }
        Ok(())
    }

    /// The work of each pass, if it was asked for.
    pub fn table(&self) -> Option<String> {
        let (totals, mut all) = (self.totals.as_ref()?, Timing::default());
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
        Some(table)
    }
}

fn add(total: &mut Timing, more: &Timing) {
    total.time += more.time;
    total.steps = total.steps.saturating_add(more.steps);
    total.nodes += more.nodes;
    total.bytes += more.bytes;
}
