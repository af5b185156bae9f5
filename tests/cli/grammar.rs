use crate::Scratch;
use crate::support::binary::{BINARY, finish};
use crate::support::{corpus, project_path};

#[test]
fn the_corpus_reaches_every_rule_and_production() {
    let done = finish(Scratch::new().command(BINARY).args(["grammar", "coverage"]).current_dir(project_path("")), b"");
    assert!(done.expect(0).stdout.ends_with(": 100%\n"));
}

#[test]
fn what_no_case_reaches_is_reported() {
    let scratch = Scratch::new();
    let grammar = std::fs::read_to_string(project_path("grammars/kakoune.pest")).unwrap();
    scratch.write("grammars/kakoune.pest", format!("unused = {{ \"x\" }}\n{}", grammar.replace("//!", "//")));
    scratch.write("tests/corpus/kakoune/few.txt", "=== valid: a command\necho a\n");
    let report = scratch.run(&["grammar", "coverage"]).expect(1).stdout;
    assert!(report.contains("grammars/kakoune.pest:1: no case reaches the rule `unused`\n"), "{report}");
    assert!(report.contains("no case reaches the production `Separator = \";\"`\n"), "{report}");
    assert!(
        !report
            .lines()
            .any(|line| line.contains("kakoune") && (line.contains("`non_quoted`") || line.contains("`Command =")))
    );
}

#[test]
fn a_rule_is_tried_from_the_file_on_disk() {
    let scratch = Scratch::new();
    scratch.write("grammars/termpose.pest", "pair = { digit ~ \":\" ~ digit }\ndigit = { '0'..'9' }\n");
    let attempt =
        |arguments: &[&str], status| scratch.run(&[&["grammar", "try", "termpose"], arguments].concat()).expect(status);
    assert_eq!(attempt(&["pair", "1:2"], 0).stdout, "pair 0..3 \"1:2\"\n  digit 0..1 \"1\"\n  digit 2..3 \"2\"\n");
    assert_eq!(
        attempt(&["pair", "1:x"], 1).stdout,
        "`pair` does not match: it stopped at 1:3, before `x`\nexpected one of: digit\n"
    );
    assert!(attempt(&["digit", "12", "--trace"], 1).stdout.starts_with("    0 trying  digit\n    1 matched digit\n"));
    assert!(attempt(&["digt", "1"], 2).stderr.contains("did you mean `digit`?"));
    scratch.write("grammars/termpose.pest", "a = { \"a\" }\nb = { c }\n");
    assert!(attempt(&["a", "a"], 2).stderr.contains("grammars/termpose.pest:2:7"));
}

/// Rules that no parse starts from have their cases in `*.rules`, each headed by the rule's name.
#[test]
fn entry_rules() {
    for folder in std::fs::read_dir(project_path("tests/corpus")).unwrap() {
        let language = folder.unwrap().file_name().into_string().unwrap();
        for (topic, cases) in corpus::files(&language, "rules") {
            let shown = cases.iter().map(|case| {
                let pairs =
                    Scratch::new().pipe(&["grammar", "try", &language, &case.verdict], &case.input).expect(0).stdout;
                format!("=== {}: {}\n{pairs}\n", case.verdict, case.title)
            });
            insta::with_settings!({ snapshot_path => format!("../corpus/{language}"), prepend_module_to_snapshot => false, omit_expression => true }, {
                insta::assert_snapshot!(topic, shown.collect::<String>());
            });
        }
    }
}

#[test]
fn rules_and_diagrams_show_both_grammars() {
    let scratch = Scratch::new();
    let rules = scratch.run(&["grammar", "rules", "kakoune"]).expect(0).stdout;
    assert!(
        rules.contains("/// @node comment\ncomment = @{")
            && rules.contains("/// A name and its parameters.\nCommand: ()")
    );
    let page = scratch.run(&["grammar", "diagram"]).expect(0).stdout;
    let targets: Vec<_> = page.split("href=\"#").skip(1).map(|rest| rest.split('"').next().unwrap()).collect();
    assert!(targets.contains(&"sh.lalrpop-IfCommand") && targets.contains(&"termpose.pest-word"));
    let ids: std::collections::HashSet<_> = page.split(" id=\"").map(|rest| rest.split('"').next().unwrap()).collect();
    assert!(targets.iter().all(|target| ids.contains(target)));
}

/// A folder with the project's grammars, and with Kakoune's corpus.
fn workshop() -> Scratch {
    let scratch = Scratch::new();
    for folder in ["grammars", "tests/corpus/kakoune"] {
        for entry in std::fs::read_dir(project_path(folder)).unwrap().map(Result::unwrap) {
            scratch.write(format!("{folder}/{}", entry.file_name().display()), std::fs::read(entry.path()).unwrap());
        }
    }
    scratch
}

fn edit(scratch: &Scratch, file: &str, old: &str, new: &str) {
    let text = std::fs::read_to_string(scratch.path().join(file)).unwrap();
    assert!(text.contains(old), "{file} lacks {old}");
    scratch.write(file, text.replace(old, new));
}

#[test]
fn the_corpus_is_run_on_an_edited_word_grammar_without_a_build() {
    let scratch = workshop();
    let test = |status| scratch.run(&["grammar", "test", "kakoune"]).expect(status).stdout;
    assert!(test(0).ends_with(" cases, all as the snapshots show them\n"));
    edit(&scratch, "grammars/kakoune.pest", "\"reg\" | \"opt\" |", "\"reg\" |");
    let report = test(1);
    assert!(report.contains("the verdict is `error`, and should be `valid`") && report.contains("%opt"), "{report}");
}

#[test]
fn an_edited_command_grammar_is_never_answered_from_the_old_tables() {
    let scratch = workshop();
    edit(&scratch, "grammars/kakoune.lalrpop", "Kind::Command", "Kind::List");
    assert!(scratch.run(&["grammar", "test", "kakoune"]).expect(2).stderr.contains("a build is due"));
}

#[test]
fn a_watch_runs_the_corpus_again_on_each_save() {
    use std::io::{BufRead, BufReader};
    use std::process::Stdio;
    let scratch = workshop();
    let mut command = scratch.command(BINARY);
    command.args(["grammar", "test", "kakoune", "--watch"]).stdout(Stdio::piped()).stderr(Stdio::null());
    let mut watcher = command.spawn().unwrap();
    let lines = BufReader::new(watcher.stdout.take().unwrap()).lines().map(Result::unwrap);
    let mut summaries = lines.filter(|line| line.contains(" cases, "));
    let first = summaries.next().unwrap();
    edit(&scratch, "grammars/kakoune.pest", "\"reg\" | \"opt\" |", "\"reg\" |");
    let second = summaries.next().unwrap();
    watcher.kill().unwrap();
    watcher.wait().unwrap();
    assert!(first.ends_with("all as the snapshots show them") && second.ends_with("unlike the snapshots"));
}
