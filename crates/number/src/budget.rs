//! Where a piece of optional work ends.

use std::cell::Cell;

use crate::Fuel;

/// The units of fuel in a step.
const WORK_OF_A_STEP: u64 = 12;

/// A mark on the request's [`Fuel`]. All work brings it nearer, whoever pays for it, and reaching
/// it is no error: the work that it bounds is given up.
pub struct Budget<'f> {
    fuel: &'f Fuel,
    granted: Cell<Option<u64>>,
    mark: Cell<u64>,
    is_exhausted: Cell<bool>,
    has_fallen_short: Cell<bool>,
}

impl<'f> Budget<'f> {
    /// A budget that ends so many steps from now.
    pub fn new(steps: u64, fuel: &'f Fuel) -> Self {
        let budget = Self::open(fuel);
        budget.grant(steps);
        budget
    }

    /// A budget that ends only where all optional work does.
    pub fn open(fuel: &'f Fuel) -> Self {
        let (granted, is_exhausted, has_fallen_short) = Default::default();
        Self { fuel, granted, mark: Cell::new(u64::MAX), is_exhausted, has_fallen_short }
    }

    /// Starts afresh, to end so many steps from now.
    pub fn grant(&self, steps: u64) {
        self.granted.set(Some(steps));
        self.mark.set(self.after(steps));
        self.is_exhausted.set(false);
        self.has_fallen_short.set(false);
    }

    /// Takes the mark away. A budget that has run out stays so.
    pub fn reopen(&self) {
        self.mark.set(u64::MAX);
    }

    /// Takes `steps`, and tells whether they were there. After one refusal all are refused.
    pub fn spend(&self, steps: usize) -> bool {
        let is_paid = !self.is_exhausted.get()
            && self.after(steps as u64) <= self.mark.get()
            && self.fuel.offer((steps as u64).saturating_mul(WORK_OF_A_STEP));
        self.is_exhausted.set(!is_paid);
        is_paid
    }

    /// Gives up what is left.
    pub fn exhaust(&self) {
        self.is_exhausted.set(true);
    }

    /// Runs `work` on at most so many of the steps, so that giving it up leaves the rest.
    pub fn share<R>(&self, steps: u64, work: impl FnOnce(&Self) -> R) -> R {
        let own = Self::new(steps, self.fuel);
        own.mark.set(own.mark.get().min(self.mark.get()));
        own.is_exhausted.set(self.is_exhausted());
        let result = work(&own);
        self.has_fallen_short.set(self.has_fallen_short.get() || own.is_exhausted());
        self.spend(0);
        result
    }

    /// Runs `work`, which may grant it anew, and then puts the mark back.
    pub fn aside<R>(&self, work: impl FnOnce() -> R) -> R {
        let (granted, mark) = (self.granted.get(), self.mark.get());
        let (is_exhausted, has_fallen_short) =
            (self.is_exhausted.get(), self.has_fallen_short.get());
        let result = work();
        self.granted.set(granted);
        self.mark.set(mark);
        self.is_exhausted.set(is_exhausted);
        self.has_fallen_short.set(has_fallen_short);
        self.spend(0);
        result
    }

    /// The fuel that it is a mark on.
    pub fn fuel(&self) -> &'f Fuel {
        self.fuel
    }

    /// All the request's work so far, in steps.
    pub fn spent(&self) -> u64 {
        self.fuel.burnt() / WORK_OF_A_STEP
    }

    /// The steps that the fuel has left for optional work.
    pub fn most_grantable(&self) -> u64 {
        self.fuel.spare() / WORK_OF_A_STEP
    }

    /// The steps that it last started with, if it was granted any.
    pub fn granted(&self) -> Option<u64> {
        self.granted.get()
    }

    /// Whether it has refused anything, or the request is halted.
    pub fn is_exhausted(&self) -> bool {
        self.is_exhausted.get() || self.fuel.is_halted()
    }

    /// Whether it or any share of it has run out, so that a larger one might do more.
    pub fn has_fallen_short(&self) -> bool {
        self.is_exhausted() || self.has_fallen_short.get()
    }

    fn after(&self, steps: u64) -> u64 {
        self.fuel.burnt().saturating_add(steps.saturating_mul(WORK_OF_A_STEP))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_share_that_runs_out_leaves_the_rest() {
        let fuel = Fuel::unlimited();
        let budget = Budget::new(1000, &fuel);
        assert!(budget.share(100, |share| share.spend(60)));
        assert!(!budget.has_fallen_short());
        assert!(!budget.share(100, |share| share.spend(101)));
        assert!(budget.has_fallen_short() && budget.spend(900));
        assert!(!budget.spend(100) && !budget.spend(0));
    }

    #[test]
    fn required_work_brings_the_mark_nearer() {
        let fuel = Fuel::unlimited();
        let budget = Budget::new(10, &fuel);
        fuel.charge(10 * WORK_OF_A_STEP);
        assert!(budget.spend(0) && !budget.spend(1) && !fuel.is_halted());
    }

    #[test]
    fn no_grant_outlasts_the_deadline() {
        let fuel = Fuel::unlimited().until(std::time::Instant::now());
        assert!(!Budget::new(1 << 20, &fuel).spend(1));
    }
}
