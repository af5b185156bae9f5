//! The time from an edit to its findings, through the language server, with every rule on.

use std::time::{Duration, Instant};

use shlingo::Language;

use crate::support::binary::Scratch;
use crate::support::lsp::Client;

const LINES: usize = 2000;
const SCRIPTS: usize = 5000;
const EDITS: usize = 100;

pub fn measure(scratch: &Scratch) {
    let scripts = short_bash_scripts();
    let mut text = "#!/bin/bash\n. ./library.sh\n".to_owned();
    for script in scripts.iter().cycle() {
        text += script;
        if text.lines().count() >= LINES {
            break;
        }
    }
    scratch.write("shlingo.toml", "select = ['all']\n");
    scratch.write("library.sh", &scripts[0]);
    report(scratch, &text, "alone");
    for (index, script) in scripts.iter().cycle().take(SCRIPTS).enumerate() {
        scratch.write(format!("{}/{index}.bash", index / 100), script);
    }
    report(scratch, &text, &format!("among {SCRIPTS} scripts"));
}

/// The system's scripts, each in a function, so that no `exit` makes dead code of those that follow it.
fn short_bash_scripts() -> Vec<String> {
    let texts = crate::support::system::sh_scripts().into_iter().filter_map(|path| std::fs::read_to_string(path).ok());
    let short = texts.filter(|text| text.ends_with('\n') && text.lines().count() < 200);
    let functions =
        short.enumerate().map(|(index, text)| format!("part_{index}() {{\n{text}}}\npart_{index} \"$@\"\n"));
    functions.filter(|text| shlingo::parse(Language::Bash, text).diagnostics.is_empty()).collect()
}

/// A text with a syntax error is not given to the rules, so its edits are timed apart.
fn report(scratch: &Scratch, text: &str, workspace: &str) {
    let mut client = Client::start(scratch.path());
    let findings = client.open("a.bash", text).as_array().unwrap().len();
    // This makes the server read the whole workspace.
    client.request("workspace/symbol", serde_json::json!({"query": "nonesuch"}));
    println!("  {} lines of bash with {findings} findings, {workspace}", text.lines().count());
    for (kind, lines) in [("valid", ["echo $1\n", "a=$(b)\n"]), ("broken", ["if a\n", "$(a\n"])] {
        let mut times: Vec<_> = lines.iter().cycle().take(EDITS).map(|line| time_of(line, &mut client)).collect();
        times.sort();
        let [middle, most, worst] = [EDITS / 2, EDITS * 9 / 10, EDITS - 1].map(|rank| times[rank]);
        println!(
            "    from a {kind} edit to its findings: {middle:.1?} in the middle, {most:.1?} for nine in ten, {worst:.1?} at worst"
        );
    }
}

fn time_of(line: &str, client: &mut Client) -> Duration {
    let started = Instant::now();
    client.edit("a.bash", (2, 0), (2, 0), line);
    let time = started.elapsed();
    client.edit("a.bash", (2, 0), (3, 0), "");
    time
}
