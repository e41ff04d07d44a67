//! The numbers that a tuple or a set is made of.

use crate::{Arena, Expr, Head, Kinds, with_stack};

impl Expr<'_> {
    /// Whether the root makes a tuple or a set.
    pub fn is_collection(self) -> bool {
        self.has(Kinds::COLLECTION)
            && self.head().kinds().contains(Kinds::COLLECTION)
            && !self.is(Head::In)
    }
}

impl<'a> Arena<'a> {
    /// The same tuple or set, with the image of each entry, element and end, from the left.
    pub fn map_members(
        &self,
        expr: Expr<'a>,
        image: &mut impl FnMut(Expr<'a>) -> Expr<'a>,
    ) -> Expr<'a> {
        match expr.head() {
            Head::True | Head::False => expr,
            _ if expr.is_collection() => {
                with_stack(|| self.map_args(expr, |part| self.map_members(part, image)))
            }
            _ => image(expr),
        }
    }
}
