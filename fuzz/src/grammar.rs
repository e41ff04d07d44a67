//! Well-formed expressions from arbitrary bytes, so that the fuzzer's time goes to the passes.

#[rustfmt::skip]
const LEAVES: &[&str] = &[
    "x", "y", "x", "n", "k", "0", "1", "2", "3", "(-1)", "(1/2)", "(-2/3)", "12", "0.1", "10^20",
    "pi", "e", "i", "inf", "_m", "_km", "undef",
];

/// Each `$` stands for an expression.
#[rustfmt::skip]
const FORMS: &[&str] = &[
    "($ + $)", "($ - $)", "($ + $ + $)", "$*$", "($/$)", "($)^$", "($)^2", "(-$)", "(1/$)", "($)!",
    "sqrt($)", "cbrt($)", "root($, $)", "exp($)", "ln($)", "log($, $)", "sin($)", "cos($)",
    "tan($)", "cot($)", "asin($)", "acos($)", "atan($)", "asec($)", "sinh($)", "cosh($)",
    "tanh($)", "asinh($)", "acosh($)", "atanh($)", "abs($)", "sign($)", "floor($)", "ceil($)",
    "round($, $)", "binomial($, $)", "permute($, $)", "gcd($, $)", "lcm($, $)", "quo($, $)",
    "rem($, $)", "re($)", "im($)", "conj($)", "arg($)", "min($, $)", "max($, $)", "f($)",
    "diff($, x)", "diff($, x, $, $)", "sum($, k, $, $)", "product($, k, $, $)",
    "sequence($, k, $)", "subs($, x, $)", "piecewise($, $ < $, $)", "piecewise($, $ = $)",
    "($ where $ > $)", "($ where integer($))", "($ where $ != $ or $ <= $)", "{$, $}", "sort($)",
    "median($)", "variance($)", "[[$, $], [$, $]]", "det($)", "inverse($)", "rref($)", "rank($)",
    "expand($)", "factor($)", "cancel($)", "together($)", "apart($, x)", "collect($, x)",
];

/// The expression that these bytes choose, one byte for each node.
pub fn expression(bytes: &mut impl Iterator<Item = u8>, depth: u32) -> String {
    let choice = usize::from(bytes.next().unwrap_or(0));
    if depth == 0 || choice < 256 - 2 * FORMS.len() {
        return LEAVES[choice % LEAVES.len()].into();
    }
    let mut parts = FORMS[choice % FORMS.len()].split('$');
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |text, part| text + &expression(bytes, depth - 1) + part)
}
