//! The dumps and the steps of an expression, laid out for standard error.

use simplify::{Dump, Step, Trace};

use crate::colour::has_colour;
use crate::printable;

/// A longer step does not push the rules of the others to the right.
const MOST_ALIGNED_WIDTH: usize = 60;
const BOLD: &str = "1";
const FAINT: &str = "2";

pub fn of(trace: &Trace) -> String {
    dump_lines(&trace.dumps) + &step_lines(&trace.steps)
}

fn styled(text: &str, style: &str) -> String {
    let text = printable::line(text);
    if has_colour() { format!("\x1b[{style}m{text}\x1b[0m") } else { text.into() }
}

fn dump_lines(dumps: &[Dump]) -> String {
    let width = dumps.iter().map(|dump| dump.pass.len()).max().unwrap_or(0) + 2;
    let line = |(place, dump): (usize, &Dump)| {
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
