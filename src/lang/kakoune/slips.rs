//! Moves an error from where the parser noticed it to where the writer most likely slipped.
//!
//! A lost quote or bracket shows only lines later. Once a text is known to be invalid, its layout tells where.

use std::ops::Range;

use super::builtins::builtins;
use crate::source::indentation_at;
use crate::syntax::{Code, Diagnostic, Kind, Node, Parse, quote};

const BRACKETS: [(u8, u8); 4] = [(b'{', b'}'), (b'[', b']'), (b'(', b')'), (b'<', b'>')];

/// Each slip costs a search of its block, so only the first few are looked for.
const MOST_SLIPS: usize = 16;

/// A finding that explains the symptoms in `reach`.
struct Slip {
    finding: Diagnostic,
    reach: Range<usize>,
}

pub(crate) fn move_errors_to_slips(parse: &mut Parse) {
    let (root, mut from) = (parse.tree.root(), 0);
    for _ in 0..MOST_SLIPS {
        let symptoms = parse.diagnostics.iter().filter(|found| is_symptom(found) && place_of(found) >= from);
        let Some(symptom) = symptoms.min_by_key(|found| place_of(found)) else { break };
        from = place_of(symptom) + 1;
        if let Some(Slip { finding, reach }) = find_slip(root, symptom) {
            let is_explained = |found: &Diagnostic| {
                (is_symptom(found) || found.code == Code::StrayPercent) && reach.contains(&place_of(found))
            };
            parse.diagnostics.retain(|found| !is_explained(found));
            parse.diagnostics.push(finding);
            from = from.max(reach.end);
        }
    }
    parse.order_diagnostics();
}

fn is_symptom(found: &Diagnostic) -> bool {
    found.is_error() && !matches!(found.code, Code::TooDeep | Code::TooLarge) || found.code == Code::StrayBracket
}

/// What is unclosed is noticed at the end of the text, and belongs where it opens.
fn place_of(found: &Diagnostic) -> usize {
    found.labels.first().filter(|_| found.code == Code::Unclosed).map_or(&found.range, |label| &label.range).start
}

fn find_slip(root: Node<'_>, symptom: &Diagnostic) -> Option<Slip> {
    let leaf = root.leaf_at(place_of(symptom))?;
    if symptom.code == Code::UnbalancedBlock || leaf.ancestors().any(Node::is_foreign) {
        return None;
    }
    let program = leaf.ancestors().find(|node| node.kind() == Kind::Program)?;
    let command = leaf.ancestors().find(|node| node.parent() == Some(program))?;
    let earlier = program.children_of(Kind::Command).take_while(|other| other.range().start <= command.range().start);
    let (text, earlier) = (root.text(), earlier.collect::<Vec<_>>());
    let certain = lost_bracket(&earlier, symptom).or_else(|| runaway_string(text, &earlier, program, symptom));
    certain.or_else(|| match symptom.code {
        Code::Unclosed => unclosed(text, leaf, symptom),
        _ => lost_percent(text, &earlier, program).or_else(|| early_closer(text, &earlier, symptom)),
    })
}

/// A `%` that ends a line, and so takes the line end for its delimiter.
fn lost_bracket(commands: &[Node<'_>], symptom: &Diagnostic) -> Option<Slip> {
    let is_delimited_by_line_end = |node: &Node<'_>| {
        matches!(node.kind(), Kind::String | Kind::Expansion)
            && ["%\n", "%sh\n"].iter().any(|start| node.text().starts_with(start))
    };
    let string =
        commands.iter().flat_map(|command| command.stored_descendants()).filter(is_delimited_by_line_end).last()?;
    let opener = string.range().start..string.range().start + string.text().find('\n')?;
    let finding = Diagnostic::new(Code::UnbalancedBlock, opener.clone(), "this lacks its `{`, so it starts no block")
        .label(opener.clone(), "the line end is taken for its delimiter")
        .label(symptom.range.clone(), symptom.message.clone());
    Some(Slip { finding, reach: opener.start..commands.last()?.range().end + 1 })
}

/// The first string in quotes that spans lines, and ends where one would start. It has lost its own end.
fn runaway_string(text: &str, commands: &[Node<'_>], program: Node<'_>, symptom: &Diagnostic) -> Option<Slip> {
    let words = commands.iter().flat_map(|command| command.children_of(Kind::Word));
    let string = words.filter(|word| word.text().starts_with(['\'', '"'])).find(|word| {
        let (inside, after) = (&word.text()[1..], &text[word.range().end..program.range().end]);
        inside.split_once('\n').is_some_and(|(first_line, _)| !first_line.trim().is_empty())
            && inside.trim_end_matches(['\'', '"']).ends_with([' ', '\t', '='])
            && after.starts_with(|next: char| !next.is_whitespace() && next != ';')
    })?;
    let opener = string.range().start..string.range().start + 1;
    let finding = Diagnostic::new(Code::Unclosed, opener.clone(), "this string lacks its closing quote")
        .label(opener.clone(), "it starts here")
        .label(string.range().end - 1..string.range().end, "so it takes this quote for its end")
        .label(symptom.range.clone(), symptom.message.clone());
    Some(Slip { finding, reach: opener.start..program.range().end + 1 })
}

/// The opener of what is never closed, or that of a block inside which took its closer.
fn unclosed(text: &str, leaf: Node<'_>, symptom: &Diagnostic) -> Option<Slip> {
    let opener = symptom.labels.first()?.range.clone();
    let last = *text.as_bytes().get(opener.end.checked_sub(1)?)?;
    let brackets = BRACKETS.into_iter().find(|(bracket, _)| *bracket == last);
    let inner = brackets.and_then(|brackets| outrun_opener(text, opener.end - 1..leaf.parent()?.range().end, brackets));
    let mut finding = symptom.clone().label(symptom.range.clone(), "the text ends here");
    finding.range = opener.clone();
    if let Some((slip, line)) = inner {
        if slip + 1 != opener.end {
            finding.range = slip..slip + 1;
            finding.message = format!("going by the indentation, this {} is never closed", quote(&text[slip..=slip]));
            "so this block is never closed".clone_into(&mut finding.labels[0].message);
        }
        finding = finding.label(line..line, "it should have ended before this line");
    }
    Some(Slip { finding, reach: opener.start..opener.end })
}

/// The first opener in `block` that is still open where the indentation has gone back, and the place where it has.
fn outrun_opener(text: &str, block: Range<usize>, (opener, closer): (u8, u8)) -> Option<(usize, usize)> {
    struct Open {
        offset: usize,
        indentation: usize,
        /// Whether its lines are indented, once the first has been seen. Those of a module often are not.
        is_indented: Option<bool>,
    }
    let (mut open, mut start) = (Vec::<Open>::new(), block.start);
    let (mut indentation, mut is_continued) = (indentation_at(text, block.start), true);
    for line in text[block].split_inclusive('\n') {
        let code = line.trim_start();
        if !is_continued && !code.is_empty() {
            indentation = line.len() - code.len();
            let starts_command =
                code.split_whitespace().next().is_some_and(|name| builtins().signature(name).is_some());
            if let Some(inner) = open.last_mut().filter(|_| !code.starts_with('#')) {
                let is_indented = *inner.is_indented.get_or_insert(indentation > inner.indentation);
                let is_closer = code.as_bytes()[0] == closer;
                if is_closer && indentation < inner.indentation
                    || starts_command && is_indented && indentation <= inner.indentation
                {
                    return Some((inner.offset, start + indentation));
                }
            }
        }
        for index in memchr::memchr2_iter(opener, closer, line.as_bytes()) {
            if line.as_bytes()[index] == opener {
                let has_code_after = !line[index + 1..].trim_start().is_empty();
                open.push(Open { offset: start + index, indentation, is_indented: has_code_after.then_some(true) });
            } else if let Some(closed) = open.pop() {
                indentation = indentation.min(closed.indentation);
            }
        }
        (start, is_continued) = (start + line.len(), line.ends_with("\\\n"));
    }
    None
}

/// A bare `{` that ends a line, as other languages start a block.
fn lost_percent(text: &str, commands: &[Node<'_>], program: Node<'_>) -> Option<Slip> {
    let mut last_words = commands.iter().filter_map(|command| command.children_of(Kind::Word).last());
    let brace = last_words.rfind(|word| word.text() == "{")?;
    let (start, indentation) = (brace.parent()?.range().start, indentation_at(text, brace.range().start));
    let closer = program.children_of(Kind::Command).find(|command| {
        command.range().start > start
            && command.text().starts_with('}')
            && indentation_at(text, command.range().start) <= indentation
    })?;
    let finding =
        Diagnostic::new(Code::UnbalancedBlock, brace.range(), "without a `%` before it, this starts no block")
            .label(closer.range().start..closer.range().start + 1, "so this is run as a command")
            .help("write `%{`")
            .unsafe_fix(brace.range(), "%{");
    let is_last = commands.last()?.range().start <= closer.range().start;
    is_last.then_some(Slip { finding, reach: start..closer.range().end })
}

/// Before a closer that closes nothing, the one that ended a block while the indentation went on.
fn early_closer(text: &str, commands: &[Node<'_>], symptom: &Diagnostic) -> Option<Slip> {
    let (stray, before) = commands.split_last().filter(|_| symptom.code == Code::StrayBracket)?;
    let depth = indentation_at(text, stray.range().start);
    let command = before.iter().rfind(|command| indentation_at(text, command.range().start) <= depth)?;
    let stray_closer = &text[symptom.range.clone()];
    let is_block = |word: &Node<'_>| word.text().starts_with('%') && word.text().ends_with(stray_closer);
    let block = command.children_of(Kind::Word).filter(is_block).last()?;
    if indentation_at(text, block.range().end - 1) <= depth {
        return None;
    }
    let closer = first_closer_out_of_line(text, block);
    let message = "going by the indentation, this closes a block that should go on";
    let finding = Diagnostic::new(Code::StrayBracket, closer..closer + 1, message)
        .label(symptom.range.clone(), "so this closes no block, and is run as a command");
    Some(Slip { finding, reach: symptom.range.clone() })
}

/// One closer too many ends each block around it too early, and the innermost of them at the slip.
fn first_closer_out_of_line(text: &str, block: Node<'_>) -> usize {
    let blocks = block.stored_descendants().filter(|word| word.kind() == Kind::Word && word.text().starts_with('%'));
    let is_out_of_line = |word: &Node<'_>| {
        word.text().ends_with(['}', ']', ')', '>'])
            && indentation_at(text, word.range().end - 1) > indentation_at(text, word.range().start)
    };
    blocks.filter(is_out_of_line).map(|word| word.range().end).min().unwrap_or(block.range().end) - 1
}
