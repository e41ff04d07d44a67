//! Takes the sides of a rule the way that an input goes, so that they match its reduced form.

use simplify_expr::pattern::{Bindings, MOST_WILDCARDS, Pattern};
use simplify_expr::{Expr, Head, Kinds, Leaf, with_stack};
use simplify_syntax::Names;

use super::guard::Guard;
use super::reading::{Side, is_wildcard, names_in};
use super::rule::{Outcome, Rule};
use super::{Mark, RuleError, RuleSet, WrittenRule};
use crate::Context;

/// The names of a rule's wildcards and symbols, by their slots.
#[derive(Default)]
pub(super) struct Slots<'n>(pub Vec<&'n str>);

impl<'a> Slots<'a> {
    fn slot(&mut self, name: &'a str) -> usize {
        self.0.iter().position(|old| *old == name).unwrap_or_else(|| {
            self.0.push(name);
            self.0.len() - 1
        })
    }

    pub fn convert(&mut self, tree: Expr<'a>) -> Pattern {
        let mut parts =
            || tree.args().iter().map(|&arg| with_stack(|| self.convert(arg))).collect();
        match (tree.head(), tree.number(), tree.name()) {
            (_, Some(value), _) => Pattern::Number(value.clone()),
            (Head::Symbol, _, Some(name)) if name.ends_with("__") => Pattern::Rest(self.slot(name)),
            (Head::Symbol, _, Some(name)) => Pattern::Any(self.slot(name)),
            (_, _, Some(name)) => Pattern::Call(name.into(), parts()),
            (head, ..) => Pattern::Node(head, parts()),
        }
    }

    /// The internal form of a side, of whose names those that `need_binding` have a slot already.
    fn bound(
        &mut self,
        side: Side<'_, 'a>,
        needs_binding: fn(&str) -> bool,
        cx: &Context<'a>,
    ) -> Result<Pattern, RuleError> {
        let is_unbound = |name: &&str| needs_binding(name) && !self.0.contains(name);
        let Some(name) = names_in(side.tree, Head::Symbol).into_iter().find(is_unbound) else {
            return Ok(self.convert(cx.lower_tree(side.tree)));
        };
        let message = match is_wildcard(name) {
            true => format!("the pattern does not bind `{name}`"),
            false => format!("`{name}` is no parameter"),
        };
        Err(side.piece.find(name).error(message, "unbound", None))
    }

    /// The guards, in turn, and then the replacement.
    pub fn outcome(
        &mut self,
        guards: &[(Guard, Side<'_, 'a>)],
        replacement: Side<'_, 'a>,
        needs_binding: fn(&str) -> bool,
        cx: &Context<'a>,
    ) -> Result<Outcome, RuleError> {
        let compile = |&(guard, side): &(Guard, Side<'_, 'a>)| match guard {
            Guard::Beside => Ok((guard, self.convert(reduced_pattern(side, cx)?))),
            _ => Ok((guard, self.bound(side, needs_binding, cx)?)),
        };
        let guards = guards.iter().map(compile).collect::<Result<_, _>>()?;
        Ok(Outcome { guards, replacement: self.bound(replacement, needs_binding, cx)? })
    }
}

/// Reduces a pattern, assuming nothing of its wildcards, not even that they are real.
fn reduced_pattern<'a>(side: Side<'_, 'a>, cx: &Context<'a>) -> Result<Expr<'a>, RuleError> {
    let lowered = cx.lower_tree(side.tree);
    let mut names = names_in(lowered, Head::Symbol);
    names.retain(|name| is_wildcard(name));
    let variable = |node: Expr<'a>| {
        let place =
            names.iter().position(|name| node.is(Head::Symbol) && node.name() == Some(name))?;
        Some(cx.variable(place as u32, true))
    };
    let symbol = |node: Expr<'a>| match node.leaf() {
        Leaf::Variable { index, .. } => Some(cx.symbol(names.get(index as usize)?)),
        _ => None,
    };
    let reduced = cx.reduce(cx.replace(lowered, Kinds::SYMBOL, variable));
    if reduced.args().is_empty() {
        let message = "the pattern has no operation left once it is reduced";
        return Err(side.piece.error(message, "this is a lone name or number", None));
    }
    Ok(cx.replace(reduced, Kinds::SYMBOL, symbol))
}

impl RuleSet {
    /// Compiles a rule, which comes after the others. `cx` is in radians and a complex format.
    pub fn add<'a>(
        &mut self,
        written: &WrittenRule<'_, 'a>,
        cx: &Context<'a>,
    ) -> Result<(), RuleError> {
        let mut slots = Slots::default();
        let mut pattern = slots.convert(reduced_pattern(written.pattern, cx)?);
        let mut outcome = slots.outcome(&written.guards, written.replacement, is_wildcard, cx)?;
        // A sum or product also matches some of the operands of a longer one.
        if let Pattern::Node(head @ (Head::Sum | Head::Product), parts) = &mut pattern
            && !parts.iter().any(|part| matches!(part, Pattern::Rest(_)))
        {
            let rest = Pattern::Rest(slots.slot("__"));
            parts.push(rest.clone());
            outcome.replacement = Pattern::Node(*head, vec![outcome.replacement, rest]);
        }
        let name = written.name.text.to_owned();
        let looks_beside = written.guards.iter().any(|guard| guard.0 == Guard::Beside);
        let problem = match written.mark {
            _ if slots.0.len() > MOST_WILDCARDS => {
                format!("it has too many wildcards and symbols; {} is the most", MOST_WILDCARDS - 1)
            }
            Mark::Always | Mark::Try if looks_beside => {
                "only `join` and `split` can look `beside`".into()
            }
            mark => {
                let symbols = slots.0.iter().enumerate().filter(|(_, name)| !is_wildcard(name));
                let symbols = symbols.map(|(slot, name)| (slot, name.to_string())).collect();
                self.push(mark, Rule { name, kinds: pattern.kinds(), pattern, symbols, outcome });
                return Ok(());
            }
        };
        Err(written.name.error(format!("rule `{name}`: {problem}"), "this rule", None))
    }
}

/// Constants, compiled once and built in any request.
#[derive(Debug)]
pub struct Templates(Vec<Option<Pattern>>);

impl Templates {
    /// Compiles each text, as the replacement of a rule is compiled.
    pub fn new(texts: &[&str], cx: &Context<'_>) -> Self {
        Self(cx.for_compiling(None, |cx| {
            let read = |text| simplify_syntax::read(text, cx, &Names::default()).ok();
            let compile = |&text| Some(Slots::default().convert(cx.lower_tree(read(text)?.expr)));
            texts.iter().map(compile).collect()
        }))
    }

    /// The reduced expression, if the text at this place was one.
    pub fn build<'a>(&self, place: usize, cx: &Context<'a>) -> Option<Expr<'a>> {
        Some(cx.reduce(cx.instantiate(self.0[place].as_ref()?, &Bindings::default())?))
    }
}
