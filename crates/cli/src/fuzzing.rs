//! The way in for the fuzzer of `.simp` files, which has bytes and no process to give them to.

use simplify::{Options, Simplifier};

use crate::arguments::WatchFlags;
use crate::engine::Engine;
use crate::input::Lines;
use crate::session::{self, Session};
use crate::statement::Statement;
use crate::transcript::Transcript;

/// What the command writes to standard output for this file. Diagnostics are made, and dropped.
pub fn results_of_file(bytes: &[u8], options: &Options) -> String {
    let engine =
        Engine::new(Simplifier::new(), &WatchFlags::default()).expect("nothing is watched");
    let (mut session, mut lines) = (Session::new(&engine, options), Lines::new(bytes));
    let mut transcript = Transcript::default();
    while let Ok(Some(line)) = lines.next(&session.options) {
        if let Some(statement) = Statement::of(&line.text) {
            let outcome = session.execute(&statement, &mut transcript);
            session::record(&outcome, &statement, line.within("fuzzed"), &mut transcript);
            // A file may ask for any amount of work, which is no finding.
            session.options.limits = options.limits;
            session.options.set("effort", "1").expect("the option exists");
        }
    }
    transcript.results
}
