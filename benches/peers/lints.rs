//! Every rule, beside ShellCheck and shuck: how long they take, and how far they agree.

use std::collections::BTreeSet;

use serde_json::Value;
use shlingo::Language;

use crate::measure::{compare, print_memory};
use crate::shells::{scripts, write_folder};
use crate::support::binary::{Scratch, finish};

/// ShellCheck needs half a minute for each megabyte, and far more for one large file.
const SAMPLE_BYTES: usize = 1_500_000;
const LARGEST_SCRIPT: usize = 30_000;

/// ShellCheck's notes that it does not follow a sourced file.
const NOT_FOLLOWING: [u64; 2] = [1090, 1091];

const EVERY_RULE: [&str; 4] = ["shlingo", "check", "--select", "all"];

pub fn measure(scratch: &Scratch) {
    let mut scripts = [Language::Posix, Language::Bash].map(|language| scripts(scratch, language)).concat();
    scripts.retain(|script| script.starts_with("#!") && script.len() <= LARGEST_SCRIPT);
    let step = scripts.iter().map(String::len).sum::<usize>().div_ceil(SAMPLE_BYTES);
    let sample: Vec<_> = scripts.into_iter().step_by(step).collect();
    let bytes = write_folder(scratch, "sample", &sample, 1);
    println!("  {} files, {:.1} MB", sample.len(), bytes as f64 / 1e6);

    let ours = [&EVERY_RULE[..], &["--format", "gcc", "sample"]].concat();
    let shuck = ["shuck", "check", "--no-cache", "--select", "ALL", "--output-format", "concise", "sample"];
    compare(scratch, bytes, 9, &[&ours, &shuck]);
    compare(scratch, bytes, 1, &[&ours, &["sh", "-c", "shellcheck --norc -f json1 sample/*/* >theirs.json"]]);
    print_agreement(scratch);
    grow(scratch);
}

/// A finding is its file, its line and ShellCheck's number.
fn print_agreement(scratch: &Scratch) {
    let place = |found: &Value, file: &str, number: u64| (found[file].to_string(), found["line"].as_u64(), number);
    let theirs: Value = serde_json::from_slice(&std::fs::read(scratch.path().join("theirs.json")).unwrap()).unwrap();
    let theirs = theirs["comments"].as_array().unwrap().iter();
    let theirs = theirs.map(|found| place(found, "file", found["code"].as_u64().unwrap()));
    let theirs: BTreeSet<_> = theirs.filter(|(.., number)| !NOT_FOLLOWING.contains(number)).collect();

    let mut command = scratch.command(crate::support::binary::BINARY);
    let ours = finish(command.args(&EVERY_RULE[1..]).args(["--format", "json", "sample"]), b"").json();
    let number = |found: &Value| found["shellcheck"].as_str()?.strip_prefix("SC")?.parse().ok();
    let ours: BTreeSet<_> =
        ours.as_array().unwrap().iter().filter_map(|found| Some(place(found, "path", number(found)?))).collect();

    let share = |all: usize| format!("{:.1}% of {all}", 100.0 * ours.intersection(&theirs).count() as f64 / all as f64);
    println!("  we report {} findings of ShellCheck's, and it {} of ours", share(theirs.len()), share(ours.len()));
}

/// Inputs on which an analysis may well take more than linear time.
fn grow(scratch: &Scratch) {
    let branches = |count: usize| {
        let branch = |index| format!("  if [ \"$1\" = {index} ]; then v{index}=$2; else echo $v{index}; fi\n");
        format!("#!/bin/bash\nf() {{\n{}}}\nf \"$@\"\n", (0..count).map(branch).collect::<String>())
    };
    let sizes = [1000, 10_000].map(|count| {
        for index in 0..count / 10 {
            let script = format!("#!/bin/sh\nv{index}=1\n. ./{}.sh\necho \"$v{}\"\n", index + 1, index + 1);
            scratch.write(format!("chain-{}/{index}.sh", count / 10), script);
        }
        scratch.write(format!("branches-{count}"), branches(count));
        [format!("branches-{count}"), format!("chain-{}", count / 10)]
    });
    for (small, large) in sizes[0].iter().zip(&sizes[1]) {
        let [small, large] = [small, large].map(|path| [&EVERY_RULE[..], &[path.as_str()]].concat());
        compare(scratch, 0, 5, &[&small, &large]);
    }
    print_memory(scratch, branches(10_000).len(), &["check", "--select", "all", "branches-10000"]);
}
