//! The lints against the real shells. The scripts that run are all written here.

use crate::support::binary::{Scratch, finish};

const SHELLS: [(&str, &[&str]); 4] =
    [("bash", &["bash"]), ("dash", &["dash"]), ("busybox", &["busybox", "sh"]), ("yash", &["yash"])];

/// Each has a safe fix in every shell.
const FIXABLE: [&str; 17] = [
    r#"echo `echo a | tr a b`"#,
    r#"v='a  b'; echo "<`printf %s "$v"`>""#,
    r#"v='a  b'; echo "<`printf %s \"$v\"`>""#,
    r#"v='a  b'; echo `printf %s \"$v\"`"#,
    r#"v=1; printf '%s\n' `printf %s \$v \\$v \\\$v`"#,
    r#"printf '%s\n' "`printf %s 'a\\b' 'c\d' '\$e'`""#,
    r#"echo `printf %s \`printf %s \\\`printf deep\\\`\``"#,
    r#"echo `(printf a; printf b)` `(printf c) | cat`"#,
    r#"echo `case a in a) printf yes ;; esac`"#,
    r#"echo $((`printf 2` + 1)) ${unset:-`printf d`}"#,
    "v=`printf a\nprintf b \\\n c`; echo \"$v\"",
    "cat <<END\n`printf %s \\$0 | wc -l` and \\`text\\`\nEND",
    r#"v=`exit 3`; echo $?"#,
    r#"for v in '' yes = ! '(' -n 'a b'; do [ "x$v" = "xyes" ]; echo $?; done"#,
    r#"for v in '' yes = ! '(' -n 'a b'; do [ x"$v" != x ]; echo $?; done"#,
    r#"for v in '' ')' ! '(' -n; do test "X$v" = 'X)'; echo $?; done"#,
    r#"for v in '' no '*'; do [ "x$v" = xno ]; echo $?; done"#,
];

/// In each, a careless fix would change the result.
const DELICATE: [&str; 9] = [
    r#"echo "$`printf a`" | tr -d 0-9"#,
    "echo `printf a # note` b",
    "echo `cat <<END\ntext\nEND` b",
    r#"echo `printf %s a\\` b"#,
    "echo `printf %s 'a\\\nb'`",
    r#"echo "${unset:-`printf %s \"a\"`}""#,
    "cat <<END\n`printf %s \\\"a\\\"`\nEND",
    r#"v=; [ x$v = x ]; echo $?"#,
    r#"v=!; [ "x$v" = x -o "x$v" = "x!" ]; echo $?"#,
];

fn outcome(scratch: &Scratch, shell: &[&str], script: &str) -> (Option<i32>, String) {
    scratch.write("run", script);
    let done = finish(scratch.command(shell[0]).args(&shell[1..]).arg("run"), b"");
    (done.status, done.stdout)
}

fn with_safe_fixes(scratch: &Scratch, language: &str, script: &str) -> String {
    let path = scratch.write("fixed", script);
    scratch.run(&["check", "--lang", language, "--select", "all", "--fix", "fixed"]).expect(0);
    std::fs::read_to_string(path).unwrap()
}

#[test]
fn a_script_does_the_same_after_its_safe_fixes() {
    let scratch = Scratch::new();
    for (language, shell) in SHELLS {
        for line in FIXABLE.into_iter().chain(DELICATE) {
            let script = format!("{line}\n");
            let fixed = with_safe_fixes(&scratch, language, &script);
            assert!(fixed != script || DELICATE.contains(&line), "{language} has no fix for {script}");
            let before = outcome(&scratch, shell, &script);
            assert!(!before.1.is_empty(), "{language} prints nothing for {script}");
            assert_eq!(outcome(&scratch, shell, &fixed), before, "{language}: {script} became {fixed}");
        }
    }
}

#[test]
fn the_fix_of_a_double_equals_sign_makes_dash_do_what_bash_did() {
    let (scratch, script) = (Scratch::new(), "for v in a b == '!'; do [ \"$v\" == a ]; echo $?; done\n");
    let (fixed, meant) = (with_safe_fixes(&scratch, "posix", script), outcome(&scratch, &["bash"], script));
    assert_ne!(outcome(&scratch, &["dash"], script), meant);
    for (_, shell) in SHELLS {
        assert_eq!(outcome(&scratch, shell, &fixed), meant);
    }
}
