use serde_json::{Value, json};

use crate::{Scratch, items, run_set, text};

fn trial(scratch: &Scratch, case: &Value, dialect: &str, definition: &str) {
    if !case["definition"].is_null() {
        scratch.write(definition, text(case, "definition"));
        let all = scratch.pipe(&["highlight", "--syntax", definition, "--format", "json"], text(case, "text")).json();
        let coloured = items(&all).iter().filter(|token| token["kind"] != "text");
        return assert_eq!(
            json!(coloured.map(|token| [&token["kind"], &token["text"]]).collect::<Vec<_>>()),
            case["tokens"]
        );
    }
    let arguments = ["match", "--dialect", dialect, "--anchored", "--format", "json", "--", text(case, "pattern")];
    let done = scratch.pipe(&arguments, format!("{}\n", case["text"].as_str().unwrap_or_default()));
    if case["error"] == true {
        assert!(done.expect(2).stderr.starts_with("error["));
    } else {
        let found = done.expect(case["match"].is_null().into()).json();
        assert_eq!((&found[0]["end"], &found[1]), (&case["match"], &Value::Null));
    }
}

#[test]
fn patterns() {
    run_set("pepper/patterns", |scratch, case| trial(scratch, case, "classic", "syntax.lua"));
}

#[test]
fn highlight() {
    run_set("pepper/highlight", |scratch, case| trial(scratch, case, "classic", "syntax.lua"));
}

#[test]
fn modern() {
    run_set("pepper/modern", |scratch, case| trial(scratch, case, "modern", "syntax.pepper"));
}
