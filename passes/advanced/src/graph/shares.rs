//! Who may spend how much of the budget.
//!
//! There is a pool, which grows with the input and is divided among roots and clusters by their
//! size. Beside it each job has a few steps for each of its own nodes, so that no job starves.

use std::cell::Cell;

use simplify_expr::{Expr, Exprs, Head};
use simplify_number::Sorting;
use simplify_pass::Context;

use crate::tuning::TUNING;

pub(crate) struct Shares<'s, 'a> {
    cx: &'s Context<'a>,
    /// What the effort allows one small expression.
    steps: u64,
    /// No expression counts as larger than all distinct nodes together.
    nodes: u64,
    /// What the part at hand has left of the pool.
    left: Cell<u64>,
    has_run_out: Cell<bool>,
    could_do_more: Cell<bool>,
}

impl<'s, 'a> Shares<'s, 'a> {
    /// The shares for searching `whole`, where a small expression would get `steps`.
    pub fn new(whole: Expr<'a>, steps: u64, cx: &'s Context<'a>) -> Self {
        let nodes = u64::from(whole.size()).min(cx.node_count() as u64);
        let pool = steps.saturating_add((steps / TUNING.nodes_per_budget).saturating_mul(nodes));
        let left = Cell::new(pool.min(affordable(cx)));
        let (has_run_out, could_do_more) = Default::default();
        Self { cx, steps, nodes, left, has_run_out, could_do_more }
    }

    /// Whether this is more effort than the default.
    pub fn is_thorough(&self) -> bool {
        self.steps > self.cx.settings().steps
    }

    /// Whether a job was given up for lack of steps.
    pub fn has_run_out(&self) -> bool {
        self.has_run_out.get()
    }

    /// Whether more effort might find more.
    pub fn could_do_more(&self) -> bool {
        self.could_do_more.get() || self.has_run_out()
    }

    /// Notes that something was left for more effort.
    pub fn leave_for_more_effort(&self) {
        self.could_do_more.set(true);
    }

    /// Whether no optional work at all can be paid for any more.
    pub fn are_spent(&self) -> bool {
        let are_spent = self.cx.budget().most_grantable() < TUNING.ring_steps;
        self.has_run_out.set(self.has_run_out() || are_spent);
        are_spent
    }

    /// The image of each part, found on its share of what is left.
    ///
    /// The parts take their turns from the smallest up, whatever their places, and each passes on
    /// what it has not used.
    pub fn divide(&self, parts: &[Expr<'a>], image: impl Fn(Expr<'a>) -> Expr<'a>) -> Exprs<'a> {
        let weight = |part: Expr<'a>| u128::from(self.nodes.min(part.size().into()).max(1));
        let mut images = Exprs::from_slice(parts);
        let mut turns: smallvec::SmallVec<[usize; 8]> = (0..parts.len()).collect();
        turns.order_by_cached_key(|&place| (least_size(parts[place]), parts[place]));
        let equals = || turns.chunk_by(|&a, &b| parts[a] == parts[b]);
        let mut waiting: u128 = equals().map(|places| weight(parts[places[0]])).sum();
        for places in equals() {
            let (part, all) = (parts[places[0]], self.left.get().min(affordable(self.cx)));
            let fair = u128::from(all) * weight(part) / waiting;
            let share = (fair * TUNING.most_fair_shares).min(fair.midpoint(all.into())) as u64;
            self.left.set(share);
            let found = image(part);
            places.iter().for_each(|&place| images[place] = found);
            self.left.set(all - share + self.left.get());
            waiting -= weight(part);
        }
        images
    }

    /// Runs a job on so many nodes that may come to nothing, and so gets half of what is left.
    pub fn job<R>(&self, nodes: usize, work: impl FnOnce() -> R) -> R {
        self.run(nodes, self.left.get() / 2, work)
    }

    /// Runs the last job of a small part, which gets all that such a part may.
    pub fn last_job<R>(&self, nodes: usize, work: impl FnOnce() -> R) -> R {
        self.run(nodes.min(TUNING.most_easy_nodes), self.left.get().min(self.steps), work)
    }

    /// Runs a job that was asked for by name, on so many budgets of a small expression.
    pub fn large_job<R>(&self, budgets: u64, work: impl FnOnce() -> R) -> R {
        self.run(0, self.steps.max(self.cx.settings().steps).saturating_mul(budgets), work)
    }

    fn run<R>(&self, nodes: usize, from_pool: u64, work: impl FnOnce() -> R) -> R {
        let budget = self.cx.budget();
        let own = (self.steps / TUNING.nodes_per_own_budget).saturating_mul(nodes as u64);
        let before = budget.spent();
        budget.grant(own.saturating_add(from_pool));
        let result = work();
        let drawn = (budget.spent() - before).saturating_sub(own);
        self.left.set(self.left.get().saturating_sub(drawn));
        self.has_run_out.set(self.has_run_out() || budget.is_exhausted());
        self.could_do_more.set(self.could_do_more.get() || budget.has_fallen_short());
        result
    }
}

/// What a pool may have of the fuel. The rest is for the jobs' own steps, and for work between jobs.
fn affordable(cx: &Context<'_>) -> u64 {
    // Earlier passes burn a little more or less for the order of a list, which must not show here.
    let steps = cx.budget().most_grantable() / 4 * 3;
    let unit = (steps / 8).next_power_of_two();
    steps / unit * unit
}

/// The size of a part, or of the smallest root in a row of them.
fn least_size(part: Expr<'_>) -> u32 {
    part.operands(Head::Row).iter().map(|root| root.size()).min().unwrap_or(0)
}
