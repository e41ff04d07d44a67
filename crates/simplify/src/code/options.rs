//! The options that ask for shared parts, a programming language or a whole function.

use std::collections::BTreeSet;

use simplify_code::{Language, Target};
use simplify_expr::{Arena, Head, Storage};
use simplify_syntax::{Names, Style, read, switch};

use crate::{Error, ErrorKind};

#[derive(Clone, Debug, Default)]
pub(crate) struct CodeOptions {
    pub cse: bool,
    pub language: Option<&'static Language>,
    function: Option<String>,
    parameters: Option<Vec<String>>,
}

impl CodeOptions {
    /// Sets one of these options or of the style's, and tells whether `flag` is one.
    pub fn set(&mut self, flag: &str, value: &str, style: &mut Style) -> Result<bool, String> {
        let is_unset = value.is_empty() || value == "false";
        match flag {
            "cse" => self.cse = switch(value)?,
            "emit-function" => self.function = (!is_unset).then(|| value.into()),
            "parameters" if is_unset => self.parameters = None,
            "parameters" => {
                let names = value.split(',').map(|name| symbol(name.trim()));
                let names = names.collect::<Result<Vec<_>, _>>()?;
                let mut seen = BTreeSet::new();
                if let Some(repeated) = names.iter().find(|name| !seen.insert(*name)) {
                    return Err(format!("`{repeated}` is repeated"));
                }
                self.parameters = Some(names);
            }
            "to" => {
                // What stands beside code, such as a step or a condition, is plain.
                let language = Language::all().find(|language| language.name == value);
                style.set(flag, if language.is_some() { "plain" } else { value }).map_err(
                    |expected| {
                        Language::all()
                            .fold(expected, |all, language| format!("{all}, {}", language.name))
                    },
                )?;
                self.language = language;
            }
            _ => return style.set(flag, value),
        }
        Ok(true)
    }

    /// Whether shared parts get names, and operations are to be few.
    pub fn is_shared(&self) -> bool {
        self.cse || self.function.is_some()
    }

    /// Whether the answer is meant to be computed, and not only read.
    pub fn is_computed(&self) -> bool {
        self.is_shared() || self.language.is_some()
    }

    /// The code that is asked for, if any.
    pub fn target(&self) -> Result<Option<Target<'_>>, Error> {
        if self.function.is_some() && self.language.is_none() {
            let names: Vec<_> = Language::all().map(|language| language.name).collect();
            return Err(Error {
                help: Some(format!("`--to` takes {}", names.join(", "))),
                ..Error::new(ErrorKind::Syntax, "`emit-function` needs a programming language")
            });
        }
        Ok(self.language.map(|language| Target {
            language,
            is_shared: self.is_shared(),
            function: self.function.as_deref(),
            parameters: self.parameters.as_deref(),
        }))
    }
}

/// The name of a symbol as the reader spells it.
fn symbol(text: &str) -> Result<String, String> {
    let storage = Storage::default();
    let parsed = read(text, &Arena::new(&storage), &Names::default()).ok();
    let name =
        parsed.filter(|parsed| parsed.expr.is(Head::Symbol)).and_then(|parsed| parsed.expr.name());
    name.map(String::from).ok_or_else(|| format!("`{text}` is not the name of a symbol"))
}
