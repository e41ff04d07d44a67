//! The whole command, with one more pass.

use std::process::ExitCode;

use simplify::Simplifier;
use simplify_horner::Horner;

fn main() -> ExitCode {
    simplify_pipeline::main_with(Simplifier::builder().pass(Horner))
}
