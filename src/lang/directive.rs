//! Reads the comments that speak to a checker, such as `# shellcheck disable=SC2086`.

use std::ops::Range;

use super::grammars::directives::{DIRECTIVES, rule};
use crate::glue::{RuleId, Session, build_nodes};
use crate::syntax::{Kind, Node};

/// A longer line is not meant for a checker.
const LONGEST: usize = 1 << 16;

/// One `key=value`, or an `ignore` with its codes.
pub(crate) struct Setting<'t> {
    pub(crate) key: &'t str,
    /// Each with its offset in the text that was read.
    pub(crate) values: Vec<(usize, &'t str)>,
}

/// The settings in a comment. Most comments have none.
pub(crate) fn in_comment(comment: &str) -> Vec<Setting<'_>> {
    if mentions(comment).next().is_some() { read(rule::COMMENT, comment).0 } else { Vec::new() }
}

/// The settings in a line of `.shellcheckrc`, or the offset of what is no setting.
pub(crate) fn in_line(line: &str) -> Result<Vec<Setting<'_>>, usize> {
    let (settings, end) = read(rule::SETTINGS_LINE, line);
    if end == line.len() { Ok(settings) } else { Err(end) }
}

/// The offsets in `text` at which a checker is named, in no order. Only there can such comments be.
pub(crate) fn mentions(text: &str) -> impl Iterator<Item = usize> {
    ["shellcheck", "shlingo:"].into_iter().flat_map(|checker| memchr::memmem::find_iter(text.as_bytes(), checker))
}

fn read(entry: RuleId, text: &str) -> (Vec<Setting<'_>>, usize) {
    if text.len() > LONGEST {
        return (Vec::new(), 0);
    }
    let mut session = Session::new(text.len());
    let end = build_nodes(&DIRECTIVES, entry, text, &mut session).unwrap_or(0);
    let tree = session.builder.finish(text.to_owned()).tree;
    let placed = |range: Range<usize>| (range.start, &text[range]);
    let setting = |pair: Node<'_>| {
        let values = pair.children_of(Kind::Text).map(|value| placed(value.range())).collect();
        Some(Setting { key: &text[pair.child(Kind::Name)?.range()], values })
    };
    (tree.root().children_of(Kind::Pair).filter_map(setting).collect(), end)
}
