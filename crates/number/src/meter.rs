//! The hard end of a request: all its work is metered, and too much of it halts the request.
//!
//! A [`Budget`](crate::Budget) ends optional work politely. The meter stands behind it, for work
//! that has no way to refuse, such as a product of huge numbers or a deep recursion. It belongs to
//! the thread, so that arithmetic need not pass it around, and halts by unwinding to [`run`], as a
//! compiler cancels a query. A unit of work is roughly a nanosecond.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::time::Instant;

/// The clock and the cancellation are looked at once in so much work.
const SLICE: i64 = 1 << 19;
/// The work that may follow the deadline, to write the best answer so far.
const GRACE: u64 = 100_000_000;

/// Tells whether the caller has lost interest.
pub type Cancellation = Arc<dyn Fn() -> bool + Send + Sync>;

/// Why a request was halted.
#[derive(Debug)]
pub enum Halt {
    /// It passed the limit of this name.
    Limit(&'static str),
    /// The deadline passed, and no answer came within the grace.
    Timeout,
    /// The caller cancelled it.
    Cancelled,
    /// It panicked, with this message.
    Panic(String),
}

/// What ends a request.
#[derive(Default)]
pub struct Allowance {
    /// The units of work that it may take. Optional work ends at half of them.
    pub work: u64,
    /// When optional work ends.
    pub deadline: Option<Instant>,
    /// Asked now and then.
    pub cancellation: Option<Cancellation>,
}

/// Whether optional work may go on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Reserve {
    /// It may.
    #[default]
    Ample,
    /// Half of the work is spent.
    Low,
    /// The deadline has passed.
    Late,
}

#[derive(Clone, Copy)]
struct Meter {
    work: u64,
    deadline: Option<Instant>,
    is_cancellable: bool,
    /// The work of the slices before the current one.
    spent: u64,
    reserve: Reserve,
}

thread_local! {
    /// What is left of the current slice.
    static FUEL: Cell<i64> = const { Cell::new(SLICE) };
    static METER: Cell<Option<Meter>> = const { Cell::new(None) };
    /// That of the meter, if it is cancellable.
    static CANCELLATION: RefCell<Option<Cancellation>> = const { RefCell::new(None) };
}

/// Runs `work` under an allowance. Whatever it was changing when halted must be thrown away.
pub fn run<R>(allowance: Allowance, work: impl FnOnce() -> R) -> Result<R, Halt> {
    let Allowance { work: most, deadline, cancellation } = allowance;
    let is_late = deadline.is_some_and(|deadline| Instant::now() >= deadline);
    let meter = Meter {
        work: if is_late { most.min(GRACE) } else { most },
        deadline,
        is_cancellable: cancellation.is_some(),
        spent: 0,
        reserve: if is_late { Reserve::Late } else { Reserve::Ample },
    };
    let outer_cancellation = cancellation.map(|own| CANCELLATION.replace(Some(own)));
    let outer = (METER.replace(Some(meter)), FUEL.replace(SLICE));
    let outcome = panic::catch_unwind(AssertUnwindSafe(work));
    METER.set(outer.0);
    FUEL.set(outer.1);
    if let Some(outer) = outer_cancellation {
        CANCELLATION.set(outer);
    }
    outcome.map_err(Halt::of_payload)
}

impl Halt {
    fn of_payload(payload: Box<dyn Any + Send>) -> Self {
        payload.downcast().map(|halt| *halt).unwrap_or_else(|other| {
            let formatted = other.downcast_ref::<String>().map(String::as_str);
            let message = formatted.or(other.downcast_ref::<&str>().copied());
            Self::Panic(message.unwrap_or("no message").into())
        })
    }
}

/// Unwinds to [`run`]. It is no panic, so nothing is printed.
pub fn halt(reason: Halt) -> ! {
    panic::resume_unwind(Box::new(reason))
}

/// Pays for work, before it is done. Outside [`run`], work is free.
pub fn charge(work: u32) {
    let left = FUEL.get() - i64::from(work);
    FUEL.set(left);
    if left < 0 {
        refuel(0);
    }
}

/// Like [`charge`], for an estimate of any size.
pub fn charge_estimate(work: u64) {
    match u32::try_from(work) {
        Ok(work) => charge(work),
        Err(_) => refuel(work),
    }
}

/// Pays for optional work, unless it would pass the half that such work may take.
pub fn offer(work: u64) -> Reserve {
    let is_affordable =
        METER.get().is_none_or(|meter| meter.spent.saturating_add(work) <= meter.work / 2);
    match reserve() {
        Reserve::Ample if is_affordable => charge_estimate(work),
        Reserve::Ample => return Reserve::Low,
        _ => {}
    }
    reserve()
}

/// Whether optional work may go on, as of the last look at the clock.
pub fn reserve() -> Reserve {
    METER.get().map_or(Reserve::Ample, |meter| meter.reserve)
}

fn refuel(more: u64) {
    let used = (SLICE - FUEL.replace(SLICE)).unsigned_abs().saturating_add(more);
    let Some(mut meter) = METER.get() else { return };
    let verdict = meter.account(used);
    METER.set(Some(meter));
    // The caller's function is cloned, since it may make a request of its own.
    let is_cancelled = || CANCELLATION.with_borrow(Clone::clone).is_some_and(|asks| asks());
    match verdict {
        // A destructor may do work while the stack unwinds.
        _ if std::thread::panicking() => {}
        Err(reason) => halt(reason),
        Ok(()) if meter.is_cancellable && is_cancelled() => halt(Halt::Cancelled),
        Ok(()) => {}
    }
}

impl Meter {
    fn account(&mut self, used: u64) -> Result<(), Halt> {
        if self.reserve != Reserve::Late && self.deadline.is_some_and(|end| Instant::now() >= end) {
            self.reserve = Reserve::Late;
            self.work = self.work.min(self.spent.saturating_add(GRACE));
        }
        self.spent = self.spent.saturating_add(used);
        match self.reserve {
            Reserve::Late if self.spent > self.work => return Err(Halt::Timeout),
            _ if self.spent > self.work => return Err(Halt::Limit("work")),
            Reserve::Ample if self.spent > self.work / 2 => self.reserve = Reserve::Low,
            _ => {}
        }
        Ok(())
    }
}

/// What an operation on big numbers takes before it has looked at a word.
const OVERHEAD: u64 = 60;

/// The words of a number of so many bits.
fn words(bits: u64) -> u64 {
    bits / 64 + 1
}

/// Pays for multiplying numbers of so many bits: about `n^1.5` for each square of `n` words.
pub(crate) fn charge_product(left_bits: u64, right_bits: u64) {
    let (short, long) = (words(left_bits.min(right_bits)), words(left_bits.max(right_bits)));
    charge_estimate(long.saturating_mul(short.min(12 * short.isqrt())).saturating_add(OVERHEAD));
}

/// Pays for a long division, or for a GCD as several, which are quadratic.
pub(crate) fn charge_division(quotient_bits: u64, divisor_bits: u64) {
    charge_estimate(
        (words(quotient_bits) + 1).saturating_mul(words(divisor_bits) + 1).saturating_add(OVERHEAD),
    );
}

#[cfg(test)]
mod tests {
    use super::*;

    fn forever() {
        loop {
            charge(1000);
        }
    }

    #[test]
    fn each_end_halts_a_loop_and_says_which() {
        let ample = || Allowance { work: u64::MAX, ..Allowance::default() };
        let little = Allowance { work: 1 << 22, ..ample() };
        assert!(matches!(run(little, forever), Err(Halt::Limit("work"))));
        let late = Allowance { deadline: Some(Instant::now()), ..ample() };
        assert!(matches!(run(late, forever), Err(Halt::Timeout)));
        let cancelled = Allowance { cancellation: Some(Arc::new(|| true)), ..ample() };
        assert!(matches!(run(cancelled, forever), Err(Halt::Cancelled)));
    }

    #[test]
    fn a_request_inside_a_request_has_its_own_meter() {
        let allowance = |work| Allowance { work, ..Allowance::default() };
        let reserves = run(allowance(1 << 30), || {
            assert!(run(allowance(1 << 22), forever).is_err());
            let before = reserve();
            charge(3 << 28);
            [before, reserve()]
        });
        assert_eq!(reserves.ok(), Some([Reserve::Ample, Reserve::Low]));
    }
}
