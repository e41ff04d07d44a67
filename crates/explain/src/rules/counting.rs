//! Factorials, binomial coefficients, and the functions of whole numbers.

use simplify_expr::{Expr, Head, Kinds, require};
use simplify_number::{Integer, Rational};

use crate::desk::Desk;
use crate::plans::Ways;
use crate::rule::{Rule, Stage::*};
use crate::step::Move;
use crate::view::{Term, integer, pair, terms, value};

const MOST_WRITTEN: i64 = 12;
const MOST_FACTORIAL: i64 = 200;

const CHOOSE: Rule = Rule::new("binomial-coefficient", "write out a binomial coefficient")
    .says("{a} is a product of {0} falling factors{1}");

#[rustfmt::skip]
pub(super) static RULES: &[&Rule] = &[
    &Rule::new("unfold-factorial", "write a factorial by a smaller one").says("write {0} as {1}").by(Notice, quotient),
    &Rule::new("factorial", "work out factorials").says("{a} is {0}, which is {b}").by(Laws, factorial),
    &CHOOSE.by(Laws, |d, node| falling(d, node).filter(|_| node.is_constant())),
    &CHOOSE.by(Detours, falling).only(Ways::SPLIT),
    &Rule::new("number-function", "work out a function of numbers").says("{0} is {b}").by(Laws, of_numbers),
];

/// `n*(n - 1)*...`, of so many factors.
fn descending<'a>(d: &Desk<'_, 'a>, n: Expr<'a>, count: i64) -> Vec<Expr<'a>> {
    (0..count).map(|k| if k == 0 { n } else { d.routinely(d.sub(n, d.int(k))) }).collect()
}

/// In a fraction or a sum, the larger of two factorials is written by the smaller.
fn quotient<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    require(matches!(node.head(), Head::Div | Head::Add) && node.has(Kinds::FACTORIAL))?;
    require(node.is(Head::Div) || !node.is_constant())?;
    let parts = terms(node).into_iter().flat_map(|term| Vec::from_iter(Term::of(term).factors()));
    let parts = parts.flat_map(terms).flat_map(|term| Vec::from_iter(Term::of(term).factors()));
    let all: Vec<_> = parts.filter(|part| part.is(Head::Factorial)).collect();
    let above = Term::of(node).above;
    let gap = |large: Expr<'a>, small: Expr<'a>| {
        let is_across = above.contains(&large) != above.contains(&small)
            || !large.is_constant()
            || !above.contains(&large);
        let gap = integer(d.routinely(d.add([large.arg(0), d.negated(small.arg(0))])))?;
        let is_below_too = large.is_constant()
            && !above.contains(&large)
            && above.iter().any(|u| u.is(Head::Factorial))
            && !above.contains(&small);
        ((1..=MOST_WRITTEN).contains(&gap) && is_across && !is_below_too)
            .then_some((gap, large, small))
    };
    let pairs =
        all.iter().flat_map(|&large| all.iter().filter_map(move |&small| gap(large, small)));
    require(
        !all.iter()
            .any(|u| above.contains(u) && Term::of(node).below.iter().any(|v| d.are_alike(*u, *v))),
    )?;
    let (gap, large, small) = pairs.min_by_key(|(gap, ..)| *gap)?;
    let product = d.mul(descending(d, large.arg(0), gap).into_iter().chain([small]));
    Some(
        Move::to(d.replaced(node, &|part| (part == large).then_some(product)))
            .with(large)
            .with(product),
    )
}

fn factorial<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let n =
        integer(node.operand_of(Head::Factorial)?).filter(|n| (0..=MOST_FACTORIAL).contains(n))?;
    let result = Move::to(d.whole(Integer::range_product(1, n.max(1))));
    Some(match n {
        0 | 1 => result.saying("{a} is {b} by definition"),
        ..=MOST_WRITTEN => result.with(d.mul(descending(d, node.arg(0), n))),
        _ => result.saying("multiply the whole numbers from one to {0}").with(node.arg(0)),
    })
}

fn falling<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (n, k) = pair(node, Head::Binomial).or(pair(node, Head::Permute))?;
    let count = integer(k).filter(|k| *k >= 0)?;
    if let Some(rest) = integer(n)
        .map(|n| n - count)
        .filter(|rest| node.is(Head::Binomial) && (0..count).contains(rest))
    {
        let result = Move::to(d.with_args(node, &[n, d.int(rest)])).with(k).with(d.int(rest));
        return Some(result.saying("choosing {0} is the same as choosing the {1} to leave out"));
    }
    require(count <= MOST_WRITTEN)?;
    if count == 0 {
        return Some(Move::to(d.int(1)).saying("there is one way to choose nothing"));
    }
    let above = d.mul(descending(d, n, count));
    Some(match node.head() {
        Head::Binomial => Move::to(d.over(above, d.mul(descending(d, k, count))))
            .saying("{a} is {0} factors falling from {1}, over {2}")
            .with(k)
            .with(n)
            .with(d.call_of(Head::Factorial, k)),
        _ => Move::to(above).saying("{a} is {0} factors falling from {1}").with(k).with(n),
    })
}

fn of_numbers<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let operands = node
        .args()
        .first()
        .filter(|only| node.args().len() == 1 && only.is(Head::List))
        .unwrap_or(&node)
        .args();
    let all: Vec<_> = operands.iter().map(|&operand| value(operand)).collect::<Option<_>>()?;
    let (first, are_whole) =
        (all.first()?.clone(), all.iter().all(|n| n.is_integer() && n.is_positive()));
    let floor = |n: &Rational| Rational::from(n.floor());
    let (result, says) = match (node.head(), &all[..]) {
        (Head::Floor, _) => (floor(&first), "round {0} down"),
        (Head::Ceil, _) => (-&floor(&-&first), "round {0} up"),
        (Head::Round, [_]) => {
            (floor(&(first + Rational::HALF)), "round {0} to the nearest whole number")
        }
        (Head::Sign, _) => {
            (i64::from(first.cmp(&Rational::ZERO) as i8).into(), "take the sign of {0}")
        }
        (Head::Min, _) => (all.iter().min()?.clone(), "the least of {0} is {b}"),
        (Head::Max, _) => (all.iter().max()?.clone(), "the greatest of {0} is {b}"),
        (Head::Gcd, _) if are_whole => {
            (all.iter().fold(first, |g, n| g.gcd(n)), "{b} is the greatest number that divides {0}")
        }
        (Head::Lcm, _) if are_whole => (
            all.iter().fold(first, |m, n| &m * n / m.gcd(n)),
            "{b} is the least common multiple of {0}",
        ),
        (Head::Quo, [a, b]) if are_whole => {
            (floor(&(a / b)), "divide with remainder: the quotient of {0} is {b}")
        }
        (head, [a, b]) if are_whole && matches!(head.name(), "rem" | "mod") => {
            (a - &(floor(&(a / b)) * b), "divide with remainder: {0} leave {b}")
        }
        _ => return None,
    };
    Some(Move::to(d.literal(&result, node.has(Kinds::FLOAT))).saying(says).with(operands.to_vec()))
}
