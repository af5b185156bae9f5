//! What changes the findings of `check`: settings, comments and fixes.

use crate::Scratch;

const WARNED: &str = "echo %val{bufnam}\n";

/// Each finding as `path code`.
fn findings(scratch: &Scratch, arguments: &[&str]) -> Vec<String> {
    let found = scratch.run(&[&["check", "--format", "json"], arguments].concat()).json();
    let describe = |found: &serde_json::Value| format!("{} {}", found["path"], found["code"]).replace('"', "");
    found.as_array().unwrap().iter().map(describe).collect()
}

fn read(scratch: &Scratch, name: &str) -> Vec<u8> {
    std::fs::read(scratch.path().join(name)).unwrap()
}

#[test]
fn the_nearest_settings_hold_and_flags_win() {
    let scratch = Scratch::new();
    scratch.write(
        "shlingo.toml",
        "ignore = ['unknown-value']\nexclude = ['vendor']\n\n\
         [paths.'strict/**']\nselect = ['fault']\n\n[paths.'*.conf']\nlanguage = 'kak'\nselect = ['all']\n",
    );
    scratch.write("own/.shlingo.toml", "");
    for name in ["a.kak", "b.conf", "own/c.kak", "strict/d.kak", "vendor/e.kak"] {
        scratch.write(name, WARNED);
    }
    let warned = |names: &[&str]| Vec::from_iter(names.iter().map(|name| format!("{name} unknown-value")));
    assert_eq!(findings(&scratch, &[]), warned(&["b.conf", "own/c.kak", "strict/d.kak"]));
    assert_eq!(findings(&scratch, &["--select", "unknown-value", "a.kak", "vendor"]), warned(&["a.kak"]));
    assert_eq!(findings(&scratch, &["--select", "all", "--ignore", "fault"]), warned(&[]));
    assert_eq!(findings(&scratch, &["--no-config", "vendor"]), warned(&["vendor/e.kak"]));
}

#[test]
fn a_fault_in_the_settings_is_told_once_with_its_place() {
    for (settings, told) in [
        ("\nselekt = []\n", "shlingo.toml:2:1: unknown key `selekt`"),
        ("select = ['rsik']\n", "shlingo.toml:1:11: there is no code or group `rsik`; did you mean `risk`?"),
        ("[paths.'a']\nlanguage = 'zsh'\n", "shlingo.toml:2:12: "),
        ("exclude = ['a{']\n", "shlingo.toml:1:12: `a{` is no pattern"),
    ] {
        let scratch = Scratch::new();
        [("shlingo.toml", settings), ("a.sh", ""), ("b.sh", "")]
            .iter()
            .for_each(|(name, text)| _ = scratch.write(name, text));
        let stderr = scratch.run(&["check"]).expect(2).stderr;
        assert_eq!(stderr.matches(told).count(), 1, "{stderr}");
    }
}

#[test]
fn a_guess_is_applied_only_when_asked_for_and_the_other_bytes_stay() {
    let scratch = Scratch::new();
    let (faulty, mended) = (b"# caf\xe9\necho %val{bufnam}", b"# caf\xe9\necho %val{bufname}");
    scratch.write("a.kak", faulty);
    assert!(scratch.run(&["check", "--fix"]).expect(0).stderr.contains("--unsafe-fixes can mend 1 more"));
    let diff = scratch.run(&["check", "--fix", "--unsafe-fixes", "--diff"]).expect(1).stdout;
    assert!(diff.contains("\n+echo %val{bufname}\n"), "{diff}");
    assert_eq!(read(&scratch, "a.kak"), faulty);
    assert_eq!(scratch.pipe(&["check", "--fix", "--unsafe-fixes", "--stdin-filename", "a.kak"], faulty).bytes, mended);
    scratch.run(&["check", "--fix", "--unsafe-fixes", "--deny-warnings"]).expect(0);
    assert_eq!(read(&scratch, "a.kak"), mended);
}

#[test]
fn added_comments_silence_the_present_findings_and_change_no_code() {
    let scratch = Scratch::new();
    scratch.write("a.kak", format!("try %{{\n    {WARNED}}}\n"));
    scratch.write("b.sh", "#!/bin/sh\nif a; then\n\tcat <<END\n`fi`\nEND\nfi\n");
    scratch.run(&["check", "--add-ignores", "--deny-warnings"]).expect(0);
    assert_eq!(read(&scratch, "a.kak"), b"try %{\n    # shlingo: ignore unknown-value\n    echo %val{bufnam}\n}\n");
    let commented = String::from_utf8(read(&scratch, "b.sh")).unwrap();
    assert!(commented.starts_with("#!/bin/sh\nif a; then\n\t# shlingo: ignore backquote-syntax"), "{commented}");
    assert!(commented.ends_with("\n\tcat <<END\n`fi`\nEND\nfi\n"), "{commented}");
    assert_eq!(findings(&scratch, &[]), [""; 0]);
}

#[test]
fn a_payload_has_no_findings_whichever_way_the_script_ends() {
    for ending in
        ["exit", "exit 0 # done", "a; exit $?", "exec perl -x \"$0\"", "exit 0;", "command exit", "exec cat <<E\nb\nE"]
    {
        let script = format!("#!/bin/sh\n{ending}\nif (a) {{ print 'b }}\n\0\u{1}");
        Scratch::new().pipe(&["check", "--deny-warnings", "-"], script).expect(0);
    }
    for ending in ["exit &", "exec >log", "exec -a name", "(exit)", "a && exit", "exit() { :; }\nexit"] {
        Scratch::new().pipe(&["check", "-"], format!("#!/bin/sh\n{ending}\nfi\n")).expect(1);
    }
}
