//! `shlingo: ignore CODE…` comments, which silence findings on one command.

use std::ops::Range;

use crate::syntax::{Code, Diagnostic, Kind, Node, Parse, quote};

const DIRECTIVE: &str = "shlingo:";

pub(super) fn apply(parse: &mut Parse) {
    if memchr::memmem::find(parse.tree.text().as_bytes(), DIRECTIVE.as_bytes()).is_none() {
        return;
    }
    let (mut silenced, mut unknown) = (Vec::new(), Vec::new());
    // The directives that wait for a command, and the last command with the line it started on.
    let (mut waiting, mut on_this_line) = (Vec::new(), None::<Range<usize>>);
    for node in parse.tree.root().descendants() {
        match node.kind() {
            Kind::Comment => match &on_this_line {
                Some(command) => {
                    silenced.extend(codes(node, &mut unknown).map(|code| (code, command.start..node.range().end)))
                }
                None => waiting.extend(codes(node, &mut unknown)),
            },
            Kind::Newline => on_this_line = None,
            Kind::Blank | Kind::Delimiter | Kind::Body => {}
            Kind::Program => on_this_line = None,
            _ => {
                silenced.extend(waiting.drain(..).map(|code| (code, node.range())));
                on_this_line.get_or_insert(node.range());
            }
        }
    }
    // With the ranges of each code merged, only the last that starts before a finding can hold it.
    silenced.sort_by_key(|(code, range)| (code.name(), range.start));
    silenced.dedup_by(|(code, range), (earlier_code, earlier)| {
        let overlaps = code == earlier_code && range.start <= earlier.end;
        earlier.end = if overlaps { earlier.end.max(range.end) } else { earlier.end };
        overlaps
    });
    parse.diagnostics.retain(|found| {
        // An unclosed construct is reported where the input ends, so its opener counts too.
        let start = found
            .labels
            .first()
            .filter(|_| found.code == Code::Unclosed)
            .map_or(&found.range, |label| &label.range)
            .start;
        let before = silenced.partition_point(|(code, range)| (code.name(), range.start) <= (found.code.name(), start));
        !silenced[..before].last().is_some_and(|(code, range)| *code == found.code && start <= range.end)
    });
    parse.diagnostics.append(&mut unknown);
}

/// The codes that `comment` silences. Whatever follows `--` is the writer's reason.
fn codes<'t>(comment: Node<'t>, unknown: &mut Vec<Diagnostic>) -> impl Iterator<Item = Code> {
    let text = comment.text();
    let directive = text.trim_start_matches(['#', '-', ' ', '\t']).strip_prefix(DIRECTIVE);
    let names = directive.and_then(|directive| directive.trim_start().strip_prefix("ignore ")).unwrap_or_default();
    let names = names.split([' ', ',', '\t', '\r']).take_while(|name| !matches!(*name, "--" | "#"));
    names.filter(|name| !name.is_empty()).filter_map(move |name| {
        let code = Code::from_name(name);
        if code.is_none() {
            let start = comment.range().start + (name.as_ptr().addr() - text.as_ptr().addr());
            let warning = Diagnostic::new(
                Code::UnknownCode,
                start..start + name.len(),
                format!("there is no code {}", quote(name)),
            );
            unknown.push(warning.suggest(name, Code::ALL.iter().map(|code| code.name())));
        }
        code
    })
}
