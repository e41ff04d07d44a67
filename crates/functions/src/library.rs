//! The functions whose names yield to the user: the special ones, and those that a program adds.

use crate::{Function, families};

/// The functions that one pipeline knows beside the reserved ones.
#[derive(Clone, Debug, Default)]
pub struct Library {
    /// Those that the program has added. They hide special functions of the same name.
    pub added: Vec<&'static Function>,
    /// The names that the user's rules are about, which are therefore no special functions.
    pub claimed: Vec<String>,
}

impl Library {
    /// The special functions alone.
    pub const STANDARD: &Self = &Self { added: Vec::new(), claimed: Vec::new() };

    /// Each function that is known by its name.
    pub fn functions(&self) -> impl Iterator<Item = &'static Function> {
        let special = families::SPECIAL.iter().flat_map(|family| family.iter().copied());
        self.added.iter().copied().chain(special.filter(|function| !self.hides(function.name)))
    }

    /// Whether the user has taken this name.
    pub fn hides(&self, name: &str) -> bool {
        self.claimed.iter().any(|claimed| claimed == name)
            || self.added.iter().any(|added| added.name == name)
    }

    /// The function of this name. That of a special one may be in any letter case.
    pub fn named(&self, name: &str) -> Option<&'static Function> {
        if self.hides(name) {
            return self.added.iter().copied().find(|added| added.name == name);
        }
        let mut special = self.functions().skip(self.added.len());
        special.find(|own| own.name.eq_ignore_ascii_case(name) || own.aliases.contains(&name))
    }
}
