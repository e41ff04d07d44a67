//! A progress bar on a terminal, once a run has shown itself to be long.

use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use indicatif::{HumanBytes, ProgressBar, ProgressStyle};

const DELAY: Duration = Duration::from_secs(1);
const WITH_TOTAL: &str = "{wide_bar} {percent:>3}%  {msg}, {eta} left";
const WITHOUT_TOTAL: &str = "{spinner} {msg} in {elapsed}";

/// How far the input has been answered.
#[derive(Clone, Copy, Default)]
pub struct Position {
    pub bytes: u64,
    pub answers: u64,
}

#[derive(Default)]
pub enum Progress {
    #[default]
    Idle,
    /// Since when, with the bytes of the whole input if they are known.
    Busy(Instant, Option<u64>),
    Shown(ProgressBar),
}

impl Progress {
    /// There is more input than has been answered.
    pub fn start(&mut self, total: impl FnOnce() -> Option<u64>) {
        if io::stderr().is_terminal() {
            *self = Self::Busy(Instant::now(), total());
        }
    }

    pub fn advance(&mut self, position: Position) {
        if let Self::Busy(start, total) = *self
            && start.elapsed() >= DELAY
        {
            let template = if total.is_some() { WITH_TOTAL } else { WITHOUT_TOTAL };
            let Ok(style) = ProgressStyle::with_template(template) else { return };
            let bar = total.map_or_else(ProgressBar::no_length, ProgressBar::new);
            let bar = bar.with_style(style).with_elapsed(start.elapsed());
            bar.set_position(position.bytes);
            // What was done before the bar existed would count as done in no time.
            bar.reset_eta();
            *self = Self::Shown(bar);
        }
        if let Self::Shown(bar) = self {
            bar.set_message(match position.answers {
                0 => format!("{} read", HumanBytes(position.bytes)),
                answers => format!("{answers} answered"),
            });
            bar.set_position(position.bytes);
        }
    }

    /// Takes the bar off the terminal while something else is written there.
    pub fn suspend<T>(&self, write: impl FnOnce() -> T) -> T {
        match self {
            Self::Shown(bar) => bar.suspend(write),
            _ => write(),
        }
    }

    pub fn stop(&mut self) {
        if let Self::Shown(bar) = std::mem::take(self) {
            bar.finish_and_clear();
        }
    }
}
