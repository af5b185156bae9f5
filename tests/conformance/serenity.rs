use crate::{assert_verdict, items, run_set, text};

#[test]
fn syntax() {
    run_set("serenity/syntax", |scratch, case| {
        if case["spec_allows"] != true {
            return assert_verdict(scratch, "serenity", text(case, "input"), case["valid"] == true, &[]);
        }
        scratch.pipe(&["check", "--lang", "serenity", "--deny-warnings", "-"], text(case, "input")).expect(1);
    });
}

#[test]
fn run() {
    run_scripts("serenity/run");
}

#[test]
fn builtins() {
    run_scripts("serenity/builtins");
}

fn run_scripts(set: &str) {
    run_set(set, |scratch, case| {
        // The script must not be among the files that its globs see.
        let elsewhere = crate::Scratch::new();
        let done = scratch.run(&["run", elsewhere.write("script", text(case, "input")).to_str().unwrap()]);
        assert_eq!(done.expect(case["status"].as_i64().unwrap_or(1) as i32).stdout, text(case, "stdout"));
    });
}

#[test]
fn history() {
    run_set("serenity/history", |scratch, case| {
        scratch.write(
            "history",
            items(&case["history"]).iter().map(|entry| format!("{}\n", entry.as_str().unwrap())).collect::<String>(),
        );
        let done =
            scratch.pipe(&["run", "--interactive", "--history", "history"], format!("{}\n", text(case, "input")));
        assert_eq!(done.expect((case["error"] == true).into()).stdout, case["stdout"].as_str().unwrap_or_default());
    });
}
