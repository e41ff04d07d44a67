//! Signs that follow from comparisons between symbols, as `x > z` does from `x > y` and `y > z`.

use simplify_expr::{Expr, Kinds};
use simplify_facts::Signs;

use crate::Context;

/// A proof chains at most so many comparisons, and looks at so many in each step.
const MOST_CHAINED: u32 = 3;
const MOST_TRIED: usize = 8;

impl<'a> Context<'a> {
    /// The classes that a reduced expression may be in. Slower than [`Context::known`], and sharper.
    pub fn signs(&self, expr: Expr<'a>) -> Signs {
        let signs = self.known(expr).signs;
        match signs.bits().count_ones() > 1
            && Signs::REAL.contains(signs)
            && expr.has(Kinds::SYMBOL)
        {
            true => self.chained(expr, &self.comparisons_of_sums(), MOST_CHAINED),
            false => signs,
        }
    }

    /// Writes `expr` as a multiple of a sum whose sign is a fact, plus a rest with one term fewer.
    fn chained(&self, expr: Expr<'a>, facts: &[Expr<'a>], links: u32) -> Signs {
        let mut signs = self.known(expr).signs;
        for (place, fact) in facts.iter().enumerate().take(MOST_TRIED).filter(|_| links > 0) {
            let side = Signs::accepted_by(fact.head());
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
