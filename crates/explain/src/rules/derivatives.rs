//! The rules of differentiation.

use simplify_expr::{Expr, Head, Kinds, Signs, require};

use super::exponents::{TO_POWER, as_power};
use super::slopes::{is_smooth, lowered, outer};
use crate::desk::Desk;
use crate::route::Router;
use crate::rule::{Rule, Stage::*};
use crate::step::{Move, Step};
use crate::view::{Term, as_root, counted, integer, merged, operands_of, pair, unsigned, value};

const MOST_ORDER: i64 = 6;

static SUM: Rule = Rule::new("sum-rule", "differentiate term by term")
    .says("sum rule: differentiate {0} term by term")
    .by(Derivatives, sum);

#[rustfmt::skip]
pub(super) static RULES: &[&Rule] = &[
    &Rule::new("derivative-at", "differentiate, then put in the point").says("differentiate first, and then put {0} in place of {1}").by(Derivatives, at_point),
    &Rule::new("higher-derivative", "differentiate again and again").says("find the first derivative of {0}, to differentiate it again").by(Derivatives, higher),
    &Rule::new("constant-rule", "the derivative of a constant is zero").says("{0} does not depend on {1}, so its derivative is zero").by(Derivatives, constant),
    &TO_POWER.by(Derivatives, as_powers),
    &Rule::new("power-rule", "use the power rule").says("power rule: the derivative of {0} is {b}")
        .how("the exponent becomes a factor, and is lowered by one", "work it out").by(Derivatives, power),
    &SUM,
    &Rule::new("constant-multiple-rule", "keep constant factors").says("the constant factor {0} stays in front").by(Derivatives, multiple),
    &Rule::new("product-rule", "use the product rule").says("product rule, with the factors {0}").by(Derivatives, product),
    &Rule::new("quotient-rule", "use the quotient rule").says("quotient rule, with the numerator {0} and the denominator {1}").by(Derivatives, quotient),
    &Rule::new("standard-derivative", "use the standard derivatives").says("the derivative of {0} is {b}").by(Derivatives, standard),
    &Rule::new("chain-rule", "use the chain rule").says("chain rule: the outer derivative {0}, times the derivative of the inner function {1}").by(Derivatives, chain),
    &Rule::new("logarithmic-differentiation", "differentiate a power by its logarithm").says("write {0} as {1}, and use the chain rule").by(Derivatives, variable_power),
];

/// The body and the variable of a first derivative at the variable itself.
fn first(node: Expr<'_>) -> Option<(Expr<'_>, Expr<'_>)> {
    pair(node, Head::Diff)
        .filter(|(body, x)| x.is(Head::Symbol) && !body.has(Kinds::BINDER | Kinds::UNIT))
}

/// The same, if each part of the body has a derivative too. `x*abs(x)` has one at 0, where the
/// product rule would give none.
fn first_of_smooth<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<(Expr<'a>, Expr<'a>)> {
    first(node).filter(|&(body, x)| is_smooth(d, body, x))
}

fn derivative<'a>(d: &Desk<'_, 'a>, body: Expr<'a>, x: Expr<'a>) -> Expr<'a> {
    d.node(Head::Diff, &[body, x])
}

fn at_point<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let &[body, x, at, ref order @ ..] = operands_of(node, Head::Diff)? else { return None };
    require(at != x && x.is(Head::Symbol) && d.cx.has_no_facts())?;
    let general =
        order.first().map_or(derivative(d, body, x), |&n| d.node(Head::Diff, &[body, x, x, n]));
    Some(Move::to(d.node(Head::Subs, &[general, x, at])).with(at).with(x))
}

/// The inner derivative is finished before the outer one starts.
fn higher<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (inner, order, x) = match *operands_of(node, Head::Diff)? {
        [inner, x] if inner.is(Head::Diff) => (inner, 1, x),
        [body, x, at, ref order @ ..] if at == x => {
            let order = order
                .first()
                .map_or(Some(1), |&n| integer(n))
                .filter(|n| (1..=MOST_ORDER).contains(n))?;
            (derivative(d, body, x), order - 1, x)
        }
        _ => return None,
    };
    let outer = |inner| match order {
        0 => inner,
        1 => derivative(d, inner, x),
        _ => d.node(Head::Diff, &[inner, x, x, d.int(order)]),
    };
    let steps = Router::new(d).until(Finish).route(inner, None).steps;
    require(!steps.last()?.expr.has(Kinds::BINDER))?;
    let steps = crate::folding::without_trivia(steps).into_iter().map(|step| step.within(&outer));
    Some(Move::through(steps.collect())?.with(inner.arg(0)))
}

fn constant<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (body, x) = first(node).filter(|(body, x)| !body.mentions(*x))?;
    Some(Move::to(d.int(0)).with(body).with(x))
}

/// Roots and reciprocals of the variable are powers of it. So is a root beside its own base, where
/// the product may have a derivative that the root lacks.
fn as_powers<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (body, x) = first(node)?;
    let mut term = Term::of(body);
    let varying: Vec<_> = term.factors().filter(|factor| factor.mentions(x)).collect();
    let base_of = |factor| {
        as_root(factor).map_or(pair(factor, Head::Pow).map_or(factor, |power| power.0), |root| {
            counted(root.0).0
        })
    };
    let is_due = |root: Expr<'a>| {
        as_root(root).is_some_and(|(under, index)| {
            index > 2
                || counted(under).1 > 1 && counted(under).0 == x
                || term.below.contains(&root) && varying.len() == 1
        }) || as_root(root).is_some()
            && varying
                .iter()
                .any(|&other| other != root && d.are_alike(base_of(other), base_of(root)))
    };
    let step = match varying.iter().find(|&&factor| is_due(factor)) {
        Some(&root) => {
            let whole = |power| d.replaced(body, &|part| (part == root).then_some(power));
            Step::new(&TO_POWER, root, as_power(d, root)?).within(&whole)
        }
        None => {
            let &[only] = &varying[..] else { return None };
            let (base, n) = pair(only, Head::Pow).unwrap_or((only, d.int(1)));
            require(value(n).is_some() && (base == x || !n.is_one()))?;
            term.below.remove(term.below.iter().position(|&factor| factor == only)?);
            term.above.push(d.pow(base, d.opposite(n)));
            Step::new(&TO_POWER, body, d.term(&term))
        }
    };
    Some(Move::Step(step.within(&|body| derivative(d, body, x))))
}

/// The constant factors of a term, and the others.
fn parted<'a>(body: Expr<'a>, x: Expr<'a>) -> (Term<'a>, Term<'a>) {
    let (mut constant, mut varying) = (Term::of(body), Term::default());
    for is_above in [true, false] {
        let own = constant.side(is_above);
        (*varying.side(is_above), *own) = own.iter().partition(|factor| factor.mentions(x));
    }
    (constant, varying)
}

fn power<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (body, x) = first(node)?;
    let (mut constant, varying) = parted(body, x);
    let power = d.term(&varying);
    if power == x {
        return Some(Move::to(d.term(&constant)).with(body).saying("the derivative of {0} is {b}"));
    }
    let (_, n) = pair(power, Head::Pow).filter(|(base, n)| *base == x && !n.mentions(x))?;
    require(d.is(d.term(&constant), Signs::NONZERO) || is_smooth(d, body, x))?;
    constant.above.extend([n, lowered(d, x, n)]);
    Some(Move::to(d.term(&constant)).with(body))
}

fn sum<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (body, x) = first_of_smooth(d, node)?;
    let terms = operands_of(body, Head::Add)?.iter().map(|&term| unsigned(term));
    let sum = d.add(
        terms.clone().map(|(is_negative, size)| d.signed(is_negative, derivative(d, size, x))),
    );
    let is_plain = |(_, size): (bool, Expr<'a>)| {
        let varying = d.term(&parted(size, x).1);
        varying.is_one()
            || varying == x
            || outer(d, varying, x).is_some_and(|(_, inner)| inner == x)
    };
    if node == d.start || !terms.into_iter().all(is_plain) {
        return Some(Move::to(sum).with(body));
    }
    // Within a larger exercise, a sum of standard derivatives is one step.
    let each = Router::new(d).until(Arithmetic).route(sum, None).steps;
    let mut steps = crate::folding::without_trivia(
        [vec![Step::new(&SUM, node, sum).with(body)], each].concat(),
    );
    steps.iter_mut().for_each(|step| step.substeps.clear());
    require(!steps.last()?.expr.has(Kinds::BINDER))?;
    Some(Move::through(steps)?.saying("the derivative of {0} is {b}, term by term").with(body))
}

fn multiple<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (body, x) = first(node)?;
    let (mut constant, varying) = parted(body, x);
    let factor = Some(d.term(&constant)).filter(|factor| !factor.is_one())?;
    require(d.is(factor, Signs::NONZERO) || is_smooth(d, body, x))?;
    // A constant factor of one side is no reason to avoid the quotient rule.
    require(varying.below.is_empty() || constant.is_negative)?;
    constant.above.push(derivative(d, d.term(&varying), x));
    Some(Move::to(d.term(&constant)).with(factor))
}

fn product<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (body, x) = first_of_smooth(d, node)?;
    let factors = operands_of(body, Head::Mul)?;
    let term = |place: usize| d.mul(merged(factors, &[place], derivative(d, factors[place], x)));
    Some(Move::to(d.add((0..factors.len()).map(term))).with(factors.to_vec()))
}

fn quotient<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (body, x) = first_of_smooth(d, node)?;
    let (above, below) = pair(body, Head::Div)?;
    let result = d.formula("diff(a, c)*b - a*diff(b, c)", &[above, below, x]);
    let (base, count) = counted(below);
    let result = d.div(result, d.raised(base, 2 * count));
    Some(Move::to(result).with(above).with(below))
}

fn standard<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (body, x) = first(node)?;
    let (outer, _) = outer(d, body, x).filter(|(_, inner)| *inner == x)?;
    Some(Move::to(outer).with(body))
}

fn chain<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (body, x) = first_of_smooth(d, node)?;
    let (outer, inner) = outer(d, body, x)?;
    let mut product = Term::of(outer);
    product.above.push(derivative(d, inner, x));
    Some(Move::to(d.term(&product)).with(outer).with(inner))
}

fn variable_power<'a>(d: &Desk<'_, 'a>, node: Expr<'a>) -> Option<Move<'a>> {
    let (body, x) = first_of_smooth(d, node)?;
    let (base, n) = pair(body, Head::Pow)
        .filter(|(base, n)| n.mentions(x) && (base.mentions(x) || !base.is_constant()))?;
    require(d.is(base, Signs::POSITIVE) || base.mentions(x))?;
    let exponent = d.formula("a*ln(b)", &[n, base]);
    Some(
        Move::to(d.mul([body, derivative(d, exponent, x)]))
            .with(body)
            .with(d.formula("e^a", &[exponent])),
    )
}
