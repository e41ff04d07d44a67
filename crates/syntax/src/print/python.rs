//! SymPy's spellings, for `sympify`, or for `eval` after `from sympy import *`.

use std::borrow::Cow;

use simplify_expr::{Expr, Head, Kinds};

use super::code::{System, slots};

pub(super) const PYTHON: System = System {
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
        (Pi, _) => "pi",
        (E, _) => "E",
        (I, _) => "I",
        (Inf, _) => "oo",
        (True, _) => "True",
        (False, _) => "False",
        (Undef | Nonreal, _) => "nan",
        (Ln, _) | (Log, 2) => "log(##)",
        (Log | Log10, _) => "log(#0, 10)",
        (Log2, _) => "log(#0, 2)",
        // SymPy's own is odd, and ours is continuous.
        (Acot, _) => "(pi/2 - atan(#0))",
        (Abs, _) => "Abs(#0)",
        (Ceil, _) => "ceiling(#0)",
        (Round, 1) => "floor(@0 + S.Half)",
        (Round, _) => "(floor(@0*S(10)**@1 + S.Half)/S(10)**@1)",
        (Permute, _) => "ff(##)",
        // SymPy's `gcd(m, n)` is that of two polynomials, which is 1 at once.
        (Gcd | Lcm, _) => return None,
        (Quo, _) => "(sign(#1)*floor(@0/Abs(#1)))",
        (Rem, _) => "Mod(#0, Abs(#1))",
        (Min, 1) => "Min(*#0)",
        (Max, 1) => "Max(*#0)",
        (Min, _) => "Min(##)",
        (Max, _) => "Max(##)",
        (Conj, _) => "conjugate(#0)",
        (Subs, _) => "Subs(##)",
        (Diff, 2) => "Derivative(##)",
        (Diff, 3) => "Subs(Derivative(#0, #1), #1, #2)",
        (Diff, 4) if args[1] == args[2] => "Derivative(#0, (#1, #3))",
        (Diff, 4) => "Subs(Derivative(#0, (#1, #3)), #1, #2)",
        (RangeSum, 4) => "Sum(#0, (#1, #2, #3))",
        (RangeProduct, 4) => "Product(#0, (#1, #2, #3))",
        (Det, _) => "@0.det()",
        (Inverse, _) => "@0.inv()",
        (Transpose, _) => "@0.T",
        (Trace, _) => "@0.trace()",
        (Norm, _) => "@0.norm()",
        (Dot, _) => "@0.dot(#1)",
        (Cross, _) => "@0.cross(#1)",
        (Identity, _) => "eye(#0)",
        (IsInteger, _) => "Contains(#0, Integers)",
        (IsReal, _) => "Contains(#0, Reals)",
        (Defined, _) if expr.has(Kinds::COMPLEX) => "Contains(#0, Complexes)",
        (Defined, _) => "Contains(#0, Reals)",
        (Equal, _) => "Eq(##)",
        (NotEqual, _) => "Ne(##)",
        (Not, _) => "Not(##)",
        (And, _) => "And(##)",
        (Or, _) => "Or(##)",
        (Xor, _) => "Xor(##)",
        (Where, 2) => "Piecewise((#0, #1))",
        (Where, count) => return Some(format!("Piecewise((#0, And({})))", slots(1, count)).into()),
        (Piecewise, count) => {
            let case = |at: usize| match at + 1 < count {
                true => format!("(#{at}, #{})", at + 1),
                false => format!("(#{at}, True)"),
            };
            let cases: Vec<_> = (0..count).step_by(2).map(case).collect();
            return Some(format!("Piecewise({})", cases.join(", ")).into());
        }
        (List | Row, _) => "[##]",
        (Matrix, _) => "Matrix([##])",
        _ if (Sqrt..=Arg).contains(&head) => return Some(format!("{}(##)", head.name()).into()),
        // An unknown function takes no Python list.
        (_, 1..=3) if head.is_function() && args.iter().any(|arg| arg.is(List)) => {
            let slot = |at: usize| {
                if args[at].is(List) { format!("Tuple(*#{at})") } else { format!("#{at}") }
            };
            let slots: Vec<_> = (0..args.len()).map(slot).collect();
            return Some(format!("Function('{}')({})", head.name(), slots.join(", ")).into());
        }
        _ => return None,
    };
    Some(fixed.into())
}
