//! What a snapshot in `tests/corpus` shows of a case. The tests include this file too.

use std::fmt::Write;

use super::corpus::Case;
use super::{Kind, Language, Node, Parse};

pub fn verdict(parse: &Parse) -> String {
    match parse.errors().count() {
        0 if parse.diagnostics.is_empty() => "valid".to_owned(),
        0 => "warning".to_owned(),
        1 => "error".to_owned(),
        errors => format!("{errors} errors"),
    }
}

pub fn show(language: Language, case: &Case, parse: &Parse) -> String {
    let mut shown = format!("=== {}: {}\n", case.verdict, case.title);
    for line in case.input.split_terminator('\n') {
        _ = writeln!(shown, "| {}", line.replace('\r', "␍").replace('\0', "␀"));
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
    _ = writeln!(shown, "{:indent$}{}", "", line.as_deref().unwrap_or(node.kind().name()), indent = 2 * depth);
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
        _ = writeln!(shown, "! {} {found}", place(&found.range));
        for label in &found.labels {
            _ = writeln!(shown, "    {}: {}", place(&label.range), label.message);
        }
        if let Some(help) = &found.help {
            _ = writeln!(shown, "    help: {help}");
        }
        if let Some(fix) = &found.fix {
            _ = writeln!(shown, "    fix: {} becomes {:?}", place(&fix.range), fix.replacement);
        }
    }
}
