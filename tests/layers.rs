//! Imports point one way: down the table in `docs/architecture.md`.

mod support;

use std::fs;
use std::path::Path;

use support::project_path;

const LAYERS: [&[&str]; 10] = [
    &["source"],
    &["syntax"],
    &["glue"],
    &["lang"],
    &["analysis"],
    &["check", "format", "highlight"],
    &["render"],
    &["project"],
    &["interpreter", "lsp", "workbench"],
    &["cli"],
];

fn assert_names_none(path: &Path, parts: &[&str]) {
    if path.is_dir() {
        return fs::read_dir(path).unwrap().for_each(|entry| assert_names_none(&entry.unwrap().path(), parts));
    }
    let text = fs::read_to_string(path).unwrap_or_default();
    for line in text.lines().filter(|line| !line.trim_start().starts_with("//")) {
        let named = parts.iter().find(|part| line.contains(&format!("crate::{part}")));
        assert_eq!(named, None, "{}: {line}", path.display());
    }
}

#[test]
fn no_part_names_one_that_builds_on_it() {
    for (level, layer) in LAYERS.iter().enumerate() {
        let later = LAYERS[level + 1..].concat();
        layer.iter().for_each(|part| assert_names_none(&project_path("src").join(part), &later));
    }
}
