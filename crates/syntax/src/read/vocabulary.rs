//! The names that the language reserves, and near misses of them.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use simplify_expr::{Function, Head, Library};

use super::lexer::{Kind, Lexer};

/// `args(a, b)` is no operation: the reader splices its operands into the list around it.
pub(super) fn is_splice(name: &str) -> bool {
    name.eq_ignore_ascii_case("args")
}

/// The constant or the reserved function with exactly this name.
pub(super) fn reserved(name: &str) -> Option<Head> {
    static HEADS: LazyLock<FxHashMap<&str, Head>> = LazyLock::new(|| {
        let heads = Head::ALL.iter().filter(|head| head.is_function() || head.is_constant());
        heads
            .flat_map(|&head| head.definition().spellings().map(move |name| (name, head)))
            .collect()
    });
    HEADS.get(name).copied()
}

/// No built-in name is longer.
const LONGEST_NAME: usize = 16;

/// The constant of this name, or the reserved function of this name in any letter case.
pub(super) fn built_in(name: &str) -> Option<Head> {
    match name {
        "π" => Some(Head::Pi),
        "∞" => Some(Head::Inf),
        "True" => Some(Head::True),
        "False" => Some(Head::False),
        _ if name.len() <= LONGEST_NAME && name.bytes().any(|byte| byte.is_ascii_uppercase()) => {
            reserved(&name.to_ascii_lowercase()).filter(|head| head.is_function())
        }
        _ => reserved(name),
    }
}

pub(super) fn constant(name: &str) -> Option<Head> {
    built_in(name).filter(|head| head.is_constant())
}

pub(super) fn function(name: &str) -> Option<Head> {
    built_in(name).filter(|head| head.is_function())
}

/// The functions that another notation spells in some way.
pub(super) fn foreign(
    library: &Library,
    is_spelled_so: impl Fn(Head) -> bool,
) -> impl Iterator<Item = Head> {
    let reserved = Head::ALL.iter().copied().filter(|head| head.is_function());
    library.functions().map(Head::Library).chain(reserved).filter(move |&head| is_spelled_so(head))
}

/// Whether a function that is not reserved can have this name.
pub fn is_function_name(name: &str) -> bool {
    is_symbol_name(name) && function(name).is_none() && !is_splice(name)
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
    reserved(function.definition().inverse)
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

/// The warning for a name of the library with a number of arguments that its function does not take.
pub(super) fn other_arity(name: &str, function: &Function) -> String {
    let call = format!("{}({})", function.name, function.parameters.join(", "));
    format!("`{name}` is read as an unknown function, since the known one is `{call}`")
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
    let typed =
        Some(name.to_ascii_lowercase()).filter(|_| Library::STANDARD.named(name).is_none())?;
    let functions = Head::ALL.iter().filter(|head| head.is_function());
    // A short name is one typo from too many: `eta` is not meant as `zeta`.
    let special =
        Library::STANDARD.functions().map(|function| function.name).filter(|name| name.len() > 4);
    let mut known = functions.flat_map(|head| head.definition().spellings()).chain(special);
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
