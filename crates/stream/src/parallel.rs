//! Works on items in parallel, and hands on the results in order and in bounded memory.

use std::collections::VecDeque;
use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::sync::{Mutex, PoisonError};
use std::thread;

/// The items that are handed out ahead, for each thread.
const ITEMS_AHEAD: usize = 4;
/// The results that one item may have waiting.
const RESULTS_AHEAD: usize = 2;

/// Takes one result, and tells whether more are wanted.
pub type Emit<'e, R> = &'e mut dyn FnMut(R) -> bool;

/// Runs `work` on each item in `jobs` threads, and `consume` on what it emits in the caller's.
///
/// Each thread has a state of its own. An item may emit any number of results, and waits while
/// those before it are consumed. The first error of `consume` ends the work.
pub fn map_in_order<S: Default, T: Send, R: Send, E>(
    jobs: usize,
    items: impl Iterator<Item = T>,
    work: impl Fn(&mut S, T, Emit<R>) + Sync,
    mut consume: impl FnMut(R) -> Result<(), E>,
) -> Result<(), E> {
    let (tasks, queue) = mpsc::channel::<(T, SyncSender<R>)>();
    let queue = Mutex::new(queue);
    let serve = || {
        let (mut state, mut outcome) = (S::default(), Ok(()));
        let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).recv();
        // After a panic the queue is still emptied, or the caller would wait for ever.
        while let Ok((item, results)) = next() {
            let run = || work(&mut state, item, &mut |result| results.send(result).is_ok());
            outcome = outcome.and_then(|()| panic::catch_unwind(AssertUnwindSafe(run)));
        }
        outcome.unwrap_or_else(|payload| panic::resume_unwind(payload));
    };
    thread::scope(|scope| {
        // The threads end when this is dropped, which must be before the scope waits for them.
        let tasks = tasks;
        let start = |_: &usize| thread::Builder::new().spawn_scoped(scope, serve).is_ok();
        let threads = if jobs > 1 { (0..jobs).take_while(start).count() } else { 0 };
        if threads == 0 {
            return in_turn(items, &work, consume);
        }
        let (mut items, mut pending) = (items.fuse(), VecDeque::<Receiver<R>>::new());
        loop {
            for item in items.by_ref().take(threads * ITEMS_AHEAD - pending.len()) {
                let (results, receiver) = mpsc::sync_channel(RESULTS_AHEAD);
                // The queue outlives the scope, so sending cannot fail.
                let _ = tasks.send((item, results));
                pending.push_back(receiver);
            }
            let Some(oldest) = pending.pop_front() else { return Ok(()) };
            oldest.into_iter().try_for_each(&mut consume)?;
        }
    })
}

fn in_turn<S: Default, T, R, E>(
    mut items: impl Iterator<Item = T>,
    work: impl Fn(&mut S, T, Emit<R>),
    mut consume: impl FnMut(R) -> Result<(), E>,
) -> Result<(), E> {
    let mut state = S::default();
    items.try_for_each(|item| {
        let mut failure = None;
        work(&mut state, item, &mut |result| {
            failure = failure.take().or_else(|| consume(result).err());
            failure.is_none()
        });
        failure.map_or(Ok(()), Err)
    })
}
