//! A rename changes every use, or is refused with the reason.

use serde_json::{Value, json};

use super::Marked;
use crate::support::lsp::apply;

fn rename(marked: &mut Marked<'_>, mark: usize, name: &str) -> Value {
    marked.ask("rename", mark, json!({"newName": name}))
}

/// From each mark in the first file, a rename of `old` must change all the marked names and nothing else.
#[track_caller]
pub(super) fn assert_renames(old: &str, files: &[(&str, &str)]) {
    let mut marked = Marked::open(files);
    assert!(!marked.marks().is_empty());
    for mark in 0..marked.marks().len() {
        let answer = rename(&mut marked, mark, "fresh");
        let changes = answer["documentChanges"].as_array().unwrap_or_else(|| panic!("{answer} at {mark} in {files:?}"));
        for (name, text) in files {
            let change = changes.iter().find(|change| change["textDocument"]["uri"] == marked.client.uri(name));
            let result = apply(&text.replace('§', ""), change.map_or(&json!([]), |change| &change["edits"]));
            assert_eq!(result, text.replace(&format!("§{old}"), "fresh"), "from mark {mark}");
        }
    }
}

#[track_caller]
pub(super) fn assert_refused(cause: &str, files: &[(&str, &str)]) {
    let answer = rename(&mut Marked::open(files), 0, "fresh");
    assert!(answer["message"].as_str().is_some_and(|message| message.contains(cause)), "{answer} for {files:?}");
    assert_eq!(answer["code"], -32803);
}

#[test]
fn a_function_is_renamed_wherever_a_builtin_names_it() {
    for uses in [
        "trap §tidy EXIT; trap '§tidy; exit' INT; trap -- \"§tidy $1\" HUP; trap $'§tidy\\n' TERM",
        "unset -f other §tidy; unset §tidy; unset -v tidy",
        "export -f §tidy; declare -f §tidy; typeset -Fx §tidy; readonly -f §tidy",
        "command -v §tidy; command -V §tidy; type -t §tidy; builtin type §tidy",
        "complete -o default -F §tidy tidy; compgen -F §tidy; mapfile -C §tidy -c 1 lines",
        "eval §tidy; eval 'if §tidy; then eval \"§tidy\"; fi'; command eval §tidy '&&' §tidy",
        "alias t='§tidy now'; PROMPT_COMMAND='§tidy; history -a'; PS1='$(§tidy) > '",
        "echo tidy \"$(§tidy)\" `§tidy` <(§tidy); time §tidy; ! \"§tidy\"; coproc §tidy # tidy",
        "cat <<END\ntidy $(§tidy)\nEND",
        "command tidy; exec tidy; tidy=1; echo $tidy; tidy-up",
    ] {
        assert_renames("tidy", &[("a.bash", &format!("§tidy() {{ :; }}\n{uses}\n"))]);
    }
    assert_renames("tidy", &[("a.bats", "§tidy() { :; }\n@test \"tidy\" {\n  run -0 §tidy now\n}\n")]);
    assert_renames("tidy", &[("a", "#!/bin/Shell\n§tidy(x) { echo tidy }\nif §tidy 1 { echo $(§tidy 2) }\n")]);
}

#[test]
fn a_rename_follows_the_chain_of_sourced_files() {
    let files = [
        ("c.sh", "§tidy() { :; }\n"),
        ("a.sh", ". \"$(dirname \"$0\")/lib/b.sh\"\n§tidy\n"),
        ("lib/b.sh", "# shellcheck source=../c.sh\nsource \"$library\"\n"),
        ("unrelated.sh", "tidy() { :; }\ntidy\n"),
    ];
    assert_renames("tidy", &files);
    assert_renames("tidy", &[files[1], files[0], files[2], files[3]]);
    assert_renames("tidy", &[("helper.bash", "§tidy() { :; }\n"), ("a.bats", "load helper\n@test a { run §tidy; }\n")]);
    assert_renames("tidy", &[("a.sh", ". ./b\n§tidy\n"), ("b", ". ./a.sh\n§tidy() { :; }\n")]);
}

#[test]
fn files_of_the_same_name_are_told_apart() {
    let files = [
        ("x/lib.sh", "§tidy() { :; }\n"),
        ("x/a.sh", ". ./lib.sh\n§tidy\n"),
        ("y/lib.sh", "tidy() { :; }\n"),
        ("y/a.sh", ". ./lib.sh\ntidy\n"),
    ];
    assert_renames("tidy", &files);
}

#[test]
fn kakoune_names_are_renamed_in_printed_and_typed_commands() {
    let uses = "eval %sh{ echo §tidy }\neval %sh{ printf '%s\\n' 'try §tidy' }\nmap global user t ': §tidy<ret>'\n\
                exec k : §tidy <ret>\nalias global t §tidy\nhook global BufCreate .* §tidy\necho tidy # tidy\n";
    assert_renames("tidy", &[("a.kak", uses), ("b.kak", "def §tidy nop\n")]);
    let uses = "decl str §who\nset global §who %opt{§who}\nnop %sh{ echo \"$kak_opt_§who\" ${kak_opt_§who%a} }\n\
                hook global WinSetOption §who=.* nop\n";
    assert_renames("who", &[("a.kak", uses)]);
    assert_renames("f", &[("a.kak", "nop %sh{ §f() { :; }; §f }\nnop %sh{ f() { :; }; f }\n")]);
}

#[test]
fn a_use_that_might_be_missed_refuses_the_rename() {
    for (cause, uses) in [
        ("a.sh:2 puts together a name", "\"ti$1\""),
        ("a.sh:2 puts together a name", "eval \"${1}dy now\""),
        ("a.sh:3 has it in text", "retry() { \"$@\"; }\nretry tidy"),
        ("a.sh:2 has it in text", "step='echo; tidy'; eval \"$step\""),
        ("a.sh:2 has it in text", "export -f tidy; bash -c 'tidy 1'"),
        ("a.sh:2 has it in text", "step() { echo tidy; }; \"$(step)\""),
        ("a.sh:2 has it in text", "timed() { $1; }; timed 'tidy now'"),
        ("a.sh:2 has it in text", "handler='tidy'"),
        ("a.sh:2 writes it with quotes", "ti''dy"),
        ("a.sh has a syntax error", "if then"),
    ] {
        assert_refused(cause, &[("a.sh", &format!("§tidy() {{ :; }}\n{uses}\n"))]);
    }
    let library = ("lib.sh", "§tidy() { :; }\n");
    assert_refused("b.sh has a syntax error", &[library, ("b.sh", "echo '\n. ./lib.sh\ntidy\n")]);
    assert_refused("b.sh:2 may use it", &[library, ("b.sh", ". \"$1\"\ntidy\n")]);
    assert_refused(
        "plugin.sh:1 may use it",
        &[library, ("plugin.sh", "tidy\n"), ("load.sh", "for a in *.sh; do . \"$a\"; done\n")],
    );
    assert_refused("b.sh:1 may join", &[library, ("b.sh", ". \"$1/$2/lib.sh\"\ntidy() { :; }\n")]);
    assert_refused(
        "a.sh:2 has it in text",
        &[("a.sh", "§tidy() { :; }\nadd_hook tidy\n"), ("b.sh", "add_hook() { :; }\n")],
    );
    assert_refused("b.zsh:2 has it", &[library, ("b.zsh", ". ./lib.sh\ntidy\n")]);
    assert_refused("only what the workspace defines", &[("a.sh", "§grep a\n")]);
    assert_refused("a.kak:2", &[("a.kak", "def §tidy nop\neval %sh{ awk 'BEGIN { print \"tidy\" }' }\n")]);
    assert_renames("tidy", &[library, ("broken.sh", "fi\n")]);
}

#[test]
fn a_workspace_that_was_cut_off_refuses_the_rename() {
    let mut marked = Marked::open(&[("a.sh", "§tidy() { :; }\n")]);
    (0..20_000).for_each(|index| _ = marked.scratch.write(format!("data/{index}"), ""));
    assert!(rename(&mut marked, 0, "fresh")["message"].as_str().unwrap().contains("more than 20000 files"));
}

#[test]
fn the_new_name_must_be_free_and_well_formed() {
    let mut marked = Marked::open(&[("a.sh", "#!/bin/sh\n§tidy() { rm \"$§file\"; }\nfile=1 other=2\n")]);
    for (mark, names) in [(0, ["if", "cd", "rm", "a-b", "a b", ""]), (1, ["other", "PATH", "IFS", "1a", "a-b", "$a"])] {
        names.iter().for_each(|name| assert_eq!(rename(&mut marked, mark, name)["code"], -32803, "{name}"));
    }
    let range = json!({"start": {"line": 1, "character": 0}, "end": {"line": 1, "character": 4}});
    assert_eq!(marked.ask("prepareRename", 0, json!({})), range);
}

#[test]
fn edits_are_of_the_open_text_and_carry_its_version() {
    let mut marked = Marked::open(&[("lib.sh", "§tidy() { :; }\n"), ("a.sh", "echo\n"), ("b.sh", "echo\n")]);
    marked.client.open("a.sh", ". ./lib.sh; tidy\n");
    marked.scratch.write("b.sh", ". ./lib.sh; tidy\n");
    let answer = rename(&mut marked, 0, "fresh");
    let mut documents: Vec<_> =
        answer["documentChanges"].as_array().unwrap().iter().map(|it| &it["textDocument"]).collect();
    documents.sort_by_cached_key(|document| document["uri"].as_str());
    let expected = [("a.sh", Some(2)), ("b.sh", None), ("lib.sh", Some(1))];
    assert_eq!(
        json!(documents),
        json!(expected.map(|(name, version)| json!({"uri": marked.client.uri(name), "version": version})))
    );
}
