//! Reads `tests/corpus`.

#[path = "../../src/workbench/corpus.rs"]
mod format;

pub use format::{Case, cases};
use shlingo::Language;

/// The corpus files of `language`: each one's topic and cases.
pub fn files(language: impl std::fmt::Display, extension: &str) -> Vec<(String, Vec<Case>)> {
    let folder = super::project_path(&format!("tests/corpus/{language}"));
    let mut paths: Vec<_> = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|found| found == extension));
    paths.sort();
    let read = |path: &std::path::PathBuf| cases(&std::fs::read_to_string(path).unwrap());
    paths.iter().map(|path| (path.file_stem().unwrap().to_str().unwrap().to_owned(), read(path))).collect()
}

pub fn inputs(language: Language) -> Vec<String> {
    files(language, "txt").into_iter().flat_map(|(_, cases)| cases).map(|case| case.input).collect()
}
