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
    // Each side runs alone first, so that its diagnostics point into its own text.
    for (source, text) in ["A", "B"].into_iter().zip(sides) {
        let (line, place) = (Line { source, number: 1, text }, 0..text.len());
        let mut transcript = Transcript::default();
        let outcome = engine.simplify(text, options, &mut transcript);
        transcript.remark(match &outcome {
            Ok(answer) => report::warnings(answer.warnings(), line, &place),
            Err(problem) => report::problem(problem, line, &place),
        });
        console.write_transcript(&transcript)?;
        if let Err(problem) = outcome {
            console.end_with(Status::Refusal);
            return console.result(problem.summary());
        }
    }
    match engine.simplifier.equal(sides[0], sides[1], options).map_err(Problem::from) {
        Ok(comparison) => {
            console.end_with(match comparison.verdict {
                Verdict::Equal => Status::Success,
                Verdict::Different => Status::Failure,
                _ => Status::Undecided,
            });
            console.result(comparison)
        }
        Err(problem) => {
            console.refuse(&problem.message);
            console.result(problem.summary())
        }
    }
}
