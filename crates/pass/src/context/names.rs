//! The names of the library, which yield to the user's own use of them.

use simplify_expr::{Expr, Function, Head, Kinds};

use super::Context;

impl<'a> Context<'a> {
    /// Whether the name means something else in this request: it is declared, defined or given
    /// rules, or it is a symbol that would multiply a bracket.
    fn is_taken(&self, function: &'static Function) -> bool {
        self.library().named(function.name) != Some(function)
            || self.settings.declared.contains(function.name)
            || function.arity.most == 1 && self.variable_of(self.symbol(function.name)).is_some()
    }

    /// The function of the library that this name means here.
    pub fn library_function(&self, name: &str) -> Option<&'static Function> {
        let is_declared = self.settings.declared.contains(name);
        self.library().named(name).filter(|function| !is_declared && !self.is_taken(function))
    }

    /// Whether `new` has a function that `old` has not, and that would not read back as itself.
    pub(crate) fn has_taken_name(&self, new: Expr<'a>, old: Expr<'a>) -> bool {
        let mut is_found = false;
        // What was there before is among the operands.
        let is_new = |node: Expr<'a>| node.has(Kinds::LIBRARY) && !old.args().contains(&node);
        if is_new(new) {
            new.walk(|node| {
                if let Head::Library(function) = node.head().written() {
                    is_found |= self.is_taken(function) && !old.mentions_head(node.head());
                }
                is_new(node)
            });
        }
        is_found
    }
}
