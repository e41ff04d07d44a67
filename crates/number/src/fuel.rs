//! The one counter of a request's work, and what ends the request early.

use std::cell::Cell;

use crate::platform::Instant;

/// The clock and the cancellation are looked at once in so much work.
const SLICE: u64 = 1 << 19;
/// The work that may follow the deadline, to write the best answer so far.
const GRACE: u64 = 100_000_000;

/// Why a request cannot go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    /// It passed the limit of this name.
    Limit(&'static str),
    /// The deadline passed, and no answer came within the grace.
    Timeout,
    /// The caller cancelled it.
    Cancelled,
}

/// The work that a request may do. A unit is roughly a nanosecond, and the same on every machine.
///
/// The first [`Halt`] is final: every later payment and check fails with it. So code that cannot
/// fail may leave it to its caller to notice, provided that it ends soon.
pub struct Fuel {
    burnt: Cell<u64>,
    most: Cell<u64>,
    /// Below this much work, nothing has to be looked at.
    next_look: Cell<u64>,
    halt: Cell<Option<Halt>>,
    deadline: Option<Instant>,
    is_late: Cell<bool>,
    is_finishing: Cell<bool>,
    has_declined: Cell<bool>,
    is_cancelled: Option<Box<dyn Fn() -> bool>>,
}

impl Fuel {
    /// So many units.
    pub fn new(most: u64) -> Self {
        Self {
            burnt: Cell::new(0),
            most: Cell::new(most),
            next_look: Cell::new(most.min(SLICE)),
            halt: Cell::new(None),
            deadline: None,
            is_late: Cell::new(false),
            is_finishing: Cell::new(false),
            has_declined: Cell::new(false),
            is_cancelled: None,
        }
    }

    /// Fuel that no work uses up.
    pub fn unlimited() -> Self {
        Self::new(u64::MAX)
    }

    /// The same, with a time at which optional work ends and a short grace begins.
    pub fn until(self, deadline: Instant) -> Self {
        let fuel = Self { deadline: Some(deadline), ..self };
        fuel.look();
        fuel
    }

    /// The same, with a question that is asked now and then, and halts the request once it holds.
    pub fn cancelled_when(self, is_cancelled: impl Fn() -> bool + 'static) -> Self {
        Self { is_cancelled: Some(Box::new(is_cancelled)), ..self }
    }

    /// As much again, with the same deadline, for work that must not take from this.
    pub fn another(&self) -> Self {
        Self { deadline: self.deadline, ..Self::new(self.most.get()) }
    }

    /// Raises the limit, for input that turns up late. Past the deadline it stays.
    pub fn grant(&self, work: u64) {
        if !self.is_late() {
            self.most.set(self.most.get().saturating_add(work));
        }
    }

    /// Pays for work, before it is done.
    pub fn burn(&self, work: u64) -> Result<(), Halt> {
        self.charge(work);
        self.check()
    }

    /// Pays for a little work that goes ahead in any case. The next check tells of an overdraft.
    pub fn charge(&self, work: u64) {
        self.burnt.set(self.burnt().saturating_add(work));
        if self.burnt() > self.next_look.get() {
            self.look();
        }
    }

    /// Pays for optional work, unless that has ended or would pass half of the fuel. The other half is
    /// kept for finishing the answer.
    pub fn offer(&self, work: u64) -> bool {
        if self.is_finishing.get() || self.burnt().saturating_add(work) > self.most.get() / 2 {
            self.has_declined.set(true);
            return false;
        }
        self.burn(work).is_ok()
    }

    /// Declines all optional work from now on, as time or memory is running out.
    pub fn end_optional_work(&self) {
        self.is_finishing.set(true);
    }

    /// Whether so much could be offered, at no charge. If not, it counts as left out.
    pub fn can_spare(&self, work: u64) -> bool {
        let can = work <= self.spare();
        self.has_declined.set(self.has_declined() || !can);
        can
    }

    /// The most that could still be offered.
    pub fn spare(&self) -> u64 {
        let is_over = self.is_finishing.get() || self.is_halted();
        if is_over { 0 } else { (self.most.get() / 2).saturating_sub(self.burnt()) }
    }

    /// Whether the request may go on.
    pub fn check(&self) -> Result<(), Halt> {
        self.halt.get().map_or(Ok(()), Err)
    }

    /// Whether it may not.
    pub fn is_halted(&self) -> bool {
        self.check().is_err()
    }

    /// Ends the request, and gives the reason that stands, which is the first.
    pub fn halt(&self, reason: Halt) -> Halt {
        let first = self.halt.get().unwrap_or(reason);
        self.halt.set(Some(first));
        first
    }

    /// Ends the request if `amount` is above `most`, which is the limit of this name.
    pub fn limit<T: Ord>(&self, name: &'static str, amount: T, most: T) -> Result<(), Halt> {
        if amount > most { Err(self.halt(Halt::Limit(name))) } else { self.check() }
    }

    /// The work so far.
    pub fn burnt(&self) -> u64 {
        self.burnt.get()
    }

    /// Whether optional work was left out, for lack of fuel or of time.
    pub fn has_declined(&self) -> bool {
        self.has_declined.get()
    }

    /// Whether the deadline has been seen to pass.
    pub fn is_late(&self) -> bool {
        self.is_late.get()
    }

    fn look(&self) {
        if !self.is_late() && self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            self.is_late.set(true);
            self.end_optional_work();
            // Work that is paid for but not yet done comes out of the grace.
            self.most.set(self.most.get().min(self.next_look.get().saturating_add(GRACE)));
        }
        if self.burnt() > self.most.get() {
            self.halt(if self.is_late() { Halt::Timeout } else { Halt::Limit("work") });
        } else if !self.is_halted() && self.is_cancelled.as_ref().is_some_and(|asks| asks()) {
            self.halt(Halt::Cancelled);
        }
        let next = self.burnt().saturating_add(SLICE).min(self.most.get());
        self.next_look.set(if self.is_halted() { u64::MAX } else { next });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn end_of(fuel: &Fuel) -> Option<Halt> {
        std::iter::repeat_with(|| fuel.burn(1000)).find_map(Result::err)
    }

    #[test]
    fn each_end_stops_a_loop_and_says_which() {
        assert_eq!(end_of(&Fuel::new(1 << 22)), Some(Halt::Limit("work")));
        assert_eq!(end_of(&Fuel::unlimited().until(Instant::now())), Some(Halt::Timeout));
        assert_eq!(end_of(&Fuel::unlimited().cancelled_when(|| true)), Some(Halt::Cancelled));
    }

    #[test]
    fn the_limit_holds_to_the_unit_and_the_first_halt_stands() {
        let fuel = Fuel::new(3 * SLICE + 7);
        assert_eq!(fuel.burn(3 * SLICE).and(fuel.burn(7)), Ok(()));
        assert_eq!(fuel.burn(1), Err(Halt::Limit("work")));
        assert_eq!(fuel.limit("terms", 2, 1), Err(Halt::Limit("work")));
    }

    #[test]
    fn optional_work_leaves_half() {
        let fuel = Fuel::new(100);
        assert!(fuel.offer(50) && !fuel.has_declined());
        assert!(!fuel.offer(1) && fuel.has_declined());
        assert_eq!(fuel.burn(50), Ok(()));
    }
}
