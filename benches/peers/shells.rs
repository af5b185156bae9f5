//! Checking and formatting sh and bash.

use std::process::Command;

use shlingo::Language;

use crate::measure::{compare, print_memory};
use crate::support::binary::{Scratch, finish};
use crate::support::{project_path, system};
use crate::valid_texts;

/// The system's scripts in `language` that every peer accepts. `SHLINGO_SCRIPTS` names a folder of further ones.
pub fn scripts(scratch: &Scratch, language: Language) -> Vec<String> {
    let (mut paths, peers): (_, &[&[&str]]) = match language {
        Language::Bash => (system::bash_scripts(), &[&["bash", "-n"], &["shfmt", "-ln", "bash"]]),
        _ => (system::sh_scripts(), &[&["dash", "-n"], &["bash", "-n"], &["yash", "-n"], &["shfmt", "-ln", "posix"]]),
    };
    if let Some(folder) = std::env::var_os("SHLINGO_SCRIPTS") {
        paths.extend(system::scripts_in(folder.as_ref(), language));
    }
    let accepts = |words: &[&str], text: &str| {
        finish(scratch.command(words[0]).args(&words[1..]), text.as_bytes()).status == Some(0)
    };
    let mut scripts = valid_texts(language, paths);
    scripts.retain(|script| peers.iter().all(|words| accepts(words, script)));
    scripts
}

pub fn write_folder(scratch: &Scratch, folder: &str, scripts: &[String], copies: usize) -> usize {
    let all = scripts.iter().cycle().take(copies * scripts.len()).enumerate();
    all.map(|(index, script)| {
        scratch.write(format!("{folder}/{}/{index}.sh", index / 500), script).metadata().unwrap().len() as usize
    })
    .sum()
}

/// Each script stands in a function, so that no `exit` makes a payload or dead code of those that follow it.
fn join(scripts: &[String], least_bytes: usize) -> String {
    let mut text = String::new();
    for (index, script) in scripts.iter().cycle().enumerate() {
        if text.len() >= least_bytes && index % scripts.len() == 0 {
            break;
        }
        text += &format!("part_{index}() {{\n{script}:\n}}\n");
    }
    text
}

pub fn joined(scratch: &Scratch) {
    let scripts = scripts(scratch, Language::Posix);
    for least_bytes in [4_000_000, 40_000_000] {
        let text = "#!/bin/sh\n".to_owned() + &join(&scripts, least_bytes);
        scratch.write("a.sh", &text);
        let (ours, syntax) = (["shlingo", "check", "a.sh"], ["shlingo", "check", "--ignore", "all", "a.sh"]);
        compare(scratch, text.len(), 21, &[&ours, &["dash", "-n", "a.sh"], &syntax]);
        // In these long rounds, a virtual machine may give the free memory back to its host, and pay to get it again.
        println!("  the same, in turns with slower peers");
        let peers = ["dash", "bash", "yash"].map(|shell| [shell, "-n", "a.sh"]);
        compare(scratch, text.len(), 9, &[&ours, &peers[0], &peers[1], &peers[2], &["shfmt", "-l", "a.sh"]]);
        print_memory(scratch, text.len(), &ours[1..]);
    }
    scratch.write("small.sh", "#!/bin/sh\necho \"$1\"\n");
    let peers = [["yash", "-n", "small.sh"], ["shfmt", "-l", "small.sh"]];
    compare(scratch, 0, 100, &[&["shlingo", "check", "small.sh"], &peers[0], &peers[1]]);
}

pub fn bash(scratch: &Scratch) {
    let text = "#!/bin/bash\n".to_owned() + &join(&scripts(scratch, Language::Bash), 8_000_000);
    scratch.write("a.bash", &text);
    let (ours, syntax) = (["shlingo", "check", "a.bash"], ["shlingo", "check", "--ignore", "all", "a.bash"]);
    compare(scratch, text.len(), 9, &[&ours, &syntax, &["bash", "-n", "a.bash"]]);
    print_memory(scratch, text.len(), &ours[1..]);
}

pub fn folder(scratch: &Scratch) {
    let scripts = scripts(scratch, Language::Posix);
    let bytes = write_folder(scratch, "all", &scripts, 1);
    println!("  {} files, {:.1} MB", scripts.len(), bytes as f64 / 1e6);
    let (one_thread, peer) = (["shlingo", "check", "-j", "1", "all"], ["shfmt", "-l", "all"]);
    compare(scratch, bytes, 21, &[&["shlingo", "check", "all"], &one_thread, &peer]);
    compare(scratch, bytes, 9, &[&["shlingo", "fmt", "--check", "all"], &peer]);
    println!("  the same, once they are formatted");
    scratch.run(&["fmt", "all"]);
    compare(scratch, bytes, 21, &[&["shlingo", "fmt", "--check", "all"], &peer]);
}

/// The peers that are libraries are built by a crate of their own, which nothing else needs.
pub fn library(scratch: &Scratch) {
    write_folder(scratch, "scripts", &scripts(scratch, Language::Posix), 1);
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
