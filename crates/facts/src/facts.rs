//! The conditions taken to be true, and the queries that use them.

use std::cell::{Cell, OnceCell, Ref, RefCell, RefMut};
use std::cmp::Ordering;

use simplify_expr::{Arena, Expr, Exprs, Generation, Head, Kinds, Meaning, Memo, with_stack};
use simplify_number::{Bounds, Fuel, Rational};

use crate::generations::Generations;
use crate::ledger::Ledger;
use crate::range::{End, Range};
use crate::residues::{self, Progression};
use crate::{Known, Signs, structure};

/// The sign of a deeper constant is known only as far as machine precision tells it.
const MOST_EVALUATED_LEVELS: u32 = 256;

#[derive(Default)]
struct Tables<'a> {
    conditions: Ledger<Expr<'a>, ()>,
    ranges: Ledger<Expr<'a>, Range<'a>>,
    excluded: Ledger<(Expr<'a>, Rational), ()>,
    /// Whether any subject is a sum. If none is, no sum need be normalised to look it up.
    has_sums: bool,
    /// The assumed comparisons, other than `!=`, of sums in which several terms vary.
    linear: Exprs<'a>,
    /// Whether any condition was ever about constants alone.
    has_constants: bool,
    /// Whether any ever made something an integer.
    has_integers: bool,
    /// Whether any ever made something an integer, or bounded it.
    has_bounds: bool,
    generations: Generations<'a>,
}

/// The conditions in force, with a cache of what follows from them.
pub struct Facts<'a> {
    /// How expressions are read as functions. It must not change once anything is known.
    pub meaning: Meaning,
    /// Made for the first condition, since most requests have none.
    tables: OnceCell<Box<RefCell<Tables<'a>>>>,
    generation: Cell<Generation>,
    known: Memo<Known>,
    /// The signs of constants, which no fact changes.
    computed: Memo<Signs>,
}

impl<'a> Facts<'a> {
    /// No facts yet.
    pub fn new(meaning: Meaning) -> Self {
        Self {
            meaning,
            tables: OnceCell::new(),
            generation: Cell::new(0),
            known: Memo::default(),
            computed: Memo::default(),
        }
    }

    fn tables(&self) -> Option<Ref<'_, Tables<'a>>> {
        self.tables.get().map(|tables| tables.borrow())
    }

    fn tables_mut(&self) -> RefMut<'_, Tables<'a>> {
        self.tables.get_or_init(Box::default).borrow_mut()
    }

    /// A number that only these very facts, assumed in this order, have.
    pub fn generation(&self) -> Generation {
        self.generation.get()
    }

    /// Whether no condition is in force.
    pub fn are_none(&self) -> bool {
        self.generation() == 0
    }

    /// Runs `work`, then forgets whatever it assumed.
    pub fn scoped<R>(&self, work: impl FnOnce() -> R) -> R {
        let filled = |all: Ref<'_, Tables<'a>>| {
            (
                [all.conditions.len(), all.ranges.len(), all.excluded.len(), all.linear.len()],
                all.has_sums,
            )
        };
        let ([conditions, ranges, excluded, linear], has_sums) =
            self.tables().map(filled).unwrap_or_default();
        let (generation, result) = (self.generation(), work());
        if self.generation.replace(generation) != generation {
            let tables = &mut *self.tables_mut();
            tables.conditions.truncate(conditions);
            tables.ranges.truncate(ranges);
            tables.excluded.truncate(excluded);
            tables.linear.truncate(linear);
            tables.has_sums = has_sums;
        }
        result
    }

    /// Whether no fact, past or present, says anything of `expr`, so that what is found of it lasts.
    pub fn cannot_bear_on(&self, expr: Expr<'a>) -> bool {
        expr.is_constant() && self.tables().is_none_or(|tables| !tables.has_constants)
    }

    /// Whether this very condition was assumed.
    pub fn holds(&self, condition: Expr<'a>) -> bool {
        self.tables().is_some_and(|tables| tables.conditions.get(&condition).is_some())
    }

    /// Whether any fact compares a sum of several varying terms with a number.
    pub fn compares_sums(&self) -> bool {
        self.tables().is_some_and(|tables| !tables.linear.is_empty())
    }

    /// The facts that do.
    pub fn comparisons_of_sums(&self) -> Exprs<'a> {
        self.tables().map(|tables| Exprs::from_slice(&tables.linear)).unwrap_or_default()
    }

    /// Takes a reduced condition to be true.
    pub fn assume(&self, condition: Expr<'a>, arena: &Arena<'a>) {
        if condition.bundled().is_some() {
            return;
        }
        arena.fuel().charge(100);
        let mut tables = self.tables_mut();
        self.generation.set(tables.generations.after(self.generation(), condition));
        tables.has_constants |= condition.args().first().is_none_or(|subject| {
            subject.is_constant() || subject.factors().iter().any(|factor| factor.is_constant())
        });
        tables.conditions.insert(condition, ());
        drop(tables);
        match (condition.head(), condition.args()) {
            _ if condition.has(Kinds::INFINITE) => {}
            (Head::IsReal, &[u]) => self.update(u, |range| range.is_real = true),
            (Head::IsInteger, &[u]) => {
                self.update(u, |range| range.is_integer = true);
                self.assume_whole(u, arena);
            }
            (Head::Not, &[test]) if let Some(u) = test.operand_of(Head::IsInteger) => {
                self.update(u, |range| range.is_no_integer = true);
            }
            (head, &[subject, limit]) if head.is_comparison() => {
                if let Some(limit) = limit.number() {
                    self.assume_comparison(head, subject, limit, arena);
                    self.assume_remainder(head, subject, limit, arena);
                    let mut varying = subject.terms().iter().filter(|term| !term.is_constant());
                    if head != Head::NotEqual && varying.nth(1).is_some() {
                        self.tables_mut().linear.push(condition);
                    }
                }
            }
            _ => {}
        }
    }

    fn update(&self, subject: Expr<'a>, change: impl FnOnce(&mut Range<'a>)) {
        let mut tables = self.tables_mut();
        tables.has_sums |= subject.is(Head::Sum);
        let mut range = tables.ranges.get(&subject).copied().unwrap_or_default();
        change(&mut range);
        tables.has_integers |= range.is_integer;
        tables.has_bounds |= range.is_integer || range.low.is_some() || range.high.is_some();
        tables.ranges.insert(subject, range);
    }

    /// From `integer((n + 1)/2)`, that `n` is odd.
    fn assume_whole(&self, u: Expr<'a>, arena: &Arena<'a>) {
        let (offset, [term]) = u.split_constant() else { return };
        let Some((1, step @ 2..)) = term.coefficient().to_small() else { return };
        let start =
            (-offset * Rational::from(step)).to_i64().and_then(|start| start.try_into().ok());
        if let Some((start, step)) = start.zip(step.try_into().ok()) {
            self.update(arena.sorted(Head::Product, term.factors()), |range| {
                let old = range.progression.unwrap_or(Progression::ALL);
                (range.is_integer, range.progression) =
                    (true, Some(old.meet(Progression { start, step })));
            });
        }
    }

    /// `rem(u, m) = r` is `integer((u - r)/m)`, and `rem(u, 2) != r` the same of the other `r`.
    fn assume_remainder(&self, head: Head, subject: Expr<'a>, r: &Rational, arena: &Arena<'a>) {
        let (Head::Rem, &[u, modulus]) = (subject.head(), subject.args()) else { return };
        let Some(modulus) = modulus.number().filter(|modulus| modulus.is_positive()) else {
            return;
        };
        let r = match head {
            Head::Equal => r.clone(),
            Head::NotEqual if *modulus == 2.into() && (r.is_zero() || r.is_one()) => {
                r + &Rational::ONE
            }
            _ => return,
        };
        let (offset, terms @ [_]) = u.split_constant() else { return };
        let parts =
            [arena.scale_terms(terms, &modulus.recip()), arena.number((offset - &r) / modulus)];
        self.assume_whole(arena.sorted(Head::Sum, &parts), arena);
    }

    /// Whether any fact may bound something, or make it an integer.
    pub fn has_bounds(&self) -> bool {
        self.tables().is_some_and(|tables| tables.has_bounds)
    }

    /// The exact lower and upper end that the facts give of this very subject, and whether each is open.
    pub fn ends(&self, subject: Expr<'a>) -> [Option<(&'a Rational, bool)>; 2] {
        let range = self
            .tables()
            .and_then(|tables| tables.ranges.get(&subject).copied())
            .unwrap_or_default();
        [range.low, range.high].map(|end| end.map(|end| (end.at, end.is_open)))
    }

    /// The fractional part of a polynomial in integers, if that is always the same.
    pub fn fractional_part(&self, expr: Expr<'a>, arena: &Arena<'a>) -> Option<Rational> {
        let progression = |u: Expr<'a>| {
            let stated = self.tables().and_then(|tables| tables.ranges.get(&u)?.progression);
            match u.base().small_integer().and_then(|base| i32::try_from(base - 1).ok()) {
                Some(-2) if self.known(u.arg(1), arena).is_integer => {
                    Some(Progression { start: 1, step: 2 })
                }
                _ if !self.known(u, arena).is_integer => None,
                // `b^n` is 1 modulo `b - 1`.
                Some(step @ 1..) if self.known(u.arg(1), arena).is_integer => {
                    Some(Progression { start: 1, step })
                }
                _ => Some(stated.unwrap_or(Progression::ALL)),
            }
        };
        residues::fractional_part(expr, &progression, arena.fuel())
    }

    /// Finds the integers that have fractions among their coefficients.
    fn with_residues(&self, expr: Expr<'a>, known: Known, arena: &Arena<'a>) -> Known {
        let may_be_whole = !known.is_integer
            && matches!(expr.head(), Head::Sum | Head::Product)
            && self.tables().is_some_and(|tables| tables.has_integers)
            && expr.terms().iter().any(|term| !term.coefficient().is_integer());
        match may_be_whole && self.fractional_part(expr, arena).is_some_and(|part| part.is_zero()) {
            true => Known::new(known.signs, known.bounds, true),
            false => known,
        }
    }

    fn exclude(&self, subject: Expr<'a>, value: Rational) {
        if self.tables_mut().ranges.get(&subject).is_none() {
            self.update(subject, |_| {});
        }
        self.tables_mut().excluded.insert((subject, value), ());
    }

    fn assume_comparison(&self, head: Head, u: Expr<'a>, at: &'a Rational, arena: &Arena<'a>) {
        if head == Head::NotEqual {
            return self.exclude(u, at.clone());
        }
        let accepted = head.accepted_signs();
        let end = End { at, is_open: !accepted.contains(Signs::ZERO) };
        let tighten = |old: &mut Option<End<'a>>, inward: Ordering| {
            if old.is_none_or(|old| at.cmp(old.at) == inward || at == old.at && end.is_open) {
                *old = Some(end);
            }
        };
        self.update(u, |range| {
            range.is_real = true;
            if !accepted.contains(Signs::NEGATIVE) {
                tighten(&mut range.low, Ordering::Greater);
            }
            if !accepted.contains(Signs::POSITIVE) {
                tighten(&mut range.high, Ordering::Less);
            }
        });
        // No factor of a nonzero product is zero.
        if !accepted.contains(Signs::of(Rational::ZERO.cmp(at))) {
            u.factors().iter().for_each(|factor| self.exclude(factor.base(), Rational::ZERO));
        }
        self.bound_the_varying_term(u, arena);
    }

    /// From `x - pi > 0`, bounds on `x`.
    fn bound_the_varying_term(&self, sum: Expr<'a>, arena: &Arena<'a>) {
        let mut varying = sum.terms().iter().filter(|term| !term.is_constant());
        let (true, Some(&term), None) = (sum.is(Head::Sum), varying.next(), varying.next()) else {
            return;
        };
        let range = self.tables_mut().ranges.get(&sum).copied();
        let mut bounds = range.unwrap_or_default().bounds(false);
        for &constant in sum.terms().iter().filter(|other| **other != term) {
            let known = self.known(constant, arena);
            if !known.is_real() {
                return;
            }
            bounds = bounds + -known.bounds;
        }
        bounds = bounds * Bounds::of(&term.coefficient().recip());
        self.update(arena.sorted(Head::Product, term.factors()), |range| {
            range.is_real = true;
            range.loose = Some(range.loose.map_or(bounds, |old| old.intersect(bounds)));
        });
    }

    /// What holds of an internal expression wherever it has a value and the facts are true.
    pub fn known(&self, expr: Expr<'a>, arena: &Arena<'a>) -> Known {
        if let Some(value) = expr.number() {
            return Known::number(value);
        }
        if expr.has(Kinds::INFINITE | Kinds::LIST | Kinds::NO_VALUE) {
            return Known::NOTHING;
        }
        if expr.args().is_empty() && (self.are_none() || self.cannot_bear_on(expr)) {
            return structure::of_leaf(expr);
        }
        self.known.get_or_in(
            self.generation(),
            expr,
            || self.cannot_bear_on(expr),
            || {
                arena.fuel().charge(60);
                let of = |part| self.known(part, arena);
                self.known.climb_in(self.generation(), expr, of);
                let known = with_stack(|| structure::known(expr, self.meaning, &of));
                let known = self.with_intervals(expr, known, arena.fuel());
                self.with_residues(expr, self.with_facts(expr, known, arena), arena)
            },
        )
    }

    /// Makes what is known of `expr` without any fact all that is known of it under any.
    pub fn keep_known(&self, expr: Expr<'a>, arena: &Arena<'a>) {
        debug_assert!(self.are_none());
        self.known.insert(expr, self.known(expr, arena));
    }

    /// Settles the sign of a constant that machine precision left open.
    fn with_intervals(&self, expr: Expr<'a>, known: Known, fuel: &Fuel) -> Known {
        let is_open = known.may_be(Signs::ZERO) || known.signs == Signs::SIGNED;
        if !expr.is_constant() || !is_open || known.is(Signs::ZERO) || expr.has(Kinds::LOGIC) {
            return known;
        }
        // Each level of a chain would evaluate all those below it.
        if expr.height() > MOST_EVALUATED_LEVELS {
            return known;
        }
        if simplify_eval::is_plainly_nonreal(expr, self.meaning) {
            return Known::new(known.signs & Signs::NONREAL, known.bounds, known.is_integer);
        }
        let signs =
            self.computed.get_or(expr, || match simplify_eval::signs(expr, self.meaning, fuel) {
                Some([_, Some(Ordering::Less | Ordering::Greater)]) => Signs::NONREAL,
                Some([Some(real), Some(Ordering::Equal)]) => Signs::of(real),
                Some([Some(real), None]) => Signs::of(real) | Signs::NONREAL,
                _ => Signs::all(),
            });
        Known::new(known.signs & signs, known.bounds, known.is_integer)
    }

    /// Reads `expr` as `scale * subject + offset` and applies what is recorded of the subject.
    fn with_facts(&self, expr: Expr<'a>, known: Known, arena: &Arena<'a>) -> Known {
        let Some(tables) = self.tables().filter(|tables| tables.ranges.len() > 0) else {
            return known;
        };
        let (offset, terms) = expr.split_constant();
        if terms.len() > 1 && !tables.has_sums {
            return known;
        }
        let (scale, subject) = match terms {
            [term] if term.factors().is_empty() => return known,
            [term] => (term.coefficient().clone(), arena.sorted(Head::Product, term.factors())),
            _ => arena.primitive(terms),
        };
        // `integer(u)` and `real(u)` are recorded of `u` itself, which need not be primitive.
        let own = tables.ranges.get(&expr).copied().unwrap_or_default();
        let mut signs = known.signs & if own.is_real { Signs::REAL } else { Signs::all() };
        let (mut bounds, mut is_integer) = (known.bounds, known.is_integer || own.is_integer);
        if let Some(range) = tables.ranges.get(&subject).filter(|_| !scale.is_zero()) {
            let root = -&(offset / &scale);
            let mut side = range.side_of(&root);
            if range.is_no_integer && root.is_integer()
                || tables.excluded.get(&(subject, root)).is_some()
            {
                side -= Signs::ZERO;
            }
            signs &= if scale.is_negative() { side.negated() } else { side };
            let is_whole = range.is_integer || expr == subject && is_integer;
            let mut own = range.bounds(is_whole);
            // An integer lies beyond the points that are excluded at the ends of its range.
            let is_excluded = |end: f64| {
                let end = Some(end as i64)
                    .filter(|whole| is_whole && *whole as f64 == end && end.abs() < 1e15);
                end.is_some_and(|end| tables.excluded.get(&(subject, end.into())).is_some())
            };
            while is_excluded(own.lo) && own.lo < own.hi {
                own.lo += 1.0;
            }
            while is_excluded(own.hi) && own.lo < own.hi {
                own.hi -= 1.0;
            }
            let image = own * Bounds::of(&scale) + Bounds::of(offset);
            bounds = bounds.intersect(image);
            is_integer |= is_whole && scale.is_integer() && offset.is_integer();
        }
        Known::new(signs, bounds, is_integer)
    }
}
