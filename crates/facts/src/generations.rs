//! Numbers the states of the facts, so that what was worked out in one is found again on returning to it.

use std::cell::{Cell, RefCell};

use simplify_expr::{Expr, Generation};

/// A few conditions are assumed again and again. Later ones are not worth looking up.
const MOST_REMEMBERED: usize = 32;

#[derive(Default)]
pub(crate) struct Generations<'a> {
    pub current: Cell<Generation>,
    latest: Cell<Generation>,
    /// At `g - 1`, the state and the condition that first led to the state `g`.
    origins: RefCell<Vec<(Generation, Expr<'a>)>>,
}

impl<'a> Generations<'a> {
    /// Goes on to the state in which `condition` holds too.
    pub fn advance(&self, condition: Expr<'a>) {
        let (origin, mut origins) = ((self.current.get(), condition), self.origins.borrow_mut());
        if let Some(place) = origins.iter().position(|old| *old == origin) {
            return self.current.set(place as Generation + 1);
        }
        if origins.len() < MOST_REMEMBERED {
            origins.push(origin);
        }
        self.latest.set(self.latest.get() + 1);
        self.current.set(self.latest.get());
    }
}
