//! JavaScript, from 2015 on.

use simplify_expr::Head;
use simplify_syntax::Precedence;

use crate::emit::language::{Language, logic_of_c, square_of_name};
use crate::emit::routine::{Routine, indented};

pub(super) static JAVASCRIPT: Language = Language {
    name: "javascript",
    title: "JavaScript",
    column: 3,
    reserved: "arguments await break case catch class const continue debugger default delete do else \
        enum eval export extends false finally for function if implements import in instanceof interface \
        let new null package private protected public return static super switch this throw true try \
        typeof undefined var void while with yield Infinity Math NaN Number",
    globals: "",
    operator,
    whole_power: square_of_name,
    safe_quotient: None,
    brackets: [["[", "]"], ["[", "]"]],
    comment: ["/* ", " */"],
    define: |name, value, _| format!("const {name} = {value};"),
    function,
};

fn operator(head: Head) -> Option<(&'static str, Precedence)> {
    let atom = match head {
        Head::Pi => "Math.PI",
        Head::E => "Math.E",
        Head::Inf => "Infinity",
        Head::Undef => "NaN",
        Head::True => "true",
        Head::False => "false",
        Head::Pow => "Math.pow(#0, #1)",
        _ => return logic_of_c(head),
    };
    Some((atom, Precedence::Atom))
}

fn function(routine: &Routine<'_>) -> Vec<String> {
    let mut lines = Vec::from_iter(routine.comment_line("//"));
    lines.push(format!("function {}({}) {{", routine.name, routine.parameter_list(str::to_owned)));
    lines.extend(routine.statements.iter().map(indented));
    lines.extend(routine.value_lines("return ", ";").into_iter().map(indented));
    lines.push("}".into());
    lines
}
