//! Takes the sides of a rule through the passes that an input takes, so that they match its tree.

use simplify_beautification::Beautification;
use simplify_dimension::Dimension;
use simplify_expr::{Arena, Expr, Head, Kinds, Leaf, Limits, Storage};
use simplify_number::Fuel;
use simplify_pass::rules::{RuleTrees, is_guard};
use simplify_pass::{ComplexFormat, Context, Pass, Settings, UserRules};
use simplify_projection::Projection;
use simplify_syntax::{Names, Source};
use simplify_systematic::Systematic;

use super::check;
use super::line::{Line, Piece};
use crate::{Error, Warning};

const GUARDS: &str = "the guards are positive, negative, nonnegative, nonpositive, nonzero, zero, real, integer, number and minus";

/// One side of a rule, or the subject of a guard.
struct Side<'a> {
    written: Expr<'a>,
    projected: Expr<'a>,
}

fn wildcards(tree: Expr<'_>) -> Vec<Expr<'_>> {
    let mut all = Vec::new();
    tree.walk(|node| {
        all.extend(
            (node.is(Head::Symbol) && node.name().is_some_and(|name| name.ends_with('_')))
                .then_some(node),
        );
        true
    });
    all
}

fn read<'a>(
    piece: Piece<'_>,
    is_pattern: bool,
    warnings: &mut Vec<Warning>,
    cx: &Context<'a>,
) -> Result<Side<'a>, Error> {
    let moved = |span: std::ops::Range<usize>| span.start + piece.start..span.end + piece.start;
    let in_file = |mut error: Error| {
        error.labels.iter_mut().for_each(|label| label.span = moved(label.span.clone()));
        if error.labels.is_empty() { piece.error(error.message, "here", None) } else { error }
    };
    let read_with = |functions| {
        simplify_syntax::read(piece.text, cx, &Names { functions, ..Names::default() })
            .map_err(|error| in_file(Error::from_reader(error)))
    };
    // A function that the rule is about is no typo of a built-in one.
    let mut functions = Vec::new();
    read_with(&[])?.expr.walk(|node| {
        functions.extend(node.name().filter(|_| node.is(Head::Call)));
        true
    });
    let functions = if is_pattern { &functions[..] } else { &[] };
    let parsed = read_with(functions)?;
    if parsed.expr.has(Kinds::LIST | Kinds::UNIT | Kinds::RANDOM | Kinds::WHERE | Kinds::BINDER) {
        let help = "lists, matrices, units, draws, `where`, `piecewise`, `diff` and `sum` cannot be in a rule";
        return Err(piece.error("a rule is about plain scalars", "this is none", Some(help)));
    }
    let mut misread = None;
    parsed.expr.walk(|node| {
        misread = misread.or(node.name().filter(|name| node.is(Head::Call) && name.ends_with('_')));
        true
    });
    if let Some(name) = misread {
        return Err(piece.find(name).error(
            "a wildcard cannot stand for a function",
            "called here",
            Some("write `*` to multiply"),
        ));
    }
    let projected = Dimension.run(parsed.expr, cx).and_then(|checked| Projection.run(checked, cx));
    let spans = || Source::Plain.spans(piece.text, cx, &Names { functions, ..Names::default() });
    let failed = |interrupt| in_file(Error::from_interrupt(interrupt, &spans()));
    let projected = projected.map_err(failed)?.scope().0;
    warnings.extend(
        parsed
            .warnings
            .into_iter()
            .map(|doubt| Warning { message: doubt.message, span: Some(moved(doubt.span.range())) }),
    );
    Ok(Side { written: parsed.expr, projected })
}

/// A warning for a plain symbol that has the name of one of the rule's wildcards.
fn forgotten_underscore<'a>(
    piece: Piece<'_>,
    side: Expr<'a>,
    bound: &[Expr<'a>],
) -> Option<Warning> {
    let mut slip = None;
    side.walk(|node| {
        let is_twin = |name: &&str| {
            bound
                .iter()
                .any(|wildcard| wildcard.name().and_then(|own| own.strip_suffix('_')) == Some(name))
        };
        slip = slip.or(node.name().filter(|_| node.is(Head::Symbol)).filter(is_twin));
        true
    });
    let message = format!("`{0}` is a plain symbol here, not the wildcard `{0}_`", slip?);
    Some(Warning { message, span: Some(piece.span()) })
}

/// Reduces a pattern, assuming nothing of its wildcards, not even that they are real.
fn reduced<'a>(pattern: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let names = wildcards(pattern);
    let variable = |node| {
        names.iter().position(|name| *name == node).map(|index| cx.variable(index as u32, true))
    };
    let symbol = |node: Expr<'a>| match node.leaf() {
        Leaf::Variable { index, .. } => names.get(index as usize).copied(),
        _ => None,
    };
    cx.replace(cx.reduce(cx.replace(pattern, Kinds::SYMBOL, variable)), Kinds::SYMBOL, symbol)
}

/// Adds the rule of a line, and gives the warnings about it.
pub(super) fn add(
    line: &Line<'_>,
    rules: &mut UserRules,
    fuel: &Fuel,
) -> Result<Vec<Warning>, Error> {
    let storage = Storage::default();
    let arena = Arena::within(Limits::default(), fuel, &storage);
    let (nothing, settings) =
        (arena.int(0), Settings { complex: ComplexFormat::Cartesian, ..Settings::default() });
    let cx = Context::new(arena, nothing, settings, &Systematic, &Beautification);
    let mut warnings = Vec::new();

    let left = read(line.pattern, true, &mut warnings, &cx)?;
    let pattern = reduced(left.projected, &cx);
    if pattern.args().is_empty() {
        let message = "the pattern has no operation left once it is reduced";
        return Err(line.pattern.error(message, "this is a lone name or number", None));
    }
    let bound = wildcards(pattern);
    warnings.extend(forgotten_underscore(line.pattern, left.written, &bound));
    let mut read_bound = |piece: Piece<'_>| {
        let side = read(piece, false, &mut warnings, &cx)?;
        warnings.extend(forgotten_underscore(piece, side.written, &bound));
        match wildcards(side.written)
            .into_iter()
            .find(|wildcard| !bound.contains(wildcard))
            .and_then(Expr::name)
        {
            Some(name) => Err(piece.find(name).error(
                format!("the pattern does not bind `{name}`"),
                "unbound",
                None,
            )),
            None => Ok(side),
        }
    };
    let right = read_bound(line.replacement)?;
    let (mut guards, mut written_guards) = (Vec::new(), Vec::new());
    for &(name, subject) in &line.guards {
        if !is_guard(name.text) {
            return Err(name.error(
                format!("`{}` is no guard", name.text),
                "unknown",
                Some(GUARDS),
            ));
        }
        let subject = read_bound(subject)?;
        guards.push((name.text, subject.projected));
        written_guards.push((name.text, subject.written));
    }

    let is_guarded = !guards.is_empty();
    let trees = RuleTrees { name: line.name.text, pattern, replacement: right.projected, guards };
    let set = if line.is_move { &mut rules.moves } else { &mut rules.always };
    set.push(&trees).map_err(|error| line.name.error(error.to_string(), "this rule", None))?;
    let doubt = check::counterexample([left.written, right.written], &written_guards, &cx);
    let doubt = doubt.map(|point| format!("is false{point}"));
    let doubt = doubt.or_else(|| check::misfit([left.projected, right.projected], is_guarded, &cx));
    warnings.extend(doubt.map(|doubt| Warning {
        message: format!("rule `{}` {doubt}", line.name.text),
        span: Some(line.pattern.start..line.replacement.span().end),
    }));
    Ok(warnings)
}
