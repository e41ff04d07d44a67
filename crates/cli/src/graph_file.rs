//! The file of `--search-graph`.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

pub struct GraphFile {
    path: PathBuf,
    file: File,
}

impl GraphFile {
    pub fn create(path: &Path) -> Result<Self, String> {
        let file = File::create(path).map_err(|error| failure(path, &error))?;
        Ok(Self { path: path.into(), file })
    }

    pub fn write(&mut self, graphs: &str) -> Result<(), String> {
        self.file.write_all(graphs.as_bytes()).map_err(|error| failure(&self.path, &error))
    }
}

fn failure(path: &Path, error: &io::Error) -> String {
    format!("cannot write {}: {error}", path.display())
}
