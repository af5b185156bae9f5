//! The layout of Kakoune scripts, and of the shell code in them. It changes only the blanks between tokens.
//!
//! Line breaks, lined-up columns and the width of the indentation are the writer's, and so is every string that is not
//! known to be code.

mod gaps;
mod indentation;
mod rows;
mod survey;

use std::ops::Range;

use self::rows::Rows;
use self::survey::Survey;
use super::{Style, Task};
use crate::order::Order;
use crate::syntax::{Diagnostic, Kind, Node, Parse, Tree};
use crate::{Language, lang};

/// Puts a text in the place of a range.
type Edit = (Range<usize>, String);

pub(super) fn lay_out(tree: &Tree, task: Task<'_>) -> String {
    let (text, rows) = (tree.text(), Rows::new(tree.text()));
    let survey = Survey::of(tree.root(), &rows, wants_shfmt(task.style) && !task.is_cautious);
    let own_unit = survey.usual_unit();
    let unit = own_unit.filter(|_| task.style.indent.is_none()).unwrap_or(task.unit);
    let margins = indentation::margins(&rows, &survey.indents, own_unit.unwrap_or(unit), unit);

    let mut edits = gaps::edits(&rows, &survey);
    let changed = margins.iter().enumerate().filter(|(row, margin)| rows.margin(*row) != *margin);
    edits.extend(changed.map(|(row, margin)| (rows.margin_range(row), margin.clone())));
    for &(script, anchor) in &survey.scripts {
        edits.extend(with_shfmt(script, &margins[anchor], Task { unit, ..task }));
    }
    edits.order_by(|(range, _)| (range.start, range.end));

    let mut code = tree.root().stored_children().filter(|child| child.kind() != Kind::Newline);
    let Some(first) = code.next() else { return String::new() };
    let last = code.last().unwrap_or(first);
    let (mut laid_out, mut copied) = (String::with_capacity(text.len()), first.range().start);
    let end =
        if last.kind() == Kind::Comment { last.range().start + last.text().trim_end().len() } else { last.range().end };
    for (range, replacement) in edits {
        if range.start >= copied && range.end <= end {
            laid_out.extend([&text[copied..range.start], &replacement]);
            copied = range.end;
        }
    }
    laid_out + &text[copied..end] + "\n"
}

/// Leaves out the errors in shell blocks. Such a block stays as it is, and does not keep the rest from being formatted.
pub(super) fn excuse_shell_errors(parse: &mut Parse) {
    if !parse.has_errors() {
        return;
    }
    let blocks: Vec<_> =
        parse.tree.root().stored_descendants().filter(|node| node.is_foreign()).map(Node::range).collect();
    let is_in_block = |found: &Diagnostic| {
        let before = blocks.partition_point(|block| block.start <= found.range.start);
        blocks[..before].last().is_some_and(|block| found.range.start <= block.end)
    };
    parse.diagnostics.retain(|found| !found.is_error() || !is_in_block(found));
}

/// Whoever asks for one of shfmt's options gets its layout for the shell code.
fn wants_shfmt(style: &Style) -> bool {
    *style != Style { indent: style.indent, ..Style::default() }
}

/// The shell code of a block that has lines of its own, in the layout of shfmt. `margin` is that of its closer.
fn with_shfmt(script: Node<'_>, margin: &str, task: Task<'_>) -> Option<Edit> {
    let task = Task { language: Language::Posix, depth: margin.len() / task.unit.len() + 1, ..task };
    let code =
        format!("\n{}{margin}", task.safely(&lang::parse(Language::Posix, script.text()).into_result().ok()?).ok()?);
    // That layout may add or drop brackets.
    let (word, inside) = (script.parent()?, script.range());
    let (opener, closer) =
        (&word.text()[..inside.start - word.range().start], &word.text()[inside.end - word.range().start..]);
    is_one_word(&format!("{opener}{code}{closer}")).then_some((inside, code))
}

fn is_one_word(text: &str) -> bool {
    let tree = lang::parse(Language::Kakoune, format!("{text}\n")).tree;
    tree.root()
        .child(Kind::Command)
        .and_then(|command| command.child(Kind::Word))
        .is_some_and(|word| word.text() == text)
}
