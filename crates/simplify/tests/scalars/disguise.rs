//! Hides a small expression behind identities.

use simplify::{Options, Simplifier};

use crate::generate::Dice;

const OPERANDS: &str = "x y a (x+2) (2*y) (x/3) (a*y) (x-a) (3*x+y) (y^2)";
const ANSWERS: &str = "U U+V U*V U/(V+5) sin(U) U*cos(V) exp(U)+V U^2+3 ln(U^2+1) sqrt(U^2+2)*V 1/U+V tan(U) U*sinh(V) abs(U)+V 0 7";

/// Pairs of equal expressions in `U` and `V`, none of them zero everywhere.
const IDENTITIES: &[(&str, &str)] = &[
    ("(U+V)^3", "U^3+3*U^2*V+3*U*V^2+V^3"),
    ("U^4-1", "(U-1)*(U+1)*(U^2+1)"),
    ("1/(U+3)-1/(U+4)", "1/(U^2+7*U+12)"),
    ("(U^3+8)/(U+2)", "U^2-2*U+4"),
    ("1/(1+1/(1+1/(U+7)))", "(U+8)/(2*U+15)"),
    ("sin(3*U)", "3*sin(U)-4*sin(U)^3"),
    ("cos(U+V)", "cos(U)*cos(V)-sin(U)*sin(V)"),
    ("cos(U)+cos(V)", "2*cos((U+V)/2)*cos((U-V)/2)"),
    ("tan(2*U)", "2*tan(U)/(1-tan(U)^2)"),
    ("sin(U)/(1+cos(U))", "tan(U/2)"),
    ("sec(U)^2", "1+tan(U)^2"),
    ("sin(U)^4+cos(U)^4", "(3+cos(4*U))/4"),
    ("sin(U+pi/6)", "sqrt(3)*sin(U)/2+cos(U)/2"),
    ("cos(2*atan(U))", "(1-U^2)/(1+U^2)"),
    ("cosh(2*U)", "2*sinh(U)^2+1"),
    ("tanh(U)", "(exp(2*U)-1)/(exp(2*U)+1)"),
    ("sinh(U+V)", "sinh(U)*cosh(V)+cosh(U)*sinh(V)"),
    ("(9^U-4)/(3^U+2)", "3^U-2"),
    ("6^U", "2^U*3^U"),
    ("ln(12*(U^2+1)^2)", "2*ln(2)+ln(3)+2*ln(U^2+1)"),
    ("ln(exp(U)+exp(V))", "U+ln(1+exp(V-U))"),
    ("log(U^2+4, 8)", "log(U^2+4, 2)/3"),
    ("sqrt(7+4*sqrt(3))", "2+sqrt(3)"),
    ("1/(sqrt(7)-2)", "(sqrt(7)+2)/3"),
    ("sqrt(U^2-6*U+9)", "abs(U-3)"),
    ("1/(sqrt(U^2+4)+U)", "(sqrt(U^2+4)-U)/4"),
    ("abs(U^2-1)", "abs(U-1)*abs(U+1)"),
    ("max(U, V)+min(U, V)+9", "U+V+9"),
];

fn filled(pattern: &str, operands: [&str; 2]) -> String {
    format!("({})", pattern.replace('U', operands[0]).replace('V', operands[1]))
}

/// A small expression, and a large one that equals it wherever it has a value.
pub fn puzzle(dice: &mut Dice) -> (String, String) {
    let operands = |dice: &mut Dice| [dice.word(OPERANDS), dice.word(OPERANDS)];
    let hidden = filled(dice.word(ANSWERS), operands(dice));
    let mut text = hidden.clone();
    for _ in 0..1 + dice.below(3) {
        let ((left, right), chosen) = (dice.pick(IDENTITIES), operands(dice));
        let (left, right, weight) =
            (filled(left, chosen), filled(right, chosen), dice.word(OPERANDS));
        text = match dice.below(3) {
            0 => format!("({text}*{left}/{right})"),
            _ => format!("({text}+{weight}*{left}-{weight}*{right})"),
        };
    }
    // Multiplied out, the sides of an identity no longer stand apart.
    let mut options = Options::default();
    options.set("form", "expanded").expect("this option exists");
    let expanded =
        (dice.below(2) == 0).then(|| Simplifier::new().run(&text, &options).ok()).flatten();
    (
        hidden,
        expanded.map(|answer| answer.to_string()).filter(|text| text.len() < 3000).unwrap_or(text),
    )
}
