//! The table of the names that the user has declared or defined.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use simplify_pass::Declared;
use simplify_syntax::Source;

#[derive(Clone, Debug)]
pub(crate) struct Definition {
    pub is_function: bool,
    pub text: Arc<str>,
    pub source: Source,
}

/// All that is known of one name.
#[derive(Clone, Debug, Default)]
pub(crate) struct Entry {
    pub definition: Option<Definition>,
    /// Whether it is declared to be a function.
    pub is_declared: bool,
    /// Whether a definition applies it to the variable of a derivative.
    pub is_applied: bool,
}

type Layer = FxHashMap<Arc<str>, Entry>;

/// A map whose clones share their memory. A file is answered in batches that each hold the table
/// of their line, so a change must not copy the whole.
///
/// Later layers hide earlier ones, and each is less than half as large as the one before.
#[derive(Clone, Debug, Default)]
pub(crate) struct NameTable(Vec<Arc<Layer>>);

impl NameTable {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn get(&self, name: &str) -> Option<&Entry> {
        self.0.iter().rev().find_map(|layer| layer.get(name))
    }

    /// Each name at least once, in no particular order.
    pub fn all(&self) -> impl Iterator<Item = &str> {
        self.0.iter().flat_map(|layer| layer.keys()).map(|name| &**name)
    }

    pub fn definition(&self, name: &str) -> Option<&Definition> {
        self.get(name)?.definition.as_ref()
    }

    pub fn update(&mut self, name: &str, change: impl FnOnce(&mut Entry)) {
        let mut entry = self.get(name).cloned().unwrap_or_default();
        change(&mut entry);
        match self.0.last_mut().and_then(Arc::get_mut) {
            Some(top) => drop(top.insert(name.into(), entry)),
            None => self.0.push(Arc::new(Layer::from_iter([(name.into(), entry)]))),
        }
        while let [.., below, top] = &mut self.0[..]
            && 2 * top.len() >= below.len()
        {
            let newer = top.iter().map(|(name, entry)| (name.clone(), entry.clone()));
            Arc::make_mut(below).extend(newer);
            self.0.pop();
        }
    }
}

impl Declared for NameTable {
    fn contains(&self, name: &str) -> bool {
        self.get(name).is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_clone_keeps_the_names_of_its_time_in_few_layers() {
        let (mut table, mut clones) = (NameTable::default(), Vec::new());
        for n in 0..300 {
            table.update(&format!("a{n}"), |_| {});
            table.update("b", |entry| entry.is_declared = n % 2 == 0);
            clones.push(table.clone());
        }
        for (n, clone) in clones.iter().enumerate() {
            assert!((0..300).all(|k| clone.contains(&format!("a{k}")) == (k <= n)));
            assert_eq!(clone.get("b").map(|entry| entry.is_declared), Some(n % 2 == 0));
            assert!(clone.0.len() <= 9);
        }
    }
}
