//! The stretches between `# fmt: off` and `# fmt: on`, which stay as they are.

use std::ops::Range;

use crate::Language;
use crate::syntax::{Kind, Node, Tree};

/// `formatted`, with the exempt stretches as `original` has them.
pub(super) fn restore(language: Language, original: &Tree, formatted: String) -> Option<String> {
    let kept = stretches(original);
    if kept.is_empty() {
        return Some(formatted);
    }
    let formatted = crate::parse(language, formatted).tree;
    let (changed, mut restored, mut copied) = (stretches(&formatted), String::new(), 0);
    for (kept, changed) in kept.iter().zip(&changed) {
        restored.extend([&formatted.text()[copied..changed.start], &original.text()[kept.clone()]]);
        copied = changed.end;
    }
    (kept.len() == changed.len()).then(|| restored + &formatted.text()[copied..])
}

/// The stretches of `tree`, in order.
pub(super) fn stretches(tree: &Tree) -> Vec<Range<usize>> {
    let (mut stretches, mut start) = (Vec::new(), None);
    if memchr::memmem::find(tree.text().as_bytes(), b"fmt:").is_none() {
        return stretches;
    }
    for comment in tree.root().stored_descendants().filter(|node| node.kind() == Kind::Comment) {
        match switch_in(comment) {
            Some("off") => _ = start.get_or_insert(comment.range().end),
            Some("on") => stretches.extend(start.take().map(|start| start..comment.range().start)),
            _ => {}
        }
    }
    stretches.extend(start.map(|start| start..tree.text().len()));
    stretches
}

/// The word after `fmt:` in a comment.
pub(super) fn switch_in(comment: Node<'_>) -> Option<&str> {
    comment.text().get(1..)?.trim().strip_prefix("fmt:")?.split_whitespace().next()
}
