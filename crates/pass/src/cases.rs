//! Conditions that bear only on integers, such as `not integer(x) or x > 0` for the poles of
//! `gamma(x)`. They are reasoned about in two cases: the subject is an integer, or it is none.

use simplify_expr::{Expr, Exprs, Head, require};
use simplify_number::Rational;

use crate::Context;

/// At most so many points are excluded one by one, in place of a condition on all integers.
const MOST_POINTS: i64 = 4;
/// Each case voids what was reduced before it, so joining more would take quadratic time.
const MOST_JOINED: usize = 64;

/// The test `integer(u)` that a condition denies, alone or as one of its alternatives.
pub(crate) fn denied_test(condition: Expr<'_>) -> Option<Expr<'_>> {
    let mut denied =
        condition.operands(Head::Or).iter().filter_map(|part| part.operand_of(Head::Not));
    denied.find(|test| test.is(Head::IsInteger))
}

/// The integer `n` of the tightest `u > n`, or `u < n`, that `bounds` on an integer `u` give. It is
/// moved past the points that `others` exclude.
fn nearest_outside(
    side: Head,
    bounds: &[(Head, Rational)],
    others: &[(Head, Rational)],
) -> Option<Rational> {
    // Counted inwards, an upper bound is a lower one.
    let (inwards, closed) =
        if side == Head::Greater { (1, Head::GreaterEq) } else { (-1, Head::LessEq) };
    let inwards = Rational::from(inwards);
    let outside =
        bounds.iter().filter(|bound| bound.0 == side || bound.0 == closed).map(|(head, at)| {
            let is_inside = *head == closed && at.is_integer();
            Rational::from((at * &inwards).floor()) - Rational::from(i64::from(is_inside))
        });
    let mut end = outside.max()? * &inwards;
    while others.contains(&(Head::NotEqual, &end + &inwards)) {
        end += &inwards;
    }
    Some(end)
}

impl<'a> Context<'a> {
    /// What a condition asks where its denied test holds.
    fn asked_of_integers(&self, condition: Expr<'a>, test: Expr<'a>) -> Expr<'a> {
        let others = condition
            .operands(Head::Or)
            .iter()
            .filter(|part| part.operand_of(Head::Not) != Some(test));
        self.apply(Head::Or, &others.copied().collect::<Exprs>())
    }

    /// The same reduced conditions, with those that deny one test joined.
    pub(crate) fn with_cases_joined(&self, mut conditions: Exprs<'a>) -> Exprs<'a> {
        if conditions.iter().filter_map(|&condition| denied_test(condition)).count() > MOST_JOINED {
            return conditions;
        }
        let mut joined = Exprs::new();
        while let Some(test) = conditions.iter().find_map(|&condition| denied_test(condition)) {
            let alike =
                conditions.iter().filter(|&&condition| denied_test(condition) == Some(test));
            let asked: Exprs =
                alike.map(|&condition| self.asked_of_integers(condition, test)).collect();
            conditions.retain(|condition| denied_test(*condition) != Some(test));
            let asked = match self.assuming(&[test], || self.settle(&asked)) {
                Some(settled) => self.tightened(test.arg(0), &settled, &conditions),
                None => self.truth(false),
            };
            let denial = self.node(Head::Not, &[test]);
            // `u != 0 or not integer(u^2)` is `u != 0`.
            let is_enough = |part: Expr<'a>| {
                part.is(Head::NotEqual)
                    && self.is_total(test)
                    && self.follows_by_contradiction(part, &[denial])
            };
            let either = |&part: &Expr<'a>| match is_enough(part) {
                true => part,
                false => self.apply(Head::Or, &[denial, part]),
            };
            joined.extend(
                asked
                    .operands(Head::And)
                    .iter()
                    .map(either)
                    .filter(|clause| !clause.is(Head::True)),
            );
        }
        conditions.extend(joined);
        conditions
    }

    /// What conditions ask of an integer, with their bounds on it moved past the points that they
    /// or the `others` exclude.
    fn tightened(&self, integer: Expr<'a>, asked: &[Expr<'a>], others: &[Expr<'a>]) -> Expr<'a> {
        let (offset, terms) = integer.split_constant();
        let (scale, subject) = self.primitive(terms);
        // A comparison of the subject, as one of the integer with a number.
        let compared = |condition: &Expr<'a>| {
            let head = Some(condition.head()).filter(|head| head.is_comparison())?;
            require(condition.arg(0) == subject && scale.is_positive())?;
            Some((head, condition.arg(1).number()? * &scale + offset))
        };
        let all: Vec<_> = asked.iter().chain(others).filter_map(compared).collect();
        let own: Vec<_> = asked.iter().filter_map(compared).collect();
        let [below, above] =
            [Head::Greater, Head::Less].map(|side| nearest_outside(side, &own, &all));
        if below.as_ref().zip(above.as_ref()).is_some_and(|(low, high)| high - low <= Rational::ONE)
        {
            return self.truth(false);
        }
        let is_kept = |condition: &&Expr<'a>| {
            compared(condition).is_none_or(|(head, _)| matches!(head, Head::Equal | Head::NotEqual))
        };
        let mut kept: Exprs = asked.iter().filter(is_kept).copied().collect();
        for (head, end) in [(Head::Greater, below), (Head::Less, above)] {
            kept.extend(end.map(|end| self.apply(head, &[integer, self.number(end)])));
        }
        self.apply(Head::And, &kept)
    }

    /// Whether the premises show the claim in both cases of a test that one of them denies.
    pub(crate) fn follows_by_cases(&self, claim: Expr<'a>, premises: &[Expr<'a>]) -> bool {
        let premises: &Exprs = &premises.iter().map(|&premise| self.as_denial(premise)).collect();
        let holds_in = |case: &[Expr<'a>]| {
            self.assuming(case, || match self.settle(premises) {
                Some(settled) => self.assuming(&settled, || self.is_proven(claim)),
                None => true,
            })
        };
        let conditions = [claim].into_iter().chain(premises.iter().copied());
        let tests: Exprs = conditions.filter_map(denied_test).collect();
        tests.iter().any(|&test| {
            let follows = |other: &Expr<'a>| self.is_integer_with(other.arg(0), test.arg(0));
            let entailed = tests.iter().copied().filter(|other| *other != test).filter(follows);
            self.is_total(test)
                && holds_in(&[test].into_iter().chain(entailed).collect::<Exprs>())
                && holds_in(&[self.node(Head::Not, &[test])])
        })
    }

    /// `cos(pi*u) != 0` as `not integer(u + 1/2)`. Any other condition stays.
    fn as_denial(&self, condition: Expr<'a>) -> Expr<'a> {
        match condition.args() {
            [cosine, zero]
                if condition.is(Head::NotEqual) && cosine.is(Head::CosRad) && zero.is_zero() =>
            {
                let turns =
                    self.mul(cosine.arg(0), self.pow(self.constant(Head::Pi), self.int(-1)));
                let test = self.unary(Head::IsInteger, self.add(turns, self.ratio(1, 2)));
                self.unary(Head::Not, test)
            }
            _ => condition,
        }
    }

    /// Whether the premises fail where each alternative of the claim does.
    pub(crate) fn follows_by_contradiction(&self, claim: Expr<'a>, premises: &[Expr<'a>]) -> bool {
        // An excluded point reads better than other alternatives that imply it.
        let has_cases = || premises.iter().any(|&premise| denied_test(premise).is_some());
        let is_fit = claim.is(Head::Or) || claim.is(Head::NotEqual) && has_cases();
        if !is_fit || !self.assuming(premises, || self.is_total(claim)) {
            return false;
        }
        let denial = |&part: &Expr<'a>| self.unary(Head::Not, part);
        let denials: Exprs = claim.operands(Head::Or).iter().map(denial).collect();
        let at_point = |premise, denial: &Expr<'a>| match (denial.head(), denial.args()) {
            (Head::Equal, &[symbol, at]) if symbol.is(Head::Variable) && at.is(Head::Number) => {
                self.substitute(premise, symbol, at)
            }
            _ => premise,
        };
        let there: Exprs =
            premises.iter().map(|&premise| denials.iter().fold(premise, at_point)).collect();
        self.settle(&denials)
            .is_none_or(|denials| self.assuming(&denials, || self.settle(&there).is_none()))
    }

    /// Whether `u` is `j*integer + k` for integers `j` and `k`, as `2*x` is of `x + 1/2`.
    fn is_integer_with(&self, u: Expr<'a>, integer: Expr<'a>) -> bool {
        let [(offset, (scale, subject)), (own_offset, (own_scale, own_subject))] = [u, integer]
            .map(|line| {
                let (offset, terms) = line.split_constant();
                (offset.clone(), self.primitive(terms))
            });
        subject == own_subject && !own_scale.is_zero() && {
            let multiple = scale / own_scale;
            multiple.is_integer() && (offset - multiple * own_offset).is_integer()
        }
    }

    /// The few conditions `u != n` that say what `not integer(u) or u > c` does, given the premises.
    pub(crate) fn as_excluded_points(
        &self,
        condition: Expr<'a>,
        premises: &[Expr<'a>],
    ) -> Option<Exprs<'a>> {
        let bound = self.asked_of_integers(condition, denied_test(condition)?);
        require(matches!(bound.head(), Head::Greater | Head::Less))?;
        let outwards = if bound.is(Head::Greater) { -1 } else { 1 };
        let mut points = Exprs::new();
        for step in 0..MOST_POINTS {
            let point = self.apply(
                Head::NotEqual,
                &[bound.arg(0), self.add(bound.arg(1), self.int(outwards * step))],
            );
            require(self.follows_by_cases(point, &[condition]))?;
            points.push(point);
            if self.follows_by_cases(condition, &[premises, &points].concat()) {
                return Some(points);
            }
        }
        None
    }
}
