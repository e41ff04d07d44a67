//! Equations, inequalities and sets of reals: the same if they hold at the same points.

use simplify_expr::{Expr, Exprs, Head, Kinds, Signs, require, with_stack};

use super::{Matcher, kind_of};
use crate::Verdict;
use crate::finding::Finding;
use crate::proof::Found;
use crate::proof::formula::{all, any, either, joined, negated, without};
use crate::symbols::are_equations;
use crate::typed::{chain, is_region, is_statement, is_structure, scalars_of, symbols_of};

/// Turns written statements and sets into formulas.
#[derive(Clone, Copy)]
struct Reading<'r, 'a> {
    matcher: &'r Matcher<'r, 'a>,
    /// Whether amounts count in SI units, or as they are typed.
    is_standard: bool,
}

impl<'a> Matcher<'_, 'a> {
    pub(super) fn statements(&self, a: Expr<'a>, b: Expr<'a>) -> Finding<'a> {
        let is_set =
            |side: Expr<'a>| is_region(side) || matches!(side.head(), Head::Set | Head::Pair);
        // An equation that is not solved is not its set of solutions.
        let fits = |side: Expr<'a>, other: Expr<'a>| match is_statement(side) {
            true => is_statement(other) || is_set(other) && !are_equations(side),
            false => is_set(side),
        };
        if !fits(a, b) || !fits(b, a) {
            return Finding::different(kind_of(b));
        }
        if let Some(finding) = self.by_ends(a, b) {
            return finding;
        }
        let dimension = |side| {
            scalars_of(side)
                .into_iter()
                .find_map(|own| Some(self.scalars.amount(own)?.of.as_ref()?.dimension()))
        };
        let readings: &[bool] = match (dimension(a), dimension(b)) {
            (Some(first), Some(second)) if first != second => {
                return Finding::different("the dimensions differ");
            }
            (Some(own), None) | (None, Some(own)) if own.is_angle() => &[false, true],
            (Some(_), None) | (None, Some(_)) => &[false],
            _ => &[true],
        };
        let findings = readings
            .iter()
            .filter_map(|&is_standard| Reading { matcher: self, is_standard }.compare(a, b));
        Finding::any(findings)
            .unwrap_or_else(|| Finding::unknown("a part is neither a number nor a statement"))
    }

    /// Two intervals end by end, where they are not to be taken as sets: under a tolerance, and if
    /// one runs backwards, as `[5, 3]` does, which was not meant to be empty.
    fn by_ends(&self, a: Expr<'a>, b: Expr<'a>) -> Option<Finding<'a>> {
        let runs_backwards = |side: Expr<'a>| {
            let value =
                |end| Some(self.scalars.reduced(self.scalars.amount(end)?.standard)?.scope().0);
            let is_above = || {
                Some(self.cx.sub(value(side.arg(0))?, value(side.arg(1))?))
                    .filter(|gap| gap.is_constant())
            };
            ends_of(side).is_some()
                && is_above().is_some_and(|gap| {
                    !gap.has(Kinds::NO_VALUE) && self.prover.classes(gap) == Signs::POSITIVE
                })
        };
        let is_backwards = runs_backwards(a) || runs_backwards(b);
        match (ends_of(a), ends_of(b)) {
            (Some(first), Some(second))
                if first == second && (is_backwards || self.demands.tolerance.is_some()) =>
            {
                Some(self.in_order(&a.args()[..2], &b.args()[..2]))
            }
            _ => is_backwards.then(|| Finding::different("an interval runs backwards")),
        }
    }
}

/// Whether each end belongs to an interval.
fn ends_of(interval: Expr<'_>) -> Option<[bool; 2]> {
    match (interval.head(), interval.args()) {
        (Head::Pair | Head::Interval, [_, _]) => Some([false; 2]),
        (Head::Interval, [_, _, left, right]) => Some([left, right].map(|end| end.is(Head::True))),
        _ => None,
    }
}

impl<'a> Reading<'_, 'a> {
    fn compare(self, a: Expr<'a>, b: Expr<'a>) -> Option<Finding<'a>> {
        let Matcher { prover, cx, scalars, demands, .. } = *self.matcher;
        let x = self.subject(a, b);
        let formula =
            |side| if is_statement(side) { self.whole(side) } else { self.member(x, side) };
        let (first, second) = (formula(a)?, formula(b)?);
        if demands.tolerance.is_some() && self.are_close(first, second) {
            return Some(Finding::equal());
        }
        // The answer's own solutions are tried first: a false one is the better witness.
        let mut differs = either(second, first, cx);
        if demands.is_strict {
            differs = any([differs, either(self.domain(a)?, self.domain(b)?, cx)], cx);
        }
        let needs = self.divisors([a, b], [first, second]).unwrap_or_default();
        let given = [scalars.assumed, &needs[0], &needs[1]].map(|own| prover.formula_of(own));
        let differs = all(given.into_iter().chain([differs]), cx);
        Some(match prover.find(differs) {
            Found::At(point) => Finding::different_at(point),
            Found::Open => Finding::of(Verdict::Unknown { sampled: prover.seems_false(differs) }),
            Found::Nowhere if self.agree_idly(a, b, first) => {
                Finding::unknown("they agree only in that neither has a solution, or a symbol")
            }
            Found::Nowhere => Finding { needs, ..Finding::equal() },
        })
    }

    /// A formula may be rearranged: `a = F/m` is `F = m*a` wherever `m != 0`. So for two equations
    /// in several symbols, this gives each side's conditions of that kind, unless one takes away a
    /// whole branch of the other's solutions.
    fn divisors(self, sides: [Expr<'a>; 2], formulas: [Expr<'a>; 2]) -> Option<[Exprs<'a>; 2]> {
        let Matcher { prover, cx, demands, .. } = *self.matcher;
        require(!demands.is_strict && sides.iter().all(|side| side.is(Head::Equal)))?;
        require(formulas.iter().all(|&formula| symbols_of(formula, cx).len() > 1))?;
        let conditions = |side: Expr<'a>| {
            let scopes = side.args().iter().filter_map(|&own| self.scalar(own));
            scopes.flat_map(|scope| scope.scope().1).copied().collect::<Exprs>()
        };
        let conditions = sides.map(conditions);
        Some([0, 1].map(|own| {
            let spares_branches = |condition: Expr<'a>| {
                let elsewhere = any([prover.formula_of(&[condition]), formulas[1 - own]], cx);
                matches!(prover.find(negated(elsewhere, cx)), Found::At(_))
            };
            let further =
                conditions[own].iter().filter(|condition| !conditions[1 - own].contains(condition));
            further
                .copied()
                .filter(|&condition| condition.is(Head::NotEqual) && spares_branches(condition))
                .collect()
        }))
    }

    /// The variable that a set is of: the one that the other side's statement adds, or a new one.
    fn subject(self, a: Expr<'a>, b: Expr<'a>) -> Expr<'a> {
        let cx = self.matcher.cx;
        let (statement, set) = if is_statement(a) { (a, b) } else { (b, a) };
        let taken = if set.is(Head::SuchThat) { Exprs::new() } else { symbols_of(set, cx) };
        let mut own = symbols_of(statement, cx);
        own.retain(|symbol| is_statement(statement) && !taken.contains(symbol));
        let usual = own.iter().find(|symbol| symbol.name().is_some_and(simplify_expr::is_unknown));
        let is_free = |name| !cx.node(Head::Row, &[a, b]).any(|node| node.name() == Some(name));
        let name = usual.or(own.first()).and_then(|symbol| symbol.name());
        match is_statement(set) {
            true => cx.int(0),
            false => cx.variable_named(name.unwrap_or(if is_free("x") { "x" } else { "element" })),
        }
    }

    /// Whether they agree only since both are false of everything, as two equations without a
    /// solution are, or since neither has a symbol. To be the same, such must have the same sides.
    fn agree_idly(self, a: Expr<'a>, b: Expr<'a>, formula: Expr<'a>) -> bool {
        let matcher = self.matcher;
        let is_claim = |side: Expr<'a>| is_statement(side) && !side.args().is_empty();
        let is_unsolvable = || {
            let has_equation = |side: Expr<'a>| {
                side.any(|node| matches!(node.head(), Head::Equal | Head::Approximately))
            };
            has_equation(a)
                && has_equation(b)
                && matches!(matcher.prover.find(formula), Found::Nowhere)
        };
        let is_idle = is_claim(a)
            && is_claim(b)
            && (!a.has(Kinds::SYMBOL) && !b.has(Kinds::SYMBOL) || is_unsolvable());
        let sides_match = |head: Head, [left, right]: [usize; 2]| {
            a.head().is_comparison()
                && b.is(head)
                && matcher.in_order(a.args(), &[b.arg(left), b.arg(right)]).is_equal()
        };
        is_idle
            && a != b
            && !sides_match(a.head(), [0, 1])
            && !sides_match(a.head().mirrored(), [1, 0])
    }

    /// The same joints of atoms whose numbers are within the tolerance.
    fn are_close(self, a: Expr<'a>, b: Expr<'a>) -> bool {
        let (matcher, cx) = (self.matcher, self.matcher.cx);
        let has_partner = |own: &[Expr<'a>], others: &[Expr<'a>], is_reference: bool| {
            let is_close = |x, y| {
                with_stack(
                    || if is_reference { self.are_close(x, y) } else { self.are_close(y, x) },
                )
            };
            own.iter().all(|&x| others.iter().any(|&y| is_close(x, y)))
        };
        match a.head() {
            _ if a == b => true,
            _ if !cx.fuel().offer(100) => false,
            Head::And | Head::Or => {
                b.is(a.head())
                    && has_partner(a.args(), b.args(), true)
                    && has_partner(b.args(), a.args(), false)
            }
            head if head.is_comparison() => {
                b.is(head) && matcher.is_close(a.arg(0), b.arg(0))
                    || b.is(head.mirrored()) && matcher.is_close(a.arg(0), cx.neg(b.arg(0)))
            }
            _ => false,
        }
    }

    /// The reduced scope of a scalar.
    fn scalar(self, written: Expr<'a>) -> Option<Expr<'a>> {
        let scalars = self.matcher.scalars;
        let amount = scalars.amount(written)?;
        scalars.reduced(if self.is_standard { amount.standard } else { amount.bare? })
    }

    fn relation(self, comparison: Head, left: Expr<'a>, right: Expr<'a>) -> Expr<'a> {
        let (prover, cx) = (self.matcher.prover, self.matcher.cx);
        let values = [left, right].map(|side| side.scope().0);
        let is_order = !matches!(comparison, Head::Equal | Head::NotEqual);
        let are_real =
            values.iter().filter(|_| is_order).map(|&value| cx.unary(Head::IsReal, value));
        let needs = [
            prover.domain(left),
            prover.domain(right),
            prover.formula_of(&are_real.collect::<Exprs>()),
        ];
        let holds = match values.iter().any(|value| value.has(Kinds::INFINITE)) {
            true => prover.formula_of(&[cx.apply(comparison, &values)]),
            false => prover.atom(comparison, cx.sub(values[0], values[1])),
        };
        all(needs.into_iter().chain([holds]), cx)
    }

    /// Where all its scalars have a value, and what follows a `where` holds.
    fn domain(self, written: Expr<'a>) -> Option<Expr<'a>> {
        let (prover, cx) = (self.matcher.prover, self.matcher.cx);
        let scalars =
            scalars_of(written).into_iter().map(|own| Some(prover.domain(self.scalar(own)?)));
        let stated = written.scope().1.iter().map(|&condition| self.statement(condition));
        Some(all(scalars.chain(stated).collect::<Option<Exprs>>()?, cx))
    }

    /// A whole side, which may be a list of solutions.
    fn whole(self, written: Expr<'a>) -> Option<Expr<'a>> {
        let cx = self.matcher.cx;
        let Some(solutions) = self.matcher.solutions(written) else {
            return self.statement(written);
        };
        let equation = |(&label, &value): (&Expr<'a>, &Expr<'a>)| {
            Some(self.relation(Head::Equal, self.scalar(label)?, self.scalar(value)?))
        };
        let row = |row: &Exprs<'a>| {
            Some(all(
                solutions.labels.iter().zip(row).map(equation).collect::<Option<Exprs>>()?,
                cx,
            ))
        };
        Some(any(solutions.rows.iter().map(row).collect::<Option<Exprs>>()?, cx))
    }

    fn statement(self, written: Expr<'a>) -> Option<Expr<'a>> {
        use Head::*;
        let (prover, cx) = (self.matcher.prover, self.matcher.cx);
        cx.fuel().check().ok()?;
        let parts = || {
            written
                .args()
                .iter()
                .map(|&part| with_stack(|| self.statement(part)))
                .collect::<Option<Exprs>>()
        };
        Some(match (written.head(), written.args()) {
            (True | False, _) => written,
            (And, _) if chain(written).is_some() && self.matcher.solutions(written).is_some() => {
                self.whole(written)?
            }
            (And | Where, _) => all(parts()?, cx),
            (Or, _) => any(parts()?, cx),
            // Commas mean `and`, unless that can never be: `x < 1, x > 4`.
            (Set, _) => {
                let parts = parts()?;
                let is_impossible = matches!(prover.find(all(parts.clone(), cx)), Found::Nowhere);
                joined(if is_impossible { Or } else { And }, parts, cx)
            }
            (Not, &[inner]) => without(self.domain(inner)?, parts()?[0], cx),
            (Xor, _) => all(
                [self.domain(written)?, parts()?.into_iter().reduce(|a, b| either(a, b, cx))?],
                cx,
            ),
            (In, &[element, set]) => self.member(self.scalar(element)?, set)?,
            (Defined, &[u]) => prover.domain(self.scalar(u)?),
            (head @ (IsInteger | IsReal), &[u]) => {
                let u = self.scalar(u)?;
                all([prover.domain(u), prover.formula_of(&[cx.unary(head, u.scope().0)])], cx)
            }
            (head, &[left, right]) if head.is_comparison() || head == Approximately => self
                .relation(
                    if head == Approximately { Equal } else { head },
                    self.scalar(left)?,
                    self.scalar(right)?,
                ),
            _ => return None,
        })
    }

    /// That a reduced scope is in a written set.
    fn member(self, x: Expr<'a>, set: Expr<'a>) -> Option<Expr<'a>> {
        use Head::*;
        let (prover, cx) = (self.matcher.prover, self.matcher.cx);
        cx.fuel().check().ok()?;
        let parts = || {
            set.args()
                .iter()
                .map(|&part| with_stack(|| self.member(x, part)))
                .collect::<Option<Exprs>>()
        };
        Some(match (set.head(), set.args()) {
            (_, &[low, high, ..]) if let Some(ends) = ends_of(set) => {
                let [left, right] = ends.map(|is_closed| if is_closed { LessEq } else { Less });
                all(
                    [
                        self.relation(left, self.scalar(low)?, x),
                        self.relation(right, x, self.scalar(high)?),
                    ],
                    cx,
                )
            }
            // Intervals with commas between them are their union.
            (Set | Union, _) => any(parts()?, cx),
            (Intersection, _) => all(parts()?, cx),
            (Without, _) => parts()?.into_iter().reduce(|kept, taken| without(kept, taken, cx))?,
            (SuchThat, &[symbol, condition]) => {
                let own = self.scalar(symbol)?.scope().0;
                require(own.is(Variable))?;
                all(
                    [
                        prover.domain(x),
                        prover.restricted(self.whole(condition)?, &[(own, x.scope().0)]),
                    ],
                    cx,
                )
            }
            _ if !is_structure(set) => self.relation(Equal, x, self.scalar(set)?),
            _ => return None,
        })
    }
}
