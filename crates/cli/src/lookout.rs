//! Shows what is watched of each expression: dumps and steps.

use simplify::{Dump, Step, Trace, Watch};

use crate::arguments::WatchFlags;
use crate::console::has_colour;
use crate::printable;

/// A longer step does not push the rules of the others to the right.
const MOST_ALIGNED_WIDTH: usize = 60;
const BOLD: &str = "1";
const FAINT: &str = "2";

#[derive(Clone)]
pub struct Lookout {
    pub watch: Watch,
    /// The passes that are dumped; all of them if there is none.
    dumped: Vec<String>,
}

fn styled(text: &str, style: &str) -> String {
    let text = printable::line(text);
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
        let mut watch = Watch::default();
        (watch.dumps, watch.trees) = (flags.dump.is_some() || flags.tree, flags.tree);
        (watch.steps, watch.search_graph, watch.timings) =
            (flags.steps, flags.search_graph.is_some(), flags.time_passes);
        Ok(Self { watch, dumped })
    }

    /// Whether the dumps of this pass are wanted.
    pub fn dumps(&self, pass: &str) -> bool {
        self.dumped.is_empty() || self.dumped.iter().any(|name| name == pass)
    }

    /// The dumps and the steps, for standard error.
    pub fn show(&self, trace: &Trace) -> String {
        if trace.dumps.is_empty() && trace.steps.is_empty() {
            return String::new();
        }
        let dumps: Vec<_> = trace.dumps.iter().filter(|dump| self.dumps(&dump.pass)).collect();
        dump_lines(&dumps) + &step_lines(&trace.steps)
    }
}

fn dump_lines(dumps: &[&Dump]) -> String {
    let width = dumps.iter().map(|dump| dump.pass.len()).max().unwrap_or(0) + 2;
    let line = |(place, dump): (usize, &&Dump)| {
        let text = match place.checked_sub(1).is_some_and(|before| dumps[before].text == dump.text)
        {
            true => styled("unchanged", FAINT),
            false => printable::lines(&dump.text).replace('\n', &format!("\n{:width$}", "")),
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
