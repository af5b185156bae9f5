//! Pepper's matcher and tokenizer through the library.

use shlingo::pepper::{Dialect, LineState, Pattern, Syntax};

/// Each would take hours if the matcher tried the same repeat at the same place twice.
#[test]
fn patterns_that_retry_end() {
    let nested = (0..30).fold("{a}".to_owned(), |inner, _| format!("{{({inner}b)a}}"));
    for (pattern, length) in [(nested + "c", 2000), ("a{!;.}".to_owned(), 300_000), ("{.$}".to_owned(), 300_000)] {
        assert_eq!(Pattern::new(&pattern, Dialect::Classic).unwrap().find_iter(&"a".repeat(length)).next(), None);
    }
}

#[test]
fn a_repeat_stops_when_it_makes_no_progress() {
    for (pattern, length) in [("{[!$]}", 0), ("{%b}", 0), ("{a()}", 1), ("{^a}b", 0)] {
        let found = Pattern::new(pattern, Dialect::Modern).unwrap().match_start("ab");
        assert_eq!(found, (!pattern.ends_with('b')).then_some(length), "{pattern}");
    }
}

#[test]
fn a_pattern_past_a_limit_is_refused() {
    for (pattern, code) in [
        ("(".repeat(20_000), "too-deep"),
        ("(".repeat(101) + &")".repeat(101), "too-deep"),
        ("a".repeat(70_000), "too-large"),
    ] {
        assert_eq!(Pattern::new(&pattern, Dialect::Classic).unwrap_err().code.name(), code);
    }
    let deepest = "{!".repeat(100) + "a" + &"}".repeat(100);
    assert_eq!(Pattern::new(&deepest, Dialect::Classic).unwrap().match_start("a"), Some(1));
}

#[test]
fn tokenizing_can_resume_at_any_line() {
    let syntax =
        &Syntax::read("syntax *\nsyntax keywords if\nsyntax comments '/*{!(*/).$}'", Dialect::Modern).unwrap()[0];
    let lines = ["if /* a", "", " if */ if", "if"];
    let (mut states, mut tokens) = (vec![LineState::default()], Vec::new());
    for line in lines {
        states.push(syntax.tokenize_line(line, states[states.len() - 1], &mut tokens));
    }
    assert!(states[1] == states[2] && states[1] != states[0] && states[3] == states[0]);
    tokens.clear();
    syntax.tokenize_line(lines[2], states[2], &mut tokens);
    let found: Vec<_> = tokens.into_iter().map(|token| (token.kind.name(), &lines[2][token.range])).collect();
    assert_eq!(found, [("comment", " if */"), ("keyword", "if")]);
}
