//! Reads texts under the user's names, and joins them to the definitions that they use.

mod letters;
mod table;

use std::cell::RefCell;

use rustc_hash::{FxHashMap, FxHashSet};
use simplify_expr::{Arena, Expr, Exprs, Head, Kinds, with_stack};
use simplify_syntax::{Content, Factor, Glossary, NameRole, Names, Parsed, ReadError, Warning};

pub(crate) use letters::{Letters, applied_in_definition, with_letters};
pub(crate) use table::{Definition, NameTable};

use crate::{Error, Options};

/// The work that each byte of a definition adds to the limit, once it is used. A short line may be
/// unfolded, differentiated and printed.
const WORK_PER_DEFINED_BYTE: u64 = 4000;

/// One reading of a request's texts.
pub(crate) struct Reader<'r, 'a> {
    options: &'r Options,
    arena: &'r Arena<'a>,
    /// The names that are functions in this reading, beside those of the options.
    letters: &'r Letters<'a>,
    /// What each defined name stands for. `None` takes all for scalars, and reads no definition.
    contents: Option<RefCell<FxHashMap<&'a str, Content>>>,
    /// The names that have multiplied a bracket.
    factors: Vec<Factor<'a>>,
    /// Those of the request's own texts.
    pub doubts: Vec<Warning>,
}

impl Glossary for Reader<'_, '_> {
    fn role(&self, name: &str) -> Option<NameRole> {
        if self.letters.contains(name) {
            return Some(NameRole::Function);
        }
        let entry = self.options.names.get(name)?;
        let is_symbol = entry.definition.as_ref().is_some_and(|defined| !defined.is_function);
        Some(if is_symbol && !entry.is_declared { NameRole::Symbol } else { NameRole::Function })
    }

    fn content(&self, name: &str) -> Content {
        let (Some(known), Some(definition)) = (&self.contents, self.options.names.definition(name))
        else {
            return Content::Scalar;
        };
        if let Some(content) = known.borrow().get(name) {
            return *content;
        }
        // This ends the search of a circular definition.
        let name = self.arena.keep_text(name);
        known.borrow_mut().insert(name, Content::Scalar);
        let content = with_stack(|| match self.definition(definition) {
            Ok(parsed) => match self.content_of(parsed.expr) {
                Content::Matrix if parsed.has_array => Content::Array,
                content => content,
            },
            Err(_) => Content::Scalar,
        });
        known.borrow_mut().insert(name, content);
        content
    }
}

impl<'r, 'a> Reader<'r, 'a> {
    pub fn new(options: &'r Options, letters: &'r Letters<'a>, arena: &'r Arena<'a>) -> Self {
        let contents = Some(RefCell::default());
        Self { options, arena, letters, contents, factors: Vec::new(), doubts: Vec::new() }
    }

    /// One that is enough to tell whether a text is well formed, however many definitions there are.
    pub fn shallow(self) -> Self {
        Self { contents: None, ..self }
    }

    pub fn names(&self) -> Names<'_> {
        let has_names = !self.options.names.is_empty() || !self.letters.is_empty();
        Names { outer: has_names.then_some(self), ..Names::default() }
    }

    pub fn expression(&mut self, text: &str) -> Result<Expr<'a>, Error> {
        self.keep(self.options.source.read(text, self.arena, &self.names()))
    }

    /// A text as a teacher reads it, where `symbols` multiply a bracket.
    pub fn answer(&mut self, text: &str, symbols: &[&str]) -> Result<Expr<'a>, Error> {
        let names = Names { symbols, ..self.names() };
        self.keep(self.options.source.read_answer(text, self.arena, &names))
    }

    fn keep(&mut self, parsed: Result<Parsed<'a>, ReadError>) -> Result<Expr<'a>, Error> {
        let Parsed { expr, warnings, factors, .. } = parsed.map_err(Error::from_reader)?;
        self.doubts.extend(warnings);
        self.factors.extend(factors);
        Ok(expr)
    }

    fn definition(&self, definition: &Definition) -> Result<Parsed<'a>, ReadError> {
        definition.source.read_definition(&definition.text, self.arena, &self.names())
    }

    /// What a definition gives, as far as its text tells.
    fn content_of(&self, definition: Expr<'a>) -> Content {
        use Head::*;
        let mut content = Content::Scalar;
        definition.arg(1).walk(|node| {
            let name = node.name().filter(|_| !definition.arg(0).args().contains(&node));
            let own = match node.list_sources() {
                _ if node.head().kinds().contains(Kinds::MATRIX) => Content::Matrix,
                None => Content::List,
                Some([]) if name.is_none() => return false,
                _ if matches!(node.head(), Det | Trace | Rank | Dot | Norm | Entry) => {
                    return false;
                }
                _ => name.map_or(Content::Scalar, |name| self.content(name)),
            };
            content = content.max(own);
            own == Content::Scalar
        });
        content
    }

    /// An expression with the assumptions, and the definitions that it uses.
    pub fn in_setting(&mut self, asked: Expr<'a>) -> Result<Expr<'a>, Error> {
        let options = self.options;
        if options.assumptions.is_empty() && options.names.is_empty() {
            return Ok(asked);
        }
        let mut assumptions = Exprs::new();
        for text in &options.assumptions {
            let parsed = options.source.read_assumption(text, self.arena, &self.names());
            let parsed = parsed.map_err(|error| elsewhere(error, text))?;
            assumptions.push(parsed.expr);
            self.factors.extend(parsed.factors);
        }
        self.with_definitions(self.arena.scoped(asked, &assumptions), usize::MAX)
    }

    /// `first`, with the `most` nearest of the definitions that it uses.
    fn with_definitions(&mut self, first: Expr<'a>, most: usize) -> Result<Expr<'a>, Error> {
        let (table, mut parts) = (&self.options.names, vec![first]);
        let (mut seen, mut used) = (FxHashSet::default(), Vec::new());
        let mut searched = 0;
        while let Some(&part) = parts.get(searched) {
            let (parameters, body) = match part.args() {
                &[target, body] if part.is(Head::Definition) => (target.args(), body),
                _ => (&[][..], part),
            };
            body.walk(|node| {
                if let Some(name) = node.name().filter(|_| !parameters.contains(&node))
                    && seen.insert(name)
                {
                    used.extend(table.definition(name));
                }
                node.has(Kinds::SYMBOL | Kinds::CALL)
            });
            for definition in used.drain(..).take(most - (parts.len() - 1)) {
                self.arena.fuel().grant(definition.text.len() as u64 * WORK_PER_DEFINED_BYTE);
                let parsed = self.definition(definition);
                let parsed = parsed.map_err(|error| elsewhere(error, &definition.text))?;
                parts.push(parsed.expr);
                self.factors.extend(parsed.factors);
            }
            searched += 1;
        }
        Ok(self.arena.sorted(Head::Let, &parts))
    }
}

/// An error in another text than the request's, into which its labels do not point.
fn elsewhere(error: ReadError, text: &str) -> Error {
    let error = Error::from_reader(error);
    Error::new(error.kind, format!("{}, in `{text}`", error.message))
}
