//! The body of a definition, in any notation: what it makes of its parameters.

use simplify_expr::{Arena, Binding, Expr, Head, Kinds};

use super::{Names, Parsed};
use crate::{ReadError, Span};

/// Reads a definition by `read`. Its body sees the name that is being defined, and its parameters
/// hide all other names. `target` is the place of those.
pub(super) fn read_body<'a>(
    (name, parameters, target): (&str, &[&str], Span),
    arena: &Arena<'a>,
    outer: &Names,
    read: impl Fn(Names) -> Result<Parsed<'a>, ReadError>,
) -> Result<Parsed<'a>, ReadError> {
    let (own, mut names) = ([name], Names { parameters, outer: Some(outer), ..Names::default() });
    *if parameters.is_empty() { &mut names.symbols } else { &mut names.functions } = &own;
    let mut parsed = read(names)?;
    if parsed.expr.has(Kinds::BINDER) && !parsed.factors.is_empty() {
        let lists = lists_of_variables(parsed.expr);
        if let Some(parameter) = applied_parameter(&parsed, &lists) {
            let message = format!("the parameter `{parameter}` cannot be a function");
            return Err(ReadError::syntax(message, target, "a parameter is a value").with_help(
                format!("write `{parameter}` alone, and give the whole call as its argument"),
            ));
        }
        if !lists.is_empty() {
            parsed = read(Names { lists: &lists, ..names })?;
        }
    }
    // As an index may, a parameter may be called `i`.
    if parameters.contains(&Head::I.name()) {
        let letter = arena.symbol(Head::I.name());
        parsed.expr = arena.renamed(parsed.expr, arena.constant(Head::I), letter);
    }
    Ok(parsed)
}

/// The parameters that only a list can be: `X` in `diff(u, X(k))`, and in `gradient(u, X)`.
fn lists_of_variables(definition: Expr<'_>) -> Vec<&str> {
    let mut lists = Vec::new();
    definition.walk(|node| {
        let mut variable = match *node.args() {
            [_, variable, ..] if node.head().definition().binding == Some(Binding::Point) => {
                variable
            }
            [_, list] if node.head().is_matrix_of_derivatives() => {
                lists.extend(list.name());
                return true;
            }
            _ => return node.has(Kinds::BINDER),
        };
        while let (Head::Diff, &[function, ..]) = (variable.head(), variable.args()) {
            variable = function;
        }
        lists.extend(match variable.head() {
            Head::Mul => variable.arg(0).name(),
            Head::Call => variable.name(),
            _ => None,
        });
        true
    });
    let parameters = definition.arg(0).args().iter().filter_map(|parameter| parameter.name());
    parameters.filter(|name| lists.contains(name)).collect()
}

/// A parameter that is applied to the variable of a derivative, as `q` in `diff(q(t), t)`.
fn applied_parameter<'a>(parsed: &Parsed<'a>, lists: &[&str]) -> Option<&'a str> {
    let (definition, mut variables) = (parsed.expr, Vec::new());
    definition.walk(|node| {
        variables.extend(node.bound_variable().filter(|_| node.is(Head::Diff)));
        node.has(Kinds::BINDER)
    });
    let applied = parsed.factors.iter().filter(|factor| {
        factor.is_parameter && factor.argument.is_some_and(|argument| variables.contains(&argument))
    });
    applied.filter_map(|factor| factor.letter.name()).find(|name| !lists.contains(name))
}
