//! The Wolfram Language's spellings.

use std::borrow::Cow;

use simplify_expr::{Expr, Head, Kinds};

use super::code::{System, slots};

pub(super) const MATHEMATICA: System = System {
    pattern,
    symbol,
    unit: |name| format!("Quantity[\"{}\"]", name.trim_start_matches('_')),
    function: |name| symbol(name).into_owned(),
    float: |shown| {
        let (digits, exponent) = shown.split_once('e').unwrap_or((&shown, ""));
        let point = if digits.contains('.') { "" } else { "." };
        [digits, point, if exponent.is_empty() { "" } else { "*^" }, exponent].concat()
    },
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

fn capitalised(name: &str) -> String {
    let mut letters = name.chars();
    letters.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(letters).collect()
}

fn pattern(expr: Expr<'_>) -> Option<Cow<'static, str>> {
    use Head::*;
    let (head, args) = (expr.head(), expr.args());
    let fixed = match (head, args.len()) {
        (Inf, _) => "Infinity",
        (Undef | Nonreal, _) => "Undefined",
        _ if head.is_constant() => return Some(capitalised(head.name()).into()),
        (Cbrt, _) => "(@0^(1/3))",
        (Root, _) => "(@0^(1/@1))",
        (Ln, _) => "Log[#0]",
        (Log, 2) => "Log[#1, #0]",
        (Log, _) => "Log10[#0]",
        // Its own is odd, and ours is continuous.
        (Acot, _) => "(Pi/2 - ArcTan[#0])",
        (Ceil, _) => "Ceiling[#0]",
        (Frac, _) => "Mod[#0, 1]",
        // Its own takes halves to the even neighbour.
        (Round, 1) => "Floor[@0 + 1/2]",
        (Round, _) => "(Floor[@0*10^@1 + 1/2]/10^@1)",
        (Permute, _) => "FactorialPower[##]",
        (Gcd, _) => "GCD[##]",
        (Lcm, _) => "LCM[##]",
        (Quo, _) => "(Sign[#1]*Floor[@0/Abs[#1]])",
        (Rem, _) => "Mod[#0, Abs[#1]]",
        (Conj, _) => "Conjugate[#0]",
        (Subs, _) => "(#0 /. #1 -> #2)",
        (Diff, 2) => "D[##]",
        (Diff, 3) => "(D[#0, #1] /. #1 -> #2)",
        (Diff, 4) if args[1] == args[2] => "D[#0, {#1, #3}]",
        (Diff, 4) => "(D[#0, {#1, #3}] /. #1 -> #2)",
        (RangeSum, 4) => "Sum[#0, {#1, #2, #3}]",
        (RangeProduct, 4) => "Product[#0, {#1, #2, #3}]",
        (Sequence, _) => "Table[#0, {#1, #2}]",
        (Sort, _) => "NumericalSort[#0]",
        (Median, 1) => "Median[#0]",
        (Trace, _) => "Tr[#0]",
        (Rank, _) => "MatrixRank[#0]",
        (Rref, _) => "RowReduce[#0]",
        (Identity, _) => "IdentityMatrix[#0]",
        (RandInt, _) => "RandomInteger[{##}]",
        (Random, _) => "RandomReal[]",
        (IsInteger, _) => "Element[#0, Integers]",
        (Defined, _) if expr.has(Kinds::COMPLEX) => "Element[#0, Complexes]",
        (IsReal | Defined, _) => "Element[#0, Reals]",
        (Where, 2) => "ConditionalExpression[##]",
        (Where, count) => {
            return Some(format!("ConditionalExpression[#0, And[{}]]", slots(1, count)).into());
        }
        (Piecewise, count) => {
            let case = |at: usize| format!("{{#{}, #{}}}", 2 * at, 2 * at + 1);
            let cases: Vec<_> = (0..count / 2).map(case).collect();
            let last = if count % 2 == 1 { slots(count - 1, count) } else { "Undefined".into() };
            return Some(format!("Piecewise[{{{}}}, {last}]", cases.join(", ")).into());
        }
        (List | Row | Matrix, _) => "{##}",
        (Element, 2) => "Indexed[##]",
        (Element, _) => "Take[#0, {#1, #2}]",
        _ if (Asin..=Acsc).contains(&head) || (Asinh..=Atanh).contains(&head) => {
            return Some(format!("Arc{}[##]", capitalised(&head.name()[1..])).into());
        }
        _ if (Sqrt..=Arg).contains(&head)
            || matches!(head, Det | Inverse | Transpose | Not | And | Or | Xor) =>
        {
            return Some(format!("{}[##]", capitalised(head.name())).into());
        }
        _ => return None,
    };
    Some(fixed.into())
}
