//! Random inputs: exercises from templates, and trees that no textbook would set.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

/// What each capital letter in a template stands for. The choices may hold such letters again.
#[rustfmt::skip]
const GRAMMAR: &[(char, &[&str])] = &[
    ('N', &["2", "3", "4", "5", "6", "8", "9", "12"]),
    ('K', &["2", "2", "3", "4"]),
    ('S', &[" + ", " - "]),
    ('Z', &["N", "(-N)", "(N/N)", "(-N/N)", "0.N", "1"]),
    ('V', &["x", "x", "y"]),
    ('M', &["N*V", "V^K", "N*x^K*y", "(-N*V^K)", "V", "N*V^(-K)", "N"]),
    ('L', &["(xSN)", "(xSN)", "(xS1)", "(K*xSN)", "(NSx)", "(xSK*y)"]),
    ('P', &["L", "L", "(x^2SN*xSN)", "(x^2 - K^2)", "(N*x^2SN*x)", "(x^3SK^3)", "L^2"]),
    ('F', &["(N/L)", "(L/L)", "(N/P)", "(P/P)", "(N/V)", "(L/N)", "(V/(N*y))", "N"]),
    ('R', &["sqrt(N)", "N*sqrt(N)", "sqrt(N*N)", "(NSsqrt(N))", "(sqrt(N)Ssqrt(N))", "sqrt(N/N)", "N"]),
    ('Q', &["sqrt(M)", "cbrt(M)", "x^(K/K)", "sqrt(x)", "(sqrt(x)SN)", "M"]),
    ('C', &["(NSN*i)", "(1Si)", "N*i", "i^N"]),
    ('G', &["ln(N)", "ln(N*x)", "K*ln(V)", "ln(x^K)", "log(N, K)", "ln(x/y)", "ln(e^V)"]),
    ('T', &["sin(x)", "cos(x)", "tan(x)", "sin(x)^2", "cos(x)^2", "sec(x)", "sin(2*x)", "cos(2*x)", "1", "cot(x)"]),
    ('A', &["sin(N*pi/6)", "cos(N*pi/K)", "tan(N*pi/3)", "cos(-N*pi/4)"]),
    ('D', &["P", "P", "N*x^K", "sin(K*x)", "cos(x)", "e^(K*x)", "ln(x)", "sqrt(L)", "L^K"]),
    // Anything, of up to three levels.
    ('X', &["(YSY)", "(YSYSY)", "(Y*Y)", "(Y/Y)", "(Y^E)", "H(Y)", "(Y*Y/Y)"]),
    ('Y', &["(WSW)", "(W*W)", "(W/W)", "(W^E)", "H(W)", "W", "(W*W*W)"]),
    ('W', &["V", "V", "Z", "M", "L", "H(V)", "(V^E)", "0", "pi", "e", "(-V)"]),
    ('E', &["2", "2", "3", "(-1)", "(-2)", "(1/2)", "(1/3)", "(2/3)", "(3/2)", "(-1/2)", "y", "(-y)", "0", "4"]),
    ('H', &["sqrt", "sqrt", "cbrt", "abs", "ln", "ln", "exp", "log", "sin", "cos", "tan", "asin", "atan", "sinh"]),
    ('B', &["x > 0", "x < 0", "x >= 0", "y > 0", "x > 0 and y > 0", "y <= 0", "x > y", "x != 0"]),
];

#[rustfmt::skip]
pub const EXERCISES: &[&str] = &[
    "ZSZ*Z", "(ZSZ)/(ZSZ)^2", "L*P", "N*LSM*L", "L^KSL*L", "FSF", "F*F", "F/F", "(FSF)/F", "P*L/(L*P)",
    "M^K*M/M", "(M/M)^(-K)", "R*R", "R/R", "RSRSR", "Q*Q where x > 0 and y > 0", "Q/Q where x > 0 and y > 0",
    "C*C", "C/C", "GSG where x > 0 and y > 0", "A*ASA", "T*TST", "(TST)/T", "diff(D*D, x)", "diff(D/D, x)",
    "N*LSN < L",
];

pub const ANYTHING: &[&str] = &[
    "X",
    "X",
    "X where B",
    "XSX",
    "sqrt(Y*Y) where B",
    "ln(Y*Y)Sln(Y)",
    "(Y^E)^E",
    "X*i",
    "(Y^E)^E*i",
    "sqrt(Y*Y)Sln(Y^E)*i",
    "sqrt(Y)*cbrt(W)/sqrt(W)Si",
    "(Y*W)^E*sqrt(W/W) where B",
    "X < Y",
    "diff(Y*Y, x)",
];

pub struct Dice(ChaCha8Rng);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    pub fn text(&mut self, templates: &[&str]) -> String {
        let template = templates[self.0.next_u32() as usize % templates.len()];
        let image = |letter: char| match GRAMMAR.iter().find(|(own, _)| *own == letter) {
            Some((_, choices)) => self.text(choices),
            None => letter.into(),
        };
        template.chars().map(image).collect()
    }
}
