//! The names that the language reserves, and near misses of them.

use simplify_expr::Head;

use super::lexer::{Kind, Lexer};

/// `args(a, b)` is no operation: the reader splices its operands into the list around it.
pub(super) fn is_splice(name: &str) -> bool {
    name.eq_ignore_ascii_case("args")
}

/// No built-in name is longer.
const LONGEST_NAME: usize = 16;

pub(super) fn constant(name: &str) -> Option<Head> {
    match name {
        "π" => Some(Head::Pi),
        "∞" => Some(Head::Inf),
        "True" => Some(Head::True),
        "False" => Some(Head::False),
        "e" => Some(Head::E),
        "i" => Some(Head::I),
        // Most names are one letter, and are spared the search of the table.
        _ if name.len() == 1 => None,
        _ => Head::constant(name),
    }
}

/// The built-in function of this name, in any letter case.
pub(super) fn function(name: &str) -> Option<Head> {
    if name.len() == 1 {
        return None;
    }
    if !name.bytes().any(|byte| byte.is_ascii_uppercase()) {
        return Head::function(name);
    }
    let mut buffer = [0; LONGEST_NAME];
    let lower = buffer.get_mut(..name.len())?;
    lower.copy_from_slice(name.as_bytes());
    lower.make_ascii_lowercase();
    Head::function(str::from_utf8(lower).ok()?)
}

/// Whether the plain notation reads this as one symbol.
pub(super) fn is_symbol_name(name: &str) -> bool {
    let token = Lexer::new(name).peek();
    (token.kind, token.span().range()) == (Kind::Name, 0..name.len())
        && constant(name).is_none()
        && function(name).is_none_or(Head::needs_brackets)
}

/// The function that undoes a trigonometric or hyperbolic one.
pub(super) fn inverse(function: Head) -> Option<Head> {
    let is_circular = (Head::Sin..=Head::Csc).contains(&function);
    let is_hyperbolic = (Head::Sinh..=Head::Tanh).contains(&function);
    Head::function(&format!("a{}", function.name())).filter(|_| is_circular || is_hyperbolic)
}

/// The two parts of a name such as `sinx`, `cos2θ` or `ln2`.
pub(super) fn run_together(name: &str) -> Option<(&str, &str)> {
    if !(3..=LONGEST_NAME).contains(&name.len()) {
        return None;
    }
    let functions = ["sin", "cos", "tan", "cot", "sec", "csc", "ln", "log", "exp", "sqrt"];
    let function = functions.into_iter().find(|function| name.starts_with(function))?;
    let argument = &name[function.len()..];
    let letter = argument.trim_start_matches(|c: char| c.is_ascii_digit());
    matches!(letter, "" | "x" | "y" | "z" | "α" | "β" | "θ" | "φ").then_some((function, argument))
}

/// What the call of an unknown function may have been meant as.
pub(super) fn meant_function(name: &str) -> Option<String> {
    match name.as_bytes() {
        b"lg" => Some("log10".into()),
        [b'd', b'x' | b'y' | b't'] => Some(format!("diff(..., {})", &name[1..])),
        [b'l', b'o', b'g', b'3'..=b'9'] => Some(format!("log(..., {})", &name[3..])),
        [b'x' | b'y', ..] if function(&name[1..]).is_some() => {
            Some(format!("{}*{}", &name[..1], &name[1..]))
        }
        _ => near_miss(name).map(String::from),
    }
}

/// A built-in function that is one typo away from `name`.
pub(super) fn near_miss(name: &str) -> Option<&'static str> {
    if !(2..=LONGEST_NAME).contains(&name.len()) {
        return None;
    }
    let typed = name.to_ascii_lowercase();
    let functions = Head::ALL.iter().filter(|head| head.is_function());
    let mut known = functions.flat_map(|head| head.spellings()).copied();
    known.find(|known| is_one_typo_apart(typed.as_bytes(), known.as_bytes()))
}

/// Whether one letter was added, dropped, changed, or swapped with its neighbour.
fn is_one_typo_apart(a: &[u8], b: &[u8]) -> bool {
    let shared = a.iter().zip(b).take_while(|(x, y)| x == y).count();
    match (&a[shared..], &b[shared..]) {
        ([x, y, a @ ..], [v, w, b @ ..]) if (x, y) == (w, v) && a == b => true,
        ([_, a @ ..], [_, b @ ..]) if a == b => true,
        ([_, longer @ ..], shorter) if longer == shorter => true,
        (shorter, [_, longer @ ..]) => longer == shorter,
        _ => false,
    }
}
