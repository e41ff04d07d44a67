//! Answers that are to be computed: in few operations, with shared parts named, or as code.

mod forms;
mod options;

use simplify_code::{
    Code, Program, Refusal, Target, Temporaries, emit, lower, operations, optimise, share,
};
use simplify_expr::{Expr, Head};
use simplify_pass::{Context, Form};

use crate::guard::halted;
use crate::{Error, ErrorKind, Options};
pub(crate) use forms::Forms;
pub(crate) use options::CodeOptions;

/// The answer to a request that has `mentioned` in it, with shared parts named if that is asked for.
pub(crate) fn program<'a>(
    forms: Forms<'a>,
    mentioned: Expr<'a>,
    options: &Options,
    cx: &Context<'a>,
) -> Program<'a> {
    match options.code.is_shared() {
        true => share(cheapest(forms, cx), &mut temporaries(forms, mentioned, options), cx),
        false => Program { lets: Vec::new(), result: forms.answer },
    }
}

/// The same answer in a programming language.
pub(crate) fn code<'a>(
    forms: Forms<'a>,
    mentioned: Expr<'a>,
    target: Target<'a>,
    options: &Options,
    cx: &Context<'a>,
) -> Result<Code, Error> {
    let complex = cx.settings().complex_symbols;
    let is_complex =
        |node: Expr<'a>| node.is(Head::Symbol) && complex.iter().any(|z| node.name() == Some(z));
    if !complex.is_empty() && forms.answer.any(is_complex) {
        return Err(Error::new(
            ErrorKind::Dimension,
            "the answer has a complex symbol, and code is real",
        ));
    }
    let lowered = |form| lower(form, target.language, cx.meaning(), cx);
    let answer = lowered(forms.answer).map_err(error_of)?;
    // A rival that the language cannot say is none.
    let rival = forms.rival.filter(|_| complex.is_empty()).and_then(|rival| lowered(rival).ok());
    let best = if target.is_shared { cheapest(Forms { answer, rival }, cx) } else { answer };
    emit(best, target, temporaries(forms, mentioned, options), cx).map_err(error_of)
}

fn error_of(refusal: Refusal) -> Error {
    match refusal {
        Refusal::Unfit(message) => Error::new(ErrorKind::Dimension, message),
        Refusal::Usage(message) => Error::new(ErrorKind::Syntax, message),
        Refusal::Halted(halt) => halted(halt),
    }
}

/// A form that was asked for stays as it is.
fn cheapest<'a>(forms: Forms<'a>, cx: &Context<'a>) -> Expr<'a> {
    let effort = cx.settings().effort;
    if cx.form() != Form::Simplest || effort == 0 {
        return forms.answer;
    }
    let Forms { answer, rival } = forms.map(|form| optimise(form, effort, cx));
    // A search that ran out has said so, and a timeout was asked for.
    if cx.fuel().has_declined() && !cx.budget().is_exhausted() && !cx.fuel().is_late() {
        cx.warn("a limit ended the search for fewer operations: the answer is right, but may have more than it needs");
    }
    rival.filter(|&rival| operations(rival) < operations(answer)).unwrap_or(answer)
}

fn temporaries<'a>(forms: Forms<'a>, mentioned: Expr<'a>, options: &Options) -> Temporaries {
    let mut names = Temporaries::default();
    [mentioned, forms.answer].into_iter().for_each(|expr| names.avoid_names_in(expr));
    let complex_symbols = options.settings().complex_symbols.iter().map(String::as_str);
    options.names.all().chain(complex_symbols).for_each(|name| names.avoid(name));
    names
}
