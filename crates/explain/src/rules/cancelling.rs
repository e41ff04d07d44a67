//! Cancelling, and factoring in order to.

use simplify_expr::{Expr, Head, Kinds, Signs, require};

use super::factoring::{factor_where, minus_taken_out};
use super::fractions::EXTEND_BY;
use crate::desk::Desk;
use crate::ring::{Ring, monomials};
use crate::rule::{Rule, Stage::*};
use crate::step::{Chain, Move, Step};
use crate::view::{Scaled, Term, counted, numeral, pair};

static DIVISION: Rule = Rule::new("long-division", "divide polynomials")
    .says("divide {a} by {0}, which leaves no remainder");

#[rustfmt::skip]
pub(super) static RULES: &[&Rule] = &[
    &Rule::new("cancel", "cancel common factors").says("cancel {0}").back(EXTEND_BY).by(Notice, cancel),
    &Rule::new("factor", "factor").by(Cancel, factor_to_cancel),
    &DIVISION,
];

/// `u != 0`, solved if it is linear in one symbol.
fn is_not_zero<'a>(d: &Desk<'_, 'a>, u: Expr<'a>) -> Expr<'a> {
    let solved = || {
        let (first, second) = pair(u, Head::Add)?;
        let [first, second] = [first, second].map(Scaled::of);
        let (unknown, rest) = if first.is_number() { (second, first) } else { (first, second) };
        let symbol = unknown.only_factor().filter(|symbol| symbol.is(Head::Symbol))?;
        require(!unknown.coefficient.is_zero())?;
        let root = d.scaled(&rest.with(-&(&rest.coefficient / &unknown.coefficient)));
        (!root.mentions(symbol)).then_some([symbol, root])
    };
    d.node(Head::NotEqual, &solved().unwrap_or([u, d.int(0)]))
}

fn cancel<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let mut term = Term::of_fraction(node).filter(|_| !d.goal.is_no_value())?;
    let mut common: Vec<(Expr<'a>, _)> = Vec::new();
    for upper in &mut term.above {
        let (base, m) = counted(*upper);
        let is_same = |lower: &&mut Expr<'a>| d.are_alike(counted(**lower).0, base);
        // A number is left to arithmetic, unless it stands among others.
        let is_number = numeral(*upper).is_some();
        let Some(lower) = term.below.iter_mut().find(is_same) else { continue };
        if base.is_one() || is_number && (*lower != *upper || node.arg(0) == base) {
            continue;
        }
        let n = counted(*lower).1;
        (*upper, *lower) = (d.raised(base, m - m.min(n)), d.raised(base, n - m.min(n)));
        match common.iter_mut().find(|(other, _)| *other == base) {
            Some((_, count)) => *count += m.min(n),
            None => common.push((base, m.min(n))),
        }
    }
    require(!common.is_empty())?;
    let may_vanish = |&base: &Expr<'a>| {
        // `1 + cos(x)` or `x` may count as positive just because the input divides by it.
        let is_circular = base.has(Kinds::ANGLE | Kinds::ABS)
            || !d.has_assumptions && is_not_zero(d, base).arg(0).is(Head::Symbol);
        !base.is_constant() && (is_circular || !d.is(base, Signs::POSITIVE))
    };
    let needs = common.iter().map(|(base, _)| *base).filter(may_vanish).map(|u| is_not_zero(d, u));
    let needs: Vec<_> = needs.collect();
    let result = Move::to(d.term(&term)).with(d.mul(d.powers(&common)));
    Some(if needs.is_empty() {
        result
    } else {
        result.saying("cancel {0}, which needs {1}").with(needs)
    })
}

/// Factors a sum that has a factor in common with the other side of the bar.
fn factor_to_cancel<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let term = Term::of_fraction(node)?;
    let shares = |sum: Expr<'a>, other: Expr<'a>| {
        let other = counted(other).0;
        let ring = Ring::of(d, &[sum, other], other.is(Head::Add))?;
        let (own, theirs) = (ring.poly(sum)?, ring.poly(other)?);
        let has_common = |sum| Some(!ring.gcd(&ring.poly(sum)?, &theirs)?.is_one());
        match own == theirs.neg() {
            true => minus_taken_out(d, sum),
            false => {
                let step = factor_where(&ring, sum, |sum| has_common(sum) == Some(true))?;
                if step.has_jump() {
                    long_division(&ring, sum, other).or(Some(step))
                } else {
                    Some(step)
                }
            }
        }
    };
    let sides = [(&term.above, &term.below), (&term.below, &term.above)];
    sides.into_iter().find_map(|(own, others)| {
        own.iter().map(|&factor| counted(factor).0).filter(|base| base.is(Head::Add)).find_map(
            |sum| {
                let step = others.iter().find_map(|&other| shares(sum, other))?;
                Some(Move::Step(
                    step.within(&|new| super::factoring::with_factor(d, node, sum, new)),
                ))
            },
        )
    })
}

/// A sum as its divisor times the quotient, which is found term by term.
fn long_division<'a>(
    ring: &Ring<'_, '_, 'a>,
    sum: Expr<'a>,
    divisor: Expr<'a>,
) -> Option<Step<'a>> {
    let (d, mut rest, by) = (ring.desk, ring.poly(sum)?, ring.poly(divisor)?);
    let (mut chain, mut found) = (Chain::from(sum), Vec::new());
    for term in monomials(&ring.quotient(&rest, &by)?) {
        let leading = [&rest, &by].map(|poly| ring.write(&monomials(poly)[0]));
        rest = rest.sub(&ring.product(&term, &by)?);
        found.push(ring.write(&term));
        let product = d.mul([divisor, d.add(found.clone())]);
        let written = if rest.is_zero() { product } else { d.add([product, ring.write(&rest)]) };
        chain = chain.then(&DIVISION, written, |step| {
            let step = step.saying("{0} over {1} is {2}; subtract that multiple of the divisor");
            step.with(leading[0]).with(leading[1]).with(ring.write(&term))
        });
    }
    Some(Step { substeps: chain.steps, ..Step::new(&DIVISION, sum, chain.end) }.with(divisor))
}
