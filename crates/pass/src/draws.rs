//! The values of random draws, the same on every machine.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use simplify_expr::{Expr, Kinds, Leaf};
use simplify_number::Rational;

use crate::Context;

/// A draw is a multiple of one over this, strictly between 0 and 1.
const RESOLUTION: u64 = 10u64.pow(15);

/// An endless stream of uniform draws.
pub struct Draws(ChaCha8Rng);

impl Draws {
    /// One of the independent streams of a key.
    pub fn new(key: u64, stream: u64) -> Self {
        let mut source = ChaCha8Rng::seed_from_u64(key);
        source.set_stream(stream);
        Self(source)
    }

    /// One of the independent streams that an earlier draw is the key of.
    pub fn keyed_by(draw: &Rational, stream: i64) -> Self {
        let key = (draw * &Rational::from(RESOLUTION as i64)).to_i64().unwrap_or_default();
        Self::new(key as u64, stream as u64)
    }

    /// The next draw, by rejection.
    pub fn draw(&mut self) -> Rational {
        loop {
            let candidate = self.0.next_u64() % RESOLUTION.next_power_of_two();
            if (1..RESOLUTION).contains(&candidate) {
                return Rational::ratio(candidate as i64, RESOLUTION as i64);
            }
        }
    }
}

impl<'a> Context<'a> {
    /// The expression with its value for each draw, unreduced.
    pub fn with_draw_values(&self, expr: Expr<'a>) -> Expr<'a> {
        self.replace(expr, Kinds::RANDOM, |node| match node.leaf() {
            Leaf::Draw(id) => self.draw_value(id).map(|value| self.number(value)),
            _ => None,
        })
    }
}
