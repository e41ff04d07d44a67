//! Text to a written tree: `fold` tames Unicode, the lexer cuts tokens, `bars` pairs the `|`, and
//! the parser builds nodes.

mod bars;
mod builder;
mod calls;
mod compounds;
mod definition;
mod fold;
mod foreign;
mod functions;
mod hints;
mod latex;
mod lexer;
mod literal;
mod operands;
mod operators;
mod parser;
mod python;
mod signs;
mod vocabulary;

use simplify_expr::{Arena, Expr, Function, Library};

pub(crate) use calls::multiplies_by_default;
pub use definition::{defined_name, read_definition, split_definition};
pub(crate) use fold::Folded;
pub(crate) use foreign::Foreign;
pub use vocabulary::is_function_name;
use vocabulary::is_symbol_name;

use crate::{ReadError, Spans, Warning};

/// The names that the user has given a role, which decides what `name(...)` means.
#[derive(Clone, Copy, Debug, Default)]
pub struct Names<'n> {
    /// Declared or defined functions.
    pub functions: &'n [&'n str],
    /// Defined symbols, which multiply a bracket that follows them.
    pub symbols: &'n [&'n str],
    /// Those of the defined symbols that are lists, from which a bracket takes an element instead.
    pub lists: &'n [&'n str],
}

impl Names<'_> {
    /// Whether the user has given this name a role.
    fn declare(&self, name: &str) -> bool {
        self.functions.contains(&name) || self.symbols.contains(&name)
    }

    /// The function of the library that a name means, unless the user has taken it.
    fn in_library(&self, name: &str, library: &Library) -> Option<&'static Function> {
        library.named(name).filter(|function| !self.declare(name) && !self.declare(function.name))
    }

    /// A definition's body sees the name that is being defined, and its parameters hide functions.
    fn in_body<R>(&self, name: &str, parameters: Vec<&str>, read: impl FnOnce(Names) -> R) -> R {
        let (mut symbols, mut functions) = (parameters, self.functions.to_vec());
        if symbols.is_empty() { &mut symbols } else { &mut functions }.push(name);
        functions.retain(|function| !symbols.contains(function));
        let mut lists = self.lists.to_vec();
        lists.retain(|list| !symbols.contains(list));
        symbols.extend(self.symbols);
        read(Names { functions: &functions, symbols: &symbols, lists: &lists })
    }
}

/// What was read.
#[derive(Clone, Debug)]
pub struct Parsed<'a> {
    /// The tree, in the written dialect.
    pub expr: Expr<'a>,
    /// The first few doubtful readings.
    pub warnings: Vec<Warning>,
}

/// Reads one expression. The number of a function's arguments is not checked.
pub fn read<'a>(text: &str, arena: &Arena<'a>, names: &Names) -> Result<Parsed<'a>, ReadError> {
    read_with(text, arena, names, None)
}

/// Like [`read`], noting in `spans` the places in the folded text.
pub(crate) fn read_with<'a>(
    text: &str,
    arena: &Arena<'a>,
    names: &Names,
    spans: Option<&mut Spans<'a>>,
) -> Result<Parsed<'a>, ReadError> {
    let typed = Folded::new(text)?;
    let mut parser = parser::Parser::new(&typed, arena, *names, spans);
    let reading = parser.expression().and_then(|()| parser.finish());
    typed.unfold(reading).map_err(|error| hints::with_notation_hint(error, text))
}
