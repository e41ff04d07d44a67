//! The beam: large moves from the few cheapest states, each result polished before it is judged.

use std::cell::Cell;

use simplify_expr::{Expr, Exprs, Head, Kinds, Memo, with_stack};
use simplify_number::Sorting;
use simplify_pass::{Context, Cost};

use crate::moves::{self, Found, Tier};
use crate::survey::{Surveyor, is_mixed_fraction};
use crate::tuning::TUNING;

/// Whether `candidate` is to replace `old`. A near tie keeps the old one, and so the input's shape.
pub(crate) fn is_better<'a>(candidate: Expr<'a>, old: Expr<'a>, cx: &Context<'a>) -> bool {
    candidate != old
        && (cx.cost(candidate).saturating_add(TUNING.least_saving) <= cx.cost(old)
            || candidate.is_no_value())
}

/// One search, under one set of facts.
pub(crate) struct Search<'s, 'a> {
    pub cx: &'s Context<'a>,
    pub survey: Surveyor,
    pub polished: Memo<Expr<'a>>,
    /// What each kernel splits into, whatever stands beside it.
    pub split: Memo<Option<Expr<'a>>>,
    /// The fractions that were found not to be in lowest terms.
    pub cancellable: Memo<()>,
    /// The factors of each sum, if it has any.
    pub factored: Memo<Option<Expr<'a>>>,
    /// Whether a sum of fractions may replace one fraction for any saving: the input was such a sum.
    pub splits_freely: bool,
    best: Memo<Expr<'a>>,
    with_best_kernels: Memo<Expr<'a>>,
    normalised: Memo<Expr<'a>>,
    depth: Cell<usize>,
    /// No larger expression is searched.
    most_size: u32,
}

impl<'s, 'a> Search<'s, 'a> {
    /// A search that is to start from `start`.
    pub fn new(start: Expr<'a>, cx: &'s Context<'a>) -> Self {
        let (
            survey,
            polished,
            split,
            cancellable,
            factored,
            best,
            with_best_kernels,
            normalised,
            depth,
        ) = Default::default();
        Self {
            cx,
            survey,
            polished,
            split,
            cancellable,
            factored,
            splits_freely: is_mixed_fraction(start),
            best,
            with_best_kernels,
            normalised,
            depth,
            most_size: start
                .size()
                .saturating_mul(TUNING.most_growth)
                .saturating_add(TUNING.spare_nodes),
        }
    }

    /// Pays for looking at `expr` once, and tells whether the budget allows it.
    pub fn affords(&self, expr: Expr<'a>) -> bool {
        self.cx.budget().spend(TUNING.steps_per_node * expr.size() as usize)
    }

    /// Whether its cost is mostly that of its words, so that only a form with fewer can beat it.
    pub fn must_save_words(&self, expr: Expr<'a>) -> bool {
        self.cx.cost(expr) <= self.cx.least_cost(expr).saturating_mul(TUNING.most_beyond_words)
    }

    /// A fraction that cancels gives way even to a form that is a little longer.
    pub fn is_better(&self, candidate: Expr<'a>, old: Expr<'a>) -> bool {
        let cx = self.cx;
        is_better(candidate, old, cx)
            || candidate != old
                && self.cancellable.get(old).is_some()
                && self.cancellable.get(candidate).is_none()
                && cx.cost(candidate) <= cx.cost(old).saturating_add(TUNING.cancelling_allowance)
    }

    /// The cheapest form found.
    pub fn best(&self, expr: Expr<'a>) -> Expr<'a> {
        if expr.args().is_empty()
            || expr.size() > self.most_size
            || self.cx.budget().is_exhausted()
            || self.depth.get() > TUNING.most_depth
        {
            return expr;
        }
        if moves::is_bare(expr) && !self.cx.has_user_rules() && self.must_save_words(expr) {
            return expr;
        }
        if let Some(best) = self.best.get(expr) {
            return best;
        }
        // A move may lead back here, and then finds nothing new.
        self.best.insert(expr, expr);
        self.depth.set(self.depth.get() + 1);
        let best = with_stack(|| self.improve(expr));
        self.depth.set(self.depth.get() - 1);
        self.best.insert(expr, best);
        self.best.insert(best, best);
        best
    }

    fn improve(&self, expr: Expr<'a>) -> Expr<'a> {
        let cx = self.cx;
        let start = match expr.head() {
            Head::Where => return cx.unrecorded(|| crate::scopes::nested(expr, cx)),
            // A scope may say that these have a value, and must then find them as they are.
            head if head == Head::TAYLOR || cx.is_needed_whole(expr) => return expr,
            head if head == Head::INTEGRAL => {
                let is_plain = !expr.has(Kinds::INFINITE) && cx.needs(expr.arg(0)).is_empty();
                let next = is_plain.then(|| cx.reduce(self.cx.map_parts(expr, |u| self.best(u))));
                next.filter(|next| !next.has(Kinds::WHERE)).unwrap_or(expr)
            }
            _ if expr.is_arithmetic() => self.map_kernels(expr),
            _ => self.cx.map_parts(expr, |arg| self.best(arg)),
        };
        if start != expr {
            let found = self.best(start);
            // Kernels that are each cheaper can keep the whole from merging.
            return if cx.cost(found) <= cx.cost(expr) { found } else { self.beam(expr) };
        }
        if expr.has(Kinds::INFINITE | Kinds::LIST) { expr } else { self.beam(expr) }
    }

    /// The same arithmetic on the best form of each kernel.
    fn map_kernels(&self, expr: Expr<'a>) -> Expr<'a> {
        match expr.is_arithmetic() {
            _ if !expr.has(Kinds::FUNCTION | Kinds::ROOT | Kinds::CALL | Kinds::WHERE) => expr,
            true => self
                .with_best_kernels
                .get_or(expr, || self.cx.map_parts(expr, |arg| self.map_kernels(arg))),
            false => self.best(expr),
        }
    }

    /// The cheapest of the normal forms of `expr`, each polished, or `expr` itself.
    pub fn normalised(&self, expr: Expr<'a>) -> Expr<'a> {
        self.normalised.get_or(expr, || {
            if !self.affords(expr) {
                return expr;
            }
            let (state, found) = moves::normal_forms(self, expr);
            if found.is_empty() {
                return expr;
            }
            let best = self.ranked(state, found, expr).first().copied();
            let best = best.filter(|&form| self.is_better(form, expr)).unwrap_or(expr);
            // A fraction of polynomials has the same normal forms, however it is written.
            if !expr.has(Kinds::FUNCTION | Kinds::ROOT | Kinds::CALL | Kinds::LOGIC)
                && !self.cx.budget().has_fallen_short()
            {
                self.normalised.insert(best, best);
            }
            best
        })
    }

    /// The moves from `state` that are not far costlier than `rival`, polished, the cheapest first.
    fn ranked(&self, state: Expr<'a>, mut found: Found<'a>, rival: Expr<'a>) -> Exprs<'a> {
        let cx = self.cx;
        // That there is no value at all is for the conditions to show.
        found.retain(|(_, candidate)| !candidate.is_no_value() && self.affords(*candidate));
        found.order_by_key(|&(_, candidate)| candidate.size());
        let (mut ranked, mut least) = (Exprs::new(), None::<Cost>);
        for (name, candidate) in found {
            let to_beat = least.unwrap_or_else(|| cx.cost(rival));
            let is_short = least.is_some() && to_beat <= TUNING.short_enough;
            let limit = to_beat.saturating_mul(if is_short {
                TUNING.most_gain_on_short
            } else {
                TUNING.most_polishing_gain
            });
            let is_near = cx.least_cost(candidate) <= limit && cx.cost(candidate) <= limit;
            if is_near && (candidate == state || cx.allows(name, state, candidate)) {
                let polished = self.polish(candidate);
                least = Some(cx.cost(polished).min(to_beat));
                ranked.push(polished);
            }
        }
        ranked.order_by_key(|&candidate| cx.cost(candidate));
        ranked.dedup();
        ranked
    }

    fn beam(&self, start: Expr<'a>) -> Expr<'a> {
        let cx = self.cx;
        let normal = self.normalised(start);
        if normal != start
            && let found = self.best(normal)
            && cx.cost(found) <= TUNING.short_enough
        {
            return found;
        }
        let mut best = start;
        for candidate in
            [self.polish(start), if normal == start { start } else { self.best(normal) }]
        {
            best = if self.is_better(candidate, best) { candidate } else { best };
        }
        let (mut frontier, mut visited) =
            (Exprs::from_slice(&[start]), Exprs::from_slice(&[start]));
        let mut idle_rounds = 0;
        while !frontier.is_empty() && idle_rounds <= TUNING.patience {
            for state in
                std::mem::take(&mut frontier).into_iter().filter(|&state| self.affords(state))
            {
                let mut found = moves::candidates(Tier::Explore, self, state);
                found.retain(|(_, next)| !visited.contains(next));
                visited.extend(found.iter().map(|(_, next)| *next));
                frontier.extend(self.ranked(state, found, best));
            }
            frontier.order_by_key(|&state| cx.cost(state));
            frontier.dedup();
            if frontier.first().is_some_and(|&cheapest| self.is_better(cheapest, best)) {
                best = frontier[0];
                break;
            }
            frontier.retain(|state| {
                *state != best
                    && *state != start
                    && cx.cost(*state)
                        <= cx.cost(best).saturating_add(cx.cost(best) / TUNING.detour_divisor)
            });
            frontier.truncate(TUNING.beam_width);
            idle_rounds += 1;
        }
        if best == start { start } else { self.best(best) }
    }
}
