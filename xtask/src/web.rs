//! `cargo xtask web` and `playground`: the npm package and the page, each into its `dist` in `web`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::licences;
use crate::shell::{Outcome, cargo, output_of, root, run, target_folder};

const TARGET: &str = "wasm32-unknown-unknown";
/// The profile without optimisation, which is built in a fraction of the time.
pub const QUICK: &str = "abort";
pub const SMALL: &str = "wasm";
/// Small functions in the order of their names compress better than a few large or merged ones.
/// The lowest memory is the far end of the stack, which the engine's own limit keeps unused.
const SHRINK: &str = "exec --offline -- wasm-opt --detect-features --one-caller-inline-max-function-size 12 \
                      --always-inline-max-function-size 6 --skip-pass=merge-similar-functions \
                      --low-memory-unused --zero-filled-memory -Oz --gufa --flatten --rereloop -Oz -Oz \
                      --reorder-functions-by-name --strip-debug";

pub fn folder() -> PathBuf {
    root().join("web")
}

pub fn npm(arguments: &str) -> Command {
    let mut command = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" });
    command.args(arguments.split(' ')).current_dir(folder());
    command
}

pub fn build(profile: &str) -> Outcome {
    install_packages()
        .map_err(|error| format!("{error}; the package needs Node 20.19 or later"))?;
    install_target()?;
    let build = format!("build --locked --package simplify-wasm --lib --target {TARGET}");
    run(cargo(&build).args(["--profile", profile]))?;

    let dist = folder().join("package/dist");
    let module = target_folder().join(TARGET).join(profile).join("simplify_wasm.wasm");
    let bindgen = "run --locked --package simplify-wasm --bin bindgen --features bindgen";
    run(cargo(bindgen).args(["--profile", QUICK]).arg(module).arg(&dist))?;
    let module = dist.join("simplify.wasm");
    fs::rename(dist.join("glue_bg.wasm"), &module)?;
    if profile == SMALL {
        run(npm(SHRINK).arg(&module).arg("--output").arg(&module))?;
    }
    fs::write(dist.join("THIRD-PARTY.txt"), licences::notices(&["simplify-wasm"], Some(TARGET))?)?;
    for licence in ["LICENSE-APACHE", "LICENSE-MIT"] {
        fs::copy(root().join(licence), dist.join(licence))?;
    }
    run(&mut npm("run --silent build"))
}

pub fn serve(profile: &str) -> Outcome {
    build(profile)?;
    run(&mut npm("run --silent serve"))
}

fn install_packages() -> Outcome {
    let changed = |file| fs::metadata(folder().join(file)).and_then(|it| it.modified()).ok();
    match changed("node_modules/.package-lock.json") >= changed("package-lock.json") {
        true => Ok(()),
        false => run(&mut npm("ci --ignore-scripts --no-audit --no-fund --loglevel error")),
    }
}

fn install_target() -> Outcome {
    let mut rustc = Command::new("rustc");
    let library = output_of(rustc.args(["--print", "target-libdir", "--target", TARGET]))?;
    match Path::new(library.trim()).exists() {
        true => Ok(()),
        false => run(Command::new("rustup").args(["target", "add", TARGET])),
    }
}
