//! Builds the tree of each script in the subfolders of a folder, on one thread and with the system's allocator.

use std::hint::black_box;
use std::time::Instant;

/// Parses a script, and tells whether it is valid.
type Accepts<'p> = &'p mut dyn FnMut(&str) -> bool;

fn main() {
    let list = |folder| std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let paths = list(std::env::args_os().nth(1).expect("a folder is needed").into()).flat_map(list);
    let mut scripts: Vec<_> = paths.map(|path| std::fs::read_to_string(path).unwrap()).collect();

    let mut tree_sitter = tree_sitter::Parser::new();
    tree_sitter.set_language(&tree_sitter_bash::LANGUAGE.into()).unwrap();
    let options = brush_parser::ParserOptions::default();
    let mut parsers: [(&str, Accepts<'_>); 3] = [
        ("shlingo", &mut |text| !black_box(shlingo::parse(shlingo::Language::Posix, text)).has_errors()),
        ("brush-parser", &mut |text| {
            black_box(brush_parser::Parser::new(text.as_bytes(), &options).parse_program()).is_ok()
        }),
        ("tree-sitter-bash", &mut |text| {
            black_box(tree_sitter.parse(text, None)).is_some_and(|tree| !tree.root_node().has_error())
        }),
    ];
    // Giving up, or recovering, would not be the same work.
    scripts.retain(|script| parsers.iter_mut().all(|(_, parse)| parse(script)));
    let megabytes = scripts.iter().map(String::len).sum::<usize>() as f64 / 1e6;

    let mut round = || {
        parsers.each_mut().map(|(_, parse)| {
            let started = Instant::now();
            assert!(scripts.iter().all(|script| parse(script)));
            started.elapsed().as_secs_f64()
        })
    };
    let rounds: Vec<_> = (0..21).map(|_| round()).collect();
    println!("  {} scripts that all accept, {megabytes:.1} MB", scripts.len());
    for (index, (name, _)) in parsers.iter().enumerate() {
        let time = median(rounds.iter().map(|round| round[index]).collect());
        let ratio = median(rounds.iter().map(|round| round[index] / round[0]).collect());
        println!("  {name:<44} {:9.1} ms {:7.1} MB/s   wall {ratio:6.2}×", 1e3 * time, megabytes / time);
    }
}

fn median(mut figures: Vec<f64>) -> f64 {
    figures.sort_by(f64::total_cmp);
    figures[figures.len() / 2]
}
