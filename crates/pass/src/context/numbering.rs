//! What the numbered variables and draws of a request stand for.

use simplify_expr::{Expr, Exprs};
use simplify_number::Rational;

use super::Context;

impl<'a> Context<'a> {
    /// Numbers one more variable, given its symbol for that number.
    pub(crate) fn add_symbol(&self, symbol: impl FnOnce(u32) -> Expr<'a>) -> u32 {
        let index = self.symbols.borrow().len() as u32;
        let symbol = symbol(index);
        self.symbols.borrow_mut().push(symbol);
        index
    }

    /// Records the symbol that each numbered variable stands for.
    pub fn set_symbols(&self, symbols: Exprs<'a>) {
        self.symbols.replace(symbols);
    }

    /// The symbol that a numbered variable stands for.
    pub fn symbol_of(&self, index: u32) -> Option<Expr<'a>> {
        self.symbols.borrow().get(index as usize).copied()
    }

    /// The numbered variable that stands for a symbol.
    pub fn variable_of(&self, symbol: Expr<'a>) -> Option<Expr<'a>> {
        let index = self.symbols.borrow().iter().position(|other| *other == symbol)?;
        let is_complex = self.settings.complex_symbols.iter().any(|z| symbol.name() == Some(z));
        Some(self.variable(index as u32, is_complex))
    }

    /// The variable for a symbol, which need not occur in the input.
    pub fn variable_named(&self, name: &str) -> Expr<'a> {
        let symbol = self.symbol(name);
        let is_complex = self.settings.complex_symbols.iter().any(|z| z == name);
        self.variable_of(symbol)
            .unwrap_or_else(|| self.variable(self.add_symbol(|_| symbol), is_complex))
    }

    /// Records the value of each draw.
    pub fn set_draws(&self, draws: Vec<Rational>) {
        self.draws.replace(draws);
    }

    /// Whether the input draws at random.
    pub fn has_draws(&self) -> bool {
        !self.draws.borrow().is_empty()
    }

    /// The value of the draw with this id.
    pub fn draw_value(&self, id: u32) -> Option<Rational> {
        self.draws.borrow().get(id as usize).cloned()
    }
}
