//! Identities as text, matched against tidy trees. The letters `a`, `b` and `c` stand for anything.
//!
//! A left side that is a product, or a sum of two, also matches among other factors and terms:
//! `sin(a)^2 + cos(a)^2` is found in `3*y*cos(x)^2 + 1 + 3*y*sin(x)^2`.

use simplify_expr::{Expr, Head, Kinds, require};
use simplify_syntax::{Names, read};

use crate::desk::Desk;
use crate::step::Move;
use crate::view::{Scaled, counted, merged, pair};

type Bindings<'a> = [Option<Expr<'a>>; 3];

fn letter(node: Expr<'_>) -> Option<usize> {
    ["a", "b", "c"].iter().position(|&name| node.is(Head::Symbol) && node.name() == Some(name))
}

impl<'a> Desk<'_, 'a> {
    /// The tidy tree of one of the rules' own texts.
    pub fn parsed(&self, text: &'static str) -> Expr<'a> {
        *self.formulas.borrow_mut().entry(text).or_insert_with(|| {
            let parsed = read(text, self, &Names::default());
            parsed
                .map_or_else(|_| self.constant(Head::Undef), |parsed| self.tidy(parsed.expr, true))
        })
    }

    /// A text with operands in place of `a`, `b` and `c`.
    pub fn formula(&self, text: &'static str, operands: &[Expr<'a>]) -> Expr<'a> {
        self.filled(self.parsed(text), &[0, 1, 2].map(|place| operands.get(place).copied()))
    }

    fn filled(&self, pattern: Expr<'a>, bindings: &Bindings<'a>) -> Expr<'a> {
        self.replaced(pattern, &|node| bindings[letter(node)?])
    }

    fn matches(&self, pattern: Expr<'a>, expr: Expr<'a>, bindings: &mut Bindings<'a>) -> bool {
        match letter(pattern) {
            Some(place) => self.are_alike(*bindings[place].get_or_insert(expr), expr),
            None => {
                let mut pairs = pattern.args().iter().zip(expr.args());
                expr.is(pattern.head())
                    && expr.leaf() == pattern.leaf()
                    && expr.args().len() == pattern.args().len()
                    && pairs.all(|(&pattern, &expr)| self.matches(pattern, expr, bindings))
            }
        }
    }

    /// Each way to take the `wanted` factors out of those that are counted, with what is left.
    fn take_out(
        &self,
        wanted: &[Expr<'a>],
        counts: Vec<(Expr<'a>, i64)>,
        bindings: Bindings<'a>,
    ) -> Vec<(Bindings<'a>, Vec<(Expr<'a>, i64)>)> {
        let Some((&first, others)) = wanted.split_first() else { return vec![(bindings, counts)] };
        let (base, count) = counted(first);
        let from = |place: usize| {
            let (mut counts, mut bindings) = (counts.clone(), bindings);
            counts[place].1 -= count;
            let fits = counts[place].1 >= 0 && self.matches(base, counts[place].0, &mut bindings);
            if fits { self.take_out(others, counts, bindings) } else { Vec::new() }
        };
        (0..counts.len()).flat_map(from).collect()
    }

    /// Each way in which a term is a multiple of a pattern, with the multiplier.
    fn multipliers(&self, pattern: Expr<'a>, term: Expr<'a>) -> Vec<(Bindings<'a>, Scaled<'a>)> {
        let (pattern, term) = (Scaled::of(pattern), Scaled::of(term));
        let ways = self.take_out(&pattern.rest.above, self.counts(&term.rest.above), [None; 3]);
        let multiplier = |(bindings, left): (_, Vec<_>)| {
            let mut multiplier = term.with(&term.coefficient / &pattern.coefficient);
            multiplier.rest.above = self.powers(&left);
            (bindings, multiplier)
        };
        ways.into_iter().map(multiplier).collect()
    }

    /// A term times a multiplier, with equal factors counted together.
    fn multiplied(&self, multiplier: &Scaled<'a>, term: Expr<'a>) -> Expr<'a> {
        let term = Scaled::of(term);
        let mut product = multiplier.with(&multiplier.coefficient * &term.coefficient);
        product.rest.above.extend(term.rest.above);
        product.rest.below.extend(term.rest.below);
        product.rest.above = self.powers(&self.counts(&product.rest.above));
        self.scaled(&product)
    }
}

/// Uses an identity from left to right. The move's term is the identity, with the actual operands.
pub(crate) fn apply<'a>(
    desk: &Desk<'_, 'a>,
    text: &'static str,
    node: Expr<'a>,
) -> Option<Move<'a>> {
    require(node.has(Kinds::FUNCTION))?;
    let (left, right) = pair(desk.parsed(text), Head::Equal)?;
    require(node.is(left.head()) && node.kinds().contains(left.kinds() - Kinds::SYMBOL))?;
    let image = |bindings: &Bindings<'a>| {
        let right = desk.filled(right, bindings);
        let with_numbers_multiplied = |node: Expr<'a>| {
            let angle = node.args().first().filter(|_| node.head().written_angle().is_some())?;
            Some(desk.with_args(node, &[desk.worked_out(*angle)]))
        };
        desk.replaced(right, &with_numbers_multiplied)
    };
    let (bindings, result) = match (left.head(), left.args()) {
        (Head::Add, &[first, second]) => {
            let terms = node.args();
            let from = |place: usize| {
                desk.multipliers(first, terms[place]).into_iter().find_map(|(bindings, by)| {
                    let partner = desk.multiplied(&by, desk.filled(second, &bindings));
                    let other = terms.iter().position(|&term| desk.are_alike(term, partner))?;
                    let joined = desk.multiplied(&by, image(&bindings));
                    (other != place).then(|| (bindings, merged(terms, &[place, other], joined)))
                })
            };
            let (bindings, terms) = (0..terms.len()).find_map(from)?;
            (bindings, desk.add(terms))
        }
        (Head::Mul, _) => {
            let mut ways = desk.multipliers(left, node).into_iter();
            let (bindings, by) = ways.find(|(_, by)| by.coefficient.is_integer())?;
            (bindings, desk.multiplied(&by, image(&bindings)))
        }
        _ => {
            let mut bindings = [None; 3];
            require(desk.matches(left, node, &mut bindings))?;
            (bindings, image(&bindings))
        }
    };
    let mut stated = desk.filled(left, &bindings);
    // A sum is stated from the term that has no minus.
    if let Some((first, second)) = pair(stated, Head::Add).filter(|(first, _)| first.is(Head::Neg))
    {
        stated = desk.add([second, first]);
    }
    Some(Move::to(result).with(desk.equation(stated, image(&bindings))))
}
