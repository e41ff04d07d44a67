//! Rules from expressions in the internal form, as a user's rule file gives them.

use simplify_expr::pattern::{MOST_WILDCARDS, Pattern};
use simplify_expr::{Expr, Head, with_stack};

use super::{Guard, Rule, RuleError, RuleSet};

/// One rule. A symbol that ends in `_` is a wildcard, and one that ends in `__` a rest.
pub struct RuleTrees<'t, 'a> {
    /// Its name.
    pub name: &'t str,
    /// What it matches, reduced.
    pub pattern: Expr<'a>,
    /// What it gives.
    pub replacement: Expr<'a>,
    /// The name of each guard, and its subject.
    pub guards: Vec<(&'t str, Expr<'a>)>,
}

/// Whether a guard has this name.
pub fn is_guard(name: &str) -> bool {
    Guard::named(name).is_some()
}

/// The names of a rule's wildcards and symbols, by their slots.
#[derive(Default)]
struct Slots(Vec<String>);

impl Slots {
    fn slot(&mut self, name: &str) -> usize {
        self.0.iter().position(|old| old == name).unwrap_or_else(|| {
            self.0.push(name.into());
            self.0.len() - 1
        })
    }

    fn convert(&mut self, tree: Expr<'_>) -> Pattern {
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
}

fn compile(trees: &RuleTrees<'_, '_>) -> Result<Rule, String> {
    let mut slots = Slots::default();
    let (mut pattern, mut replacement) =
        (slots.convert(trees.pattern), slots.convert(trees.replacement));
    // A sum or product also matches some of the operands of a longer one.
    if let Pattern::Node(head @ (Head::Sum | Head::Product), parts) = &mut pattern
        && !parts.iter().any(|part| matches!(part, Pattern::Rest(_)))
    {
        let rest = Pattern::Rest(slots.slot("__"));
        parts.push(rest.clone());
        replacement = Pattern::Node(*head, vec![replacement, rest]);
    }
    let guard = |&(name, subject): &(&str, Expr<'_>)| {
        Ok((Guard::named(name).ok_or(format!("`{name}` is no guard"))?, slots.convert(subject)))
    };
    let guards = trees.guards.iter().map(guard).collect::<Result<_, String>>()?;
    if slots.0.len() > MOST_WILDCARDS {
        return Err(format!(
            "it has too many wildcards and symbols; {} is the most",
            MOST_WILDCARDS - 1
        ));
    }
    let symbols =
        slots.0.into_iter().enumerate().filter(|(_, name)| !name.ends_with('_')).collect();
    Ok(Rule {
        name: trees.name.into(),
        kinds: pattern.kinds(),
        pattern,
        replacement,
        guards,
        symbols,
    })
}

impl RuleSet {
    /// Adds a rule after the others.
    pub fn push(&mut self, trees: &RuleTrees<'_, '_>) -> Result<(), RuleError> {
        self.index(
            compile(trees).map_err(|problem| RuleError { rule: trees.name.into(), problem })?,
        );
        Ok(())
    }
}
