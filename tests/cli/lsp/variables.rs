//! Variables, by their scopes.

use serde_json::json;

use super::rename::{assert_refused, assert_renames};
use super::{Marked, each, places};

#[test]
fn every_way_to_set_and_to_read_a_variable_is_known() {
    for text in [
        "read -r -p n first §n; echo \"$§n ${§n:-n} ${#§n}\" '$n' n",
        "for §n in n; do echo $§n; done; select §n in a; do :; done",
        "while getopts n §n; do echo $§n; done",
        "§n=1; echo $((§n + $§n)); ((§n++)); let '§n += 2' §n=3; for ((§n = 0; §n < 2; §n++)); do :; done",
        "§n=1; cat <<END; cat <<'END'\nn $§n\nEND\n$n\nEND",
        "§n=(a); §n+=(b); §n[1]=c; echo \"${§n[@]}\" \"${!§n[@]}\"; unset '§n[0]' §n",
        "§n=1 list=(); list[§n]=a; unset 'list[§n]'; echo \"${list[§n + 1]}\" \"${text:§n:§n}\"; [[ §n -eq 1 && -v §n ]]",
        "declare -A table; §n=1; table[n]=$§n; let table[n]++; unset 'table[n]' 'table[$§n]'; echo \"${table[n]}\"",
        "printf -v §n %s n; mapfile -t §n; read -ra §n; declare -i §n; readonly §n=2; : \"${§n:=1}\"",
        "§n=1; trap 'echo $§n' EXIT; eval '§n=2'; eval \"echo \\$§n\"; PS1='$§n'",
        "declare -A table=([n]=1); declare -i sum; §n=1; sum+=§n; [[ §n+1 -eq 2 ]]; printf -v§n 1",
        "exec {§n}>file; echo >&$§n",
        "§n=1; declare -n alias=§n",
    ] {
        assert_renames("n", &[("a.bash", &format!("{text}\n"))]);
    }
    assert_renames("n", &[("a.sh", ". ./lib.sh\necho $§n\n"), ("lib.sh", "§n=1\n"), ("other.sh", "n=2\n")]);
    assert_renames("n", &[("a.kak", "nop %sh{ §n=1; echo $§n }\nnop %sh{ n=2 }\n")]);
}

#[test]
fn a_local_variable_belongs_to_its_function() {
    assert_renames(
        "n",
        &[("a.bash", "n=1\nf() { local §n=$n; echo $§n; trap 'echo $§n' RETURN; }\ng() { local n; }\n")],
    );
    assert_renames("n", &[("a.bash", "§n=1\nf() { echo $§n; local n=$§n; echo $n; }\ng() { declare -g §n; §n=2; }\n")]);
    assert_renames("n", &[("a.bash", "n=1\nf() { while a; do local §n || return; echo $§n; done; }\n")]);
    assert_renames("n", &[("a.bash", "§n=1\nf() { if a; then local §n; fi; echo $§n; }\n")]);
}

#[test]
fn serenity_has_parameters_and_the_variables_of_loops() {
    let rename = |text: &str| assert_renames("n", &[("a", &format!("#!/bin/Shell\n{text}\n"))]);
    rename("§n=1\nf(n) { echo $n }\nfor n in $§n { echo $n }\necho \"$§n\" ${length $§n} $§n[0]");
    rename("n=1\nf(a §n) { §n=2; echo $§n }");
    rename("n=1\nfor §n in $n { echo $§n }");
    rename("match a { * as (§n) { echo $§n } }\necho $n");
    rename("§n=1\ncat <<-END\n$§n\nEND");
}

#[test]
fn a_variable_that_others_may_read_keeps_its_name() {
    for (cause, text) in [
        ("exports it", "§n=1; export n"),
        ("exports it", "§n=1; n=2 make"),
        ("exports it", "declare -x §n=1"),
        ("exports it", "set -a; §n=1"),
        ("exports it", "f() { local §n=2; make; }; export n"),
        ("key of an associative array", "§n=1; echo \"${table[n]}\""),
        ("is not known, and may use it", "§n=1; . \"$1\""),
        ("built-in meaning", "§IFS=:"),
        ("only what the workspace defines", "echo $§n"),
        ("from the environment", "§n=${n:-1}"),
        ("local variable of a function that calls it", "f() { local §n; g; }; g() { echo $n; }"),
        ("local variable of a function that calls it", "§n=1; f() { local n; g; }; g() { echo $n; }"),
        ("puts together a name", "§n_a=1; read \"n_$1\""),
        ("puts together a name", "§n_a=1; eval \"echo \\$n_$1\""),
        ("puts together a name", "§n_a=1; eval \"n_$1=2\""),
        ("puts together a name", "§n_a=1; echo \"${!n_@}\""),
        ("has it in text", "§n=1; which=n; echo \"${!which}\""),
        ("has it in text", "§n=1; f() { local -n out=$1; }; f n"),
    ] {
        assert_refused(cause, &[("a.bash", &format!("{text}\n"))]);
    }
}

#[test]
fn a_variable_has_definitions_references_and_highlights() {
    let files = [("a.bash", ". ./lib.sh\nf() { local n=1; echo $§n; }\necho $§n\nn=2\n"), ("lib.sh", "read n\n")];
    let mut marked = Marked::open(&files);
    assert_eq!(places(&marked.ask("definition", 0, json!({}))), ["a.bash 1:12"]);
    assert_eq!(places(&marked.ask("definition", 1, json!({}))), ["a.bash 3:0", "lib.sh 0:5"]);
    assert_eq!(places(&marked.ask("references", 1, json!({"context": {"includeDeclaration": false}}))), ["a.bash 2:6"]);
    let highlights = marked.ask("documentHighlight", 0, json!({}));
    assert_eq!([&highlights[0]["kind"], &highlights[1]["kind"], &highlights[2]], [&json!(3), &json!(2), &json!(null)]);
}

#[test]
fn completion_offers_the_variables_in_scope() {
    let text = ". ./lib.sh\ntop=1\nf() { local own; echo \"$§\" ${o§} $((§)); }\ng() { local other; }\necho $§\n";
    let files = [("a.bash", text), ("lib.sh", "shared=1\nh() { local hidden; }\n"), ("b.sh", "foreign=1\n")];
    let mut marked = Marked::open(&files);
    for mark in 0..3 {
        assert_eq!(each("label", &marked.ask("completion", mark, json!({}))), ["own", "shared", "top"], "{mark}");
    }
    assert_eq!(each("label", &marked.ask("completion", 3, json!({}))), ["shared", "top"]);
    let mut marked = Marked::open(&[("a", "#!/bin/Shell\ntop=1\nf(own) { echo $o§ }\n")]);
    assert_eq!(each("label", &marked.ask("completion", 0, json!({}))), ["own", "top"]);
}

#[test]
fn hover_shows_the_definition_and_its_comment() {
    let library = "#!/bin/sh\n# How often.\n# shellcheck disable=SC2034\ncount=3\n\n# Tidies.\ntidy() {\n\t:\n}\n";
    let files = [("a.sh", ". ./lib.sh\n§tidy $§count\n"), ("lib.sh", library)];
    let mut marked = Marked::open(&files);
    assert_eq!(marked.ask("hover", 0, json!({}))["contents"]["value"], "tidy() {\n\nTidies.");
    assert_eq!(marked.ask("hover", 1, json!({}))["contents"]["value"], "count=3\n\nHow often.");
}

#[test]
fn a_sourced_path_is_a_link() {
    let mut marked = Marked::open(&[("a.sh", ". ./§lib.sh\n. ./lost.sh\n"), ("lib.sh", "")]);
    assert_eq!(each("target", &marked.client.ask("documentLink", "a.sh", json!({}))), [marked.client.uri("lib.sh")]);
    assert_eq!(places(&marked.ask("definition", 0, json!({}))), ["lib.sh 0:0"]);
}
