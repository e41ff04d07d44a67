//! The `simplify-pipeline` command, with the standard passes.

fn main() -> std::process::ExitCode {
    simplify_pipeline::main_with(simplify::Simplifier::builder())
}
