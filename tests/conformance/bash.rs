//! The cases of bash, bats, dash and BusyBox.

use crate::{assert_commands, assert_formatted, assert_verdict, items, run_set, text, trees};

#[test]
fn syntax() {
    run_set("bash/syntax", |scratch, case| {
        let lines: Vec<_> = items(&case["lines"]).iter().collect();
        assert_verdict(scratch, "bash", text(case, "input"), case["valid"] == true, &lines);
    });
}

#[test]
fn structure() {
    run_set("bash/structure", |scratch, case| assert_commands(scratch, "bash", case));
}

#[test]
fn format() {
    run_set("bash/format", assert_formatted);
}

#[test]
fn trees() {
    run_set("bash/trees", trees::assert_scenario);
}
