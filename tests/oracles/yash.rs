//! Against `yash`. Generated text only ever goes to `yash -n`, which runs nothing.

use shlingo::Language;

use crate::support::binary::{Scratch, finish};
use crate::support::{conformance_cases, system};

const SETS: &[&str] = &["yash/syntax", "yash/structure"];

fn yash_accepts(scratch: &Scratch, language: Language, script: &str) -> bool {
    let mut yash = scratch.command("yash");
    yash.arg("-n").args((language == Language::Posix).then_some("--posix"));
    finish(&mut yash, script.as_bytes()).status == Some(0)
}

#[test]
fn the_scripts_of_yash_have_no_error() {
    let scripts = system::package_files("yash", "/usr/share/yash/");
    assert!(scripts.len() > 200, "only {} scripts", scripts.len());
    let mut arguments = vec!["check", "--lang", "yash"];
    arguments.extend(scripts.iter().map(|path| path.to_str().unwrap()));
    let done = Scratch::new().run(&arguments).expect(0);
    assert!(done.stderr.starts_with(&format!("checked {} files: 0 errors", scripts.len())), "{}", done.stderr);
}

#[test]
fn the_verdict_on_system_scripts_is_that_of_yash() {
    let scratch = Scratch::new();
    let mut scripts = system::sh_scripts();
    scripts.retain(|script| {
        // yash would refuse bytes that are not UTF-8, which is a matter of its locale and not of syntax.
        let text = String::from_utf8_lossy(&std::fs::read(script).unwrap()).into_owned();
        // The command would pass over a payload, which `yash -n` reads. The library does not.
        shlingo::parse(Language::Posix, &*text).has_errors() == yash_accepts(&scratch, Language::Posix, &text)
    });
    assert!(scripts.is_empty(), "{scripts:#?}");
}

#[test]
fn scripts_print_the_same_once_aliases_are_substituted() {
    for case in conformance_cases("yash/alias") {
        let scratch = Scratch::new();
        let expanded = crate::support::binary::expand_aliases(&scratch, &case);
        let ran = finish(scratch.command("yash").arg(scratch.write("expanded", expanded)), b"");
        assert_eq!(ran.stdout, case["stdout"], "{}", case["id"]);
    }
}

/// The differences that docs/languages/yash.md lists.
fn differs_on_purpose(text: &str) -> bool {
    let text = text.replace("\\\n", "");
    let regex_with_substitution = text
        .split_once("=~")
        .and_then(|(_, rest)| rest.split_once(['(', '|']))
        .is_some_and(|(_, rest)| rest.contains("$("));
    regex_with_substitution || ["$'", ";&", ";|"].iter().any(|newer| text.contains(newer))
}

fn compare(language: Language, inputs: impl Iterator<Item = String>) {
    let scratch = Scratch::new();
    let disagrees = |text: &str| {
        let accepted = !shlingo::parse(language, text).has_errors();
        !differs_on_purpose(text) && accepted != yash_accepts(&scratch, language, text)
    };
    crate::assert_none(language, inputs.filter(|text| disagrees(text)), disagrees);
}

#[test]
fn the_verdict_on_generated_scripts_is_that_of_yash() {
    compare(Language::Yash, crate::inputs(Language::Yash, SETS, 3000));
}

#[test]
fn the_verdict_on_generated_scripts_is_that_of_yash_in_posix_mode() {
    compare(Language::Posix, crate::inputs(Language::Posix, SETS, 3000));
}

/// Each sample with a line continuation at each of its places, which random edits would seldom reach.
fn continued(language: Language) -> impl Iterator<Item = String> {
    crate::samples(language, SETS).into_iter().flat_map(|text| {
        let places: Vec<_> = text.char_indices().map(|(place, _)| place).chain([text.len()]).collect();
        places.into_iter().map(move |place| [&text[..place], "\\\n", &text[place..]].concat())
    })
}

#[test]
fn a_continuation_anywhere_gets_the_verdict_of_yash() {
    compare(Language::Yash, continued(Language::Yash));
}

#[test]
fn a_continuation_anywhere_gets_the_verdict_of_yash_in_posix_mode() {
    compare(Language::Posix, continued(Language::Posix));
}
