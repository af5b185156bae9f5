//! `SHLINGO_FUZZ` names what is fuzzed: a language, `format` or `match`.
#![no_main]

#[path = "../support/invariants.rs"]
mod invariants;

use std::sync::LazyLock;

use shlingo::pepper::{Dialect, Pattern};
use shlingo::{Language, Options, Style};

static TARGET: LazyLock<String> = LazyLock::new(|| std::env::var("SHLINGO_FUZZ").expect("SHLINGO_FUZZ is needed"));

libfuzzer_sys::fuzz_target!(|text: &str| match TARGET.parse() {
    Ok(language) => parse(language, text),
    Err(_) if *TARGET == "format" => Language::ALL.iter().for_each(|&language| format(language, text)),
    Err(_) if *TARGET == "match" => search(text),
    Err(error) => panic!("{error}"),
});

fn parse(language: Language, text: &str) {
    let parse = shlingo::check(language, text, &Options::default());
    invariants::assert_invariants(text, &parse);
    assert!(shlingo::highlight(&parse.tree).is_sorted_by(|a, b| a.range.end <= b.range.start));
    match language {
        Language::Yash => {
            let options = Options::default().alias("a", "b (a ").global_alias("b", "'$(a");
            invariants::assert_invariants(text, &shlingo::parse_with(Language::Posix, text, &options));
        }
        Language::Termpose => {
            let Ok(terms) = shlingo::termpose::read(text) else { return };
            assert!(
                shlingo::termpose::read(shlingo::termpose::print(&terms, 30)).ok().is_none_or(|read| read == terms)
            );
        }
        _ => {}
    }
}

fn format(language: Language, text: &str) {
    let mut style = Style::default();
    let is_on = |bit: usize| text.len() >> bit & 1 == 1;
    (style.binary_next_line, style.switch_case_indent, style.function_next_line) = (is_on(0), is_on(1), is_on(2));
    if let Ok(once) = shlingo::format(language, text, &style) {
        assert_eq!(shlingo::format(language, &once, &style), Ok(once));
    }
}

/// The first line is the pattern, and the rest is searched.
fn search(text: &str) {
    let (pattern, line) = text.split_once('\n').unwrap_or((text, "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaé b"));
    for pattern in [Dialect::Classic, Dialect::Modern].iter().flat_map(|&dialect| Pattern::new(pattern, dialect)) {
        assert!(pattern.find_iter(line).all(|found| line.get(found).is_some()));
    }
}
