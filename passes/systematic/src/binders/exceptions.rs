//! The values of parameters at which a formula for a sum fails.
//!
//! A sum is continuous in a *free* parameter: one that occurs only in arithmetic. So a formula that is
//! proven for almost all its values holds wherever it has a value, and only its own poles are left.

use simplify_expr::{Expr, Exprs, Head, Kinds, require};
use simplify_number::Sorting;
use simplify_pass::Context;

use super::fractions::{coefficients, factors};
use super::hypergeometric::Special;
use super::root;

/// A formula with more exceptions than this is not worth having.
const MOST_EXCEPTIONS: usize = 3;

pub(super) fn is_nonzero<'a>(u: Expr<'a>, cx: &Context<'a>) -> bool {
    cx.apply(Head::NotEqual, &[u, cx.int(0)]).is(Head::True)
}

/// The free parameters of a term.
pub(super) struct Free<'a>(pub Exprs<'a>);

impl<'a> Free<'a> {
    pub fn of(term: Expr<'a>, index: Expr<'a>, cx: &Context<'a>) -> Self {
        let (mut free, mut tied) = (Exprs::new(), Exprs::from_slice(&[index]));
        let is_whole = [cx.node(Head::IsInteger, &[index])];
        term.walk(|node| {
            match (node.head(), node.args()) {
                (Head::Variable, _) => free.push(node),
                (Head::Sum | Head::Product, _) => {}
                (Head::Pow, &[_, n]) if cx.assuming(&is_whole, || cx.known(n).is_integer) => {
                    tied.push(n)
                }
                (_, &[_, count]) if Special::of(node, cx).is_some() && !node.is(Head::Permute) => {
                    tied.push(count);
                }
                _ => tied.push(node),
            }
            true
        });
        free.retain(|variable| !tied.iter().any(|part| part.mentions(*variable)));
        free.order();
        free.dedup();
        Self(free)
    }

    /// Whether a polynomial is nonzero for almost all values of the free parameters, if `holds`
    /// tells which polynomials are nonzero as they stand.
    pub fn leave_nonzero(
        &self,
        polynomial: Expr<'a>,
        holds: &impl Fn(Expr<'a>) -> bool,
        cx: &Context<'a>,
    ) -> bool {
        let by_a_coefficient = |&variable: &Expr<'a>| {
            require(polynomial.mentions(variable))?;
            let lead = *coefficients(polynomial, variable, cx)?.last()?;
            require(factors(lead, cx)?.iter().all(|part| self.leave_nonzero(part.0, holds, cx)))
        };
        holds(polynomial) || self.0.iter().find_map(by_a_coefficient).is_some()
    }

    /// Whether the facts leave all these polynomials nonzero, in the same sense.
    pub fn avoid(&self, polynomials: &[Expr<'a>], cx: &Context<'a>) -> bool {
        polynomials.iter().all(|&u| self.leave_nonzero(u, &|u| is_nonzero(u, cx), cx))
    }
}

/// `closed`, which is the value of `binder` wherever it has one and `needs` hold, with a branch for
/// each other point. `None` unless those are a few values of symbols, at which `binder` is solved.
pub(super) fn patched<'a>(
    closed: Expr<'a>,
    needs: &[Expr<'a>],
    binder: Expr<'a>,
    cx: &Context<'a>,
) -> Option<Expr<'a>> {
    let (mut avoided, mut excluded, mut branches) = (Exprs::new(), Exprs::new(), Exprs::new());
    for &need in needs.iter().chain(&cx.needs(closed)) {
        let need = cx.assuming(&avoided, || as_an_exception(cx.reduce(need), cx));
        for &part in need.operands(Head::And).iter().filter(|part| !part.is(Head::True)) {
            let (Head::NotEqual, &[subject, limit]) = (part.head(), part.args()) else {
                return None;
            };
            require(avoided.len() < MOST_EXCEPTIONS)?;
            let zero = cx.sub(subject, limit);
            let mut symbols = zero.subtrees().filter(|node| node.is(Head::Variable));
            let (symbol, point) = symbols.find_map(|x| Some((x, root(zero, x, cx)?)))?;
            require(cx.known(point).is_real())?;
            let special = cx.reduce(cx.substitute(binder, symbol, point));
            require(!special.mentions_head(binder.head()))?;
            avoided.push(part);
            match special.is_no_value() || special.has(Kinds::INFINITE) {
                true => excluded.push(part),
                false => branches.extend([special, cx.node(Head::Equal, &[symbol, point])]),
            }
        }
    }
    branches.push(closed);
    let value = if branches.len() == 1 { closed } else { cx.node(Head::Piecewise, &branches) };
    Some(cx.scoped(value, &excluded))
}

/// `u > c` is `u != c` where `u >= c` is known.
fn as_an_exception<'a>(need: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let weak = match need.head() {
        Head::Greater => Head::GreaterEq,
        Head::Less => Head::LessEq,
        _ => return need,
    };
    if cx.apply(weak, need.args()).is(Head::True) {
        cx.node(Head::NotEqual, need.args())
    } else {
        need
    }
}
