//! What is done before a signal ends the process. No handler is set until something asks for one.

use std::sync::atomic::{AtomicU8, Ordering};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

use simplify::Cancel;

use crate::status::Status;

type Action = Box<dyn Fn() + Send>;

struct Duties {
    /// A slot is empty once its [`Duty`] is dropped.
    actions: Vec<Option<Action>>,
    /// What Ctrl-C cancels, in place of ending the process.
    cancel: Option<Cancel>,
}

static DUTIES: Mutex<Duties> = Mutex::new(Duties { actions: Vec::new(), cancel: None });
static CAUSE: AtomicU8 = AtomicU8::new(Status::Interrupted as u8);

/// An action that is owed until this is dropped.
pub struct Duty(usize);

impl Drop for Duty {
    fn drop(&mut self) {
        duties().actions[self.0] = None;
    }
}

/// Runs `action` if a signal ends the process. The latest runs first.
#[must_use]
pub fn before_ending(action: impl Fn() + Send + 'static) -> Duty {
    let actions = &mut duties().actions;
    actions.push(Some(Box::new(action)));
    Duty(actions.len() - 1)
}

/// From now on, Ctrl-C only cancels.
pub fn cancel_on_ctrl_c(cancel: Cancel) {
    duties().cancel = Some(cancel);
}

/// Runs short `work`, for which a signal waits.
pub fn undisturbed<R>(work: impl FnOnce() -> R) -> R {
    let _held = duties();
    work()
}

/// The status for the signal that has come.
pub fn cause() -> Status {
    let cause = CAUSE.load(Ordering::SeqCst);
    let others = [Status::HungUp, Status::Terminated];
    others.into_iter().find(|&status| status as u8 == cause).unwrap_or(Status::Interrupted)
}

fn duties() -> MutexGuard<'static, Duties> {
    static LISTENING: Once = Once::new();
    LISTENING.call_once(listen);
    DUTIES.lock().unwrap_or_else(PoisonError::into_inner)
}

fn on_signal(cause: Status) {
    let duties = duties();
    if let (Status::Interrupted, Some(cancel)) = (cause, &duties.cancel) {
        return cancel.cancel();
    }
    CAUSE.store(cause as u8, Ordering::SeqCst);
    duties.actions.iter().rev().flatten().for_each(|action| action());
    std::process::exit(cause as i32);
}

/// If that fails, a signal still ends the process, only at once.
#[cfg(unix)]
fn listen() {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
    let wanted = [SIGINT, SIGTERM].into_iter().chain(hears_hang_up().then_some(SIGHUP));
    let Ok(mut signals) = signal_hook::iterator::Signals::new(wanted) else { return };
    std::thread::spawn(move || {
        for signal in &mut signals {
            on_signal(match signal {
                SIGHUP => Status::HungUp,
                SIGTERM => Status::Terminated,
                _ => Status::Interrupted,
            });
        }
    });
}

/// Under `nohup` that signal is ignored, and must stay so. Where the system does not tell, it is
/// left as it is.
#[cfg(unix)]
fn hears_hang_up() -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    mask.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok())
        .is_some_and(|mask| mask & 1 == 0)
}

#[cfg(not(unix))]
fn listen() {
    let _ = ctrlc::set_handler(|| on_signal(Status::Interrupted));
}
