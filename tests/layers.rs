//! Imports point one way: down the table in `docs/architecture.md`.

mod support;

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use support::project_path;

const LAYERS: [&[&str]; 10] = [
    &["order", "source"],
    &["syntax"],
    &["glue", "grammar_files"],
    &["lang"],
    &["analysis"],
    &["check", "format", "highlight"],
    &["render"],
    &["project"],
    &["interpreter", "lsp", "workbench"],
    &["cli"],
];

fn level_of(part: &str) -> Option<usize> {
    LAYERS.iter().position(|layer| layer.contains(&part))
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn sources(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => Vec::from_iter(path.extension().filter(|extension| *extension == "rs").map(|_| path.to_owned())),
    }
}

fn code_of(path: &Path) -> String {
    let text = fs::read_to_string(path).unwrap();
    text.lines().filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n")
}

/// The names that follow `prefix` in `code`: one, or the first of each path in braces.
fn names_after<'c>(prefix: &str, code: &'c str) -> Vec<&'c str> {
    let first_name = |path: &'c str| path.trim_start().split(|character| !is_in_name(character)).next().unwrap();
    let mut names = Vec::new();
    for rest in code.split(prefix).skip(1) {
        let (mut depth, mut starts) = (0, vec![usize::from(rest.starts_with('{'))]);
        for (offset, character) in rest.char_indices() {
            depth += i32::from(character == '{') - i32::from(character == '}');
            match (depth, character) {
                (..=0, _) => break,
                (1, ',') => starts.push(offset + 1),
                _ => {}
            }
        }
        names.extend(starts.into_iter().map(|start| first_name(&rest[start..])));
    }
    names
}

/// The parts that a file names from the crate's root. The file's module lies `depth` modules below the root.
fn parts_named<'c>(code: &'c str, depth: usize, root: &'c str) -> Vec<&'c str> {
    let parts = LAYERS.iter().copied().flatten();
    let exporters: HashMap<_, _> = parts
        .flat_map(|&part| names_after(&format!("pub use {part}::"), root).into_iter().map(move |name| (name, part)))
        .collect();
    let names = [names_after("crate::", code), names_after(&"super::".repeat(depth), code)].concat();
    names
        .into_iter()
        .map(|name| if level_of(name).is_some() { name } else { exporters.get(name).unwrap_or(&"") })
        .collect()
}

#[test]
fn no_part_names_one_that_builds_on_it() {
    let (folder, root) = (project_path("src"), code_of(&project_path("src/lib.rs")));
    for (level, part) in
        LAYERS.iter().enumerate().flat_map(|(level, layer)| layer.iter().map(move |part| (level, part)))
    {
        for path in sources(&folder.join(part)) {
            let depth = path.strip_prefix(&folder).unwrap().iter().filter(|name| *name != "mod.rs").count();
            // A file's own tests may go through the public interface.
            let code = code_of(&path);
            let named = parts_named(code.split("#[cfg(test)]\nmod tests").next().unwrap(), depth, &root);
            let later = named.iter().find(|named| level_of(named) > Some(level));
            assert_eq!(later, None, "{} names a later part", path.display());
        }
    }
}

#[test]
fn every_folder_is_in_a_layer() {
    for entry in fs::read_dir(project_path("src")).unwrap().map(Result::unwrap).filter(|entry| entry.path().is_dir()) {
        let name = entry.file_name().into_string().unwrap();
        assert!(name == "build" || level_of(&name).is_some(), "src/{name} is in no layer");
    }
}

#[test]
fn imports_are_seen_through_the_root_and_through_super() {
    let root = "pub use check::{parse, parse_with};\npub use lang::Language;";
    let code = "use crate::{parse_with, syntax::{Kind, Node}};\nuse super::super::cli::Failure;\ncrate::Language::Bash";
    assert_eq!(parts_named(code, 2, root), ["check", "syntax", "lang", "cli"]);
}

/// Within the command line, what the commands share knows none of them.
#[test]
fn what_commands_share_names_no_command() {
    for path in sources(&project_path("src/cli/shared")) {
        assert!(!code_of(&path).contains("commands::"), "{} names a command", path.display());
    }
}
