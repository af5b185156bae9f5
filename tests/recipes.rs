//! Applies the recipes of `docs/grammars.md` to a copy of the project, to show that they need no Rust.

mod support;

use std::path::Path;
use std::process::Command;

use support::binary::{BINARY, Scratch, finish};
use support::{corpus, project_path};

/// The lines of a fenced block that start with a blank or with `sign`, without that.
fn side(hunk: &str, sign: char) -> String {
    hunk.split_inclusive('\n').filter_map(|line| line.strip_prefix([' ', sign])).collect()
}

fn copy(from: &Path, to: &Path) {
    if from.is_file() {
        std::fs::copy(from, to).unwrap();
        return;
    }
    std::fs::create_dir_all(to).unwrap();
    for name in std::fs::read_dir(from).unwrap().map(|entry| entry.unwrap().file_name()) {
        if name != "target" && name != ".git" {
            copy(&from.join(&name), &to.join(&name));
        }
    }
}

#[test]
fn each_recipe_turns_a_rejected_input_into_an_accepted_one() {
    let scratch = Scratch::new();
    copy(&project_path(""), scratch.path());
    let page = std::fs::read_to_string(project_path("docs/grammars.md")).unwrap();
    let mut new_cases = Vec::new();
    for change in
        page.split("```diff\n").skip(1).flat_map(|block| block.split("```").next().unwrap().split("@@ ").skip(1))
    {
        let (file, hunk) = change.split_once('\n').unwrap();
        let (text, old, new) =
            (std::fs::read_to_string(scratch.path().join(file)).unwrap(), side(hunk, '-'), side(hunk, '+'));
        if let Some(topic) = file.strip_prefix("tests/corpus/") {
            new_cases
                .extend(corpus::cases(&new).into_iter().map(|case| (topic.split('/').next().unwrap(), case.input)));
            scratch.write(file, text + &new);
        } else {
            assert!(
                file.starts_with("grammars/") && text.matches(&old).count() == 1,
                "{file} does not have just one\n{old}"
            );
            scratch.write(file, text.replace(&old, &new));
        }
    }
    assert_eq!(new_cases.len(), 3);

    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("recipes");
    let build = || {
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .args(["build", "--locked", "--no-default-features", "--features", "workbench", "--target-dir"])
            .arg(&target);
        finish(cargo.current_dir(scratch.path()), b"")
    };
    build().expect(0);
    let rebuilt = target.join("debug/shlingo");
    let run = |binary: &str, arguments: &[&str], input: &str| {
        finish(scratch.command(binary).args(arguments), input.as_bytes())
    };
    for (language, input) in &new_cases {
        run(BINARY, &["check", "--lang", language, "-"], input).expect(1);
        run(rebuilt.to_str().unwrap(), &["check", "--lang", language, "--deny-warnings", "-"], input).expect(0);
        assert_eq!(&run(rebuilt.to_str().unwrap(), &["fmt", "--lang", language, "-"], input).expect(0).stdout, input);
        println!("rejected before, accepted after: {input}");
    }
    let tree = run(rebuilt.to_str().unwrap(), &["parse", "--lang", "yash"], &new_cases[2].1).expect(0).stdout;
    assert!(tree.contains("\n  loop 0..") && tree.contains("\n    keyword 0..6 \"repeat\""), "{tree}");
    run(rebuilt.to_str().unwrap(), &["grammar", "coverage"], "").expect(0);

    // A mistake in either kind of grammar fails the build with its file and line.
    for (file, sound, broken) in [
        ("grammars/termpose.pest", "colon = { \":\" }", "colon = { nonesuch }"),
        ("grammars/termpose.pest", "/// @terminal word", "/// @terminal nonesuch"),
        ("grammars/kakoune.lalrpop", "Separator: () = { \";\",", "Separator: () = { Nonesuch,"),
        ("grammars/kakoune.lalrpop", "Kind::Command", "Kind::Nonesuch"),
    ] {
        let text = std::fs::read_to_string(scratch.path().join(file)).unwrap();
        let line = text[..text.find(sound).unwrap()].matches('\n').count() + 1;
        scratch.write(file, text.replacen(sound, broken, 1));
        let told = build().expect(101).stderr;
        assert!(told.contains(&format!("{file}:{line}:")), "{told}");
        scratch.write(file, text);
    }
}
