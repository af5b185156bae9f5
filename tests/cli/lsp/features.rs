//! The outline of a document, and navigation among functions and Kakoune's names.

use serde_json::{Value, json};

use super::{each, places};
use crate::Scratch;
use crate::support::lsp::Client;

fn labels(items: &Value) -> Vec<&str> {
    each("label", items)
}

#[test]
fn a_broken_file_still_has_its_shape() {
    let scratch = Scratch::new();
    let mut client = Client::start(scratch.path());
    client.open("a.sh", "# Greets.\n# Twice.\ngreet() {\n  echo é\n}\nif gr");
    assert_eq!(client.ask("documentSymbol", "a.sh", json!({}))[0]["name"], "greet");
    let folds =
        json!([{"startLine": 0, "endLine": 1, "kind": "comment"}, {"startLine": 2, "endLine": 4, "kind": "region"}]);
    assert_eq!(client.ask("foldingRange", "a.sh", json!({})), folds);
    assert_eq!(
        client.ask("semanticTokens/full", "a.sh", json!({}))["data"].as_array().unwrap()[10..15],
        [1, 0, 5, 2, 0]
    );
    let selection = client.ask("selectionRange", "a.sh", json!({"positions": [{"line": 3, "character": 3}]}));
    assert_eq!(
        [&selection[0]["range"]["end"]["character"], &selection[0]["parent"]["range"]["end"]["character"]],
        [6, 8]
    );
    assert_eq!(labels(&client.ask_at("completion", "a.sh", 5, 5)), ["greet"]);
    assert_eq!(client.ask_at("hover", "a.sh", 2, 1)["contents"]["value"], "greet() {\n\nGreets.\nTwice.");
}

#[test]
fn a_function_belongs_to_its_script_and_those_that_source_it() {
    let scratch = Scratch::new();
    scratch.write("my lib.sh", "usage() { :; }\nusage\n");
    scratch.write("other.sh", "usage() { :; }\nusage\n");
    let mut client = Client::start(scratch.path());
    client.open("main.sh", ". \"$dir/my lib.sh\"\necho usage $(usage)\n");
    assert_eq!(places(&client.ask_at("definition", "main.sh", 1, 14)), ["my%20lib.sh 0:0"]);
    assert_eq!(
        places(&client.ask_at("references", "main.sh", 1, 14)),
        ["main.sh 1:13", "my%20lib.sh 0:0", "my%20lib.sh 1:0"]
    );
}

#[test]
fn kakoune_commands_and_options_span_the_workspace() {
    let scratch = Scratch::new();
    scratch.write("b.kak", "def -docstring 'Says hi.' my-hi %{ nop %sh{ echo $kak_opt_who } }\ndecl -hidden str who\n");
    let mut client = Client::start(scratch.path());
    client.open("a.kak", "try 'my-hi'\nmap global user h ': my-hi<ret>'\nset global who %opt{who}\nhook global WinSetOption who=.* nop\nhook -");
    assert_eq!(places(&client.ask_at("references", "a.kak", 0, 6)), ["a.kak 0:5", "a.kak 1:21", "b.kak 0:26"]);
    assert_eq!(
        places(&client.ask_at("references", "a.kak", 2, 12)),
        ["a.kak 2:11", "a.kak 2:20", "a.kak 3:25", "b.kak 0:58", "b.kak 1:17"]
    );
    assert_eq!(client.request("workspace/symbol", json!({"query": "mh"}))[0]["name"], "my-hi");
    assert_eq!(labels(&client.ask_at("completion", "a.kak", 4, 6)), ["-always", "-group", "-once"]);
    assert!(labels(&client.ask_at("completion", "a.kak", 3, 15)).contains(&"BufCreate"));
    let commands = client.ask_at("completion", "a.kak", 0, 5);
    assert!(labels(&commands).contains(&"my-hi") && labels(&commands).contains(&"evaluate-commands"));
    for (line, character, text) in [(0, 6, "Says hi."), (2, 1, "set-option [-add]"), (3, 15, "changed in a window")] {
        assert!(client.ask_at("hover", "a.kak", line, character)["contents"]["value"].as_str().unwrap().contains(text));
    }
}

#[test]
fn no_position_in_any_corpus_case_breaks_a_request() {
    let scratch = Scratch::new();
    let mut client = Client::start(scratch.path());
    for &language in shlingo::Language::ALL {
        for (index, text) in crate::support::corpus::inputs(language).iter().enumerate() {
            client.open_as("untitled", language.name(), text);
            for method in [
                "semanticTokens/full",
                "documentSymbol",
                "foldingRange",
                "completion",
                "hover",
                "references",
                "documentLink",
            ] {
                let answer = client.ask_at(method, "untitled", index % 2, index % 13);
                assert_eq!(answer["code"], Value::Null, "{method} on {text:?}");
            }
        }
    }
}
