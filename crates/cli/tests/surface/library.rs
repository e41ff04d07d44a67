//! The public items of the Rust crates, a line each, read from their source.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use quote::ToTokens;
use syn::{Attribute, Fields, ImplItem, Item, TraitItem, Type, UseTree, Visibility};
use walkdir::WalkDir;

/// Each public module, with its file.
const MODULES: [(&str, &str); 5] = [
    ("simplify", "simplify/src/lib.rs"),
    ("simplify::pass", "simplify/src/pass/mod.rs"),
    ("simplify::pass::tree", "simplify/src/pass/tree/mod.rs"),
    ("simplify::stream", "simplify/src/stream/mod.rs"),
    ("simplify_pipeline", "cli/src/lib.rs"),
];
/// Where the items that those export are defined.
const SOURCES: [&str; 5] = [
    "simplify/src",
    "functions/src/function.rs",
    "functions/src/number.rs",
    "expr/src/limits.rs",
    "cli/src/lib.rs",
];

#[derive(Default)]
pub struct Surface {
    pub lines: BTreeSet<String>,
    pub without_example: Vec<String>,
    /// The path of each exported name.
    paths: BTreeMap<String, String>,
}

impl Surface {
    pub fn read() -> Self {
        let (crates, mut surface) =
            (Path::new(env!("CARGO_MANIFEST_DIR")).join(".."), Self::default());
        for (module, file) in MODULES {
            items(&crates.join(file)).iter().for_each(|item| surface.export(module, item));
        }
        for entry in SOURCES.iter().flat_map(|source| WalkDir::new(crates.join(source))) {
            let path = entry.expect("the source is readable").into_path();
            if path.is_file() {
                items(&path).iter().for_each(|item| _ = surface.describe(item));
            }
        }
        surface
    }

    fn export(&mut self, module: &str, item: &Item) {
        let names = match item {
            Item::Use(it) if is_shown(&it.vis, &it.attrs) => leaves(&it.tree),
            Item::Mod(it) if is_shown(&it.vis, &it.attrs) => vec![it.ident.to_string()],
            Item::Const(it) if is_shown(&it.vis, &it.attrs) => vec![it.ident.to_string()],
            Item::Type(it) if is_shown(&it.vis, &it.attrs) => vec![it.ident.to_string()],
            _ => definition(item).map(|(name, _)| name).into_iter().collect(),
        };
        for name in names {
            let path = format!("{module}::{name}");
            if let Item::Use(it) = item
                && has_example(&it.attrs)
            {
                self.lines.insert(format!("{path}: from an internal crate"));
            }
            self.lines.insert(path.clone());
            self.paths.insert(name, path);
        }
    }

    fn describe(&mut self, item: &Item) -> Option<()> {
        let (path, parts) = match item {
            Item::Macro(it) if has(&it.attrs, "macro_export") => {
                (format!("simplify::{}!", it.ident.as_ref()?), vec!["macro".into()])
            }
            Item::Impl(it) if !has(&it.attrs, "doc(hidden)") => {
                let owner =
                    if let Type::Reference(it) = &*it.self_ty { &it.elem } else { &it.self_ty };
                let Type::Path(owner) = &**owner else { return None };
                let path = self.paths.get(&owner.path.segments.last()?.ident.to_string())?.clone();
                let mut parts: Vec<_> =
                    it.trait_.iter().map(|it| format!("impl {}", text(&it.1))).collect();
                for member in &it.items {
                    if let ImplItem::Fn(method) = member
                        && is_shown(&method.vis, &method.attrs)
                    {
                        self.want_example(&format!("{path}::{}", method.sig.ident), &method.attrs);
                        parts.push(text(&method.sig));
                    }
                }
                (path, parts)
            }
            _ => {
                let (name, attributes) = definition(item)?;
                let path = self.paths.get(&name)?.clone();
                self.want_example(&path, attributes);
                (path, [promised_attributes(attributes), members(item)].concat())
            }
        };
        self.lines.extend(parts.iter().map(|part| format!("{path}: {part}")));
        Some(())
    }

    fn want_example(&mut self, path: &str, attributes: &[Attribute]) {
        let is_at_export = self.lines.contains(&format!("{path}: from an internal crate"));
        if !has_example(attributes) && !is_at_export {
            self.without_example.push(path.into());
        }
    }
}

fn items(file: &Path) -> Vec<Item> {
    let source = fs::read_to_string(file).expect("the source is readable");
    syn::parse_file(&source).expect("the source is Rust").items
}

/// The name and the attributes of a public type, trait or function.
fn definition(item: &Item) -> Option<(String, &[Attribute])> {
    let (name, visibility, attributes) = match item {
        Item::Struct(it) => (&it.ident, &it.vis, &it.attrs),
        Item::Enum(it) => (&it.ident, &it.vis, &it.attrs),
        Item::Trait(it) => (&it.ident, &it.vis, &it.attrs),
        Item::Fn(it) => (&it.sig.ident, &it.vis, &it.attrs),
        _ => return None,
    };
    is_shown(visibility, attributes).then(|| (name.to_string(), &attributes[..]))
}

fn members(item: &Item) -> Vec<String> {
    let field = |it: &syn::Field| match &it.ident {
        Some(name) => format!("{name}: {}", text(&it.ty)),
        None => text(&it.ty),
    };
    match item {
        Item::Fn(it) => vec![text(&it.sig)],
        Item::Struct(it) => {
            it.fields.iter().filter(|it| is_shown(&it.vis, &it.attrs)).map(field).collect()
        }
        Item::Enum(it) => (it.variants.iter())
            .map(|variant| match &variant.fields {
                Fields::Unit => variant.ident.to_string(),
                all => {
                    let fields: Vec<_> = all.iter().map(field).collect();
                    format!("{}({})", variant.ident, fields.join(", "))
                }
            })
            .collect(),
        Item::Trait(it) => (it.items.iter())
            .map(|member| match member {
                TraitItem::Fn(it) if it.default.is_some() => format!("provided {}", text(&it.sig)),
                TraitItem::Fn(it) => format!("required {}", text(&it.sig)),
                other => text(other),
            })
            .chain([format!("needs {}", text(&it.supertraits))])
            .collect(),
        _ => Vec::new(),
    }
}

fn promised_attributes(attributes: &[Attribute]) -> Vec<String> {
    let mut parts = Vec::from_iter(has(attributes, "non_exhaustive").then(|| "open".to_owned()));
    for derive in attributes.iter().filter(|it| it.path().is_ident("derive")) {
        let traits = text(&derive.meta.require_list().expect("a list of traits").tokens);
        parts.extend(traits.split(", ").map(|name| format!("impl {name}")));
    }
    parts
}

fn leaves(tree: &UseTree) -> Vec<String> {
    match tree {
        UseTree::Path(path) => leaves(&path.tree),
        UseTree::Group(group) => group.items.iter().flat_map(leaves).collect(),
        leaf => vec![text(leaf)],
    }
}

fn has(attributes: &[Attribute], meta: &str) -> bool {
    attributes.iter().any(|it| text(&it.meta) == meta)
}

fn has_example(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|it| it.path().is_ident("doc") && text(it).contains("```"))
}

fn is_shown(visibility: &Visibility, attributes: &[Attribute]) -> bool {
    matches!(visibility, Visibility::Public(_))
        && !has(attributes, "doc(hidden)")
        && !has(attributes, "cfg(fuzzing)")
}

/// The tokens, spaced roughly as in source.
fn text(tokens: &impl ToTokens) -> String {
    let glued = [" <", "< ", " >", " (", " ,", " :", ":: ", "& "];
    let spaced = tokens.to_token_stream().to_string();
    let text = glued.iter().fold(spaced, |text, sign| text.replace(sign, sign.trim()));
    text.replace(",)", ")")
}
