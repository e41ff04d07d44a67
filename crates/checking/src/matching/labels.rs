//! Values that come with a label: `x = 3`, `x = 1 or x = 4`, `(x, y) = (2, 9)`.

use simplify_expr::{Expr, Exprs, Head, Kinds, require};

use super::Matcher;
use crate::Verdict;
use crate::finding::{Finding, Reason};
use crate::proof::Coordinate;
use crate::typed::{Solutions, chain, is_statement, is_structure};

impl<'a> Matcher<'_, 'a> {
    pub(super) fn solutions(&self, expr: Expr<'a>) -> Option<Solutions<'a>> {
        is_statement(expr)
            .then(|| Solutions::of(expr, &|members| self.result_of(members, expr), self.cx))?
    }

    /// What a side says, but for its labels and its working.
    pub(crate) fn without_labels(&self, side: Expr<'a>) -> Expr<'a> {
        let values = self.solutions(side).map(|solutions| solutions.values(self.cx));
        values.or_else(|| self.worked_out(side)).unwrap_or(side)
    }

    /// `None` if the two are to be compared as they stand.
    pub(super) fn labelled(&self, a: Expr<'a>, b: Expr<'a>) -> Option<Finding<'a>> {
        let is_closed = |side: Expr<'a>| !side.has(Kinds::SYMBOL) || !is_statement(side);
        let bare = |side: Expr<'a>, other: Expr<'a>| match is_statement(side) {
            true => (is_closed(side) || !is_statement(other)).then(|| self.worked_out(side))?,
            false => Some(side),
        };
        match (self.solutions(a), self.solutions(b)) {
            (Some(first), Some(second)) => self.both_labelled(&first, &second),
            (Some(own), None) => {
                let other = bare(b, a).or_else(|| self.names_a_set(&own).then_some(b))?;
                Some(self.parts(self.values_against(a, &own, other), other))
            }
            (None, Some(own)) => {
                let other = bare(a, b).or_else(|| self.names_a_set(&own).then_some(a))?;
                Some(self.parts(other, self.values_against(b, &own, other)))
            }
            _ if is_statement(a) || is_statement(b) => {
                let results = (bare(a, b)?, bare(b, a)?);
                (results != (a, b)).then(|| self.parts(results.0, results.1))
            }
            _ => None,
        }
    }

    /// `D = (0, inf)`, which an inequality may describe.
    fn names_a_set(&self, solutions: &Solutions<'a>) -> bool {
        solutions.labels.len() == 1 && solutions.rows.iter().all(|row| is_structure(row[0]))
    }

    /// The values of some labels, in the kind that a side without labels suggests.
    fn values_against(&self, side: Expr<'a>, own: &Solutions<'a>, other: Expr<'a>) -> Expr<'a> {
        let is_bare_list =
            other.is(Head::Set) && !other.args().iter().any(|&item| is_structure(item));
        match &own.rows[..] {
            // `x = y = 4`
            [row]
                if !is_structure(other)
                    && chain(side).is_some()
                    && !is_structure(side.arg(0).operands(Head::Equal)[0]) =>
            {
                row[0]
            }
            [row] if is_bare_list && row.len() > 1 => own.as_roots(self.cx).unwrap_or_else(|| {
                // `x = 2, y = 9` is `2, 9` in that order only.
                let is_in_order = self.in_order(row, other.args()).is_equal();
                if is_in_order { other } else { own.values(self.cx) }
            }),
            _ => own.values(self.cx),
        }
    }

    fn both_labelled(&self, first: &Solutions<'a>, second: &Solutions<'a>) -> Option<Finding<'a>> {
        let cx = self.cx;
        let as_roots = || {
            require(first.stem()? == second.stem()?)?;
            Some(self.parts(first.as_roots(cx)?, second.as_roots(cx)?))
        };
        let Some(values) = second.values_by(&first.labels, cx) else {
            return match (&first.labels[..], &second.labels[..]) {
                ([a], [b]) if are_names_of_one_function(a.name()?, b.name()?) => {
                    Some(self.parts(first.values(cx), second.values(cx)))
                }
                ([a], [b]) if is_numbered(a.name()?) && is_numbered(b.name()?) => None,
                ([_], _) | (_, [_]) => as_roots(),
                _ => None,
            };
        };
        // `y = ln(x^2)` has more solutions than `y = 2*ln(x)`, so those are compared as statements.
        let is_formula = |value: &Expr<'a>| {
            !is_structure(*value)
                && value.has(Kinds::SYMBOL)
                && !value.has(Kinds::WORDS | Kinds::UNIT)
        };
        let has_formula =
            [first, second].iter().any(|own| own.rows.iter().flatten().any(is_formula));
        let is_function = first
            .labels
            .iter()
            .any(|label| label.name().is_some_and(|name| name.contains(['(', '′', '/'])));
        require(!has_formula || is_function || self.demands.are_loose())?;

        let finding = self.parts(first.values(cx), values);
        Some(match finding.verdict {
            Verdict::Different
                if first.labels.len() > 1 && as_roots().is_some_and(|own| own.is_equal()) =>
            {
                Finding::unknown("the values are the same, but their numbering is not")
            }
            Verdict::Different if finding.point.is_empty() => {
                self.with_solution(finding, first, second)
            }
            _ => finding,
        })
    }

    /// Adds the witness: a solution of one side that the other does not have.
    fn with_solution(
        &self,
        finding: Finding<'a>,
        first: &Solutions<'a>,
        second: &Solutions<'a>,
    ) -> Finding<'a> {
        let is_culprit = |row: &&Exprs<'a>| match finding.reason {
            Some(Reason(_, Some(part))) => self.cx.sorted(Head::Tuple, row) == part,
            _ => false,
        };
        let culprit = [first, second]
            .into_iter()
            .find_map(|own| Some((own, own.rows.iter().find(is_culprit)?)));
        let (own, row) = culprit.unwrap_or((first, &first.rows[0]));
        let coordinate = |(label, value): (&Expr<'a>, &Expr<'a>)| {
            let value = self.scalars.reduced(*value).filter(|value| value.is_constant())?;
            Some((self.scalars.reduced(*label)?.scope().0, Coordinate::Exact(value)))
        };
        let point = own.labels.iter().zip(row).map(coordinate).collect::<Option<Vec<_>>>();
        Finding { point: point.unwrap_or_default(), ..finding }
    }
}

fn is_numbered(name: &str) -> bool {
    name.ends_with(|c: char| c.is_ascii_digit())
        && !name.contains(',')
        && name.matches('_').count() < 2
}

/// `y` and `f(x)`; or `y'`, `f'(x)` and `dy/dx`.
fn are_names_of_one_function(a: &str, b: &str) -> bool {
    let order = |name: &str| match name.split_once('(') {
        _ if name == "dy/dx" => Some((1, true)),
        Some((function, "x)" | "t)")) => {
            let letter = function.trim_end_matches('′').trim_end_matches("^-1");
            (letter.chars().count() == 1).then_some((function.matches('′').count(), letter == "y"))
        }
        _ => (name.trim_end_matches('′') == "y").then_some((name.matches('′').count(), true)),
    };
    order(a)
        .zip(order(b))
        .is_some_and(|((m, is_y), (n, other_is_y))| m == n && (is_y || other_is_y))
}
