//! Kakoune, the SerenityOS Shell, Pepper and Termpose.

use std::path::Path;

use shlingo::Language;

use crate::measure::{compare, print_memory};
use crate::support::binary::Scratch;
use crate::support::{project_path, system};
use crate::valid_texts;

const MEGABYTE: usize = 1_000_000;

/// Checks `text` repeated to about 1 MB and 10 MB.
fn scale(scratch: &Scratch, name: &str, text: &str) {
    let copies = MEGABYTE.div_ceil(text.len());
    let [once, tenfold] = [copies, 10 * copies].map(|copies| {
        scratch.write(name, text.repeat(copies));
        compare(scratch, copies * text.len(), 5, &[&["shlingo", "check", name]])
    });
    println!("  ten times the input takes {:.1} times as long", tenfold / once);
    print_memory(scratch, 10 * copies * text.len(), &["check", name]);
}

pub fn kakoune(scratch: &Scratch) {
    let mut paths = system::package_files("kakoune", "/usr/share/kak/");
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "kak"));
    scale(scratch, "a.kak", &valid_texts(Language::Kakoune, paths).concat());
}

fn example(name: &str) -> String {
    std::fs::read_to_string(project_path("examples").join(name)).unwrap()
}

pub fn serenity(scratch: &Scratch) {
    scale(scratch, "shellrc", &example("tidy-photos"));
    for [ours, bash] in [
        ["for i in {1..100000} { x=$i }", "for i in {1..100000}; do x=$i; done"],
        ["for i in {1..500} { /bin/true }", "for i in {1..500}; do /bin/true; done"],
    ] {
        compare(scratch, 0, 9, &[&["shlingo", "run", "-c", ours], &["bash", "-c", bash]]);
    }
}

fn rust_source(folder: &Path) -> String {
    let mut paths: Vec<_> = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths.retain(|path| path.is_dir() || path.extension().is_some_and(|extension| extension == "rs"));
    paths
        .iter()
        .map(|path| if path.is_dir() { rust_source(path) } else { std::fs::read_to_string(path).unwrap() })
        .collect()
}

pub fn pepper(scratch: &Scratch) {
    let source = rust_source(&project_path("src"));
    let bytes =
        scratch.write("a.rs", source.repeat((10 * MEGABYTE).div_ceil(source.len()))).metadata().unwrap().len() as usize;
    compare(
        scratch,
        bytes,
        5,
        &[&["shlingo", "highlight", "--format", "ansi", "a.rs"], &["shlingo", "highlight", "--format", "html", "a.rs"]],
    );
    print_memory(scratch, bytes, &["highlight", "--format", "ansi", "a.rs"]);
    // With its output thrown away, grep would stop at the first match.
    compare(
        scratch,
        bytes,
        5,
        &[&["shlingo", "match", "-c", "%u{%l}<", "a.rs"], &["sh", "-c", "LC_ALL=C grep -c '[A-Z][a-z]*<' a.rs >count"]],
    );
}

/// Debian has no Termpose, so its own list of packages is put into it: a line for each field, and its text as words.
pub fn termpose(scratch: &Scratch) {
    use shlingo::termpose::{Term, print};
    let status = std::fs::read_to_string("/var/lib/dpkg/status").unwrap();
    let field = |line: &str| Term::list(line.split_whitespace().map(|word| Term::atom(word.trim_end_matches(':'))));
    let package = |text: &str| Term::list([Term::atom("package")].into_iter().chain(text.lines().map(field)));
    let text = print(&status.split("\n\n").map(package).collect::<Vec<_>>(), 100);
    scale(scratch, "a.term", &text);
    let bytes = scratch.path().join("a.term").metadata().unwrap().len() as usize;
    compare(scratch, bytes, 5, &[&["shlingo", "convert", "--to", "json", "a.term"]]);
    print_memory(scratch, bytes, &["convert", "--to", "json", "a.term"]);
}
