//! The formatter against `shfmt`, `yash` and `kak`, on the scripts of the system.

use std::path::PathBuf;

use shlingo::{Language, Style};

use crate::support::binary::{Scratch, finish};
use crate::support::system;

/// Each valid script with its text before and after. A second run must change nothing, and none may be refused.
fn formatted(language: Language, scripts: Vec<PathBuf>) -> Vec<(PathBuf, String, String)> {
    let texts = scripts.into_iter().filter_map(|path| Some((std::fs::read_to_string(&path).ok()?, path)));
    let valid = texts.filter(|(text, _)| !shlingo::parse(language, text).has_errors() && !text.contains(['\0', '\r']));
    let results = valid.map(|(before, path)| {
        let format = |text: &str| {
            shlingo::format(language, text, &Style::default())
                .unwrap_or_else(|error| panic!("{}: {error}", path.display()))
        };
        let after = format(&before);
        assert_eq!(format(&after), after, "{}", path.display());
        (path, before, after)
    });
    results.collect()
}

#[test]
fn nine_in_ten_system_scripts_come_out_as_from_shfmt() {
    let (scratch, mut same, mut all) = (Scratch::new(), 0, 0);
    for (_, before, after) in formatted(Language::Posix, system::sh_scripts()) {
        let shfmt = finish(scratch.command("shfmt").args(["-ln", "posix"]), before.as_bytes());
        all += usize::from(shfmt.status == Some(0));
        same += usize::from(shfmt.status == Some(0) && shfmt.stdout == after);
    }
    println!("{same} of {all} scripts are formatted as by shfmt");
    assert!(all >= 50 && 10 * same >= 9 * all, "{same} of {all}");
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
