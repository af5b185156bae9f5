use serde_json::Value;

use crate::{Scratch, assert_verdict, run_set, text};

fn expand(scratch: &Scratch, case: &Value) {
    let mut arguments = vec!["expand", "--lang", "kakoune", "--format", "json"];
    if !case["env"].is_null() {
        scratch.write("env.json", case["env"].to_string());
        arguments.extend(["--allow-shell", "--env", "env.json"]);
    }
    let done = scratch.pipe(&arguments, text(case, "input"));
    if case["error"] == true {
        assert!(done.expect(1).stderr.starts_with("error["));
    } else {
        assert_eq!(done.expect(0).json(), case["commands"]);
    }
}

#[test]
fn words() {
    run_set("kakoune/words", expand);
}

#[test]
fn expansions() {
    run_set("kakoune/expansions", expand);
}

#[test]
fn nested() {
    run_set("kakoune/nested", |scratch, case| {
        assert_verdict(
            scratch,
            "kakoune",
            text(case, "input"),
            case["valid"] == true,
            &[&case["line"], &case["cause_line"]],
        );
    });
}
