//! Input that is deep or large. A test that never ends shows time that is not linear.

use crate::Scratch;

#[test]
fn nesting_past_the_limit_gets_one_error() {
    let openers = [
        ("yash", &["(", "{ ", "$(", "${a:-", "\"$(", "$((", "if ", "[[ ( "][..]),
        ("bash", &["((", "$((", "${a[", "a[$(", "<(", "[[ ( ", "! "]),
        ("kakoune", &["eval %{"]),
        ("serenity", &["{ ", "$(", "a (", "a ${length ", "a {b,", "a $v[", "if "]),
        ("termpose", &["(", "a:"]),
    ];
    for (language, opener) in
        openers.iter().flat_map(|(language, openers)| openers.iter().map(move |opener| (language, opener)))
    {
        let (head, repeated) =
            opener.split_at(["a ", "[[ "].iter().find(|head| opener.starts_with(**head)).map_or(0, |head| head.len()));
        let text = head.to_owned()
            + &repeated.repeat(10_000)
            + &if *language == "kakoune" { "}".repeat(10_000) } else { String::new() };
        let found = Scratch::new().pipe(&["check", "--lang", language, "--format", "json", "-"], text).expect(1).json();
        assert_eq!((found[0]["code"].as_str(), found[1].is_null()), (Some("too-deep"), true), "{language} {opener}");
    }
}

#[test]
fn text_that_is_read_twice_at_each_level_does_not_double_the_time() {
    let nested = |opener: &str, closer: &str| format!("{}a{}\n", opener.repeat(50), closer.repeat(50));
    let in_heredocs =
        (0..30).fold("a".to_owned(), |inner, level| format!("$(($(cat <<E{level}\n{inner}\nE{level}\n)) )"));
    for text in
        [nested("$((", ") )"), nested("((", ") )"), nested("<(($((", ") )) )"), nested("a[$(", ")]"), in_heredocs]
    {
        assert_eq!(Scratch::new().pipe(&["check", "--lang", "bash", "-"], text).expect(0).stdout, "");
    }
}

#[test]
fn a_file_past_the_limit_is_refused() {
    let scratch = Scratch::new();
    std::fs::File::create(scratch.path().join("a.sh")).unwrap().set_len(shlingo::SIZE_LIMIT as u64 + 1).unwrap();
    for command in ["check", "parse", "highlight", "expand", "fmt"] {
        assert!(scratch.run(&[command, "a.sh"]).expect(2).stderr.contains("the limit is 64 MiB"), "{command}");
    }
}

#[test]
fn many_errors_on_a_long_line_give_a_short_report() {
    let shown = Scratch::new().pipe(&["check", "--lang", "yash", "-"], "echo ${} ;".repeat(30_000)).expect(1).stdout;
    assert!(shown.len() < 100_000 && shown.contains("more findings not shown"), "{}", shown.len());
}

/// The codes that `check` finds in half a gigabyte of address space.
#[cfg(target_os = "linux")]
fn codes_under_a_cap(language: &str, text: &str) -> Vec<String> {
    use crate::support::binary::{BINARY, finish};
    let line = ["-c", r#"ulimit -v 500000; exec "$0" check --format json --lang "$1" -"#, BINARY, language];
    let found = finish(Scratch::new().command("sh").args(line), text.as_bytes()).json();
    found.as_array().unwrap().iter().map(|finding| finding["code"].as_str().unwrap().to_owned()).collect()
}

#[cfg(target_os = "linux")]
#[test]
fn megabytes_of_nesting_on_one_line_are_refused_in_little_memory() {
    for (language, opener) in [("yash", "("), ("yash", "{ "), ("serenity", "{ "), ("termpose", "("), ("termpose", "a:")]
    {
        assert_eq!(codes_under_a_cap(language, &opener.repeat(8_000_000)), ["too-deep"], "{language} {opener}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn code_within_strings_is_not_copied_without_end() {
    let text = format!("{}nop {}{}", "eval %{".repeat(150), "a".repeat(1 << 20), "}".repeat(150));
    assert_eq!(codes_under_a_cap("kakoune", &text), ["too-deep"]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_word_of_millions_of_parts_is_refused_in_little_memory() {
    for (language, part) in [("posix", "$a"), ("bash", "`a`"), ("serenity", "$a'b'")] {
        assert_eq!(codes_under_a_cap(language, &part.repeat(1_000_000)), ["too-large"], "{language} {part}");
    }
}

#[test]
fn a_kakoune_script_of_millions_of_words_is_refused() {
    let told = Scratch::new().pipe(&["check", "--lang", "kakoune", "-"], ";".repeat(1_300_000)).expect(1).stdout;
    assert!(told.starts_with("error[too-large]") && told.contains("1200000 words and line ends"), "{told}");
}

#[test]
fn the_words_of_a_kakoune_script_do_not_count_as_backquotes() {
    let text = ";".repeat(600_000) + "nop %sh{ echo `date` }\n";
    assert_eq!(Scratch::new().pipe(&["check", "--lang", "kakoune", "-"], text).expect(0).stdout, "");
}

#[test]
fn the_findings_of_rules_are_limited_too() {
    let arguments = ["check", "--lang", "bash", "--format", "json", "-"];
    let found = Scratch::new().pipe(&arguments, "[ a = b ]\n".repeat(10_100)).expect(0).json();
    assert_eq!((found[10_000]["code"].as_str(), found[10_001].is_null()), (Some("too-many-findings"), true));
}

#[test]
fn a_refused_file_does_not_end_a_walk() {
    let scratch = Scratch::new();
    scratch.write("a.sh", "(".repeat(10_000));
    scratch.write("b.sh", "fi\n");
    let found = scratch.run(&["check", "--format", "json"]).expect(1).json();
    assert_eq!([&found[0]["code"], &found[1]["code"]], ["too-deep", "unexpected-token"]);
}

#[test]
fn a_kakoune_command_can_have_eight_prefixes() {
    let codes = [8, 9, 100_000].map(|prefixes| {
        let text = "eval ".repeat(prefixes) + "echo -nonesuch\n";
        Scratch::new().pipe(&["check", "--format", "json", "--lang", "kakoune", "-"], text).json()[0]["code"].clone()
    });
    assert_eq!(codes, ["unknown-switch", "too-deep", "too-deep"]);
}
