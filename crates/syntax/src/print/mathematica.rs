//! The Wolfram Language's spellings.

use std::borrow::Cow;

use simplify_expr::{Expr, Head, Kinds};
use simplify_units::Unit;

use super::code::System;
use super::pattern::slots;

pub(super) const MATHEMATICA: System = System {
    spelling: |function| function.mathematica,
    pattern,
    symbol,
    unit: |name| {
        let constant = Unit::named(name).and_then(Unit::long_name);
        format!("Quantity[\"{}\"]", constant.unwrap_or(name.trim_start_matches('_')))
    },
    function: |name| symbol(name).into_owned(),
    float: |shown| {
        let (digits, exponent) = shown.split_once('e').unwrap_or((&shown, ""));
        let point = if digits.contains('.') { "" } else { "." };
        [digits, point, if exponent.is_empty() { "" } else { "*^" }, exponent].concat()
    },
    // Without a point, this notation is exact.
    exact_decimal: |value| format!("{}*^{}", value.mantissa(), value.exponent()),
    call: ["[", "]"],
    power: "^",
    equality: Some(["==", "!="]),
    pi: "Pi",
    real_root: "Surd[#0, ",
    closure: |_| ["(".into(), " &)".into()],
    parameter: "#",
    has_native_integers: false,
};

/// `_` makes a pattern there, and built-in names start with a capital.
fn symbol(name: &str) -> Cow<'_, str> {
    let may_be_built_in = match name.as_bytes() {
        [letter] => b"CDEIKNO".contains(letter),
        [b'A'..=b'Z', ..] => !name.contains('_'),
        _ => false,
    };
    match may_be_built_in {
        true => format!("Global`{name}").into(),
        false => name.replace('_', r"\[UnderBracket]").into(),
    }
}

fn pattern(expr: Expr<'_>) -> Option<Cow<'static, str>> {
    use Head::*;
    let (head, args) = (expr.head(), expr.args());
    let fixed = match (head, args.len()) {
        (Diff, 4) if args[1] == args[2] => "D[#0, {#1, #3}]",
        (Defined, _) if expr.has(Kinds::COMPLEX) => "Element[#0, Complexes]",
        (Where, count @ 3..) => {
            return Some(format!("ConditionalExpression[#0, And[{}]]", slots(1, count)).into());
        }
        (Piecewise, count) => {
            let case = |at: usize| format!("{{#{}, #{}}}", 2 * at, 2 * at + 1);
            let cases: Vec<_> = (0..count / 2).map(case).collect();
            let last = if count % 2 == 1 { slots(count - 1, count) } else { "Undefined".into() };
            return Some(format!("Piecewise[{{{}}}, {last}]", cases.join(", ")).into());
        }
        _ => return super::sets::mathematica(expr).map(Cow::from),
    };
    Some(fixed.into())
}
