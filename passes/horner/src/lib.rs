//! An example of a user's pass: Horner's form, which takes the fewest multiplications.
//!
//! ```
//! use simplify::{Options, Simplifier};
//!
//! let mut simplifier = Simplifier::builder().pass(simplify_horner::Horner).build()?;
//! let answer = simplifier.run("5x^3 + 4x^2 + 3x + 7", &Options::default())?;
//! assert_eq!(answer.result(), "x*(x*(5*x + 4) + 3) + 7");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use simplify::pass::{Context, Expr, Interrupt, Pass, Place, View};

/// Nests every sum in which a symbol multiplies several terms.
pub struct Horner;

impl Pass for Horner {
    fn name(&self) -> &str {
        "horner"
    }

    /// The search prefers other forms, so this comes after it.
    fn places(&self) -> Vec<Place> {
        vec![Place::after("advanced")]
    }

    fn run<'a>(&self, expr: Expr<'a>, cx: &Context<'_, 'a>) -> Result<Expr<'a>, Interrupt> {
        Ok(cx.bottom_up(expr, |node| cx.by_rule("nest", node, nested(node, MOST_LEVELS, cx))))
    }
}

/// Each level is a level of recursion.
const MOST_LEVELS: usize = 500;

/// The symbols of which a term has a positive integer power, each with that exponent.
fn powers(term: Expr<'_>) -> Vec<(Expr<'_>, i64)> {
    let power = |factor| match Expr::view(factor) {
        View::Symbol => Some((factor, 1)),
        View::Power(base, exponent) if base.view() == View::Symbol => {
            exponent.ratio().filter(|&(p, q)| p > 0 && q == 1).map(|(p, _)| (base, p))
        }
        _ => None,
    };
    term.factors().into_iter().filter_map(power).collect()
}

/// `x^n*a + b`, with `a` and `b` nested in turn, for the symbol `x` that most terms have.
fn nested<'a>(sum: Expr<'a>, levels: usize, cx: &Context<'_, 'a>) -> Expr<'a> {
    let View::Sum(terms) = sum.view() else { return sum };
    if levels == 0 || !cx.spend(terms.len() * terms.len()) {
        return sum;
    }
    let all: Vec<_> = terms.iter().flat_map(|&term| powers(term)).collect();
    let exponents = |symbol| all.iter().filter(move |power| power.0 == symbol).map(|power| power.1);
    let commonest =
        all.iter().rev().map(|power| power.0).max_by_key(|&symbol| exponents(symbol).count());
    let Some(symbol) = commonest.filter(|&symbol| exponents(symbol).count() > 1) else {
        return sum;
    };

    let common = cx.power(symbol, cx.integer(exponents(symbol).min().unwrap_or(1)));
    let (with, without): (Vec<_>, Vec<_>) =
        terms.into_iter().partition(|&term| powers(term).iter().any(|power| power.0 == symbol));
    let quotient = cx.sum(with.into_iter().map(|term| cx.quotient(term, common)));
    cx.sum([
        cx.product([common, nested(quotient, levels - 1, cx)]),
        nested(cx.sum(without), levels - 1, cx),
    ])
}

/// The Rust examples of the README and of the tutorial run with this crate's tests.
#[cfg(doctest)]
#[doc = concat!(include_str!("../../../README.md"), include_str!("../../../docs/extending.md"))]
struct Manual;
