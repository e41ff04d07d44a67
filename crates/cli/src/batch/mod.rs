//! The main job: an answer to each line of the files and of `-e`, in order, on all cores.

mod crew;
mod feed;
mod work;

use std::io;
use std::num::NonZeroUsize;
use std::thread;

use simplify::Options;

use crate::arguments::Arguments;
use crate::console::Console;
use crate::engine::Engine;
use crew::Crew;
use feed::Feed;

pub fn run(
    arguments: &Arguments,
    options: &Options,
    engine: &mut Engine,
    console: &mut Console,
) -> io::Result<()> {
    let mut feed = Feed::new(arguments, options, engine);
    let mut crew = None;
    // All that was read is answered and flushed before each wait.
    while let Some(mut first) = feed.wait() {
        match feed.take(1) {
            None => console.play(&first.work(engine).transcript)?,
            Some(second) => {
                let crew = crew.get_or_insert_with(|| Crew::new(jobs(arguments), engine));
                console.progress.start(|| feed.total_bytes());
                let outcome = crew.drain([first, second], &mut feed, engine, console);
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
    if !arguments.extensions.plugin.is_empty() || crate::is_logging() {
        return 1;
    }
    match arguments.jobs().map(usize::from) {
        // A request that waited for a core would count the wait in its `micros`.
        Some(jobs) if arguments.jsonl => jobs.min(cores()),
        Some(jobs) => jobs,
        None => cores(),
    }
}
