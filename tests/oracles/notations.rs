//! Kakoune's small languages against `kak`. Generated text stands in single quotes, in commands that only store it.

use fastrand::Rng;
use shlingo::{Language, Options};

use crate::kakoune::kak;
use crate::support::binary::Scratch;

// Debian's Kakoune is older than `\N`, `<quote>`, `<dquote>` and the attribute `U`, so the pieces leave those out.
#[rustfmt::skip]
const REGEX: &[&str] = &[
    "a", "b", "z", "é", "1", "2", "-", ",", " ", ".", "*", "+", "?", "|", "^", "$", "(", "(", ")", ")", "[", "[^", "]", "]", "{", "}",
    "{2}", "{1,}", "{,3}", "{1001}", "(?:", "(?i)", "(?s", "(?=", "(?!", "(?<=", "(?<!", "(?<n>", "\\", "\\d", "\\W", "\\b", "\\A",
    "\\K", "\\n", "\\0", "\\ca", "\\x4", "\\x41", "\\u0000e9", "\\Q", "\\E", "\\-", "\\.", "\\]", "a-z", "[a-c]", "(a|b)",
];

#[rustfmt::skip]
const KEYS: &[&str] = &[
    "a", "Z", "é", "1", "0", ";", " ", "-", "<", "<", "<", ">", ">", ">", "c-", "a-", "s-", "A-", "F", "F1", "f", "ret", "esc", "lt",
    "minus", "space", "tab", "up", "enter", "<a-", "<c-", "<s-", "<ret>", "<a-x>", "<F12>",
];

#[rustfmt::skip]
const FACE: &[&str] = &[
    "red", "default", "blue", "bright-", "rgb:", "rgba:", "ff", "00", "10", "a0b1c2", "rgb:a0b1c2", "rgba:a0b1c2", ",", ",", "+", "+",
    "@", "b", "i", "uF", "x", "Default", "_", "-", " ", ":",
];

#[rustfmt::skip]
const VALUE: &[&str] = &[
    "0", "1", "7", "49", "50", "-", "+", ",", ".", "|", "=", " ", "\\", "a", "true", "no", "ask", "lf", "crlf", "utf8", "none",
    "command", "normal", "insert", "prompt", "word", "line", "all", "buffer", "filename", "option", "(", "_",
];

#[rustfmt::skip]
const OPTIONS: &[&str] = &[
    "tabstop", "indentwidth", "idle_timeout", "startup_info_version", "aligntab", "scrolloff", "eolformat", "BOM", "autoreload",
    "autoinfo", "autocomplete", "completers", "ui_options", "extra_word_chars",
];

fn text(pieces: &[&str], most: usize, random: &mut Rng) -> String {
    (0..random.usize(1..=most)).map(|_| pieces[random.usize(..pieces.len())]).collect()
}

/// For each command, whether `kak` runs it without an error.
fn kak_accepts(scratch: &Scratch, commands: &[String]) -> Vec<bool> {
    let mut script = "declare-option str-list verdicts\n".to_owned();
    for command in commands {
        let trial = format!("{command}; set-option -add global verdicts y").replace('\'', "''");
        script += &format!("try '{trial}' catch 'set-option -add global verdicts n'\n");
    }
    scratch.write("all.kak", script + "echo -to-file verdicts %opt{verdicts}");
    kak(scratch, "source all.kak");
    std::fs::read_to_string(scratch.path().join("verdicts")).unwrap().split(' ').map(|word| word == "y").collect()
}

/// Kakoune takes a regex with a stray `)`, and we warn that it ignores the rest.
fn we_accept(command: &str) -> bool {
    let checked = shlingo::check(Language::Kakoune, command, &Options::default());
    checked.diagnostics.iter().all(|found| found.message.contains("closes no group"))
}

fn compare(generate: impl Fn(&mut Rng) -> String) {
    const BATCH: usize = 500;
    let scratch = Scratch::new();
    let commands: Vec<_> = crate::support::rounds(2000).map(|seed| generate(&mut Rng::with_seed(seed))).collect();
    let verdicts: Vec<_> = commands.chunks(BATCH).flat_map(|batch| kak_accepts(&scratch, batch)).collect();
    assert_eq!(verdicts.len(), commands.len());
    assert!(verdicts.contains(&true) && verdicts.contains(&false), "the pieces give only one verdict");
    let mut disagreements: Vec<_> =
        commands.iter().zip(verdicts).filter(|(command, verdict)| we_accept(command) != *verdict).collect();
    disagreements.sort_by_cached_key(|(command, _)| command.len());
    disagreements.dedup();
    let shortest = &disagreements[..disagreements.len().min(40)];
    assert!(shortest.is_empty(), "{} disagreements; kak's verdicts: {shortest:?}", disagreements.len());
}

#[test]
fn kak_agrees_on_generated_regexes() {
    compare(|random| format!("set-option global ignored_files '{}'", text(REGEX, 6, random)));
}

#[test]
fn kak_agrees_on_generated_keys() {
    compare(|random| match random.bool() {
        true => format!("map -- global user a '{}'", text(KEYS, 6, random)),
        false => format!("map -- global user '{}' a", text(KEYS, 4, random)),
    });
}

#[test]
fn kak_agrees_on_generated_faces() {
    // `kak` crashes on some faces whose `,`, `+` and `@` are out of order.
    let is_in_order = |face: &String| face.chars().filter_map(|sign| ",+@".find(sign)).is_sorted();
    compare(|random| {
        let face = std::iter::repeat_with(|| text(FACE, 5, random)).find(is_in_order).unwrap();
        format!("set-face -- global Trial '{face}'")
    });
}

#[test]
fn kak_agrees_on_generated_option_values() {
    compare(|random| format!("set-option global {} '{}'", text(OPTIONS, 1, random), text(VALUE, 3, random)));
}
