//! The `variables` pass: inlines definitions and `subs`, then turns symbols into numbered variables.
//!
//! Internal to simplify-pipeline: depend on the `simplify` crate instead.

mod bound;
mod coordinates;
mod inline;
mod jets;
mod links;
mod nesting;
mod points;

use simplify_expr::{Expr, Exprs, Head, Kinds, Memo};
use simplify_number::{Sorting, text_key};
use simplify_pass::{Context, Interrupt, Pass, Place};

/// Numbers symbols in the order of their names, so that the order of the input does not matter.
pub struct Variables;

impl Pass for Variables {
    fn name(&self) -> &str {
        "variables"
    }

    fn places(&self) -> Vec<Place<'_>> {
        vec![Place::After("projection")]
    }

    fn concerns(&self) -> Option<Kinds> {
        Some(Kinds::SYMBOL | Kinds::BINDER)
    }

    fn run<'a>(&self, expr: Expr<'a>, cx: &Context<'a>) -> Result<Expr<'a>, Interrupt<'a>> {
        let has_scopes = expr.is(Head::Let) || expr.has(Kinds::BINDER);
        if !has_scopes && !expr.has(Kinds::SYMBOL) {
            return Ok(expr);
        }
        let inlined = match has_scopes {
            true => bound::name_by_height(inline::definitions(expr, cx)?, cx),
            false => expr,
        };
        Ok(numbered(inlined, cx))
    }
}

fn numbered<'a>(expr: Expr<'a>, cx: &Context<'a>) -> Expr<'a> {
    let mut symbols = symbols_in(expr);
    let order = |symbol: &Expr<'a>| natural_order(symbol.name().unwrap_or_default());
    // A list of keys pays only for many symbols.
    if symbols.spilled() {
        symbols.sort_by_cached_key(|symbol| {
            let (is_parameter, stem, length, name) = order(symbol);
            (is_parameter, text_key(stem), length, text_key(&name[stem.len()..]))
        })
    } else {
        symbols.order_by_key(order)
    }
    let variables = Memo::default();
    for (index, &symbol) in (0..).zip(&symbols) {
        let name = symbol.name().unwrap_or_default();
        let is_complex = name.ends_with(bound::COMPLEX_SUFFIX)
            || cx.settings().complex_symbols.iter().any(|z| z == name);
        variables.insert(symbol, cx.variable(index, is_complex));
    }
    cx.set_symbols(symbols);
    let variable_of = |node: Expr<'a>| node.is(Head::Symbol).then(|| variables.get(node))?;
    cx.replace(expr, Kinds::SYMBOL, variable_of)
}

/// Each distinct symbol.
fn symbols_in(expr: Expr<'_>) -> Exprs<'_> {
    /// In so small a tree, visiting a shared subtree again costs less than noticing it.
    const MOST_REVISITED: u32 = 64;
    fn gather<'a>(expr: Expr<'a>, symbols: &mut Exprs<'a>) {
        for &part in expr.args().iter().filter(|part| part.has(Kinds::SYMBOL)) {
            match part.is(Head::Symbol) {
                true if symbols.contains(&part) => {}
                true => symbols.push(part),
                false => gather(part, symbols),
            }
        }
    }
    let mut symbols = Exprs::new();
    match expr.size() {
        1 => symbols.extend(expr.is(Head::Symbol).then_some(expr)),
        ..=MOST_REVISITED => gather(expr, &mut symbols),
        _ => expr.walk(|node| {
            symbols.extend(node.is(Head::Symbol).then_some(node));
            node.has(Kinds::SYMBOL)
        }),
    }
    symbols
}

/// Puts `x` before `a`, so that `x - a` keeps its sign, and `x2` before `x10`.
pub fn natural_order(name: &str) -> (bool, &str, usize, &str) {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    (!simplify_expr::is_unknown(name), stem, name.len(), name)
}
