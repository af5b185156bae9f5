//! What the lints of the shells know of a whole script, and the idioms that they spare.

use crate::Scratch;

/// The lines on which `rule` reports something in a script for `shell`. The script's first line has the number 1.
fn lines(shell: &str, rule: &str, script: &str) -> Vec<u64> {
    let text = format!("#!/bin/{shell}\n{script}\n");
    let found = Scratch::new().pipe(&["check", "--select", rule, "--format", "json", "-"], text).json();
    let is_own = |found: &&serde_json::Value| found["code"] == rule || found["shellcheck"] == rule;
    found.as_array().unwrap().iter().filter(is_own).map(|found| found["line"].as_u64().unwrap() - 1).collect()
}

fn assert_lines(rule: &str, cases: &[(&str, &[u64])]) {
    for (script, wanted) in cases {
        assert_eq!(lines("bash", rule, script), *wanted, "{rule} in {script}");
    }
}

#[test]
fn the_locals_of_different_functions_are_different_variables() {
    assert_lines(
        "unused-variable",
        &[
            ("f() { local a=1; }\ng() { local a=2; echo \"$a\"; }", &[1]),
            ("f() { local a=1; g; }\ng() { echo \"$a\"; }", &[]),
            ("f() { local a; g; echo \"$a\"; }\ng() { a=1; }", &[]),
        ],
    );
    assert_lines("array-without-index", &[("f() { local a=(1); }\ng() { local a=1; echo \"$a\"; }", &[])]);
    assert_lines("string-into-array", &[("f() { local a=(1); }\ng() { local a=1; }", &[])]);
}

#[test]
fn references_and_traps_use_names() {
    assert_lines(
        "unused-variable",
        &[("a=1\ndeclare -n r=a\necho \"$r\"", &[]), ("a=(1)\nshow a", &[]), ("a=1\ntrap \"echo \\$a\" 0", &[])],
    );
    assert_lines(
        "unassigned-variable",
        &[("declare -n r=a\nr=1\necho \"$a\"", &[]), ("trap 'a=1' INT\necho \"$a\"", &[])],
    );
    assert_lines(
        "uncalled-function",
        &[
            ("f() { :; }\ntrap 'f; exit' INT\nexit", &[]),
            ("do_a() { :; }\nother() { :; }\n\"do_$1\"\nexit", &[2]),
            ("f() { g; }\ng() { f; }\nexit", &[1, 2]),
        ],
    );
}

#[test]
fn errexit_holds_from_where_it_is_set_to_where_it_is_unset() {
    assert_lines(
        "unchecked-cd",
        &[
            ("cd a\nset -e\ncd b\nset +e\ncd c\nls", &[1, 5]),
            ("(set -e; cd a; ls)\ncd b\nls", &[2]),
            ("f() { cd a; ls; }\nset -e\nf", &[]),
            ("f() { cd a; }\nf || exit", &[]),
            ("f() { cd a; }\nf\nls", &[1]),
        ],
    );
}

#[test]
fn a_value_is_followed_through_branches_loops_and_calls() {
    assert_lines(
        "unquoted-variable",
        &[
            ("a=1\nwhile b; do\necho $a\na=$1\ndone", &[3]),
            ("a=1\nwhile b; do\nif c; then a=$1; break; fi\ndone\necho $a", &[5]),
            ("case $1 in x) a=1 ;; *) exit ;; esac\necho $a", &[]),
            ("case $1 in x) a=1 ;; esac\necho $a", &[2]),
            ("a=1\n(a=$1)\necho $a", &[]),
            ("f() { a=$1; }\na=1\necho $a\nf\necho $a", &[5]),
            ("a=1\nf() { echo $a; }\nf", &[]),
            ("a=1\nf() { echo $a; }", &[2]),
            (": \"${a:=1}\"\necho $a", &[2]),
        ],
    );
}

#[test]
fn a_loss_in_a_subshell_follows_the_calls() {
    assert_lines(
        "read-after-subshell",
        &[
            ("f() { ls | read -r a; }\necho \"$a\"\nf\necho \"$a\"", &[4]),
            ("f() { (a=1); }\ng() { echo \"$a\"; }", &[]),
        ],
    );
}

#[test]
fn code_after_an_endless_loop_or_a_fatal_call_is_unreachable() {
    assert_lines(
        "unreachable-command",
        &[
            ("while :; do a; done\nb", &[2]),
            ("while :; do a || break; done\nb", &[]),
            ("die() { exit 1; }\ndie\nb", &[3]),
            ("f() { a && return; exit 1; }\nf\nb", &[]),
        ],
    );
}

#[test]
fn the_rules_for_common_programs_spare_their_sound_uses() {
    assert_lines("arithmetic-with-expr", &[("expr \"$a\" : 'b*'\nexpr 1 \\* 2", &[2])]);
    assert_lines("find-into-xargs", &[("find . -print0 | xargs -0 a\nfind . | xargs a\nfind . || xargs a", &[2])]);
    assert_lines("brackets-in-tr", &[("tr '[:upper:]' '[:lower:]'\ntr -d '[]'\ntr -d '[0-9]'", &[3])]);
    assert_lines("signal-by-number", &[("trap a 0 1 2 15\ntrap a 13", &[2])]);
    assert_lines("status-of-echo", &[("echo a >b\nc=$?\necho a\nif [ $? = 0 ]; then d; fi\necho a || exit $?", &[4])]);
}

#[test]
fn the_default_rules_spare_what_is_meant() {
    let idioms = [
        "[ \"@WITH_DOCS@\" = yes ] && a",
        "[ yes = no ] && a",
        "[ \"tinfo\" = \"ncurses\" ] && flags=-l",
        "while [ 1 ]; do a; done",
        "[[ HEADING ]]\na",
        "[[ $i > 0 ]] && a",
        "[[ $BASH_VERSION < 4 ]] && a",
        "[[ count -eq 1 ]] && a",
        "[ -n = \"$1\" ] && [ ! -f \"$1\" -o \\( \"$1\" = -a \\) ] && a",
        "[ \"dir/*\" = dir/* ] && a",
        "printf '%20s' | tr ' ' -",
        "printf '%(%F)T\\n'",
        "yes | cp -r a b",
        "a | echo \"$(cat)\"",
        "cp a b </dev/null",
        "a >out 2>&1 >log",
        ": >a >b",
        "echo it’s ]",
        "local probe 2>/dev/null && a",
        "exec $wrapper\na",
        "exec {lock}>file\na",
        "shopt -s execfail\nif a; then exec b; c; fi",
        "exit() { echo \"$1\"; }\nexit soon",
        "case $1 in a*) b ;;& ab) c ;; esac",
        "case $1 in [ab]) b ;; c) c ;; \"*\") d ;; e) e ;; esac",
        "find . -exec ls {} $end",
    ];
    for idiom in idioms {
        let done = Scratch::new().pipe(&["check", "--format", "gcc", "-"], format!("#!/bin/bash\n{idiom}\n"));
        assert_eq!(done.stdout, "", "{idiom}");
    }
}

#[test]
fn a_construct_of_bash_in_sh_has_one_finding_with_shellchecks_number() {
    let constructs = [
        ("a &>b", "SC3020"),
        ("a &>>b", "SC3020"),
        ("((a > 1))", "SC3006"),
        ("exec {a}>b", "SC3022"),
        ("a+=b", "SC3024"),
        ("a[1]=b", "SC3054"),
        ("[[ a ]]", "SC3010"),
        ("a <<<b", "SC3011"),
        ("a=(b)", "SC3030"),
        ("echo \"${a[1]}\"", "SC3054"),
        ("echo \"${a/b/c}\"", "SC3060"),
        ("echo \"${a:1:2}\"", "SC3057"),
    ];
    for (script, number) in constructs {
        assert_eq!(lines("sh", number, script), [1], "{script}");
    }
    assert_eq!(lines("sh", "read-otherwise-by-bash", "( (a) )\n((a); (b))\na & >b\necho {a} >b"), [0; 0]);
}

#[test]
fn the_rules_hold_in_kakounes_shell_blocks() {
    let scratch = Scratch::new();
    scratch.write("a.kak", "nop %sh{ [ -n $1 ] && a }\ndefine-command b 'nop %sh{ [ -n $1 ] && a }'\n");
    let found = scratch.run(&["check", "--format", "json", "a.kak"]).json();
    let found = found.as_array().unwrap().iter().filter(|found| found["code"] == "unquoted-n-test");
    // In a quoted body, the quotes of a fix might end the body.
    assert_eq!(Vec::from_iter(found.map(|found| found["fix"].is_object())), [true, false]);
}

#[test]
fn a_script_that_returns_may_be_sourced_by_a_function() {
    assert_lines(
        "local-outside-function",
        &[("local a\n[ -e b ] && return 0", &[]), ("local a\nf() { return 0; }", &[1])],
    );
}
