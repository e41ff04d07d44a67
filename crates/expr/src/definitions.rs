//! The definitions that come with an expression, by name.

use rustc_hash::FxHashMap;

use crate::{Expr, Head, Memo};

/// The definitions of a [`Head::Let`].
#[derive(Default)]
pub struct Definitions<'a>(FxHashMap<&'a str, Expr<'a>>);

impl<'a> Definitions<'a> {
    /// Those of `input`, which has none unless it is a [`Head::Let`].
    pub fn of(input: Expr<'a>) -> Self {
        let named = |&definition: &Expr<'a>| Some((definition.arg(0).name()?, definition));
        Self(input.with_definitions().1.iter().filter_map(named).collect())
    }

    /// How many there are.
    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// The one that defines this symbol, or the function of this call.
    pub fn of_use(&self, used: Expr<'a>) -> Option<Expr<'a>> {
        let definition = *self.0.get(used.name()?)?;
        definition.arg(0).is(used.head()).then_some(definition)
    }

    /// Whether `call` is of a defined function that may carry out a `subs` on its arguments.
    /// `known` remembers the answer for each definition.
    pub fn may_substitute(&self, call: Expr<'a>, known: &Memo<bool>) -> bool {
        let Some(definition) = self.of_use(call).filter(|_| call.is(Head::Call)) else {
            return false;
        };
        known.get_or(definition, || {
            // This ends the search of a circular definition.
            known.insert(definition, false);
            definition.arg(1).any(|node| node.is(Head::Subs) || self.may_substitute(node, known))
        })
    }
}
