//! The data that a self-extracting script carries after its last command, and which the shell never reads.

use crate::syntax::view::{self, Command};
use crate::syntax::{Kind, Node, Parse};

/// Where the payload of a shell script starts, if it has one.
///
/// That is the start of the line after a top-level `exit` or `exec PROGRAM`, when the text up to there is free of
/// errors and the rest is not. A rest that parses is taken for code.
pub(crate) fn start(parse: &Parse) -> Option<usize> {
    // An unclosed construct is reported where the input ends, so its opener counts too.
    let places = parse.errors().flat_map(|error| error.labels.iter().map(|label| &label.range).chain([&error.range]));
    let first_error = places.map(|place| place.start).min()?;
    let root = parse.tree.root();
    let last = view::parts(root).find(|&statement| ends_the_script(statement))?;
    let line_end =
        root.children().find(|child| child.kind() == Kind::Newline && child.range().start >= last.range().end)?;
    // The here-documents of the last line are still the script's own.
    let end = line_end.range().end;
    let after = root.children().skip_while(|child| child.range().start < end);
    let heredocs = after.take_while(|child| matches!(child.kind(), Kind::HeredocBody | Kind::HeredocEnd));
    let end = heredocs.last().map_or(end, |last| last.range().end);
    let text = parse.tree.text();
    let end = if text[..end].ends_with('\n') { end } else { end + text[end..].find('\n')? + 1 };
    (end <= first_error).then_some(end)
}

fn ends_the_script(statement: Node<'_>) -> bool {
    let Some(command) = Command::cast(statement) else { return false };
    match command.name().and_then(|name| name.literal()).as_deref() {
        Some("exit") => true,
        Some("exec") => command.arguments().any(|word| !word.node().text().starts_with('-')),
        _ => false,
    }
}
