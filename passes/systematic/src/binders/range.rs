//! `sum` and `product` over a range: unrolled where that is short, or else in closed form.

use simplify_expr::{Expr, Exprs, Head, Kinds, require};
use simplify_pass::{Context, Form, Strategy};

use super::{completed, hypergeometric, infinite, line, products, pruned, root, series};

/// So few terms are written out, whatever comes of it.
const ALWAYS_UNROLLED: i64 = 4;
/// So few terms are written out, if that is short, before a closed form is looked for.
const FIRST_UNROLLED: i64 = 12;
/// More terms are added up only if the first two are alike.
const BLINDLY_UNROLLED: i64 = 200;
const MOST_UNROLLED: i64 = 20_000;
/// The terms may have this many nodes more than the body, and still count as short.
const MOST_EXTRA_NODES: u32 = 44;
/// What a term costs beside its nodes.
const STEPS_OF_A_TERM: usize = 16;

/// The values of an index, from `low` to `high`.
#[derive(Clone, Copy)]
pub(super) struct Range<'r, 'a> {
    pub cx: &'r Context<'a>,
    pub index: Expr<'a>,
    pub low: Expr<'a>,
    pub high: Expr<'a>,
}

/// The bounds are reduced, and have no conditions.
pub(super) fn reduce<'a>(binder: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let range = Range::of(binder, cx);
    let Some(conditions) = cx.settle(&cx.range_conditions(range.low, range.high)) else {
        return cx.constant(Head::Undef);
    };
    let result = cx.assuming(&conditions, || match infinite::is_endless(binder) {
        true => infinite::carry_out(binder, range),
        false => range.carry_out(binder),
    });
    match result {
        Ok(value) => cx.reduce(cx.scoped(value, &conditions)),
        Err(body) => cx.with_args(binder, &[body, range.index, range.low, range.high]),
    }
}

/// Whether each term is known to have a value.
pub(super) fn has_total_body<'a>(binder: Expr<'a>, cx: &Context<'a>) -> bool {
    let body = Range::of(binder, cx).within(|| completed(binder.arg(0), cx));
    !body.is(Head::Where) && !body.has(Kinds::NO_VALUE | Kinds::INFINITE)
}

impl<'r, 'a> Range<'r, 'a> {
    fn of(binder: Expr<'a>, cx: &'r Context<'a>) -> Self {
        Self { cx, index: binder.arg(1), low: binder.arg(2), high: binder.arg(3) }
    }

    /// The number of terms.
    pub fn count(&self) -> Expr<'a> {
        self.cx.sub(self.past_the_end(), self.low)
    }

    pub fn past_the_end(&self) -> Expr<'a> {
        self.cx.add(self.high, self.cx.int(1))
    }

    /// `u` at one value of the index, unreduced, so that what it needs there can still be seen.
    pub fn at(&self, u: Expr<'a>, value: Expr<'a>) -> Expr<'a> {
        self.cx.substitute(u, self.index, value)
    }

    /// `u` so many steps on, reduced.
    pub fn shifted(&self, u: Expr<'a>, steps: i64) -> Expr<'a> {
        self.cx.reduce(self.at(u, self.cx.add(self.index, self.cx.int(steps))))
    }

    /// The reduced sum of `u` from `low` on and before `end`, if those are a few steps apart.
    pub fn added_up(&self, u: Expr<'a>, low: Expr<'a>, end: Expr<'a>) -> Option<Expr<'a>> {
        let cx = self.cx;
        let count =
            cx.sub(end, low).small_integer().filter(|n| (0..=BLINDLY_UNROLLED).contains(n))?;
        Some(cx.sum((0..count).map(|step| cx.reduce(self.at(u, cx.add(low, cx.int(step)))))))
    }

    pub fn has_terms(&self) -> Expr<'a> {
        self.cx.apply(Head::GreaterEq, &[self.high, self.low])
    }

    pub fn varies(&self, u: Expr<'a>) -> bool {
        u.mentions(self.index)
    }

    /// Runs `work` with the index known to be an integer of the range.
    pub fn within<R>(&self, work: impl FnOnce() -> R) -> R {
        let cx = self.cx;
        let mut facts = Exprs::from_slice(&[cx.node(Head::IsInteger, &[self.index])]);
        let (lo, hi) = (cx.known(self.low).bounds.lo, cx.known(self.high).bounds.hi);
        for (head, end, bound) in
            [(Head::GreaterEq, self.low, lo.ceil()), (Head::LessEq, self.high, hi.floor())]
        {
            facts.extend((!end.has(Kinds::INFINITE)).then(|| cx.apply(head, &[self.index, end])));
            facts.extend(
                (bound.abs() < 1e15).then(|| cx.node(head, &[self.index, cx.int(bound as i64)])),
            );
        }
        cx.assuming(&facts, work)
    }

    /// The unreduced value, or else the reduced body.
    fn carry_out(&self, binder: Expr<'a>) -> Result<Expr<'a>, Expr<'a>> {
        let cx = self.cx;
        let joint = if binder.is(Head::RangeSum) { Head::Sum } else { Head::Product };
        let count = self.count().small_integer();
        let unrolled = |from: i64, to: i64| {
            self.unrolled(joint, binder.arg(0), count.filter(|count| (from..=to).contains(count))?)
        };
        if let Some(value) = unrolled(0, FIRST_UNROLLED) {
            return Ok(value);
        }
        let (body, closed) = self.within(|| {
            let body = completed(binder.arg(0), cx);
            let closed = match body.scope().0 {
                value if value.has(Kinds::INFINITE | Kinds::NO_VALUE) => None,
                value if joint == Head::Sum => series::closed_form(value, self),
                value => products::closed_form(value, self),
            };
            (body, closed)
        });
        let neutral = cx.sorted(joint, &[]);
        if body.is_no_value() {
            return Ok(cx.scoped(neutral, &[cx.node(Head::Less, &[self.high, self.low])]));
        }
        let guarded = |closed| self.guarded(closed, body.scope().1, neutral);
        (closed.and_then(guarded))
            .or_else(|| {
                require(joint == Head::Sum && !body.has(Kinds::INFINITE | Kinds::NO_VALUE))?;
                guarded(hypergeometric::closed_form(body, self)?)
            })
            .map(|closed| cx.fired("closed-form", closed))
            .or_else(|| unrolled(FIRST_UNROLLED + 1, MOST_UNROLLED))
            .ok_or_else(|| self.within(|| pruned(body, cx)))
    }

    fn unrolled(&self, joint: Head, body: Expr<'a>, count: i64) -> Option<Expr<'a>> {
        let (cx, body) = (self.cx, self.cx.with_needs(body));
        let is_rounded = |u: Expr<'a>| cx.strategy() == Strategy::Approximate && u.is_constant();
        let (mut terms, mut bits) = (Exprs::new(), 0);
        let steps = STEPS_OF_A_TERM + 2 * body.shared_size();
        for step in 0..count {
            require(cx.afford(steps))?;
            let term = cx.reduce(self.at(body, cx.add(self.low, cx.int(step))));
            let value = term.scope().0;
            bits += value.terms().iter().map(|part| part.coefficient().bits()).sum::<u64>();
            require(bits <= 2 * crate::most_bits(cx) || count <= ALWAYS_UNROLLED)?;
            if count > BLINDLY_UNROLLED && step > 0 && !is_rounded(value) && !value.is_no_value() {
                let before: Expr<'a> = terms[terms.len() - 1].scope().0;
                let is_alike = |part: &Expr<'a>| {
                    before.terms().iter().any(|old| old.factors() == part.factors())
                };
                require(
                    before.is_zero()
                        || value.is(Head::Number)
                        || value.terms().iter().all(is_alike),
                )?;
            }
            terms.push(term);
        }
        let whole = cx.reduce(cx.node(joint, &terms));
        let is_short =
            whole.scope().0.size() <= body.scope().0.size().saturating_add(MOST_EXTRA_NODES);
        let is_asked = matches!(cx.form(), Form::Expanded | Form::Factored | Form::Collected);
        (count <= ALWAYS_UNROLLED || is_short || is_asked || is_rounded(whole))
            .then(|| cx.fired("unroll", whole))
    }

    /// A closed form with the conditions of its terms, none of which an empty range has.
    fn guarded(
        &self,
        closed: Expr<'a>,
        of_terms: &[Expr<'a>],
        neutral: Expr<'a>,
    ) -> Option<Expr<'a>> {
        let cx = self.cx;
        let (has_terms, mut conditions) = (self.has_terms(), self.all_throughout(of_terms)?);
        if cx.is_total(closed) && conditions.iter().all(|&condition| cx.is_total(condition)) {
            let is_empty = cx.unary(Head::Not, has_terms);
            conditions.iter_mut().for_each(|u| *u = cx.node(Head::Or, &[is_empty, *u]));
            return Some(cx.scoped(closed, &conditions));
        }
        conditions.push(has_terms);
        if let Some(facts) = self.facts_of(of_terms) {
            require(cx.assuming(&facts, || cx.is_total(closed)))?;
        }
        Some(cx.with_needs(
            cx.node(Head::Piecewise, &[cx.scoped(closed, &conditions), has_terms, neutral]),
        ))
    }

    /// What is known of a range that is not empty, from the conditions of its terms. `None` if that
    /// cannot be told, or if they exclude every such range.
    pub fn facts_of(&self, of_terms: &[Expr<'a>]) -> Option<Exprs<'a>> {
        let mut facts = self.all_throughout(of_terms)?;
        facts.push(self.has_terms());
        facts.extend(
            of_terms.iter().flat_map(|&u| [self.low, self.high].map(|end| self.at(u, end))),
        );
        self.cx.settle(&facts)
    }

    /// What the conditions of the terms ask of a range that is not empty, unreduced.
    pub fn all_throughout(&self, of_terms: &[Expr<'a>]) -> Option<Exprs<'a>> {
        of_terms.iter().map(|&condition| self.throughout(condition)).collect()
    }

    /// The condition that `condition` holds at every index of a range that is not empty.
    fn throughout(&self, condition: Expr<'a>) -> Option<Expr<'a>> {
        let cx = self.cx;
        match (condition.head(), condition.args()) {
            _ if !self.varies(condition) => Some(condition),
            (Head::NotEqual, &[subject, limit]) => {
                let pole = root(cx.sub(subject, limit), self.index, cx)?;
                require(cx.known(pole).is_real())?;
                let between = cx.node(Head::Not, &[cx.node(Head::IsInteger, &[pole])]);
                let outside = [(Head::Less, self.low), (Head::Greater, self.high)]
                    .map(|(head, end)| cx.node(head, &[pole, end]));
                Some(cx.node(Head::Or, &[between, outside[0], outside[1]]))
            }
            // A linear function is between its values at the ends.
            (head, &[subject, _]) if head.is_comparison() => {
                let [slope, _] = line(subject, self.index, cx)?;
                require(slope.is(Head::Number) || !self.high.has(Kinds::INFINITE))?;
                Some(cx.node(Head::And, &[self.low, self.high].map(|end| self.at(condition, end))))
            }
            (Head::Or, parts) if parts.iter().filter(|&&part| self.varies(part)).count() == 1 => {
                let parts = parts.iter().map(|&part| self.throughout(part));
                Some(cx.node(Head::Or, &parts.collect::<Option<Exprs>>()?))
            }
            _ => None,
        }
    }
}
