//! Signs that follow from linear inequalities, by Fourier-Motzkin elimination: `x > z` from `x > y`
//! and `y > z`, or `x < floor(x) + 1`. Whatever a term multiplies by a rational is one unknown.

use simplify_expr::{Expr, Exprs, Head, require};
use simplify_facts::Signs;
use simplify_number::{Rational, Sorting};

use crate::Context;

const MOST_UNKNOWNS: usize = 64;
const MOST_ROWS: usize = 256;
/// A call that lies so much deeper than the expression is not bounded by its operands.
const MOST_OPENED_LEVELS: u32 = 16;
/// The fuel for looking at a term of a row, beside that for what is built.
const WORK_OF_A_TERM: u64 = 10;

/// A reduced sum is at least 0, or above it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Row<'a> {
    sum: Expr<'a>,
    is_strict: bool,
}

fn at_least(sum: Expr<'_>) -> Row<'_> {
    Row { sum, is_strict: false }
}

fn above(sum: Expr<'_>) -> Row<'_> {
    Row { sum, is_strict: true }
}

/// Whether it has a term that is bounded by its own operands.
pub(super) fn has_related_term(sum: Expr<'_>) -> bool {
    use Head::*;
    let is_related =
        |u: &Expr<'_>| matches!(u.head(), Floor | Abs | Min | Max | Rem) && !u.is_constant();
    sum.split_constant().1.len() > 1
        && sum.terms().iter().any(|term| matches!(term.factors(), [u] if is_related(u)))
}

impl<'a> Context<'a> {
    /// Those of `possible`, the classes of a real expression, that the inequalities leave.
    pub(super) fn by_inequalities(&self, expr: Expr<'a>, possible: Signs) -> Signs {
        let Some(rows) = self.rows_around(expr) else { return possible };
        let allows = |more: &[Row<'a>]| self.is_infeasible([&rows, more].concat()) != Some(true);
        let (mut signs, negated) = (possible, self.neg(expr));
        for (side, sum) in [(Signs::POSITIVE, expr), (Signs::NEGATIVE, negated)] {
            signs.set(side, possible.contains(side) && allows(&[above(sum)]));
        }
        if !signs.contains(Signs::SIGNED) && signs.contains(Signs::ZERO) && signs != Signs::ZERO {
            signs.set(Signs::ZERO, allows(&[at_least(expr), at_least(negated)]));
        }
        // Facts that contradict each other prove nothing of use.
        if signs.is_empty() { possible } else { signs }
    }

    fn unknowns(&self, sum: Expr<'a>) -> Exprs<'a> {
        sum.split_constant()
            .1
            .iter()
            .map(|term| self.sorted(Head::Product, term.factors()))
            .collect()
    }

    /// All that is connected with the unknowns of `expr`. `None` if nothing joins two of them.
    fn rows_around(&self, expr: Expr<'a>) -> Option<Vec<Row<'a>>> {
        let (mut unknowns, mut facts) = (self.unknowns(expr), self.facts.comparisons_of_sums());
        let (mut rows, mut next) = (Vec::new(), 0);
        while let Some(&unknown) = unknowns.get(next).filter(|_| next < MOST_UNKNOWNS) {
            let (seen, factors) = (rows.len(), unknown.factors());
            require(self.fuel().offer(WORK_OF_A_TERM * (1 + facts.len() as u64)))?;
            facts.retain(|fact| {
                let bears = fact.arg(0).terms().iter().any(|term| term.factors() == factors);
                if bears {
                    rows.extend(self.rows_of(fact.head(), self.sub(fact.arg(0), fact.arg(1))));
                }
                !bears
            });
            if unknown.height() + MOST_OPENED_LEVELS >= expr.height() {
                rows.extend(self.by_definition(unknown));
            }
            require(rows.len() <= MOST_ROWS)?;
            for new in rows[seen..].iter().flat_map(|row| self.unknowns(row.sum)) {
                unknowns.extend((!unknowns.contains(&new)).then_some(new));
            }
            next += 1;
        }
        require(!rows.is_empty() && unknowns.len() <= 2 * MOST_UNKNOWNS)?;
        for &unknown in &unknowns {
            require(self.known(unknown).is_real())?;
            for (end, inward) in self.ends(unknown).into_iter().zip([1, -1]) {
                rows.extend(end.map(|(at, is_strict)| Row {
                    sum: self.scale(self.sub(unknown, self.number(at)), inward.into()),
                    is_strict,
                }));
            }
        }
        Some(rows)
    }

    fn rows_of(&self, comparison: Head, difference: Expr<'a>) -> impl Iterator<Item = Row<'a>> {
        let accepted = comparison.accepted_signs();
        let sides = [(Signs::NEGATIVE, difference), (Signs::POSITIVE, self.neg(difference))];
        let is_strict = !accepted.contains(Signs::ZERO);
        (sides.into_iter().filter(move |(other, _)| !accepted.contains(*other)))
            .map(move |(_, sum)| Row { sum, is_strict })
    }

    fn by_definition(&self, call: Expr<'a>) -> Vec<Row<'a>> {
        let operands = call.args().iter();
        match (call.head(), call.args()) {
            (Head::Floor, &[u]) => {
                vec![at_least(self.sub(u, call)), above(self.sub(self.add(call, self.int(1)), u))]
            }
            (Head::Abs, &[u]) if self.known(u).is_real() => {
                vec![at_least(self.sub(call, u)), at_least(self.add(call, u))]
            }
            (Head::Min, _) => operands.map(|&u| at_least(self.sub(u, call))).collect(),
            (Head::Max, _) => operands.map(|&u| at_least(self.sub(call, u))).collect(),
            (Head::Rem, &[_, b]) if self.known(b).is(Signs::NONNEGATIVE) => {
                vec![above(self.sub(b, call))]
            }
            _ => Vec::new(),
        }
    }

    /// With coprime integer coefficients; and if its unknowns are integers, with an integer bound.
    fn normalised(&self, row: Row<'a>) -> Row<'a> {
        let (constant, terms @ [_, ..]) = row.sum.split_constant() else { return row };
        let scale = self.content(terms).recip();
        let (varying, constant) = (self.scale_terms(terms, &scale), constant * &scale);
        match self.known(varying).is_integer {
            true => {
                let is_out = row.is_strict && constant.is_integer();
                at_least(self.add(
                    varying,
                    self.number(
                        Rational::from(constant.floor()) - Rational::from(i64::from(is_out)),
                    ),
                ))
            }
            false => Row { sum: self.add(varying, self.number(constant)), ..row },
        }
    }

    /// `None` if that takes too many rows.
    fn is_infeasible(&self, rows: Vec<Row<'a>>) -> Option<bool> {
        let mut rows: Vec<_> = rows.into_iter().map(|row| self.normalised(row)).collect();
        loop {
            let fails = |row: &Row<'a>| {
                row.sum.number().is_some_and(|n| n.is_negative() || n.is_zero() && row.is_strict)
            };
            if rows.iter().any(fails) {
                return Some(true);
            }
            rows.retain(|row| !row.sum.is(Head::Number));
            rows.order();
            rows.dedup();
            // An unknown of the shortest row is in few others, as a rule.
            let Some(shortest) = rows.iter().min_by_key(|row| row.sum.terms().len()) else {
                return Some(false);
            };
            let unknown = self.unknowns(shortest.sum)[0];
            let coefficient = |row: &Row<'a>| {
                row.sum
                    .terms()
                    .iter()
                    .find(|term| term.factors() == unknown.factors())
                    .map(|term| term.coefficient())
            };
            let (bounds, others): (Vec<_>, Vec<_>) =
                rows.iter().partition(|row| coefficient(row).is_some());
            let (lower, upper): (Vec<Row>, Vec<Row>) =
                bounds.iter().partition(|row| coefficient(row).is_some_and(Rational::is_positive));
            require(lower.len() * upper.len() + others.len() <= MOST_ROWS)?;
            require(self.fuel().offer(WORK_OF_A_TERM * 4 * rows.len() as u64))?;
            let unit = |row: &Row<'a>| Some(self.scale(row.sum, coefficient(row)?.abs().recip()));
            rows = others;
            for (low, high) in
                lower.iter().flat_map(|low| upper.iter().map(move |high| (low, high)))
            {
                let is_strict = low.is_strict || high.is_strict;
                rows.push(
                    self.normalised(Row { sum: self.add(unit(low)?, unit(high)?), is_strict }),
                );
            }
        }
    }
}
