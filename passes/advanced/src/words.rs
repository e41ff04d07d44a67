//! The moves, in the words of a derivation.

/// What a move does, for a person. A name that says it already is only spaced out.
pub fn describe(rule: &str) -> String {
    let words = match rule {
        "cancel" => "put over one denominator and cancel",
        "expand" | "expand-term" => "multiply out",
        "expand-divisor" => "multiply out the denominator",
        "expand-and-factor" => "multiply out, and take out a common factor",
        "common-factor" => "take out a common factor",
        "collect-kernels" | "collect-over-divisor" => "collect like terms",
        "partial-fractions" => "split into partial fractions",
        "complete-power" => "complete the power",
        "split-kernels" => "write the functions and roots by simpler ones",
        "multiple-angles" => "use the formulas for angles and exponentials",
        "hyperbolic" => "use the definitions of the hyperbolic functions",
        "double-angle" => "use the double-angle formula",
        "half-angle" | "halve-inverse" => "use the half-angle formula",
        "gcd-times-lcm" => "use gcd(a, b)*lcm(a, b) = abs(a*b)",
        "complement-angle" => "take the complementary angle",
        "phase-shift" => "join a sine and a cosine into one wave",
        "pythagoras" => "use sin^2 + cos^2 = 1",
        "euler" | "euler-expand" => "use Euler's formula",
        "cosh-plus-sinh" => "use cosh + sinh = exp",
        "pascal" | "pascal-difference" => "use Pascal's rule",
        "merge-logs" => "join the logarithms",
        "power-into-log" => "move the factor into the logarithm",
        "merge-powers" | "absorb-base" => "join the powers",
        "merge-abs" => "join the absolute values and signs",
        "by-cases" => "compare the two cases of a sign",
        "under-one-root" | "root-of-square" => "square, and take the root again",
        "extend-factorial" | "shorten-factorial" => "use (n + 1)! = (n + 1)*n!",
        "to-binomial" => "write the factorials as a binomial",
        "compare-difference" => "simplify the difference of the sides",
        "fixed-symbols" => "put in the value that a condition fixes",
        "cartesian-form" => "split into real and imaginary part",
        other => return other.replace('-', " "),
    };
    words.into()
}
