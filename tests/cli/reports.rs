//! The formats that CI systems read.

use serde_json::{Value, json};

use crate::Scratch;
use crate::support::binary::{BINARY, finish};

const MISSPELT: &str = "hook global BufCreat .* nop\n";

#[test]
fn paths_count_from_the_root_of_the_repository() {
    let scratch = Scratch::new();
    scratch.write("repo/.git/HEAD", "");
    let absolute = scratch.write("repo/rc/a.kak", MISSPELT);
    let absolute = absolute.to_str().unwrap();
    for (folder, path) in [("repo", absolute), ("repo/rc", "a.kak"), ("repo/rc", "../rc/./a.kak"), ("", absolute)] {
        let report = |format| {
            let mut command = scratch.command(BINARY);
            finish(command.current_dir(scratch.path().join(folder)).args(["check", "--format", format, path]), b"")
        };
        assert!(report("github").stdout.starts_with("::error file=rc/a.kak,line=1,"));
        assert_eq!(report("gitlab").json()[0]["location"]["path"], "rc/a.kak");
        let run = report("sarif").json()["runs"][0].take();
        let artifact = &run["results"][0]["locations"][0]["physicalLocation"]["artifactLocation"];
        assert_eq!(*artifact, json!({"uri": "rc/a.kak", "uriBaseId": "%SRCROOT%"}));
        assert!(run["originalUriBaseIds"]["%SRCROOT%"]["uri"].as_str().unwrap().ends_with("/repo/"));
    }
}

#[test]
fn the_end_of_the_input_is_on_the_last_line_that_has_text() {
    let report = |format| Scratch::new().pipe(&["check", "--format", format, "-"], "echo a\nmake &&\n").expect(1);
    assert!(report("github").stdout.contains(",line=2,"));
    assert!(report("gcc").stdout.starts_with("<stdin>:2:"));
    let region = &report("sarif").json()["runs"][0]["results"][0]["locations"][0]["physicalLocation"]["region"];
    assert_eq!([&region["startLine"], &region["endLine"]], [2, 2]);
}

#[test]
fn a_fingerprint_outlives_an_edit_elsewhere_and_tells_twins_apart() {
    let fingerprints = |text: String| -> Vec<Value> {
        let issues = Scratch::new().pipe(&["check", "--format", "gitlab", "--stdin-filename", "a.kak"], text).json();
        issues.as_array().unwrap().iter().map(|issue| issue["fingerprint"].clone()).collect()
    };
    let before = fingerprints(MISSPELT.repeat(2));
    assert_ne!(before[0], before[1]);
    assert_eq!(fingerprints(format!("nop\n{MISSPELT}\n  {MISSPELT}")), before);
}

#[test]
fn sarif_has_the_explanation_the_fix_and_the_files_that_were_not_read() {
    let scratch = Scratch::new();
    scratch.write("a.kak", MISSPELT);
    let run = scratch.run(&["check", "--format", "sarif", "a.kak", "lost.sh"]).expect(2).json()["runs"][0].take();
    let (result, invocation) = (&run["results"][0], &run["invocations"][0]);
    let rule = &run["tool"]["driver"]["rules"][result["ruleIndex"].as_u64().unwrap() as usize];
    assert_eq!(rule["id"], "unknown-hook");
    assert!(rule["help"]["markdown"].as_str().unwrap().contains("Mended:"));
    let region = json!({"startLine": 1, "startColumn": 13, "endLine": 1, "endColumn": 21});
    assert_eq!(
        result["fixes"][0]["artifactChanges"][0]["replacements"],
        json!([{"deletedRegion": region, "insertedContent": {"text": "BufCreate"}}])
    );
    assert_eq!(invocation["executionSuccessful"], false);
    assert!(invocation["toolExecutionNotifications"][0]["message"]["text"].as_str().unwrap().starts_with("lost.sh: "));
}

#[cfg(unix)]
#[test]
fn text_in_xml_stays_text() {
    let scratch = Scratch::new();
    scratch.write("<a \"&\">.sh", "fi\n");
    let report = scratch.run(&["check", "--format", "checkstyle"]).expect(1).stdout;
    assert!(report.contains("<file name=\"&lt;a &quot;&amp;&quot;&gt;.sh\">"), "{report}");
}
