//! The moves that are one identity each. Beside these, the normal forms apply the angle sums, the
//! products of sines, Euler's formula and the laws of exponents to a whole expression at once.

use std::ops::ControlFlow;
use std::sync::LazyLock;

use simplify_expr::{Expr, Head};
use simplify_pass::rule;
use simplify_pass::rules::RuleSet;

use super::Found;
use crate::search::Search;

/// Rules are matched against sums and products of at most so many operands.
const MOST_OPERANDS: usize = 12;

#[rustfmt::skip]
const CONTRACTIONS: &[(&str, &str)] = &[
    rule!("pythagoras": sin(a_)^2*c__ + cos(a_)^2*c__ + rest__ => c__ + rest__),
    rule!("euler": cos(a_)*c__ + i*sin(a_)*c__ + rest__ => exp(i*a_)*c__ + rest__),
    rule!("cosh-plus-sinh": cosh(a_)*c__ + sinh(a_)*c__ + rest__ => exp(a_)*c__ + rest__),
    rule!("pascal": binomial(n_, k_)*c__ + binomial(n_, j_)*c__ + rest__ => binomial(n_ + 1, j_)*c__ + rest__, if zero(j_ - k_ - 1)),
    rule!("pascal-difference": binomial(m_, k_)*c__ + binomial(n_, k_)*d__ + rest__ => binomial(n_, k_ - 1)*c__ + rest__, if zero(m_ - n_ - 1) && zero(c__ + d__)),
    rule!("add-real-parts": re(a_)*c__ + re(b_)*c__ + rest__ => re(a_ + b_)*c__ + rest__),
    rule!("add-imaginary-parts": im(a_)*c__ + im(b_)*c__ + rest__ => im(a_ + b_)*c__ + rest__),
    rule!("modulus-squared": re(a_)^2*c__ + im(a_)^2*c__ + rest__ => abs(a_)^2*c__ + rest__),
];

#[rustfmt::skip]
const EXPANSIONS: &[(&str, &str)] = &[
    rule!("split-real-part": re(a_ + b__)*c__ + rest__ => (re(a_) + re(b__))*c__ + rest__),
    rule!("split-imaginary-part": im(a_ + b__)*c__ + rest__ => (im(a_) + im(b__))*c__ + rest__),
    rule!("euler-expand": exp(i*a__) => cos(a__) + i*sin(a__)),
    rule!("asin-by-atan": asin(a_/sqrt(b_)) => atan(a_), if real(a_) && zero(b_ - a_^2 - 1)),
    rule!("atan-by-asin": atan(a_/sqrt(b_)) => asin(a_), if real(a_) && zero(b_ + a_^2 - 1)),
];

type Table = LazyLock<RuleSet>;

fn apply<'a>(
    rules: &'static [(&'static str, &str)],
    table: &Table,
    search: &Search<'_, 'a>,
    expr: Expr<'a>,
    found: &mut Found<'a>,
) {
    if expr.args().len() <= MOST_OPERANDS {
        table.for_each_rewrite(expr, search.cx, |name, result| {
            let known = rules.iter().find(|rule| rule.0 == name);
            found.extend(known.filter(|_| result != expr).map(|rule| (rule.0, result)));
            ControlFlow::Continue(())
        });
    }
}

pub(super) fn contract<'a>(search: &Search<'_, 'a>, sum: Expr<'a>, found: &mut Found<'a>) {
    static TABLE: Table =
        LazyLock::new(|| RuleSet::new(CONTRACTIONS).expect("the rules are well formed"));
    if search.survey.shares_letters(sum) || sum.has(simplify_expr::Kinds::COMPLEX) {
        apply(CONTRACTIONS, &TABLE, search, sum, found);
    }
}

pub(super) fn expand<'a>(search: &Search<'_, 'a>, state: Expr<'a>, found: &mut Found<'a>) {
    static TABLE: Table =
        LazyLock::new(|| RuleSet::new(EXPANSIONS).expect("the rules are well formed"));
    if state.has(simplify_expr::Kinds::COMPLEX)
        || matches!(state.head(), Head::AsinRad | Head::AtanRad)
    {
        apply(EXPANSIONS, &TABLE, search, state, found);
    }
}
