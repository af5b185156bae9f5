//! Grammar-level regression tests. Each file in `tests/corpus/<language>` has a snapshot beside it.

#[path = "../src/workbench/snapshot.rs"]
mod snapshot;
mod support;

use shlingo::{Kind, Language, Node, Options, Parse};
use snapshot::{show, verdict};
use support::corpus;

#[test]
fn corpus() {
    let mut misjudged = String::new();
    for &language in Language::ALL {
        for (topic, cases) in corpus::files(language, "txt") {
            assert!(!cases.is_empty(), "{language}/{topic} has no cases");
            let mut snapshot = String::new();
            for case in &cases {
                let parse = shlingo::check(language, &case.input, &Options::default());
                support::invariants::assert_invariants(&case.input, &parse);
                let shown = show(language, case, &parse);
                if verdict(&parse) != case.verdict {
                    misjudged += &format!("{language}/{topic} has the verdict `{}` on\n{shown}", verdict(&parse));
                }
                snapshot += &shown;
            }
            insta::with_settings!({ snapshot_path => format!("corpus/{language}"), prepend_module_to_snapshot => false, omit_expression => true }, {
                insta::assert_snapshot!(topic, snapshot);
            });
        }
    }
    assert!(misjudged.is_empty(), "{misjudged}");
}
