//! Factoring a sum completely, by one [method](super::methods) after another.

use simplify_expr::{Expr, Head, Kinds, require};

use super::methods::{COMMON_FACTOR, MINUS, first_method};
use super::powers::SAME_BASE;
use crate::desk::Desk;
use crate::plans::Ways;
use crate::ring::Ring;
use crate::rule::{Places, Rule, Stage::*};
use crate::step::{Chain, Move, Step};
use crate::view::{Term, counted, is_surd, operands_of, pair, unsigned};

const MOST_METHODS: usize = 12;

static FACTOR: Rule = Rule::new("factor", "factor").says("factor {a}");

#[rustfmt::skip]
pub(super) static RULES: &[&Rule] = &[
    &COMMON_FACTOR.by(Cancel, common_brackets),
    &FACTOR.by(Cancel, as_in_answer).only(Ways::SHORTCUTS).on_whole_terms(),
    &FACTOR.by(Laws, square_inside).at(Places::INSIDE),
    &FACTOR.by(Standardise, factored).at(Places::FACTORED),
    &MINUS.by(Standardise, |d, node| leading_sign(d, node).filter(|_| pair(node, Head::Div).is_some_and(|(_, below)| !below.is_integer()))),
    &MINUS.by(Standardise, leading_sign).at(Places::INSIDE),
];

/// A term, with `new` in place of the factor `old`. A power of a product is that of each factor.
pub(super) fn with_factor<'a>(
    d: &Desk<'_, 'a>,
    term: Expr<'a>,
    old: Expr<'a>,
    new: Expr<'a>,
) -> Expr<'a> {
    let image = |factor: Expr<'a>| match counted(factor) {
        (base, _) if base != old => factor,
        (_, 1) => new,
        (_, count) => {
            let new = Term::of(new);
            let powers = new.above.iter().map(|&u| counted(u)).map(|(u, n)| d.raised(u, n * count));
            d.signed(new.is_negative && count % 2 == 1, d.mul(powers))
        }
    };
    let Term { is_negative, above, below } = Term::of(term);
    let [above, below] = [above, below].map(|side| side.into_iter().map(image).collect());
    d.term(&Term { is_negative, above, below })
}

/// The steps that factor a sum and those of its factors that are due, up to the shape of `goal`.
fn methods<'a>(
    ring: &Ring<'_, '_, 'a>,
    sum: Expr<'a>,
    is_due: impl Fn(Expr<'a>) -> bool,
    goal: Option<Expr<'a>>,
) -> Chain<'a> {
    let (d, mut chain) = (ring.desk, Chain::from(sum));
    for _ in 0..MOST_METHODS {
        let end = chain.end;
        let mut sums = Term::of(end)
            .above
            .into_iter()
            .map(|u| counted(u).0)
            .filter(|&u| u.is(Head::Add) && is_due(u));
        let next =
            sums.find_map(|sum| Some((sum, first_method(ring, sum, &is_due, goal.is_none())?)));
        let Some((sum, steps)) = next.filter(|_| !goal.is_some_and(|goal| d.are_alike(end, goal)))
        else {
            break;
        };
        for step in steps {
            chain.push(step.within(&|new| with_factor(d, end, sum, new)));
        }
        let mut term = Term::of(chain.end);
        let counts = d.counts(&term.above);
        if counts.len() < term.above.len() {
            term.above = d.powers(&counts);
            chain = chain.then(&SAME_BASE, d.term(&term), |step| {
                step.saying("write equal factors as a power")
            });
        }
    }
    chain
}

fn as_one_step<'a>(sum: Expr<'a>, mut chain: Chain<'a>) -> Option<Step<'a>> {
    match chain.steps.len() {
        0 | 1 => chain.steps.pop(),
        _ => Some(Step { substeps: chain.steps, ..Step::new(&FACTOR, sum, chain.end) }),
    }
}

/// The step that factors a sum, if there is more to it than a sign.
pub(super) fn factor<'a>(ring: &Ring<'_, '_, 'a>, sum: Expr<'a>) -> Option<Step<'a>> {
    factor_where(ring, sum, |_| true)
}

/// The same, going on only with the factors that are due.
pub(super) fn factor_where<'a>(
    ring: &Ring<'_, '_, 'a>,
    sum: Expr<'a>,
    is_due: impl Fn(Expr<'a>) -> bool,
) -> Option<Step<'a>> {
    let chain = methods(ring, sum, is_due, None);
    require(!unsigned(chain.end).1.is(Head::Add))?;
    as_one_step(sum, chain)
}

/// The step that factors a sum as far as `goal` has it, if the methods lead there.
pub(crate) fn factored_as<'a>(d: &Desk<'_, 'a>, sum: Expr<'a>, goal: Expr<'a>) -> Option<Step<'a>> {
    require(sum.is(Head::Add) && !goal.is(Head::Add) && d.is_scalar(sum))?;
    let bases = Term::of(goal).above.into_iter().map(|factor| counted(factor).0);
    let sums: Vec<_> = bases.chain([sum]).collect();
    [false, true].into_iter().find_map(|joins_roots| {
        let chain = methods(
            &Ring::of(d, &sums, joins_roots)?,
            sum,
            |u| !sums[..sums.len() - 1].iter().any(|&kept| d.are_alike(kept, u)),
            Some(goal),
        );
        require(d.are_alike(chain.end, goal))?;
        as_one_step(sum, chain)
    })
}

/// `5 - x = -(x - 5)`, for a sum whose leading term is negative.
pub(super) fn minus_taken_out<'a>(d: &Desk<'_, 'a>, sum: Expr<'a>) -> Option<Step<'a>> {
    let ring = Ring::of(d, &[sum], true).filter(|_| sum.is(Head::Add))?;
    let poly = ring.poly(sum).filter(|poly| ring.leads_with_minus(poly))?;
    Some(Step::new(&MINUS, sum, d.neg(ring.write(&poly.neg()))))
}

/// Brackets that all terms share are taken out, if the answer has them or they will cancel.
fn common_brackets<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (sum, below) = pair(node, Head::Div).unwrap_or((node, d.goal));
    let mut terms: Vec<_> =
        operands_of(sum, Head::Add)?.iter().map(|&term| Term::of(term)).collect();
    require(terms.iter().all(|term| term.below.is_empty()) && !sum.has(Kinds::BINDER))?;
    let mut counts: Vec<_> = terms.iter().map(|term| d.counts(&term.above)).collect();
    let place =
        |own: &[(Expr<'a>, i64)], base| own.iter().position(|&(known, _)| d.are_alike(known, base));
    let least = |&(base, _): &(Expr<'a>, i64)| {
        let each: Option<Vec<_>> =
            counts.iter().map(|own| Some(own[place(own, base)?].1)).collect();
        Some((base, each?.into_iter().min()?)).filter(|_| !base.is_constant())
    };
    let common: Vec<_> = counts[0].iter().filter_map(least).collect();
    let wanted = d.counts(&Vec::from_iter(Term::of(below).factors()));
    require(common.iter().any(|&(base, _)| base.is(Head::Add) && place(&wanted, base).is_some()))?;
    for (term, own) in terms.iter_mut().zip(&mut counts) {
        for &(base, count) in &common {
            let place = place(own, base)?;
            own[place].1 -= count;
        }
        term.above = d.powers(own);
    }
    let by = d.mul(d.powers(&common));
    let product = d.mul([by, d.add(terms.iter().map(|term| d.term(term)))]);
    let whole = |new| if sum == node { new } else { d.div(new, below) };
    Some(Move::Step(Step::new(&COMMON_FACTOR, sum, product).with(by).within(&whole)))
}

/// A factor is not multiplied out if its own factors are the answer's.
fn as_in_answer<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let sums = |term| {
        Vec::from_iter(Term::of(term).factors().map(|u| counted(u).0).filter(|u| u.is(Head::Add)))
    };
    let wanted = Some(sums(d.goal)).filter(|_| !node.is(Head::Add) && !d.goal.is(Head::Add))?;
    let is_wanted = |sum| wanted.iter().any(|&other| d.are_alike(sum, other));
    sums(node).into_iter().filter(|&sum| !is_wanted(sum)).find_map(|sum| {
        let chain = methods(&Ring::of(d, &[sum], false)?, sum, |u| !is_wanted(u), Some(d.goal));
        let step =
            as_one_step(sum, chain).filter(|step| sums(step.expr).into_iter().all(is_wanted))?;
        Some(Move::Step(step.within(&|new| with_factor(d, node, sum, new))))
    })
}

/// Under a root, a repeated factor is worth finding at once.
fn square_inside<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    require(node.is(Head::Add) && !node.is_constant())?;
    let step = factor(&Ring::of(d, &[node], false)?, node)?;
    let is_repeated = |&factor: &Expr<'a>| counted(factor).1 > 1 && counted(factor).0.is(Head::Add);
    Term::of(step.expr).above.iter().any(is_repeated).then_some(Move::Step(step))
}

fn factored<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    require(node.is(Head::Add) && !is_surd(node))?;
    factor(&Ring::of(d, &[node], false)?, node).map(Move::Step)
}

/// Gives each sum among the factors of a term a positive leading term.
fn leading_sign<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    require(!node.is(Head::Add))?;
    Term::of(node).factors().map(|factor| counted(factor).0).find_map(|sum| {
        Some(Move::Step(minus_taken_out(d, sum)?.within(&|new| with_factor(d, node, sum, new))))
    })
}
