//! Serenity scripts: what the specification states, and its features in combination.

use nix::sys::signal::{SigHandler, Signal, signal};

use crate::Scratch;
use crate::support::binary::{BINARY, finish};

/// Each script must print what stands beside it, with a blank for each line end.
#[track_caller]
fn assert_prints(cases: &[(&str, &str)]) {
    let wrong = cases.iter().filter_map(|&(script, expected)| {
        let done = Scratch::new().run(&["run", "-c", script]);
        (done.stdout.trim_end().replace('\n', " ") != expected)
            .then(|| format!("{script}\n{}{}", done.stdout, done.stderr))
    });
    assert_eq!(wrong.collect::<String>(), "");
}

#[test]
fn what_the_specification_says_of_expansions() {
    assert_prints(&[
        ("lst=(a b c d); echo $lst[1..-2]", "b a d c"),
        ("echo {a..c} {8..11} (1 2)(3 4)", "a b c 8 9 10 11 13 14 23 24"),
        (
            "echo ${length string abc} ${length list abc} ${length_across (a (b c) def)} ${length_across string (ab)}",
            "3 1 1 2 3 2",
        ),
        (r"echo ${regex_replace '([[:alpha:]]+)-([0-9])' '\2:\1' 'ab-1 c-2'}", "1:ab 2:c"),
        ("HOME=/h; echo ~ ~/x ~root", "/h /h/x /root"),
        (r"setopt --inline_exec_keep_empty_segments; v=$(printf 'a\n\nb\n'); echo ${length $v}", "3"),
    ]);
}

#[test]
fn what_the_specification_says_of_commands() {
    assert_prints(&[
        ("f() { echo lost; echo kept >&2 }; f 2> foo 1>&-; tail -n 1 foo | grep -c .", "1"),
        ("echo ab > foo; f() { 1<>foo; printf X }; { f }; cat foo", "Xb"),
        ("echo foo; echo bar; >/dev/null; echo lost", "foo bar"),
        ("test -f foo.txt || touch foo.txt; ls", "foo.txt"),
        ("f() { rm test && echo deleted! || echo \"failed with $?\" }; f; touch test; f", "failed with 1 deleted!"),
        ("for (1 2 3) { if test -e the_file { rm the_file } else { touch the_file } }; ls", "the_file"),
        ("if false { echo A } else if true { echo B } else { echo C }", "B"),
        ("touch a .b; for * { mv $it 1-$it }; ls -A | sort -r | tr -d '\\n' | wc -c; echo 1-*", "5 1-a"),
        ("for i in $(seq 1 100) { echo $i >> foo }; wc -l < foo", "100"),
        ("touch a b; for index i x in * { echo $i is $x }", "0 is a 1 is b"),
        ("touch foo; loop { rm foo || break }; ls; echo end", "end"),
        ("{ sleep 0.1; echo late }&\ndisown; jobs; wait; echo early", "early late"),
        ("fn(a b c) { echo $a $b $c \\( $* \\) }; fn 1 2 3 4; fn 1; echo $?", "1 2 3 ( 1 2 3 4 ) 1"),
        ("false; f() { }; echo $?", "1"),
        (
            "for (hello 'say x') { match \"$(echo $it)\" as value { (hello*) { echo Hi } (say\\ *) { echo No $value } } }",
            "Hi No say x",
        ),
        ("match 'say it' { hello* { echo Hi } say\\ * as (expr) { echo $expr! } }", "it!"),
    ]);
}

#[test]
#[allow(unsafe_code, reason = "process control")]
fn signals_end_loops() {
    // Tests that were started with `&` would hand an ignored SIGINT down.
    // SAFETY: the default action runs no code of ours.
    unsafe { signal(Signal::SIGINT, SigHandler::SigDfl) }.unwrap();
    assert_prints(&[
        ("for (1 2 3) { echo $it; sh -c 'kill -INT $$' }; echo $?", "1 2 130"),
        ("for (1 2 3 4) { echo $it; test ${math 'it % 2'} = 0 || sh -c 'kill -INT $$' }", "1 2 3 4"),
        ("loop { echo once; sh -c 'kill -TERM $$'; echo no }; echo $?", "once 143"),
        ("loop { echo y } | head -n 1; loop { pwd } | true; for $(yes) { break }; echo end", "y end"),
    ]);
}

#[test]
fn features_combine() {
    assert_prints(&[
        ("f(x) {\n echo <<~E | tr a-z A-Z\n  $x $(echo b)\n  E\n}\necho \"<$(f a)>\"", "<A B>"),
        ("seq 3 | for $(cat) { echo n$it } | match a { a { tac } } | if true { head -n 1 }", "n3"),
        ("f() { echo out; echo err >&2 }; f |& sort; { f } |& wc -l", "err out 2"),
        ("cd / ; pwd | cat; echo $(for (a b) { pwd })", "/ / /"),
        ("f() { for (1 2) { loop { return 5 } } }; f; echo $?", "5"),
        ("for (1) { touch a } &\nmatch x { x { touch b } } &\ntrue && touch c &\nwait; ls", "a b c"),
        ("sleep 5 &\njobs | wc -l; kill %1; wait %1; echo $?; jobs", "1 0"),
        ("match v12 { (?:v(?<n>\\d+)) { echo $n } }; match (a b.c) { (? *.*) as (x y z) { echo $z$y$x } }", "12 cba"),
        ("mkdir d; touch d/a 'd/b c'; f=d; printf '[%s]' $f/*", "[d/a][d/b c]"),
        ("echo *.none || echo rescued; v=$(false); echo $?", "rescued 1"),
        ("alias ls='echo x; ls -d' two='ls'; two . '$a'; echo end", "x . end"),
        ("v=(); for {1..50000} { v=($v $it) }; echo $v[-1]", "50000"),
    ]);
}

#[test]
fn arithmetic_is_that_of_c() {
    assert_prints(&[
        ("echo ${math '2 ** 3 ** 2 - (1 + 2) * -0x10'} ${math '9 - 3 - 2'} ${math '1 << 2 + 1'}", "560 4 8"),
        ("echo ${math '1 < 2 == 2 >= 3'} ${math '1 | 6 ^ 3 & 2'} ${math '!0 + ~0'} ${math ''}", "0 5 0 0"),
        ("echo ${math '0 ? 1 : 0 ? 2 : 3'} ${math '1 ? 0 ? 4 : 5 : 1 / 0'} ${math '1 || 0 && 0'}", "3 5 1"),
        ("echo ${math '0 && (a = 1 / 0)'} \"[$a]\" ${math 'a = b = 2, a <<= b'} $a", "0 [] 8 8"),
    ]);
    let deep = format!("{}1{}", "(".repeat(300), ")".repeat(300));
    for (text, cause) in [("1 % 0", "divides by zero"), ("1 + * 2", "no arithmetic"), (&deep, "200 levels")] {
        let told = Scratch::new().run(&["run", "-c", &format!("echo ${{math '{text}'}}")]).expect(1).stderr;
        assert!(told.contains(cause), "{told}");
    }
}

#[test]
fn builtins() {
    assert_prints(&[
        (
            "cd /; pushd usr; pushd lib; dirs; popd; pwd; pushd; dirs -v; cdh 1; pwd",
            "/usr/lib / /usr /usr 0 / 1 /usr /",
        ),
        ("cd /; pushd -n usr; pwd; popd; echo $PWD; dirs a b c; dirs -c; dirs", "/ /usr /usr"),
        ("set -- a 'b c'; echo $#; v=(x 'y z'); set; unset v; echo \"[$v]\"", r"2 ARGV=a\ b\ c v=x\ y\ z []"),
        (
            "seq() { echo mine }; command seq 1; command -v cd; where -w seq | head -n 1; unset -f seq; seq 1",
            "1 cd seq: command 1",
        ),
        ("f(a b) { ls }; type f; export v=; printenv v | wc -c", "f is a function f(a b) { ls } 1"),
        ("PATH=/nowhere; command -p echo found; command -v echo; command -p echo $?", "found 1"),
        ("time -n 0 echo a; echo $?; exec; echo $?; wait %9; echo $?; disown %9; echo $?", "1 1 0 1"),
        (
            "alias a='true && printf [%s]' b='' c='{ }'; a '$x' '*'; b echo; c x; echo $?; unalias -a; alias",
            "[$x][*] 1",
        ),
        ("echo 'echo ran' > lib; source lib -x; echo $?; source none; echo $?", "1 126"),
        ("time -n 2 echo a; not noop; echo $?; : ; exec echo b; echo c", "a a 1 b"),
        ("for (a b c) { in_parallel -j 2 touch $it }; wait; glob '*'", "a b c"),
        (
            "umask 27; umask -S; setopt --verbose; setopt 2>&1; dump a",
            "u=rwx,g=rx,o=- verbose program 0..1   command 0..1     word 0..1       text 0..1 \"a\"",
        ),
        ("sleep 60 &\nalias a=b; reset; jobs; alias", "a=b"),
        ("echo 'return 3; echo no' > lib; source lib; echo $?", "126"),
        (
            "argsparser_parse --add-option v --type bool --short-name v --add-option n --type u32 --long-name count \\\n\
             --add-positional-argument rest --value-name r --min 1 --max 3 \\\n\
             --add-positional-argument last --value-name l --required -- p a -v --count=3 b c\n\
             echo $v $n $rest / $last",
            "true 3 a b / c",
        ),
    ]);
}

#[test]
fn every_builtin_has_its_help() {
    let data = include_str!("../../grammars/serenity.builtins");
    let names: Vec<_> = data.lines().filter_map(|line| line.split(' ').next()).collect();
    let names: Vec<_> = names.into_iter().filter(|name| !["", "#", ":", "noop"].contains(name)).collect();
    let script: String = names.iter().map(|name| format!("{name} --help\n")).collect();
    let printed = Scratch::new().run(&["run", "-c", &script]).stdout;
    let usages: Vec<_> = printed.lines().filter_map(|line| line.strip_prefix("Usage: ")?.split(' ').next()).collect();
    assert_eq!(usages, names);
    assert!(printed.contains("  -n, --iterations COUNT  Runs it this many times.\n"), "{printed}");
}

#[test]
fn check_knows_what_builtins_take() {
    let script = "cd -x\nsetopt --verbos\ntype\ntime -n\njobs --list=1\numask 1 2\nunset -f a\n\
        time ls -l; source $f -x; shift -- -1; unalias -a; type $*; pwd -P; v=(type >log); alias fg=a; fg -x\n";
    let found = Scratch::new().pipe(&["check", "--lang", "serenity", "--format", "json", "-"], script).expect(0).json();
    let places = found.as_array().unwrap().iter().map(|it| format!("{}:{} {}", it["line"], it["column"], it["code"]));
    assert_eq!(
        places.collect::<Vec<_>>().join(", ").replace('"', "").replace("builtin-", ""),
        "1:4 option, 2:8 option, 3:1 operands, 4:6 option, 5:6 option, 6:9 operands, 7:7 option"
    );
    assert_eq!(found[1]["help"], "did you mean `--verbose`?");
}

#[test]
fn what_follows_the_text_is_its_arguments() {
    for (arguments, expected) in [
        (&["-c", "echo $*", "-x", "--y", "--history"][..], "-x --y --history\n"),
        (&["-c", "echo $*", "--", "-x"], "-x\n"),
        (&["-c", "echo $*", "--skip-shellrc", "--color", "never", "--history=h", "-l", "--"], "-l --\n"),
        (&["--login", "-lfic", "echo $*", "-i", "-c"], "-i -c\n"),
        (&["--keep-open", "--command-string=echo $*", "-x"], "-x\n"),
        (&["-cecho $*", "-x"], "-x\n"),
    ] {
        assert_eq!(Scratch::new().pipe(&[&["run"], arguments].concat(), "echo unread\n").expect(0).stdout, expected);
    }
}

#[test]
fn the_flags_of_the_real_shell_work() {
    let scratch = Scratch::new();
    scratch.write(".shellrc", "v=set\n");
    scratch.write("script", "if true  { w=kept;echo \"[$v]\" }\n");
    let output = |arguments: &[&str]| scratch.pipe(&[&["run"], arguments].concat(), "echo $w\n").expect(0).stdout;
    assert_eq!([output(&["-c", "source script"]), output(&["-i", "script"])], ["[]\n", "[]\n"]);
    assert_eq!(output(&["--shellrc", "-c", "source script"]), "[set]\n");
    assert_eq!(output(&["--shellrc", "--skip-shellrc", "script"]), "[]\n");
    assert_eq!(output(&["-i", "--keep-open", "script"]), "[]\nkept\n");
    assert_eq!(output(&["--format", "script"]), "if true {\n    w=kept\n    echo \"[$v]\"\n}\n");
    assert!(scratch.run(&["run", "--posix"]).expect(2).stderr.contains("POSIX mode"));
}

#[test]
fn a_script_gets_its_name_and_arguments_through_a_shebang() {
    let scratch = Scratch::new();
    scratch.write("outer", format!("#!{BINARY} run\necho $0 $# $2; ./inner --help; exit 7\n"));
    scratch.write("inner", "#!/bin/Shell\necho $0 $*\n");
    let done = finish(scratch.command("sh").args(["-c", "chmod +x outer inner; ./outer -c --x"]), b"");
    assert_eq!(done.expect(7).stdout, "./outer 2 --x\n./inner --help\n");
}

#[test]
fn argsparser_shows_the_usage_of_the_script() {
    let declarations = "argsparser_parse --add-option n --type i32 --long-name count --help-string 'How many' \\
        --add-positional-argument a --value-name FROM --required --add-positional-argument b --value-name b --max 5 -- copy";
    let told = |arguments: &str| Scratch::new().run(&["run", "-c", &format!("{declarations} {arguments}")]);
    let help = "Usage: copy [--count VALUE] FROM [b...]\n\nOptions:\n  --count VALUE  How many\n";
    assert_eq!(told("--help").expect(1).stdout, help);
    assert_eq!(told("--complete -- copy --c").json()["completion"], "--count");
    for (arguments, cause) in
        [("", "FROM is missing"), ("a --count x", "`--count` takes a whole number"), ("a -z", "`-z` is no option")]
    {
        let told = told(arguments).expect(1).stderr;
        assert!(told.contains(cause) && told.contains("Usage: copy"), "{told}");
    }
}

#[test]
fn errors_show_their_line() {
    let done = Scratch::new().pipe(&["run"], "echo a\nv=(a); echo $v[3]\necho b\n").expect(0);
    assert_eq!(done.stdout, "a\nb\n");
    assert!(done.stderr.contains("<stdin>:2:15") && done.stderr.contains("2 | v=(a); echo $v[3]"), "{}", done.stderr);
    assert_eq!(
        Scratch::new().pipe(&["run"], "echo a\n# shlingo: ignore unexpected-token\necho b)\n").expect(1).stdout,
        ""
    );
}

#[test]
fn runaway_scripts_get_an_error() {
    for (script, cause) in [
        ("f() { f; f }; f", "1000 calls"),
        ("echo 'source s' > s; source s", "1000 calls"),
        ("v='${reexpand $v}'; echo ${reexpand $v}", "1000 calls"),
        ("f() { f | cat }; f; false", "100 subshells"),
        ("echo {1..9999999999}", "too large"),
        ("echo {1..9999}{1..9999}", "too large"),
        ("v=(a); loop { v=($v $v) }", "too large"),
    ] {
        assert!(Scratch::new().run(&["run", "-c", script]).expect(1).stderr.contains(cause), "{script}");
    }
}

#[test]
fn bytes_that_are_not_utf8_pass_through() {
    let done = Scratch::new().pipe(&["run"], b"touch $(printf 'a\\377')\nfor a* { echo \"$it\" caf\xe9 }\n");
    assert_eq!(done.expect(0).bytes, b"a\xff caf\xe9\n");
}

#[test]
fn nothing_leaks() {
    // The shell lists its own descriptors, as a child could catch it before it has closed a pipe.
    assert_prints(&[
        (
            "open() { echo /proc/self/fd/*; ls /proc/self/fd }; open >a; for {1..20} { echo $(true | true) 7>f <missing; true >f }; open >b; cmp a b; echo $?",
            "0",
        ),
        ("for {1..5} { true & }; true &\ndisown; sleep 0.3; noop; cat /proc/$$/task/$$/children > c; wc -w < c", "1"),
    ]);
}
