//! Rust, with `std`. Methods are called as `f64::sin(x)`, which tells the type of a literal.

use simplify_expr::Head;
use simplify_syntax::Precedence;

use crate::emit::language::{Language, logic_of_c};
use crate::emit::routine::{Routine, Shape, indented};

pub(super) static RUST: Language = Language {
    name: "rust",
    title: "Rust",
    column: 1,
    reserved: "abstract as async await become box break const continue crate do dyn else enum extern \
        false final fn for gen if impl in let loop macro match mod move mut override priv pub ref return \
        self Self static struct super trait true try type typeof unsafe unsized use virtual where while \
        yield Err None Ok Some",
    globals: "main drop",
    operator,
    whole_power: |exponent, _| Some((format!("f64::powi(#0, {exponent})"), Precedence::Atom)),
    safe_quotient: None,
    brackets: [["[", "]"], ["[", "]"]],
    comment: ["/* ", " */"],
    define: |name, value, _| format!("let {name} = {value};"),
    function,
};

fn operator(head: Head) -> Option<(&'static str, Precedence)> {
    let atom = match head {
        Head::Pi => "std::f64::consts::PI",
        Head::E => "std::f64::consts::E",
        Head::Inf => "f64::INFINITY",
        Head::Undef => "f64::NAN",
        Head::True => "true",
        Head::False => "false",
        Head::Pow => "f64::powf(#0, #1)",
        Head::Piecewise => return Some(("if #1 { #0 } else { #2 }", Precedence::Where)),
        _ => return logic_of_c(head),
    };
    Some((atom, Precedence::Atom))
}

fn function(routine: &Routine<'_>) -> Vec<String> {
    let (scalar, count) = (if routine.is_truth { "bool" } else { "f64" }, routine.values.len());
    let result = match routine.shape {
        Shape::Scalar => scalar.into(),
        Shape::List => format!("[{scalar}; {count}]"),
        Shape::Matrix { columns } => format!("[[{scalar}; {columns}]; {}]", count / columns),
    };
    let mut lines = Vec::from_iter(routine.comment_line("//"));
    let mut names =
        routine.parameters.iter().map(|parameter| &*parameter.name).chain([routine.name]);
    if names.any(|name| name.contains(char::is_uppercase) || name.contains("__")) {
        lines.push("#[allow(non_snake_case)]".into());
    }
    if routine.parameters.iter().any(|parameter| !parameter.is_used) {
        lines.push("#[allow(unused_variables)]".into());
    }
    let parameters = routine.parameter_list(|name| format!("{name}: f64"));
    lines.push(format!("pub fn {}({parameters}) -> {result} {{", routine.name));
    lines.extend(routine.statements.iter().map(indented));
    lines.extend(routine.value_lines("", "").into_iter().map(indented));
    lines.push("}".into());
    lines
}
