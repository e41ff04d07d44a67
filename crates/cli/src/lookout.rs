//! Shows what is watched of a run: dumps, steps, search graphs and the work of each pass.

use std::fmt::Write as _;
use std::fs::File;
use std::io::Write as _;
use std::path::PathBuf;

use simplify::{Dump, Step, Timing, Trace, Watch};

use crate::arguments::WatchFlags;
use crate::console::{Console, has_colour};

/// A longer step does not push the rules of the others to the right.
const MOST_ALIGNED_WIDTH: usize = 60;
const BOLD: &str = "1";
const FAINT: &str = "2";

pub struct Lookout {
    pub watch: Watch,
    /// The passes that are dumped; all of them if there is none.
    dumped: Vec<String>,
    graphs: Option<(PathBuf, File)>,
    totals: Vec<Timing>,
}

fn styled(text: &str, style: &str) -> String {
    if has_colour() { format!("\x1b[{style}m{text}\x1b[0m") } else { text.into() }
}

impl Lookout {
    pub fn new<'p>(
        flags: &WatchFlags,
        passes: impl Iterator<Item = &'p str>,
    ) -> Result<Self, String> {
        let (dumped, passes) = (flags.dump.clone().unwrap_or_default(), passes.collect::<Vec<_>>());
        if let Some(name) = dumped.iter().find(|name| !passes.contains(&name.as_str())) {
            return Err(format!("there is no pass `{name}`; the passes are {}", passes.join(", ")));
        }
        let create = |path: &PathBuf| match File::create(path) {
            Ok(file) => Ok((path.clone(), file)),
            Err(error) => Err(format!("cannot write {}: {error}", path.display())),
        };
        let graphs = flags.search_graph.as_ref().map(create).transpose()?;
        let mut watch = Watch::default();
        (watch.dumps, watch.trees) = (flags.dump.is_some() || flags.tree, flags.tree);
        (watch.steps, watch.search_graph, watch.timings) =
            (flags.steps, graphs.is_some(), flags.time_passes);
        Ok(Self { watch, dumped, graphs, totals: Vec::new() })
    }

    /// Whether the dumps of this pass are wanted.
    pub fn dumps(&self, pass: &str) -> bool {
        self.dumped.is_empty() || self.dumped.iter().any(|name| name == pass)
    }

    pub fn show(&self, trace: &Trace, console: &mut Console) {
        let dumps: Vec<_> = trace.dumps.iter().filter(|dump| self.dumps(&dump.pass)).collect();
        if !dumps.is_empty() || !trace.steps.is_empty() {
            console.remark(&(dump_lines(&dumps) + &step_lines(&trace.steps)));
        }
    }

    /// Takes in what belongs to the whole run.
    pub fn keep(&mut self, trace: &Trace, console: &mut Console) {
        if let (Some((path, file)), Some(graph)) = (&mut self.graphs, &trace.search_graph)
            && let Err(error) = file.write_all(graph.as_bytes())
        {
            console.refuse(format_args!("cannot write {}: {error}", path.display()));
            self.graphs = None;
        }
        for timing in &trace.timings {
            match self.totals.iter_mut().find(|total| total.pass == timing.pass) {
                Some(total) => add(total, timing),
                None => self.totals.push(timing.clone()),
            }
        }
    }

    pub fn finish(&self, console: &mut Console) {
        if !self.watch.timings {
            return;
        }
        let mut all = Timing::default();
        all.pass = "total".into();
        self.totals.iter().for_each(|total| add(&mut all, total));
        let mut table = format!(
            "{:16}{:>12}{:>7}{:>12}{:>12}{:>12}\n",
            "pass", "micros", "share", "steps", "nodes", "bytes"
        );
        for Timing { pass, time, steps, nodes, bytes, .. } in self.totals.iter().chain([&all]) {
            let (micros, share) = (
                time.as_secs_f64() * 1e6,
                100.0 * time.as_secs_f64() / all.time.as_secs_f64().max(1e-12),
            );
            let _ =
                writeln!(table, "{pass:16}{micros:12.1}{share:6.0}%{steps:12}{nodes:12}{bytes:12}");
        }
        console.remark(&table);
    }
}

fn add(total: &mut Timing, more: &Timing) {
    total.time += more.time;
    total.steps = total.steps.saturating_add(more.steps);
    total.nodes += more.nodes;
    total.bytes += more.bytes;
}

fn dump_lines(dumps: &[&Dump]) -> String {
    let width = dumps.iter().map(|dump| dump.pass.len()).max().unwrap_or(0) + 2;
    let line = |(place, dump): (usize, &&Dump)| {
        let text = match place.checked_sub(1).is_some_and(|before| dumps[before].text == dump.text)
        {
            true => styled("unchanged", FAINT),
            false => dump.text.replace('\n', &format!("\n{:width$}", "")),
        };
        format!("{}{text}\n", styled(&format!("{:width$}", format!("{}:", dump.pass)), BOLD))
    };
    dumps.iter().enumerate().map(line).collect()
}

fn step_lines(steps: &[Step]) -> String {
    let widths = steps.iter().skip(1).map(|step| step.expression.chars().count());
    let width = widths.filter(|&width| width <= MOST_ALIGNED_WIDTH).max().unwrap_or(0);
    let line = |(place, step): (usize, &Step)| match place {
        0 => format!("  {}\n", step.expression),
        _ => format!("= {:width$}    {}\n", step.expression, styled(&step.rule, FAINT)),
    };
    steps.iter().enumerate().map(line).collect()
}
