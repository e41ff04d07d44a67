//! Workers that answer batches side by side, and show the answers in the order of the input.
//!
//! No thread only reads or only writes. Each takes the one lock to hand in its output, write what
//! has become due and fetch more, so N jobs are N busy threads. The clock sizes the batches, and
//! has no say in what is written.

use std::collections::BTreeMap;
use std::io;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

use rayon::{ThreadPool, ThreadPoolBuilder};

use super::reader::BatchReader;
use super::work::{Answered, Batch};
use crate::console::Console;
use crate::engine::Engine;

const MOST_BATCH_ITEMS: usize = 256;
/// With so much output waiting for a slow line before it, no later line is started.
const MOST_HELD_BYTES: usize = 8 << 20;
/// As much as a main thread has, so that a line does not depend on where it runs.
const STACK_BYTES: usize = 8 << 20;

/// The workers other than the calling thread.
pub struct Workers(Option<(ThreadPool, Vec<Engine>)>);

impl Workers {
    /// If the system gives no threads, the caller does all the work.
    pub fn new(jobs: usize, engine: &Engine) -> Self {
        let helpers = jobs.saturating_sub(1);
        let build =
            || ThreadPoolBuilder::new().num_threads(helpers).stack_size(STACK_BYTES).build();
        let pool = (helpers > 0).then(build).and_then(Result::ok);
        Self(pool.map(|pool| (pool, vec![engine.clone(); helpers])))
    }

    /// Answers `batches`, and all that `reader` has without waiting.
    pub fn drain(
        &mut self,
        batches: [Batch; 2],
        reader: &mut BatchReader,
        engine: &mut Engine,
        console: &mut Console,
    ) -> io::Result<()> {
        let queue = Queue {
            reader,
            console,
            due: batches[0].first,
            waiting: batches.into_iter().map(|batch| (batch.first, batch)).collect(),
            held: BTreeMap::new(),
            held_bytes: 0,
            busy: 0,
            idle: 0,
            is_over: false,
            failure: None,
        };
        let shared = SharedQueue { queue: Mutex::new(queue), changed: Condvar::new() };
        match &mut self.0 {
            None => shared.work(engine),
            Some((pool, engines)) => pool.in_place_scope(|scope| {
                for engine in engines {
                    scope.spawn(|_| shared.work(engine));
                }
                shared.work(engine);
            }),
        }
        shared.lock().failure.take().map_or(Ok(()), Err)
    }
}

struct SharedQueue<'s, 'f> {
    queue: Mutex<Queue<'s, 'f>>,
    changed: Condvar,
}

struct Queue<'s, 'f> {
    reader: &'s mut BatchReader<'f>,
    console: &'s mut Console,
    /// The place of the first item that has not been shown.
    due: u64,
    /// What is read and not in a worker's hands, by its place.
    waiting: BTreeMap<u64, Batch>,
    /// What is answered and not yet due, by its place.
    held: BTreeMap<u64, Answered>,
    held_bytes: usize,
    busy: usize,
    idle: usize,
    /// Once one worker has left all do, or the rest would go on short-handed when more input came.
    is_over: bool,
    failure: Option<io::Error>,
}

impl<'s, 'f> SharedQueue<'s, 'f> {
    fn lock(&self) -> MutexGuard<'_, Queue<'s, 'f>> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn work(&self, engine: &mut Engine) {
        let _wake_on_exit = WakeOnExit(self);
        let (mut queue, mut count) = (self.lock(), 1);
        while !queue.is_over && queue.failure.is_none() {
            let Some(mut batch) = queue.fetch(count) else {
                // Nothing is left to fill the buffer, and someone may be waiting for what it holds.
                if let Err(error) = queue.console.flush() {
                    queue.failure = Some(error);
                }
                if queue.busy == 0 || queue.failure.is_some() {
                    queue.is_over = true;
                    break;
                }
                queue.idle += 1;
                queue = self.changed.wait(queue).unwrap_or_else(PoisonError::into_inner);
                queue.idle -= 1;
                continue;
            };
            queue.busy += 1;
            drop(queue);
            let done = batch.work(engine);
            let answered = (done.places.end - done.places.start) as usize;
            count = match batch.items.is_empty() {
                true => count.max(2 * answered).min(MOST_BATCH_ITEMS),
                false => answered.div_ceil(2),
            };
            queue = self.lock();
            queue.busy -= 1;
            if let Err(error) = queue.submit(done, batch) {
                queue.failure = Some(error);
            }
            if queue.idle > 0 {
                self.changed.notify_all();
            }
        }
    }
}

/// Wakes the others when a worker ends, so that not even its panic leaves them waiting.
struct WakeOnExit<'l, 's, 'f>(&'l SharedQueue<'s, 'f>);

impl Drop for WakeOnExit<'_, '_, '_> {
    fn drop(&mut self) {
        if thread::panicking() {
            self.0.lock().failure = Some(io::Error::other("a worker panicked"));
        }
        self.0.changed.notify_all();
    }
}

impl Queue<'_, '_> {
    fn fetch(&mut self, count: usize) -> Option<Batch> {
        if self.held_bytes >= MOST_HELD_BYTES && !self.waiting.contains_key(&self.due) {
            return None;
        }
        let Some((_, mut batch)) = self.waiting.pop_first() else { return self.reader.take(count) };
        self.waiting.extend(batch.split_off(count).map(|rest| (rest.first, rest)));
        Some(batch)
    }

    fn submit(&mut self, done: Answered, rest: Batch) -> io::Result<()> {
        if !rest.items.is_empty() {
            self.waiting.insert(rest.first, rest);
        }
        self.held_bytes += done.transcript.bytes();
        self.held.insert(done.places.start, done);
        while self.failure.is_none()
            && let Some(done) = self.held.remove(&self.due)
        {
            self.held_bytes -= done.transcript.bytes();
            self.due = done.places.end;
            self.console.write_transcript(&done.transcript)?;
            self.console.progress.advance(done.position);
        }
        Ok(())
    }
}
