//! What version 3.17 of the protocol asks of every server.

use serde_json::{Value, json};

use super::each;
use crate::Scratch;
use crate::support::lsp::{Client, apply};

#[test]
fn diagnostics_follow_edits_in_the_agreed_units() {
    for (encoding, character) in [("utf-16", 14), ("utf-8", 16)] {
        let scratch = Scratch::new();
        let mut client = Client::start_with(scratch.path(), &json!({"general": {"positionEncodings": [encoding]}}));
        assert_eq!(client.offered["positionEncoding"], encoding);
        let found = client.open("a.kak", "nop\r\nnop %sh{ 😀 ; fi }\n");
        assert_eq!(found[1]["range"]["start"], json!({"line": 1, "character": character}), "{found}");
        assert_eq!(client.edit("a.kak", (1, character), (1, character + 2), "a")[1], Value::Null);
        assert_eq!(client.edit("a.kak", (0, 0), (1, 0), ""), json!([]));
    }
}

#[test]
fn requests_are_refused_before_the_start_and_after_the_shutdown() {
    let scratch = Scratch::new();
    let mut client = Client::connect(scratch.path());
    assert_eq!(client.request("workspace/symbol", json!({"query": ""}))["code"], -32002);
    assert_eq!(client.exit(), Some(1));
    let mut client = Client::start(scratch.path());
    assert_eq!(client.request("initialize", json!({"capabilities": {}}))["code"], -32600);
    assert_eq!(client.request("shutdown", Value::Null), Value::Null);
    assert_eq!(client.request("workspace/symbol", json!({"query": ""}))["code"], -32600);
    assert_eq!(client.exit(), Some(0));
}

#[test]
fn a_malformed_request_gets_an_error_and_the_server_goes_on() {
    let scratch = Scratch::new();
    let mut client = Client::start(scratch.path());
    client.open("a.sh", "a\n");
    for (body, code) in [("{ nonsense", -32700), ("{\"id\": 7}", -32600), ("[]", -32600)] {
        client.send(&[body]);
        assert_eq!(client.receive(|_| true)["error"]["code"], code, "{body}");
    }
    assert_eq!(
        [&client.request("nonesuch", json!({}))["code"], &client.request("$/nonesuch", json!({}))["code"]],
        [-32601; 2]
    );
    assert_eq!(client.ask("hover", "a.sh", json!({"position": "here"}))["code"], -32602);
    assert_eq!(client.ask_at("hover", "a.sh", usize::MAX, usize::MAX), Value::Null);
}

#[test]
fn a_client_gets_only_what_it_has_asked_for() {
    const UNCLOSED: &str = "echo \"a\n";
    const TEXT: &str = "f() {\n  g() { :; }\n}\n";
    let scratch = Scratch::new();
    let mut plain = Client::start_with(scratch.path(), &json!({}));
    assert_eq!([&plain.offered["renameProvider"], &plain.offered["codeActionProvider"]], [true; 2]);
    plain.open("a.sh", TEXT);
    let symbols = plain.ask("documentSymbol", "a.sh", json!({}));
    assert_eq!(each("name", &symbols), ["f", "g"]);
    assert_eq!(symbols[1]["location"]["uri"], plain.uri("a.sh"));
    let edit = plain.ask("rename", "a.sh", json!({"position": {"line": 0, "character": 0}, "newName": "h"}));
    assert_eq!(apply(TEXT, &edit["changes"][plain.uri("a.sh")]), TEXT.replace('f', "h"));
    let found = plain.open("b.sh", UNCLOSED);
    assert!(found[0]["relatedInformation"].is_null() && found[0]["message"].as_str().unwrap().contains("\nline "));

    let mut able = Client::start(scratch.path());
    able.open("a.sh", TEXT);
    assert_eq!(each("name", &able.ask("documentSymbol", "a.sh", json!({}))[0]["children"]), ["g"]);
    assert_eq!(able.open("b.sh", UNCLOSED)[0]["relatedInformation"][0]["location"]["uri"], able.uri("b.sh"));
}

#[test]
fn a_client_without_action_literals_gets_commands() {
    const TEXT: &str = "hook global WinCreat .* nop\n";
    let scratch = Scratch::new();
    let mut client = Client::start_with(scratch.path(), &json!({"workspace": {"applyEdit": true}}));
    let found = client.open("a.kak", TEXT);
    let command = client.ask("codeAction", "a.kak", json!({"range": found[0]["range"]}))[0].take();
    assert_eq!(client.offered["executeCommandProvider"]["commands"][0], command["command"]);
    assert_eq!(client.request("workspace/executeCommand", command), Value::Null);
    let edit = client.receive(|message| message["method"] == "workspace/applyEdit")["params"]["edit"].take();
    assert_eq!(apply(TEXT, &edit["changes"][client.uri("a.kak")]), "hook global WinCreate .* nop\n");
}

#[test]
fn the_folders_of_the_workspace_can_change() {
    let scratch = Scratch::new();
    scratch.write("x/a.sh", "in_x() { :; }\n");
    scratch.write("y/a.sh", "in_y() { :; }\n");
    let mut client = Client::connect(scratch.path());
    let [x, y] = ["x", "y"].map(|name| json!([{"uri": client.uri(name), "name": name}]));
    client.request("initialize", json!({"capabilities": {}, "workspaceFolders": x}));
    assert_eq!(each("name", &client.request("workspace/symbol", json!({"query": ""}))), ["in_x"]);
    client.notify("workspace/didChangeWorkspaceFolders", json!({"event": {"added": y, "removed": x}}));
    assert_eq!(each("name", &client.request("workspace/symbol", json!({"query": ""}))), ["in_y"]);
}

#[test]
fn a_burst_of_edits_is_checked_once() {
    let scratch = Scratch::new();
    let mut client = Client::start(scratch.path());
    client.open("a.sh", "\n");
    // A write of this size reaches the pipe whole.
    let burst = ["fi", ";", "done", ";", "esac"].map(|typed| client.change("a.sh", (0, 0), (0, 0), typed));
    client.send(&burst);
    client.request("shutdown", Value::Null);
    let versions: Vec<_> = client.unread.iter().map(|message| &message["params"]["version"]).collect();
    assert_eq!(versions, [&burst[4]["params"]["textDocument"]["version"]]);
}

#[test]
fn a_cancelled_request_is_answered_as_cancelled() {
    let scratch = Scratch::new();
    let mut client = Client::start(scratch.path());
    let request = json!({"jsonrpc": "2.0", "id": "slow", "method": "workspace/symbol", "params": {"query": ""}});
    let cancellation = json!({"jsonrpc": "2.0", "method": "$/cancelRequest", "params": {"id": "slow"}});
    client.send(&[&request, &cancellation]);
    assert_eq!(client.receive(|_| true)["error"]["code"], -32800);
    client.send(&[&cancellation, &request]);
    assert_eq!(client.receive(|_| true)["result"], json!([]));
}

#[test]
fn closing_a_document_takes_its_diagnostics_away() {
    let scratch = Scratch::new();
    let mut client = Client::start(scratch.path());
    assert_ne!(client.open("a.sh", "fi\n"), json!([]));
    client.notify("textDocument/didClose", json!({"textDocument": {"uri": client.uri("a.sh")}}));
    assert_eq!(client.diagnostics("a.sh"), json!([]));
}

#[test]
fn a_huge_document_gets_one_warning_and_stops_a_rename_that_it_may_share_in() {
    let scratch = Scratch::new();
    let mut client = Client::start(scratch.path());
    let found = client.open("huge.sh", &(". ./a.sh\n".to_owned() + &"greet\n".repeat(1 << 20)));
    assert_eq!(each("code", &found), ["too-large"]);
    assert_eq!(client.ask("semanticTokens/full", "huge.sh", json!({})), Value::Null);
    client.open("a.sh", "greet() { :; }\n");
    let refusal = client.ask("rename", "a.sh", json!({"position": {"line": 0, "character": 0}, "newName": "hello"}));
    assert!(refusal["message"].as_str().unwrap().contains("huge.sh is too large to read"), "{refusal}");
}

#[test]
fn a_name_with_countless_uses_is_listed_in_part_and_not_renamed() {
    let scratch = Scratch::new();
    let mut client = Client::start(scratch.path());
    client.open("a.bash", &("a() { :; }\n".to_owned() + &"a\n".repeat(100_000)));
    assert_eq!(client.ask_at("documentHighlight", "a.bash", 0, 0).as_array().unwrap().len(), 100_000);
    let refusal = client.ask_at("prepareRename", "a.bash", 0, 0);
    assert!(refusal["message"].as_str().unwrap().ends_with("it has more than 100000 uses"), "{refusal}");
}
