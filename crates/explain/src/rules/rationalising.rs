//! Clearing a denominator of roots, and of `i`.

use simplify_expr::{Expr, Head, Signs, require};
use simplify_number::Integer;

use super::fractions::EXTEND_BY;
use super::numbers::ARITHMETIC;
use super::roots::parted;
use crate::desk::Desk;
use crate::rule::{Rule, Stage::*};
use crate::step::{Chain, Move, Step};
use crate::view::{Term, as_root, counted, factors, is_surd, numeral, operands_of, unsigned};

const RATIONALISE: Rule = Rule::new("rationalise", "clear denominators of roots")
    .says("multiply above and below by {0}, so that {1} leaves the denominator");
const CONJUGATE: Rule = Rule::new("conjugate", "multiply by the conjugate of the denominator")
    .says("multiply above and below by {0}, the conjugate of {1}");
static SQUARES: Rule =
    Rule::new("sum-times-difference", "a sum times a difference is a difference of squares");

#[rustfmt::skip]
pub(super) static RULES: &[&Rule] = &[
    &RATIONALISE.by(Rationalise, |d, node| single(d, node, is_surd)),
    &CONJUGATE.by(Rationalise, |d, node| conjugate(d, node, is_surd)),
    &RATIONALISE.says("multiply above and below by {0}, to make {1} a sum or a difference of cubes").by(Rationalise, cubes),
    &RATIONALISE.by(Finish, |d, node| single(d, node, |_| true)),
    &CONJUGATE.by(Finish, |d, node| conjugate(d, node, |_| true)),
];

/// The root that makes a perfect power of what is under this one, and their product.
fn complement<'a>(d: &Desk<'_, 'a>, root: Expr<'a>) -> Option<[Expr<'a>; 2]> {
    if root.is(Head::I) {
        return Some([root, d.whole(-1)]);
    }
    let (under, index) = as_root(root)?;
    if index == 2 {
        return Some([root, under]);
    }
    let (mut missing, mut product) = (Vec::new(), Vec::new());
    for factor in factors(under) {
        let (base, count) = counted(factor);
        if let Some(n) = numeral(factor) {
            let n: Integer = n.to_integer().filter(|n| !n.is_zero() && n.bits() < 32)?;
            let [_, rest] = parted(d, &n.pow(index as u32 - 1), index);
            product.push(d.whole((&n * &rest).exact_root(index as u32)?));
            missing.push(d.whole(rest));
        } else {
            require(
                count < index && (index % 2 == 1 && d.is_real() || d.is(base, Signs::POSITIVE)),
            )?;
            product.push(base);
            missing.push(d.raised(base, index - count));
        }
    }
    Some([d.root(d.product(missing), index), d.product(product)])
}

/// The fraction with both sides multiplied, and a function that gives it other factors below in
/// place of the one at `place` and its multiplier.
fn extended<'a>(
    d: &Desk<'_, 'a>,
    node: Expr<'a>,
    place: usize,
    by: Expr<'a>,
) -> (Chain<'a>, impl Fn(Expr<'a>) -> Expr<'a>) {
    let mut term = Term::of(node);
    term.above.push(by);
    let old = term.below[place];
    let with_below = move |new: Expr<'a>| {
        let mut term = term.clone();
        term.below[place] = new;
        d.term(&term)
    };
    (
        Chain::from(node).then(EXTEND_BY, with_below(d.mul([old, by])), |step| step.with(by)),
        with_below,
    )
}

fn single<'a>(d: &Desk<'_, 'a>, node: Expr<'a>, is_due: fn(Expr<'_>) -> bool) -> Option<Move<'a>> {
    let below = Term::of_fraction(node)?.below;
    (0..below.len()).filter(|&place| is_due(below[place])).find_map(|place| {
        let [by, product] = complement(d, below[place])?;
        let (mut chain, with_below) = extended(d, node, place, by);
        let step = Step::new(&ARITHMETIC, d.mul([below[place], by]), product)
            .saying("multiply in the denominator");
        chain.push(step.within(&with_below));
        Some(chain.into_move()?.with(by).with(below[place]))
    })
}

fn conjugate<'a>(
    d: &Desk<'_, 'a>,
    node: Expr<'a>,
    is_due: fn(Expr<'_>) -> bool,
) -> Option<Move<'a>> {
    let below = Term::of_fraction(node)?.below;
    let has_root =
        |term: &Expr<'a>| Term::of(*term).above.iter().any(|u| u.is(Head::Sqrt) || u.is(Head::I));
    (0..below.len()).filter(|&place| is_due(below[place])).find_map(|place| {
        let sum = below[place];
        let terms = operands_of(sum, Head::Add)
            .filter(|terms| terms.len() == 2 || terms.len() == 3 && is_surd(sum))?;
        require(!sum.any(|part| {
            as_root(part).is_some_and(|(under, k)| k > 2 || under.any(|u| as_root(u).is_some()))
        }))?;
        require(terms.iter().all(|&term| Term::of(term).below.is_empty()))?;
        let last_root = terms.iter().rposition(has_root)?;
        let imaginary = terms.iter().rposition(|term| term.mentions_head(Head::I));
        let turned = imaginary.unwrap_or(if terms.len() == 2 { 1 } else { last_root });
        let mut others = terms.to_vec();
        others[turned] = d.opposite(terms[turned]);
        let by = d.add(others.clone());
        others.remove(turned);
        let squares =
            d.sub(d.raised(unsigned(d.add(others)).1, 2), d.raised(unsigned(terms[turned]).1, 2));
        let with_i_squared =
            |part: Expr<'a>| (counted(part) == (d.constant(Head::I), 2)).then(|| d.whole(-1));
        let worked = d.worked_out(d.replaced(d.worked_out(squares), &with_i_squared));
        let product = d.routinely(worked);
        let is_complex = terms[turned].mentions_head(Head::I);
        let has_real_parts = is_complex
            && terms.iter().all(|&term| {
                Term::of(term).factors().all(|u| u.is(Head::I) || d.is(u, Signs::REAL))
            });
        let is_alone = terms.iter().filter(|term| term.mentions_head(Head::I)).count() == 1;
        require(
            has_real_parts && is_alone || d.is(product, Signs::NONZERO) || d.is(by, Signs::NONZERO),
        )?;
        let (mut chain, with_below) = extended(d, node, place, by);
        chain.push(Step::new(&SQUARES, d.mul([sum, by]), squares).within(&with_below));
        let says =
            if is_complex { "work out the squares, with {0}" } else { "work out the squares" };
        let law = d.formula("i^2 = -1", &[]);
        chain.push(
            Step::new(&ARITHMETIC, squares, worked).saying(says).with(law).within(&with_below),
        );
        chain.push(
            Step::new(&ARITHMETIC, worked, product)
                .saying("work out the denominator")
                .within(&with_below),
        );
        Some(chain.into_move()?.with(by).with(sum))
    })
}

/// `(a + b)*(a^2 - a*b + b^2) = a^3 + b^3`.
fn cubes<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let below = Term::of_fraction(node)?.below;
    (0..below.len()).filter(|&place| is_surd(below[place])).find_map(|place| {
        let two = operands_of(below[place], Head::Add).filter(|terms| terms.len() == 2)?;
        let product = d.routinely(d.formula("a^3 + b^3", two));
        require(!is_surd(product) && !product.is_zero() && below[place].mentions_head(Head::Cbrt))?;
        let by = d.worked_out(d.formula("a^2 - a*b + b^2", two));
        let (mut chain, with_below) = extended(d, node, place, by);
        let step =
            Step::new(&ARITHMETIC, d.mul([below[place], by]), product).saying("the product is {0}");
        chain.push(step.with(d.formula("a^3 + b^3", two)).within(&with_below));
        Some(chain.into_move()?.with(by).with(below[place]))
    })
}
