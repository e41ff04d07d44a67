//! `cargo xtask dist`: the archive and the wheel of a release, in `target/dist`.

use std::env::consts::{ARCH, OS};
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use crate::licences;
use crate::shell::{Outcome, cargo, root, run, target_folder};

pub fn build(command: fn() -> Outcome<PathBuf>) -> Outcome {
    run(Command::new("maturin").arg("--version"))
        .map_err(|error| format!("{error}; the wheel needs `pip install maturin`"))?;
    let dist = target_folder().join("dist");
    let name = format!("simplify-pipeline-{}-{ARCH}-{OS}", env!("CARGO_PKG_VERSION"));
    let folder = dist.join(&name);
    if dist.exists() {
        fs::remove_dir_all(&dist)?;
    }
    fs::create_dir_all(&folder)?;

    let binary = command()?;
    fs::copy(&binary, folder.join(binary.file_name().ok_or("the binary has no name")?))?;
    run(cargo("run --locked --package simplify-pipeline --example manual").arg(&folder))?;
    fs::write(folder.join("THIRD-PARTY.txt"), licences::notices()?)?;
    for entry in ["README.md", "LICENSE-APACHE", "LICENSE-MIT", "docs"].map(|it| root().join(it)) {
        for entry in walkdir::WalkDir::new(entry) {
            let source = entry?.into_path();
            let copy = folder.join(source.strip_prefix(root())?);
            if source.is_dir() { fs::create_dir(copy)? } else { _ = fs::copy(source, copy)? }
        }
    }
    run(Command::new("tar").args(["-czf", &format!("{name}.tar.gz"), &name]).current_dir(&dist))?;
    fs::remove_dir_all(folder)?;

    let mut maturin = Command::new("maturin");
    maturin.args(["build", "--locked", "--release", "--out"]).arg(&dist);
    run(maturin.current_dir(root().join("crates/python")))?;
    for entry in fs::read_dir(dist.canonicalize()?)? {
        println!("{}", entry?.path().display());
    }
    Ok(())
}
