//! SymPy's spellings, for `sympify`, or for `eval` after `from sympy import *`.

use std::borrow::Cow;

use simplify_expr::{Expr, Head, Kinds};

use super::code::System;
use super::pattern::{for_operands, slots};

pub(super) const PYTHON: System = System {
    spelling: |function| function.python,
    pattern,
    symbol,
    unit: |name| format!("Symbol('{name}')"),
    function: |name| format!("Function('{name}')"),
    // A double keeps 15 digits, and not every exponent.
    float: |shown| {
        if shown.len() > 16 || shown.contains('e') {
            format!("Float('{shown}')")
        } else if shown.contains('.') {
            shown
        } else {
            shown + ".0"
        }
    },
    exact_decimal: |value| format!("Rational('{value}')"),
    call: ["(", ")"],
    power: "**",
    equality: None,
    pi: "pi",
    real_root: "real_root(#0, ",
    closure: |count| {
        let parameters: Vec<_> = (1..=count).map(|place| format!("_{place}")).collect();
        [format!("(lambda {}: ", parameters.join(", ")), ")".into()]
    },
    parameter: "_",
    has_native_integers: true,
};

/// A name is bare if neither Python nor SymPy has it: a letter, perhaps with an index.
fn symbol(name: &str) -> Cow<'_, str> {
    let is_free =
        |c: char| (c.is_ascii_alphabetic() && !"CEINOQS".contains(c)) || ('α'..='ω').contains(&c);
    match name.strip_prefix(is_free) {
        Some(index) if index.bytes().all(|byte| byte.is_ascii_digit() || byte == b'_') => {
            name.into()
        }
        _ => format!("Symbol('{name}')").into(),
    }
}

fn pattern(expr: Expr<'_>) -> Option<Cow<'static, str>> {
    use Head::*;
    let (head, args) = (expr.head(), expr.args());
    let fixed = match (head, args.len()) {
        (Diff, 4) if args[1] == args[2] => "Derivative(#0, (#1, #3))",
        (Defined, _) if expr.has(Kinds::COMPLEX) => "Contains(#0, Complexes)",
        (Where, count) if count > 2 => {
            return Some(format!("Piecewise((#0, And({})))", slots(1, count)).into());
        }
        (Piecewise, count) => {
            let case = |at: usize| match at + 1 < count {
                true => format!("(#{at}, #{})", at + 1),
                false => format!("(#{at}, True)"),
            };
            let cases: Vec<_> = (0..count).step_by(2).map(case).collect();
            return Some(format!("Piecewise({})", cases.join(", ")).into());
        }
        // An unknown function takes no Python list.
        (_, count @ 1..=3)
            if head.is_function()
                && for_operands(head.definition().python, count).is_none()
                && args.iter().any(|arg| arg.is(List)) =>
        {
            let slot = |at: usize| {
                if args[at].is(List) { format!("Tuple(*#{at})") } else { format!("#{at}") }
            };
            let slots: Vec<_> = (0..args.len()).map(slot).collect();
            return Some(format!("Function('{}')({})", head.name(), slots.join(", ")).into());
        }
        _ => super::sets::python(expr)?,
    };
    Some(fixed.into())
}
