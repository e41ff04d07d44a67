//! Signs that take arithmetic on the facts: `x > z` from `x > y` and `y > z`, or `sin(x) > 0` from
//! `0 < x < pi`.

use simplify_expr::{Expr, Head, Kinds, require};
use simplify_facts::Signs;
use simplify_number::Rational;

use crate::Context;

/// A proof chains at most so many comparisons, and looks at so many in each step.
const MOST_CHAINED: u32 = 3;
const MOST_TRIED: usize = 8;
/// The fuel for comparing a term of a fact with one of the expression.
const WORK_OF_A_PAIR: u64 = 4;

impl<'a> Context<'a> {
    /// The classes that a reduced expression may be in. Slower than [`Context::known`], and sharper.
    pub fn signs(&self, expr: Expr<'a>) -> Signs {
        let signs = self.known(expr).signs;
        if matches!(expr.head(), Head::SinRad | Head::CosRad) && signs == Signs::REAL {
            return self.of_sin_or_cos(expr).unwrap_or(signs);
        }
        match signs.bits().count_ones() > 1
            && Signs::REAL.contains(signs)
            && expr.has(Kinds::SYMBOL)
            && !self.has_no_facts()
        {
            true => self.chained(expr, &self.facts.comparisons_of_sums(), MOST_CHAINED),
            false => signs,
        }
    }

    /// The sign of a sine or cosine whose angle stays between two of its zeros. Bounds round outwards,
    /// so they only suggest which two.
    fn of_sin_or_cos(&self, call: Expr<'a>) -> Option<Signs> {
        let bounds = self.known(call.arg(0)).bounds;
        let shift = if call.is(Head::CosRad) { Rational::HALF } else { Rational::ZERO };
        let k = ((bounds.lo + bounds.hi) / std::f64::consts::TAU + shift.to_f64()).floor();
        require(bounds.hi - bounds.lo < 4.0 && k.abs() < 1e9)?;
        let [above, below] = [k, k + 1.0].map(|zero| {
            self.known(self.sub(call.arg(0), self.half_turns(Rational::from(zero as i64) - &shift)))
        });
        require(above.is(Signs::NONNEGATIVE) && below.is(Signs::NONPOSITIVE))?;
        let inside = if k % 2.0 == 0.0 { Signs::POSITIVE } else { Signs::NEGATIVE };
        Some(inside | (above.signs | below.signs) & Signs::ZERO)
    }

    /// Writes `expr` as a multiple of a sum whose sign is a fact, plus a rest with one term fewer.
    fn chained(&self, expr: Expr<'a>, facts: &[Expr<'a>], links: u32) -> Signs {
        let mut signs = self.known(expr).signs;
        for (place, fact) in facts.iter().enumerate().take(MOST_TRIED).filter(|_| links > 0) {
            let pairs = fact.arg(0).args().len() as u64 * expr.terms().len() as u64;
            if !self.fuel().offer(WORK_OF_A_PAIR * pairs) {
                break;
            }
            let side = fact.head().accepted_signs();
            let shared = fact.arg(0).args().iter().filter_map(|theirs| {
                let ours = expr.terms().iter().find(|ours| ours.factors() == theirs.factors())?;
                Some(ours.coefficient() / theirs.coefficient())
            });
            for scale in shared {
                if signs.bits().count_ones() == 1 {
                    return signs;
                }
                let own = if scale.is_negative() { side.negated() } else { side };
                let rest = self.sub(expr, self.scale(self.sub(fact.arg(0), fact.arg(1)), scale));
                let others = [&facts[..place], &facts[place + 1..]].concat();
                // Facts that contradict each other prove nothing of use.
                signs = Some(signs & own.plus(self.chained(rest, &others, links - 1)))
                    .filter(|s| !s.is_empty())
                    .unwrap_or(signs);
            }
        }
        signs
    }
}
