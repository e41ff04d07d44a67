//! From the text of a rule to patterns over the internal form.

use simplify_expr::pattern::{MOST_WILDCARDS, Pattern};
use simplify_expr::{Arena, Expr, Head, Storage};
use simplify_number::Rational;
use simplify_syntax::Names;

use super::{Guard, Rule};

pub(super) fn rule(name: &str, text: &str) -> Result<Rule, String> {
    let text = text.replace('\n', " ");
    let (pattern, rest) = text.split_once("=>").ok_or("it has no `=>`")?;
    let (replacement, guards) = rest.split_once(", if ").unwrap_or((rest, ""));
    let mut wildcards = Wildcards::default();
    let pattern = wildcards.read(pattern)?;
    let guard = |text: &str| {
        let (name, subject) = text.split_at(text.find('(').unwrap_or(text.len()));
        let guard = Guard::named(name.trim()).ok_or(format!("`{}` is no guard", name.trim()))?;
        Ok((guard, wildcards.replacement(subject)?))
    };
    let guards = guards.split_terminator("&&").map(guard).collect::<Result<_, String>>()?;
    let replacement = wildcards.replacement(replacement)?;
    Ok(Rule {
        name: name.into(),
        kinds: pattern.kinds(),
        pattern,
        replacement,
        guards,
        symbols: Vec::new(),
    })
}

/// The names of a rule's wildcards, by their numbers.
#[derive(Clone, Default)]
pub(super) struct Wildcards(Vec<String>);

impl Wildcards {
    /// Reads a text that may only use the wildcards already seen.
    pub fn replacement(&self, text: &str) -> Result<Pattern, String> {
        let mut after = self.clone();
        let pattern = after.read(text)?;
        match after.0.get(self.0.len()) {
            Some(name) => Err(format!("the pattern does not bind `{name}`")),
            None => Ok(pattern),
        }
    }

    fn read(&mut self, text: &str) -> Result<Pattern, String> {
        let storage = Storage::default();
        let arena = Arena::new(&storage);
        let parsed = simplify_syntax::read(text, &arena, &Names::default());
        self.convert(parsed.map_err(|error| error.message)?.expr)
    }

    fn wildcard(&mut self, name: &str) -> Result<Pattern, String> {
        if !name.ends_with('_') {
            return Err(format!("`{name}` is no wildcard: end it in `_`"));
        }
        let slot = self.0.iter().position(|old| old == name).unwrap_or_else(|| {
            self.0.push(name.into());
            self.0.len() - 1
        });
        match slot {
            MOST_WILDCARDS.. => Err(format!("it has over {MOST_WILDCARDS} wildcards")),
            _ if name.ends_with("__") => Ok(Pattern::Rest(slot)),
            _ => Ok(Pattern::Any(slot)),
        }
    }

    fn convert(&mut self, written: Expr<'_>) -> Result<Pattern, String> {
        let head = written.head();
        let parts = written.args().iter().map(|&arg| self.convert(arg));
        let mut parts = parts.collect::<Result<Vec<_>, _>>()?;
        if !(head.arity().least..=head.arity().most).contains(&parts.len()) {
            return Err(format!("`{}` has the wrong number of operands", head.name()));
        }
        Ok(match (head, written.number(), written.name()) {
            (_, Some(value), _) => Pattern::Number(value.clone()),
            (Head::Symbol, _, Some(name)) => self.wildcard(name)?,
            (_, _, Some(name)) => return Err(format!("`{name}` is no built-in function")),
            (Head::E, ..) => Pattern::Node(Head::Exp, vec![Pattern::Number(Rational::ONE)]),
            (Head::Add, ..) => flat(Head::Sum, parts),
            (Head::Mul, ..) => product(parts),
            (Head::Neg, ..) => {
                product([parts, vec![Pattern::Number(Rational::MINUS_ONE)]].concat())
            }
            (Head::Div, ..) => {
                let divisor = parts.remove(1);
                product([parts, vec![reciprocal(divisor)]].concat())
            }
            (Head::Sqrt, ..) => {
                Pattern::Node(Head::Pow, [parts, vec![Pattern::Number(Rational::HALF)]].concat())
            }
            _ => Pattern::Node(head.in_radians(), parts),
        })
    }
}

fn flat(head: Head, parts: Vec<Pattern>) -> Pattern {
    let spliced = parts.into_iter().flat_map(|part| match part {
        Pattern::Node(inner, parts) if inner == head => parts,
        other => vec![other],
    });
    Pattern::Node(head, spliced.collect())
}

/// A product with one coefficient at most, as in reduced expressions.
fn product(parts: Vec<Pattern>) -> Pattern {
    let (mut coefficient, mut factors) = (Rational::ONE, Vec::new());
    let mut pending = parts;
    pending.reverse();
    while let Some(part) = pending.pop() {
        match part {
            Pattern::Number(value) => coefficient *= &value,
            Pattern::Node(Head::Product, inner) => pending.extend(inner.into_iter().rev()),
            other => factors.push(other),
        }
    }
    if !coefficient.is_one() || factors.is_empty() {
        factors.insert(0, Pattern::Number(coefficient));
    }
    if factors.len() == 1 { factors.remove(0) } else { Pattern::Node(Head::Product, factors) }
}

fn reciprocal(divisor: Pattern) -> Pattern {
    match divisor {
        Pattern::Number(value) if !value.is_zero() => Pattern::Number(value.recip()),
        Pattern::Node(Head::Product, parts) => product(parts.into_iter().map(reciprocal).collect()),
        Pattern::Node(Head::Pow, mut parts) => {
            let exponent = product(vec![Pattern::Number(Rational::MINUS_ONE), parts.remove(1)]);
            Pattern::Node(Head::Pow, vec![parts.remove(0), exponent])
        }
        other => Pattern::Node(Head::Pow, vec![other, Pattern::Number(Rational::MINUS_ONE)]),
    }
}
