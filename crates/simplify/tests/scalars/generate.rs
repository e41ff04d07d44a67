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
const OF_TWO: &str = "min max log binomial gcd rem";

pub fn tree(dice: &mut Dice, is_complex: bool) -> Tree {
    let depth = 2 + dice.below(3);
    grow(dice, depth, is_complex, &mut Vec::new())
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
