//! Operations that bind a variable, and those that take or give whole lists.

use crate::{Arena, Expr, Exprs, Head, Kinds, Takes};

/// Separates the name that a user wrote from what a pass has added: no name that is read has one.
pub const MARK: char = '\'';

impl<'a> Expr<'a> {
    /// The variable that the root binds in its first operand.
    pub fn bound_variable(self) -> Option<Expr<'a>> {
        self.head().definition().binding.and(self.args().get(1).copied())
    }

    /// Whether the root takes whole lists, rather than mapping over them.
    pub fn is_aggregate(self) -> bool {
        match self.head().definition().takes {
            Takes::ScalarsOrList => self.args().len() == 1,
            takes => takes == Takes::Lists || self.is(Head::Element),
        }
    }

    /// Whether each operand is a scope of its own, whose conditions do not hold around the root.
    pub fn encloses_scopes(self) -> bool {
        matches!(self.head(), Head::List | Head::Defined | Head::Held | Head::Scope)
            || self.head().kinds().contains(Kinds::BINDER)
            || self.is_aggregate()
    }

    /// The operands that make the root a list if one of them is, or `None` if it is one anyway.
    pub fn list_sources(self) -> Option<&'a [Expr<'a>]> {
        match (self.head(), self.args()) {
            (Head::List | Head::Sequence | Head::Sort | Head::RandIntNoRep, _) => None,
            (Head::Element, [_, _, _]) => None,
            _ if self.is_aggregate() => Some(&[]),
            (_, args) => Some(args),
        }
    }

    /// The conjunction that this holds, if it is a bundle of conditions that is only passed on.
    pub fn bundled(self) -> Option<Expr<'a>> {
        self.operand_of(Head::Held).filter(|held| held.is(Head::And))
    }

    /// Whether a symbol or variable occurs in it.
    pub fn mentions(self, variable: Expr<'a>) -> bool {
        if self.size() <= 16 {
            return self == variable || self.args().iter().any(|arg| arg.mentions(variable));
        }
        let mut is_found = false;
        self.walk(|node| {
            is_found |= node == variable;
            !is_found && node.has(Kinds::SYMBOL)
        });
        is_found
    }

    /// Whether some node of it has this head.
    pub fn mentions_head(self, head: Head) -> bool {
        self.any(|node| node.is(head))
    }

    /// For a call, the name of the function, and how often it is differentiated by each operand.
    pub fn partial_orders(self) -> (&'a str, Vec<u32>) {
        let mut parts = self.name().unwrap_or_default().split(MARK);
        let name = parts.next().unwrap_or_default();
        let mut orders: Vec<u32> = parts.filter_map(|order| order.parse().ok()).collect();
        orders.resize(self.args().len(), 0);
        (name, orders)
    }
}

/// The operands of a `piecewise`, with those of each one that is taken otherwise in its place.
pub fn chained_branches<'a>(mut args: &[Expr<'a>]) -> Exprs<'a> {
    let mut all = Exprs::new();
    while let (pairs, &[last]) = args.as_chunks::<2>()
        && last.is(Head::Piecewise)
    {
        all.extend_from_slice(pairs.as_flattened());
        args = last.args();
    }
    all.extend_from_slice(args);
    all
}

impl<'a> Arena<'a> {
    /// The partial derivative of a call by its operand at `place`. It is an unknown function too.
    pub fn partial(&self, call: Expr<'a>, place: usize) -> Expr<'a> {
        let (name, mut orders) = call.partial_orders();
        orders[place] += 1;
        let marks: String = orders.iter().map(|order| format!("{MARK}{order}")).collect();
        self.call(&format!("{name}{marks}"), call.args())
    }

    /// Replaces every occurrence of a leaf, whatever binds it. Nothing is reduced.
    pub fn renamed(&self, expr: Expr<'a>, old: Expr<'a>, new: Expr<'a>) -> Expr<'a> {
        self.replace(expr, old.kinds(), |node| (node == old).then_some(new))
    }
}
