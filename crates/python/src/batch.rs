//! Runs requests without the GIL, on one thread or several, until Ctrl-C.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use pyo3::prelude::*;
use simplify::{Cancel, Error, Options, Simplifier};

use crate::errors::Failure;

/// Looking for signals takes the GIL, for which a busy interpreter makes one wait 5 ms.
const SIGNAL_PERIOD: Duration = Duration::from_millis(50);

pub type Outcome<R> = Result<R, Failure>;

/// Runs Python's signal handlers now and then. Only the calling thread can.
struct Signals {
    last_look: Mutex<Instant>,
    raised: Mutex<Option<PyErr>>,
}

impl Signals {
    fn new() -> Self {
        Self { last_look: Mutex::new(Instant::now()), raised: Mutex::new(None) }
    }

    /// Tells whether a handler has raised an exception just now.
    fn poll(&self) -> bool {
        let mut last_look = self.last_look.lock().unwrap_or_else(PoisonError::into_inner);
        if last_look.elapsed() < SIGNAL_PERIOD {
            return false;
        }
        let outcome = Python::attach(|py| py.check_signals());
        *last_look = Instant::now();
        let Err(raised) = outcome else { return false };
        self.raised.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert(raised);
        true
    }

    fn take_raised(&self) -> Option<PyErr> {
        self.raised.lock().unwrap_or_else(PoisonError::into_inner).take()
    }
}

/// So many requests under the same options.
pub struct Batch<'b> {
    pub simplifier: &'b Mutex<Simplifier>,
    pub options: &'b Options,
    pub count: usize,
    /// The stream of random draws of the first request. Each later one takes the next.
    pub first_stream: u64,
}

impl Batch<'_> {
    /// What `work` gives for each place, in order. A fatal failure leaves the list short.
    pub fn run<R: Send>(
        &self,
        py: Python<'_>,
        jobs: usize,
        work: impl Fn(usize, &mut Simplifier, &Options) -> Result<R, Error> + Sync,
    ) -> PyResult<Vec<Outcome<R>>> {
        let (signals, next) = (Arc::new(Signals::new()), AtomicUsize::new(0));
        let mut done = py.detach(|| match jobs.min(self.count) {
            0 | 1 => {
                let polled = signals.clone();
                let cancel = Cancel::when(move || polled.poll());
                Ok(self.take_turns(&next, &cancel, || signals.poll(), &work))
            }
            jobs => in_parallel(jobs, &signals, |cancel| {
                self.take_turns(&next, cancel, || false, &work)
            }),
        })?;
        if let Some(raised) = signals.take_raised() {
            return Err(raised);
        }
        done.sort_unstable_by_key(|(place, _)| *place);
        Ok(done.into_iter().map(|(_, outcome)| outcome).collect())
    }

    /// Takes the next request until none is left. Most end too soon to poll `cancel`, so
    /// `is_interrupted` is asked between them.
    fn take_turns<R>(
        &self,
        next: &AtomicUsize,
        cancel: &Cancel,
        is_interrupted: impl Fn() -> bool,
        work: impl Fn(usize, &mut Simplifier, &Options) -> Result<R, Error>,
    ) -> Vec<(usize, Outcome<R>)> {
        let mut simplifier = self.simplifier.lock().unwrap_or_else(PoisonError::into_inner).clone();
        let mut options = self.options.clone();
        options.cancel = Some(cancel.clone());
        let mut done = Vec::new();
        loop {
            let place = next.fetch_add(1, Ordering::Relaxed);
            if place >= self.count || cancel.is_cancelled() || is_interrupted() {
                return done;
            }
            options.draw_stream = self.first_stream.wrapping_add(place as u64);
            let outcome = work(place, &mut simplifier, &options).map_err(Failure::from);
            if outcome.as_ref().is_err_and(Failure::is_fatal) {
                cancel.cancel();
            }
            done.push((place, outcome));
        }
    }
}

/// Joins what `jobs` threads give. They end with the call, so that a later `fork` is safe.
fn in_parallel<T: Send>(
    jobs: usize,
    signals: &Signals,
    worker: impl Fn(&Cancel) -> Vec<T> + Sync,
) -> std::io::Result<Vec<T>> {
    let (cancel, (sender, receiver)) = (&Cancel::default(), mpsc::channel());
    thread::scope(|scope| {
        for _ in 0..jobs {
            let (sender, worker) = (sender.clone(), &worker);
            thread::Builder::new()
                .spawn_scoped(scope, move || sender.send(worker(cancel)).is_ok())
                .inspect_err(|_| cancel.cancel())?;
        }
        drop(sender);
        let mut all = Vec::new();
        loop {
            match receiver.recv_timeout(SIGNAL_PERIOD) {
                Ok(share) => all.extend(share),
                Err(RecvTimeoutError::Timeout) if signals.poll() => cancel.cancel(),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return Ok(all),
            }
        }
    })
}
