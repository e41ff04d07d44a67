//! The names that the user has given a role, which decides what `name(...)` means.

use std::fmt;

use simplify_expr::{Expr, Function, Library};

use super::Factor;

/// What the user has made of a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NameRole {
    /// A declared or defined function.
    Function,
    /// A defined symbol.
    Symbol,
    /// A parameter of the definition that is being read.
    Parameter,
}

/// What a defined symbol stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Content {
    /// It multiplies a bracket that follows it.
    Scalar,
    /// So does this, unless the bracket holds the two places of an entry.
    Matrix,
    /// A matrix from NumPy, on which Python's operators act entry by entry.
    Array,
    /// A bracket takes an element or a slice.
    List,
}

/// A table of names.
pub trait Glossary {
    /// The role of a name, if it has one.
    fn role(&self, name: &str) -> Option<NameRole>;

    /// What a symbol stands for. It is asked only of one that a bracket follows.
    fn content(&self, name: &str) -> Content;
}

/// A few names, which hide those of a table.
#[derive(Clone, Copy, Default)]
pub struct Names<'n> {
    /// Declared or defined functions.
    pub functions: &'n [&'n str],
    /// Defined scalars.
    pub symbols: &'n [&'n str],
    /// The parameters of the definition that is being read.
    pub parameters: &'n [&'n str],
    /// Those of the symbols and parameters that are lists.
    pub lists: &'n [&'n str],
    /// All other names.
    pub outer: Option<&'n dyn Glossary>,
}

impl fmt::Debug for Names<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Names").field("functions", &self.functions).finish_non_exhaustive()
    }
}

impl Glossary for Names<'_> {
    fn role(&self, name: &str) -> Option<NameRole> {
        match name {
            _ if self.parameters.contains(&name) => Some(NameRole::Parameter),
            _ if self.functions.contains(&name) => Some(NameRole::Function),
            _ if self.symbols.contains(&name) => Some(NameRole::Symbol),
            _ => self.outer?.role(name),
        }
    }

    fn content(&self, name: &str) -> Content {
        match self.outer {
            _ if self.lists.contains(&name) => Content::List,
            _ if self.parameters.contains(&name) || self.symbols.contains(&name) => Content::Scalar,
            Some(outer) => outer.content(name),
            None => Content::Scalar,
        }
    }
}

impl Names<'_> {
    /// Whether the user has given this name a role.
    pub(super) fn declare(&self, name: &str) -> bool {
        self.role(name).is_some()
    }

    /// The note that `letter` multiplies a bracket, which may hold `argument` alone.
    pub(super) fn factor<'a>(&self, letter: Expr<'a>, argument: Option<Expr<'a>>) -> Factor<'a> {
        let is_parameter = letter.name().is_some_and(|name| self.parameters.contains(&name));
        Factor { letter, argument: argument.filter(|argument| *argument != letter), is_parameter }
    }

    pub(super) fn is_function(&self, name: &str) -> bool {
        self.role(name) == Some(NameRole::Function)
    }

    /// Whether it is a defined symbol or a parameter.
    pub(super) fn is_value(&self, name: &str) -> bool {
        matches!(self.role(name), Some(NameRole::Symbol | NameRole::Parameter))
    }

    /// What a bracket with or without a comma takes a part of, after this name. A parameter with
    /// two places can only be a matrix.
    pub(super) fn indexed(&self, name: &str, has_comma: impl Fn() -> bool) -> Content {
        let role = self.role(name).filter(|role| *role != NameRole::Function);
        match role.map(|role| (role, self.content(name))) {
            Some((_, Content::List)) => Content::List,
            Some((NameRole::Parameter, _) | (_, Content::Matrix | Content::Array))
                if has_comma() =>
            {
                Content::Matrix
            }
            _ => Content::Scalar,
        }
    }

    /// The function of the library that a name means, unless the user has taken it.
    pub(super) fn in_library(&self, name: &str, library: &Library) -> Option<&'static Function> {
        library.named(name).filter(|function| !self.declare(name) && !self.declare(function.name))
    }
}
