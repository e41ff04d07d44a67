//! From the outcome of the passes to a request's answer, or its error.

use simplify_code::{Code, Program};
use simplify_expr::{Arena, Expr, Head, Kinds};
use simplify_pass::{ComplexFormat, Context, Failure, Rewrite};
use simplify_syntax::{Notation, print};

use crate::answer::Layout;
use crate::code::Forms;
use crate::printing::{pay_for_lines, text_of, too_long};
use crate::reading::{Letters, Reader};
use crate::{Answer, Error, Options, Stop, Warning, code};

/// The error for a failure of a pass, pointing into the text that was read.
pub(crate) fn blame<'a>(
    failure: Failure<'a>,
    text: &str,
    letters: &Letters<'a>,
    options: &Options,
    arena: &Arena<'a>,
) -> Error {
    if failure.culprits.is_empty() {
        return Error::from_failure(failure);
    }
    let reader = Reader::new(options, letters, arena);
    Error::from_pass(failure, &options.source.spans(text, arena, &reader.names()))
}

/// The answer to a request that has `mentioned` in it.
pub(crate) fn answer<'a>(
    forms: Forms<'a>,
    mentioned: Expr<'a>,
    doubts: Vec<simplify_syntax::Warning>,
    options: &'a Options,
    cx: &Context<'a>,
) -> Result<Answer, Error> {
    let forms = forms
        .map(|form| if options.omits_conditions { without_conditions(form, cx) } else { form });
    let (lets, result, conditions, layout) = match options.code.target()? {
        Some(target) => {
            let Code { lets, result, conditions, text } =
                code::code(forms, mentioned, target, options, cx)?;
            (lets, result, conditions, Layout::Code(text))
        }
        None => {
            let Program { lets, result } = code::program(forms, mentioned, options, cx);
            pay_for_lines(lets.iter().map(|(_, part)| *part).chain([result]), cx)
                .map_err(|halt| too_long(halt, result))?;
            let is_exact = cx.strategy() == simplify_pass::Strategy::Exact && !cx.has_draws();
            let style = options.style_for(cx.meaning()).with_exact_decimals(is_exact);
            let style = style.within(forms.answer);
            let (value, conditions) = result.scope();
            let lets =
                lets.into_iter().map(|(name, part)| (print(name, style), print(part, style)));
            (
                lets.collect(),
                print(value, style),
                style.conditions(conditions),
                Layout::Notation(style.notation),
            )
        }
    };
    let doubts = (doubts.into_iter())
        .map(|doubt| Warning { message: doubt.message, span: Some(doubt.span.range()) });
    let remarks = cx.take_warnings().into_iter().chain(last_rewrite(cx));
    let mut warnings: Vec<_> =
        doubts.chain(remarks.map(|message| Warning { message, span: None })).collect();
    let value = forms.answer.scope().0;
    if value.has(Kinds::NO_VALUE | Kinds::LOGIC) {
        warnings.extend(advice(value, cx).map(|help| Warning { message: help.into(), span: None }));
    }
    let lets = options.code.cse.then_some(lets);
    Ok(Answer { lets, result, conditions, layout, stop: stop_of(cx), warnings, derivation: None })
}

fn without_conditions<'a>(written: Expr<'a>, arena: &Arena<'a>) -> Expr<'a> {
    match written.head() {
        Head::List => arena.map_args(written, |element| element.scope().0),
        _ => written.scope().0,
    }
}

/// The option that may give another answer than this `nonreal` or `false`.
fn advice<'a>(value: Expr<'a>, cx: &Context<'a>) -> Option<&'static str> {
    let settings = cx.settings();
    let is_nonreal = value.operands(Head::List).iter().any(|element| element.is(Head::Nonreal));
    if is_nonreal && settings.complex == ComplexFormat::Auto {
        return Some("the value is not real; `--complex cartesian` allows complex values");
    }
    let has_real_symbols = || cx.symbol_of(0).is_some() && settings.complex_symbols.is_empty();
    (value.is(Head::False) && cx.mentions_complex() && has_real_symbols())
        .then_some("symbols are real; `--complex-symbol NAME` lets one be complex")
}

pub(crate) fn stop_of(cx: &Context<'_>) -> Stop {
    match cx.fuel().has_declined() {
        true if cx.fuel().is_late() => Stop::Timeout,
        true => Stop::Budget,
        _ if cx.budget().is_exhausted() || cx.have_rules_looped() => Stop::Budget,
        _ => Stop::Done,
    }
}

/// Under bisection, where it stopped.
fn last_rewrite(cx: &Context<'_>) -> Option<String> {
    let most = cx.settings().bisect?;
    let (count, Some(Rewrite { rule, from, to, .. })) = cx.last_rewrite() else {
        return Some("bisect: no optional rewrite was applied".into());
    };
    let [from, to] = [from, to].map(|expr| text_of(cx.present(expr), Notation::Plain, cx).ok());
    let (from, to) = (from?, to?);
    let all = if count < most { ", the last of all," } else { "" };
    Some(format!(
        "bisect: rewrite {count}{all} is `{}`: {from}  =>  {to}",
        rule.unwrap_or_default()
    ))
}
