//! Fixes, ignore comments and formatting.

use serde_json::{Value, json};

use super::each;
use crate::Scratch;
use crate::support::lsp::{Client, apply};

fn lines(first: usize, end: usize) -> Value {
    json!({"start": {"line": first, "character": 0}, "end": {"line": end, "character": 0}})
}

fn result_of(action: &Value, text: &str) -> String {
    apply(text, &action["edit"]["documentChanges"][0]["edits"])
}

#[test]
fn a_warning_can_be_fixed_or_silenced() {
    const TEXT: &str = "nop\n  echo %val{bufnam}\n";
    let scratch = Scratch::new();
    let mut client = Client::start(scratch.path());
    let found = client.open("a.kak", TEXT);
    let actions =
        client.ask("codeAction", "a.kak", json!({"range": found[0]["range"], "context": {"only": ["quickfix"]}}));
    assert_eq!(each("kind", &actions), ["quickfix"; 2]);
    assert_eq!(result_of(&actions[0], TEXT), "nop\n  echo %val{bufname}\n");
    assert_eq!(actions[0]["diagnostics"], found);
    let silenced = result_of(&actions[1], TEXT);
    assert_eq!(silenced, "nop\n  # shlingo: ignore unknown-value\n  echo %val{bufnam}\n");
    assert_eq!(client.open("b.kak", &silenced), json!([]));
}

#[test]
fn fixing_all_gives_what_the_command_gives() {
    const TEXT: &str = "#!/bin/sh\necho \"`date`\"\necho \"`pwd`\"\n";
    let scratch = Scratch::new();
    scratch.write("shlingo.toml", "select = ['SC2006']\n");
    let fixed = scratch.pipe(&["check", "--fix", "--stdin-filename", "a.sh", "-"], TEXT).stdout;
    assert_eq!(fixed, "#!/bin/sh\necho \"$(date)\"\necho \"$(pwd)\"\n");
    let mut client = Client::start(scratch.path());
    client.open("a.sh", TEXT);
    let mut ask = |only| client.ask("codeAction", "a.sh", json!({"range": lines(1, 2), "context": {"only": [only]}}));
    for only in ["source", "source.fixAll", "source.fixAll.shlingo"] {
        let actions = ask(only);
        assert_eq!(each("kind", &actions), ["source.fixAll.shlingo"]);
        assert_eq!(result_of(&actions[0], TEXT), fixed);
    }
    assert_eq!([ask("refactor"), ask("source.fix")], [json!([]), json!([])]);
}

#[test]
fn formatting_changes_only_the_lines_that_differ_or_that_are_asked_for() {
    const TEXT: &str = "a\nb   1\nif c; then\nd   2\ne   3\nfi\n";
    let scratch = Scratch::new();
    let mut client = Client::start(scratch.path());
    client.open("a.sh", TEXT);
    let edits = client.ask("formatting", "a.sh", json!({}));
    assert_eq!(edits[0], json!({"range": lines(1, 2), "newText": "b 1\n"}));
    assert_eq!(apply(TEXT, &edits), "a\nb 1\nif c; then\n\td 2\n\te 3\nfi\n");
    let edits = client.ask("rangeFormatting", "a.sh", json!({"range": lines(3, 4)}));
    assert_eq!(apply(TEXT, &edits), "a\nb   1\nif c; then\n\td 2\ne   3\nfi\n");
    client.open("b.sh", "a   b\nfi\n");
    assert_eq!(client.ask("formatting", "b.sh", json!({})), Value::Null);
}
