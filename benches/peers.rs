//! Measures each language beside its peers, in one run. `docs/performance.md` has the method and the results.
//!
//! `cargo bench -- NAME…` runs only the groups that are named.

#[path = "../tests/support/mod.rs"]
mod support;

#[path = "peers/editor.rs"]
mod editor;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use shlingo::Language;
use support::binary::{BINARY, Scratch};
use support::{project_path, system};

const MEGABYTE: usize = 1_000_000;

/// The seconds that one run of a command takes.
#[derive(Clone, Copy)]
struct Cost {
    wall: f64,
    processor: f64,
}

type Group = fn(&Scratch);

fn main() {
    let groups: [(&str, Group); 8] = [
        ("joined", joined),
        ("folder", folder),
        ("library", library),
        ("kakoune", kakoune),
        ("serenity", serenity),
        ("pepper", pepper),
        ("termpose", termpose),
        ("editor", editor::measure),
    ];
    let wanted: Vec<_> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    for (name, run) in
        groups.into_iter().filter(|(name, _)| wanted.is_empty() || wanted.iter().any(|wanted| wanted == name))
    {
        println!("\n{name}");
        run(&Scratch::new());
    }
}

fn command(scratch: &Scratch, words: &[&str]) -> Command {
    let mut command = scratch.command(if words[0] == "shlingo" { BINARY } else { words[0] });
    command.args(&words[1..]).stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    command
}

fn children_seconds() -> f64 {
    use nix::sys::resource::{UsageWho, getrusage};
    use nix::sys::time::TimeValLike;
    let usage = getrusage(UsageWho::RUSAGE_CHILDREN).unwrap();
    (usage.user_time() + usage.system_time()).num_microseconds() as f64 / 1e6
}

fn measure(scratch: &Scratch, words: &[&str]) -> Cost {
    let mut command = command(scratch, words);
    let (before, started) = (children_seconds(), Instant::now());
    let status = command.status().unwrap_or_else(|error| panic!("{} is needed: {error}", words[0]));
    let wall = started.elapsed().as_secs_f64();
    assert!(matches!(status.code(), Some(0 | 1)), "{words:?} ended with {status}");
    Cost { wall, processor: children_seconds() - before }
}

/// Prints each command beside the first, and gives the median wall time of the first.
///
/// The commands take turns, and ratios are taken within a round, so that a slow spell of the machine falls on both sides.
fn compare(scratch: &Scratch, bytes: usize, rounds: usize, commands: &[&[&str]]) -> f64 {
    let rounds: Vec<Vec<_>> =
        (0..rounds).map(|_| commands.iter().map(|words| measure(scratch, words)).collect()).collect();
    let quartiles = |figure: &dyn Fn(&[Cost]) -> f64| {
        let mut figures: Vec<_> = rounds.iter().map(|round| figure(round)).collect();
        figures.sort_by(f64::total_cmp);
        [1, 2, 3].map(|quarter| figures[quarter * figures.len() / 4])
    };
    for (index, words) in commands.iter().enumerate() {
        let name: String = words.join(" ").chars().take(44).collect();
        let [_, time, _] = quartiles(&|round| round[index].wall);
        let speed = if bytes > 0 { format!("{:7.1} MB/s", bytes as f64 / 1e6 / time) } else { String::new() };
        let [low, wall, high] = quartiles(&|round| round[index].wall / round[0].wall);
        let [_, processor, _] = quartiles(&|round| round[index].processor / round[0].processor);
        println!(
            "  {name:<44} {:9.1} ms {speed}   wall {wall:6.2}× ({low:.2} to {high:.2})   CPU {processor:6.2}×",
            1e3 * time
        );
    }
    quartiles(&|round| round[0].wall)[1]
}

fn print_memory(scratch: &Scratch, bytes: usize, arguments: &[&str]) {
    command(scratch, &[&["time", "-f", "%M", "-o", "peak", BINARY], arguments].concat())
        .status()
        .expect("GNU time is needed");
    let report = std::fs::read_to_string(scratch.path().join("peak")).unwrap();
    let peak = 1024.0 * report.lines().last().unwrap().parse::<f64>().unwrap();
    println!(
        "  peak memory of {}: {:.0} MB, {:.1} bytes a byte of {:.1} MB",
        arguments[0],
        peak / 1e6,
        peak / bytes as f64,
        bytes as f64 / 1e6
    );
}

fn valid_texts(language: Language, paths: Vec<PathBuf>) -> Vec<String> {
    let texts = paths.into_iter().filter_map(|path| std::fs::read_to_string(path).ok());
    texts.filter(|text| text.ends_with('\n') && shlingo::parse(language, text).diagnostics.is_empty()).collect()
}

/// The system's `#!/bin/sh` scripts that every peer accepts.
fn sh_scripts(scratch: &Scratch) -> Vec<String> {
    let mut scripts = valid_texts(Language::Posix, system::sh_scripts());
    let peers: [&[&str]; 3] = [&["dash", "-n"], &["yash", "-n"], &["shfmt", "-ln", "posix"]];
    let accepts = |words: &[&str], text: &str| {
        support::binary::finish(scratch.command(words[0]).args(&words[1..]), text.as_bytes()).status == Some(0)
    };
    scripts.retain(|script| peers.iter().all(|words| accepts(words, script)));
    scripts
}

fn write_folder(scratch: &Scratch, folder: &str, scripts: &[String], copies: usize) -> usize {
    let all = scripts.iter().cycle().take(copies * scripts.len()).enumerate();
    all.map(|(index, script)| {
        scratch.write(format!("{folder}/{}/{index}.sh", index / 500), script).metadata().unwrap().len() as usize
    })
    .sum()
}

fn joined(scratch: &Scratch) {
    let text = sh_scripts(scratch).concat();
    for copies in [3, 30] {
        scratch.write("a.sh", text.repeat(copies));
        compare(
            scratch,
            copies * text.len(),
            9,
            &[
                &["shlingo", "check", "a.sh"],
                &["yash", "-n", "a.sh"],
                &["dash", "-n", "a.sh"],
                &["shfmt", "-l", "a.sh"],
            ],
        );
        print_memory(scratch, copies * text.len(), &["check", "a.sh"]);
    }
    scratch.write("small.sh", "#!/bin/sh\necho \"$1\"\n");
    compare(
        scratch,
        0,
        100,
        &[&["shlingo", "check", "small.sh"], &["yash", "-n", "small.sh"], &["shfmt", "-l", "small.sh"]],
    );
}

fn folder(scratch: &Scratch) {
    let scripts = sh_scripts(scratch);
    for (name, copies) in [("once", 1), ("tenfold", 10)] {
        let bytes = write_folder(scratch, name, &scripts, copies);
        println!("  {} files, {:.1} MB", copies * scripts.len(), bytes as f64 / 1e6);
        compare(
            scratch,
            bytes,
            21,
            &[&["shlingo", "check", name], &["shlingo", "check", "-j", "1", name], &["shfmt", "-l", name]],
        );
        compare(scratch, bytes, 5, &[&["shlingo", "fmt", "--check", name], &["shfmt", "-l", name]]);
    }
    // ShellCheck does far more than parse, and would take minutes for all.
    let sample: Vec<_> = scripts.iter().step_by(10).cloned().collect();
    let bytes = write_folder(scratch, "sample", &sample, 1);
    compare(scratch, bytes, 1, &[&["shlingo", "check", "sample"], &["sh", "-c", "shellcheck sample/*/*"]]);
}

/// The peers that are libraries are built by a crate of their own, which nothing else needs.
fn library(scratch: &Scratch) {
    write_folder(scratch, "scripts", &sh_scripts(scratch), 1);
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .args(["run", "--quiet", "--release", "--locked", "--example", "parsers", "--manifest-path"])
        .arg(project_path("benches/in-process/Cargo.toml"));
    assert!(
        cargo
            .env("CARGO_TARGET_DIR", project_path("target/in-process"))
            .arg(scratch.path().join("scripts"))
            .status()
            .unwrap()
            .success()
    );
}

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

fn kakoune(scratch: &Scratch) {
    let mut paths = system::package_files("kakoune", "/usr/share/kak/");
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "kak"));
    scale(scratch, "a.kak", &valid_texts(Language::Kakoune, paths).concat());
}

fn example(name: &str) -> String {
    std::fs::read_to_string(project_path("examples").join(name)).unwrap()
}

fn serenity(scratch: &Scratch) {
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

fn pepper(scratch: &Scratch) {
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
fn termpose(scratch: &Scratch) {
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
