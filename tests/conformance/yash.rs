use crate::support::binary::expand_aliases;
use crate::{assert_commands, assert_verdict, run_set, text};

#[test]
fn syntax() {
    run_set("yash/syntax", |scratch, case| {
        let input = text(case, "input");
        // yash reports what is unclosed on the line after the last.
        let is_in_input = case["line"].as_u64().is_some_and(|line| line <= input.matches('\n').count() as u64);
        let lines = if is_in_input { &[&case["line"]][..] } else { &[] };
        assert_verdict(scratch, "yash", input, case["yash"] == true, lines);
        assert_verdict(scratch, "posix", input, case["posix"] == true, if case["yash"] == true { lines } else { &[] });
    });
}

#[test]
fn structure() {
    run_set("yash/structure", |scratch, case| assert_commands(scratch, "yash", case));
}

/// These cases hold what yash prints, which only the `oracles` target can check. Here the texts are pinned.
#[test]
fn alias() {
    let scratch = crate::Scratch::new();
    let cases = crate::support::conformance_cases("yash/alias");
    let expanded: String =
        cases.iter().map(|case| format!("{}: {:?}\n", text(case, "id"), expand_aliases(&scratch, case))).collect();
    insta::with_settings!({ snapshot_path => "yash", prepend_module_to_snapshot => false }, { insta::assert_snapshot!("alias", expanded) });
}
