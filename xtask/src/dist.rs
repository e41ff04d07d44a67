//! `cargo xtask dist`: all that a release is, in `target/dist`.

use std::env::consts::{ARCH, DLL_PREFIX, DLL_SUFFIX, OS};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::shell::{Outcome, cargo, root, run, target_folder};
use crate::{licences, web};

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

    pack_web(&dist)?;
    let binary = command()?;
    fs::copy(&binary, folder.join(binary.file_name().ok_or("the binary has no name")?))?;
    run(cargo("run --locked --package simplify-pipeline --example manual").arg(&folder))?;
    add_c_libraries(&folder)?;
    let notices = licences::notices(&["simplify-pipeline", "simplify-c"], None)?;
    fs::write(folder.join("THIRD-PARTY.txt"), notices)?;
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

fn pack_web(dist: &Path) -> Outcome {
    web::build(web::SMALL)?;
    run(web::npm("pack --silent --workspace package --pack-destination").arg(dist))?;
    let archive = dist.join(format!("playground-{}.tar.gz", env!("CARGO_PKG_VERSION")));
    let page = web::folder().join("playground/dist");
    run(Command::new("tar").arg("-czf").arg(archive).arg(".").current_dir(page))
}

fn add_c_libraries(folder: &Path) -> Outcome {
    run(&mut cargo("build --locked --release --package simplify-c"))?;
    let (include, lib) = (folder.join("include"), folder.join("lib"));
    [&include, &lib].into_iter().try_for_each(fs::create_dir)?;
    fs::copy(root().join("crates/c/include/simplify.h"), include.join("simplify.h"))?;
    let shared = format!("{DLL_PREFIX}simplify_c{DLL_SUFFIX}");
    let others: &[_] = match cfg!(target_env = "msvc") {
        true => &["simplify_c.lib", "simplify_c.dll.lib"],
        false => &["libsimplify_c.a"],
    };
    for name in others.iter().copied().chain([&*shared]) {
        fs::copy(target_folder().join("release").join(name), lib.join(name))?;
    }
    Ok(())
}
