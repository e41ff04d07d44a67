//! Tests the example pass as a user's own crate: outside the workspace, on `simplify` alone.

use std::{fs, io};

use crate::shell::{Outcome, cargo, root, run, target_folder};

pub fn test_example_pass() -> Outcome {
    let folder = copy_of_example().map_err(|error| format!("cannot copy the example: {error}"))?;
    // The workspace's own build folder, lock file and profile spare most of the compiling.
    let mut test = cargo("test --offline --test horner");
    run(test.current_dir(folder.path()).env("CARGO_TARGET_DIR", target_folder()))
}

fn copy_of_example() -> io::Result<tempfile::TempDir> {
    let (root, folder) = (root().canonicalize()?, tempfile::tempdir()?);
    for (directory, file) in [("src", "lib.rs"), ("tests", "horner.rs")] {
        fs::create_dir(folder.path().join(directory))?;
        fs::copy(
            root.join("passes/horner").join(directory).join(file),
            folder.path().join(directory).join(file),
        )?;
    }
    fs::copy(root.join("Cargo.lock"), folder.path().join("Cargo.lock"))?;
    let manifest = format!(
        "[package]\nname = \"simplify-horner\"\nedition = \"2024\"\n\n\
         [dependencies]\nsimplify = {{ path = {:?} }}\n\n\
         [profile.dev]\nopt-level = 1\ndebug = \"line-tables-only\"\n",
        root.join("crates/simplify")
    );
    fs::write(folder.path().join("Cargo.toml"), manifest)?;
    Ok(folder)
}
