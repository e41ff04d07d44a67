//! Definitions: `f(x, y) := body` and `a := body`.

use rustc_hash::FxHashMap;
use simplify_expr::{Arena, Head};

use super::body::read_body;
use super::fold::Folded;
use super::lexer::{Bracket, Kind, Lexer, Token};
use super::parser::Parser;
use super::{Names, Parsed, hints, vocabulary};
use crate::ReadError;
use crate::spans::Place;

/// The two sides of a definition, trimmed, or `None` if the text has no `:=`.
pub fn split_definition(text: &str) -> Option<(&str, &str)> {
    text.split_once(":=").map(|(target, body)| (target.trim(), body.trim()))
}

/// The name that a definition defines, and its number of parameters: 0 for a symbol.
/// The body is not parsed.
pub fn defined_name(text: &str) -> Result<(String, usize), ReadError> {
    let typed = Folded::new(text)?;
    let target = Target::read(typed.text()).map_err(|error| typed.unfold_error(error))?;
    Ok((target.name.text(typed.text()).to_owned(), target.parameters.len()))
}

/// Reads a definition into a [`Head::Definition`]. Spans count from the start of `text`.
pub fn read_definition<'a>(
    text: &str,
    arena: &Arena<'a>,
    names: &Names,
) -> Result<Parsed<'a>, ReadError> {
    let typed = Folded::new(text)?;
    let text = typed.text();
    let target = Target::read(text).map_err(|error| typed.unfold_error(error))?;
    let name = target.name.text(text);

    let parameters: Vec<_> = target.parameters.iter().map(|token| token.text(text)).collect();
    read_body((name, &parameters, typed.typed_span(target.place.span())), arena, names, |names| {
        let mut parser = Parser::new(&typed, arena, names, None);
        for parameter in &target.parameters {
            parser.push(arena.symbol(parameter.text(text)), parameter.place);
        }
        parser.replace(0, target.place, |arena, parameters| match parameters {
            [] => arena.symbol(name),
            _ => arena.call(name, parameters),
        });
        while parser.advance().kind != Kind::Define {}
        let reading = parser.expression().and_then(|()| {
            parser.reduce(Head::Definition, 0);
            parser.finish()
        });
        typed.unfold(reading).map_err(|error| hints::with_notation_hint(error, text))
    })
}

/// What stands before `:=`.
struct Target {
    name: Token,
    parameters: Vec<Token>,
    place: Place,
}

impl Target {
    fn read(text: &str) -> Result<Self, ReadError> {
        let expect = |token: Token, kind: Kind, what: &str| match token.kind == kind {
            true => Ok(token),
            false => Err(ReadError::syntax(format!("expected {what}"), token.span(), "here")
                .with_help("a definition is written `f(x, y) := body` or `a := body`")),
        };
        let mut lexer = Lexer::new(text);
        let name = expect(lexer.next(), Kind::Name, "a name to define")?;
        let mut target = Self { name, parameters: Vec::new(), place: name.place };
        let mut next = lexer.next();
        if next.kind == Kind::Open(Bracket::Round) {
            while target.parameters.is_empty() || next.kind == Kind::Comma {
                target.parameters.push(expect(
                    lexer.next(),
                    Kind::Name,
                    "the name of a parameter",
                )?);
                next = lexer.next();
            }
            expect(next, Kind::Close(Bracket::Round), "`,` or `)` after a parameter")?;
            target.place = name.place.to(next.place);
            next = lexer.next();
        }
        expect(next, Kind::Define, "`:=`")?;
        target.check_names(text)?;
        Ok(target)
    }

    fn check_names(&self, text: &str) -> Result<(), ReadError> {
        let is_built_in = |name| {
            vocabulary::constant(name)
                .or_else(|| vocabulary::function(name))
                .is_some_and(|head| !head.needs_brackets())
        };
        let built_in = |token: Token, role: &str| {
            let message = format!("`{}` is built in and cannot be {role}", token.text(text));
            ReadError::syntax(message, token.span(), "built in").with_help("choose another name")
        };
        let name = self.name.text(text);
        let is_function = !self.parameters.is_empty();
        let is_called_so = vocabulary::function(name).is_some() || vocabulary::is_splice(name);
        if is_built_in(name) || (is_function && is_called_so) {
            return Err(built_in(self.name, "defined"));
        }
        let mut seen = FxHashMap::default();
        for &parameter in &self.parameters {
            let name = parameter.text(text);
            if is_built_in(name) && name != Head::I.name() {
                return Err(built_in(parameter, "a parameter"));
            }
            if let Some(first) = seen.insert(name, parameter) {
                let message = format!("the parameter `{name}` is repeated");
                return Err(ReadError::syntax(message, parameter.span(), "repeated here")
                    .with_label(first.span(), "first used here"));
            }
        }
        Ok(())
    }
}
