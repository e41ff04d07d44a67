//! The `simplify-pipeline` command, with the standard passes.

/// Faster on small requests than the system's allocator.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    simplify_pipeline::main_with(simplify::Simplifier::builder())
}
