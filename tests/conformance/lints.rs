//! The cases of the lints.

use std::collections::BTreeSet;

use crate::{findings, items, run_set, text, trees};

#[test]
fn rules() {
    run_set("lints/rules", |scratch, case| {
        let found = findings(scratch, case, &["--select", "all"]);
        let found = found.iter().filter(|finding| items(&case["about"]).contains(&finding["shellcheck"]));
        let found: BTreeSet<_> = found.map(|finding| (text(finding, "shellcheck"), finding["line"].as_u64())).collect();
        let wanted = items(&case["findings"]).iter().map(|pair| (pair[0].as_str().unwrap(), pair[1].as_u64()));
        assert_eq!(found, wanted.collect());
    });
}

#[test]
fn trees() {
    run_set("lints/trees", trees::assert_scenario);
}
