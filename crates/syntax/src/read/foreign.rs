//! Expressions and definitions in Python and LaTeX.

use std::ops::Range;

use simplify_expr::{Arena, Head, Storage};

use super::body::read_body;
use super::builder::{Builder, Node};
use super::fold::Folded;
use super::parser::Step;
use super::{Names, Parsed, latex, python};
use crate::spans::Place;
use crate::{Notation, ReadError, Span, Spans, print};

/// A notation that has a parser of its own.
#[derive(Clone, Copy)]
pub(crate) enum Foreign {
    Python,
    Latex,
}

impl Foreign {
    fn stretch<'a>(self, tree: &mut Builder<'_, 'a>, stretch: Range<usize>) -> Step<Node<'a>> {
        match self {
            Self::Python => python::read(tree, stretch),
            Self::Latex => latex::read(tree, stretch),
        }
    }

    pub fn read<'a>(
        self,
        text: &str,
        arena: &Arena<'a>,
        names: &Names,
        spans: Option<&mut Spans<'a>>,
    ) -> Result<Parsed<'a>, ReadError> {
        self.read_folded(&Folded::new(text)?, arena, names, spans)
    }

    pub fn read_folded<'a>(
        self,
        typed: &Folded<'_>,
        arena: &Arena<'a>,
        names: &Names,
        spans: Option<&mut Spans<'a>>,
    ) -> Result<Parsed<'a>, ReadError> {
        let mut tree = Builder::new(typed, arena, *names);
        tree.spans = spans;
        let whole = self.stretch(&mut tree, 0..typed.text().len());
        typed.unfold(whole.map(|whole| tree.finish(whole)))
    }

    pub fn defined_name(self, text: &str) -> Result<(String, usize), ReadError> {
        let (typed, storage) = (Folded::new(text)?, Storage::default());
        let arena = Arena::new(&storage);
        let target = self.target(&mut Builder::new(&typed, &arena, Names::default()));
        let target = target.map_err(|error| typed.unfold_error(*error))?.expr;
        Ok((target.name().unwrap_or_default().to_owned(), target.args().len()))
    }

    pub fn read_definition<'a>(
        self,
        text: &str,
        arena: &Arena<'a>,
        names: &Names,
    ) -> Result<Parsed<'a>, ReadError> {
        let typed = Folded::new(text)?;
        let target = self.target(&mut Builder::new(&typed, arena, Names::default()));
        let target = target.map_err(|error| typed.unfold_error(*error))?;
        let parameters: Vec<_> =
            target.expr.args().iter().filter_map(|parameter| parameter.name()).collect();
        let name = target.expr.name().unwrap_or_default();
        read_body(
            (name, &parameters, typed.typed_span(target.place.span())),
            arena,
            names,
            |names| {
                let mut tree = Builder::new(&typed, arena, names);
                let body = self
                    .stretch(&mut tree, target.place.span().end + ":=".len()..typed.text().len());
                let whole = body.map(|body| tree.binary(Head::Definition, target, body));
                typed.unfold(whole.map(|whole| tree.finish(whole)))
            },
        )
    }

    /// All that stands before `:=`. The plain reader decides which names may be defined.
    fn target<'a>(self, tree: &mut Builder<'_, 'a>) -> Step<Node<'a>> {
        let end = tree.typed.text().find(":=");
        let end =
            end.ok_or_else(|| ReadError::syntax("expected `:=`", Span::default(), "after this"))?;
        let (place, mut target) = (Place::of(0..end), self.stretch(tree, 0..end)?.expr);
        // `u(x)` is a product until `u` is defined.
        if let (Head::Mul, &[name, parameter]) = (target.head(), target.args())
            && let Some(name) =
                name.name().filter(|_| name.is(Head::Symbol) && tree.text(place).contains('('))
        {
            target = tree.arena.call(name, &[parameter]);
        }
        if target.is(Head::Call) {
            let letter = tree.arena.symbol(Head::I.name());
            target = tree.arena.renamed(target, tree.arena.constant(Head::I), letter);
        }
        let is_named = matches!(target.head(), Head::Symbol | Head::Call);
        if !is_named || target.args().iter().any(|parameter| !parameter.is(Head::Symbol)) {
            let help = "a definition is written `f(x, y) := body` or `a := body`";
            return Err(tree.advice(place, "this cannot be defined", help));
        }
        super::defined_name(&format!("{} :=", print(target, Notation::Plain)))
            .map_err(|error| ReadError::syntax(error.message, place.span(), "here"))?;
        Ok(Node { expr: target, place })
    }
}
