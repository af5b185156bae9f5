//! The conformance cases: small inputs with the answers of the real programs, put to the command line.

#[path = "../support/mod.rs"]
mod support;

mod kakoune;
mod pepper;
#[cfg(all(feature = "shell", unix))]
mod serenity;
mod termpose;
mod yash;

use std::panic::{AssertUnwindSafe, catch_unwind};

use serde_json::Value;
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
