//! What ends a request early: its limits, its timeout, its caller, or a defect.

use std::any::Any;
use std::fmt;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use simplify_number::platform::Instant;
use simplify_number::{Fuel, Halt};

use crate::{Error, ErrorKind, Limits, Options};

/// The work that each byte of a text adds to the limit, so that length alone is never refused.
const WORK_PER_BYTE: u64 = 1000;

/// Stops running requests from another thread. They end with [`ErrorKind::Limit`].
///
/// ```
/// let mut options = simplify::Options::default();
/// let cancel = options.cancel.insert(simplify::Cancel::default()).clone();
/// cancel.cancel();
/// let error = simplify::Simplifier::new().run("expand((a + b + c)^99)", &options).unwrap_err();
/// assert_eq!(error.message, "the request was cancelled");
/// ```
#[derive(Clone, Default)]
pub struct Cancel {
    flag: Arc<AtomicBool>,
    condition: Option<Arc<dyn Fn() -> bool + Send + Sync>>,
}

impl fmt::Debug for Cancel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Cancel").field(&self.is_cancelled()).finish()
    }
}

impl Cancel {
    /// One that also cancels itself once `condition` holds, which a request asks on its own thread
    /// about every millisecond of work.
    ///
    /// ```
    /// # use simplify::*;
    /// let mut options = Options::default();
    /// options.cancel = Some(Cancel::when(|| true));
    /// let error = Simplifier::new().run("expand((a + b + c)^99)", &options).unwrap_err();
    /// assert_eq!(error.kind, ErrorKind::Limit);
    /// ```
    pub fn when(condition: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self { flag: Arc::default(), condition: Some(Arc::new(condition)) }
    }

    /// Stops the requests that have this or a clone of it, until [`Cancel::reset`].
    ///
    /// ```
    /// let cancel = simplify::Cancel::default();
    /// cancel.clone().cancel();
    /// assert!(cancel.is_cancelled());
    /// ```
    pub fn cancel(&self) {
        self.flag.store(true, Ordering::Relaxed);
    }

    /// Lets requests run again.
    ///
    /// ```
    /// let cancel = simplify::Cancel::default();
    /// cancel.cancel();
    /// cancel.reset();
    /// assert!(!cancel.is_cancelled());
    /// ```
    pub fn reset(&self) {
        self.flag.store(false, Ordering::Relaxed);
    }

    /// Whether it has been cancelled.
    ///
    /// ```
    /// assert!(!simplify::Cancel::default().is_cancelled());
    /// ```
    pub fn is_cancelled(&self) -> bool {
        self.flag.load(Ordering::Relaxed)
    }

    pub(crate) fn poll(&self) -> bool {
        if self.condition.as_ref().is_some_and(|holds| holds()) {
            self.cancel();
        }
        self.is_cancelled()
    }
}

/// Each limit by the name that users give it, with what it counts.
pub(crate) fn named_limits(limits: &mut Limits) -> [(&'static str, &'static str, &mut usize); 8] {
    [
        ("line-bytes", "bytes in an expression", &mut limits.line_bytes),
        ("nesting", "levels of nesting", &mut limits.nesting),
        ("digits", "digits in a number", &mut limits.digits),
        ("terms", "operands in one operation", &mut limits.terms),
        ("elements", "elements in a list or a matrix", &mut limits.elements),
        ("arena-bytes", "bytes of expressions", &mut limits.arena_bytes),
        ("work", "million units of work", &mut limits.work),
        ("equal-work", "million units of work in a comparison", &mut limits.equal_work),
    ]
}

/// Lends fuel to the work on a text of so many bytes. After a halt, its outcome is thrown away,
/// but for its advice on that.
pub(crate) fn guarded<R>(
    options: &Options,
    text_bytes: usize,
    work: impl FnOnce(&Fuel) -> Result<R, Error>,
) -> Result<R, Error> {
    let most =
        units(options.limits.work, options).saturating_add(text_bytes as u64 * WORK_PER_BYTE);
    within(most, |halt| error_of(halt, options.limits), options, text_bytes, work)
}

/// The same for comparing two answers, which may be hostile: their length adds nothing.
pub(crate) fn guarded_answers<R>(
    options: &Options,
    limits: Limits,
    text_bytes: usize,
    work: impl FnOnce(&Fuel) -> Result<R, Error>,
) -> Result<R, Error> {
    let in_words = |halt| match halt {
        Halt::Limit("work") if limits.equal_work < limits.work => {
            error_of(Halt::Limit("equal-work"), limits)
        }
        halt => error_of(halt, limits),
    };
    within(units(limits.work.min(limits.equal_work), options), in_words, options, text_bytes, work)
}

fn units(millions: usize, options: &Options) -> u64 {
    let effort = options.settings().effort.max(1);
    (millions as u64).saturating_mul(1_000_000).saturating_mul(effort.into())
}

fn within<R>(
    most: u64,
    in_words: impl Fn(Halt) -> Error + Copy,
    options: &Options,
    text_bytes: usize,
    work: impl FnOnce(&Fuel) -> Result<R, Error>,
) -> Result<R, Error> {
    let fuel = fuel_for(options, most);
    fuel.limit("line-bytes", text_bytes, options.limits.line_bytes).map_err(in_words)?;
    // No limit unwinds. This is for a defect, here or in a user's pass.
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| work(&fuel)));
    tracing::debug!(target: "work", units = fuel.burnt());
    if let Err(halt) = fuel.check() {
        let error = in_words(halt);
        let advice = outcome.ok().and_then(Result::err).filter(|own| own.kind == ErrorKind::Limit);
        return Err(Error { help: advice.and_then(|own| own.help).or(error.help), ..error });
    }
    outcome.unwrap_or_else(|payload| Err(error_of_panic(&*payload)))
}

fn fuel_for(options: &Options, most: u64) -> Fuel {
    let mut fuel = Fuel::new(most);
    if let Some(deadline) = options.timeout.and_then(|timeout| Instant::now().checked_add(timeout))
    {
        fuel = fuel.until(deadline);
    }
    if let Some(cancel) = options.cancel.clone() {
        if cancel.is_cancelled() {
            fuel.halt(Halt::Cancelled);
        }
        fuel = fuel.cancelled_when(move || cancel.poll());
    }
    fuel
}

/// For leaving the work early. [`guarded`] puts the error that tells the reason in its place.
pub(crate) fn halted(halt: Halt) -> Error {
    Error::from_failure(halt.into())
}

fn error_of(halt: Halt, mut limits: Limits) -> Error {
    let (message, help) = match halt {
        Halt::Limit(name) => {
            let limit = named_limits(&mut limits).into_iter().find(|limit| limit.0 == name);
            let (counted, most) = limit.map_or(("", 0), |(_, counted, most)| (counted, *most));
            let message = format!("the limit `{name}` is passed: more than {most} {counted}");
            (message, Some(format!("`--limit {name}=N` raises it")))
        }
        Halt::Timeout => ("the timeout passed before there was an answer".into(), None),
        Halt::Cancelled => ("the request was cancelled".into(), None),
    };
    Error { help, ..Error::new(ErrorKind::Limit, message) }
}

fn error_of_panic(payload: &(dyn Any + Send)) -> Error {
    let formatted = payload.downcast_ref::<String>().map(String::as_str);
    let cause = formatted.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no message");
    Error {
        help: Some("this is a bug; please report it with this line".into()),
        ..Error::new(ErrorKind::Internal, format!("the simplifier panicked: {cause}"))
    }
}
