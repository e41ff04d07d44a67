//! Double-precision code in other languages: first [`lower`] an answer, then [`emit`] it.

mod conditions;
mod identifiers;
mod language;
mod languages;
mod lowering;
mod numbers;
mod printer;
mod roots;
mod routine;
mod signature;

use rustc_hash::FxHashSet;
use simplify_expr::{Arena, Expr, Head};
use simplify_number::Halt;

use crate::sharing::{Manner, share_as};
use crate::{Program, Temporaries};
use identifiers::{Identifiers, Name};
pub use language::Language;
use lowering::is_truth;
pub use lowering::lower;
use printer::{Printer, repeats_operands};
use routine::{Parameter, Routine, Shape};
use signature::Signature;

/// Compilers recurse over the terms of a sum, so a longer one is added up in parts.
const MOST_OPERANDS: usize = 64;

/// Why there is no code.
#[derive(Clone, Debug)]
pub enum Refusal {
    /// The language cannot say what the answer does.
    Unfit(String),
    /// The name or the parameters of the function do not fit.
    Usage(String),
    /// The request has ended.
    Halted(Halt),
}

impl From<Halt> for Refusal {
    fn from(halt: Halt) -> Self {
        Self::Halted(halt)
    }
}

/// The code that is wanted.
#[derive(Clone, Copy, Debug)]
pub struct Target<'t> {
    /// Its language.
    pub language: &'static Language,
    /// Whether shared parts get names.
    pub is_shared: bool,
    /// The name of a whole function, or `None` for an expression.
    pub function: Option<&'t str>,
    /// The function's parameters, or `None` for the free symbols in order.
    pub parameters: Option<&'t [String]>,
}

/// Printed code.
#[derive(Clone, Debug)]
pub struct Code {
    /// The shared parts before an expression. A function has them inside.
    pub lets: Vec<(String, String)>,
    /// The expression, or the function.
    pub result: String,
    /// In the plain notation.
    pub conditions: Vec<String>,
    /// All of that as source text.
    pub text: String,
}

/// Prints what [`lower`] gave.
pub fn emit<'a>(
    lowered: Expr<'a>,
    target: Target<'a>,
    mut names: Temporaries,
    arena: &Arena<'a>,
) -> Result<Code, Refusal> {
    let language = target.language;
    target
        .parameters
        .into_iter()
        .flatten()
        .map(String::as_str)
        .chain(target.function)
        .for_each(|name| names.avoid(name));
    let (value, conditions) = conditions::split(lowered, &mut names, arena)?;
    let signature = Signature::of(value, lowered, &target)?;
    let manner = Manner {
        repeats_operands: &|node| repeats_operands(node, language),
        most_operands: MOST_OPERANDS,
    };
    let Program { lets, result } = match target.is_shared {
        true => share_as(value, manner, &mut names, arena),
        false => Program { lets: Vec::new(), result: value },
    };

    let has_branches = value.mentions_head(Head::Piecewise);
    let mut printer = Printer {
        language,
        identifiers: Identifiers::new(language, target.function, &signature.names()),
        function: target.function,
        helpers: Vec::new(),
        quotient: language.safe_quotient.filter(|_| has_branches && target.function.is_none()),
        arena,
    };
    let (mut truths, mut printed, mut statements) = (FxHashSet::default(), Vec::new(), Vec::new());
    for (symbol, part) in lets {
        let is_truth = is_truth(part, |name| truths.contains(&name));
        truths.extend(is_truth.then_some(symbol));
        let (name, text) = (printer.print(symbol)?, printer.print(part)?);
        statements.push((language.define)(&name, &text, is_truth));
        printed.extend(target.function.is_none().then_some((name, text)));
    }
    let (shape, entries) = entries(result);
    let values = entries.iter().map(|&entry| printer.print(entry)).collect::<Result<_, _>>()?;

    let identifier = |name| printer.identifiers.of(name).to_owned();
    let parameter = |&name| Parameter {
        name: identifier(Name::Variable(name)),
        is_used: signature.used.contains(name),
    };
    let routine = Routine {
        language,
        name: target.function.unwrap_or_default(),
        parameters: signature.parameters.iter().map(parameter).collect(),
        externals: signature
            .functions
            .iter()
            .map(|(name, count)| (identifier(Name::Function(name)), *count))
            .collect(),
        helpers: printer.helpers.clone(),
        comment: (!conditions.is_empty()).then(|| format!("where {}", conditions.join(" and "))),
        statements,
        shape,
        values,
        is_truth: entries.iter().any(|&entry| is_truth(entry, |name| truths.contains(&name))),
        has_branches,
    };
    let (result, text) =
        if target.function.is_some() { as_function(&routine) } else { as_expression(routine) };
    Ok(Code { lets: printed, result, conditions, text })
}

fn entries(value: Expr<'_>) -> (Shape, Vec<Expr<'_>>) {
    match value.head() {
        Head::List => (Shape::List, value.args().to_vec()),
        Head::Matrix => {
            let entries = value.args().iter().flat_map(|row| row.args()).copied();
            (Shape::Matrix { columns: value.arg(0).args().len() }, entries.collect())
        }
        _ => (Shape::Scalar, vec![value]),
    }
}

fn as_function(routine: &Routine<'_>) -> (String, String) {
    let text = (routine.language.function)(routine).join("\n");
    (text.clone(), text)
}

/// The expression alone, and with its statements and its comment.
fn as_expression(routine: Routine<'_>) -> (String, String) {
    let ([opener, closer], value) = (routine.language.comment, routine.value());
    let comment = routine.comment.map(|text| format!(" {opener}{text}{closer}"));
    let mut lines = routine.statements;
    lines.push(format!("{value}{}", comment.unwrap_or_default()));
    (value, lines.join("\n"))
}
