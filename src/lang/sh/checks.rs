//! What can be said of a script only once all of it has been read.

use std::ops::Range;

use crate::source::indentation_at;
use crate::syntax::{Code, Kind, Node, Parse};

/// Points from an error to the slip that probably led to it, many lines earlier.
pub(crate) fn check(parse: &mut Parse) {
    let root = parse.tree.root();
    let Some(error) = parse.diagnostics.iter_mut().find(|found| found.is_error()) else { return };
    let opener = error.labels.first().filter(|_| error.code == Code::Unclosed).map(|label| label.range.clone());
    if let Some(quote) =
        runaway_string(root).filter(|quote| quote.start < opener.as_ref().unwrap_or(&error.range).start)
    {
        *error = error.clone().label(quote, "this string runs over several lines; it may lack its closing quote");
    } else if let Some(inner) = opener.and_then(|opener| misaligned_block(root, opener)) {
        *error = error.clone().label(inner, "going by the indentation, this is the one that lacks its end");
    }
}

/// The opening quote of the first string that spans lines and ends where one would start.
fn runaway_string(root: Node<'_>) -> Option<Range<usize>> {
    let text = root.text();
    let string = root.stored_descendants().find(|node| {
        matches!(node.kind(), Kind::String | Kind::DoubleQuoted)
            && text[node.range().end..].starts_with(|next: char| next.is_alphanumeric() || next == '$')
            && node.text().contains('\n')
    })?;
    Some(string.range().start..string.range().start + 1)
}

/// Inside the block that `opener` starts, the opener of one like it that took the outer block's end.
fn misaligned_block(root: Node<'_>, opener: Range<usize>) -> Option<Range<usize>> {
    let indentation = |offset: usize| indentation_at(root.text(), offset);
    let block = root.leaf_at(opener.start).filter(|leaf| leaf.kind() == Kind::Keyword)?.parent()?;
    block.stored_descendants().skip(1).filter(|inner| inner.kind() == block.kind()).find_map(|inner| {
        let (first, last) = (inner.stored_children().next()?.range(), inner.stored_children().last()?.range());
        let closer = indentation(last.start);
        (!last.is_empty() && closer == indentation(opener.start) && closer < indentation(first.start)).then_some(first)
    })
}
