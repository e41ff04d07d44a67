//! Takes the terms of a batch through the map and the pipeline.

use std::mem;

use simplify_expr::{Arena, Expr, Exprs, Head, Kinds, Storage};
use simplify_number::{Fuel, Rational};
use simplify_pass::{Context, Failure, Form};
use simplify_stream::Emit;
use simplify_syntax::Parsed;

use super::decode::decode;
use super::mapped::{Mapped, Reading};
use super::monomial::Monomial;
use super::split::{Batch, Term};
use super::stages::{Stage, Stages, mention};
use super::template::Templates;
use super::{Closure, StreamError, key};
use crate::guard::{guarded, halted};
use crate::printing::pay_for_text;
use crate::reading::{Letters, Reader, with_letters};
use crate::request;
use crate::{Error, ErrorKind, Warning, pass};

/// The symbol that stands for the term in a map.
pub(super) const TERM: &str = "term";
/// A map may multiply terms, so they are handed on once they take so much.
const MOST_MAPPED_BYTES: usize = 128 << 10;

pub(super) struct Mapper<'m> {
    pub stages: &'m Stages,
    map: &'m str,
    closure: Option<&'m Closure<'m>>,
    /// The symbols of the map, its definitions and the assumptions, if templates may stand in for it.
    mentioned: Option<Vec<String>>,
}

/// What one thread keeps from batch to batch.
#[derive(Default)]
pub(super) struct Worker {
    storage: Storage,
    templates: Templates,
}

fn refusal(kind: ErrorKind, message: &str, help: &str) -> Error {
    Error { help: Some(help.into()), ..Error::new(kind, message) }
}

impl<'m> Mapper<'m> {
    pub fn new(
        stages: &'m Stages,
        map: &'m str,
        closure: Option<&'m Closure<'m>>,
    ) -> Result<Self, Error> {
        let mapper = Self { stages, map, closure, mentioned: None };
        let mentioned = guarded(&stages.options, map.len(), |fuel| {
            let storage = Storage::default();
            let arena = stages.arena(fuel, &storage);
            let input = mapper.applied_to(arena.int(0), &arena)?;
            if input.any(|node| node.is(Head::Call) && node.name() == Some(TERM)) {
                let help = "to multiply, write `term*(...)`";
                return Err(refusal(ErrorKind::Syntax, "`term` is not a function", help));
            }
            // A user's pass may tell `x^5` from `x^6`, and a draw differs from term to term.
            let is_uniform =
                !stages.has_user_passes && closure.is_none() && !input.has(Kinds::RANDOM);
            let symbols = input.subtrees().filter(|node| node.is(Head::Symbol));
            Ok(is_uniform.then(|| symbols.filter_map(Expr::name).map(String::from).collect()))
        })?;
        Ok(Self { mentioned, ..mapper })
    }

    /// The written map of a written term, as the passes take it.
    pub fn applied_to<'a>(&self, term: Expr<'a>, arena: &Arena<'a>) -> Result<Expr<'a>, Error> {
        let reading = with_letters(&self.stages.options, arena, |reader| {
            let map = reader.expression(self.map)?;
            reader.in_setting(arena.renamed(map, arena.symbol(TERM), term))
        });
        Ok(reading?.input)
    }

    fn read<'a>(&self, text: &str, arena: &Arena<'a>) -> Result<Parsed<'a>, Error> {
        let (options, none) = (&self.stages.options, Letters::default());
        let reader = Reader::new(options, &none, arena);
        options.source.read(text, arena, &reader.names()).map_err(Error::from_reader)
    }

    /// Emits the mapped terms of a batch, up to the first that fails.
    pub fn map(
        &self,
        worker: &mut Worker,
        batch: Result<Batch, StreamError>,
        emit: Emit<Result<Mapped, StreamError>>,
    ) {
        let Worker { storage, templates } = worker;
        let (options, mut mapped) = (&self.stages.options, Mapped::default());
        let outcome = batch.and_then(|batch| {
            for term in batch.terms() {
                let term = term?;
                storage.reset();
                let by_template = |fuel: &Fuel| {
                    let arena = self.stages.arena(fuel, storage);
                    Ok(self.by_template(term, &arena, templates, &mut mapped))
                };
                // Whatever stops the short way, the long way meets it again and reports it.
                if !matches!(guarded(options, term.text.len(), by_template), Ok(Some(()))) {
                    storage.reset();
                    let by_passes = |fuel: &Fuel| {
                        self.by_passes(term, self.stages.arena(fuel, storage), &mut mapped)
                    };
                    guarded(options, term.text.len(), by_passes)
                        .map_err(|error| term.failure(error))?;
                }
                if mapped.terms.bytes() > MOST_MAPPED_BYTES && !emit(Ok(mem::take(&mut mapped))) {
                    break;
                }
            }
            Ok(())
        });
        if emit(Ok(mapped))
            && let Err(error) = outcome
        {
            emit(Err(error));
        }
    }

    /// Maps a monomial without the passes, if there is a template for it.
    fn by_template(
        &self,
        term: Term<'_>,
        arena: &Arena<'_>,
        templates: &mut Templates,
        mapped: &mut Mapped,
    ) -> Option<()> {
        let mentioned = self.mentioned.as_ref()?;
        let parsed =
            self.read(term.text, arena).ok().filter(|parsed| parsed.warnings.is_empty())?;
        let monomial = Monomial::of_written(parsed.expr, term.is_subtracted)?;
        // After a halt the long way runs, and must not find the term mapped already.
        arena.fuel().check().ok()?;
        let reading = templates.apply(monomial, mentioned, self, mapped)?;
        mapped.remarks.note(reading, term);
        Some(())
    }

    fn by_passes<'a>(
        &'a self,
        term: Term<'_>,
        arena: Arena<'a>,
        mapped: &mut Mapped,
    ) -> Result<(), Error> {
        let parsed = self.read(term.text, &arena)?;
        check_written(parsed.expr)?;
        let signed =
            if term.is_subtracted { arena.node(Head::Neg, &[parsed.expr]) } else { parsed.expr };
        let input = self.applied_to(signed, &arena)?;
        let cx = self.stages.term_context(arena, input, term.offset);
        let failed = |failure| {
            request::blame(failure, term.text, &Letters::default(), &self.stages.options, &cx)
        };
        let mut reduced = self.stages.run(Stage::Reduce, input, &cx).map_err(failed)?;
        check_reduced(reduced.scope().0)?;
        if reduced.has(Kinds::RANDOM) {
            reduced = cx.reduce(cx.with_needs(cx.with_draw_values(reduced)));
        }
        mapped.remarks.note(Reading::of(input, &cx), term);
        match self.closure {
            Some(closure) if !reduced.is_no_value() => {
                self.by_closure(closure, reduced, &cx, mapped)?;
            }
            _ => store(self.shaped(reduced, &cx).map_err(failed)?, &cx, mapped)?,
        }
        let shifted = |place| usize::try_from(term.offset).ok()?.checked_add(place);
        for doubt in &parsed.warnings {
            let span = shifted(doubt.span.start).zip(shifted(doubt.span.end)).map(|(a, b)| a..b);
            mapped.remarks.warn(Warning { message: doubt.message.clone(), span });
        }
        for message in cx.take_warnings() {
            mapped.remarks.warn(Warning { message, span: None });
        }
        Ok(())
    }

    fn by_closure<'a>(
        &self,
        closure: &Closure<'_>,
        reduced: Expr<'a>,
        cx: &Context<'a>,
        mapped: &mut Mapped,
    ) -> Result<(), Error> {
        let (value, conditions) = reduced.scope();
        let root = pass::Expr(value);
        cx.budget().grant(cx.settings().steps);
        let image =
            cx.assuming(conditions, || closure(root, &pass::Context { inner: cx, root }))?.0;
        let scope = cx.scoped(image, conditions);
        pay_for_text(scope, cx).map_err(halted)?;
        // Symbols that the closure brought in are numbered last. Keys need them in their order.
        let (bytes, storage) = (key::of_node(scope, cx), Storage::default());
        let arena = self.stages.arena(cx.fuel(), &storage);
        let mentions_complex = cx.mentions_complex() || image.has(Kinds::COMPLEX);
        let mentioned = mention(mentions_complex, &arena);
        let fresh = self.stages.term_context(arena, mentioned, 0);
        fresh.set_form(cx.form(), None);
        mapped.remarks.mentions_complex |= mentions_complex;
        let scope = fresh.reduce(fresh.with_needs(decode(&fresh, |decoder| decoder.node(&bytes))?));
        store(self.shaped(scope, &fresh).map_err(Error::from_failure)?, &fresh, mapped)
    }

    /// A mapped term in its final form, with the conditions that it does not imply.
    ///
    /// The search sees each summand alone and without its coefficient, so that like terms stay alike.
    pub fn shaped<'a>(&self, reduced: Expr<'a>, cx: &Context<'a>) -> Result<Expr<'a>, Failure<'a>> {
        if cx.form() != Form::Simplest {
            return self.stages.run(Stage::Shape, reduced, cx);
        }
        let (value, conditions) = reduced.scope();
        let is_power =
            |factor: &Expr<'a>| factor.base().is(Head::Variable) && !factor.has(Kinds::ROOT);
        let shaped = |&summand: &Expr<'a>| -> Result<_, Failure<'a>> {
            if !self.stages.has_user_passes && summand.factors().iter().all(is_power) {
                return Ok(summand);
            }
            let bare = cx.scoped(cx.term(Rational::ONE, summand.factors()), conditions);
            let found = self.stages.run(Stage::Shape, bare, cx)?.scope().0;
            Ok(cx.scale(found, summand.coefficient().clone()))
        };
        let summands = value.terms().iter().map(shaped).collect::<Result<Exprs, _>>()?;
        let sum = if *summands == *value.terms() { value } else { cx.sum(summands) };
        Ok(simplify_advanced::pruned(cx.scoped(sum, conditions), cx))
    }
}

fn store<'a>(shaped: Expr<'a>, cx: &Context<'a>, mapped: &mut Mapped) -> Result<(), Error> {
    let (value, conditions) = shaped.scope();
    pay_for_text(shaped, cx).map_err(halted)?;
    check_reduced(value)?;
    if value.is_no_value() {
        mapped.remarks.note_no_value(value.head());
        return Ok(());
    }
    for &summand in value.terms() {
        let coefficient = summand.coefficient().clone();
        mapped.terms.push_with(coefficient, |key| key::put_term(key, summand, cx));
    }
    mapped.conditions.extend(conditions.iter().map(|&condition| key::of_node(condition, cx)));
    Ok(())
}

/// Whether the root gives a truth value.
fn is_logic(mut expr: Expr<'_>) -> bool {
    while let (Head::Where | Head::Piecewise, [value, ..]) = (expr.head(), expr.args()) {
        expr = *value;
    }
    expr.head().kinds().contains(Kinds::LOGIC)
}

fn check_written(term: Expr<'_>) -> Result<(), Error> {
    if is_logic(term) {
        let help =
            "a comparison or `and` covers the terms around it; only a `where` may follow the sum";
        return Err(refusal(ErrorKind::Dimension, "the input is not a sum", help));
    }
    if term.has(Kinds::RANDOM) {
        // The map may copy the term, and each copy would draw anew.
        let help = "put the draw in the map";
        return Err(refusal(ErrorKind::Syntax, "a term of a stream cannot draw at random", help));
    }
    Ok(())
}

/// Only finite scalars add up by their coefficients.
fn check_reduced(value: Expr<'_>) -> Result<(), Error> {
    let what = match value {
        _ if value.has(Kinds::LIST) => "is a list or a matrix",
        _ if value.has(Kinds::COLLECTION | Kinds::EITHER_SIGN) => "is a tuple or a set",
        _ if value.has(Kinds::UNIT) => "has a unit",
        _ if value.has(Kinds::INFINITE) => "holds `inf`",
        _ if is_logic(value) => "is a truth value",
        _ => return Ok(()),
    };
    let help = "a stream adds up finite scalars without units";
    Err(refusal(ErrorKind::Dimension, &format!("the mapped term {what}"), help))
}
