//! Users' rules and functions through the compiler, with its mistakes as errors.

use std::ops::Range;

use simplify_beautification::Beautification;
use simplify_dimension::Dimension;
use simplify_expr::{Arena, Expr, Function, Library, Limits, Storage};
use simplify_pass::rules::{Line, Piece, RuleError, RuleSet, WrittenRule, compile_definition};
use simplify_pass::{ComplexFormat, Context, Pass, Settings};
use simplify_syntax::{Names, Source};
use simplify_systematic::Systematic;

use crate::guard::guarded;
use crate::watch::sample;
use crate::{Error, ErrorKind, Label, Options, Rules, Warning};

/// An error of one piece, with its places counted from the start of the file.
fn in_file(mut error: Error, piece: Range<usize>) -> Error {
    for label in &mut error.labels {
        label.span = label.span.start + piece.start..label.span.end + piece.start;
    }
    if error.labels.is_empty() {
        let labels = vec![Label { span: piece, text: "here".into() }];
        return Error { labels, ..Error::new(ErrorKind::Syntax, error.message) };
    }
    error
}

#[doc(hidden)]
impl From<RuleError> for Error {
    fn from(error: RuleError) -> Self {
        match error {
            RuleError::Reading(error, piece) => in_file(Self::from_reader(error), piece),
            RuleError::Mistake { message, label: (span, text), help } => Self {
                labels: vec![Label { span, text }],
                help,
                ..Self::new(ErrorKind::Syntax, message)
            },
        }
    }
}

fn check_dimensions<'a>(
    piece: Piece<'_>,
    tree: Expr<'a>,
    names: &Names,
    cx: &Context<'a>,
) -> Result<(), Error> {
    Dimension.run(tree, cx).map(drop).map_err(|interrupt| {
        in_file(
            Error::from_interrupt(interrupt, &Source::Plain.spans(piece.text, cx, names)),
            piece.span(),
        )
    })
}

/// Runs `work` where no name of the library is known: the pipeline that a rule ends up in decides
/// what those mean.
fn compiling<R>(
    bytes: usize,
    work: impl FnOnce(&Context<'_>) -> Result<R, Error>,
) -> Result<R, Error> {
    guarded(&Options::default(), bytes, |fuel| {
        let claimed = Library::STANDARD.functions().map(|function| function.name.into()).collect();
        let (storage, library) = (Storage::default(), Library { added: Vec::new(), claimed });
        let arena = Arena::within(Limits::default(), fuel, &storage).with_library(&library);
        let settings = Settings { complex: ComplexFormat::Cartesian, ..Settings::default() };
        let nothing = arena.int(0);
        work(&Context::new(arena, nothing, settings, &Systematic, &Beautification))
    })
}

impl Rules {
    pub(super) fn add(&mut self, raw: Piece<'_>, compiled: &mut RuleSet) -> Result<(), Error> {
        let Some(line) = Line::of(raw)? else { return Ok(()) };
        compiling(raw.text.len(), |cx| {
            let written = WrittenRule::read(&line, cx, &|piece, tree, names| {
                check_dimensions(piece, tree, names, cx)
            })?;
            compiled.add(&written, cx)?;
            self.subjects.extend(written.subjects().into_iter().map(String::from));
            let doubts = written.doubts.iter().cloned().chain(written.doubt(sample, cx));
            self.warnings
                .extend(doubts.map(|(message, span)| Warning { message, span: Some(span) }));
            Ok(())
        })
    }
}

/// The first mistake in the texts of a user's function.
pub(crate) fn check_function(function: &'static Function) -> Result<(), Error> {
    compiling(0, |cx| compile_definition(function, cx, check_dimensions))
}
