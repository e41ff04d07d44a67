//! Python with NumPy as `np`. Every operation works on arrays, element by element.

use simplify_expr::Head;
use simplify_syntax::Precedence;

use crate::emit::language::Language;
use crate::emit::routine::{Routine, Shape, indented};

pub(super) static NUMPY: Language = Language {
    name: "numpy",
    title: "NumPy",
    column: 2,
    reserved: "False None True and as assert async await break class continue def del elif else except \
        finally for from global if import in is lambda nonlocal not or pass raise return try while with \
        yield bool float np out",
    globals: "",
    operator,
    whole_power: |exponent, _| Some((format!("@0**{exponent}"), Precedence::Power)),
    safe_quotient: Some("np.divide(#0, #1)"),
    brackets: [["np.array([", "])"], ["[", "]"]],
    comment: [" # ", ""],
    define: |name, value, _| format!("{name} = {value}"),
    function,
};

fn operator(head: Head) -> Option<(&'static str, Precedence)> {
    let atom = match head {
        Head::Pi => "np.pi",
        Head::E => "np.e",
        Head::Inf => "np.inf",
        Head::Undef => "np.nan",
        Head::True => "True",
        Head::False => "False",
        // `**` makes a complex number of a negative float.
        Head::Pow => "np.power(#0, #1)",
        Head::Not => "np.logical_not(#0)",
        Head::And => "np.logical_and(#0, #1)",
        Head::Or => "np.logical_or(#0, #1)",
        Head::Xor => "np.logical_xor(#0, #1)",
        Head::Piecewise => "np.where(#1, #0, #2)",
        _ => return None,
    };
    Some((atom, Precedence::Atom))
}

fn function(routine: &Routine<'_>) -> Vec<String> {
    let mut lines = vec!["import numpy as np".into(), String::new(), String::new()];
    lines.extend(routine.comment_line("#"));
    lines.extend(routine.has_branches.then(|| "@np.errstate(all=\"ignore\")".into()));
    lines.push(format!("def {}({}):", routine.name, routine.parameter_list(str::to_owned)));
    let names = routine.parameters.iter().map(|parameter| &parameter.name);
    let mut body: Vec<_> =
        names.map(|name| format!("{name} = np.asarray({name}, dtype=float)")).collect();
    body.extend(routine.statements.iter().cloned());
    body.extend(returning(routine));
    lines.extend(body.into_iter().map(indented));
    lines
}

/// Entries are assigned one by one, which gives a constant the shape of the others.
fn returning(routine: &Routine<'_>) -> Vec<String> {
    let count = routine.values.len();
    let shape = match routine.shape {
        Shape::Scalar if routine.parameters.iter().all(|parameter| parameter.is_used) => {
            return vec![format!("return {}", routine.value())];
        }
        Shape::Scalar => String::new(),
        Shape::List => format!("({count},) + "),
        Shape::Matrix { columns } => format!("({}, {columns}) + ", count / columns),
    };
    let shapes = routine.parameter_list(|name| format!("{name}.shape"));
    let kind = if routine.is_truth { ", dtype=bool" } else { "" };
    let mut lines = vec![format!("out = np.empty({shape}np.broadcast_shapes({shapes}){kind})")];
    lines.extend(routine.values.iter().enumerate().map(|(place, value)| match routine.shape {
        Shape::Matrix { columns } => {
            format!("out[{}, {}] = {value}", place / columns, place % columns)
        }
        Shape::List => format!("out[{place}] = {value}"),
        Shape::Scalar => format!("out[...] = {value}"),
    }));
    // An array without axes gives way to its number, as in NumPy's own functions.
    lines.push(if routine.shape == Shape::Scalar { "return out[()]" } else { "return out" }.into());
    lines
}
