//! Every code, as `shlingo explain` describes it.

use serde_json::Value;

use crate::Scratch;
use crate::support::project_path;

/// The limits, and what only `expand`, `fmt` or `run` reports.
const WITHOUT_EXAMPLE: [&str; 6] =
    ["expansion-failed", "not-formatted", "run-failed", "too-deep", "too-large", "too-many-findings"];

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

/// What is wrong with one example of `code`, if anything is.
fn try_example(code: &str, example: &Value) -> Result<(), String> {
    let (scratch, language) = (Scratch::new(), text(&example["language"]));
    let check = |script: &str, flags: &[&str]| {
        scratch.write(format!("example.{language}"), script);
        let arguments = ["check", "--format", "json", "--lang", language, "--select", code, "."];
        scratch.run(&[&arguments, flags].concat()).json().as_array().unwrap().clone()
    };
    let is_own = |finding: &Value| finding["code"] == code;
    let is_wrong = |finding: &Value| is_own(finding) || finding["severity"] == "error";

    let found = check(text(&example["faulty"]), &[]);
    if !found.iter().any(is_own) {
        return Err(format!("{code}: the faulty example gives {found:?}"));
    }
    if let Some(finding) = check(text(&example["mended"]), &[]).into_iter().find(is_wrong) {
        return Err(format!("{code}: the mended example gives {finding}"));
    }
    let is_fixable = |finding: &Value| is_own(finding) && finding["fix"].is_object();
    if found.iter().any(is_fixable)
        && check(text(&example["faulty"]), &["--fix", "--unsafe-fixes"]).iter().any(is_fixable)
    {
        return Err(format!("{code}: its fix does not mend the faulty example"));
    }
    Ok(())
}

#[test]
fn each_faulty_example_has_its_finding_and_no_mended_one_has() {
    let entries = Scratch::new().run(&["explain", "--format", "json"]).expect(0).json();
    let mut faults = Vec::new();
    assert_eq!(entries.as_array().unwrap().len(), shlingo::Code::ALL.len());
    for entry in entries.as_array().unwrap() {
        let (code, examples) = (text(&entry["code"]), entry["examples"].as_array().unwrap());
        if examples.is_empty() && !WITHOUT_EXAMPLE.contains(&code) {
            faults.push(format!("{code} has no example"));
        }
        faults.extend(examples.iter().filter_map(|example| try_example(code, example).err()));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn the_page_of_codes_is_up_to_date() {
    let page = Scratch::new().run(&["explain", "--format", "markdown"]).expect(0).stdout;
    let is_current = std::fs::read_to_string(project_path("docs/codes.md")).unwrap() == page;
    assert!(is_current, "run `cargo run -- explain --format markdown > docs/codes.md`");
}

#[test]
fn explain_lists_the_codes_and_says_what_it_lacks() {
    let scratch = Scratch::new();
    assert_eq!(scratch.run(&["explain"]).expect(0).stdout.lines().count(), shlingo::Code::ALL.len());
    assert!(scratch.run(&["explain", "unclosed"]).expect(0).stdout.contains("Mended:\n\n    echo \"hello\"\n"));
    assert!(scratch.run(&["explain", "unclsoed"]).expect(2).stderr.contains("did you mean `unclosed`?"));
    assert!(scratch.run(&["explain", "SC9999"]).expect(2).stderr.contains("no rule has the number SC9999"));
}
