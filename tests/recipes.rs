//! Applies the recipes of `docs/grammars.md` to a copy of the project, to show that they need no Rust.

mod support;

use std::path::Path;
use std::process::Command;

use support::binary::{BINARY, Done, Scratch, finish};
use support::{corpus, project_path};

/// A copy of the project.
struct Copy(Scratch);

impl Copy {
    fn new() -> Self {
        let scratch = Scratch::new();
        copy(&project_path(""), scratch.path());
        Self(scratch)
    }

    fn read(&self, file: &str) -> String {
        std::fs::read_to_string(self.0.path().join(file)).unwrap_or_default()
    }

    /// Makes the changes of the page, and gives the language and the input of each case that they add.
    fn follow(&self, page: &str) -> Vec<(String, String)> {
        let blocks = page.split("```diff\n").skip(1).map(|rest| rest.split("```").next().unwrap());
        let mut new_cases = Vec::new();
        for change in blocks.flat_map(|block| block.split("@@ ").skip(1)) {
            let (file, hunk) = change.split_once('\n').unwrap();
            let (text, old, new) = (self.read(file), side(hunk, '-'), side(hunk, '+'));
            if let Some((language, _)) = file.strip_prefix("tests/corpus/").and_then(|path| path.split_once('/')) {
                new_cases.extend(corpus::cases(&new).into_iter().map(|case| (language.to_owned(), case.input)));
                self.0.write(file, text + &new);
            } else {
                let is_found_once = text.matches(&old).count() == 1;
                assert!(file.starts_with("grammars/") && is_found_once, "{file} does not have just one\n{old}");
                self.0.write(file, text.replace(&old, &new));
            }
        }
        new_cases
    }

    fn build(&self) -> Done {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--locked", "--no-default-features", "--features", "emitter lsp workbench"]);
        finish(cargo.arg("--target-dir").arg(target()).current_dir(self.0.path()), b"")
    }

    /// Runs the command that was built from the copy.
    fn run(&self, arguments: &[&str], input: &str) -> Done {
        finish(self.0.command(target().join("debug/shlingo").to_str().unwrap()).args(arguments), input.as_bytes())
    }
}

fn target() -> std::path::PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("recipes")
}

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
    let project = Copy::new();
    let new_cases = project.follow(&project.read("docs/grammars.md"));
    assert_eq!(new_cases.len(), 4);
    project.build().expect(0);
    for (language, input) in &new_cases {
        let before = finish(project.0.command(BINARY).args(["check", "--lang", language, "-"]), input.as_bytes());
        assert_ne!(before.status, Some(0), "{input} is accepted already");
        project.run(&["check", "--lang", language, "--deny-warnings", "-"], input).expect(0);
        assert_eq!(&project.run(&["fmt", "--lang", language, "-"], input).expect(0).stdout, input);
    }
    let tree = project.run(&["parse", "--lang", "yash"], &new_cases[2].1).expect(0).stdout;
    assert!(tree.contains("\n  loop 0..") && tree.contains("\n    keyword 0..6 \"repeat\""), "{tree}");
    project.run(&["grammar", "coverage"], "").expect(0);
    assert_the_tools_serve_the_new_language(&project);
    assert_mistakes_fail_the_build_at_their_line(&project);
}

fn assert_the_tools_serve_the_new_language(project: &Copy) {
    let broken = "}\nstir\nrepeat 2 {\nrest\n";
    project.0.write("soup/broken.steps", broken);
    let findings = project.run(&["check", "--format", "gcc", "soup"], "").expect(1).stdout;
    assert!(findings.contains(":1:1: error: unexpected `}`") && findings.contains("expected `}`"), "{findings}");

    let page = project.run(&["highlight", "--format", "html", "soup/broken.steps"], "").expect(0).stdout;
    assert!(page.contains("keyword\">repeat<"), "{page}");
    assert!(project.run(&["grammar", "try", "steps", "word", "stir"], "").expect(0).stdout.starts_with("word 0..4"));

    let document = serde_json::json!({ "uri": "file:///a.steps", "languageId": "", "version": 1, "text": broken });
    let requests = [
        serde_json::json!({ "id": 1, "method": "initialize", "params": { "capabilities": {} } }),
        serde_json::json!({ "method": "initialized", "params": {} }),
        serde_json::json!({ "method": "textDocument/didOpen", "params": { "textDocument": document } }),
        serde_json::json!({ "id": 2, "method": "textDocument/documentSymbol", "params": { "textDocument": document } }),
        serde_json::json!({ "id": 3, "method": "shutdown" }),
        serde_json::json!({ "method": "exit" }),
    ];
    let framed = requests.map(|mut request| {
        request["jsonrpc"] = "2.0".into();
        format!("Content-Length: {}\r\n\r\n{request}", request.to_string().len())
    });
    let answers = project.run(&["lsp"], &framed.concat()).expect(0).stdout;
    assert!(answers.contains("unexpected `}`"), "{answers}");
}

fn assert_mistakes_fail_the_build_at_their_line(project: &Copy) {
    for (file, sound, broken) in [
        ("grammars/termpose.pest", "colon = { \":\" }", "colon = { nonesuch }"),
        ("grammars/termpose.pest", "/// @terminal word", "/// @terminal nonesuch"),
        ("grammars/kakoune.lalrpop", "Separator: () = { \";\",", "Separator: () = { Nonesuch,"),
        ("grammars/kakoune.lalrpop", "Kind::Command", "Kind::Nonesuch"),
    ] {
        let text = project.read(file);
        let line = text[..text.find(sound).unwrap()].matches('\n').count() + 1;
        project.0.write(file, text.replacen(sound, broken, 1));
        let told = project.build().expect(101).stderr;
        assert!(told.contains(&format!("{file}:{line}:")), "{told}");
        project.0.write(file, text);
    }
}
