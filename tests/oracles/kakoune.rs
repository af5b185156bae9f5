//! Against `kak`. It gets no generated text that could reach a shell or a file.

use std::collections::BTreeSet;

use shlingo::Language;
use shlingo::kakoune::{Environment, expand};

use crate::support::binary::{Scratch, finish};
use crate::support::system;

/// Runs `commands` in a Kakoune with no user interface and no scripts of its own.
pub fn kak(scratch: &Scratch, commands: &str) {
    let mut kak = scratch.command("kak");
    kak.env("XDG_RUNTIME_DIR", scratch.path()).args(["-n", "-ui", "dummy", "-e", &format!("{commands}; kill!")]);
    finish(&mut kak, b"").expect(0);
}

/// The error that `commands` end in, if any.
pub fn kak_error(scratch: &Scratch, commands: &str) -> Option<String> {
    scratch.write("commands.kak", commands);
    scratch.write("error", "");
    kak(scratch, "try %{ source commands.kak } catch %{ echo -to-file error %val{error} }");
    Some(std::fs::read_to_string(scratch.path().join("error")).unwrap()).filter(|error| !error.is_empty())
}

/// That the warnings are true is model-labelled. The next test has the real programs confirm the errors.
#[test]
fn the_scripts_of_kakoune_have_just_these_faults() {
    let mut scripts = system::package_files("kakoune", "/usr/share/kak/");
    scripts.retain(|path| path.extension().is_some_and(|extension| extension == "kak") || path.ends_with("kakrc"));
    assert!(scripts.len() > 150, "only {} scripts", scripts.len());
    let mut arguments = vec!["check", "--format", "json"];
    arguments.extend(scripts.iter().map(|path| path.to_str().unwrap()));
    let findings = Scratch::new().run(&arguments).expect(1).json();
    let describe = |found: &serde_json::Value| {
        let path = found["path"].as_str().unwrap().trim_start_matches("/usr/share/kak/").trim_start_matches("rc/");
        format!("{path}:{} {}", found["line"], found["code"].as_str().unwrap())
    };
    let expected = [
        "kakrc:38 unquoted-kak-variable",
        "kakrc:40 unquoted-kak-variable",
        "kakrc:44 spliced-value",
        "kakrc:48 spliced-value",
        "filetype/c-family.kak:304 invalid-regex",
        "filetype/fsharp.kak:118 invalid-regex",
        "filetype/gas.kak:47 touching-continuation",
        "filetype/gas.kak:68 touching-continuation",
        "filetype/gluon.kak:97 unbalanced-block",
        "filetype/hbs.kak:103 fails-in-sh",
        "filetype/lua.kak:64 unquoted-kak-variable",
        "filetype/lua.kak:75 unquoted-kak-variable",
        "filetype/moon.kak:59 unquoted-kak-variable",
        "filetype/moon.kak:68 unquoted-kak-variable",
        "filetype/ruby.kak:132 unquoted-kak-variable",
        "tools/autorestore.kak:48 spliced-value",
        "tools/autorestore.kak:52 spliced-value",
        "tools/clang.kak:104 spliced-value",
        "tools/clang.kak:105 spliced-value",
        "tools/clang.kak:86 spliced-value",
        "tools/ctags.kak:133 unquoted-kak-variable",
        "tools/ctags.kak:74 unquoted-kak-variable",
        "tools/ctags.kak:77 spliced-value",
        "tools/git.kak:123 spliced-value",
        "tools/git.kak:125 unquoted-kak-variable",
        "tools/git.kak:27 unknown-capture",
        "tools/git.kak:323 spliced-value",
        "tools/python/jedi.kak:23 unquoted-kak-variable",
        "tools/rust/racer.kak:20 unquoted-kak-variable",
        "tools/rust/racer.kak:43 spliced-value",
        "windowing/repl/tmux.kak:54 invalid-expansion",
        "windowing/repl/tmux.kak:60 invalid-expansion",
        "windowing/repl/tmux.kak:62 not-posix",
    ];
    assert_eq!(
        findings.as_array().unwrap().iter().map(describe).collect::<BTreeSet<_>>(),
        expected.map(String::from).into()
    );
}

#[test]
fn the_real_programs_confirm_those_errors() {
    let scratch = Scratch::new();
    let line = |script: &str, number: usize| {
        let text = std::fs::read_to_string(format!("/usr/share/kak/rc/{script}")).unwrap();
        text.lines().nth(number - 1).unwrap().to_owned()
    };
    let error = kak_error(&scratch, &[97, 98, 99].map(|number| line("filetype/gluon.kak", number)).join("\n"))
        .expect("kak rejects the lines");
    assert!(error.contains("wrong argument count") || error.contains("usage"), "{error}");
    for (number, ending) in [(54, ""), (60, ""), (62, "\n:\nfi")] {
        let script = line("windowing/repl/tmux.kak", number) + ending;
        let yash = finish(scratch.command("yash").args(["-n", "--posix"]), script.as_bytes()).expect(2);
        assert!(yash.stderr.contains("parameter expansion") || yash.stderr.contains("[[ ... ]]"), "{}", yash.stderr);
    }
}

struct Values;

impl Environment for Values {
    fn option(&mut self, name: &str) -> Option<Vec<String>> {
        (name == "x").then(|| ["", "a", "b c"].map(String::from).into())
    }
}

/// For each of `texts`, the words of its commands according to `kak`, or `None` if it fails.
fn kak_words(scratch: &Scratch, texts: &[&str]) -> Vec<Option<Vec<Vec<String>>>> {
    // `t` notes its parameters in an option, after a mark. Nothing else is defined or can be reached.
    let mut script = "declare-option str-list x '' a 'b c'; declare-option str-list seen\n".to_owned();
    script += "define-command -params .. t %{ set-option -add global seen ␞ t %arg{@} }\n";
    for (index, text) in texts.iter().enumerate() {
        scratch.write(format!("{index}.kak"), text);
        script += &format!(
            "set-option -add global seen ␝; try %{{ source {index}.kak }} catch %{{ set-option -add global seen ␘ }}\n"
        );
    }
    scratch.write("all.kak", script + "echo -quoting kakoune -to-file seen %opt{seen}");
    kak(scratch, "source all.kak");
    let seen = std::fs::read_to_string(scratch.path().join("seen")).unwrap();
    // Every word is in single quotes, with one blank between words.
    let (mut words, mut pieces) = (vec![String::new()], seen.split('\'').skip(1));
    while let (Some(inside), Some(between)) = (pieces.next(), pieces.next()) {
        words.last_mut().unwrap().push_str(inside);
        match between {
            "" if pieces.clone().next().is_some() => words.last_mut().unwrap().push('\''),
            " " => words.push(String::new()),
            _ => {}
        }
    }
    let runs = words.split(|word| word == "␝").skip(1);
    let commands = |run: &[String]| run.split(|word| word == "␞").skip(1).map(<[String]>::to_vec).collect();
    runs.map(|run| (!run.iter().any(|word| word == "␘")).then(|| commands(run))).collect()
}

/// What `kak` should do: a command other than `t` fails there, as it is unknown.
fn our_words(text: &str) -> Option<Vec<Vec<String>>> {
    expand(text, &mut Values).ok().filter(|commands| commands.iter().all(|words| words[0] == "t"))
}

/// Without these letters, a text can name no built-in command and no expansion but `%opt`, and `%arg` is harmless.
fn defuse(text: &str) -> String {
    let pieces = text.split("%opt").map(|piece| {
        let pieces = piece
            .split("%arg")
            .map(|piece| piece.replace(|letter: char| letter.is_ascii_lowercase() && !"atx".contains(letter), "x"));
        pieces.collect::<Vec<_>>().join("%arg")
    });
    format!("t {}", pieces.collect::<Vec<_>>().join("%opt").replace('\0', ""))
}

#[test]
fn the_words_of_generated_commands_are_those_of_kak() {
    const BATCH: usize = 250;
    let scratch = Scratch::new();
    let inputs: Vec<_> = crate::inputs(Language::Kakoune, &["kakoune/words"], 3000).map(|text| defuse(&text)).collect();
    let mut disagreements = Vec::new();
    for batch in inputs.chunks(BATCH) {
        let answers = kak_words(&scratch, &batch.iter().map(String::as_str).collect::<Vec<_>>());
        assert_eq!(answers.len(), batch.len());
        disagreements.extend(
            batch.iter().zip(answers).filter(|(text, answer)| our_words(text) != *answer).map(|(text, _)| text.clone()),
        );
    }
    let disagrees =
        |text: &str| text == defuse(text.get(2..).unwrap_or("")) && our_words(text) != kak_words(&scratch, &[text])[0];
    crate::assert_none(Language::Kakoune, disagreements.into_iter(), disagrees);
}
