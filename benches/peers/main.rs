//! Measures each language beside its peers, in one run. `docs/performance.md` has the method and the results.
//!
//! `cargo bench -- NAME…` runs only the groups that are named.

#[path = "../../tests/support/mod.rs"]
mod support;

mod editor;
mod lints;
mod measure;
mod others;
mod shells;
mod workbench;

use std::path::PathBuf;

use shlingo::Language;
use support::binary::Scratch;

type Group = fn(&Scratch);

const GROUPS: [(&str, Group); 11] = [
    ("joined", shells::joined),
    ("bash", shells::bash),
    ("folder", shells::folder),
    ("library", shells::library),
    ("lints", lints::measure),
    ("kakoune", others::kakoune),
    ("serenity", others::serenity),
    ("pepper", others::pepper),
    ("termpose", others::termpose),
    ("editor", editor::measure),
    ("workbench", workbench::measure),
];

fn main() {
    let wanted: Vec<_> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let is_wanted = |name: &str| wanted.is_empty() || wanted.iter().any(|wanted| wanted == name);
    for (name, run) in GROUPS.into_iter().filter(|(name, _)| is_wanted(name)) {
        println!("\n{name}");
        run(&Scratch::new());
    }
}

fn valid_texts(language: Language, paths: Vec<PathBuf>) -> Vec<String> {
    let texts = paths.into_iter().filter_map(|path| std::fs::read_to_string(path).ok());
    texts.filter(|text| text.ends_with('\n') && shlingo::parse(language, text).diagnostics.is_empty()).collect()
}
