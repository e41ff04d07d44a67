//! The names of symbols and functions in a language.

use rustc_hash::{FxHashMap, FxHashSet};
use simplify_syntax::letter_name;

use super::Language;

/// A symbol and a function of one name are different things.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Name<'n> {
    Variable(&'n str),
    Function(&'n str),
}

pub(super) struct Identifiers<'n> {
    language: &'static Language,
    taken: FxHashSet<String>,
    given: FxHashMap<Name<'n>, String>,
}

impl<'n> Identifiers<'n> {
    /// Each name stays as it is if it can. `own` is that of the function that is being written.
    pub fn new(language: &'static Language, own: Option<&str>, names: &[Name<'n>]) -> Self {
        let taken = language.reserved.split(' ').chain(own).map(String::from).collect();
        let mut all = Self { language, taken, given: FxHashMap::default() };
        for is_renaming in [false, true] {
            for &name in names {
                let (Name::Variable(text) | Name::Function(text)) = name;
                if !all.given.contains_key(&name) && (is_renaming || all.is_free(text, name)) {
                    let identifier = all.fresh(name);
                    all.given.insert(name, identifier);
                }
            }
        }
        all
    }

    /// A shared part's name is valid as it is.
    pub fn of(&self, name: Name<'n>) -> &str {
        let (Name::Variable(text) | Name::Function(text)) = name;
        self.given.get(&name).map_or(text, String::as_str)
    }

    fn is_free(&self, text: &str, role: Name<'_>) -> bool {
        is_identifier(text)
            && !self.taken.contains(text)
            && (matches!(role, Name::Variable(_)) || can_name_function(text, self.language))
    }

    /// The name in ASCII, with as many underscores after it as make it new.
    pub fn fresh(&mut self, name: Name<'_>) -> String {
        let (Name::Variable(text) | Name::Function(text)) = name;
        let mut identifier = String::new();
        for character in text.chars() {
            match letter_name(character) {
                _ if character.is_ascii_alphanumeric() || character == '_' => {
                    identifier.push(character)
                }
                Some(word) => identifier += word,
                None => identifier += &format!("u{:04x}", u32::from(character)),
            }
        }
        if !is_identifier(&identifier) {
            identifier.insert(0, 'u');
        }
        while !self.is_free(&identifier, name) {
            identifier.push('_');
        }
        self.taken.insert(identifier.clone());
        identifier
    }
}

fn is_identifier(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_alphabetic())
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

pub(super) fn can_name_function(text: &str, language: &Language) -> bool {
    let mut words = language.reserved.split(' ').chain(language.globals.split(' '));
    is_identifier(text) && words.all(|word| word != text)
}
