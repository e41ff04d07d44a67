//! The reader and the printers. Neither simplifies: a tree keeps the shape of its text.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.
//!
//! ```
//! use simplify_expr::{Arena, Storage};
//! use simplify_syntax::{Names, Notation, print, read};
//!
//! let storage = Storage::default();
//! let parsed = read("2x**2 + |y|", &Arena::new(&storage), &Names::default())?;
//! assert_eq!(print(parsed.expr, Notation::Plain), "2*x^2 + abs(y)");
//! # Ok::<(), simplify_syntax::ReadError>(())
//! ```

mod characters;
mod diagnostic;
mod greek;
mod print;
mod read;
mod source;
mod spans;
mod style;

pub use characters::{is_invisible, is_letter, usual};
pub use diagnostic::{ReadError, ReadErrorKind, Warning};
pub use greek::command as letter_name;
pub use print::{Precedence, for_operands, pieces, print};
pub use read::{
    Content, Factor, Glossary, NameRole, Names, Parsed, defined_name, is_function_name, read,
    read_definition, split_definition,
};
pub use source::Source;
pub use spans::{Span, Spans};
pub use style::{Notation, Style, choice, switch};
