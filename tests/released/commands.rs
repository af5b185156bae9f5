//! Command lines, with what the released command answered.
//!
//! To add one, append `{"command": "…"}` to `commands.jsonl`, and run this test with `SHLINGO_RELEASED` set to the path
//! of a build of f4bd29f. That writes the answers into the file.

use std::path::Path;

use serde_json::{Value, json};

use crate::binary::{BINARY, Done, Scratch, finish};

const FILES: [(&str, &str); 13] = [
    ("good.sh", "#!/bin/sh\necho \"$1\" >out\n"),
    ("untidy.yash", "f() {\ncase $1 in\na) b  &&\nc >d;;\nesac\n}\n"),
    ("faulty/stray.sh", "#!/bin/sh\necho é; fi\n"),
    ("faulty/array.sh", "#!/bin/sh\na=(1 2)\n"),
    ("faulty/hook.kak", "hook global BufCreat .* nop\n"),
    ("value.kak", "echo %val{bufnam}\n"),
    (".gitignore", "ignored.sh\n"),
    ("ignored.sh", "fi\n"),
    ("notes.txt", "port 80\nnone\n"),
    ("settings.term", "server\n\tport 80\n\tname \"a b\"\n"),
    ("words.pepper", "syntax \"**/*.txt\"\nsyntax literals \"%d{%d}\"\n"),
    ("script", "#!/bin/Shell\nfor $* { echo \"<$it>\" }\nexit 3\n"),
    ("values.json", "{\"opt\": {\"path\": [\"a\", \"b\"]}}\n"),
];

fn answer(binary: &str, command: &str) -> Done {
    let scratch = Scratch::new();
    FILES.iter().for_each(|(name, text)| _ = scratch.write(name, text));
    // The released command wrote this file, when these entries were typed at its prompt.
    scratch.write("history", include_bytes!("history"));
    let line = format!("shlingo() {{ \"$SHLINGO\" \"$@\"; }}; {command}");
    finish(scratch.command("sh").env("SHLINGO", binary).args(["-c", &line]), b"")
}

/// Keys may be added to JSON, and its sentences may be put better.
fn is_kept(old: &Value, new: &Value) -> bool {
    match (old, new) {
        (Value::Object(old), Value::Object(new)) => old.iter().all(|(key, old)| {
            let is_wording = matches!(&**key, "message" | "help" | "shortDescription");
            new.get(key).is_some_and(|new| is_wording || is_kept(old, new))
        }),
        (Value::Array(old), Value::Array(new)) => {
            old.len() == new.len() && old.iter().zip(new).all(|(old, new)| is_kept(old, new))
        }
        _ => old == new,
    }
}

fn record(binary: &str, command: &str) -> Value {
    let Done { status, stdout, .. } = answer(binary, command);
    let structured = serde_json::from_str::<Value>(&stdout).ok().filter(|value| value.is_array() || value.is_object());
    json!({"command": command, "status": status, "stdout": structured.unwrap_or(stdout.into())})
}

#[test]
fn the_recorded_commands_answer_as_they_did() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released/commands.jsonl");
    let read = || -> Vec<Value> {
        std::fs::read_to_string(&path).unwrap().lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    };
    let repeat = |binary: &str, old: &Value| record(binary, old["command"].as_str().unwrap());
    if let Ok(released) = std::env::var("SHLINGO_RELEASED") {
        std::fs::write(&path, String::from_iter(read().iter().map(|old| format!("{}\n", repeat(&released, old)))))
            .unwrap();
    }
    let answers = read().into_iter().map(|old| (repeat(BINARY, &old), old));
    let broken = answers.filter(|(new, old)| old["status"].is_null() || !is_kept(old, new));
    let report: String = broken.map(|(new, old)| format!("then {old}\nnow  {new}\n")).collect();
    assert!(report.is_empty(), "{report}");
}
