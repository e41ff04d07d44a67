//! The lines of earlier sessions.

use std::path::PathBuf;
use std::{env, fs};

use rustyline::history::FileHistory;
use rustyline::{Editor, Helper};

use crate::console::Console;
use crate::printable;

/// Its file, unless there is no place for one.
pub struct History(Option<PathBuf>);

fn path() -> Option<PathBuf> {
    let variable = if cfg!(windows) { "LOCALAPPDATA" } else { "XDG_STATE_HOME" };
    let named = env::var_os(variable).map(PathBuf::from).filter(|folder| folder.is_absolute());
    let folder = named.or_else(|| Some(env::home_dir()?.join(".local/state")))?;
    Some(folder.join("simplify-pipeline").join("history"))
}

impl History {
    pub fn load(editor: &mut Editor<impl Helper, FileHistory>) -> Self {
        let path = path();
        if let Some(path) = &path {
            // There is none before the first session.
            let _ = editor.load_history(path);
        }
        Self(path)
    }

    /// Saves at once, so that sessions side by side and one that is killed lose nothing.
    pub fn add(
        &mut self,
        entry: &str,
        editor: &mut Editor<impl Helper, FileHistory>,
        console: &mut Console,
    ) {
        // The editor would show a recalled line as it is.
        let is_new = editor.add_history_entry(printable::lines(entry.trim())).unwrap_or(false);
        let Some(path) = self.0.as_ref().filter(|_| is_new) else { return };
        let folder = path.parent().map_or(Ok(()), fs::create_dir_all);
        if let Err(error) = folder.map_err(Into::into).and_then(|()| editor.append_history(path)) {
            let warning =
                format!("warning: cannot keep the history in {}: {error}", path.display());
            console.remark(&format!("{}\n", printable::line(&warning)));
            self.0 = None;
        }
    }
}
