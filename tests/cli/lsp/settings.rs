//! The server gives the answers of the command line, and follows the files that those depend on.

use serde_json::{Value, json};

use super::each;
use crate::Scratch;
use crate::support::lsp::{Client, apply};

const UNQUOTED: &str = "#!/bin/sh\nrm $1\n";
const NOTHING: [&str; 0] = [];

#[track_caller]
fn assert_agrees(found: &Value, scratch: &Scratch, name: &str) {
    let mut expected = scratch.run(&["check", "--format", "json"]).json();
    expected.as_array_mut().unwrap().retain(|found| found["path"].as_str().unwrap().ends_with(name));
    assert_eq!(each("code", found), each("code", &expected));
}

#[test]
fn findings_follow_the_settings() {
    let scratch = Scratch::new();
    scratch.write("bin/a.sh", UNQUOTED);
    let mut client = Client::start(scratch.path());
    assert_eq!(client.open("bin/a.sh", UNQUOTED), json!([]));
    for (name, settings, count) in [
        ("shlingo.toml", "select = ['SC2086']\n", 1),
        (".shellcheckrc", "disable=SC2086\n", 0),
        (".shellcheckrc", "", 1),
        ("shlingo.toml", "select = ['SC2086']\nexclude = ['bin']\n", 0),
    ] {
        // The editor need not tell of the change.
        scratch.write(name, settings);
        let found = client.diagnostics("bin/a.sh");
        assert_eq!(each("code", &found).len(), count, "{settings}");
        assert_agrees(&found, &scratch, "a.sh");
    }
}

#[test]
fn faulty_settings_are_told_of_and_checking_goes_on() {
    let scratch = Scratch::new();
    scratch.write("shlingo.toml", "select = ['nonesuch']\n");
    let mut client = Client::start(scratch.path());
    assert_eq!(each("code", &client.open("a.sh", "fi\n")), ["unexpected-token"]);
    let told = client.receive(|message| message["method"] == "window/showMessage");
    assert!(told["params"]["message"].as_str().unwrap().contains("shlingo.toml:1:"), "{told}");
}

#[test]
fn findings_follow_a_sourced_file() {
    const SCRIPT: &str = "#!/bin/sh\n. ./lib.sh\necho \"$colour\"\n";
    let scratch = Scratch::new();
    scratch.write("shlingo.toml", "select = ['SC2154']\n");
    scratch.write("lib.sh", "colour=red\n");
    let mut client = Client::start(scratch.path());
    assert_eq!(client.open("a.sh", SCRIPT), json!([]));
    scratch.write("lib.sh", "size=1\n");
    assert_eq!(each("code", &client.diagnostics("a.sh")).len(), 1);
    client.open("lib.sh", "colour=unsaved\n");
    assert_eq!(client.diagnostics("a.sh"), json!([]));
    client.notify("textDocument/didClose", json!({"textDocument": {"uri": client.uri("lib.sh")}}));
    assert_eq!(each("code", &client.diagnostics("a.sh")).len(), 1);
}

#[test]
fn kakoune_files_are_checked_together() {
    let scratch = Scratch::new();
    scratch.write("a.kak", "def my-start %{ my-greeting 1 2 }\n");
    scratch.write("b.kak", "def -params 1 my-greeting nop\n");
    let mut client = Client::start(scratch.path());
    let found = client.open("a.kak", "def my-start %{ my-greeting 1 2 }\n");
    assert_eq!(each("code", &found).len(), 1);
    assert_agrees(&found, &scratch, "a.kak");
    client.open("b.kak", "def -params 2 my-greeting nop\n");
    assert_eq!(each("code", &client.diagnostics("a.kak")), NOTHING);
}

#[test]
fn formatting_goes_by_the_editorconfig() {
    const UNTIDY: &str = "if a; then\nb\nfi\n";
    let scratch = Scratch::new();
    scratch.write(".editorconfig", "[*]\nindent_style = space\nindent_size = 3\n[vendor/**]\nignore = true\n");
    let mut client = Client::start(scratch.path());
    let options = json!({"options": {"tabSize": 8, "insertSpaces": false}});
    client.open("a.sh", UNTIDY);
    assert_eq!(apply(UNTIDY, &client.ask("formatting", "a.sh", options.clone())), "if a; then\n   b\nfi\n");
    client.open("vendor/a.sh", UNTIDY);
    assert_eq!(client.ask("formatting", "vendor/a.sh", options), Value::Null);
}
