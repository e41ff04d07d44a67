//! The rules for one function of another, and those of the hyperbolic functions.

use std::sync::LazyLock;

use simplify_expr::{Expr, Head, Kinds};
use simplify_facts::Signs;
use simplify_pass::rules::RuleSet;
use simplify_pass::{Context, rule};

#[rustfmt::skip]
const RULES: &[(&str, &str)] = &[
    rule!("sin-of-asin": sin(asin(a_)) => a_),
    rule!("cos-of-acos": cos(acos(a_)) => a_),
    rule!("sin-of-acos": sin(acos(a_)) => sqrt(1 - a_^2), if rooted(a_)),
    rule!("cos-of-asin": cos(asin(a_)) => sqrt(1 - a_^2), if rooted(a_)),
    rule!("sin-of-atan": sin(atan(a_)) => a_/sqrt(1 + a_^2), if rooted(a_)),
    rule!("cos-of-atan": cos(atan(a_)) => 1/sqrt(1 + a_^2), if rooted(a_)),
    rule!("sin-of-imaginary": sin(i*a__) => i*sinh(a__)),
    rule!("cos-of-imaginary": cos(i*a__) => cosh(a__)),

    rule!("sinh-of-imaginary": sinh(i*a__) => i*sin(a__)),
    rule!("cosh-of-imaginary": cosh(i*a__) => cos(a__)),
    rule!("sinh-of-asinh": sinh(asinh(a_)) => a_),
    rule!("cosh-of-acosh": cosh(acosh(a_)) => a_),
    rule!("cosh-of-asinh": cosh(asinh(a_)) => sqrt(a_^2 + 1), if rooted(a_)),
    rule!("sinh-of-acosh": sinh(acosh(a_)) => sqrt(a_^2 - 1), if nonnegative(a_)),
    rule!("sinh-of-atanh": sinh(atanh(a_)) => a_/sqrt(1 - a_^2), if positive(1 - a_) && positive(1 + a_)),
    rule!("cosh-of-atanh": cosh(atanh(a_)) => 1/sqrt(1 - a_^2), if positive(1 - a_) && positive(1 + a_)),
    rule!("asinh-of-sinh": asinh(sinh(a_)) => a_, if real(a_)),
    rule!("acosh-of-cosh": acosh(cosh(a_)) => abs(a_), if real(a_)),
    rule!("atanh-of-tanh": atanh(sinh(a_)/cosh(a_)) => a_, if real(a_)),
];

static TABLE: LazyLock<RuleSet> =
    LazyLock::new(|| RuleSet::new(RULES).expect("the rules are well formed"));

/// Rewrites `head(u)`, for a hyperbolic function, its inverse, or a sine or cosine.
pub(crate) fn rewrite<'a>(head: Head, u: Expr<'a>, cx: &Context<'a>) -> Option<Expr<'a>> {
    use Head::*;
    let limit = |n: i64, signs: Signs| cx.is(cx.add(u, cx.int(-n)), signs);
    match head {
        Tanh if let Some(a) = u.operand_of(Atanh) => Some(a),
        Tanh => Some(cx.div(cx.unary(Sinh, u), cx.unary(Cosh, u))),
        Sinh | Asinh | Atanh if u.is_zero() => Some(u),
        Cosh if u.is_zero() => Some(cx.int(1)),
        Acosh if u.is_one() => Some(cx.int(0)),
        Cosh if u.leads_with_minus() => Some(cx.unary(Cosh, cx.neg(u))),
        Sinh | Asinh | Atanh if u.leads_with_minus() => Some(cx.neg(cx.unary(head, cx.neg(u)))),
        Atanh if u.is_one() => Some(cx.constant(Undef)),
        Atanh
            if cx.meaning().is_real
                && (limit(1, Signs::POSITIVE) || limit(-1, Signs::NEGATIVE)) =>
        {
            Some(cx.constant(Nonreal))
        }
        Acosh if cx.meaning().is_real && limit(1, Signs::NEGATIVE) => Some(cx.constant(Nonreal)),
        // `acosh(u) = i*acos(u)` from -1 to 1.
        Acosh if u.is_constant() && limit(1, Signs::NEGATIVE) && limit(-1, Signs::NONNEGATIVE) => {
            Some(cx.times_i(cx.unary(AcosRad, u)))
        }
        _ if u.has(Kinds::ANGLE | Kinds::HYPERBOLIC | Kinds::COMPLEX) => {
            TABLE.rewrite(cx.node(head, &[u]), cx)
        }
        _ => None,
    }
}
