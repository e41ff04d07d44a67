//! The part that each symbol plays, as a teacher would take it.

use rustc_hash::FxHashSet;
use simplify_expr::{Expr, Exprs, Head, Kinds};
use simplify_pass::{ComplexFormat, Context};

use crate::Demands;
use crate::scalars::Workshop;
use crate::typed::{is_statement, is_structure, scalars_of, symbols_of};

/// Those of two statements that range over the complex numbers: all, in polynomial equations with
/// real coefficients; and beside an `i`, the only one, or else `z` and `w`.
pub(crate) fn taken_as_complex<'a>(
    sides: [Expr<'a>; 2],
    demands: &Demands,
    workshop: &Workshop<'a>,
) -> Exprs<'a> {
    let (cx, is_free) = (&workshop.cx, workshop.question.assumptions.is_empty());
    if !sides.into_iter().all(is_statement)
        || !is_free
        || demands.are_loose()
        || cx.settings().complex == ComplexFormat::Real
    {
        return Exprs::new();
    }
    let both = cx.node(Head::Row, &sides);
    let mut symbols = symbols_of(both, cx);
    if !both.has(Kinds::COMPLEX) {
        let are_polynomial = are_equations(both) && scalars_of(both).into_iter().all(is_polynomial);
        symbols.retain(|_| are_polynomial);
    } else if symbols.len() > 1 {
        symbols.retain(|symbol| symbol.name().is_some_and(|name| name.starts_with(['z', 'w'])));
    }
    symbols
}

/// Whether it has no relation but `=`.
pub(crate) fn are_equations(statements: Expr<'_>) -> bool {
    use Head::*;
    !statements.any(|node| {
        is_structure(node) && !matches!(node.head(), Equal | And | Or | Set | Row | Pair | Tuple)
    })
}

fn is_polynomial(scalar: Expr<'_>) -> bool {
    !scalar.any(|node| match (node.head(), node.args()) {
        _ if node.is_constant() => false,
        (Head::Symbol | Head::Add | Head::Mul | Head::Neg, _) => false,
        (Head::Div, [_, bottom]) => !bottom.is_constant(),
        (Head::Pow, [_, exponent]) => exponent.small_integer().is_none_or(|n| n <= 0),
        _ => true,
    })
}

/// What antiderivatives are functions of: the usual variables, or if there is none, all that are
/// not the usual constants of integration.
pub(crate) fn variables_of_integration<'a>(scalars: Expr<'a>, cx: &Context<'a>) -> Exprs<'a> {
    let starts = |symbol: &Expr<'_>, letters: &str| {
        symbol.name().is_some_and(|name| name.starts_with(|c| letters.contains(c)))
    };
    let mut symbols = symbols_of(scalars, cx);
    let has_usual = symbols.iter().any(|symbol| starts(symbol, "xyztuθ"));
    symbols.retain(
        |symbol| if has_usual { starts(symbol, "xyztuθ") } else { !starts(symbol, "CcKk") },
    );
    symbols
}

/// The name of a function that only one side calls, and that its writer must have meant something
/// by: the `C` of `C(5, 2)`, but not `f` or one that is declared.
pub(crate) fn strange_call<'a>(sides: [Expr<'a>; 2], cx: &Context<'a>) -> Option<Expr<'a>> {
    let names = sides.map(|side| {
        let calls =
            side.has(Kinds::CALL).then(|| side.subtrees().filter(|node| node.is(Head::Call)));
        calls.into_iter().flatten().filter_map(Expr::name).collect::<FxHashSet<_>>()
    });
    let is_strange =
        |name: &&&str| !matches!(**name, "f" | "g" | "h") && !cx.settings().declared.contains(name);
    names[0].symmetric_difference(&names[1]).filter(is_strange).min().map(|name| cx.symbol(name))
}
