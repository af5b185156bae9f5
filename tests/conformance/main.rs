//! The conformance cases: small inputs with the answers of the real programs, put to the command line.

#[path = "../support/mod.rs"]
mod support;

mod bash;
mod kakoune;
mod lints;
mod pepper;
#[cfg(all(feature = "shell", unix))]
mod serenity;
mod sh;
mod termpose;
mod trees;
mod yash;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use serde_json::{Value, json};
use support::binary::Scratch;

/// Runs `trial` on each case of `set`, and fails with the names of those on which it panics.
fn run_set(set: &str, trial: impl Fn(&Scratch, &Value)) {
    let cases = support::conformance_cases(set);
    assert!(!cases.is_empty());
    let failed = cases.iter().filter(|case| catch_unwind(AssertUnwindSafe(|| trial(&Scratch::new(), case))).is_err());
    assert_eq!(failed.map(|case| text(case, "id")).collect::<Vec<_>>(), [""; 0], "these cases of {set} fail");
}

fn text<'c>(case: &'c Value, field: &str) -> &'c str {
    case[field].as_str().unwrap()
}

fn items(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn strings(value: &Value) -> impl Iterator<Item = &str> {
    items(value).iter().map(|item| item.as_str().unwrap())
}

fn text_of(node: &Value) -> String {
    node["text"].as_str().map_or_else(|| items(&node["children"]).iter().map(text_of).collect(), str::to_owned)
}

/// `check` agrees, its first error marks one of `lines` if there are any, and the tree is lossless.
fn assert_verdict(scratch: &Scratch, language: &str, input: &str, is_valid: bool, lines: &[&Value]) {
    let findings =
        scratch.pipe(&["check", "--lang", language, "--format", "json", "-"], input).expect((!is_valid).into()).json();
    let error = items(&findings).iter().find(|finding| finding["severity"] == "error");
    assert_eq!(error.is_none(), is_valid);
    if let Some(error) = error.filter(|_| lines.iter().any(|line| !line.is_null())) {
        assert!(items(&error["labels"]).iter().chain([error]).any(|place| lines.contains(&&place["line"])), "{error}");
    }
    assert_eq!(text_of(&scratch.pipe(&["parse", "--lang", language, "--format", "json"], input).json()), input);
}

/// The tree holds the case's simple commands, each with its words.
fn assert_commands(scratch: &Scratch, language: &str, case: &Value) {
    fn gather(node: &Value, commands: &mut Vec<Vec<String>>) {
        let children = items(&node["children"]);
        let words: Vec<_> = children.iter().filter(|child| child["kind"] == "word").map(text_of).collect();
        if node["kind"] == "command" && !words.is_empty() {
            commands.push(words);
        }
        if node["kind"] != "backquote" && node["kind"] != "heredoc_body" {
            children.iter().for_each(|child| gather(child, commands));
        }
    }
    let tree = scratch.pipe(&["parse", "--lang", language, "--format", "json"], text(case, "input")).expect(0).json();
    let mut commands = Vec::new();
    gather(&tree, &mut commands);
    assert_eq!(json!(commands), case["commands"]);
}

/// What `check` with `options` says of the case's file, among the files that stand beside it.
fn findings(scratch: &Scratch, case: &Value, options: &[&str]) -> Vec<Value> {
    let file = text(case, "file");
    trees::plant(scratch, &case["beside"]);
    scratch.write(file, text(case, "input"));
    let path = if case["beside"].is_null() { file } else { "." };
    let done = scratch.run(&[&["check", "--format", "json"], options, &[path]].concat());
    assert!(matches!(done.status, Some(0 | 1)), "{done:?}");
    let is_in_file = |finding: &&Value| Path::new(text(finding, "path").trim_start_matches("./")) == Path::new(file);
    items(&done.json()).iter().filter(is_in_file).cloned().collect()
}

/// The fault is reported on one of the case's `lines`, without a cascade. With no lines, nothing is reported.
fn assert_located(scratch: &Scratch, case: &Value) {
    let found = findings(scratch, case, &strings(&case["args"]).collect::<Vec<_>>());
    let lines = items(&case["lines"]);
    let most = if lines.is_empty() { 0 } else { case["at_most"].as_u64().unwrap_or(2) as usize };
    assert!(found.len() <= most, "{found:#?}");
    assert!(lines.is_empty() || found.iter().any(|finding| lines.contains(&finding["line"])), "{found:#?}");
}

/// `fmt` turns the case's input into its output, and leaves that as it is.
fn assert_formatted(scratch: &Scratch, case: &Value) {
    let mut arguments = vec!["fmt"];
    arguments.extend(strings(&case["args"]).chain(["--stdin-filename", text(case, "file"), "-"]));
    for field in ["input", "output"] {
        assert_eq!(
            scratch.pipe(&arguments, text(case, field)).expect(0).stdout,
            text(case, "output"),
            "from the {field}"
        );
    }
}
