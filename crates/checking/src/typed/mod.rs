//! The structure of an answer as it is typed: tuples, sets and statements, around scalars.

mod amounts;
pub(crate) mod booleans;
mod hints;
mod solutions;
mod tidying;

use simplify_expr::{Arena, Expr, Exprs, Head, Kinds};
use simplify_number::Sorting;

pub(crate) use amounts::{Amount, has_plain_units};
pub(crate) use hints::beside;
pub(crate) use solutions::{Solutions, chain};
pub(crate) use tidying::{conditioned, tidied};

/// Whether it is true or false, as far as its head tells. So is a list of such.
pub(crate) fn is_statement(expr: Expr<'_>) -> bool {
    use Head::*;
    match expr.head() {
        True | False | Not | Xor | In | Approximately | IsInteger | IsReal | Defined => true,
        And | Or | Set => expr.args().first().is_some_and(|&first| is_statement(first)),
        Where => is_statement(expr.arg(0)),
        head => head.is_comparison(),
    }
}

/// Whether it is a set of real numbers that need not be finite.
pub(crate) fn is_region(expr: Expr<'_>) -> bool {
    use Head::*;
    match expr.head() {
        Interval | Union | Intersection | Without | SuchThat => true,
        Set => expr.args().iter().any(|&item| is_region(item)),
        _ => false,
    }
}

/// Whether it is compared part by part. Anything else is a scalar, once it is carried out.
pub(crate) fn is_structure(expr: Expr<'_>) -> bool {
    use Head::*;
    let is_flat = |entries: Expr<'_>| {
        entries.args().iter().all(|entry| !entry.has(Kinds::LIST | Kinds::LOGIC))
    };
    match expr.head() {
        Tuple | Pair | Set | List | Row | Words | And | Or => true,
        Matrix => (expr.args().iter())
            .all(|&row| row.args().len() == expr.arg(0).args().len() && is_flat(row)),
        _ => is_statement(expr) || is_region(expr),
    }
}

/// The distinct scalars in a structure.
pub(crate) fn scalars_of<'a>(expr: Expr<'a>) -> Exprs<'a> {
    let mut scalars = Exprs::new();
    expr.walk(|node| {
        scalars.extend((!is_structure(node)).then_some(node));
        is_structure(node) && !node.is(Head::Words)
    });
    scalars
}

/// The distinct symbols in it, in their order. After a halt, some may be missing.
pub(crate) fn symbols_of<'a>(expr: Expr<'a>, arena: &Arena<'a>) -> Exprs<'a> {
    const WORK_OF_A_VISIT: u64 = 20;
    let (mut symbols, mut bound) = (Exprs::new(), Exprs::new());
    expr.walk(|node| {
        // Once numbered, a bound variable differs from every free one.
        bound.extend(node.bound_variable().filter(|variable| variable.is(Head::Variable)));
        symbols.extend(matches!(node.head(), Head::Symbol | Head::Variable).then_some(node));
        let work = WORK_OF_A_VISIT * (1 + node.args().len() as u64 / 4);
        arena.fuel().burn(work).is_ok() && node.has(Kinds::SYMBOL) && !node.is(Head::Words)
    });
    simplify_expr::remove_all(&mut symbols, &bound);
    symbols.order();
    symbols
}

/// The word that it is, or that its letters spell.
pub(crate) fn word(expr: Expr<'_>) -> Option<String> {
    let letters = |part: &Expr<'_>| match part.head() {
        Head::Words => part.arg(0).name().map(String::from),
        Head::Symbol => part.name().map(str::to_lowercase),
        Head::E | Head::I | Head::True | Head::False | Head::Undef => {
            Some(part.head().name().into())
        }
        _ => None,
    };
    let word: String = expr.operands(Head::Mul).iter().map(letters).collect::<Option<_>>()?;
    Some(match word.replace(' ', "").as_str() {
        "undef" | "dne" | "doesnotexist" | "notdefined" => "undefined".into(),
        other => other.into(),
    })
}
