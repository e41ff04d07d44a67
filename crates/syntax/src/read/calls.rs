//! Whether `name(...)` is a call or a product, for a name that is not built in.

use std::cell::OnceCell;

use rustc_hash::FxHashSet;
use simplify_expr::{Function, Library};

use super::lexer::{Bracket, Kind, Lexer, Token};
use super::{Content, Names, vocabulary};

/// Whether the name multiplies a bracket when nothing else speaks for a call: `a(b + c)`.
pub(crate) fn multiplies_by_default(name: &str) -> bool {
    is_ordinary_letter(name) && (name.is_ascii() || Library::STANDARD.named(name).is_none())
}

fn is_ordinary_letter(name: &str) -> bool {
    name.chars().nth(1).is_none() && !matches!(name, "f" | "g" | "h")
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    DeclaredFunction,
    UnknownFunction,
    Factor,
    List,
    Matrix,
}

pub(super) struct CallRule<'t> {
    text: &'t str,
    pub names: Names<'t>,
    /// Made on demand, as most texts have no name that needs it.
    survey: OnceCell<Survey<'t>>,
    has_semicolon: OnceCell<bool>,
}

impl<'t> CallRule<'t> {
    pub fn new(text: &'t str, names: Names<'t>) -> Self {
        Self { text, names, survey: OnceCell::new(), has_semicolon: OnceCell::new() }
    }

    fn survey(&self) -> &Survey<'t> {
        self.survey.get_or_init(|| Survey::of(self.text))
    }

    /// Whether the bracket `opener` directly holds a semicolon.
    pub fn holds_semicolon(&self, opener: Token) -> bool {
        *self.has_semicolon.get_or_init(|| self.text.contains(';'))
            && self.survey().brackets_with_semicolon.contains(&opener.place.start)
    }

    /// Whether the bracket `opener` directly holds a comma.
    pub fn holds_comma(&self, opener: Token) -> bool {
        // A simple first entry spares the survey.
        let is_simple = |byte: &u8| byte.is_ascii_alphanumeric() || b" +-*/^.".contains(byte);
        match self.text[opener.span().end..].bytes().find(|byte| !is_simple(byte)) {
            Some(b',') => true,
            Some(b')') => false,
            _ => self.survey().brackets_with_comma.contains(&opener.place.start),
        }
    }

    /// Whether the bracket `opener` holds several items, and is no matrix.
    pub fn holds_places(&self, opener: Token) -> bool {
        self.holds_comma(opener) && !self.holds_semicolon(opener)
    }

    /// Whether the name stands somewhere without a round bracket after it.
    pub fn is_plain_symbol(&self, name: &str) -> bool {
        self.survey().plain_symbols.contains(name)
    }

    pub fn is_declared(&self, name: &str) -> bool {
        self.names.declare(name)
    }

    /// The function of the library that a name before the bracket `opener` calls. A name that is
    /// also a plain symbol multiplies a bracket without a comma, and so does one that would be
    /// printed as such a name.
    pub fn library_function(
        &self,
        name: &str,
        opener: Token,
        library: &Library,
    ) -> Option<&'static Function> {
        let function = self.names.in_library(name, library)?;
        let is_taken = [name, function.name].iter().any(|name| self.is_plain_symbol(name));
        let is_factor = is_taken && !self.holds_comma(opener);
        (!is_factor).then_some(function)
    }

    /// The role of a name that the round bracket `opener` follows.
    pub fn role(&self, name: &str, opener: Token) -> Role {
        if self.names.is_function(name) {
            return Role::DeclaredFunction;
        }
        match self.names.indexed(name, || self.holds_places(opener)) {
            Content::List => return Role::List,
            Content::Matrix | Content::Array => return Role::Matrix,
            Content::Scalar => {}
        }
        let survey = self.survey();
        let is_symbol = is_ordinary_letter(name)
            || self.names.is_value(name)
            || survey.plain_symbols.contains(name);
        let has_several_arguments = survey.brackets_with_comma.contains(&opener.place.start);
        if is_symbol && !has_several_arguments { Role::Factor } else { Role::UnknownFunction }
    }
}

/// What the rule must know of the whole text.
#[derive(Default)]
struct Survey<'t> {
    /// The names that somewhere stand without a round bracket after them.
    plain_symbols: FxHashSet<&'t str>,
    /// Where the brackets open that directly hold a comma.
    brackets_with_comma: FxHashSet<u32>,
    brackets_with_semicolon: FxHashSet<u32>,
}

impl<'t> Survey<'t> {
    fn of(text: &'t str) -> Self {
        let mut survey = Self::default();
        let mut open = Vec::new();
        let mut tokens = Lexer::new(text).tokens().peekable();
        while let Some(token) = tokens.next() {
            let next = tokens.peek().map(|next| next.kind);
            match token.kind {
                Kind::Name if next != Some(Kind::Open(Bracket::Round)) => {
                    survey.plain_symbols.insert(token.text(text));
                }
                Kind::Open(_) => open.push(token.place.start),
                Kind::Close(_) => drop(open.pop()),
                Kind::Comma => survey.brackets_with_comma.extend(open.last()),
                Kind::Semicolon => survey.brackets_with_semicolon.extend(open.last()),
                Kind::Name if vocabulary::is_splice(token.text(text)) => {
                    survey.brackets_with_comma.extend(open.last());
                }
                _ => {}
            }
        }
        survey
    }
}
