//! A derivation on the lines of a terminal, and of a page.

use super::{Derivation, DerivationStep};

/// A longer line does not push the sentences of the others to the right.
const MOST_ALIGNED_WIDTH: usize = 56;

/// A step shows the whole expression. Its substeps, indented, show only the part that they change.
pub(super) fn text(derivation: &Derivation) -> String {
    let sign = if derivation.is_statement { "<=>" } else { "=" };
    let mut lines = vec![(format!("{:1$} {2}", "", sign.len(), derivation.start), "")];
    for step in &derivation.steps {
        lines.push((format!("{sign} {}", step.expr), &step.text));
        substep_lines(step, sign.len() + 5, &mut lines);
    }
    let widths = lines[1..].iter().map(|(math, _)| math.chars().count());
    let width = widths.filter(|&width| width <= MOST_ALIGNED_WIDTH).max().unwrap_or(0);
    let line =
        |(math, words): &(String, &str)| format!("{math:width$}    {words}").trim_end().to_owned();
    lines.iter().map(line).collect::<Vec<_>>().join("\n")
}

fn substep_lines<'s>(step: &'s DerivationStep, indent: usize, lines: &mut Vec<(String, &'s str)>) {
    let mut last = None;
    for substep in &step.substeps {
        let DerivationStep { before, after, .. } = substep;
        let is_statement = after.contains(['<', '>', '=', '≤', '≥', '≠']);
        let math = match last.replace(after) {
            _ if is_statement => after.clone(),
            Some(last) if last == before => format!("= {after}"),
            None if *before == step.before && step.after == step.expr => format!("= {after}"),
            _ => format!("{before} = {after}"),
        };
        lines.push((format!("{:indent$}{math}", ""), &substep.text));
        substep_lines(substep, indent + 4, lines);
    }
}

/// The steps without their substeps, from a derivation in LaTeX.
pub(super) fn aligned(derivation: &Derivation) -> String {
    let sign = if derivation.is_statement { r"\iff" } else { "=" };
    let line = |step: &DerivationStep| {
        // Every other part of a sentence is a term.
        let parts = step.text.split('$').enumerate().filter(|(_, part)| !part.is_empty());
        let part = |(place, part): (usize, &str)| match place % 2 {
            0 => format!(r"\text{{{part}}}"),
            _ => part.to_owned(),
        };
        format!("&{sign} {} && {}", step.expr, parts.map(part).collect::<Vec<_>>().join(" "))
    };
    let lines =
        [format!("& {}", derivation.start)].into_iter().chain(derivation.steps.iter().map(line));
    format!("\\begin{{aligned}}\n{}\n\\end{{aligned}}", lines.collect::<Vec<_>>().join(" \\\\\n"))
}
