//! Work is counted in steps, so that every machine gives the same answer. The clock counts only if
//! the [`meter`] has a deadline.

use std::cell::Cell;

use crate::meter::{self, Reserve};

/// The meter is paid each time the steps left cross a multiple of 2 to this power.
const PERIOD_BITS: u32 = 10;
/// The meter's units in a step.
const WORK_OF_A_STEP: u64 = 12;

/// The steps that a request may still spend on optional work.
#[derive(Debug)]
pub struct Budget {
    granted: Cell<u64>,
    /// What was spent before the last grant, and aside.
    spent_elsewhere: Cell<u64>,
    left: Cell<u64>,
    is_exhausted: Cell<bool>,
    has_fallen_short: Cell<bool>,
    is_late: Cell<bool>,
}

impl Budget {
    /// A budget of so many steps.
    pub fn new(steps: u64) -> Self {
        let (is_exhausted, has_fallen_short, is_late) = Default::default();
        Self {
            granted: Cell::new(steps),
            spent_elsewhere: Cell::new(0),
            left: Cell::new(steps),
            is_exhausted,
            has_fallen_short,
            is_late,
        }
    }

    /// A budget that only the meter ends.
    pub fn metered() -> Self {
        Self::new(1 << 60)
    }

    /// Takes `steps`, and tells whether they were there. After one refusal all are refused.
    pub fn spend(&self, steps: usize) -> bool {
        let before = self.left.get();
        let Some(left) = before.checked_sub(steps as u64) else {
            self.left.set(0);
            self.is_exhausted.set(true);
            return false;
        };
        self.left.set(left);
        let periods = (before >> PERIOD_BITS) - (left >> PERIOD_BITS);
        if periods != 0 {
            self.heed(meter::offer((periods << PERIOD_BITS).saturating_mul(WORK_OF_A_STEP)));
        }
        !self.is_exhausted.get()
    }

    /// Ends the budget if the meter says that optional work is over.
    pub fn check_meter(&self) {
        self.heed(meter::reserve());
    }

    fn heed(&self, reserve: Reserve) {
        if reserve != Reserve::Ample {
            self.is_late.set(reserve == Reserve::Late);
            self.is_exhausted.set(true);
            self.spent_elsewhere.set(self.spent());
            self.granted.set(0);
            self.left.set(0);
        }
    }

    /// Starts afresh with so many steps, unless the meter says that optional work is over.
    pub fn grant(&self, steps: u64) {
        if meter::reserve() == Reserve::Ample {
            self.spent_elsewhere.set(self.spent());
            self.granted.set(steps);
            self.left.set(steps);
            self.is_exhausted.set(false);
            self.has_fallen_short.set(false);
        }
    }

    /// The result of `work` on a new budget, and what became of that.
    fn within<R>(&self, steps: u64, work: impl FnOnce(&Budget) -> R) -> (R, Self) {
        let own = Self::new(steps);
        if self.is_late() {
            own.heed(Reserve::Late);
        }
        let result = work(&own);
        if own.is_late() {
            self.heed(Reserve::Late);
        }
        (result, own)
    }

    /// Runs `work` on steps of its own.
    pub fn aside<R>(&self, steps: u64, work: impl FnOnce(&Budget) -> R) -> R {
        let (result, own) = self.within(steps, work);
        self.spent_elsewhere.set(self.spent_elsewhere.get().saturating_add(own.spent()));
        result
    }

    /// Runs `work` on at most so many of the steps, so that giving it up leaves the rest.
    pub fn share<R>(&self, steps: u64, work: impl FnOnce(&Budget) -> R) -> R {
        let (result, own) = self.within(steps.min(self.left()), work);
        self.has_fallen_short.set(self.has_fallen_short.get() || own.is_exhausted());
        // Most refusals come at once, from an estimate, and have not cost the whole share.
        self.spend(if own.is_exhausted() { own.granted() / 4 + 1 } else { own.spent() } as usize);
        result
    }

    /// All the steps taken so far.
    pub fn spent(&self) -> u64 {
        self.spent_elsewhere.get().saturating_add(self.granted() - self.left())
    }

    /// The steps that it started with.
    pub fn granted(&self) -> u64 {
        self.granted.get()
    }

    /// The steps that remain.
    pub fn left(&self) -> u64 {
        self.left.get()
    }

    /// Whether it has run out, of steps or of time.
    pub fn is_exhausted(&self) -> bool {
        self.is_exhausted.get()
    }

    /// Whether it or any share of it has run out, so that a larger one might do more.
    pub fn has_fallen_short(&self) -> bool {
        self.is_exhausted() || self.has_fallen_short.get()
    }

    /// Whether the deadline was seen to pass.
    pub fn is_late(&self) -> bool {
        self.is_late.get()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_share_that_runs_out_leaves_the_rest() {
        let budget = Budget::new(1000);
        assert!(budget.share(100, |share| share.spend(60)));
        assert!(!budget.has_fallen_short());
        assert!(!budget.share(100, |share| share.spend(101)));
        assert!(budget.has_fallen_short() && budget.spend(900));
        assert!(!budget.spend(100) && !budget.spend(0));
    }

    #[test]
    fn a_passed_deadline_is_final() {
        let deadline = Some(std::time::Instant::now());
        let late =
            meter::run(meter::Allowance { work: u64::MAX, deadline, cancellation: None }, || {
                let budget = Budget::new(1 << 20);
                assert!(!budget.spend(1 << PERIOD_BITS));
                budget.grant(1 << 20);
                budget.is_late() && !budget.spend(1)
            });
        assert!(late.unwrap());
    }
}
