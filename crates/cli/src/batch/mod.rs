//! The main job: an answer to each line of the files and of `-e`, in order, on all cores.

mod reader;
mod work;
mod workers;

use std::io;
use std::num::NonZeroUsize;
use std::thread;

use simplify::Options;

use crate::arguments::Arguments;
use crate::console::Console;
use crate::engine::Engine;
use crate::logging;
use reader::BatchReader;
use workers::Workers;

pub fn run(
    arguments: &Arguments,
    options: &Options,
    engine: &mut Engine,
    console: &mut Console,
) -> io::Result<()> {
    let mut reader = BatchReader::new(arguments, options, engine);
    let mut workers = None;
    // A server is asked many things, and no request should wait for rules to be compiled.
    if arguments.jsonl {
        engine.simplifier.prepare();
    }
    // All that was read is answered and flushed before each wait.
    while let Some(mut first) = reader.wait() {
        match reader.take(1) {
            None => console.write_transcript(&first.work(engine).transcript)?,
            Some(second) => {
                let workers = workers.get_or_insert_with(|| Workers::new(jobs(arguments), engine));
                console.progress.start(|| reader.total_bytes());
                let outcome = workers.drain([first, second], &mut reader, engine, console);
                console.progress.stop();
                outcome?;
            }
        }
        console.flush()?;
    }
    Ok(())
}

fn jobs(arguments: &Arguments) -> usize {
    let cores = || thread::available_parallelism().map_or(1, NonZeroUsize::get);
    // A plugin is one process that may keep state, and a log is written as things happen.
    if !arguments.extensions.plugin.is_empty() || logging::is_on() {
        return 1;
    }
    match arguments.jobs().map(usize::from) {
        // A request that waited for a core would count the wait in its `micros`.
        Some(jobs) if arguments.jsonl => jobs.min(cores()),
        Some(jobs) => jobs,
        None => cores(),
    }
}
