//! Text to a written tree: `fold` tames Unicode, the lexer cuts tokens, `bars` pairs the `|`, and
//! the parser builds nodes.

mod answer;
mod answers;
mod bars;
mod body;
mod builder;
mod calls;
mod collections;
mod compounds;
mod definition;
mod fold;
mod foreign;
mod functions;
mod hints;
mod latex;
mod lexer;
mod literal;
mod names;
mod operands;
mod operators;
mod parser;
mod python;
mod sets;
mod signs;
mod vocabulary;

use simplify_expr::{Arena, Expr};

pub(crate) use answer::{read as read_answer, spans as answer_spans};
pub(crate) use calls::multiplies_by_default;
pub use definition::{defined_name, read_definition, split_definition};
pub(crate) use fold::Folded;
pub(crate) use foreign::Foreign;
pub use names::{Content, Glossary, NameRole, Names};
pub use vocabulary::is_function_name;
use vocabulary::is_symbol_name;

use crate::{ReadError, Spans, Warning};

/// A name that was read as a factor of the bracket after it, though it may be a function.
#[derive(Clone, Copy, Debug)]
pub struct Factor<'a> {
    /// Its symbol.
    pub letter: Expr<'a>,
    /// What the bracket holds, if that is one name or one whole number.
    pub argument: Option<Expr<'a>>,
    /// Whether it is a parameter of the definition that was read.
    pub is_parameter: bool,
}

/// What was read.
#[derive(Clone, Debug)]
pub struct Parsed<'a> {
    /// The tree, in the written dialect.
    pub expr: Expr<'a>,
    /// The first few doubtful readings.
    pub warnings: Vec<Warning>,
    /// The names whose role the text alone does not tell.
    pub factors: Vec<Factor<'a>>,
    /// Whether NumPy has made a matrix in it.
    pub has_array: bool,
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
