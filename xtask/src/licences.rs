//! The licences of what a release is built from.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::shell::{Outcome, cargo, output_of};

const PERMISSIVE: [&str; 10] = [
    "MIT",
    "Apache-2.0",
    "Apache-2.0 WITH LLVM-exception",
    "BSD-2-Clause",
    "BSD-3-Clause",
    "BSL-1.0",
    "ISC",
    "Unicode-3.0",
    "Unlicense",
    "Zlib",
];

/// Fails if a dependency, on any platform, cannot be used under permissive terms.
pub fn check() -> Outcome {
    for package in packages()? {
        let (name, licence) = (&package["name"], package["license"].as_str().unwrap_or("none"));
        if !is_permissive(licence) {
            return Err(format!("the licence of {name} is {licence}, which is not listed").into());
        }
    }
    Ok(())
}

/// The licence files of the crates that these packages hold, for a target or for this platform.
pub fn notices(holders: &[&str], target: Option<&str>) -> Outcome<String> {
    let mut tree = cargo("tree --locked --edges normal,no-proc-macro --prefix none");
    tree.args(holders.iter().flat_map(|holder| ["--package", holder]));
    let tree = output_of(tree.args(target.iter().flat_map(|target| ["--target", target])))?;
    let linked: BTreeSet<_> = tree.lines().map(|line| line.trim_end_matches(" (*)")).collect();
    let mut text = String::new();
    for package in packages()? {
        let field = |key| package[key].as_str().unwrap_or_default();
        let title = format!("{} v{}", field("name"), field("version"));
        if !linked.contains(&*title) {
            continue;
        }
        writeln!(text, "==== {title}: {}\n", field("license"))?;
        let entries = fs::read_dir(Path::new(field("manifest_path")).with_file_name(""))?;
        let paths = entries.map(|entry| Ok(entry?.path())).collect::<Outcome<BTreeSet<_>>>()?;
        for path in paths.iter().filter(|path| path.is_file()) {
            let name = path.file_name().unwrap_or_default().to_string_lossy().to_uppercase();
            if ["LICEN", "COPY", "NOTICE"].iter().any(|start| name.starts_with(start)) {
                writeln!(text, "{}", String::from_utf8_lossy(&fs::read(path)?))?;
            }
        }
    }
    Ok(text)
}

fn packages() -> Outcome<Vec<Value>> {
    let metadata = output_of(&mut cargo("metadata --locked --all-features --format-version 1"))?;
    Ok(serde_json::from_value(serde_json::from_str::<Value>(&metadata)?["packages"].take())?)
}

/// Evaluates an SPDX expression, the innermost brackets first.
fn is_permissive(licence: &str) -> bool {
    if let Some((before, after)) = licence.split_once(')')
        && let Some((before, inner)) = before.rsplit_once('(')
    {
        let value = if is_permissive(inner) { PERMISSIVE[0] } else { "none" };
        return is_permissive(&[before, value, after].concat());
    }
    let mut choices = licence.split(" OR ").flat_map(|choice| choice.split('/'));
    choices.any(|choice| choice.split(" AND ").all(|name| PERMISSIVE.contains(&name.trim())))
}

#[test]
fn one_choice_must_be_permissive_in_all_its_parts() {
    for licence in ["MIT/Apache-2.0", "LGPL-2.1 OR MIT", "(GPL-2.0 OR MIT) AND Unicode-3.0"] {
        assert!(is_permissive(licence), "{licence}");
    }
    for licence in ["none", "MIT AND LGPL-3.0", "(MIT OR Zlib) AND (GPL-2.0 OR MPL-2.0)"] {
        assert!(!is_permissive(licence), "{licence}");
    }
}
