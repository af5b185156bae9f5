//! Reads the files of `grammars/`, and joins each dialect to the grammar that it extends.
//!
//! The build and the workbench both include this module, so they always agree on what a grammar file says.

pub mod commands;
mod family;
pub mod inheritance;
pub mod piece;
pub mod role;
pub mod words;

pub use family::{Family, Member, families};

/// The message starts with the grammar's file and line.
pub type Outcome<T> = Result<T, String>;

/// The `.pest` and `.lalrpop` files of `folder`, without what an editor may have added when it saved them.
pub fn read_folder(folder: &str) -> Outcome<Vec<piece::File>> {
    let mut files = Vec::new();
    for entry in std::fs::read_dir(folder).map_err(|error| format!("{folder}: {error}"))? {
        let name = entry.map_err(|error| format!("{folder}: {error}"))?.file_name().to_string_lossy().into_owned();
        if !name.starts_with('.') && (name.ends_with(".pest") || name.ends_with(".lalrpop")) {
            let path = format!("{folder}/{name}");
            let text = std::fs::read_to_string(&path).map_err(|error| format!("{path}: {error}"))?;
            files.push(piece::File { path, text: text.trim_start_matches('\u{feff}').replace("\r\n", "\n") });
        }
    }
    Ok(files)
}
