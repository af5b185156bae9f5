//! Against bash, dash and BusyBox. Generated text only ever goes to their `-n`, which runs nothing.

use shlingo::{Code, Language, Parse};

use crate::support::binary::{Scratch, finish};

const SETS: &[&str] = &["bash/syntax", "bash/structure"];

/// bash exits with 0 after some errors, so any message but a warning counts too.
fn accepts(scratch: &Scratch, language: Language, script: &str) -> bool {
    let (program, arguments): (_, &[_]) = match language {
        Language::Bash => ("bash", &["-O", "extglob", "-n"]),
        Language::Dash => ("dash", &["-n"]),
        _ => ("busybox", &["sh", "-n"]),
    };
    let mut shell = scratch.command(program);
    let done = finish(shell.env("LC_ALL", "C.UTF-8").args(arguments).arg(scratch.write("script", script)), b"");
    let is_error = |line: &str| line.contains("script: line ") && !line.contains("warning:");
    done.status == Some(0) && !done.stderr.lines().any(is_error)
}

/// bash stops reading at some errors with no message. Then it does not see an error that follows either.
fn stops_silently(scratch: &Scratch, script: &str) -> bool {
    accepts(scratch, Language::Bash, &format!("{script}\n)\n"))
}

/// Openers, and what bash treats in a way of its own if it comes before their closer.
const ODD_PAIRS: [(&[&str], &[&str]); 6] = [
    (&["${"], &["<(", ">("]),
    (&["["], &["<(", ">(", " ["]),
    (&["$["], &["${"]),
    (&["(("], &["${", "$[", "<<"]),
    (&["@(", "*(", "+(", "?(", "!(", "=~(", "=~ ("], &["${", "$[", "$("]),
    (&["for((", "for (("], &["(;", ";)"]),
];

/// The text after `opener` up to the bracket that closes it, for each place where it stands.
fn insides<'t>(text: &'t str, opener: &'t str) -> impl Iterator<Item = &'t str> {
    let (open, close) = [('(', ')'), ('[', ']'), ('{', '}')].into_iter().find(|pair| opener.ends_with(pair.0)).unwrap();
    text.match_indices(opener).map(move |(start, _)| {
        let rest = &text[start + opener.len()..];
        let (mut depth, mut quote, mut characters) = (opener.matches(open).count(), None, rest.char_indices());
        while let Some((offset, character)) = characters.next() {
            match (quote, character) {
                (None | Some('"'), '\\') => _ = characters.next(),
                (Some(_), _) => quote = quote.filter(|&quote| quote != character),
                (None, '"' | '\'' | '`') => quote = Some(character),
                (None, _) if character == close && depth == 1 => return &rest[..offset],
                (None, _) => depth = depth + usize::from(character == open) - usize::from(character == close),
            }
        }
        rest
    })
}

fn is_paired_oddly(text: &str) -> bool {
    let has_odd_descriptor = text.contains("]}<") || text.contains("]}>");
    let holds = |opener, inner: &[&str]| insides(text, opener).any(|inside| inner.iter().any(|it| inside.contains(it)));
    has_odd_descriptor || ODD_PAIRS.iter().any(|(openers, inner)| openers.iter().any(|opener| holds(opener, inner)))
}

/// The text of each substitution that holds the operator of a here-document.
fn substitutions_with_heredocs(text: &str) -> impl Iterator<Item = &str> {
    ["$(", "<(", ">("].into_iter().flat_map(|opener| insides(text, opener)).filter(|inside| inside.contains("<<"))
}

/// The differences that docs/languages/bash.md lists.
fn differs_on_purpose(language: Language, text: &str, parse: &Parse) -> bool {
    let has = |code| parse.diagnostics.iter().any(|found| found.code == code);
    let has_odd_continuation =
        text.contains(")\\\n") || substitutions_with_heredocs(text).next().is_some() && text.contains("\\\n");
    let text = text.replace("\\\n", "");
    let says = |words| parse.diagnostics.iter().any(|found| found.message.contains(words));
    let has_any = |pieces: &[&str]| pieces.iter().any(|piece| text.contains(piece));
    let follows = |first, second| text.split_once(first).is_some_and(|(_, rest)| rest.contains(second));
    match language {
        Language::Bash => {
            let has_newer_substitution = has_any(&["${ ", "${\t", "${\n", "${|"]);
            let unspaced = text.replace([' ', '\t'], "");
            let starts_with_time = ["$(time", "<(time", ">(time"].iter().any(|start| unspaced.contains(start));
            let has_odd_array = follows("coproc", "=(") || follows("coproc", "[") || follows("=(", "[[");
            let has_escape_in_nested_array = has_any(&["$(", "<(", ">("]) && follows("=(", "\\");
            let has_in_within_braces = (follows("for", "{") || follows("select", "{")) && follows("{", " in");
            let has_odd_backslash = has_odd_continuation || text.ends_with('\\');
            let has_late_heredoc = substitutions_with_heredocs(&text).any(|inside| !inside.contains('\n'));
            let is_read_oddly =
                starts_with_time || has_escape_in_nested_array || has_in_within_braces || has_late_heredoc;
            has_newer_substitution || is_read_oddly || has_odd_array || has_odd_backslash || is_paired_oddly(&text)
        }
        _ => {
            let fails_when_run = has(Code::InvalidExpansion) || says("always starts arithmetic");
            let has_long_descriptor =
                text.as_bytes().windows(3).any(|bytes| matches!(bytes, [b'0'..=b'9', b'0'..=b'9', b'<' | b'>']));
            let has_expansion_by_heredoc = follows("<<", "${") || follows("<<", "$(");
            let is_odd_in_busybox = language == Language::Busybox && (text.contains("[[") || follows("function", "("));
            fails_when_run || text.contains('`') || has_long_descriptor || has_expansion_by_heredoc || is_odd_in_busybox
        }
    }
}

fn compare(language: Language, inputs: impl Iterator<Item = String>) {
    let scratch = Scratch::new();
    // Whether the verdicts differ, and whether that has no excuse.
    let judge = |text: &str| {
        let parse = shlingo::parse(language, text);
        let is_excused = || {
            differs_on_purpose(language, text, &parse)
                || language == Language::Bash && parse.has_errors() && stops_silently(&scratch, text)
        };
        let verdicts_differ = parse.has_errors() == accepts(&scratch, language, text);
        (verdicts_differ, verdicts_differ && !is_excused())
    };
    let (mut all, mut different) = (0, 0);
    let unexcused = inputs.filter(|text| {
        let (verdicts_differ, is_unexcused) = judge(text);
        (all, different) = (all + 1, different + usize::from(verdicts_differ));
        is_unexcused
    });
    crate::assert_none(language, unexcused, |text| judge(text).1);
    println!("{language}: {different} of {all} verdicts differ, each in a way that the manual lists");
}

/// If one of these comes to agree, its line in the manual and its excuse here should go.
#[test]
fn the_listed_differences_from_bash_are_real() {
    let scratch = Scratch::new();
    for text in [
        "$(time)",
        "coproc local a a=()",
        "a=([[)",
        "((2)\\\n)",
        "${<(}",
        "d[<(]",
        "s=([ [])",
        "(($[))",
        "@(${)",
        "((<<'E'\nin\nE\n) )",
        "{s[;;]}<2",
        "$[${]",
        "coproc a= b[",
        "$(<<E)$(\n)",
        "[[ a =~($(else)) ]]",
        "for(((;);))do e;done",
        "<\\",
        "<(<<E\nE\\\n)",
    ] {
        let parse = shlingo::parse(Language::Bash, text);
        assert_eq!(parse.has_errors(), accepts(&scratch, Language::Bash, text), "{text}");
        assert!(differs_on_purpose(Language::Bash, text, &parse), "{text}");
    }
}

#[test]
fn the_verdict_on_generated_scripts_is_that_of_bash() {
    compare(Language::Bash, crate::inputs(Language::Bash, SETS, 3000));
}

#[test]
fn the_verdict_on_generated_scripts_is_that_of_dash() {
    compare(Language::Dash, crate::inputs(Language::Dash, &["yash/syntax"], 3000));
}

#[test]
fn the_verdict_on_generated_scripts_is_that_of_busybox() {
    compare(Language::Busybox, crate::inputs(Language::Busybox, &["yash/syntax"], 3000));
}
