//! The cases of sh in real repositories. The `oracles` target has bash judge the cases of `sh/unharmed`.

use crate::{assert_formatted, assert_located, findings, run_set, trees};

#[test]
fn format() {
    run_set("sh/format", assert_formatted);
}

#[test]
fn slips() {
    run_set("sh/slips", assert_located);
}

#[test]
fn trees() {
    run_set("sh/trees", trees::assert_scenario);
}

#[test]
fn text_that_bash_reads_otherwise_is_reported() {
    run_set("sh/unharmed", |scratch, case| assert!(case["warn"] != true || !findings(scratch, case, &[]).is_empty()));
}
