//! What a computation takes from its surroundings: parameters and unknown functions.

use std::collections::{BTreeMap, BTreeSet};

use simplify_expr::{Expr, Head};

use super::identifiers::{Name, can_name_function};
use super::lowering::external_name;
use super::{Refusal, Target};

pub(super) struct Signature<'a> {
    /// In the order of the function.
    pub parameters: Vec<&'a str>,
    /// The symbols that the value has.
    pub used: BTreeSet<&'a str>,
    /// With the number of their operands.
    pub functions: BTreeMap<&'a str, usize>,
}

impl<'a> Signature<'a> {
    /// `whole` is `value` with its conditions.
    pub fn of(value: Expr<'a>, whole: Expr<'a>, target: &Target<'a>) -> Result<Self, Refusal> {
        let (used, functions) = (free_symbols(value), functions(value)?);
        if let Some(name) = target.function {
            let title = target.language.title;
            if !can_name_function(name, target.language) {
                return Err(Refusal::Usage(format!("`{name}` cannot name a function in {title}")));
            }
            if functions.contains_key(name) {
                return Err(Refusal::Usage(format!(
                    "the answer calls `{name}`, so that cannot be its own name"
                )));
            }
        }
        let parameters: Vec<_> = match target.parameters.filter(|_| target.function.is_some()) {
            Some(listed) => listed.iter().map(String::as_str).collect(),
            None => free_symbols(whole).union(&used).copied().collect(),
        };
        if let Some(missing) = used.difference(&parameters.iter().copied().collect()).next() {
            return Err(Refusal::Usage(format!(
                "the answer has `{missing}`, which is not among the parameters"
            )));
        }
        Ok(Self { parameters, used, functions })
    }

    pub fn names(&self) -> Vec<Name<'a>> {
        let functions = self.functions.keys().copied().map(Name::Function);
        self.parameters.iter().copied().map(Name::Variable).chain(functions).collect()
    }
}

/// Only a condition can have a binder here. Its variable is left out.
fn free_symbols(expr: Expr<'_>) -> BTreeSet<&str> {
    let (mut all, mut bound) = (BTreeSet::new(), BTreeSet::new());
    expr.walk(|node| {
        all.extend(node.name().filter(|_| node.is(Head::Symbol)));
        bound.extend(node.bound_variable().and_then(Expr::name));
        true
    });
    &all - &bound
}

fn functions(value: Expr<'_>) -> Result<BTreeMap<&str, usize>, Refusal> {
    let (mut all, mut unclear) = (BTreeMap::new(), None);
    value.walk(|node| {
        if let Some(name) = external_name(node)
            && *all.entry(name).or_insert(node.args().len()) != node.args().len()
        {
            unclear = Some(name);
        }
        true
    });
    let refusal = |name| {
        Refusal::Unfit(format!("the answer calls `{name}` with different numbers of arguments"))
    };
    unclear.map_or(Ok(all), |name| Err(refusal(name)))
}
