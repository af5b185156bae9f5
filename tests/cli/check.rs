use serde_json::json;

use crate::Scratch;

const BROKEN: &str = "#!/bin/sh\nif true; then\n  echo é ${a:1}\n";

fn paths(scratch: &Scratch, arguments: &[&str]) -> Vec<String> {
    let found = scratch.run(&[&["check", "--format", "json"], arguments].concat()).json();
    found.as_array().unwrap().iter().map(|finding| finding["path"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn each_format_names_the_place_and_the_cause() {
    let scratch = Scratch::new();
    scratch.write("a b.sh", BROKEN);
    let shown = ["human", "gcc", "github", "gitlab", "checkstyle", "json"]
        .map(|format| scratch.run(&["check", "--format", format]).expect(1).stdout);
    insta::assert_snapshot!(shown.join("----\n"));
    let sarif = scratch.run(&["check", "--format", "sarif"]).expect(1).json();
    let place = &sarif["runs"][0]["results"][0]["locations"][0]["physicalLocation"];
    assert_eq!((&place["artifactLocation"]["uri"], &place["region"]["startLine"]), (&json!("a%20b.sh"), &json!(2)));
}

#[test]
fn a_walk_tells_languages_apart_and_honours_exclusions() {
    let scratch = Scratch::new();
    let files = [
        ("a.kak", "echo '"),
        ("b", "#!/usr/bin/env yash\nfi\n"),
        ("c.zsh", "fi\n"),
        ("d/.shellrc", "#!sh\nif a; then b; fi\n"),
        ("d/e.term", ")"),
        ("f.lua", "syntax.rules(1)"),
        ("g.lua", "print(1)"),
        ("h.pepper", "syntax"),
        ("ignored.sh", "fi\n"),
        (".gitignore", "ignored.sh\n"),
    ];
    files.iter().for_each(|(name, text)| _ = scratch.write(name, text));
    assert_eq!(paths(&scratch, &[]), ["a.kak", "b", "d/.shellrc", "d/e.term", "f.lua", "h.pepper"]);
    assert_eq!(
        paths(&scratch, &["--exclude", "d", "--exclude", "*.lua", "--no-ignore"]),
        ["a.kak", "b", "h.pepper", "ignored.sh"]
    );
    assert!(scratch.run(&["check"]).stderr.ends_with("skipped 3 files in other languages, 1 of them zsh or ksh\n"));
    assert!(scratch.run(&["check", "c.zsh"]).expect(2).stderr.contains("this is a zsh script"));
    assert_eq!(paths(&scratch, &["--skip-unknown", "c.zsh", "b"]), ["b"]);
    assert!(scratch.run(&["check", "missing.sh"]).expect(2).stderr.contains("missing.sh: "));
}

#[test]
fn warnings_fail_only_when_denied_and_can_be_silenced() {
    let scratch = Scratch::new();
    let check =
        |flags: &[&str], text: &str| scratch.pipe(&[&["check", "--lang", "kakoune", "-"], flags].concat(), text).status;
    let text = "echo %val{nonesuch}\n";
    assert_eq!([check(&[], text), check(&["--deny-warnings"], text)], [Some(0), Some(1)]);
    assert_eq!(check(&["--deny-warnings", "--ignore", "unknown-value"], text), Some(0));
    assert_eq!(check(&["--deny-warnings"], &format!("# shlingo: ignore unknown-value\n{text}")), Some(0));
    assert_eq!(check(&["--deny-warnings"], &format!("# shlingo: ignore unknown-value\nnop\n{text}")), Some(1));
}

#[test]
fn how_a_script_was_saved_is_named_as_the_cause() {
    let scratch = Scratch::new();
    let causes = ["0 errors, 0 warnings", "byte order mark", "CRLF", "UTF-16", "UTF-16"];
    for (bytes, cause) in crate::saved_forms("if true; then\n  echo é\nfi\n").into_iter().zip(causes) {
        let done = scratch.pipe(&["check", "--lang", "posix", "-"], bytes);
        assert!((done.stdout + &done.stderr).contains(cause), "{cause}");
    }
    assert!(scratch.pipe(&["check", "--lang", "posix", "-"], "# a\rb\r").stdout.contains("carriage return alone"));
    assert_eq!(scratch.pipe(&["expand", "--lang", "posix"], b"echo caf\xe9\n").expect(0).bytes, b"echo caf\xe9\n");
}

#[test]
fn nothing_that_is_read_is_run() {
    let scratch = Scratch::new();
    scratch.write("a.kak", "nop %sh{ touch ran }\n");
    scratch.write("a.sh", "echo $(touch ran) `touch ran`\n");
    for command in ["check", "parse", "highlight", "expand", "fmt"] {
        scratch.run(&[command, "a.kak"]);
        scratch.run(&[command, "a.sh"]);
    }
    assert!(!scratch.path().join("ran").exists());
    scratch.run(&["expand", "--allow-shell", "a.kak"]).expect(0);
    assert!(scratch.path().join("ran").exists());
}

#[cfg(unix)]
#[test]
fn control_characters_cannot_drive_a_terminal_or_forge_an_annotation() {
    let scratch = Scratch::new();
    scratch.write("a\n::error::\x1b[2J.sh", "#!/bin/sh\necho \x1b]0;x\x07 \u{9b} ${\r::error::x}\n");
    for format in ["human", "gcc", "github", "gitlab", "checkstyle", "json", "sarif"] {
        let shown = scratch.run(&["check", "--format", format]).expect(1).stdout;
        assert!(!shown.contains(['\x1b', '\x07', '\u{9b}', '\r']) && !shown.contains("\n::error::"), "{shown:?}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_walk_survives_odd_entries() {
    use std::os::unix::ffi::OsStrExt;
    let scratch = Scratch::new();
    scratch.write(std::ffi::OsStr::from_bytes(b"caf\xe9.sh"), "fi\n");
    std::os::unix::fs::symlink("nowhere", scratch.path().join("dangling.sh")).unwrap();
    std::os::unix::fs::symlink(".", scratch.path().join("loop")).unwrap();
    assert!(scratch.command("mkfifo").arg("pipe.sh").status().unwrap().success());
    assert_eq!(paths(&scratch, &[]), ["caf\u{fffd}.sh"]);
}

/// Permissions stop nobody who runs the tests as root, but a path that is too long does.
#[cfg(target_os = "linux")]
#[test]
fn a_walk_goes_on_past_what_it_cannot_read() {
    let (scratch, name) = (Scratch::new(), "n".repeat(250));
    scratch.write("deep/a", "");
    for _ in 0..17 {
        scratch.write(format!("outer/{name}.sh"), "");
        std::fs::rename(scratch.path().join("deep"), scratch.path().join("outer").join(&name)).unwrap();
        std::fs::rename(scratch.path().join("outer"), scratch.path().join("deep")).unwrap();
    }
    scratch.write("z.sh", "fi\n");
    let done = scratch.run(&["check"]).expect(2);
    assert!(done.stdout.contains("z.sh:1:1"), "{done:?}");
    let told = done.stderr.replace(&format!("{name}/"), "").replace(&name, "n");
    assert_eq!(
        told,
        "shlingo: deep/n: File name too long\nshlingo: deep/n.sh: File name too long\n\
         checked 17 files: 1 error, 0 warnings; could not read 2 files\n"
    );
}

#[test]
fn findings_come_in_the_order_of_the_paths_on_any_number_of_threads() {
    let scratch = Scratch::new();
    let names: Vec<_> =
        ["b", "a"].iter().flat_map(|folder| (10..30).map(move |n| format!("{folder}/{n}.sh"))).collect();
    for (index, name) in names.iter().enumerate() {
        scratch.write(name, "\n".repeat(index * 37 % 50) + "fi\n");
    }
    for jobs in ["1", "2", "7"] {
        assert_eq!(paths(&scratch, &["-j", jobs, "b", "a", "./b/10.sh"]), names);
    }
}

#[test]
fn an_ignore_comment_inside_another_does_not_end_it() {
    let comment = "# shlingo: ignore invalid-expansion\n";
    let text = format!("{comment}{{\n{comment}a ${{b:1}}\nc ${{d:1}}\n}}\ne ${{f:1}}\n");
    let found = Scratch::new().pipe(&["check", "--lang", "posix", "--format", "gcc", "-"], text).expect(1).stdout;
    assert!(found.lines().all(|line| line.starts_with("<stdin>:7:")), "{found}");
}
