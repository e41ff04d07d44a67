//! The `simplify-pipeline` command, for a program that adds passes of its own to it.
//! To simplify from Rust, use the `simplify` crate.

mod arguments;
mod batch;
mod check;
mod colour;
mod console;
mod engine;
mod equal;
#[cfg(fuzzing)]
mod fuzzing;
mod graph_file;
mod input;
mod logging;
mod pipeline;
mod plugin;
mod printable;
mod progress;
mod prompt;
mod report;
mod rule_file;
mod session;
mod settings;
mod statement;
mod status;
mod stream;
mod termination;
mod timings;
mod trace_text;
mod transcript;

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use clap::CommandFactory;
use simplify::Builder;

use crate::arguments::{Arguments, Task};
use crate::console::Console;
use crate::engine::Engine;
#[cfg(fuzzing)]
pub use crate::fuzzing::results_of_file;
use crate::graph_file::GraphFile;

/// Runs the whole command on the arguments of the process, with the passes of `pipeline`.
///
/// ```no_run
/// fn main() -> std::process::ExitCode {
///     simplify_pipeline::main_with(simplify::Simplifier::builder().remove("advanced"))
/// }
/// ```
pub fn main_with(pipeline: Builder) -> ExitCode {
    let arguments = Arguments::of_process();
    logging::start();
    let mut console = Console::new();
    match dispatch(pipeline, &arguments, &mut console).and_then(|()| console.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            console.refuse(format_args!("cannot write the results: {error}"));
        }
        // A reader that has seen enough, such as `head`, is no failure.
        _ => {}
    }
    console.status().into()
}

/// The command line, from which the manual page and the shells' completions are generated.
#[doc(hidden)]
pub fn command() -> clap::Command {
    Arguments::command()
}

/// Fails only if standard output does. Every other failure is in the console's status.
fn dispatch(pipeline: Builder, arguments: &Arguments, console: &mut Console) -> io::Result<()> {
    let prepared = settings::of_flags(arguments).and_then(|options| {
        arguments.check_task()?;
        let simplifier = pipeline::build(pipeline, arguments, &options, console)?;
        let engine = Engine::new(simplifier, &arguments.watch)?;
        let passes = engine.passes(&options).map_err(|problem| problem.message)?;
        console.graph_file =
            arguments.watch.search_graph.as_deref().map(GraphFile::create).transpose()?;
        Ok((options, engine, passes))
    });
    let (options, mut engine, passes) = match prepared {
        Ok(prepared) => prepared,
        Err(message) => {
            console.refuse(message);
            return Ok(());
        }
    };
    let outcome = match &arguments.task {
        Some(Task::Passes) => passes.iter().try_for_each(|pass| console.result(pass)),
        Some(Task::Check { bless, paths }) => {
            check::check(paths, *bless, &options, &engine, console)
        }
        Some(Task::Equal(flags)) => {
            equal::equal([&flags.first, &flags.second], &options, &mut engine, console)
        }
        Some(Task::Stream(flags)) => stream::stream(flags, arguments, &options, &engine, console),
        None if !arguments.has_input() && io::stdin().is_terminal() => {
            prompt::run(&options, arguments.notation(), &engine, console)
        }
        None => batch::run(arguments, &options, &mut engine, console),
    };
    if arguments.watch.time_passes {
        console.remark(&console.timings.table());
    }
    outcome
}
