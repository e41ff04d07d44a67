//! What is compiled and run. Every case is a function of `x`, `y` and `n`, unless it names others.

pub struct Case {
    pub expr: String,
    pub angle: &'static str,
    pub parameters: &'static str,
    /// The languages that must refuse it.
    pub refused_by: &'static [&'static str],
    /// Those that have it only within a function.
    pub only_in_function: &'static [&'static str],
}

/// Each is a double exactly. They have both signs, zeros, halves and integers.
pub const POINTS: [[&str; 3]; 9] = [
    ["0.75", "1.25", "3.0"],
    ["-2.5", "0.5", "2.0"],
    ["2.5", "-1.75", "5.0"],
    ["-0.5", "-3.0", "0.0"],
    ["0.0", "-2.0", "1.0"],
    ["-7.0", "3.0", "4.0"],
    ["18.0", "-12.0", "7.0"],
    ["-27.0", "-4.0", "3.0"],
    ["30.0", "45.0", "-2.0"],
];

/// The unknown functions, which each program defines alike.
pub const EXTERNALS: [&str; 2] = ["g(a, b) := a - 2*b", "j1(a) := 3*a"];

const EVERYWHERE: &[&str] = &[
    "1/2 + x/3 - 2/7*y + 1/n",
    "-(x - y)^3/(x*y) - x^2 + 1/x^2 - (-y)^5 + (x + 1)^20",
    "diff(3*x + y, x)",
    "{pi, e, 7, -1/3, sqrt(2), 2^x, exp(-y)}",
    "123456789012345678901234567890*x + 3^70/7^40*y + 10^50",
    "x/10^30 + (2^64 + 1)/(2^65 + 3)",
    "{sin(x), cos(x), tan(x), cot(x), sec(x), csc(x), asin(x), acos(x), atan(x), acot(x), asec(x), acsc(x)}",
    "{sinh(x), cosh(x), tanh(x), coth(x), sech(x), csch(x), asinh(x), acosh(x), atanh(x)}",
    "{ln(x), log(x), log2(x), log(x, n), sqrt(x), abs(x), hypot(x, y), atan2(-x, y), arg(x)}",
    "{x^(1/3), x^(2/3), x^(-4/3), x^(3/5), x^(2/7), x^(3/2), x^y, x^n, (-1)^n, (-2)^(n/3)}",
    "{root(x, n), x^(n/3), x^(n + 1/3), x^(2/n), x^(-n/5), x^(n/6)}",
    "{floor(x), ceil(x), frac(x), round(x), round(y, 1), round(x*y, -1), sign(x), heaviside(x)}",
    "{quo(x, y), rem(x, y), mod(x, y), mod(mod(x + 1, y), n), mod(x*2^70, 7)}",
    "{min(x, y), max(x, y, n), n!, (n + 15)!}",
    "piecewise(ln(x)/x + sin(ln(x)), x > 0, 1/x, x < -1, y)",
    "2*piecewise(1/x + cos(1/x), x != 0, 0) + piecewise(sqrt(y), y >= 0, n)",
    "piecewise(exp(ln(y)), x > 0, 3, integer(x))",
    "x < y and (n > 2 or x*y > 1)",
    "{x < 1 xor y < 1, not (x >= y and y > n), x*y = 0, piecewise(x*y > 1, n > 2, x*y < 1)}",
    "[[x*y, 0, sin(x + y)], [1, cos(x + y)*x*y, n/n]]",
    "[[x*y + x*n + 2*x^2*y], [3*x*y + 3*x*n - y^3*x^2 + y^2]]",
    "g(x, y)*j1(x + n) + j1(g(x, y))",
    // Deep in Horner's form, and long.
    "sum(sequence(y*x^(2*k)/(k + 1), k, 70))",
    "sum(sequence(g(k*x, y)/k, k, 150)) + j1(n)",
];

const IN_DEGREES: &str =
    "{sin(x), cot(y), asin(x), acot(x), atan2(y, x), arg(x), sinh(n), cos(x + y)*sin(x + y)}";
const WITH_LOOPS: &str = "{binomial(x, n), binomial(n + 60, 40), permute(x, n), rising(x, n), falling(y, n), gcd(x, y, n + 3), lcm(x, y)}";
const SPECIAL: &str = "{gamma(x), lgamma(x), erf(x), erfc(y)}";
/// Names that a language has a use for, or cannot write.
const NAMES: [&str; 7] = [
    "lambda,int,θ",
    "out,np,Math",
    "y0,j1,t0",
    "theta,θ,theta_",
    "pow,None,fn",
    "R1,NAN,float",
    "é,f64,self",
];

pub fn all() -> Vec<Case> {
    let case = |expr: &str| Case {
        expr: expr.into(),
        angle: "radian",
        parameters: "x,y,n",
        refused_by: &[],
        only_in_function: &[],
    };
    let mut all: Vec<_> = EVERYWHERE.iter().copied().map(case).collect();
    all.extend(["degree", "gradian"].map(|angle| Case { angle, ..case(IN_DEGREES) }));
    all.push(Case { only_in_function: &["c"], ..case(WITH_LOOPS) });
    all.push(Case { refused_by: &["rust", "numpy", "javascript"], ..case(SPECIAL) });
    for parameters in NAMES {
        let names: Vec<_> = parameters.split(',').collect();
        let [a, b, c] = names[..] else { unreachable!() };
        let expr = format!("{{2^{a}*sin({a} + {b})/3, {c}*cos({a} + {b})}}");
        all.push(Case {
            parameters,
            only_in_function: &["c", "rust", "numpy", "javascript"],
            ..case(&expr)
        });
    }
    all
}
