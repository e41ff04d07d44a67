//! A quick look at an expression, to tell which moves can pay.

use std::cell::Cell;

use simplify_expr::{Expr, Exprs, Head, Kinds, Memo, with_stack};
use simplify_number::Rational;

/// A set of the things that an expression is made of: a bit for each symbol, and one for each sort
/// of constant. Parts with disjoint sets cannot cancel or merge.
pub(crate) type Letters = u64;

const SYMBOL_BITS: u32 = 56;
const SYMBOLS: Letters = (1 << (SYMBOL_BITS + 1)) - 1;

fn constant(sort: u32) -> Letters {
    1 << (SYMBOL_BITS + sort)
}

/// Circular or hyperbolic. Where a name in this crate says "sines", it means all four.
pub(crate) fn is_sin_or_cos(expr: Expr<'_>) -> bool {
    matches!(expr.head(), Head::SinRad | Head::CosRad | Head::Sinh | Head::Cosh)
}

/// Whether it is the inverse of a sine, of a cosine, of a tangent or of the exponential.
pub(crate) fn is_inverse(expr: Expr<'_>) -> bool {
    use Head::*;
    matches!(expr.head(), Ln | AsinRad | AcosRad | AtanRad | Asinh | Acosh | Atanh)
}

/// Whether it is algebraic in symbols, and has a sum and an even power.
pub(crate) fn is_quadratic(expr: Expr<'_>) -> bool {
    let is_square = |node: Expr<'_>| node.integer_exponent().is_some_and(|n| n > 0 && n % 2 == 0);
    expr.has(Kinds::SUM) && !expr.is_constant() && !expr.has(Kinds::FUNCTION) && expr.any(is_square)
}

#[derive(Default)]
pub(crate) struct Surveyor {
    /// How many have been met. They get their bits in turn, so two share one only among very many.
    symbols: Cell<u32>,
    letters: Memo<Letters>,
    repeats: Memo<bool>,
}

impl Surveyor {
    pub fn letters(&self, expr: Expr<'_>) -> Letters {
        match expr.head() {
            Head::Number => 0,
            Head::Pi => constant(1),
            Head::I => constant(2),
            Head::Inf => constant(6),
            Head::Variable => self
                .letters
                .get_or(expr, || 1 << (self.symbols.replace(self.symbols.get() + 1) % SYMBOL_BITS)),
            _ => self.letters.get_or(expr, || {
                let within = expr.args().iter().fold(0, |all, &arg| all | self.letters(arg));
                match expr.head() {
                    _ if expr.is_arithmetic() => within,
                    _ if within & SYMBOLS != 0 => within & SYMBOLS,
                    _ if !expr.is_constant() => constant(0),
                    Head::Pow if !expr.has(Kinds::FUNCTION) => constant(3) | within,
                    Head::Ln | Head::Asinh | Head::Acosh | Head::Atanh => constant(4),
                    _ => constant(5) | within,
                }
            }),
        }
    }

    /// Whether two operands of some sum or product at the top share a letter.
    pub fn repeats(&self, expr: Expr<'_>) -> bool {
        expr.is_arithmetic()
            && self.repeats.get_or(expr, || {
                self.shares_letters(expr) || expr.args().iter().any(|&arg| self.repeats(arg))
            })
    }

    /// Whether two operands of the root share a letter.
    pub fn shares_letters(&self, expr: Expr<'_>) -> bool {
        let add = |seen: Letters, &arg: &Expr<'_>| {
            Some(self.letters(arg)).filter(|own| own & seen == 0).map(|own| own | seen)
        };
        expr.args().iter().try_fold(0, add).is_none()
    }

    /// Splits terms into the groups that shared letters connect.
    pub fn clusters<'a>(&self, terms: &[Expr<'a>]) -> Vec<Exprs<'a>> {
        let mut clusters: Vec<(Letters, Exprs<'a>)> = Vec::new();
        for &term in terms.iter().filter(|term| !term.is(Head::Number)) {
            let own = self.letters(term);
            let mut joined = (own, Exprs::from_slice(&[term]));
            for (letters, members) in clusters.extract_if(.., |(letters, _)| *letters & own != 0) {
                joined.0 |= letters;
                joined.1.extend(members);
            }
            clusters.push(joined);
        }
        clusters.into_iter().map(|(_, members)| members).collect()
    }
}

/// The distinct kernels under the arithmetic at the top of `expr`, other than leaves.
pub(crate) fn kernels(expr: Expr<'_>) -> Exprs<'_> {
    const SMALL: u32 = 64;
    fn gather<'a>(expr: Expr<'a>, found: &mut Exprs<'a>) {
        match expr.is_arithmetic() {
            true => with_stack(|| expr.args().iter().for_each(|&arg| gather(arg, found))),
            false if expr.args().is_empty() || found.contains(&expr) => {}
            false => found.push(expr),
        }
    }
    let mut found = Exprs::new();
    match expr.size() {
        _ if !expr.has(Kinds::FUNCTION | Kinds::ROOT | Kinds::CALL) => {}
        ..=SMALL => gather(expr, &mut found),
        _ => expr.walk(|node| {
            found.extend((!node.is_arithmetic() && !node.args().is_empty()).then_some(node));
            node.is_arithmetic()
        }),
    }
    found
}

/// What the powers of one thing have in common: the base, or all of a power with no rational exponent.
pub(crate) fn stem(factor: Expr<'_>) -> Expr<'_> {
    if factor.rational_exponent().is_some() && !factor.base().is(Head::Number) {
        factor.base()
    } else {
        factor
    }
}

/// Whether it is a negative power.
pub(crate) fn is_divisor(factor: &Expr<'_>) -> bool {
    factor.rational_exponent().is_some_and(Rational::is_negative)
}

/// Whether it divides, and no sum in it does.
pub(crate) fn is_one_fraction(expr: Expr<'_>) -> bool {
    let is_compound = |u: &Expr<'_>| u.base().is(Head::Sum) && u.base().has(Kinds::DIVISION);
    expr.factors().iter().any(is_divisor) && !expr.factors().iter().any(is_compound)
}

/// Whether it, or a factor of it, adds a fraction to a term in symbols that is none: `x + 1/y`.
pub(crate) fn is_mixed_fraction(expr: Expr<'_>) -> bool {
    let divides = |term: &Expr<'_>| term.factors().iter().any(is_divisor);
    expr.factors().iter().any(|sum| {
        sum.terms().iter().any(divides)
            && sum.terms().iter().any(|term| !divides(term) && !term.is_constant())
    })
}

/// Whether a term has a sum, or a power of one, as a factor.
pub(crate) fn has_brackets(expr: Expr<'_>) -> bool {
    expr.factors_of_terms().any(|factor| factor.base().is(Head::Sum) && factor.is_arithmetic())
}
