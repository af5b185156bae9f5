//! The formatter against `shfmt`, `bash`, `yash` and `kak`. No script is run, but for those of Kakoune.
//!
//! `SHLINGO_SCRIPTS` may name a folder of more scripts, such as a checkout of some repositories.

use std::path::{Path, PathBuf};

use shlingo::{Kind, Language, Node, Style};
use similar::{DiffTag, TextDiff};

use crate::support::binary::{Scratch, finish};
use crate::support::{conformance_cases, system};

/// Each valid script with its text before and after. A second run must change nothing, and none may be refused.
fn formatted_in(style: &Style, language: Language, scripts: Vec<PathBuf>) -> Vec<(PathBuf, String, String)> {
    let texts = scripts.into_iter().filter_map(|path| Some((std::fs::read_to_string(&path).ok()?, path)));
    let valid = texts.filter(|(text, _)| !shlingo::parse(language, text).has_errors() && !text.contains(['\0', '\r']));
    let results = valid.filter_map(|(before, path)| {
        let after = match shlingo::format(language, &before, style) {
            Err(refusal) if refusal.message.contains("payload") => return None,
            result => result.unwrap_or_else(|error| panic!("{}: {error}", path.display())),
        };
        assert_eq!(shlingo::format(language, &after, style).as_ref(), Ok(&after), "{}", path.display());
        Some((path, before, after))
    });
    results.collect()
}

fn formatted(language: Language, scripts: Vec<PathBuf>) -> Vec<(PathBuf, String, String)> {
    formatted_in(&Style::default(), language, scripts)
}

fn style_of(flags: &[&str]) -> Style {
    let (mut style, has) = (Style::default(), |flag: &str| flags.contains(&flag));
    style.indent = flags.iter().find_map(|flag| flag.strip_prefix("-i=")?.parse().ok());
    (style.binary_next_line, style.switch_case_indent, style.space_redirects) = (has("-bn"), has("-ci"), has("-sr"));
    (style.function_next_line, style.keep_padding) = (has("-fn"), has("-kp"));
    (style.simplify, style.minify) = (has("-s"), has("-mn"));
    style
}

/// Whether `ours` is what shfmt makes of `text`, at once or when it is run again and again. It may refuse the text.
fn agrees_with_shfmt(scratch: &Scratch, flags: &[&str], text: &str, ours: &str) -> Option<bool> {
    const MOST_RUNS: usize = 40;
    let mut latest = text.to_owned();
    for _ in 0..MOST_RUNS {
        let done = finish(scratch.command("shfmt").args(flags), latest.as_bytes());
        if done.status != Some(0) {
            return (latest != text).then_some(false);
        }
        if done.stdout == ours || done.stdout == latest {
            return Some(done.stdout == ours);
        }
        latest = done.stdout;
    }
    Some(false)
}

fn assert_like_shfmt(language: Language, scripts: &[PathBuf], flags: &[&str], least_percent: usize) {
    let (scratch, dialect) = (Scratch::new(), format!("-ln={language}"));
    let flags = [flags, &[&dialect]].concat();
    let results = formatted_in(&style_of(&flags), language, scripts.to_vec());
    let verdicts = results
        .iter()
        .filter_map(|(path, before, after)| Some((path, agrees_with_shfmt(&scratch, &flags, before, after)?)));
    let (same, unlike): (Vec<_>, Vec<_>) = verdicts.partition(|(_, agrees)| *agrees);
    let all = same.len() + unlike.len();
    println!("{} of {all} scripts are formatted as by shfmt {}", same.len(), flags.join(" "));
    assert!(all >= 10 && 100 * same.len() >= least_percent * all, "{flags:?}: of {all}, these differ: {unlike:#?}");
}

#[test]
fn system_scripts_come_out_as_from_shfmt() {
    assert_like_shfmt(Language::Posix, &system::sh_scripts(), &[], 99);
    assert_like_shfmt(Language::Bash, &system::bash_scripts(), &[], 98);
}

#[test]
fn each_flag_works_as_in_shfmt() {
    let sample = |scripts: Vec<PathBuf>| scripts.into_iter().step_by(3).collect::<Vec<_>>();
    let (sh, bash) = (sample(system::sh_scripts()), sample(system::bash_scripts()));
    for flags in [&["-i=2", "-ci", "-bn"][..], &["-sr", "-fn"], &["-s"], &["-mn"], &["-kp"]] {
        // In a sample, one script is more than a percent.
        assert_like_shfmt(Language::Posix, &sh, flags, 95);
        assert_like_shfmt(Language::Bash, &bash, flags, 93);
    }
}

/// The script as bash prints it back, without running it. In a function, `;` and a line end are printed alike.
fn as_bash_reads(scratch: &Scratch, script: &str) -> Option<String> {
    let print = |text: &str| {
        let done = finish(
            scratch.command("bash").args(["--pretty-print", "-O", "extglob"]).arg(scratch.write("script", text)),
            b"",
        );
        (done.status == Some(0) && done.stderr.is_empty()).then_some(done.stdout)
    };
    print(script).and_then(|_| print(&format!("f() {{\n:\n{script}\n\n}}\n")))
}

/// bash prints some constructs as they were written. Lines that have one are compared without what may be respelt.
fn is_only_respelt(before: &str, after: &str) -> bool {
    let essence = |text: &str| {
        let code: String = text.split_inclusive('\n').filter(|line| !line.trim_start().starts_with('#')).collect();
        let mut code = code.replace("\\\n", "").replace("|&", "2>&1|").replace("1>&", ">&").replace("0<&", "<&");
        code.retain(|mark| !mark.is_whitespace() && !"`$()[]\\/;".contains(mark));
        if text.contains("[[") { code.replace("-a", "-e").replace("-h", "-L") } else { code }
    };
    let is_respellable = |text: &str| ["`", "$(", "<(", ">(", "((", "[", "${"].iter().any(|mark| text.contains(mark));
    let is_arithmetic = |text: &str| text.trim_start().starts_with("((");
    // In a substitution, a line end after a compound command is printed as an empty line.
    before.replace(";\n", "\n\n") == after.replace(";\n", "\n\n")
        || is_respellable(before) && is_arithmetic(before) == is_arithmetic(after) && essence(before) == essence(after)
}

/// The first lines that bash reads otherwise in `after`, if it can read `before`.
fn harm(scratch: &Scratch, before: &str, after: &str) -> Option<(String, String)> {
    let before = as_bash_reads(scratch, before)?;
    let Some(after) = as_bash_reads(scratch, after) else { return Some((before, "an error".to_owned())) };
    // A substitution is printed with the line ends that it has, so one statement is not always one line.
    let [before, after] = [before, after].map(|text| statements_of(&text));
    let [before, after] = [&before, &after].map(|lines| lines.iter().map(String::as_str).collect::<Vec<_>>());
    let changes = TextDiff::from_slices(&before, &after).ops().to_vec();
    let changes = changes.iter().filter(|change| change.tag() != DiffTag::Equal);
    let mut texts = changes.map(|change| (before[change.old_range()].concat(), after[change.new_range()].concat()));
    texts.find(|(before, after)| !is_only_respelt(before, after))
}

/// The lines of a printed script, with those of one substitution joined.
fn statements_of(printed: &str) -> Vec<String> {
    let mut statements: Vec<String> = Vec::new();
    for line in printed.split_inclusive('\n') {
        let starts_statement = line.starts_with("    ") && statements.last().is_some_and(|last| last.ends_with(";\n"));
        match statements.last_mut() {
            Some(last) if !starts_statement => last.push_str(line),
            _ => statements.push(line.to_owned()),
        }
    }
    statements
}

fn assert_unharmed(language: Language, scripts: Vec<PathBuf>) {
    let (scratch, results) = (Scratch::new(), formatted(language, scripts));
    let changed = results.iter().filter(|(_, before, after)| before != after);
    let harmed: Vec<_> =
        changed.clone().filter_map(|(path, before, after)| Some((path, harm(&scratch, before, after)?))).collect();
    println!("bash has judged {} changed scripts of {} in {language}", changed.count(), results.len());
    assert!(harmed.is_empty(), "{harmed:#?}");
}

#[test]
fn the_judge_sees_harm() {
    let scratch = Scratch::new();
    assert!(harm(&scratch, "make &>log\n", "make &\n>log\n").is_some());
    assert!(harm(&scratch, "echo 'a  b'\n", "echo 'a b'\n").is_some());
    assert!(harm(&scratch, "((i > 5))\n", "( (i >5))\n").is_some());
    assert!(harm(&scratch, "a;b `c`\n", "a\nb $(c)\n").is_none());
}

#[test]
fn bash_reads_the_same_program_before_and_after() {
    assert_unharmed(Language::Posix, system::sh_scripts());
    assert_unharmed(Language::Bash, system::bash_scripts());
    if let Some(folder) = std::env::var_os("SHLINGO_SCRIPTS") {
        for language in [Language::Posix, Language::Bash] {
            assert_unharmed(language, system::scripts_in(Path::new(&folder), language));
        }
    }
}

#[test]
fn text_that_bash_reads_otherwise_is_unharmed() {
    let scratch = Scratch::new();
    for case in conformance_cases("sh/unharmed") {
        let (name, before) = (case["file"].as_str().unwrap(), case["input"].as_str().unwrap());
        let flags = case["args"].as_array().into_iter().flatten().map(|flag| flag.as_str().unwrap());
        let path = scratch.write(name, before);
        scratch.run(&["fmt", name].into_iter().chain(flags).collect::<Vec<_>>());
        let after = std::fs::read_to_string(path).unwrap();
        assert_eq!(as_bash_reads(&scratch, &after), Some(as_bash_reads(&scratch, before).unwrap()), "{}", case["id"]);
    }
}

/// bash does not parse the commands of `$((a) )` until they run, and so cannot judge their layout.
fn has_late_substitution(text: &str) -> bool {
    let tree = shlingo::parse(Language::Bash, text).tree;
    let is_late = |node: Node<'_>| node.text().replace("\\\n", "").get(1..3) == Some("((");
    tree.root().descendants().any(|node| node.kind() == Kind::Substitution && is_late(node))
}

#[test]
fn bash_reads_generated_scripts_alike_before_and_after() {
    let scratch = Scratch::new();
    for language in [Language::Bash, Language::Dash] {
        let is_harmed = |text: &str| {
            let formatted = shlingo::format(language, text, &Style::default());
            formatted.is_ok_and(|after| {
                after != text && !has_late_substitution(text) && harm(&scratch, text, &after).is_some()
            })
        };
        let inputs = crate::inputs(language, &["bash/format", "sh/format", "sh/unharmed"], 1000);
        crate::assert_none(language, inputs.filter(|text| is_harmed(text)), is_harmed);
    }
}

/// The script as yash prints it back from the body of a function, which is defined and never called.
fn as_yash_reads(scratch: &Scratch, script: &str) -> Vec<String> {
    // Each round turns one level of backquotes into `$( )`, which the next one parses.
    let printed = (0..4).fold(format!("f() {{\n{script}\n}}\n"), |definition, _| {
        finish(scratch.command("yash").arg("-s"), (definition + "typeset -fp f\n").as_bytes()).expect(0).stdout
    });
    // Arithmetic and the tabs of `<<-` are printed as they were written.
    let comparable = |line: &str| if line.contains("$((") { line.replace(' ', "") } else { line.to_owned() };
    printed.lines().map(|line| comparable(line.trim_start_matches('\t'))).collect()
}

#[test]
fn yash_reads_the_same_program_before_and_after() {
    let scratch = Scratch::new();
    let mut scripts = formatted(Language::Yash, system::package_files("yash", "/usr/share/yash/"));
    scripts.extend(formatted(Language::Yash, system::sh_scripts()));
    for (path, before, after) in scripts.iter().filter(|(_, before, after)| before != after) {
        let (before, after) = (as_yash_reads(&scratch, before), as_yash_reads(&scratch, after));
        let difference = before.iter().zip(&after).find(|(before, after)| before != after);
        assert!(before == after && before.len() > 2, "{}: {difference:?}", path.display());
    }
}

/// Loading runs the scripts, which are Kakoune's own, and then each module that they provide.
#[test]
fn formatted_scripts_load_in_kak_as_they_did() {
    let mut paths = system::package_files("kakoune", "/usr/share/kak/rc/");
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "kak"));
    let scripts = formatted(Language::Kakoune, paths);
    assert!(scripts.iter().filter(|(_, before, after)| before != after).count() > 50);
    let modules = scripts
        .iter()
        .filter(|(path, ..)| path.to_string_lossy().contains("/filetype/"))
        .flat_map(|(_, text, _)| text.lines());
    let modules: Vec<_> = modules.filter_map(|line| line.strip_prefix("provide-module ")?.split(' ').next()).collect();
    let [before, after] = [false, true].map(|is_formatted| {
        let (scratch, mut commands) = (Scratch::new(), "declare-option str-list failed\n".to_owned());
        for (index, (_, before, after)) in scripts.iter().enumerate() {
            scratch.write(format!("{index}.kak"), if is_formatted { after } else { before });
            commands += &format!("try 'source {index}.kak' catch 'set -add global failed {index}.kak'\n");
        }
        commands.extend(
            modules
                .iter()
                .map(|module| format!("try 'require-module {module}' catch 'set -add global failed {module}'\n")),
        );
        crate::kakoune::kak_error(&scratch, &(commands + "fail failed: %opt{failed}"))
            .unwrap()
            .split("failed:")
            .last()
            .unwrap()
            .to_owned()
    });
    assert!(modules.len() > 50 && before.split_whitespace().count() < 10, "{before}");
    assert_eq!(before, after);
}
