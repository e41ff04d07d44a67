//! Numbers the states of the facts, so that what was worked out in one is found again on returning to it.

use simplify_expr::{Expr, Generation};
use smallvec::SmallVec;

/// A few conditions are assumed again and again. Later ones are not worth looking up.
const MOST_REMEMBERED: usize = 32;

/// The state without facts is 0.
#[derive(Default)]
pub(crate) struct Generations<'a> {
    latest: Generation,
    /// At `g - 1`, the state and the condition that first led to the state `g`.
    origins: SmallVec<[(Generation, Expr<'a>); 4]>,
}

impl<'a> Generations<'a> {
    /// The state in which `condition` holds too.
    pub fn after(&mut self, state: Generation, condition: Expr<'a>) -> Generation {
        if let Some(place) = self.origins.iter().position(|old| *old == (state, condition)) {
            return place as Generation + 1;
        }
        if self.origins.len() < MOST_REMEMBERED {
            self.origins.push((state, condition));
        }
        self.latest += 1;
        self.latest
    }
}
