//! `equal A B`.

use std::io;

use simplify::{Options, Verdict};
use simplify_protocol::Problem;

use crate::console::Console;
use crate::engine::Engine;
use crate::input::Line;
use crate::report;
use crate::status::Status;
use crate::transcript::Transcript;

/// Prints the verdict and its details. A side that fails is a refusal, so that status 1 always
/// means that the two differ.
pub fn equal(
    sides: [&str; 2],
    options: &Options,
    engine: &mut Engine,
    console: &mut Console,
) -> io::Result<()> {
    let line = |side: usize| Line { source: ["A", "B"][side], number: 1, text: sides[side] };
    let whole = |side: usize| 0..sides[side].len();
    let mut transcript = Transcript::default();
    // Dumps and steps are those of each side alone, if it is an expression.
    for text in sides.into_iter().filter(|_| engine.is_watching()).collect::<Vec<_>>() {
        drop(engine.simplify(text, options, &mut transcript));
    }
    let comparison = match engine.simplifier.equal(sides[0], sides[1], options) {
        Ok(comparison) => comparison,
        Err(error) => {
            let problem = Problem::from(error);
            match problem.side {
                Some(side) => {
                    transcript.remark(report::problem(&problem, line(side), &whole(side)))
                }
                None => console.refuse(problem.sentence()),
            }
            console.write_transcript(&transcript)?;
            console.end_with(Status::Refusal);
            return console.result(problem.summary());
        }
    };
    for (side, warnings) in comparison.warnings.iter().enumerate() {
        transcript.remark(report::warnings(warnings, line(side), &whole(side)));
    }
    console.write_transcript(&transcript)?;
    console.end_with(match comparison.verdict {
        Verdict::Equal => Status::Success,
        Verdict::Different => Status::Failure,
        Verdict::Form => Status::Misformed,
        _ => Status::Undecided,
    });
    console.result(&comparison)?;
    let sampled = comparison.sampled.then_some("they agree at every point that was tried");
    comparison
        .reason
        .as_deref()
        .into_iter()
        .chain(sampled)
        .try_for_each(|line| console.result(line))
}
