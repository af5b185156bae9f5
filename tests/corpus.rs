//! Grammar-level regression tests. Each file in `tests/corpus/<language>` has a snapshot beside it.

mod support;

use std::fmt::Write;

use shlingo::{Kind, Language, Node, Options, Parse};
use support::corpus::Case;

#[test]
fn corpus() {
    let mut misjudged = String::new();
    for &language in Language::ALL {
        for (topic, cases) in support::corpus::files(language, "txt") {
            assert!(!cases.is_empty(), "{language}/{topic} has no cases");
            let mut snapshot = String::new();
            for case in &cases {
                let parse = shlingo::check(language, &case.input, &Options::default());
                support::invariants::assert_invariants(&case.input, &parse);
                let shown = show(language, case, &parse);
                if verdict(&parse) != case.verdict {
                    misjudged += &format!("{language}/{topic} has the verdict `{}` on\n{shown}", verdict(&parse));
                }
                snapshot += &shown;
            }
            insta::with_settings!({ snapshot_path => format!("corpus/{language}"), prepend_module_to_snapshot => false, omit_expression => true }, {
                insta::assert_snapshot!(topic, snapshot);
            });
        }
    }
    assert!(misjudged.is_empty(), "{misjudged}");
}

fn verdict(parse: &Parse) -> String {
    match parse.errors().count() {
        0 if parse.diagnostics.is_empty() => "valid".to_owned(),
        0 => "warning".to_owned(),
        1 => "error".to_owned(),
        errors => format!("{errors} errors"),
    }
}

fn show(language: Language, case: &Case, parse: &Parse) -> String {
    let mut shown = format!("=== {}: {}\n", case.verdict, case.title);
    for line in case.input.split_terminator('\n') {
        writeln!(shown, "| {}", line.replace('\r', "␍").replace('\0', "␀")).unwrap();
    }
    for child in parse.tree.root().children() {
        outline(child, 0, &mut shown);
    }
    list_diagnostics(language, parse, &mut shown);
    shown + "\n"
}

/// The node on one line, if it is short.
fn inline(node: Node<'_>) -> Option<String> {
    if node.kind().is_leaf() {
        return Some(format!("{}{:?}", node.kind().name(), node.text()));
    }
    let children = node.children().filter(|child| child.kind() != Kind::Blank).map(inline);
    let line = format!("{}({})", node.kind().name(), children.collect::<Option<Vec<_>>>()?.join(" "));
    (line.len() <= 100).then_some(line)
}

fn outline(node: Node<'_>, depth: usize, shown: &mut String) {
    if node.kind() == Kind::Blank {
        return;
    }
    let line = inline(node);
    writeln!(shown, "{:indent$}{}", "", line.as_deref().unwrap_or(node.kind().name()), indent = 2 * depth).unwrap();
    if line.is_none() {
        node.children().for_each(|child| outline(child, depth + 1, shown));
    }
}

fn list_diagnostics(language: Language, parse: &Parse, shown: &mut String) {
    let lines = language.lines(parse.tree.text());
    let place = |range: &std::ops::Range<usize>| {
        let start = lines.position(range.start);
        format!("{}:{} {:?}", start.line, start.column, &parse.tree.text()[range.clone()])
    };
    for found in &parse.diagnostics {
        writeln!(shown, "! {} {found}", place(&found.range)).unwrap();
        for label in &found.labels {
            writeln!(shown, "    {}: {}", place(&label.range), label.message).unwrap();
        }
        if let Some(help) = &found.help {
            writeln!(shown, "    help: {help}").unwrap();
        }
        if let Some(fix) = &found.fix {
            writeln!(shown, "    fix: {} becomes {:?}", place(&fix.range), fix.replacement).unwrap();
        }
    }
}
