//! Writes the manual pages and the shells' completions into a folder, for `cargo xtask dist`.

use std::path::PathBuf;
use std::{env, fs, io};

use clap_complete::Shell;

fn main() -> io::Result<()> {
    let folder = env::args_os().nth(1).ok_or_else(|| io::Error::other("name a folder"))?;
    let [pages, completions] = ["man", "completions"].map(|name| PathBuf::from(&folder).join(name));
    fs::create_dir_all(&pages)?;
    fs::create_dir_all(&completions)?;
    let mut command = simplify_pipeline::command();
    clap_mangen::generate_to(command.clone(), pages)?;
    for shell in [Shell::Bash, Shell::Zsh, Shell::Fish, Shell::PowerShell] {
        clap_complete::generate_to(shell, &mut command, "simplify-pipeline", &completions)?;
    }
    Ok(())
}
