//! Random expressions that repeat their subtrees, so that there is something to cancel.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

pub struct Dice(ChaCha8Rng);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    pub fn below(&mut self, limit: usize) -> usize {
        self.0.next_u32() as usize % limit
    }

    pub fn pick<'c, T>(&mut self, choices: &'c [T]) -> &'c T {
        &choices[self.below(choices.len())]
    }

    /// One of the words of a text.
    pub fn word(&mut self, words: &'static str) -> &'static str {
        let words: Vec<_> = words.split(' ').collect();
        words[self.below(words.len())]
    }
}

#[derive(Clone)]
pub enum Tree {
    Leaf(&'static str),
    Call(&'static str, Vec<Tree>),
    Infix(&'static str, Vec<Tree>),
}

const LEAVES: &str = "x x x x y y a 0 1 2 2 3 5 6 (-1) (-3) (1/2) (2/3) pi e";
const EXPONENTS: &str = "2 2 2 3 4 (-1) (-2) (1/2) (1/3) (2/3) (3/2) (-1/2) (-1/3) x y (2*y)";
const ANYWHERE: &str = "sqrt sqrt cbrt abs abs exp exp ln ln log sin sin cos cos tan cot sec asin acos atan acot sinh cosh tanh asinh acosh atanh";
const ON_REALS: &str = "sign floor ceil frac round factorial";
const ON_COMPLEX: &str = "re im conj arg";
const ASSUMPTIONS: &str =
    "x>0 x<0 x>=0 x<=0 y>0 y<=0 x>y x>=y y>a x>1 x!=0 x=1 x<=1 integer(x) integer(y) x*y>0 x+y<0";
const FAMILIES: [&str; 9] = [
    "x y a (x+1) (x-1) (x^2-1) (x+y) (x-y) (x*y) (x^2) (1/x)",
    "sin(x) cos(x) tan(x) sin(2*x) cos(2*x) sin(x/2) tan(x/2) cos(x+y) sin(y) (cos(x)^2) sin(x+pi/3)",
    "exp(x) exp(-x) exp(2*x) sinh(x) cosh(x) tanh(x) (2^x) (4^x) (6^x) exp(x+y)",
    "ln(x) ln(y) ln(x*y) ln(x^2) ln(-x) ln(x/y) ln(2) ln(6) ln(x+1) ln(x^2-1) asinh(x) atanh(x)",
    "sqrt(x) sqrt(y) sqrt(x*y) sqrt(-x) cbrt(x) sqrt(x+1) sqrt(1-x^2) sqrt(x^2*y) sqrt(1/x) (x^y) (y^x) (x^(y+1)) ((x*y)^a) (x^a)",
    "abs(x) abs(y) abs(x*y) abs(x-1) abs(x^2-1) sign(x) sign(x*y) sqrt(x^2) max(x,y) min(x,0) x",
    "sqrt(2) sqrt(3) sqrt(6) cbrt(2) sqrt(2+sqrt(3)) sqrt(5-2*sqrt(6)) cos(pi/7) sin(pi/9) cos(2*pi/7) atan(2) atan(1/3)",
    "factorial(x) factorial(x+1) factorial(x-1) factorial(y) factorial(x-y) binomial(x,y) binomial(x+1,y) binomial(x,y+1) binomial(x,2) (x+1)",
    "asin(x) acos(x) atan(x) atan(1/x) sin(2*asin(x)) cos(2*atan(x)) asin(sin(x)) acos(cos(x)) atan(tan(x)) sqrt(1-x^2)",
];
const OF_TWO: &str = "min max log binomial gcd rem";

pub fn tree(dice: &mut Dice, is_complex: bool) -> Tree {
    let depth = 2 + dice.below(3);
    let tree = match dice.below(2) {
        0 => grow(dice, depth, is_complex, &mut Vec::new()),
        _ => {
            let family = *dice.pick(&FAMILIES);
            arithmetic(dice, depth.min(3), family)
        }
    };
    (0..dice.below(5).saturating_sub(2)).fold(tree, |tree, _| {
        Tree::Infix(" where ", vec![tree, Tree::Leaf(dice.word(ASSUMPTIONS))])
    })
}

/// Arithmetic on kernels of one family, among which there are relations for the search to use.
fn arithmetic(dice: &mut Dice, depth: usize, family: &'static str) -> Tree {
    if depth == 0 {
        let words = if dice.below(4) == 0 { "1 1 2 x y" } else { family };
        return Tree::Leaf(dice.word(words));
    }
    let operand = |dice: &mut Dice| {
        let depth = if dice.below(3) == 0 { 0 } else { depth - 1 };
        arithmetic(dice, depth, family)
    };
    match dice.below(12) {
        0 => Tree::Infix("^", vec![operand(dice), Tree::Leaf(dice.word(EXPONENTS))]),
        1 => Tree::Call(dice.word("sqrt sqrt ln abs"), vec![operand(dice)]),
        _ => Tree::Infix(dice.word("+ + - - * * /"), vec![operand(dice), operand(dice)]),
    }
}

fn grow(dice: &mut Dice, depth: usize, is_complex: bool, earlier: &mut Vec<Tree>) -> Tree {
    if depth == 0 {
        return Tree::Leaf(if is_complex && dice.below(6) == 0 { "i" } else { dice.word(LEAVES) });
    }
    if !earlier.is_empty() && dice.below(3) == 0 {
        return dice.pick(earlier).clone();
    }
    let mut operands = |dice: &mut Dice, count| -> Vec<_> {
        let operand = |_| {
            let depth = if dice.below(4) == 0 { 0 } else { depth - 1 };
            grow(dice, depth, is_complex, earlier)
        };
        (0..count).map(operand).collect()
    };
    let grown = match dice.below(24) {
        0..4 => Tree::Infix(dice.word("+ *"), operands(dice, 3)),
        4..12 => Tree::Infix(dice.word("+ - - * / /"), operands(dice, 2)),
        12..16 => {
            Tree::Infix("^", [operands(dice, 1), vec![Tree::Leaf(dice.word(EXPONENTS))]].concat())
        }
        16..22 => Tree::Call(dice.word(ANYWHERE), operands(dice, 1)),
        22 => {
            Tree::Call(dice.word(if is_complex { ON_COMPLEX } else { ON_REALS }), operands(dice, 1))
        }
        _ => Tree::Call(dice.word(OF_TWO), operands(dice, 2)),
    };
    earlier.push(grown.clone());
    grown
}

impl Tree {
    pub fn text(&self) -> String {
        let joined = |operands: &[Tree], joint| {
            operands.iter().map(Tree::text).collect::<Vec<_>>().join(joint)
        };
        match self {
            Tree::Leaf(text) => text.to_string(),
            Tree::Call(name, operands) => format!("{name}({})", joined(operands, ", ")),
            Tree::Infix(operator, operands) => format!("({})", joined(operands, operator)),
        }
    }

    /// The same with the operands of each sum and product in another order.
    pub fn shuffled(&self, dice: &mut Dice) -> Tree {
        let mut shuffled = self.clone();
        if let Tree::Call(operation, operands) | Tree::Infix(operation, operands) = &mut shuffled {
            operands.iter_mut().for_each(|operand| *operand = operand.shuffled(dice));
            if matches!(*operation, "+" | "*") {
                let turns = 1 + dice.below(operands.len() - 1);
                operands.rotate_left(turns);
            }
        }
        shuffled
    }
}
